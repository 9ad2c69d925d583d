"""Viscosity grades of gear oil, by temperature and pitch-line velocity."""

from dataclasses import dataclass
from functools import cache

from shaftwright.catalog.reader import Check, load
from shaftwright.quantities.dimensions import Positive, Ratio, Temperature, Velocity


@dataclass(frozen=True, slots=True)
class OilRow:
    temperature: Temperature
    velocity: Positive[Velocity]
    grade: Positive[Ratio]
    check: Check = Check.UNVERIFIED

    @property
    def identity(self) -> str:
        return f"{self.temperature:g} °C at {self.velocity / 1000:g} m/s"


@cache
def oil_grades() -> tuple[OilRow, ...]:
    return load(OilRow, "oil_grades")
