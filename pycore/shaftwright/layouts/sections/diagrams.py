"""The live charts: the loaded shaft, the moment diagrams, and mean against alternating stress."""

from shaftwright.layouts.sections.loads import BEAM, LOAD_ROWS
from shaftwright.quantities import dimensions as dim
from shaftwright.workbook.addresses import Area
from shaftwright.workbook.builder import Column, Grid, Layout, Page, Rows, Series, call
from shaftwright.workbook.builder.charts import add_chart
from shaftwright.workbook.builder.styles import GREEN, GREY, NAVY, RED

_ORANGE, _BLUE, _PURPLE = "D9730D", "2E86C1", "7D3C98"
_NO_BREAK = "\N{NO-BREAK SPACE}"  # LibreOffice wraps a label wherever it can
_EVEN_POINTS = 60
_CURVE_POINTS = 21


def _rows(area: Area, first: int, count: int = 1) -> Area:
    return area._replace(top=area.top + first, bottom=area.top + first + count - 1)


def _shaft_series(book: Layout, profile_rows: int) -> list[Series]:
    """The outline, the bearings, the gear's hub, and an arrow for each load. Spare rows draw nothing."""
    work, names = book.working, book.draft.names
    Rows(work, heading=False).value("drawing_radius", "MAX(profile_left,profile_right)/2")

    def corner(index: int, axis: str) -> str:
        row, side = index // 2, ("left", "right")[index % 2]
        here = f"profile_x[{row}]" if axis == "x" else f"profile_{side}[{row}]/2"
        if side == "right" and axis == "y":
            here = f"IF(profile_x[{row}]<shaft_length,{here},profile_left[{row}]/2)"
        return f'IF(profile_x[{row}]="",outline_{axis}[-1],{here})'

    xs = ["0", "0", *(corner(index, "x") for index in range(2 * profile_rows)), "shaft_length"]
    ys = [
        "0",
        "INDEX(profile_left,MATCH(MIN(profile_x),profile_x,0))/2",
        *(corner(index, "y") for index in range(2 * profile_rows)),
        "0",
    ]
    Grid(work, "outline", len(xs), [Column("x", xs), Column("y", ys), Column("below", "-outline_y[]")])
    hub = [("-", "seat_diameter/2"), ("-", "1.3*drawing_radius"), ("+", "1.3*drawing_radius"), ("+", "seat_diameter/2")]
    Grid(
        work,
        "hub",
        4,
        [
            Column("x", [f"x_gear{side}gear_width/2" for side, _ in hub]),
            Column("y", [y for _, y in hub]),
            Column("below", "-hub_y[]"),
        ],
    )
    force = book.draft.unit(dim.FORCE)
    seats = [
        Column("x", ["x_a", "x_b"]),
        Column("y", [f"-seat_{end}/2-0.12*drawing_radius" for end in "ab"]),
        Column("foot", "-1.45*drawing_radius"),
        Column("text", [f'"{end}: "&ROUND(reaction_radial[],0)&" {force}"' for end in "AB"]),
    ]
    Grid(work, "prop", 2, seats)

    size = "SQRT(N(load_fy[])^2+N(load_fz[])^2)"
    moment = book.draft.unit(dim.MOMENT)
    caption = f'IF(pull_size[]>0,ROUND(pull_size[],0)&" {force}",ROUND(ABS(load_turning[]),0)&" {moment}")'
    # Each load's caption has a height of its own, so that neighbours don't overlap.
    top = 'IF(load_x[]="",0,drawing_radius*(1.2+0.45*(1+COUNT(load_x[:]))))'
    columns = [
        Column("size", size),
        Column("x", "N(load_x[])"),
        Column("top", top),
        Column("text", f'IF(load_x[]=""," ",SUBSTITUTE(load_name[]&": "&{caption}," ","{_NO_BREAK}"))'),
    ]
    Grid(work, "pull", LOAD_ROWS, columns)
    heights = [
        f"pull_top[{index // 2}]" if index % 2 else f"MIN(pull_top[{index // 2}],0.3*drawing_radius)"
        for index in range(2 * LOAD_ROWS)
    ]
    Grid(work, "arrow", 2 * LOAD_ROWS, [Column("x", lambda index: f"pull_x[{index // 2}]"), Column("y", heights)])

    series = [Series("Shaft", names["outline_x"], names[f"outline_{side}"]) for side in ("y", "below")]
    series += [Series("Gear", names["hub_x"], names[f"hub_{side}"], _ORANGE) for side in ("y", "below")]
    for row in range(2):
        title, x, y, foot = (_rows(names[f"prop_{name}"], row) for name in ("text", "x", "y", "foot"))
        series += [Series("Bearing", x, y, GREEN, 0, marker="triangle"), Series(title, x, foot, GREEN, 0, label="r")]
    for row in range(LOAD_ROWS):
        series.append(
            Series("Load", _rows(names["arrow_x"], 2 * row, 2), _rows(names["arrow_y"], 2 * row, 2), RED, 1.25)
        )
        title, x, y = (_rows(names[f"pull_{name}"], row) for name in ("text", "x", "top"))
        series.append(Series(title, x, y, RED, 0, label="r"))
    return series + _station_labels(book, profile_rows)


def _station_labels(book: Layout, rows: int) -> list[Series]:
    """Above and below the axis by turns, so that close neighbours can both be read."""
    columns = [
        Column("text", 'IF(profile_x[]=""," ",profile_label[])'),
        Column("x", "N(profile_x[])"),
        Column("y", lambda row: f"{0.13 if row % 2 else -0.13}*drawing_radius"),
    ]
    Grid(book.working, "tag", rows, columns)
    text, x, y = (book.draft.names[f"tag_{column.name}"] for column in columns)
    return [Series(_rows(text, row), _rows(x, row), _rows(y, row), GREY, 0, label="ctr") for row in range(rows)]


def draw_shaft(book: Layout, page: Page, profile_rows: int) -> None:
    length = book.draft.unit(dim.LENGTH)
    page.section(
        "The loaded shaft",
        "Each load and reaction is shown with its radial resultant, or with its torque if it has none.",
    )
    add_chart(
        page, _shaft_series(book, profile_rows), f"x ({length})", f"radius ({length})", 270, legend=None, drawing=True
    )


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
        line("Mxy: plane of the radial force", "moment_xy", _BLUE),
        line("Mxz: plane of the tangential force", "moment_xz", _ORANGE, "dash"),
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
        Series("Soderberg", names["limit_to_sy"], names["limit_straight"], _BLUE, dash="dash"),
        Series("Gerber", names["limit_to_sut"], names["limit_gerber"], GREEN, dash="dashDot"),
        Series("ASME elliptic", names["limit_to_sy"], names["limit_asme"], _PURPLE, dash="sysDash"),
        Series("Yield (σa + σm = Sy)", names["langer_x"], names["langer_y"], _ORANGE),
        Series("Load line", names["ray_x"], names["ray_y"], GREY, 1, "sysDot"),
        Series("Working point", names["weakest_mean"], names["weakest_amplitude"], RED, 0, marker="circle"),
    ]
    page.section(
        "Mean against alternating stress",
        "For the station that is weakest in fatigue. The load line ends at the chosen criterion.",
    )
    add_chart(page, series, f"mean stress σm ({stress})", f"alternating stress σa ({stress})", 270, legend="r")
