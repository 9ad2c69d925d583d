import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import shaftwright as sw

RATED = {"module": 3, "pinion_hardness": 300, "gear_hardness": 260, "quality": 8, "cycles": 1e8}


def test_normal_module_is_not_taken_for_the_transverse_one():
    assert sw.gear_geometry(20, 40, module=3, helix_angle=10, result="transverse_pitch") == pytest.approx(
        9.570, abs=5e-4
    )


def test_shifted_pair_meshes_without_backlash():
    """At the working pitch circles, the two teeth's thicknesses add up to one pitch."""
    names = ["working_pressure_angle", "center_distance", "pinion_tip_radius", "gear_root_radius"]
    angle, center, tip, root = sw.gear_geometry(12, 24, module=3, pinion_shift=0.6, gear_shift=0.36, result=names)
    gain = (math.tan(math.radians(20)) - math.radians(20)) - (math.tan(math.radians(angle)) - math.radians(angle))
    thickness = sum(math.pi / 2 + 2 * x * math.tan(math.radians(20)) + z * gain for z, x in ((12, 0.6), (24, 0.36)))
    assert thickness == pytest.approx(math.pi)
    assert center == pytest.approx(54 * math.cos(math.radians(20)) / math.cos(math.radians(angle)))
    assert center - tip - root == pytest.approx(0.25 * 3)


@pytest.mark.parametrize(
    ("teeth", "options", "flaws"),
    [
        ((18, 100), {}, "none"),
        ((16, 101), {}, "undercut"),  # Shigley, section 13-7: 16 teeth run with at most 101
        ((16, 102), {}, "undercut, interference"),
        ((12, 60), {"pinion_shift": 0.35}, "none"),
        ((10, 60), {"pinion_shift": 0.75, "gear_shift": -0.75}, "pointed tips"),
        ((20, 20), {"center_distance": 20.6}, "contact ratio"),
    ],
)
def test_flaws_are_flagged(teeth, options, flaws):
    assert sw.gear_geometry(*teeth, module=1, **options, result="flaws") == flaws
    assert sw.gear_geometry(*teeth, module=1, **options, result="why").startswith(
        flaws.partition(",")[0].replace("none", "")
    )


def test_lewis_parabola_touches_the_fillet_that_a_rolling_hob_cuts():
    """The tooth's half-thickness at each height is found by rolling the hob's rounded tip through the blank."""
    teeth, shift, angle, rounding = 25, 0.2, math.radians(20), 0.25
    radius, roll = teeth / 2, np.linspace(-0.2, 0.8, 20_001)
    across = math.pi / 4 + (1.25 - rounding) * math.tan(angle) + rounding / math.cos(angle) - radius * roll
    up = radius + shift - 1.25 + rounding
    x, y = across * np.cos(roll) + up * np.sin(roll), up * np.cos(roll) - across * np.sin(roll)
    tip_angle = math.acos(radius * math.cos(angle) / (radius + 1 + shift))
    half_tip = (math.pi / 2 + 2 * shift * math.tan(angle)) / teeth + math.tan(angle) - angle
    load_angle = tip_angle - (half_tip - math.tan(tip_angle) + tip_angle)
    vertex = radius * math.cos(angle) / math.cos(load_angle)

    def section(height):
        near = abs(y - height) < rounding
        return 2 * (x[near] - np.sqrt(rounding**2 - (y[near] - height) ** 2)).min(), vertex - height

    sections = map(section, np.linspace(radius + shift - 1.2, radius + shift - 0.75, 900))
    thickness, height = min(sections, key=lambda pair: pair[0] ** 2 / pair[1])
    expected = math.cos(angle) / math.cos(load_angle) / (6 * height / thickness**2 - math.tan(load_angle) / thickness)
    options = {"pinion_shift": shift, "gear_shift": -shift, "thinning": 0, "load_point": "tip"}
    assert sw.agma_j(teeth, 60, **options, result="pinion_y") == pytest.approx(expected, rel=0.001)


