"""The live charts: the loaded shaft, the moment diagrams, and mean against alternating stress."""

from shaftwright.layouts.sections.loads import BEAM, LOAD_ROWS
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.builder import Column, Drawing, Grid, Layout, Page, Rows, Series, call
from shaftwright.workbook.builder.charts import add_chart
from shaftwright.workbook.builder.styles import BLUE, GREEN, GREY, NAVY, ORANGE, PURPLE, RED

_EVEN_POINTS = 60
_CURVE_POINTS = 21


def draw_shaft(book: Layout, page: Page, profile_rows: int) -> None:
    """The outline, the bearings, the gear's hub, a line for each load, and the stations. Spare rows draw nothing."""
    page.section(
        "The loaded shaft, to scale",
        "Each load and reaction is shown with its radial resultant, or with its torque if it has none. "
        "The gear is cut off above its hub. Letters mark the stations that are checked.",
    )
    force, moment = book.draft.unit(dim.FORCE), book.draft.unit(dim.MOMENT)
    outer = "MAX(MAX(profile_left,profile_right)*0.75,IFERROR(MAX(bearings_outer_diameter)/2,0))"
    Rows(book.working, heading=False).value("drawing_radius", outer)
    extent = ("-0.06*shaft_length", "1.12*shaft_length", "-1.3*drawing_radius", "1.7*drawing_radius")
    drawing = Drawing(book.working, page, "outline", extent, 285)
    first = "INDEX(profile_left,MATCH(MIN(profile_x),profile_x,0))"
    corners = [("0", f"{first}/2")]
    for row in range(profile_rows):
        x = f"profile_x[{row}]"
        for diameter in (f"profile_left[{row}]", f"IF({x}<shaft_length,profile_right[{row}],profile_left[{row}])"):
            corners.append((f'IF({x}="",{drawing.last_x},{x})', f'IF({x}="",{drawing.last_y},{diameter}/2)'))
    drawing.turned([("0", "0"), *corners, ("shaft_length", "0")])
    drawing.ring("x_gear", "gear_width", "seat_diameter", "2*drawing_radius", ORANGE)
    for row, end in enumerate("ab"):
        width, diameter = f"IFERROR({end}_width,0)", f"IFERROR({end}_outer_diameter,seat_{end})"
        drawing.ring(f"x_{end}", width, f"seat_{end}", diameter, GREEN, crossed=True)
        caption = f'"{end.upper()}: "&ROUND(reaction_radial[{row}],0)&" {force}"'
        drawing.label(caption, f"x_{end}", "-1.15*drawing_radius", GREEN)
    for row in range(LOAD_ROWS):
        x, size = f"N(load_x[{row}])", f"SQRT(N(load_fy[{row}])^2+N(load_fz[{row}])^2)"
        amount = f'IF({size}>0,ROUND({size},0)&" {force}",ROUND(ABS(load_turning[{row}]),0)&" {moment}")'
        # Captions stand at three heights by turns, so that neighbours don't overlap.
        top = f'IF(load_x[{row}]="",0,{1.15 + 0.2 * (row % 3):g}*drawing_radius)'
        drawing.line([(x, f"MIN({top},0.25*drawing_radius)"), (x, top)], RED, 1)
        drawing.label(f'IF(load_x[{row}]="","",load_name[{row}]&": "&{amount})', x, top, RED, "r")
    for row in range(profile_rows):
        label = f'IF(profile_x[{row}]="","",profile_label[{row}])'
        drawing.label(label, f"N(profile_x[{row}])", f"{6 if row % 2 else -6}/{drawing.scale}", GREY)
    drawing.finish()


