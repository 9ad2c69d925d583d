"""Reads a file of inputs, or of cases, for a workbook.

The result maps names to values, to `Reading`s that know their place in the file, or for a table to a list of rows.
"""

import json
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from shaftwright.cells import quoted
from shaftwright.errors import InputError, nearest
from shaftwright.files.access import decoded, read_bytes
from shaftwright.files.tables import LABELS, Reading, Row, Sheet, Table, find_table, known_in, read_sheets
from shaftwright.quantities.text import as_name, split_header
from shaftwright.workbook.slots import Slots

CASE_LABELS = ("case", "case_name", "variant", "id", "name", "label")
# The headings of a list of inputs, each with its spellings from the best.
_LIST_HEADINGS = (("name", "input", "parameter", "variable", "key"), ("value", "wert"), ("unit", "units", "einheit"))


class Case(NamedTuple):
    """`fault` says why its row cannot be read."""

    name: str
    inputs: dict[str, Any]
    fault: str = ""


def read_inputs(path: Path, slots: Slots) -> dict[str, Any]:
    """A table may be given as the name of another file, beside this one."""
    if path.suffix.lower() in (".toml", ".json"):
        pairs = _document(path, slots)
    else:
        sheets = read_sheets(path, lambda title: slots.knows(title) or slots.has_column(title))
        pairs = (pair for sheet in sheets for pair in _of_sheet(sheet, slots))
    inputs: dict[str, Any] = {}
    for name, value in pairs:
        if as_name(name) in map(as_name, inputs):
            raise InputError(f"{name}: is given twice in {path}.")
        cell = value.cell if isinstance(value, Reading) else value
        inputs[name] = path.parent / cell if isinstance(cell, str) and cell and slots.columns(name) else value
    if not inputs:
        raise InputError(f'{path}: holds no inputs. "shaftwright list inputs BOOK" shows their names.')
    return inputs


def read_rows(path: Path, table: str, slots: Slots) -> list[dict[str, Reading]]:
    """The rows of a file that holds one table."""
    sheets = read_sheets(path, lambda title: as_name(title) in slots.columns(table))
    for sheet in sorted(sheets, key=lambda sheet: as_name(sheet.name) != as_name(table)):
        if (rows := _table_rows(sheet, table, slots)) is not None:
            return rows
    raise InputError(f"{path}: has no header with the columns of {table}, {', '.join(slots.columns(table))}.")


def read_cases(path: Path, slots: Slots) -> list[Case]:
    """A blank cell leaves an input as it is."""

    def knows(title: str) -> bool:
        return slots.knows(title) or as_name(title) in CASE_LABELS

    found = (find_table(sheet, knows, slots.is_number) for sheet in read_sheets(path, knows))
    tables = [table for table in found if table and known_in(table.header, slots.knows)]
    tables = [table for table in tables if as_name(table.sheet.name) == "cases"] or tables
    if len(tables) != 1 or not tables[0].rows:
        fault = (
            'has several sheets of cases. Name one "cases"' if tables[1:] else "has no cases under a header of inputs"
        )
        raise InputError(f'{path}: {fault}. "shaftwright list inputs BOOK" shows their names.')
    table = tables[0]
    label = next((item for name in CASE_LABELS for item in table.headings if as_name(item.title) == name), None)
    cases = []
    for row, inputs, fault in _columns_of(table, slots):
        name = None if label is None else row.at(label.place)
        name = name if isinstance(name, str) else f"row {row.number}" if name is None else quoted(name)
        cases.append(Case(name, inputs, fault))
        inputs |= {title: path.parent / str(inputs[title].cell) for title in filter(slots.columns, inputs)}
    return cases


def _columns_of(table: Table, slots: Slots) -> Iterator[tuple[Row, dict[str, Any], str]]:
    """Each row of a table whose headings are inputs, with its values or else its fault."""
    where, names = table.sheet.where(table.header), [as_name(heading.title) for heading in table.headings]
    for name in names:
        if not slots.knows(name) and name not in (*LABELS, *CASE_LABELS):
            raise InputError(f"{where}: {slots.objection(name)}")
        if slots.knows(name) and names.count(name) > 1:
            raise InputError(f"{where}: {name} is given twice.")
    headings = [heading for heading in table.headings if slots.knows(heading.title)]
    for row in table.rows:
        try:
            yield row, {heading.title: reading for heading, reading in table.read(row, headings)}, ""
        except InputError as fault:
            yield row, {}, str(fault)


