"""Deflection, slope and twist, by integrating the internal loads exactly between breakpoints."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shaftwright.quantities.dimensions import Array
from shaftwright.shafts.model import Shaft
from shaftwright.shafts.statics import MOMENTS, SHEARS, TORQUE, Diagram

_SLOPE, _DEFLECTION, _TWIST = slice(0, 2), slice(2, 4), 4
_POWERS = np.arange(1.0, 5.0)[:, None, None]


class Bent(NamedTuple):
    """The first axis of `slope` and `deflection` is the plane: y, then z. The slope is that of the cross-section."""

    slope: Array
    deflection: Array
    twist: Array


class ElasticLine:
    """Along each span the slope, the deflection and the twist are polynomials in the distance from its start."""

    def __init__(self, shaft: Shaft, diagram: Diagram, *, shear: bool) -> None:
        sections, breakpoints, gaps = shaft.sections, shaft.breakpoints, shaft.gaps
        after, rates = diagram.after[:, :-1], diagram.rates[:, :-1]
        # By power, quantity and span. The last breakpoint begins a span of no length.
        self._terms = np.zeros((5, 5, len(breakpoints)))
        start, terms = self._terms[0], self._terms[:, :, :-1]

        # E I y'' = M, and shear adds the slope -V/(κ G A).
        curvature = np.array([after[MOMENTS], after[SHEARS] + rates[MOMENTS], rates[SHEARS] / 2])
        terms[1:4, _SLOPE] = curvature / (sections.bending_stiffness * _POWERS[:3])
        terms[2:5, _DEFLECTION] = terms[1:4, _SLOPE] / _POWERS[1:]
        if shear:
            terms[1:3, _DEFLECTION] -= np.array([after[SHEARS], rates[SHEARS] / 2]) / sections.shear_stiffness
        terms[1:3, _TWIST] = np.array([after[TORQUE], rates[TORQUE] / 2]) / -sections.torsional_stiffness

        # From a left end that is held level, and then turned about so that the outer supports don't move.
        gains = _polynomial(terms, gaps)
        gains[_DEFLECTION, 1:] += gains[_SLOPE, :-1].cumsum(axis=1) * gaps[1:]
        start[:, 1:] = gains.cumsum(axis=1)
        slope, deflection, held = start[_SLOPE], start[_DEFLECTION], breakpoints.searchsorted(shaft.supports.x)
        first, last = min(held), max(held)
        tilt = (deflection[:, last, None] - deflection[:, first, None]) / (breakpoints[last] - breakpoints[first])
        slope -= tilt
        deflection -= deflection[:, first, None] + tilt * (breakpoints - breakpoints[first])
        deflection[:, held] = 0.0  # but for round-off, it is already
        self._terms[1, _DEFLECTION] += slope

    def at(self, span: NDArray[np.intp], run: Array) -> Bent:
        """At a distance beyond the breakpoint that begins each span."""
        values = _polynomial(self._terms.take(span, axis=2), run)
        return Bent(values[_SLOPE], values[_DEFLECTION], values[_TWIST])


def _polynomial(terms: Array, run: Array) -> Array:
    return terms[0] + run * (terms[1] + run * (terms[2] + run * (terms[3] + run * terms[4])))