def moment_diagrams(book: Layout, page: Page) -> None:
    """Evenly spaced points, and one on each side of every load and support so that jumps are vertical."""
    places = [f"N(load_x[{row}])" for row in range(LOAD_ROWS)] + ["x_a", "x_b"]
    xs = [f"MAX(0,MIN(shaft_length,{place}{side}1E-6*shaft_length))" for place in places for side in "-+"]
    xs += [f"shaft_length*{point}/{_EVEN_POINTS}" for point in range(_EVEN_POINTS + 1)]
    results = ("moment_xy", "moment_xz", "moment", "torque")
    columns = [Column("place", xs), Column("x", lambda row: f"SMALL(diagram_place,{row + 1})"), *map(Column, results)]
    Grid(book.working, "diagram", len(xs), columns).fill(
        call("SHAFT_TABLE", *BEAM, stations="diagram_x"), " ".join(results)
    )

    names, moment = book.draft.names, book.draft.unit(dim.MOMENT)
    x_title = f"x ({book.draft.unit(dim.LENGTH)})"

    def line(title: str, result: str, colour: str, dash: str = "solid") -> Series:
        return Series(title, names["diagram_x"], names[f"diagram_{result}"], colour, dash=dash)

    page.section("Bending moment by plane")
    planes = [
        line("Mxy: plane of the radial force", "moment_xy", BLUE),
        line("Mxz: plane of the tangential force", "moment_xz", ORANGE, "dash"),
    ]
    add_chart(page, planes, x_title, f"moment ({moment})", 210)
    page.section("Resultant moment and torque")
    add_chart(page, [line("M", "moment", NAVY), line("T", "torque", GREEN, "dash")], x_title, f"moment ({moment})", 210)


def stress_diagram(book: Layout, page: Page) -> None:
    """For the station that is weakest in fatigue. Points crowd towards the end, where the ellipse turns."""
    columns = [
        Column("share", lambda row: f"SIN(PI()/2*{row}/{_CURVE_POINTS - 1})"),
        Column("to_sut", "limit_share[]*weakest_sut"),
        Column("to_sy", "limit_share[]*weakest_sy"),
        Column("straight", "(1-limit_share[])*weakest_se"),
        Column("gerber", "(1-limit_share[]^2)*weakest_se"),
        Column("asme", "SQRT(MAX(0,1-limit_share[]^2))*weakest_se"),
    ]
    Grid(book.working, "limit", _CURVE_POINTS, columns)
    # The yield line runs up to Sy, far above the fatigue curves; only its part beside them is drawn.
    top = "MIN(weakest_sy,MAX(1.2*weakest_se,weakest_amplitude))"
    Grid(book.working, "langer", 2, [Column("x", [f"weakest_sy-{top}", "weakest_sy"]), Column("y", [top, "0"])])
    reach = "MAX(1,weakest_fatigue_sf)"
    Grid(
        book.working,
        "ray",
        2,
        [Column("x", ["0", f"{reach}*weakest_mean"]), Column("y", ["0", f"{reach}*weakest_amplitude"])],
    )

    names, stress = book.draft.names, book.draft.unit(dim.STRESS)
    series = [
        Series("Goodman", names["limit_to_sut"], names["limit_straight"], NAVY),
        Series("Soderberg", names["limit_to_sy"], names["limit_straight"], BLUE, dash="dash"),
        Series("Gerber", names["limit_to_sut"], names["limit_gerber"], GREEN, dash="dashDot"),
        Series("ASME elliptic", names["limit_to_sy"], names["limit_asme"], PURPLE, dash="sysDash"),
        Series("Yield (σa + σm = Sy)", names["langer_x"], names["langer_y"], ORANGE),
        Series("Load line", names["ray_x"], names["ray_y"], GREY, 1, "sysDot"),
        Series("Working point", names["weakest_mean"], names["weakest_amplitude"], RED, 0, marker="circle"),
    ]
    page.section(
        "Mean against alternating stress",
        "For the station that is weakest in fatigue. The load line ends at the chosen criterion.",
    )
    add_chart(page, series, f"mean stress σm ({stress})", f"alternating stress σa ({stress})", 270, legend="r")
