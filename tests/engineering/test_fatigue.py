import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftwright as sw

STEEL = {"sut": 700, "sy": 500}


def test_goodman_does_not_pass_a_part_that_yields():
    assert sw.fatigue_sf(50, 480, 200, 700, sy=500, result=["sf", "fatigue_sf"]) == pytest.approx(
        [0.94, 1.07], abs=0.005
    )


@pytest.mark.parametrize(("amplitude", "mean", "n"), [(100, 0, 2.0), (0, 100, 7.0)])
def test_gerber_with_one_stress_zero(amplitude, mean, n):
    assert sw.fatigue_sf(amplitude, mean, 200, 700, criterion="gerber", result="fatigue_sf") == pytest.approx(n)


def test_compressive_mean_counts_only_towards_yield():
    assert sw.fatigue_sf(100, -300, 200, 700, sy=500, result=["fatigue_sf", "yield_sf"]) == pytest.approx([2, 1.25])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sw.endurance_limit(700, diameter=300), "diameter: 300 mm is outside .* 2.79 mm to 254 mm"),
        (lambda: sw.endurance_limit(700, temperature=900), "temperature: 900 °C is outside .* -40 °C to 538 °C"),
        (lambda: sw.endurance_limit(80000, units="US"), "sut: is 80000 kpsi.* at most 450 kpsi.* psi"),
        (lambda: sw.shaft_sf(50, 100, 0, radius_ratio=0.002, **STEEL), "radius: 0.1 mm on 50 mm .*at least 1 mm"),
        (lambda: sw.shaft_sf(20, 1, 1, sut=500, sy=600), "sy: 600 MPa is above sut, 500 MPa"),
        (lambda: sw.shaft_sf(-20, 1, 1, **STEEL), "diameter: is -20 mm, but must be above 0"),
        (lambda: sw.shaft_sf(20, 1, 1, bore=20, **STEEL), "bore: 20 mm must be less"),
        (lambda: sw.shaft_sf(20, 1, 1, material="1054 CD"), "not in the steel catalog. Did you mean"),
        (lambda: sw.shaft_sf(20, 0, 0, **STEEL), "no safety factor"),
        (lambda: sw.shaft_dia(1e6, 0, 2, **STEEL), "outside the size factor's range"),
        (lambda: sw.fatigue_sf(100, 0, 200, 700), "sy: is not given"),
    ],
)
def test_refusal_names_the_input_and_what_is_allowed(call, message):
    with pytest.raises(sw.InputError, match=message):
        call()


def test_section_with_no_notch_given_is_a_sharp_shoulder_and_says_so():
    assert sw.shaft_sf(30, 100, 100, **STEEL, result=["kt", "kts", "radius"]) == [2.7, 2.2, 0.6]
    assert "sharp shoulder is assumed" in sw.shaft_sf(30, 100, 100, **STEEL, result="why")


def test_steel_weakens_with_the_size_of_its_bar():
    """EN 10083-3."""
    assert list(sw.material_data("42CrMo4 QT", diameter=[16, 40, 100], result="sy")) == [900, 750, 650]
    cut_from_a_bar = sw.shaft_sf([12, 38, 50], 100, 100, material="42CrMo4 QT", bar_diameter=40, result="sy")
    assert list(cut_from_a_bar) == [750, 750, 650]
    with pytest.raises(sw.InputError, match="bar_diameter: 300 mm is beyond"):
        sw.shaft_sf(30, 100, 100, material="42CrMo4 QT", bar_diameter=300)


sections = st.fixed_dictionaries(
    {
        "material": st.sampled_from(["1018 CD", "1050 Q&T 205", "4140 Q&T 540", "42CrMo4 QT"]),
        "criterion": st.sampled_from(["goodman", "gerber", "asme", "soderberg"]),
        "feature": st.sampled_from(["none", "sharp shoulder", "keyseat", "ring groove"]),
        "yield_check": st.sampled_from(["von mises", "sum", "tresca"]),
        "bore": st.sampled_from([0, 10]),
        "bar_diameter": st.sampled_from([None, 45]),
        "axial_force": st.floats(0, 5000),
        "alternating_torque": st.floats(0, 200),
    }
)
moments = st.floats(20, 3000)


@given(moments, moments, st.floats(1, 3), sections)
def test_safety_factor_at_the_least_diameter_is_the_one_asked_for(moment, torque, n, section):
    diameter = sw.shaft_dia(moment, torque, n, **section)
    assert sw.shaft_sf(diameter, moment, torque, **section) == pytest.approx(n, rel=1e-9)
    assert min(sw.shaft_sf([diameter * grown for grown in (1.001, 1.02, 1.1)], moment, torque, **section)) > n


@given(st.floats(15, 95), moments, moments, sections)
def test_rougher_surface_never_raises_a_safety_factor(diameter, moment, torque, section):
    finishes = ["polished", "ground", "machined", "hot rolled", "forged"]
    factors = list(sw.shaft_sf(diameter, moment, torque, finish=finishes, **section))
    assert factors == sorted(factors, reverse=True)


def test_life_is_infinite_below_the_endurance_limit_and_refused_below_a_thousand_cycles():
    assert sw.fatigue_life(150, 200, 700) == "infinite"
    assert sw.miner_damage({"amplitude": 150, "cycles": 1e9}, 200, 700) == 0
    with pytest.raises(sw.InputError, match="amplitude"):
        sw.fatigue_life(680, 200, 700)


def test_first_estimate_is_marked_as_one():
    assert sw.notch_kt("ring groove", 30, result=["kt", "basis"]) == [5, "first estimate"]
    assert sw.notch_kt("shoulder", 30, large_diameter=36, radius=1, result="basis") == "curve fit"


def test_small_cross_hole_triples_the_stress():
    assert sw.notch_kt("cross hole", 100, hole_diameter=0.01, loading="axial") == pytest.approx(3, rel=0.001)


@pytest.mark.parametrize("criterion", ["goodman", "gerber", "asme", "soderberg"])
def test_all_four_loads_against_the_closed_forms_of_shigley_7_4(criterion):
    se, sut, sy, n = 210, 700, 560, 2
    a, b = math.hypot(2 * 2.2 * 70e3, 3**0.5 * 1.8 * 45e3), math.hypot(2 * 2.2 * 55e3, 3**0.5 * 1.8 * 35e3)
    bracket = {
        "goodman": a / se + b / sut,
        "soderberg": a / se + b / sy,
        "asme": math.hypot(a / se, b / sy),
        "gerber": a / (2 * se) * (1 + math.hypot(1, 2 * b * se / (a * sut))),
    }[criterion]
    options = {"mean_moment": 55, "alternating_torque": 45, "kf": 2.2, "kfs": 1.8, "se": se, "sut": sut, "sy": sy}
    diameter = sw.shaft_dia(70, 35, n, criterion=criterion, result="fatigue_diameter", **options)
    assert diameter == pytest.approx((16 * n / math.pi * bracket) ** (1 / 3), rel=1e-10)
