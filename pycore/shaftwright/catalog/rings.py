"""Retaining rings and their grooves."""

from dataclasses import dataclass
from enum import StrEnum

from shaftwright.catalog.library import load, remembered
from shaftwright.catalog.reader import Record, require
from shaftwright.quantities.dimensions import Force, Length, Positive, Speed, Strength


class RingSeries(StrEnum):
    DIN_471 = "DIN 471"
    DIN_472 = "DIN 472"
    DSHR = "DSHR"
    SH = "SH"
    DIN471 = METRIC = DIN_471
    DIN472 = INTERNAL = DIN_472
    HEAVY = DSHR
    INCH = SH


@dataclass(frozen=True, slots=True, kw_only=True)
class Ring(Record):
    """A ring. `groove_capacity` holds for a shaft whose yield strength is `groove_sy`."""

    designation: str
    series: RingSeries
    diameter: Positive[Length]
    thickness: Positive[Length]
    groove_diameter: Positive[Length]
    groove_width: Positive[Length]
    edge_margin: Positive[Length] | None = None
    groove_capacity: Positive[Force]
    groove_sy: Strength
    ring_capacity: Positive[Force] | None = None
    chamfer: Positive[Length] | None = None
    chamfered_capacity: Positive[Force] | None = None
    speed_limit: Positive[Speed] | None = None

    def __post_init__(self) -> None:
        internal = self.series is RingSeries.DIN_472
        require((self.groove_diameter > self.diameter) == internal, f"the groove of {self.designation} has no depth")
        require(self.thickness < self.groove_width, f"{self.designation} is thicker than its groove is wide")

    @property
    def identity(self) -> str:
        return self.designation


@remembered
def rings() -> tuple[Ring, ...]:
    return load(Ring, "rings")
