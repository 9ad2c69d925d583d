"""What is drawn. Lengths are in the workbook's own unit, and x is from a shaft's left end."""

from dataclasses import dataclass
from typing import NamedTuple

from shaftwright.quantities.dimensions import UnitSystem


class Step(NamedTuple):
    """`fillet` is that at its left end. `tip` is the outer diameter of teeth that are cut on it."""

    left: float
    right: float
    diameter: float
    fillet: float = 0.0
    fit: str = ""
    tip: float = 0.0


class Keyseat(NamedTuple):
    left: float
    right: float
    width: float
    depth: float


class Groove(NamedTuple):
    left: float
    right: float
    root: float


class Part(NamedTuple):
    """A bearing, or a gear up to its pitch circle. `hub` is the length of a hub that is longer than the face."""

    label: str
    x: float
    width: float
    diameter: float
    is_bearing: bool = False
    hub: float = 0.0


@dataclass(frozen=True)
class Outline:
    """`start` and `axis` place it in the assembly."""

    title: str
    steel: str
    steps: list[Step]
    keyseats: list[Keyseat]
    grooves: list[Groove]
    parts: list[Part]
    start: float = 0.0
    axis: float = 0.0

    @property
    def length(self) -> float:
        return self.steps[-1].right

    @property
    def radius(self) -> float:
        return max(max(step.diameter, step.tip) for step in self.steps) / 2

    @property
    def notches(self) -> list[tuple[float, float]]:
        """The ends of each keyseat and groove."""
        return [keyseat[:2] for keyseat in self.keyseats] + [groove[:2] for groove in self.grooves]

    def step_at(self, x: float) -> Step:
        return next((step for step in self.steps if x < step.right), self.steps[-1])


@dataclass(frozen=True)
class Assembly:
    """`housing` is the inner outline: left, bottom, right and top."""

    units: UnitSystem
    notes: list[str]
    shafts: list[Outline]
    housing: tuple[float, float, float, float] | None = None
