"""A quick check of a shaft on two bearings, for the thousands that a search tries.

It follows SHAFT_CHECK, in plain Python and with both planes as one complex number, and leaves out the critical speed.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from shaftwright.design.gearbox.brief import Brief
from shaftwright.design.gearbox.model import Load, Piece, Shaft
from shaftwright.errors import InputError
from shaftwright.fatigue.concentration import Feature
from shaftwright.fatigue.endurance import Loading, Marin, endurance_limit
from shaftwright.fatigue.notches import Notch, check_notch, shaft_notch
from shaftwright.fatigue.strength import STEEL_MODULUS

SHEAR_MODULUS = STEEL_MODULUS / 2.6
_COWPER = 0.886
_SPARE = 1.002  # for what this check does not repeat exactly


class Flaw(NamedTuple):
    """`limit` is the input that sets what was missed. The shaft must grow by `growth`, in its body if that helps."""

    growth: float
    limit: str
    is_in_body: bool


def reactions(loads: Sequence[Load], supports: tuple[float, float]) -> tuple[complex, complex]:
    a, b = supports
    right = sum(complex(load.fy, load.fz) * (a - load.x) + load.y * load.fx for load in loads) / (b - a)
    return -sum(complex(load.fy, load.fz) for load in loads) - right, right


def worst_flaw(brief: Brief, shaft: Shaft, sut: float, sy: float) -> Flaw | None:
    wishes = brief.wishes
    places = sorted({*(round(x, 6) for x in (*shaft.edges, *shaft.supports, *(load.x for load in shaft.loads[0])))})
    pieces, row = [], 0
    for x in places[:-1]:
        row += x > shaft.edges[row + 1] - 1e-5
        pieces.append(shaft.pieces[row])
    worst = [[0.0, 0.0, 0.0] for _ in places]
    flaws = [flaw for loads in shaft.loads for flaw in _bend(brief, shaft, loads, places, pieces, worst)]
    low, high = (
        x + side * float(bearing.width) / 2
        for x, side, bearing in zip(shaft.supports, (1, -1), shaft.bearings, strict=True)
    )

    needed, temperature = float(wishes.safety_factor) * _SPARE, float(wishes.temperature)
    for x, before, after, (moment, torque, axial) in zip(places[1:], pieces, pieces[1:], worst[1:], strict=False):
        if moment + torque + axial < 1e-3:
            continue
        for feature, diameter, large, radius in _notches(before, after):
            factors = _factors(feature, diameter, large, radius, sut, temperature, torque > 1e-3)
            if factors is None:
                flaws.append(Flaw(1.0, "safety_factor", low + 1e-5 < x < high - 1e-5))
                continue
            kf, kfs, kf_axial, se = factors
            modulus = math.pi / 32 * diameter**3
            bending, steady = kf * moment / modulus, kf_axial * axial * diameter / (8 * modulus)
            shear = 3 * (kfs * torque / (2 * modulus)) ** 2
            usage = max(
                bending / se + math.sqrt(steady**2 + shear) / sut, math.sqrt((bending + steady) ** 2 + shear) / sy
            )
            if needed * usage > 1:
                flaws.append(Flaw((needed * usage) ** (1 / 3), "safety_factor", low + 1e-5 < x < high - 1e-5))
    return max(flaws, key=lambda flaw: (not flaw.is_in_body, flaw.growth), default=None)


def _bend(
    brief: Brief,
    shaft: Shaft,
    loads: Sequence[Load],
    places: list[float],
    pieces: list[Piece],
    worst: list[list[float]],
) -> list[Flaw]:
    """Walks along the shaft, raises `worst` to its moment, torque and axial force, and checks its stiffness."""
    wishes, thrust = brief.wishes, sum(load.fx for load in loads)
    acting = {round(load.x, 6): load for load in loads}
    for side, (x, force) in enumerate(zip(shaft.supports, reactions(loads, shaft.supports), strict=True)):
        acting[round(x, 6)] = Load(x, 0.0, -thrust * (side == shaft.locating), force.real, force.imag)
    shear = moment = slope = deflection = 0j
    torque = axial = 0.0
    line, flaws, twisting = {}, [], float(wishes.max_twist) * 2 * SHEAR_MODULUS / _SPARE
    for x, end, piece, most in zip(places, places[1:], pieces, worst, strict=False):
        line[x] = slope, deflection
        if abs(moment) > most[0]:
            most[0] = abs(moment)
        most[1], most[2] = abs(torque), abs(axial)  # the same in both senses
        if load := acting.get(x):
            shear, moment = shear + complex(load.fy, load.fz), moment + load.y * load.fx
            torque, axial = torque + load.torque + load.y * load.fz, axial + load.fx
            most[:] = max(most[0], abs(moment)), max(most[1], abs(torque)), max(most[2], abs(axial))
        run, area = end - x, math.pi / 4 * piece.diameter**2
        inertia = area * piece.diameter**2 / 16
        if abs(torque) > twisting * inertia:
            is_in_body = shaft.supports[0] < x < shaft.supports[1] and piece.name != "bearing"
            flaws.append(Flaw((abs(torque) / (twisting * inertia)) ** 0.25, "max_twist", is_in_body))
        deflection += slope * run + run**2 * (moment / 2 + shear * run / 6) / (STEEL_MODULUS * inertia)
        deflection -= shear * run / (_COWPER * SHEAR_MODULUS * area)
        slope += run * (moment + shear * run / 2) / (STEEL_MODULUS * inertia)
        moment += shear * run
    a, b = (round(x, 6) for x in shaft.supports)
    tilt = (line[b][1] - line[a][1]) / (b - a)
    sags = (line[x][1] - line[a][1] - tilt * (x - a) for x in (round(gear.x, 6) for gear in shaft.gears))
    for limit, reached in (
        ("max_slope", max(abs(line[x][0] - tilt) for x in (a, b))),
        ("max_deflection", max(map(abs, sags))),
    ):
        if (excess := reached * _SPARE / getattr(wishes, limit)) > 1:
            flaws.append(Flaw(excess**0.25, limit, True))
    return flaws


def _notches(before: Piece, after: Piece) -> list[tuple[Feature, float, float | None, float | None]]:
    """At a place between two pieces, or within one: each notch, with its diameter, the larger one, and its radius."""
    found: list[tuple[Feature, float, float | None, float | None]] = []
    if before.diameter != after.diameter:
        small, large = sorted((before.diameter, after.diameter))
        found.append((Feature.SHARP_SHOULDER, small, large, after.fillet))
    if before.key or after.key:
        found.append((Feature.END_MILL_KEYSEAT, after.diameter, None, None))
    if ring := before.ring or after.ring:
        found.append((Feature.RING_GROOVE, float(ring.groove_diameter), None, None))
    return found or [(Feature.NONE, after.diameter, None, None)]


@lru_cache(maxsize=16_384)
def _factors(
    feature: Feature,
    diameter: float,
    large: float | None,
    radius: float | None,
    sut: float,
    temperature: float,
    twisted: bool,
) -> tuple[float, ...] | None:
    """Kf, Kfs, the axial Kf, and Se; or None for a shape beyond the methods."""
    notch = Notch(feature=feature, large_diameter=large, radius=radius)
    try:
        if large:
            check_notch(notch, diameter, 0.0, 1.0, float(twisted))
        factors, se = shaft_notch(notch, diameter, 0.0, sut), _endurance(sut, diameter, temperature)
    except InputError:
        return None
    return float(factors.kf), float(factors.kfs), float(factors.kf_axial), se


@lru_cache(maxsize=4096)
def _endurance(sut: float, diameter: float, temperature: float) -> float:
    return float(endurance_limit(sut, diameter, Loading.BENDING, Marin(temperature=temperature)).se)
