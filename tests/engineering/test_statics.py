import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftwright as sw

BAR = {"length": 100, "diameter": 20}


def test_reactions_to_a_couple_balance():
    segments, couple = {"length": 5000, "diameter": 100}, {"x": 2500, "mz": 10_000}
    assert sw.shaft_reactions([0, 5000], couple, result="fy") == pytest.approx([2000, -2000])
    for side, moment in (("left", 5000), ("right", -5000)):
        row = sw.shaft_table(segments, [0, 5000], couple, stations=2500, side=side, result=["shear_y", "moment_xy"])
        assert row == [pytest.approx([2000, moment])]


def test_load_on_a_support_is_kept():
    assert sw.shaft_reactions([0, 100], {"x": [0, 40], "fy": [-50, -100]}, result="fy") == pytest.approx([110, 40])


def test_loads_at_one_place_add():
    assert sw.shaft_reactions([0, 100], {"x": [50, 50], "fy": [-100, -300]}, result="fy") == pytest.approx([200, 200])


def test_load_at_an_end_that_is_off_by_round_off_is_applied_once():
    segments = {"length": [0.1, 0.2], "diameter": [1, 1]}
    fy = sw.shaft_reactions([0, 0.1], {"x": 0.3, "fy": -10}, segments=segments, units="US", result="fy")
    assert fy == pytest.approx([-20, 30])


def test_even_load_gives_a_parabola():
    moments = sw.shaft_table(BAR, [0, 100], {"x": 0, "x_end": 100, "fz": -800}, stations=[25, 50], result="moment")
    assert moments == pytest.approx([3 * 800 * 0.1 / 32, 800 * 0.1 / 8])


def test_thrust_at_the_pitch_radius_bends_the_shaft_and_loads_the_locating_bearing():
    supports, gear = {"x": [0, 100], "locating": [0, 1]}, {"x": 25, "y": 50, "fx": 1000}
    assert sw.shaft_reactions(supports, gear, result=["fx", "fy"]) == [[0, -500], [-1000, 500]]
    rows = sw.shaft_table(BAR, supports, gear, stations=[10, 25, 60], result=["axial", "moment"])
    assert rows == [[0, 5], [-1000, 37.5], [-1000, 20]]


def test_step_is_reported_with_its_weaker_side():
    segments = {"length": [40, 60], "diameter": [30, 20]}
    assert list(sw.shaft_table(segments, [0, 100], {"x": 50, "fy": 1}, stations=40, result="diameter")) == [20]


@pytest.mark.parametrize(
    ("supports", "loads", "message"),
    [
        ([0, 100], {"x": 101, "fy": 1}, "loads: x = 101 mm is off the shaft, which runs from 0 to 100 mm"),
        ([0, 120], {"x": 10, "fy": 1}, "supports: x = 120 mm is off the shaft"),
        ([50, 50], {"x": 10, "fy": 1}, "same place"),
        ([50], {"x": 10, "fy": 1}, "only one"),
        ([0, 100], {"x": 10, "torque": 5}, "torques add up to 5 N·m"),
        ([0, 100], {"x": 10, "f": 5}, '"f" is not one of its columns'),
    ],
)
def test_impossible_shaft_is_refused(supports, loads, message):
    with pytest.raises(sw.InputError, match=message):
        sw.shaft_table(BAR, supports, loads)


place, amount = st.integers(0, 100).map(float), st.integers(-5000, 5000).map(float)
load = st.fixed_dictionaries({"x": place} | dict.fromkeys(("fx", "fy", "fz", "my", "mz"), amount))


@given(st.lists(place, min_size=2, max_size=2, unique=True), st.lists(load, min_size=1, max_size=6), place)
def test_shaft_and_each_part_of_it_are_in_equilibrium(supports, loads, cut):
    names = ["x", "fx", "fy", "fz"]
    held = [dict(zip(names, row, strict=True)) for row in sw.shaft_reactions(supports, loads, result=names)]

    def resultant(actions):
        forces = np.array([[item["fx"], item["fy"], item["fz"]] for item in actions]).reshape(-1, 3)
        arms = np.array([[(item["x"] - cut) / 1000, 0, 0] for item in actions]).reshape(-1, 3)
        couples = np.array([[0, item.get("my", 0), item.get("mz", 0)] for item in actions]).reshape(-1, 3)
        return forces.sum(axis=0), (np.cross(arms, forces) + couples).sum(axis=0)

    assert np.concatenate(resultant(loads + held)) == pytest.approx(np.zeros(6), abs=1e-5)
    force, moment = resultant([item for item in loads + held if item["x"] <= cut])
    (row,) = sw.shaft_table(BAR, supports, loads, stations=cut, side="right", result=["axial", "shear_force", "moment"])
    assert row == pytest.approx([-force[0], np.hypot(*force[1:]), np.hypot(*moment[1:])], abs=1e-4)
