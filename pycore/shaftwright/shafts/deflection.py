"""Deflection, slope and twist, by integrating the internal loads exactly between breakpoints."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shaftwright.quantities.dimensions import Array
from shaftwright.shafts.model import Shaft
from shaftwright.shafts.statics import MOMENTS, SHEARS, TORQUE, Diagram


class Bent(NamedTuple):
    """The first axis of `slope` and `deflection` is the plane: y, then z. The slope is that of the cross-section."""

    slope: Array
    deflection: Array
    twist: Array


class ElasticLine:
    def __init__(self, shaft: Shaft, diagram: Diagram, *, shear: bool) -> None:
        self._diagram, sections = diagram, shaft.sections
        self._bending, self._twisting = 1 / sections.bending_stiffness, 1 / sections.torsional_stiffness
        self._shearing = shear / sections.shear_stiffness

        # From a left end that is held level, and then turned about so that the outer supports don't move.
        breakpoints, gaps = shaft.breakpoints, np.diff(shaft.breakpoints)
        gains = self._gains(np.arange(len(gaps)), gaps)
        slope = _summed(gains.slope)
        deflection = _summed(gains.deflection + slope[:, :-1] * gaps)
        held = breakpoints.searchsorted(np.sort(shaft.supports.x))
        first, last = held[0], held[-1]
        tilt = (deflection[:, [last]] - deflection[:, [first]]) / (breakpoints[last] - breakpoints[first])
        deflection = deflection - deflection[:, [first]] - tilt * (breakpoints - breakpoints[first])
        deflection[:, held] = 0.0  # but for round-off, it is already
        self._start = Bent(slope - tilt, deflection, _summed(gains.twist))

    def at(self, span: NDArray[np.intp], run: Array) -> Bent:
        """At a distance beyond the breakpoint that begins each span. The last breakpoint begins one of no length."""
        gains, start = self._gains(np.minimum(span, len(self._bending) - 1), run), self._start
        deflection = start.deflection[:, span] + start.slope[:, span] * run + gains.deflection
        return Bent(start.slope[:, span] + gains.slope, deflection, start.twist[span] + gains.twist)

    def _gains(self, span: NDArray[np.intp], run: Array) -> Bent:
        """E I y'' = M, and shear adds the slope -V/(κ G A)."""
        after, rates = self._diagram.after[:, span], self._diagram.rates[:, span]
        moment, gradient, load = after[MOMENTS], after[SHEARS] + rates[MOMENTS], rates[SHEARS]
        slope = run * (moment + run * (gradient / 2 + run * load / 6)) * self._bending[span]
        deflection = run**2 * (moment / 2 + run * (gradient / 6 + run * load / 24)) * self._bending[span]
        deflection -= run * (after[SHEARS] + run * load / 2) * self._shearing[span]
        return Bent(slope, deflection, -run * (after[TORQUE] + run * rates[TORQUE] / 2) * self._twisting[span])


def _summed(gains: Array) -> Array:
    return np.concatenate((np.zeros((*gains.shape[:-1], 1)), np.cumsum(gains, axis=-1)), axis=-1)
