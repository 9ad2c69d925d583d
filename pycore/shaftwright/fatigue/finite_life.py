"""Life on the S-N line of steel, and cumulative damage by Miner's rule (Shigley, chapter 6)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from shaftwright.errors import InputError, refuse
from shaftwright.quantities.dimensions import (
    KPSI,
    REVOLUTIONS,
    STRESS,
    Array,
    Bounds,
    NonNegative,
    Ratio,
    Revolutions,
    Stress,
    Stresses,
)
from shaftwright.working import Notes, Table, choose, column, flag, step

StrengthFraction = Annotated[Ratio, Bounds(0.5, 1)]

_FIT_RANGE = (70 * KPSI, 200 * KPSI)
_SOURCE = "Shigley ch. 6"


@dataclass(frozen=True)
class Spectrum(Table):
    amplitude: NonNegative[Stresses]
    cycles: NonNegative[Annotated[Array, REVOLUTIONS]]
    mean: Stresses = column(blank=0.0)


@dataclass(frozen=True, slots=True)
class Line:
    f: Ratio = step(
        "f", "share of Sut borne for 10³ cycles", "1.06 − 2.8e−3 S + 6.9e−6 S², S in kpsi; at most 0.9", _SOURCE
    )
    a: Stress = step("a", "coefficient of the S-N line", "(f Sut)²/Se", _SOURCE)
    b: Ratio = step("b", "exponent of the S-N line", "−log(f Sut/Se)/3", _SOURCE)


@dataclass(frozen=True, slots=True)
class Life:
    line: Line
    reversed_stress: Stress = step("σrev", "equivalent reversed stress", "σa/(1 − σm/Sut)", _SOURCE)
    cycles: Revolutions = step("N", "cycles to failure", "(σrev/a)^(1/b); infinite up to Se", _SOURCE, unbounded=True)
    notes: Notes = ()


@dataclass(frozen=True, slots=True)
class Damage:
    line: Line
    damage: Ratio = step("D", "damage; failure is expected at 1", "Σ n/N", _SOURCE)
    repeats: Ratio = step("", "times that the spectrum can be run", "1/D", _SOURCE, unbounded=True)
    notes: Notes = ()


def life(amplitude: Stress, mean: Stress, se: Stress, sut: Stress, f: Ratio | None, sy: Stress | None) -> Life:
    """By Goodman's line. A compressive mean neither helps nor harms."""
    if f is None:
        template = "{sut} is beyond the fit of f, which ends at {most}. Give f."
        refuse(sut > _FIT_RANGE[1] * (1 + 1e-9), "sut", template, sut=STRESS(sut), most=STRESS(_FIT_RANGE[1]))
        f = choose(sut < _FIT_RANGE[0], 0.9, 1.06 - 2.8e-3 * sut / KPSI + 6.9e-6 * (sut / KPSI) ** 2)
    top = f * sut
    refuse(se >= top, "se", "{se} must be below f Sut, {top}.", se=STRESS(se), top=STRESS(top))
    refuse(np.abs(mean) >= sut, "mean", "{mean} must be below sut, {sut}.", mean=STRESS(mean), sut=STRESS(sut))
    stress = amplitude / (1 - np.maximum(mean, 0) / sut)
    refuse(
        stress > top,
        "amplitude",
        "is {stress} when fully reversed, above the {top} borne for 1000 cycles. Low-cycle fatigue is not covered.",
        stress=STRESS(stress),
        top=STRESS(top),
    )
    line = Line(f, top**2 / se, -np.log10(top / se) / 3)
    cycles = choose(stress <= se, np.inf, (np.maximum(stress, se) / line.a) ** (1 / line.b))
    yields = sy is not None and amplitude + np.abs(mean) > sy
    return Life(line, stress, cycles, flag(yields, "sy", "is passed in the first cycle, so the part yields."))


def miner_damage(spectrum: Spectrum, se: Stress, sut: Stress, f: Ratio | None) -> Damage:
    line = life(0.0, 0.0, se, sut, f, None).line
    try:
        lives = life(spectrum.amplitude, spectrum.mean, se, sut, f, None).cycles
    except InputError as fault:
        raise fault.at_first_row("spectrum") from None
    damage = np.sum(spectrum.cycles / lives)
    is_mixed = bool(damage) and bool(np.any(np.isinf(lives) & (spectrum.amplitude > 0)))
    warning = "has stresses below se, which count for nothing here, though the higher ones lower the endurance limit."
    return Damage(line, damage, 1 / damage if damage else np.inf, flag(is_mixed, "spectrum", warning))
