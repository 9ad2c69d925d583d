"""From a shaft's profile to its segments and its sorted list of stations.

The profile is a table with the columns label, x, left, right (the diameters on each side), feature, radius, kt and
kts, in order of x. Also needs x_a, x_b, seat_diameter, seat_a, seat_b, and the table `extra` of further loads.
"""

from collections.abc import Sequence

from shaftwright.quantities import dimensions as dim
from shaftwright.quantities.dimensions import Bounds
from shaftwright.workbook.builder import Column, Entry, Grid, Layout, Page, Rows, kept

EXTRA_LOADS = 6
SIGNED_FORCE = Entry(dim.FORCE, Bounds())
NOTCH_COLUMNS = ("feature", "radius", "kt", "kts")


def first_fault(book: Layout, name: str, rows: int, fault: str) -> str:
    """Finds the fault of each row of a table, and returns a formula for the first."""
    columns = [
        Column("fault", f'IFERROR({fault},"")'),
        Column("row", lambda row: f'IF({name}_fault[]="","",{row + 1})'),
    ]
    Grid(book.working, name, rows, columns)
    return f'IF(COUNT({name}_row)=0,"","in row "&MIN({name}_row)&", "&INDEX({name}_fault,MIN({name}_row)))'


def extra_loads(book: Layout, page: Page) -> None:
    page.section(
        "Further loads",
        "Forces act on the shaft at the point (x, y, z). The drive end takes whatever torque the others leave. "
        "The shaft is checked under each load, as an end-mill keyseat if the load has a torque.",
    )
    offset = Entry(dim.LENGTH, Bounds())
    columns = [
        Column("name", span=2, entry=Entry()),
        Column("x", entry=Entry(dim.LENGTH, dim.NOT_NEGATIVE)),
        *(Column(name, entry=offset) for name in ("y", "z")),
        *(Column(name, entry=SIGNED_FORCE) for name in ("fx", "fy", "fz")),
        Column("torque", entry=Entry(dim.MOMENT, Bounds())),
    ]
    table = Grid(page, "extra", EXTRA_LOADS, columns)
    table.as_input("loads", "Further loads")
    book.rule(
        page,
        "loads",
        first_fault(book, "extra_check", EXTRA_LOADS, on_the_shaft(book, "extra_x[]", table.row_fault(["x"]))),
    )


def on_the_shaft(book: Layout, x: str, otherwise: str) -> str:
    unit = book.draft.unit(dim.LENGTH)
    off = f'"x = "&ROUND({x},6)&" {unit} is off the shaft, which runs from 0 to "&ROUND(shaft_length,6)&" {unit}"'
    return f"IF(N({x})>shaft_length*(1+1E-9),{off},{otherwise})"


def stations(book: Layout, profile_rows: int, others: Sequence[dict[str, str]] = ()) -> int:
    """Builds the tables `segment` and `sorted`, and returns the number of stations.

    `others` holds the formulas of further stations: label, x, feature, radius, kt and kts.
    """
    work = book.working
    Rows(work, heading=False).value("shaft_length", "MAX(profile_x)")
    Rows(work, heading=False).value("thickest_step", "MAX(profile_left,profile_right)")
    _segments(book, profile_rows)

    candidates = [
        {name: f"profile_{name}[{row}]" for name in ("label", "x", *NOTCH_COLUMNS)} for row in range(profile_rows)
    ]
    for row in range(EXTRA_LOADS):
        feature = f'IF(load_turning[{row + 2}]=0,"none","end-mill keyseat")'
        candidates.append({"label": f'"Load {row + 1}"', "x": f"extra_x[{row}]", "feature": feature})
    candidates += others
    names = ("label", "x", *NOTCH_COLUMNS)
    columns = [Column(name, [kept(item[name]) if name in item else '""' for item in candidates]) for name in names]
    columns += [
        Column("larger", ['IF(profile_left[]=profile_right[],"",MAX(profile_left[],profile_right[]))'] * profile_rows),
        # Stations at one place keep their order.
        Column("order", lambda row: f'IF(listed_x[]="","",listed_x[]+{row}*1E-9*shaft_length)'),
    ]
    Grid(work, "listed", len(candidates), columns)

    columns = [
        Column(
            "row", lambda row: f'IF({row}<COUNT(listed_order),MATCH(SMALL(listed_order,{row + 1}),listed_order,0),"")'
        )
    ]
    columns += [
        Column(name, f'IF(sorted_row[]="","",INDEX(listed_{name},sorted_row[]))') for name in (*names, "larger")
    ]
    Grid(work, "sorted", len(candidates), columns)
    return len(candidates)


def _segments(book: Layout, rows: int) -> None:
    length = "profile_x[]-MAX(profile_x[:])"
    columns = [
        Column("length", f'IF(profile_x[]="","",IF({length}>1E-9*shaft_length,{length},""))', dim.LENGTH),
        Column("diameter", 'IF(segment_length[]="","",profile_left[])', dim.LENGTH),
    ]
    Grid(book.working, "segment", rows, columns).argument("shaft_segments", "length", "diameter")
