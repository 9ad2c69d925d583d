import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftwright as sw
from shaftwright.catalog.bearings import bearings
from shaftwright.errors import NoFitError


def test_rating_for_ninety_million_revolutions_converts_by_3_857():
    iso, timken = sw.bearing_c10(1000, 500, 5000, type="roller", rating_basis=[1e6, 90e6])
    assert iso / timken == pytest.approx(3.857, abs=0.0005)


def test_makers_keep_their_own_names():
    assert sw.bearing_data("W 61903", result="c") != sw.bearing_data("61903", result="c")


def test_data_match_the_skf_catalog():
    assert sw.bearing_data(6205, result=["bore", "outer_diameter", "width", "c", "c0"]) == [25, 52, 15, 14800, 7800]


def test_cylindrical_roller_bearing_takes_no_thrust():
    with pytest.raises(NoFitError, match="takes no axial load"):
        sw.bearing_load(1000, 10, bearing="NU 206")


def test_thrust_beyond_the_table_is_refused():
    with pytest.raises(sw.InputError, match="at most 560 N"):
        sw.bearing_load(100, 600, c0=1000)


def test_slow_bearing_is_chosen_on_static_safety():
    assert sw.bearing_select(9000, 0, 0.01, 1, bore=25, result="c0") >= 9000


def test_speed_limit_can_leave_nothing_to_choose():
    with pytest.raises(NoFitError, match="fails on speed"):
        sw.bearing_select(10, 0, 60000, 10, bore=50)


def test_reversed_thrust_mirrors_the_pair():
    assert sw.bearing_pair(2000, 3000, 900, result=["load_a", "load_b"]) == sw.bearing_pair(
        3000, 2000, -900, result=["load_b", "load_a"]
    )


@given(st.floats(100, 1e4), st.floats(0.901, 0.999), st.sampled_from([{}, {"form": "linear"}, {"method": "iso281"}]))
def test_reliability_at_the_rating_needed_is_the_one_asked_for(load, reliability, model):
    rating = sw.bearing_c10(load, 300, 8000, reliability=reliability, **model)
    assert sw.bearing_reliability(load, 300, 8000, rating, **model) == pytest.approx(reliability, abs=1e-9)


@given(st.floats(200, 8000), st.floats(0, 3000), st.sampled_from([20, 35, 50]), st.floats(100, 9000))
def test_selection_is_the_smallest_bearing_that_passes_with_its_own_factors(radial, axial, bore, speed):
    def passes(row):
        try:
            load = sw.bearing_load(radial, axial, c0=row.c0, f0=row.f0)
        except sw.InputError:
            return False
        static = max(radial, 0.6 * radial + 0.5 * axial)
        light = row.series in ("618", "619", "160", "161", "60")
        return (
            (row.c / load) ** 3 * 1e6 >= 60 * speed * 2000
            and row.c0 >= max(static, axial * (4 if light else 2))
            and speed <= sw.bearing_data(row.designation, result="limiting_speed")
        )

    rows = [row for row in bearings().values() if (row.maker, row.type, row.bore) == ("SKF", "deep groove", bore)]
    passing = sorted((row.outer_diameter, row.width, row.designation) for row in rows if passes(row))
    try:
        chosen = sw.bearing_select(radial, axial, speed, 2000, bore=bore, method="iso281")
    except NoFitError:
        chosen = None
    assert chosen == (passing[0][2] if passing else None)


def test_oil_has_its_grade_at_40_degrees_and_thins_with_heat():
    viscosity = sw.bearing_life(
        3000, 0, 900, bearing="6307", oil="VG 68", temperature=[40, 70, 100], result="viscosity"
    )
    assert viscosity == pytest.approx([68, 20, 8.5], rel=0.02)  # ISO 3448, for a viscosity index of 95


def test_duty_cycle_adds_damage_by_miners_rule():
    use = {"bearing": "6307", "viscosity": 25, "contamination": 0.4}
    heavy, light = sw.bearing_life([6000, 1500], [1000, 0], [300, 1500], **use)
    duty = {"share": [1, 3], "radial": [6000, 1500], "axial": [1000, 0], "speed": [300, 1500]}
    assert sw.bearing_life(0, 0, 1, **use, duty=duty) == pytest.approx(1 / (0.25 / heavy + 0.75 / light))


def test_film_below_the_standards_range_is_refused():
    with pytest.raises(sw.InputError, match=r"below the 0\.1 at which ISO 281 ends"):
        sw.bearing_life(3000, 0, 10, bearing="6307", viscosity=5)


@pytest.mark.parametrize(("radial", "axial", "warning"), [(20, 0, "may skid"), (3000, 9800, "above its limit")])
def test_load_beyond_the_makers_limits_is_flagged(radial, axial, warning):
    assert warning in sw.bearing_life(radial, axial, 3000, bearing="6307", viscosity=60, result="why")
