"""Turns a CSV catalog into records, checking types, units, bounds and duplicates on the way."""

import csv
import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import MISSING, Field, fields
from enum import StrEnum
from pathlib import Path
from typing import Any, ClassVar, Protocol, TypeVar

from shaftwright.bundled import CATALOGS
from shaftwright.errors import InputError, nearest
from shaftwright.quantities.annotations import describe
from shaftwright.quantities.dimensions import RATIO, Real
from shaftwright.quantities.text import as_name, split_header
from shaftwright.quantities.units import find_unit

# Sizes are compared this loosely, so that 1.375 in, converted to mm, stays in the row that ends at 1.375 in.
ROUND_OFF = 1e-9


class CatalogError(InputError):
    """A catalog file that cannot be trusted."""


class Check(StrEnum):
    """How far a row's figures were confirmed."""

    TWO_SOURCES = "two sources"
    ONE_SOURCE = "one source"
    UNVERIFIED = "unverified"


class Record(Protocol):
    """A dataclass whose fields are the columns. It raises ValueError if a row contradicts itself."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def identity(self) -> Hashable:
        """What no two rows may share."""


R = TypeVar("R", bound=Record)


def require(holds: Any, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def in_band(size: Real, over: Real, up_to: Real) -> bool:
    """Whether a size is over one limit, and up to and including the other."""
    return bool(over * (1 + ROUND_OFF) < size <= up_to * (1 + ROUND_OFF))


def load(record: type[R], *names: str) -> tuple[R, ...]:
    """The rows of the named built-in catalogs."""
    return read(record, [CATALOGS / f"{name}.csv" for name in names])


def read(record: type[R], paths: Iterable[Path]) -> tuple[R, ...]:
    rows: dict[Hashable, R] = {}
    for path in paths:
        with path.open(encoding="utf-8-sig", newline="") as file:
            lines = csv.reader(file)
            try:
                columns = _columns(record, next(lines, []))
                for cells in filter(any, lines):
                    require(len(cells) == len(columns), f"{len(cells)} cells under {len(columns)} headings")
                    row = record(**_values(columns, cells))
                    require(row.identity not in rows, f"{row.identity} is listed twice")
                    rows[row.identity] = row
            except (ValueError, csv.Error) as fault:
                raise CatalogError(f"{path.name}, line {lines.line_num}: {fault}") from None
    return tuple(rows.values())


_Column = tuple[Field[Any], Callable[[str], Any]]


def _columns(record: type[R], header: Sequence[str]) -> list[_Column]:
    known = {item.name: item for item in fields(record)}
    columns: dict[str, _Column] = {}
    for heading in header:
        title, unit = split_header(heading)
        name = as_name(title)
        require(name in known, f'"{heading}" is not a column of this catalog.{nearest(name, known)}')
        require(name not in columns, f"there are two {name} columns")
        columns[name] = known[name], _converter(known[name], unit)
    for name, item in known.items():
        require(name in columns or item.default is not MISSING, f"the {name} column is missing")
    return list(columns.values())


def _converter(item: Field[Any], unit_text: str) -> Callable[[str], Any]:
    base, dimension, bounds = describe(item.type)
    if dimension is None:
        return base  # type: ignore[no-any-return, unused-ignore]
    require(unit_text or dimension is RATIO, f"the {item.name} column needs a unit, as in {item.name} ({dimension.si})")
    unit = find_unit(unit_text or "-", dimension)

    def convert(text: str) -> Real:
        value = unit.to_core(float(text))
        if not math.isfinite(value) or any(bound.too_low(value) or bound.too_high(value) for bound in bounds):
            raise ValueError
        return value

    return convert


def _values(columns: list[_Column], cells: list[str]) -> dict[str, Any]:
    values = {}
    for (item, convert), cell in zip(columns, cells, strict=True):
        if text := cell.strip():
            try:
                values[item.name] = convert(text)
            except ValueError:
                raise ValueError(f'{item.name} cannot be "{text}"') from None
        elif item.default is MISSING:
            raise ValueError(f"{item.name} is blank")
    return values
