"""Fatigue notch factors (Shigley, section 6-10), and first estimates of stress concentration (Table 7-1)."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, NamedTuple

from shaftwright.errors import InputError, refuse
from shaftwright.fatigue.endurance import Loading
from shaftwright.quantities.dimensions import (
    INCH,
    KPSI,
    LENGTH,
    STRESS,
    AtLeastOne,
    Bounds,
    Fraction,
    Length,
    Positive,
    Ratio,
    Real,
    RootLength,
    Strength,
    Stress,
)
from shaftwright.working import Notes, Variants, choose, flag, step


class Feature(StrEnum):
    SHARP_SHOULDER = "sharp shoulder"
    ROUNDED_SHOULDER = "rounded shoulder"
    END_MILL_KEYSEAT = "end-mill keyseat"
    SLED_RUNNER_KEYSEAT = "sled-runner keyseat"
    RING_GROOVE = "ring groove"
    NONE = "none"
    SHOULDER = SHOULDER_SHARP = SHARP_SHOULDER
    SHOULDER_ROUNDED = WELL_ROUNDED_SHOULDER = ROUNDED_SHOULDER
    KEYSEAT = KEYWAY = KEYSEAT_END_MILL = END_MILL_KEYSEAT
    KEYSEAT_SLED_RUNNER = SLED_RUNNER_KEYSEAT
    RETAINING_RING_GROOVE = RING_GROOVE
    PLAIN = NONE


class Estimate(NamedTuple):
    kt: float
    kts: float
    kt_axial: float | None = None
    radius_ratio: float | None = None
    radius: float | None = None


# Shigley Table 7-1; the shoulders are for D/d = 1.5. It has no torsion figure for a sled-runner keyseat, so the
# end-milled one's stands in. The groove's radius is that of Example 7-2.
FIRST_ESTIMATES = {
    Feature.SHARP_SHOULDER: Estimate(2.7, 2.2, 3.0, radius_ratio=0.02),
    Feature.ROUNDED_SHOULDER: Estimate(1.7, 1.5, 1.9, radius_ratio=0.1),
    Feature.END_MILL_KEYSEAT: Estimate(2.14, 3.0, radius_ratio=0.02),
    Feature.SLED_RUNNER_KEYSEAT: Estimate(1.7, 3.0),
    Feature.RING_GROOVE: Estimate(5.0, 3.0, 5.0, radius=0.01 * INCH),
    Feature.NONE: Estimate(1.0, 1.0, 1.0),
}

# Neuber's constant in in^0.5, as a cubic in Sut (kpsi), and the strengths that each fit covers.
_BENDING_FIT = ((0.246, -3.08e-3, 1.51e-5, -2.67e-8), 50 * KPSI, 250 * KPSI)
_TORSION_FIT = ((0.190, -2.51e-3, 1.35e-5, -2.67e-8), 50 * KPSI, 220 * KPSI)
_BENDING_CUBIC = "0.246 − 3.08e−3 S + 1.51e−5 S² − 2.67e−8 S³ (√in, S in kpsi)"
_TORSION_CUBIC = "0.190 − 2.51e−3 S + 1.35e−5 S² − 2.67e−8 S³ (√in, S in kpsi)"
_SOURCE = "Shigley §6-10"


@dataclass(frozen=True, slots=True)
class NotchFactor:
    sqrt_a: RootLength | None = step(
        "√a",
        "Neuber constant",
        Variants(
            "loading", {Loading.BENDING: _BENDING_CUBIC, Loading.AXIAL: _BENDING_CUBIC, Loading.TORSION: _TORSION_CUBIC}
        ),
        _SOURCE,
    )
    q: Ratio | None = step("q", "notch sensitivity", "1/(1 + √a/√r)", _SOURCE)
    kf: Ratio = step("Kf", "fatigue notch factor", "1 + q (Kt − 1)", _SOURCE)
    loading: Loading = Loading.BENDING
    notes: Notes = ()


def notch_factor(kt: Ratio, radius: Length | None, sut: Stress, loading: Loading, q: Ratio | None) -> NotchFactor:
    """Kf from Kt. With no radius, the steel is taken as fully sensitive."""
    sqrt_a, notes = None, Notes()
    if q is None and radius is not None:
        sqrt_a, notes = neuber_constant(sut, loading)
        q = 1 / (1 + sqrt_a / radius**0.5)
    elif q is None:
        q = 1.0
        notes = flag(kt > 1, "radius", "is not known, so q = 1 in {loading}, which is safe.", loading=loading)
    return NotchFactor(sqrt_a, q, 1 + q * (kt - 1), loading, notes)


def neuber_constant(sut: Stress, loading: Loading) -> tuple[RootLength, Notes]:
    """Sensitivity rises with strength, so beyond the fit the safe values are its lower end, and q = 1."""
    (c0, c1, c2, c3), low, high = _TORSION_FIT if loading is Loading.TORSION else _BENDING_FIT
    s = choose(sut < low, low, sut) / KPSI
    sqrt_a = choose(sut > high, 0.0, c0 + s * (c1 + s * (c2 + s * c3))) * INCH**0.5
    notes = flag(
        (sut < low) | (sut > high),
        "sut",
        "{sut} is outside the fit of notch sensitivity in {loading}, {low} to {high}; a safe bound is used.",
        sut=STRESS(sut),
        loading=loading,
        low=STRESS(low),
        high=STRESS(high),
    )
    return sqrt_a, notes


@dataclass(frozen=True, slots=True, kw_only=True)
class Notch:
    """A stress raiser on a shaft. Whatever is not given comes from the feature.

    Attributes:
        feature: kind of notch, for first estimates of Kt, Kts and the radius; a sharp shoulder unless given
        kt: stress-concentration factor in bending
        kts: stress-concentration factor in torsion
        radius: notch radius
        radius_ratio: notch radius over the shaft's diameter, in place of radius
        q: notch sensitivity in bending
        qs: notch sensitivity in torsion
        kf: fatigue notch factor in bending
        kfs: fatigue notch factor in torsion
        kf_axial: fatigue notch factor for the axial force; the feature's, or else that in bending
        notch_sut: tensile strength at which to read the notch sensitivity, where not sut
    """

    feature: Feature | None = None
    kt: AtLeastOne | None = None
    kts: AtLeastOne | None = None
    radius: Positive[Length] | None = None
    radius_ratio: Annotated[Ratio, Bounds(0, 1, open_low=True)] | None = None
    q: Fraction | None = None
    qs: Fraction | None = None
    kf: AtLeastOne | None = None
    kfs: AtLeastOne | None = None
    kf_axial: AtLeastOne | None = None
    notch_sut: Strength | None = None

    @property
    def estimate(self) -> Estimate:
        return FIRST_ESTIMATES[self.feature or Feature.SHARP_SHOULDER]

    @property
    def estimates_bending(self) -> bool:
        return self.kt is None and self.kf is None

    @property
    def estimates_torsion(self) -> bool:
        return self.kts is None and self.kfs is None

    def entered_radius(self, diameter: Length) -> Length | None:
        if self.radius is not None and self.radius_ratio is not None:
            raise InputError("radius: is given, and so is radius_ratio. Give one of them.")
        return self.radius if self.radius_ratio is None else self.radius_ratio * diameter


@dataclass(frozen=True, slots=True)
class ShaftNotch:
    radius: Length | None = step(
        "r", "notch radius", "as the feature's, unless entered", "Shigley Table 7-1", assumed=True
    )
    kt: Ratio | None = step(
        "Kt", "stress concentration, bending", "first estimate, unless entered", "Shigley Table 7-1", assumed=True
    )
    kts: Ratio | None = step(
        "Kts", "stress concentration, torsion", "first estimate, unless entered", "Shigley Table 7-1", assumed=True
    )
    sqrt_a: RootLength | None = step("√a", "Neuber constant, bending", _BENDING_CUBIC, _SOURCE)
    sqrt_a_torsion: RootLength | None = step("√as", "Neuber constant, torsion", _TORSION_CUBIC, _SOURCE)
    q: Ratio | None = step("q", "notch sensitivity, bending", "1/(1 + √a/√r)", _SOURCE)
    qs: Ratio | None = step("qs", "notch sensitivity, torsion", "1/(1 + √as/√r)", _SOURCE)
    kf: Ratio = step("Kf", "fatigue notch factor, bending", "1 + q (Kt − 1)", _SOURCE)
    kfs: Ratio = step("Kfs", "fatigue notch factor, torsion", "1 + qs (Kts − 1)", _SOURCE)
    kf_axial: Ratio = step("Kfa", "fatigue notch factor, axial", "1 + q (Kta − 1), or Kf", _SOURCE)
    notes: Notes = ()


def shaft_notch(notch: Notch, diameter: Length, sut: Stress) -> ShaftNotch:
    """The notch factors of a shaft section in bending, torsion and tension."""
    sut = sut if notch.notch_sut is None else notch.notch_sut
    radius = notch.entered_radius(diameter)
    estimate = notch.estimate
    feature_radius = estimate.radius if estimate.radius_ratio is None else estimate.radius_ratio * diameter

    def in_loading(loading: Loading, first: float, kt: Real | None, q: Real | None, kf: Real | None) -> NotchFactor:
        if kf is not None:
            return NotchFactor(None, None, kf)
        # The radius of a sharp shoulder that nobody asked for says nothing about a Kt that was entered.
        unknown = kt is not None and notch.feature is None
        used = radius if radius is not None or unknown else feature_radius
        return notch_factor(first if kt is None else kt, used, sut, loading, q)

    bending = in_loading(Loading.BENDING, estimate.kt, notch.kt, notch.q, notch.kf)
    torsion = in_loading(Loading.TORSION, estimate.kts, notch.kts, notch.qs, notch.kfs)
    kf_axial = notch.kf_axial
    if kf_axial is None:
        estimated = notch.estimates_bending and estimate.kt_axial and bending.q is not None
        kf_axial = 1 + bending.q * (estimate.kt_axial - 1) if estimated else bending.kf  # type: ignore[operator]
    uses_feature = notch.feature is not None or notch.estimates_bending or notch.estimates_torsion
    return ShaftNotch(
        radius=feature_radius if radius is None and uses_feature else radius,
        kt=estimate.kt if notch.estimates_bending else notch.kt,
        kts=estimate.kts if notch.estimates_torsion else notch.kts,
        sqrt_a=bending.sqrt_a,
        sqrt_a_torsion=torsion.sqrt_a,
        q=bending.q,
        qs=torsion.q,
        kf=bending.kf,
        kfs=torsion.kf,
        kf_axial=kf_axial,
        notes=(*bending.notes, *torsion.notes),
    )


def check_estimates(notch: Notch, diameter: Length, bending: Real, torsion: Real) -> Notes:
    """Refuses a first estimate for a notch sharper than it was made for, and says where a shoulder is assumed.

    `bending` and `torsion` are non-zero where the section carries that load.
    """
    relied_on = ((bending != 0) & notch.estimates_bending) | ((torsion != 0) & notch.estimates_torsion)
    radius, estimate = notch.entered_radius(diameter), notch.estimate
    least = estimate.radius if estimate.radius_ratio is None else estimate.radius_ratio * diameter
    if radius is not None and least is not None:
        refuse(
            relied_on & (radius < least * (1 - 1e-9)),
            "radius",
            "{radius} on {diameter} is sharper than the first estimate for the {feature} allows (at least {least}). "
            "Give kt and kts.",
            radius=LENGTH(radius),
            diameter=LENGTH(diameter),
            feature=notch.feature or Feature.SHARP_SHOULDER,
            least=LENGTH(least),
        )
    return flag(
        relied_on & (notch.feature is None),
        "feature",
        'is not given, so a sharp shoulder is assumed for the notch factors left out ("none" is a plain bar).',
    )
