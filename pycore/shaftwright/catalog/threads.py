"""Threads of power screws."""

from dataclasses import dataclass
from enum import StrEnum

from shaftwright.catalog.library import load, remembered
from shaftwright.catalog.reader import Record, require
from shaftwright.quantities.dimensions import Length, Positive


class ThreadForm(StrEnum):
    SQUARE = "square"
    ACME = "acme"
    TRAPEZOIDAL = "trapezoidal"
    TR = METRIC = TRAPEZOIDAL


@dataclass(frozen=True, slots=True, kw_only=True)
class ThreadRow(Record):
    """`preferred` is "yes" for the first choice among the pitches of one diameter."""

    designation: str
    form: ThreadForm
    diameter: Positive[Length]
    pitch: Positive[Length]
    preferred: str = "yes"

    def __post_init__(self) -> None:
        require(self.pitch < self.diameter, f"the pitch of {self.designation} is not less than its diameter")

    @property
    def identity(self) -> str:
        return self.designation


@remembered
def threads() -> tuple[ThreadRow, ...]:
    return load(ThreadRow, "threads")
