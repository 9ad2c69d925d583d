"""Fatigue."""

from shaftwright.fatigue import criteria, endurance, notches
from shaftwright.fatigue.criteria import Criterion, Safety
from shaftwright.fatigue.endurance import Endurance, Loading, Marin
from shaftwright.fatigue.notches import NotchFactor
from shaftwright.quantities.dimensions import AtLeastOne, Fraction, Length, NonNegative, Positive, Strength, Stress
from shaftwright.sheet.registry import worksheet_function


@worksheet_function(results="se ka kb ke kc kd se_prime", family="section")
def endurance_limit(
    sut: Strength, *, marin: Marin, diameter: Positive[Length] | None = None, loading: Loading = Loading.BENDING
) -> Endurance:
    """Endurance limit of a steel part, by Marin's factors.

    Args:
        sut: tensile strength
        diameter: diameter of the rotating bar, for the size factor
        loading: kind of load; bending also stands for combined loads
    """
    return endurance.endurance_limit(sut, diameter, loading, marin)


@worksheet_function(results="kf q sqrt_a")
def notch_kf(
    kt: AtLeastOne,
    radius: Positive[Length],
    sut: Strength,
    *,
    loading: Loading = Loading.BENDING,
    q: Fraction | None = None,
) -> NotchFactor:
    """Fatigue notch factor of a steel part, from Kt and Neuber's notch sensitivity.

    Args:
        kt: stress-concentration factor
        radius: notch radius
        sut: tensile strength
        loading: kind of load
        q: notch sensitivity, in place of the computed one
    """
    return notches.notch_factor(kt, radius, sut, loading, q)


@worksheet_function(results="sf fatigue_sf yield_sf")
def fatigue_sf(
    amplitude: NonNegative[Stress],
    mean: Stress,
    se: Strength,
    sut: Strength,
    *,
    sy: Strength | None = None,
    criterion: Criterion = Criterion.GOODMAN,
) -> Safety:
    """Safety factor for infinite life and against first-cycle yield, whichever is less.

    The peak stress is the amplitude plus the size of the mean. A compressive mean counts only towards yield.

    Args:
        amplitude: alternating stress, notch factor included
        mean: mean stress
        se: endurance limit of the part
        sut: tensile strength
        sy: yield strength; needed unless only fatigue_sf is asked for
        criterion: fatigue criterion
    """
    return criteria.uniaxial_safety(amplitude, mean, se, sut, sy, criterion)
