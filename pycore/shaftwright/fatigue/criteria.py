"""Safety against fatigue and first-cycle yield, for a load line through the origin (Shigley, chapter 6)."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from shaftwright.errors import InputError, NotApplicableError, refuse
from shaftwright.fatigue.strength import check_strengths
from shaftwright.quantities.dimensions import STRESS, Ratio, Real, Stress
from shaftwright.working import Notes, Variants, choose, part, spoil, step


class Criterion(StrEnum):
    GOODMAN = "goodman"
    GERBER = "gerber"
    ASME = "asme"
    SODERBERG = "soderberg"
    MODIFIED_GOODMAN = DE_GOODMAN = HAIGH = GOODMAN
    DE_GERBER = GERBER
    ASME_ELLIPTIC = DE_ASME_ELLIPTIC = ELLIPTIC = ASME
    DE_SODERBERG = SODERBERG


FATIGUE_EQUATIONS = {
    Criterion.GOODMAN: "1/n = σa/Se + σm/Sut (Goodman)",
    Criterion.GERBER: "n σa/Se + (n σm/Sut)² = 1 (Gerber)",
    Criterion.ASME: "1/n² = (σa/Se)² + (σm/Sy)² (ASME elliptic)",
    Criterion.SODERBERG: "1/n = σa/Se + σm/Sy (Soderberg)",
}


@dataclass(frozen=True, slots=True)
class Safety:
    fatigue_sf: Ratio = step("nf", "safety factor, fatigue", Variants("criterion", FATIGUE_EQUATIONS), "Shigley ch. 6")
    yield_sf: Ratio | None = step("ny", "safety factor, first-cycle yield", "Sy/σmax", "Shigley §7-4")
    sf: Ratio | None = step("n", "safety factor", "the lesser of nf and ny")
    limit_amplitude: Stress = step("σlim", "amplitude where the load line meets the limit", "nf σa", "Haigh diagram")
    criterion: Criterion = part()
    notes: Notes = ()


def fatigue_usage(
    amplitude: Stress, mean: Stress, se: Stress, sut: Stress, sy: Stress | None, criterion: Criterion
) -> Ratio:
    """1/n, which stays finite where a stress is zero. `mean` is not negative."""
    alternating = amplitude / se
    if criterion is Criterion.GOODMAN:
        return alternating + mean / sut
    if criterion is Criterion.GERBER:
        return (alternating + (alternating**2 + 4 * (mean / sut) ** 2) ** 0.5) / 2
    if sy is None:
        raise InputError(f"sy: is not given, and the {criterion} criterion needs it.")
    if criterion is Criterion.ASME:
        return (alternating**2 + (mean / sy) ** 2) ** 0.5
    return alternating + mean / sy


def safety(
    amplitude: Stress, mean: Stress, peak: Stress, se: Stress, sut: Stress, sy: Stress | None, criterion: Criterion
) -> Safety:
    """Infinite where there is no stress; the notes turn that into "no safety factor"."""
    refuse(se > sut, "se", "{se} is above sut, {sut}; it can be at most that.", se=STRESS(se), sut=STRESS(sut))
    usage = fatigue_usage(amplitude, mean, se, sut, sy, criterion)
    fatigue_sf = _inverse(usage)
    notes = (
        *spoil(peak == 0, _ALL, NotApplicableError, "load", "there is none, so there is no safety factor."),
        *spoil(usage == 0, ("fatigue_sf",), NotApplicableError, "amplitude", "is zero, so there is no fatigue."),
    )
    if sy is None:
        missing = spoil(True, ("sf", "yield_sf"), InputError, "sy", "is not given, so yield cannot be checked.")
        return Safety(fatigue_sf, None, None, fatigue_sf * amplitude, criterion, notes + missing)
    yield_sf = _inverse(peak / sy)
    sf = choose(yield_sf < fatigue_sf, yield_sf, fatigue_sf)
    return Safety(fatigue_sf, yield_sf, sf, fatigue_sf * amplitude, criterion, notes)


def uniaxial_safety(
    amplitude: Stress, mean: Stress, se: Stress, sut: Stress, sy: Stress | None, criterion: Criterion
) -> Safety:
    """A compressive mean stress neither helps nor harms in fatigue, but counts towards yield."""
    check_strengths(sut, sy)
    return safety(amplitude, choose(mean < 0, 0.0, mean), amplitude + np.abs(mean), se, sut, sy, criterion)


def _inverse(usage: Real) -> Real:
    return 1 / usage if isinstance(usage, np.ndarray) or usage else np.inf


_ALL = ("sf", "fatigue_sf", "yield_sf")