def _document(path: Path, slots: Slots) -> Iterator[tuple[str, Any]]:
    """Sections only group the names for the reader."""

    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for name, _ in (pair for place, pair in enumerate(pairs) if pair[0] in dict(pairs[:place])):
            raise InputError(f"{name}: is given twice in {path}.")
        return dict(pairs)

    def flattened(section: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
        for name, value in section.items():
            if isinstance(value, dict) and "value" in value and value.keys() <= {"value", "unit"}:
                yield name, Reading(value["value"], str(path), str(value.get("unit") or ""))
            elif isinstance(value, dict) and not (slots.columns(name) and slots.has_column(next(iter(value), ""))):
                yield from flattened(value)
            else:
                yield name, value

    text, is_json = decoded(path, read_bytes(path)), path.suffix.lower() == ".json"
    try:
        document = json.loads(text, object_pairs_hook=once) if is_json else tomllib.loads(text)
        if not isinstance(document, dict):
            raise InputError(f"{path}: must hold an object, of names and values.")
        return iter(list(flattened(document)))
    except (json.JSONDecodeError, tomllib.TOMLDecodeError, RecursionError) as fault:
        kind = "JSON" if is_json else "TOML"
        advice = 'A value with a unit or a decimal comma needs quotes, as in "5 hp".'
        raise InputError(f"{path}: is not valid {kind}: {fault}. {advice}") from None


def _of_sheet(sheet: Sheet, slots: Slots) -> Iterator[tuple[str, Any]]:
    """A sheet is a table input, a header of names over one row, or a list of names and values."""
    first = next((place for place, row in enumerate(sheet.rows) if known_in(row, slots.knows)), None)
    if table := _table_in(sheet, slots, first is not None):
        yield table, _table_rows(sheet, table, slots)
    elif first is not None and _is_header(sheet.rows[first:], slots):
        rows = list(_columns_of(Table.of(sheet, sheet.rows[first:], slots.is_number), slots))
        if len(rows) != 1 or rows[0][2]:
            raise InputError(
                rows[0][2]
                if len(rows) == 1
                else f"{sheet.source}: has {len(rows)} rows of values. For several, use --cases."
            )
        yield from rows[0][1].items()
    elif first is not None or any(map(_list_columns, sheet.rows)):
        yield from _listed(sheet, slots)


def _table_in(sheet: Sheet, slots: Slots, has_names: bool) -> str:
    """The table that the sheet is named after, or else the only one whose columns it has."""
    if slots.columns(sheet.name) and _table_rows(sheet, sheet.name, slots) is not None and not has_names:
        return sheet.name
    fitting = [
        table
        for table in slots.tables
        for row in sheet.rows[:20]
        if known_in(row, lambda title, table=table: as_name(title) in slots.columns(table)) == len(row.filled) > 1  # type: ignore[misc]
    ]
    if fitting and as_name(sheet.name) in fitting:
        return sheet.name
    if len(set(fitting)) > 1 and not has_names:
        raise InputError(f"{sheet.source}: could be any of {', '.join(fitting)}. Name it after its table.")
    return fitting[0] if fitting and not has_names else ""


def _table_rows(sheet: Sheet, name: str, slots: Slots) -> list[dict[str, Reading]] | None:
    columns = slots.columns(name)
    table = find_table(
        sheet, lambda title: as_name(title) in columns, lambda title: slots.is_number(f"{name}.1.{title}")
    )
    if table is None:
        return None
    if len({as_name(heading.title) for heading in table.headings}) < len(table.headings):
        raise InputError(f"{sheet.where(table.header)}: {name} has two columns of one name.")
    return [{heading.title: reading for heading, reading in table.read(row, table.headings)} for row in table.rows]


def _is_header(rows: Sequence[Row], slots: Slots) -> bool:
    top, below = rows[0], rows[1:]
    is_words = all(isinstance(cell, str) and not re.match(r"[\d+-]", cell) for cell in map(top.at, top.filled))
    has_more = any(known_in(Row(0, [row.at(place) for place in top.filled[:1]]), slots.knows) for row in below)
    is_alone = len(top.filled) == known_in(top, slots.knows) and not slots.columns(str(top.at(top.filled[0])))
    return bool(below) and is_words and not has_more and (is_alone or known_in(top, slots.knows) > 1 or _has_label(top))


def _has_label(row: Row) -> bool:
    return known_in(row, lambda title: as_name(title) in CASE_LABELS) > 0


def _list_columns(row: Row) -> list[int | None] | None:
    """Where name, value and unit stand, if the row is the header of a list."""
    titles = {as_name(cell): place for place, cell in enumerate(row.cells) if isinstance(cell, str)}
    places = [next((titles[word] for word in words if word in titles), None) for words in _LIST_HEADINGS]
    return None if None in places[:2] else places


def _listed(sheet: Sheet, slots: Slots) -> Iterator[tuple[str, Any]]:
    """A table's name may stand by itself, above its header and its rows, which end at the next input or blank row."""
    rows = list(sheet.rows)
    top = next((place for place, row in enumerate(rows) if _list_columns(row)), None)
    if top is not None and not any(known_in(row, slots.knows) and len(row.filled) > 1 for row in rows[:top]):
        rows, places = rows[top:], _list_columns(rows[top])
    else:
        used = sorted({place for row in rows if known_in(row, slots.knows) for place in row.filled})
        places = [*used, used[-1] + 1, None][:3]
    assert places and places[0] is not None and places[1] is not None
    name_at, value_at, unit_at = places[0], places[1], places[2]

    def name_of(row: Row) -> str:
        return split_header(cell)[0] if isinstance(cell := row.at(name_at), str) else ""

    mark = sheet.mark(row.at(value_at) for row in rows if slots.is_number(name_of(row)))
    has_begun = top is not None
    while rows:
        row = rows.pop(0)
        name = name_of(row)
        if slots.columns(name) and len(row.filled) == 1:
            body = _block(
                rows,
                lambda other: (
                    slots.knows(name_of(other)) and len(other.filled) <= 3 and not slots.has_column(name_of(other))
                ),
            )
            del rows[: len(body)]
            yield (
                name,
                _table_rows(Sheet(sheet.source, name, body, sheet.separator), name, slots) or _no_header(sheet, row),
            )
        elif slots.knows(name):
            has_begun = True
            unit = "" if unit_at is None else sheet.reading(row, unit_at, "", mark).cell
            if (
                re.fullmatch(r"\d+", str(row.at(value_at)))
                and re.match(r"\d(?!/)", str(row.at(value_at + 1)))
                and sheet.separator == ","
            ):
                raise InputError(f"{sheet.where(row)}: {name} has two numbers. Is a decimal comma splitting one?")
            if not isinstance(unit, str | None):
                raise InputError(f"{sheet.where(row)}: {name} has {quoted(unit)} where its unit should be.")
            yield name, sheet.reading(row, value_at, unit or split_header(str(row.at(name_at)))[1], mark)
        elif not _list_columns(row):
            _refuse_stray(sheet, row, slots, has_begun)


def _block(rows: Sequence[Row], ends: Callable[[Row], bool]) -> list[Row]:
    numbered = takewhile(lambda pair: pair[1].number == rows[0].number + pair[0] and not ends(pair[1]), enumerate(rows))
    return [row for _, row in numbered]


def _no_header(sheet: Sheet, row: Row) -> NoReturn:
    raise InputError(f"{sheet.where(row)}: a table's name must be followed by its header and its rows.")


def _refuse_stray(sheet: Sheet, row: Row, slots: Slots, has_begun: bool) -> None:
    """Titles and headings are passed over, but nothing that looks like an input."""
    first, *others = map(row.at, row.filled)
    name = as_name(re.split(r"\s*[=:;,\t(\[]|\s+(?=[\d+-])", str(first))[0])
    is_near = bool(nearest(name, slots.names, closeness=0.8))
    has_number = any(
        isinstance(cell, float) or re.fullmatch(r"[+-]?\d*[.,]?\d+ ?[^\d\s]*", str(cell)) for cell in others
    )
    if slots.knows(name) and not others and re.search(r"[=;,\t]|\d", str(first)[len(name) :]):
        raise InputError(f"{sheet.where(row)}: {quoted(first)} must have its name and its value in two columns.")
    if others and (has_begun or is_near or has_number):
        raise InputError(f"{sheet.where(row)}: {slots.objection(split_header(str(first))[0])}")
