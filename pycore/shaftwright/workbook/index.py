"""What a workbook offers: its inputs, results and checks.

A template lists them on a hidden sheet, which survives being saved by any program. In any other workbook, and among
the names that a user adds to a template, a named constant is an input, a named formula a result, and a named PASS or
FAIL a check.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from shaftwright.errors import InputError
from shaftwright.quantities.dimensions import DIMENSIONS, Dimension, UnitSystem
from shaftwright.sheet.cells import Cell
from shaftwright.workbook.addresses import Area, Place
from shaftwright.workbook.book import Book

SHEET = "ShaftwrightIndex"
FORMAT = 1
ADVISORY = "Advice for"  # above an array formula whose errors are no problem, since no check rests on it
PASS, FAIL, ERROR, NOT_APPLICABLE = "PASS", "FAIL", "ERROR", "n/a"


class Role(StrEnum):
    FORMAT = "format"  # `value` is the format's version, and `state` the unit system
    INPUT = "input"  # `state` says what is wrong with the entry, if anything is
    TABLE = "table"
    COLUMN = "column"  # named TABLE.COLUMN
    RULE = "rule"  # `state` says what is wrong with the inputs called `name`, taken together
    RESULT = "result"
    WORKING = "working"  # a name that only the workbook's own formulas use
    HEADLINE = "headline"  # `value` is a line of the summary
    CHECK = "check"  # `meaning` is how `value` must stand to `limit`, and `state` the verdict


class Entry(NamedTuple):
    """A row of the hidden sheet, column by column. `choices` are joined by |."""

    name: str
    role: Role
    dimension: str = ""
    meaning: str = ""
    choices: str = ""
    value: Cell = None
    limit: Cell = None
    state: Cell = None


@dataclass(frozen=True)
class Index:
    """`units` is None for a workbook that is not a template's."""

    entries: list[Entry]
    areas: dict[str, Area]
    units: UnitSystem | None

    def of(self, *roles: Role) -> list[Entry]:
        return [entry for entry in self.entries if entry.role in roles]

    def dimension(self, entry: Entry) -> Dimension | None:
        return DIMENSIONS.get(entry.dimension)

    def unit(self, entry: Entry) -> str:
        dimension = self.dimension(entry)
        return dimension.unit(self.units) if dimension and self.units else ""


def read_index(book: Book) -> Index:
    entries = _listed(book)
    units = None
    for entry in entries:
        if entry.role is Role.FORMAT:
            if not isinstance(entry.value, float) or entry.value > FORMAT:
                raise InputError("the workbook was made by a later Shaftwright. Upgrade to compute it.")
            units = UnitSystem.US if entry.state == UnitSystem.US else UnitSystem.SI
    areas = book.named_areas()
    entries = [
        entry for entry in entries if entry.name in areas or entry.role not in (Role.INPUT, Role.TABLE, Role.RESULT)
    ]
    listed = {entry.name for entry in entries}
    computed = {
        cell
        for place, formula in book.formulas.items()
        for cell in (formula.area.places() if formula.area else [place])
    }
    for name, area in areas.items():
        if name in listed:
            continue
        if not any(map(area.holds, computed)):
            entries.append(Entry(name, Role.INPUT if area.is_cell else Role.TABLE))
            continue
        entries.append(Entry(name, Role.RESULT))
        if area.is_cell and (verdict := book.values.get(area.first)) in (PASS, FAIL):
            entries.append(Entry(name, Role.CHECK, state=verdict))
    return Index(entries, areas, units)


def _listed(book: Book) -> list[Entry]:
    entries = []
    for row in sorted(place.row for place in book.values if place.sheet == SHEET and place.column == 1):
        cells = [book.values.get(Place(SHEET, row, column + 1)) for column in range(len(Entry._fields))]
        name, role, dimension, meaning, choices = (str(cell or "") for cell in cells[:5])
        if role in tuple(Role):
            entries.append(Entry(name, Role(role), dimension, meaning, choices, *cells[5:]))
    return entries
