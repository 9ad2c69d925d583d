"""Radial lip seals for shafts."""

from dataclasses import dataclass
from functools import cache

from shaftwright.catalog.reader import Check, load, require
from shaftwright.quantities.dimensions import Length, Positive


@dataclass(frozen=True, slots=True, kw_only=True)
class Seal:
    designation: str
    diameter: Positive[Length]
    outer_diameter: Positive[Length] | None = None
    width: Positive[Length] | None = None
    source: str = ""
    check: Check = Check.UNVERIFIED

    def __post_init__(self) -> None:
        require(not self.outer_diameter or self.diameter < self.outer_diameter, f"{self.designation} has no body")

    @property
    def identity(self) -> str:
        return self.designation


@cache
def seals() -> tuple[Seal, ...]:
    return load(Seal, "seals")
