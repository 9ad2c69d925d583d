"""Reactions and internal loads of a shaft on two supports, from equilibrium."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from shaftwright.errors import InputError, refuse
from shaftwright.quantities.dimensions import LENGTH, MOMENT, Array, Forces, Length, Lengths, Moments
from shaftwright.shafts.model import Segments, Shaft, Stations, check_on_shaft, snap
from shaftwright.working import Notes, flag, step

# Torques typed to three figures may miss by this share of the largest.
TORQUE_BALANCE = 0.005
MOST_STATIONS = 200_000
_ROUND_OFF = 1e-12
_FX, _FY, _FZ, _TORQUE, _MXY, _MXZ = range(6)


class Side(StrEnum):
    WORSE = "worse"
    LEFT = "left"
    RIGHT = "right"


@dataclass(frozen=True, slots=True)
class Reactions:
    x: Lengths = step("x", "position")
    fx: Forces = step("Rx", "reaction along x", "ΣFx = 0, at the locating support", "equilibrium")
    fy: Forces = step("Ry", "reaction along y", "ΣFy = 0, ΣMz = 0", "equilibrium")
    fz: Forces = step("Rz", "reaction along z", "ΣFz = 0, ΣMy = 0", "equilibrium")
    radial: Forces = step("Fr", "radial load", "√(Ry² + Rz²)")
    notes: Notes = ()


@dataclass(frozen=True, slots=True)
class InternalLoads:
    x: Lengths = step("x", "position")
    diameter: Lengths = step("d", "diameter", "at a step, the weaker side's")
    bore: Lengths = step("di", "bore", "at a step, the weaker side's")
    axial: Forces = step("N", "axial force, tension positive", "−ΣFx to the left", "equilibrium")
    shear_y: Forces = step("Vy", "shear force along y", "ΣFy to the left", "equilibrium")
    shear_z: Forces = step("Vz", "shear force along z", "ΣFz to the left", "equilibrium")
    shear_force: Forces = step("V", "shear force", "√(Vy² + Vz²)")
    moment_xy: Moments = step("Mxy", "bending moment, plane xy", "Σ(Fy (x − xi) − Mz) to the left", "equilibrium")
    moment_xz: Moments = step("Mxz", "bending moment, plane xz", "Σ(Fz (x − xi) + My) to the left", "equilibrium")
    moment: Moments = step("M", "bending moment", "√(Mxy² + Mxz²)")
    torque: Moments = step("T", "torque", "|ΣMx| to the left", "equilibrium")
    notes: Notes = ()


class _Actions(NamedTuple):
    """Loads moved to the axis. A column of `amounts` holds Fx, Fy, Fz, the torque, and the jumps in Mxy and Mxz."""

    start: Array
    end: Array
    amounts: Array


def _applied(shaft: Shaft) -> tuple[_Actions, Notes]:
    loads = shaft.loads
    torque = loads.torque + loads.y * loads.fz - loads.z * loads.fy
    my = loads.my + loads.z * loads.fx
    mz = loads.mz - loads.y * loads.fx
    residue, largest = torque.sum(), abs(torque).max(initial=0.0)
    refuse(
        abs(residue) > TORQUE_BALANCE * largest + _ROUND_OFF * abs(loads.y * loads.fz).sum(),
        "loads",
        "the torques add up to {residue}, not zero. Add the torque of the coupling or gear that balances them.",
        residue=MOMENT(residue),
    )
    notes = flag(
        abs(residue) > 1e-6 * largest > 0,
        "loads",
        "the torques miss balance by {residue}, which is taken off the last of them.",
        residue=MOMENT(residue),
    )
    if largest:
        torque[np.argmax(np.where(torque != 0, loads.x_end, -np.inf))] -= residue
    return _Actions(loads.x, loads.x_end, np.array([loads.fx, loads.fy, loads.fz, torque, -mz, my])), notes


def reactions(shaft: Shaft) -> Reactions:
    """What the supports exert on the shaft, in the order in which they were given."""
    supports = shaft.supports
    if len(supports.x) > 2:
        raise InputError(f"supports: {len(supports.x)} are given. Only shafts on two supports are covered.")
    if np.count_nonzero(supports.locating) > 1:
        raise InputError("supports: more than one is locating. Mark the one that takes the thrust.")
    (start, end, amounts), notes = _applied(shaft)
    a, b = supports.x
    forces, couples = amounts[[_FY, _FZ]], amounts[[_MXY, _MXZ]].sum(axis=1)
    middle = (start + end) / 2
    fy, fz = np.column_stack((forces @ (middle - b) - couples, forces @ (a - middle) + couples)) / (b - a)
    fx = np.zeros(2)
    fx[np.argmax(supports.locating != 0)] = -amounts[_FX].sum()
    assumed = bool(fx.any()) and not supports.locating.any()
    notes += flag(assumed, "supports", "none is marked as locating, so the first takes the thrust.")
    return Reactions(supports.x, fx + 0.0, fy + 0.0, fz + 0.0, np.hypot(fy, fz), notes)


def internal_loads(shaft: Shaft, segments: Segments, stations: Array, side: Side) -> InternalLoads:
    """At a load, the worse side has the larger of each; the two planes stay with the side of their resultant."""
    held = reactions(shaft)
    (start, end, amounts), _ = _applied(shaft)
    at_supports = np.vstack(([held.fx, held.fy, held.fz], np.zeros((3, len(held.x)))))
    actions = _Actions(np.append(start, held.x), np.append(end, held.x), np.hstack((amounts, at_supports)))
    x = snap(stations, shaft.breakpoints)
    left, right = _both_sides(actions, shaft.breakpoints, x)
    if side is not Side.WORSE:
        left = right = left if side is Side.LEFT else right

    def worse(*rows: int) -> Array:
        ours, theirs = left[list(rows)], right[list(rows)]
        return np.where((ours**2).sum(axis=0) >= (theirs**2).sum(axis=0), ours, theirs)

    (axial,), (torque,), shear, moment = worse(_FX), worse(_TORQUE), worse(_FY, _FZ), worse(_MXY, _MXZ)
    segment = _segment_at(segments, snap(segments.edges, shaft.breakpoints), x, side)
    return InternalLoads(
        x=stations,
        diameter=segments.diameter[segment],
        bore=segments.bore[segment],
        axial=0.0 - axial,
        shear_y=shear[0],
        shear_z=shear[1],
        shear_force=np.hypot(*shear),
        moment_xy=moment[0],
        moment_xz=moment[1],
        moment=np.hypot(*moment),
        torque=abs(torque),
        notes=held.notes,
    )


def _both_sides(actions: _Actions, breakpoints: Array, x: Array) -> tuple[Array, Array]:
    """The sums of the actions to the left of each station, without and with those at the station itself."""
    first, last = np.searchsorted(breakpoints, actions.start), np.searchsorted(breakpoints, actions.end)
    spread = last > first
    jumps, rates = np.zeros((2, len(breakpoints), 6))
    np.add.at(jumps, first[~spread], actions.amounts.T[~spread])
    per_length = (actions.amounts[:, spread] / (actions.end - actions.start)[spread]).T
    np.add.at(rates, first[spread], per_length)
    np.add.at(rates, last[spread], -per_length)
    jumps, rates = jumps.T, np.cumsum(rates.T, axis=1)

    gaps = np.diff(breakpoints)
    gains = np.zeros_like(jumps)
    gains[:, 1:] = rates[:, :-1] * gaps
    shear = np.cumsum((jumps + gains)[[_FY, _FZ]], axis=1)[:, :-1]
    gains[[_MXY, _MXZ], 1:] += shear * gaps + rates[[_FY, _FZ], :-1] * gaps**2 / 2
    after = np.cumsum(jumps + gains, axis=1)

    span = np.maximum(np.searchsorted(breakpoints, x, side="right") - 1, 0)
    run = x - breakpoints[span]
    right = after[:, span] + rates[:, span] * run
    right[[_MXY, _MXZ]] += after[[_FY, _FZ]][:, span] * run + rates[[_FY, _FZ]][:, span] * run**2 / 2
    left = right - jumps[:, span] * (run == 0)

    # What is left of cancelling loads is round-off, and would give an unloaded section a safety factor.
    noise = _ROUND_OFF * abs(actions.amounts).sum(axis=1)
    noise[[_MXY, _MXZ]] += noise[[_FY, _FZ]] * breakpoints[-1]
    return np.where(abs(left) <= noise[:, None], 0.0, left), np.where(abs(right) <= noise[:, None], 0.0, right)


def _segment_at(segments: Segments, edges: Array, x: Array, side: Side) -> np.typing.NDArray[np.intp]:
    last = len(segments.length) - 1
    left = np.clip(np.searchsorted(edges, x, side="left") - 1, 0, last)
    right = np.clip(np.searchsorted(edges, x, side="right") - 1, 0, last)
    if side is not Side.WORSE:
        return left if side is Side.LEFT else right
    modulus = segments.diameter**3 - segments.bore**4 / segments.diameter
    return np.where(modulus[left] <= modulus[right], left, right)


def choose_stations(shaft: Shaft, stations: Stations | None, spacing: Length | None) -> Array:
    """The stations given; or one at each step, support and load, with more at an even spacing if asked."""
    length = float(shaft.breakpoints[-1])
    if stations is not None:
        if spacing is not None:
            raise InputError("step: is given, and so is stations. Give one of them.")
        check_on_shaft("stations", stations.x, length)
        return stations.x
    if spacing is None:
        return shaft.breakpoints
    refuse(
        length / spacing > MOST_STATIONS,
        "step",
        "{step} gives more than {most} stations; it must be at least {least}.",
        step=LENGTH(spacing),
        most=MOST_STATIONS,
        least=LENGTH(length / MOST_STATIONS),
    )
    even = snap(np.arange(int(length / spacing) + 1, dtype=float) * spacing, shaft.breakpoints)
    return np.union1d(even, shaft.breakpoints)