def test_i_runs_from_the_spur_value_to_the_helical_one_without_a_jump():
    pitch = math.pi * 2 / math.sin(math.radians(15))
    below, above = sw.agma_i(24, 70, module=2, helix_angle=15, face_width=[pitch * 0.9999, pitch * 1.0001])
    assert below == pytest.approx(above, rel=0.002)
    assert sw.agma_i(24, 70, module=2, helix_angle=0.01, face_width=20) == pytest.approx(sw.agma_i(24, 70), rel=0.002)


@pytest.mark.parametrize(
    ("driver", "driven", "ko"),
    [("electric motor", "fan", 1), ("light shock", "mixer", 1.5), ("single-cylinder engine", "crusher", 2.25)],
)
def test_overload_factor_by_naming_the_machines(driver, driven, ko):
    assert sw.agma_sf(5, 900, 20, 60, 30, driver=driver, driven=driven, **RATED, result="ko") == ko


@pytest.mark.parametrize(
    ("steel", "st_and_sc"),
    [
        ({"treatment": "carburized", "grade": 2}, (65, 225)),
        ({"treatment": "nitrided"}, (36.84, 150)),
        ({"grade": 2}, (47, 139)),
    ],
)
def test_allowable_stresses_by_treatment_and_grade(steel, st_and_sc):
    pair, options = (5, 900, 20, 60, 1), {**RATED, **steel, "units": "US"}
    found = sw.agma_sf(*pair, **options, result="pinion_st"), sw.agma_sh(*pair, **options, result="pinion_sc")
    assert found == pytest.approx(st_and_sc)


def test_thin_rim_and_reversed_bending_lower_the_safety_factor():
    solid, thin, idler = (
        sw.agma_sf(5, 900, 20, 60, 30, **RATED, **extra, result="gear_sf")
        for extra in ({}, {"gear_rim": 0.8 * 6.75}, {"reversing": True})
    )
    assert (solid / thin, idler / solid) == pytest.approx((1.6 * math.log(2.242 / 0.8), 0.7))


def test_what_is_assumed_is_said():
    why = sw.agma_sf(5, 900, 20, 60, 30, module=3, pinion_hardness=300, result="why")
    assert all(f"{name}: is not given" in why for name in ("ko", "quality", "cycles", "gear_hardness"))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"pinion_teeth": 20.5}, "pinion_teeth: is 20.5, but must be a whole number"),
        ({"pinion_teeth": 70}, "pinion_teeth: 70 is more than gear_teeth"),
        ({"pinion_teeth": 12}, "interference: "),
        ({"diametral_pitch": 8}, "module: is given, and so is diametral_pitch"),
        ({"module": None}, "module: is not given"),
        ({"quality": 13}, "quality: is 13, but must be a whole number, at least 5 and at most 11"),
        ({"speed": 12000}, "speed: gives a pitch-line velocity of 37.6991 m/s, above the 29.1"),
        ({"face_width": 130}, "face_width: 130 mm is beyond"),
        ({"pinion_hardness": 600}, "pinion_hardness: 600 HB is outside"),
        ({"grade": 3}, "grade: 3 is not listed for through-hardened"),
        ({"reliability": 0.99999}, "reliability: 0.99999 is beyond"),
        ({"gear_metal": "cast iron"}, "gear_st: is not given"),
        ({"life": 100}, "cycles: is given, and so is life"),
        ({"center_distance": 119}, "teeth would jam"),
    ],
)
def test_bad_input_is_named(changes, message):
    pair = {"power": 5, "speed": 900, "pinion_teeth": 20, "gear_teeth": 60, "face_width": 30}
    with pytest.raises(sw.InputError, match=message):
        sw.agma_sf(**pair | RATED | changes)


