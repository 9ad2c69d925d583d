"""Live views of stepped shafts: the drawing to scale, and diagrams along the shaft."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shaftwright.layouts.sections.stepped import Shaft
from shaftwright.workbook.builder import Column, Drawing, Grid, Layout, Page, Series, call
from shaftwright.workbook.builder.charts import add_chart
from shaftwright.workbook.builder.styles import BLUE, GREEN, GREY, NAVY, ORANGE, RED

_EVEN_POINTS = 40
_LOOKS = ((NAVY, "solid"), (BLUE, "dash"), (ORANGE, "sysDash"), (GREEN, "dashDot"), (RED, "sysDot"))


class Diagram(NamedTuple):
    """`curves` maps results of SHAFT_TABLE, all in one unit, to their legends."""

    title: str
    quantity: str
    curves: Mapping[str, str]


def by_plane(title: str, quantity: str, symbol: str, resultant: str, in_xy: str, in_xz: str) -> Diagram:
    return Diagram(title, quantity, {resultant: symbol, in_xy: "in plane xy", in_xz: "in plane xz"})


SHEAR = by_plane("Shear force", "force", "resultant V", "shear_force", "shear_y", "shear_z")
MOMENT = Diagram(
    "Bending moment and torque",
    "moment",
    {"moment": "resultant M", "moment_xy": "Mxy", "moment_xz": "Mxz", "torque": "torque T"},
)
DEFLECTION = by_plane("Deflection", "deflection", "resultant δ", "deflection", "deflection_y", "deflection_z")
SLOPE = by_plane("Slope", "slope", "resultant θ", "slope", "slope_y", "slope_z")


def outline(
    drawing: Drawing, shaft: Shaft, first_seat: int, *, shift: str = "0", axis: str = "0", reach: str = ""
) -> None:
    """The shaft with its bearings, whose rows in the table `seat` begin at `first_seat`, and its gears.

    A gear is drawn to its pitch circle, or cut off at the diameter `reach`.
    """
    corners = [(shift, "0")]
    for row in range(shaft.rows):
        corners += [
            (shaft.own(f"~part_{end}[{row}]+{shift}"), shaft.own(f"~part_outer[{row}]/2")) for end in ("start", "end")
        ]
    drawing.turned([*corners, (shaft.own(f"~length+{shift}"), "0")], axis)
    for row, x in enumerate(shaft.supports, first_seat):
        width, bore, outer = (f"IFERROR(N(seat_{name}[{row}]),0)" for name in ("width", "bore", "outer_diameter"))
        drawing.ring(f"{x}+{shift}", width, bore, outer, GREEN, axis=axis, crossed=True)
    for gear in shaft.gears:
        diameter = f"MIN({gear.pitch_diameter},{reach})" if reach else gear.pitch_diameter
        diameter = f"IF({gear.face_width}>0,{diameter},{shaft.at(gear.x)})"
        drawing.ring(f"{gear.x}+{shift}", gear.face_width, shaft.at(gear.x), diameter, ORANGE, axis=axis)


def draw(
    book: Layout, page: Page, shaft: Shaft, first_seat: int, marks: Sequence[tuple[str, str]], height: int
) -> None:
    """`marks` holds formulas for the caption and position of each section that is checked."""
    page.section(
        f"{shaft.title}, to scale",
        "Bearings are green and gears orange; a large gear is cut off. Keyseats are grey, and checked sections red.",
    )
    outers = ",".join(f"IFERROR(N(seat_outer_diameter[{first_seat + row}]),0)" for row in range(2))
    radius = shaft.own(f"MAX(1.3*MAX(~part_outer),{outers})/2")
    extent = (shaft.own("-0.05*~length"), shaft.own("1.05*~length"), f"-1.25*{radius}", f"1.3*{radius}")
    drawing = Drawing(book.working, page, shaft.own("~view"), extent, height)
    outline(drawing, shaft, first_seat, reach=f"2*{radius}")
    keyseats = []
    for row in range(shaft.rows):
        start, end, half = (
            shaft.own(item.replace("#", str(row)))
            for item in ("~part_start[#]", "~part_end[#]", "(~part_key[#]>0)*~part_outer[#]/8")
        )
        keyseats += [(start, "0"), (start, half), (end, half), (end, f"-{half}"), (start, f"-{half}"), (start, "0")]
    drawing.line([*keyseats, (shaft.own("~length"), "0")], GREY, 0.5)
    captions = [*zip(shaft.bearings, shaft.supports, strict=True), *((gear.label, gear.x) for gear in shaft.gears)]
    for place, (label, x) in enumerate(captions):
        drawing.label(f'"{label}"', x, f"-{radius}", GREEN if place < 2 else ORANGE, "b")
    for caption, x in marks:
        drawing.line([(x, f"-0.9*{radius}"), (x, f"1.05*{radius}")], RED, 1, "dash")
        drawing.label(caption, x, f"1.05*{radius}", RED, "t")
    drawing.finish()


def diagrams(
    book: Layout, page: Page, shaft: Shaft, wanted: Sequence[Diagram], height: int, beam: Sequence[str], **options: str
) -> None:
    """Evenly spaced points, and one on each side of every step, load and support, so that jumps are vertical."""
    own, draft = shaft.own, book.draft
    loads = draft.names[own("~load_x")].size
    edges = [f"~part_start[{row}]" for row in range(1, shaft.rows)] + [f"~load_x[{row}]" for row in range(loads)]
    xs = [f"MAX(0,MIN(~length,{x}{side}1E-6*~length))" for x in (*edges, "~x_a", "~x_b") for side in "-+"]
    xs += [f"~length*{point}/{_EVEN_POINTS}" for point in range(_EVEN_POINTS + 1)]
    results = list(dict.fromkeys(result for diagram in wanted for result in diagram.curves))
    columns = [Column("place", [*map(own, xs)]), Column("x", lambda row: own(f"SMALL(~curve_place,{row + 1})"))]
    table = call("SHAFT_TABLE", *beam, stations=own("~curve_x"), **options)
    Grid(book.working, own("~curve"), len(xs), [*columns, *map(Column, results)]).fill(table, " ".join(results))

    outputs = table.function.outputs
    for diagram in wanted:
        series = [
            Series(legend, draft.names[own("~curve_x")], draft.names[own(f"~curve_{result}")], colour, dash=dash)
            for (result, legend), (colour, dash) in zip(diagram.curves.items(), _LOOKS, strict=False)
        ]
        x_unit, unit = (draft.unit(outputs[name].dimension) for name in ("x", next(iter(diagram.curves))))
        page.section(f"{shaft.title}: {diagram.title.lower()}")
        add_chart(page, series, f"x ({x_unit})", f"{diagram.quantity} ({unit})", height, legend="r")
