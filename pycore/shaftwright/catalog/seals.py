"""Radial lip seals for shafts."""

from dataclasses import dataclass

from shaftwright.catalog.library import load, remembered
from shaftwright.catalog.reader import Record, require
from shaftwright.quantities.dimensions import Length, Positive


@dataclass(frozen=True, slots=True, kw_only=True)
class Seal(Record):
    designation: str
    diameter: Positive[Length]
    outer_diameter: Positive[Length] | None = None
    width: Positive[Length] | None = None

    def __post_init__(self) -> None:
        require(not self.outer_diameter or self.diameter < self.outer_diameter, f"{self.designation} has no body")

    @property
    def identity(self) -> str:
        return self.designation


@remembered
def seals() -> tuple[Seal, ...]:
    return load(Seal, "seals")