ratings = st.sampled_from([sw.agma_sf, sw.agma_sh, sw.juvinall_sf, sw.juvinall_sh])
pairs = st.tuples(st.floats(100, 1500), st.integers(18, 40), st.integers(40, 150), st.floats(15, 60))
helix = st.sampled_from([0, 8, 20, 30])
STEEL = {"pinion_hardness": 300, "gear_hardness": 260}


@given(ratings, pairs, helix, st.floats(1e4, 1e9))
def test_more_power_life_or_reliability_never_raises_a_safety_factor(rate, pair, helix, cycles):
    options = {"module": 2, "helix_angle": helix, "cycles": cycles, **STEEL}
    plain = rate(5, *pair, **options)
    assert rate(5.5, *pair, **options) < plain > rate(5, *pair, **options, reliability=0.995)
    assert rate(5, *pair, **options | {"cycles": 3 * cycles}) <= plain


@given(ratings, pairs, helix)
def test_safety_factor_at_the_rated_power_is_one(rate, pair, helix):
    options = {"module": 2, "helix_angle": helix, **STEEL}
    assert rate(rate(5, *pair, **options, result="rated_power"), *pair, **options) == pytest.approx(1)


@given(ratings, pairs, helix)
def test_same_gears_by_module_in_si_and_by_diametral_pitch_in_us(rate, pair, helix):
    si = rate(7.45699871582, *pair, module=2.54, helix_angle=helix, **STEEL)
    assert rate(
        10, *pair[:3], pair[3] / 25.4, diametral_pitch=10, helix_angle=helix, **STEEL, units="US"
    ) == pytest.approx(si)


def most_teeth_without_interference(pinion):
    def overrun(gear):
        angle = math.radians(20)
        return math.hypot(gear * math.cos(angle), (pinion + gear) * math.sin(angle)) - (gear + 2)

    return brentq(overrun, 1, 1e4) if overrun(1e4) < 0 else math.inf


@given(
    st.sampled_from([(1, 40), (2, 34), (3, 19)]),
    st.floats(1.05, 1.9),
    st.sampled_from(["error", "size"]),
    st.booleans(),
    st.booleans(),
)
def test_gear_train_agrees_with_brute_force(bounds, stage_ratio, order, hunting, coaxial):
    (stages, most), coaxial = bounds, coaxial and bounds[0] == 2
    ratio = round(stage_ratio ** min(stages, 1.5), 3)
    meshes = [
        (pinion, gear)
        for pinion in range(13, 17)
        for gear in range(pinion, min(most, int(min(most_teeth_without_interference(pinion), 999))) + 1)
        if not hunting or math.gcd(pinion, gear) == 1
    ]
    scores = {}
    for train in product(meshes, repeat=stages):
        error = abs(float(math.prod(Fraction(gear, pinion) for pinion, gear in train)) / ratio - 1)
        if error <= 0.02 and not (coaxial and sum(train[0]) != sum(train[1])):
            score = (round(error, 9), sum(map(sum, train)))
            scores[tuple(tuple(sorted(side)) for side in zip(*train, strict=True))] = score
    expected = sorted(scores.values(), key=lambda score: score if order == "error" else score[::-1])[:10]
    options = {"stages": stages, "tolerance": 0.02, "min_teeth": 13, "max_pinion": 16, "max_teeth": most}
    try:
        rows = sw.gear_train(ratio, **options, order=order, hunting=hunting, coaxial=coaxial)[1:]
    except sw.InputError:
        rows = []
    assert [(round(abs(row[7]), 9), row[8]) for row in rows] == expected
    assert all((row[2 * stage], row[2 * stage + 1]) in meshes for row in rows for stage in range(stages))


def test_oil_is_read_at_the_next_warmer_row_and_refused_off_the_table():
    assert list(sw.oil_grade([9, 2.55, 1.5, 9], [65, 65, 65, 71])) == [220, 460, 680, 320]
    for velocity, temperature in ((0.5, 65), (40, 65), (5, 120), (25, 20)):
        with pytest.raises(sw.InputError):
            sw.oil_grade(velocity, temperature)
