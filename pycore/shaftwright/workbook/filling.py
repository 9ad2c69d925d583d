"""Enters inputs into a workbook's named cells, in the workbook's own units."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

from shaftwright.errors import InputError, nearest
from shaftwright.quantities.dimensions import UnitSystem
from shaftwright.quantities.text import NumberError, as_name, split_header, split_quantity
from shaftwright.quantities.units import system_unit
from shaftwright.sheet.cells import Cell, quoted, tidy
from shaftwright.sheet.kinds import Choice, Number
from shaftwright.sheet.results import as_cell
from shaftwright.workbook.book import Book
from shaftwright.workbook.index import Entry, Index, Role

_LONGEST_TEXT = 32_767


def fill(book: Book, index: Index, inputs: Mapping[str, Any], units: UnitSystem | None) -> None:
    """`units` is the system of the plain numbers among the inputs, where it is not the workbook's."""
    known = {as_name(entry.name): entry for entry in index.of(Role.INPUT, Role.TABLE)}
    seen = set()
    for name, value in inputs.items():
        key = as_name(str(name))
        if key not in known:
            is_result = any(as_name(entry.name) == key for entry in index.of(Role.RESULT))
            what = "is computed, not an input." if is_result else "is not an input of this workbook."
            raise InputError(f'{name}: {what}{nearest(key, known, 2)} "shaftwright list inputs BOOK" shows all.')
        if key in seen:
            raise InputError(f"{name}: is given twice.")
        seen.add(key)
        entry = known[key]
        if entry.role is Role.TABLE:
            _fill_table(book, index, entry, value, units)
        else:
            book.enter(index.areas[entry.name].first, _converted(index, entry, entry.name, value, "", units))


def table_columns(book: Book, index: Index, table: Entry) -> dict[str, int]:
    """The sheet column of each heading, by its name."""
    header = next(index.areas[table.name].rows())
    headings = {place.column: book.values.get(place) for place in header}
    return {as_name(split_header(text)[0]): column for column, text in headings.items() if isinstance(text, str)}


def _fill_table(book: Book, index: Index, table: Entry, rows: Any, units: UnitSystem | None) -> None:
    """The rows given replace all that the table held."""
    if hasattr(rows, "to_dict"):
        rows = rows.astype(object).where(rows.notna(), None).to_dict("records")
    columns = table_columns(book, index, table)
    if isinstance(rows, str) or not isinstance(rows, Sequence) or not all(isinstance(row, Mapping) for row in rows):
        raise InputError(
            f"{table.name}: is a table. Give rows of {', '.join(columns)}, as [[{table.name}]] in a TOML file."
        )
    _, *body = index.areas[table.name].rows()
    if len(rows) > len(body):
        raise InputError(f"{table.name}: has {len(rows)} rows, but the workbook has room for {len(body)}.")
    described = {entry.name: entry for entry in index.of(Role.COLUMN)}
    for place in (place for places in body for place in places if place in book.values):
        book.enter(place, None)
    for number, (row, places) in enumerate(zip(rows, body, strict=False), 1):
        for heading, value in row.items():
            title, unit = split_header(str(heading))
            if (name := as_name(title)) not in columns:
                raise InputError(f'{table.name}: "{heading}" is not one of its columns, {", ".join(columns)}.')
            entry = described.get(f"{table.name}.{name}", table)
            cell = _converted(index, entry, f"{table.name}, row {number}, {name}", value, unit, units)
            book.enter(places[0]._replace(column=columns[name]), cell)


def _converted(index: Index, entry: Entry, subject: str, value: Any, unit: str, units: UnitSystem | None) -> Cell:
    if isinstance(value, list | tuple | Mapping):
        raise InputError(f"{subject}: takes one value, not a list or a table.")
    if isinstance(value, Real) and not isinstance(value, int):
        value = float(value)
    cell = tidy(value if value is None or isinstance(value, str | int | float) else str(value))
    assert cell is None or isinstance(cell, str | float | bool)
    if isinstance(cell, str) and len(cell) > _LONGEST_TEXT:
        raise InputError(f"{subject}: is longer than a cell can hold ({_LONGEST_TEXT} characters).")
    dimension = index.dimension(entry)
    if cell is None:
        return None
    if dimension and index.units:
        core = Number(dimension).convert(subject, cell, unit, units or index.units)
        return as_cell(float(system_unit(dimension, index.units).from_core(core)))
    if entry.choices:
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        options = Choice({as_name(option): option for option in entry.choices.split("|")})
        return _number_or_text(options.convert(subject, cell, "", UnitSystem.SI))
    if isinstance(cell, float) and not abs(cell) < float("inf"):
        raise InputError(f"{subject}: {quoted(cell)} is not a number that a cell can hold.")
    # A template's other inputs are text. What a user's own cell should hold is not known, so a number is one.
    return cell if entry.meaning else _number_or_text(cell)


def _number_or_text(cell: Cell) -> Cell:
    if isinstance(cell, str):
        try:
            number, unit = split_quantity(cell)
        except NumberError:
            return cell
        return cell if unit or not abs(number) < float("inf") else number
    return cell
