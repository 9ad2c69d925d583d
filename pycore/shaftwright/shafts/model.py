"""A shaft as tables. Axes are right-handed, with x along the shaft from its left end."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from shaftwright.errors import InputError, Message, OutOfRangeError
from shaftwright.quantities.dimensions import LENGTH, RATIO, Array, Forces, Lengths, Moments, NonNegative, Positive
from shaftwright.working import Table, column

# Positions closer than this share of the shaft's length are one place: 0.1 + 0.2 is 0.3.
SAME_PLACE = 1e-9


@dataclass(frozen=True)
class Segments(Table):
    """The shaft's steps, from the left."""

    length: Positive[Lengths]
    diameter: Positive[Lengths]
    bore: NonNegative[Lengths] = column(blank=0.0)

    @property
    def edges(self) -> Array:
        return np.concatenate(([0.0], np.cumsum(self.length)))


@dataclass(frozen=True)
class Supports(Table):
    """Simple supports. `locating` is 1 for the one that takes the thrust."""

    x: Lengths
    locating: Annotated[Array, RATIO] = column(blank=0.0)


@dataclass(frozen=True)
class Loads(Table):
    """What acts on the shaft: forces at the point (x, y, z), or spread evenly up to `x_end`, and couples."""

    x: Lengths
    fx: Forces = column(blank=0.0)
    fy: Forces = column(blank=0.0)
    fz: Forces = column(blank=0.0)
    torque: Moments = column(blank=0.0)
    my: Moments = column(blank=0.0)
    mz: Moments = column(blank=0.0)
    y: Lengths = column(blank=0.0)
    z: Lengths = column(blank=0.0)
    x_end: Lengths = column(blank=math.nan)


@dataclass(frozen=True)
class Stations(Table):
    x: Lengths


@dataclass(frozen=True, slots=True)
class Shaft:
    """Checked tables, in which positions that differ by round-off are equal. A point load has x_end = x."""

    segments: Segments | None
    supports: Supports
    loads: Loads
    breakpoints: Array


def assemble(segments: Segments | None, supports: Supports, loads: Loads) -> Shaft:
    x_end = np.where(np.isnan(loads.x_end), loads.x, loads.x_end)
    _refuse_row(x_end < loads.x, "loads", "x_end = {a} is before its x, {b}.", x_end, loads.x)
    if len(supports.x) < 2:
        raise InputError("supports: only one is given, and a shaft needs two.")
    edges = np.empty(0)
    if segments is not None:
        hollow = segments.bore >= segments.diameter
        _refuse_row(
            hollow, "segments", "the bore, {a}, must be less than the diameter, {b}.", segments.bore, segments.diameter
        )
        edges = segments.edges
    length = edges[-1] if segments is not None else None
    for name, places in (("supports", supports.x), ("loads", loads.x), ("loads", x_end)):
        check_on_shaft(name, places, length)

    places = np.unique(np.concatenate((edges, supports.x, loads.x, x_end)))
    breakpoints = places[np.concatenate(([True], np.diff(places) > SAME_PLACE * places[-1]))]
    supports = replace(supports, x=snap(supports.x, breakpoints))
    if len(np.unique(supports.x)) < len(supports.x):
        raise OutOfRangeError("supports: two are at the same place. They must be apart.")
    loads = replace(loads, x=snap(loads.x, breakpoints), x_end=snap(x_end, breakpoints))
    return Shaft(segments, supports, loads, breakpoints)


def snap(places: Array, breakpoints: Array) -> Array:
    """Moves each place that is within round-off of a breakpoint on to it."""
    tolerance = SAME_PLACE * breakpoints[-1]
    nearest = breakpoints[np.maximum(np.searchsorted(breakpoints, places + tolerance, side="right") - 1, 0)]
    return np.where(abs(places - nearest) <= 2 * tolerance, nearest, places)


def check_on_shaft(name: str, places: Array, length: float | None) -> None:
    if length is None:
        _refuse_row(places < 0, name, "x = {a} is off the shaft, whose left end is at {b}.", places, 0 * places)
    else:
        off = (places < -SAME_PLACE * length) | (places > (1 + SAME_PLACE) * length)
        _refuse_row(off, name, "x = {a} is off the shaft, which runs from 0 to {b}.", places, 0 * places + length)


def _refuse_row(where: np.typing.NDArray[np.bool_], name: str, template: str, a: Array, b: Array) -> None:
    if where.any():
        row = int(where.argmax())
        raise OutOfRangeError(Message(name, template, {"a": LENGTH(a[row]), "b": LENGTH(b[row])}))
