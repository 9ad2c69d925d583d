import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftwright as sw
from shaftwright.catalog.threads import threads


@given(st.floats(0.01, 0.3), st.integers(1, 4), st.sampled_from([("square", 0), ("acme", 14.5), ("trapezoidal", 15)]))
def test_torque_is_that_of_a_wedge_with_the_lead_not_the_pitch(friction, starts, form):
    lead_angle = math.atan(starts * 4 / (math.pi * 22))
    friction_angle = math.atan(friction / math.cos(math.radians(form[1])))
    found = sw.screw_torque(
        1000, 24, 4, friction, starts=starts, thread=form[0], result=["raising", "lowering", "self_locking"]
    )
    assert found[:2] == pytest.approx([11 * math.tan(friction_angle + sign * lead_angle) for sign in (1, -1)])
    assert found[2] == (friction_angle > lead_angle)


def test_trapezoidal_roots_match_iso_2904():
    roots = sw.screw_torque(1, [8, 20, 40, 120], [1.5, 4, 7, 14], 0.1, thread="trapezoidal", result="root_diameter")
    assert roots == pytest.approx([6.2, 15.5, 32, 104])


def test_long_screw_buckles_by_euler_and_a_short_one_by_johnson():
    long, short = sw.screw_sf(1000, 24, 4, 0.1, sy=400, length=[2000, 200], ends="pinned", result="critical_load")
    assert long == pytest.approx(math.pi**2 * 207e3 * (math.pi * 20**4 / 64) / 2000**2)
    assert short == pytest.approx(math.pi * 100 * (400 - (400 * 40 / (2 * math.pi)) ** 2 / 207e3))
    assert sw.screw_sf(1000, 24, 4, 0.1, sy=400, length=2000) == pytest.approx(long / 4 / 1000)


def test_aluminium_buckles_with_its_own_modulus():
    soft, hard = sw.screw_sf(10, 24, 4, 0.1, material=["aluminium", "1045 CD"], length=3000, result="critical_load")
    assert soft / hard == pytest.approx(71.7 / 207)


def test_unchecked_buckling_is_said():
    assert "buckling is not checked" in sw.screw_sf(1000, 24, 4, 0.1, sy=400, result="why")


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((1000, 10, 4, 0.9), {"starts": 8}, "friction: 0.9 jams a screw with a lead of 32 mm.* below 0.785"),
        ((1000, 1, 5, 0.1), {"units": "US"}, "pitch: 5 in leaves no core"),
        ((1000, 10, 2, 0.1), {"starts": 1.5}, "starts: is 1.5, but must be a whole number"),
    ],
)
def test_bad_input_is_named(arguments, options, message):
    with pytest.raises(sw.InputError, match=message):
        sw.screw_torque(*arguments, **options)


@given(st.floats(200, 40_000), st.floats(100, 1500), st.sampled_from(["square", "acme", "trapezoidal"]))
def test_selection_passes_and_no_thinner_screw_does(load, length, form):
    options = {"thread": form, "sy": 400, "length": length, "ends": "pinned"}

    def passes(diameter, pitch):
        sf, locks = sw.screw_sf(load, diameter, pitch, 0.12, **options, result=["sf", "self_locking"])
        return sf >= 2 and locks

    diameter, pitch = sw.screw_select(load, 0.12, 2, **options, result=["diameter", "pitch"])
    assert passes(diameter, pitch)
    assert not any(
        passes(row.diameter, row.pitch) for row in threads() if row.form == form and row.diameter < diameter - 1e-6
    )


def test_second_start_unlocks_the_screw_of_shigley_example_8_1():
    assert sw.screw_torque(6400, 32, 4, 0.08, starts=[1, 2], result="self_locking") == [True, False]
