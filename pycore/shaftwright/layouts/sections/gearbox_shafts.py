"""The shafts of a designed gearbox, as stepped shafts with their loads in both senses of rotation.

There is room for four. Where the design has fewer, the spare ones repeat the last, which changes no least value.
"""

from shaftwright.design.gearbox.brief import MOST_STAGES
from shaftwright.layouts.sections import shaft_checks, shaft_views, stepped
from shaftwright.layouts.sections.loads import CONVENTION, lever
from shaftwright.layouts.sections.stepped import Shaft, Wheel
from shaftwright.workbook.builder import Column, Drawing, Entry, Grid, Layout, Page, Rows, call, styles
from shaftwright.workbook.builder.draft import Formula
from shaftwright.workbook.builder.page import Box

ROWS = 18
LIMITS = {"temperature": "temperature"}  # besides those that every template has
SENSES = {"load": "1", "reversed_load": "(-1)"}


def _shaft(name: str, title: str) -> Shaft:
    gears = [Wheel("", *(f"{name}_{place}_{what}" for what in ("x", "face", "pitch"))) for place in ("first", "second")]
    return Shaft(
        name, title, ROWS, f"{name}_speed", {"material": "steel_used"}, ("A", "B"), gears, f"{name}_pinion_root"
    )


SHAFTS = [_shaft(f"shaft_{number}", f"Shaft {number}") for number in range(1, MOST_STAGES + 2)]
SHOWN = _shaft("shown", "The shaft")


def working(book: Layout) -> None:
    book.input_section("Report")
    book.input(
        "shaft_shown", "", "Shaft that is shown in detail", Entry(choices=(1, 2, 3, 4)), 2, "Beyond the last, the last"
    )
    for shaft, number in zip([*SHAFTS, SHOWN], [*range(1, len(SHAFTS) + 1), "shaft_shown"], strict=True):
        _place(book, shaft, str(number))
        stepped.tables(book, shaft, shaft.own('INDEX(axle_locating,~number)="left"'))
        for table, sense in SENSES.items():
            if shaft is not SHOWN:
                stepped.load_table(book.working, shaft.own(f"~{table}"), _loads(book, shaft, sense))
    rows = Rows(book.working, "shafts", {shaft.name: "" for shaft in SHAFTS}, heading=False)
    rows.value("thickest", "MAX(@part_outer)")
    rows.results(call("MATERIAL_DATA", "steel_used", diameter="@thickest"), "yield=sy")


def _place(book: Layout, shaft: Shaft, number: str) -> None:
    """Its first gear is its wheel, or else its pinion. A second one that it doesn't have gets no width."""
    own, rows = shaft.own, Rows(book.working, shaft.name, heading=False)

    def placed(column: str) -> str:
        return f"N(INDEX(placed_{column},~number))"

    def of_gear(is_wheel: str, wheel: str, pinion: str) -> str:
        return f"IF({is_wheel},INDEX({wheel},~wheel_stage),INDEX({pinion},~pinion_stage))"

    formulas = {
        "number": f"MIN({number},stage_count+1)",
        "has_wheel": "IF(~number>1,1,0)",
        "has_pinion": "IF(~number<=stage_count,1,0)",
        "wheel_stage": "MAX(~number-1,1)",
        "pinion_stage": "MIN(~number,stage_count)",
        "speed": of_gear("~has_wheel=1", "mesh_wheel_speed", "mesh_speed"),
        "torque": f"ko_used*{of_gear('~has_wheel=1', 'mesh_tangential', 'mesh_tangential')}*~first_pitch/2"
        + lever(book),
        "pinion_root": "2*INDEX(shape_pinion_root_radius,~pinion_stage)",
        "x_a": placed("left_x"),
        "x_b": placed("right_x"),
        "start": placed("start"),
        "axis": placed("axis"),
        "top_row": "MATCH(~number,piece_shaft,0)",
        "rows": "COUNTIF(piece_shaft,~number)",
        "mate_x": f"IF(~has_wheel*~has_pinion=1,~second_x,{placed('coupling_x')})",
        "mate_hub": f"IF(~has_wheel*~has_pinion=1,{placed('pinion_hub')},{placed('coupling_hub')})",
        "first_hub": f"IF(~has_wheel=1,{placed('wheel_hub')},{placed('pinion_hub')})",
    }
    for place, is_wheel in (("first", "~has_wheel=1"), ("second", "~has_pinion=0")):
        formulas[f"{place}_x"] = f"IF({is_wheel},{placed('wheel_x')},{placed('pinion_x')})"
        formulas[f"{place}_pitch"] = of_gear(is_wheel, "shape_gear_diameter", "shape_pinion_diameter")
        formulas[f"{place}_face"] = of_gear(
            is_wheel, "stage_face_width", "stage_face_width"
        ) + "*~has_wheel*~has_pinion" * (place == "second")
    for name, formula in formulas.items():
        rows.value(name, own(formula))
    columns = [
        Column(name, [own(f'IF({row}<~rows,INDEX(piece_{name},~top_row+{row}),"")') for row in range(ROWS)])
        for name in ("length", "diameter", "fillet", "notch", "root")
    ]
    Grid(book.working, own("~profile"), ROWS, columns)


