"""Turns a table into a catalog's records, checking types, units, bounds and duplicates on the way."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import MISSING, Field, dataclass, fields
from enum import StrEnum
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from shaftwright.bundled import CATALOGS
from shaftwright.cells import Cell, quoted
from shaftwright.errors import InputError, nearest
from shaftwright.files.tables import Heading, Sheet, Table, find_table, read_sheets
from shaftwright.quantities.annotations import describe
from shaftwright.quantities.dimensions import RATIO, Real
from shaftwright.quantities.text import DecimalMark, as_name, split_quantity
from shaftwright.quantities.units import find_unit

# Sizes are compared this loosely, so that 1.375 in, converted to mm, stays in the row that ends at 1.375 in.
ROUND_OFF = 1e-9
SAME_SIZE = 0.015  # mm. Inch parts are listed to three decimals: 1.062 is the ring for 1 1/16 in
BUILT_IN = "built-in"


class CatalogError(InputError):
    """A catalog that cannot be trusted."""


class Check(StrEnum):
    """How far a row's figures were confirmed."""

    TWO_SOURCES = "two sources"
    ONE_SOURCE = "one source"
    UNVERIFIED = "unverified"
    OWN = "own"


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    """A row, whose other fields are the columns. It raises ValueError if it contradicts itself.

    `catalog` is where it came from. `ALIASES` maps other headings to columns: a single letter in its own case, and
    anything else as a name.
    """

    ALIASES: ClassVar[dict[str, str]] = {}

    source: str = ""
    check: Check = Check.OWN
    catalog: str = ""

    @property
    def identity(self) -> Hashable:
        """What no two rows of a catalog may share."""
        raise NotImplementedError

    @property
    def part(self) -> Hashable:
        """What the rows share that a user's own take the place of."""
        return self.identity

    @property
    def is_own(self) -> bool:
        return not self.catalog.startswith(BUILT_IN)


R = TypeVar("R", bound=Record)


def require(holds: Any, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def in_band(size: Real, over: Real, up_to: Real) -> bool:
    """Whether a size is over one limit, and up to and including the other."""
    return bool(over * (1 + ROUND_OFF) < size <= up_to * (1 + ROUND_OFF))


def column_of(record: type[Record], title: str) -> Field[Any] | None:
    name = record.ALIASES.get(title if len(title) == 1 else as_name(title), as_name(title))
    return record.__dataclass_fields__.get(name) if name not in ("catalog", "ALIASES") else None


def table_of(record: type[Record], sheet: Sheet) -> Table | None:
    def is_number(title: str) -> bool:
        return (item := column_of(record, title)) is not None and describe(item.type).dimension is not None

    return find_table(sheet, lambda title: column_of(record, title) is not None, is_number)


def missing_columns(record: type[Record], table: Table) -> list[str]:
    given = {item.name for heading in table.headings if (item := column_of(record, heading.title))}
    return [name for name, item in _columns(record).items() if item.default is MISSING and name not in given]


def read(record: type[R], path: Path, catalog: str) -> list[R]:
    separator = "," if path.parent == CATALOGS else ""
    sheets = read_sheets(path, lambda title: column_of(record, title) is not None, separator)
    return records(record, sheets, str(path), catalog)


def records(record: type[R], sheets: Iterable[Sheet], source: str, catalog: str) -> list[R]:
    rows: dict[Hashable, R] = {}
    required = _required(record)
    for table in filter(None, (table_of(record, sheet) for sheet in sheets)):
        row = table.header
        try:
            converters = _converters(record, table)
            for row in table.rows:
                values = {}
                for heading, cell in table.cells(row, converters):
                    name, convert = converters[heading]
                    values[name] = convert(cell)
                for name in required - values.keys():
                    raise ValueError(f"{name} is blank")
                made = record(**values, catalog=catalog)
                require(rows.setdefault(made.identity, made) is made, f"{made.identity} is listed twice")
        except InputError:
            raise
        except ValueError as fault:
            raise CatalogError(
                f"{table.sheet.where(row)}: {fault}".rstrip(".") + "." * (str(fault)[-1] != "?")
            ) from None
    if not rows:
        raise CatalogError(f"{source}: has no rows under a header with {', '.join(sorted(required))}.")
    return list(rows.values())


def _columns(record: type[Record]) -> dict[str, Field[Any]]:
    return {item.name: item for item in fields(record) if item.name != "catalog"}


def _required(record: type[Record]) -> frozenset[str]:
    return frozenset(name for name, item in _columns(record).items() if item.default is MISSING)


def _converters(record: type[Record], table: Table) -> dict[Heading, tuple[str, Callable[[Cell], Any]]]:
    """A supplier's other columns are passed over, but not one that looks like a misspelling of ours."""
    found: dict[Heading, tuple[str, Callable[[Cell], Any]]] = {}
    for heading in table.headings:
        if item := column_of(record, heading.title):
            require(all(name != item.name for name, _ in found.values()), f"there are two {item.name} columns")
            found[heading] = item.name, _converter(item, heading.unit, table.mark)
        elif advice := nearest(as_name(heading.title), _columns(record), closeness=0.8):
            raise ValueError(f'"{heading.title}" is not a column of this catalog.{advice}')
    for name in missing_columns(record, table):
        raise ValueError(f"the {name} column is missing")
    return found


def _converter(item: Field[Any], column_unit: str, mark: DecimalMark) -> Callable[[Cell], Any]:
    base, dimension, bounds = describe(item.type)
    options = {
        as_name(word): option for alias, option in getattr(base, "__members__", {}).items() for word in (alias, option)
    }

    def word(cell: Cell) -> Any:
        text = cell if isinstance(cell, str) else quoted(cell)
        if options and as_name(text) not in options:
            raise ValueError(f'{item.name} cannot be "{text}". Choose from {", ".join(base)}')
        return options[as_name(text)] if options else text

    def number(cell: Cell) -> Real:
        assert dimension
        try:
            amount, unit = split_quantity(cell, mark) if isinstance(cell, str) else (cell, "")
        except ValueError as fault:
            raise ValueError(f"{item.name}: {quoted(cell)} {fault}") from None
        if not isinstance(amount, float):
            raise ValueError(f"{item.name}: {quoted(cell)} is not a number")
        unit = unit or column_unit
        if not unit and dimension is not RATIO:
            raise ValueError(f"{item.name} needs a unit, as in the heading {item.name} ({dimension.si})")
        value = find_unit(unit or "-", dimension).to_core(amount)
        if not math.isfinite(value) or any(bound.too_low(value) or bound.too_high(value) for bound in bounds):
            raise ValueError(f"{item.name} cannot be {quoted(cell)}")
        return value

    return lru_cache(maxsize=None, typed=True)(word if dimension is None else number)  # a column repeats itself
