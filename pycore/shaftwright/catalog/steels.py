"""Steels, found by the names that people use for them."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache

from shaftwright.catalog.reader import Check, load, require
from shaftwright.errors import UnknownPartError, nearest
from shaftwright.quantities.dimensions import Density, Fraction, Length, Positive, Ratio, Strength, Stress


class Basis(StrEnum):
    MINIMUM = "minimum"
    TYPICAL = "typical"


@dataclass(frozen=True, slots=True, kw_only=True)
class SteelRow:
    """A steel in one condition, for bars up to a diameter."""

    name: str
    up_to: Positive[Length] = math.inf
    sut: Strength | None = None
    sy: Strength
    hardness: Positive[Ratio] | None = None
    elongation: Fraction | None = None
    modulus: Positive[Stress] | None = None
    density: Positive[Density] | None = None
    basis: Basis = Basis.MINIMUM
    source: str = ""
    check: Check = Check.UNVERIFIED
    note: str = ""
    hardness_note: str = ""

    def __post_init__(self) -> None:
        require(self.sut is None or self.sy <= self.sut, f"{self.name} has sy above sut")

    @property
    def identity(self) -> str:
        return _key(self.name) + (f" up to {self.up_to:g} mm" if self.up_to < math.inf else "")


Grade = tuple[SteelRow, ...]

_WORDS = (
    (r"\b(AISI|SAE|UNS)", ""),
    (r"\bG(\d{4})0\b", r"\1"),
    (r"COLD.?DRAWN", "CD"),
    (r"HOT.?ROLLED", "HR"),
    (r"QUENCHED (AND|&) TEMPERED( AT)?|Q ?& ?T", "QT"),
    (r"NORMALI[SZ]ED", "N"),
    (r"(?<=\d) ?(°|DEG) ?C\b|(?<=\d) ?C$", ""),
    (r"(?<=\d)(?=(CD|HR|[OW]?QT)(\b|\d))|(?<=QT)(?=\d)", " "),
)


@lru_cache(maxsize=1024)
def _key(name: str) -> str:
    key = name.upper().strip()
    for pattern, word in _WORDS:
        key = re.sub(pattern, word, key)
    return " ".join(re.sub(r"[,+()_-]", " ", key).split())


@cache
def grades() -> dict[str, Grade]:
    """Every steel by name, with its rows from the smallest bar to the largest."""
    rows: dict[str, list[SteelRow]] = {}
    for row in load(SteelRow, "steels"):
        rows.setdefault(row.name, []).append(row)
    return {name: tuple(sorted(bands, key=lambda row: float(row.up_to))) for name, bands in rows.items()}


@cache
def _by_key() -> dict[str, Grade]:
    return {_key(name): grade for name, grade in grades().items()}


def find_steel(name: str, subject: str = "material") -> Grade:
    key = _key(name)
    if key in _by_key():
        return _by_key()[key]
    fits = [grade for other, grade in _by_key().items() if other.startswith(key + " ")]
    if len(fits) == 1 and " " not in key:
        return fits[0]
    if fits:
        names = ", ".join(grade[0].name for grade in fits)
        raise UnknownPartError(f'{subject}: "{name}" needs its condition. Choose from {names}.')
    raise UnknownPartError(
        f'{subject}: "{name}" is not in the steel catalog.{nearest(name, grades(), 3)} '
        '"shaftwright list steels" shows all; or give the strengths.'
    )