def _loads(book: Layout, shaft: Shaft, sense: str) -> list[dict[str, str]]:
    """With the overload. The first pinion turns about +x in the first sense, and each shaft against the one before."""
    loads = []
    for member, name, sign in (("wheel", "gear", "(-1)"), ("pinion", "pinion", "1")):
        stage, size = f"~{member}_stage", f"{sign}*ko_used*~has_{member}"
        turning, hand = f"{sense}*(-1)^({stage}-1)", f'IF(INDEX(stage_pinion_hand,{stage})="left",-1,1)'
        load = {
            "x": f"N(INDEX(placed_{member}_x,~number))",
            "y": f"{sign}*~has_{member}*INDEX(shape_{name}_diameter,{stage})/2",
            "fx": f"{size}*{turning}*{hand}*INDEX(mesh_axial,{stage})",
            "fy": f"-{size}*INDEX(mesh_radial,{stage})",
            "fz": f"-{size}*{turning}*INDEX(mesh_tangential,{stage})",
        }
        loads.append({"name": member.title()} | load)
    force = "ko_used*(input_load*(1-~has_wheel)+output_load*(1-~has_pinion))"
    torque = f"(~has_pinion-~has_wheel)*{sense}*(-1)^(~number-1)*~torque"
    sides = {
        name: f"{force}*ROUND({function}(RADIANS(load_angle)),14)" for name, function in (("fy", "COS"), ("fz", "SIN"))
    }
    loads.append({"name": "Coupling", "x": "N(INDEX(placed_coupling_x,~number))", **sides, "torque": torque})
    return [{name: shaft.own(formula) for name, formula in load.items()} for load in loads]


def draw(book: Layout, page: Page) -> None:
    page.section("The reducer, to scale", "Gears are drawn to their pitch circles. The input shaft is the lowest.")
    ends = ",".join(shaft.own("~start+~length") for shaft in SHAFTS)
    extent = (
        "MIN(placed_start)",
        f"MAX({ends})",
        "-MAX(shaft_1_first_pitch,seat_outer_diameter[0],seat_outer_diameter[1])/2",
        "center_distance+shaft_4_first_pitch/2",
    )
    drawing = Drawing(book.working, page, "plan", extent, 400)
    for place, shaft in enumerate(SHAFTS):
        shaft_views.outline(drawing, shaft, 2 * place, shift=shaft.own("~start"), axis=shaft.own("~axis"))
        drawing.label(shaft.own('"Shaft "&~number'), shaft.own("~start+~length"), shaft.own("~axis"), styles.GREY, "r")
    drawing.finish()


def detail(book: Layout) -> None:
    page = book.page("Detail", shaft_checks.WIDTHS, "One shaft in detail")
    page.line(
        [
            Box(
                Formula('"Shaft "&shown_number&", in the first sense of rotation. The Inputs sheet chooses another."'),
                styles.BODY._replace(rule=False),
                page.columns,
            )
        ]
    )
    weakest = "IFERROR(INDEX(shown_rated_x,MATCH(MIN(shown_rated_fatigue_sf),shown_rated_fatigue_sf,0)),0)"
    shaft_views.draw(book, page, SHOWN, 2 * len(SHAFTS), [('"least nf"', weakest)], 225)
    page.section("Loads and reactions", f"{CONVENTION} y points to the output shaft. The overload is included.")
    stepped.load_table(page, "shown_load", _loads(book, SHOWN, "1"))
    stepped.reactions(page, SHOWN)
    shaft_checks.rated_table(book, page, SHOWN, LIMITS)
    diagrams = (shaft_views.MOMENT, shaft_views.DEFLECTION)
    shaft_views.diagrams(book, page, SHOWN, diagrams, 160, SHOWN.beam, shear='"on"', **SHOWN.steel)
