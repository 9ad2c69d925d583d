import math

import pytest

import shaftwright as sw


@pytest.mark.parametrize(
    ("size", "name", "upper", "lower"),
    [
        (300, "H8", 81, 0),
        (80, "j7", 18, -12),
        (30, "K7", 6, -15),
        (150, "F7", 83, 43),
        (30.001, "M6", -4, -20),
        (280, "m6", 52, 20),
        (400, "d6", -210, -246),
        (20, "P8", -22, -55),
        (6, "E12", 140, 20),
        (12, "js6", 5.5, -5.5),
        (60, "k5", 15, 2),
        (300, "M6", -9, -41),
    ],
)
def test_limits_match_iso_286_2(size, name, upper, lower):
    part = "hole" if name[0].isupper() else "shaft"
    assert sw.fit_limits(size, name, unit="um", result=[f"{part}_upper", f"{part}_lower"]) == [upper, lower]


@pytest.mark.parametrize("fit", ["K7/h6", "N7/h6", "P7/h6", "S7/h6", "U7/h6"])
def test_fit_on_the_shaft_basis_equals_its_twin_on_the_hole_basis(fit):
    twin, results = f"H7/{fit[0].lower()}6", ["min_clearance", "max_clearance"]
    sizes = [5, 25, 45, 110, 480]
    assert sw.fit_limits(sizes, fit, result=results) == sw.fit_limits(sizes, twin, result=results)


@pytest.mark.parametrize(("size", "fit"), [(501, "H7/g6"), (20, "H7/q6"), (20, "H7/t6"), (0.5, "a11")])
def test_fit_outside_the_standard_is_refused(size, fit):
    with pytest.raises(sw.InputError):
        sw.fit_limits(size, fit)


def test_key_table_includes_the_upper_end_of_each_row():
    assert sw.key_size([38, 38.1], result=["width", "height", "shaft_depth"]) == [[10, 8, 5], [12, 8, 5]]
    assert sw.key_size([1.375, 1.376], units="US", result="width") == pytest.approx([0.3125, 0.375])


def test_round_ends_add_a_width_and_the_standard_length_is_the_next_up():
    lengths = sw.key_length(738, 34, 1.5, sy=490, ends=["square", "round"], result=["length", "standard_length"])
    crushing = 4 * 1.5 * 738e3 / (34 * 490 * 8)
    assert lengths == [pytest.approx([crushing, 36]), pytest.approx([crushing + 10, 45])]


def test_key_longer_than_its_hub_is_refused():
    with pytest.raises(sw.InputError, match="hub_length: 30 mm is too short"):
        sw.key_length(738, 34, 1.5, sy=490, hub_length=30)


def test_ring_matches_din_471_and_its_groove_scales_with_the_steel():
    assert sw.ring_select(20, result=["groove_diameter", "groove_width", "thickness"]) == [19, 1.3, 1.2]
    soft, hard = sw.ring_select(20, sy=[200, 400], result="groove_capacity")
    assert (soft, hard) == pytest.approx((5000, 10000), rel=0.02)


def test_ring_is_refused_for_an_odd_size_or_too_much_thrust():
    with pytest.raises(sw.InputError, match="nearest sizes are 20 mm and 21 mm"):
        sw.ring_select(20.5, series="DIN 471")
    with pytest.raises(sw.InputError, match="thrust: 50000 N is more than"):
        sw.ring_select(20, thrust=50000)


def test_unverified_ring_says_so():
    assert "unverified" in sw.ring_select(2.5, units="US", result="why")


def test_press_fit_of_unlike_metals_on_a_tube_against_lame():
    hub, shaft = ((80**2 + 40**2) / (80**2 - 40**2) + 0.25) / 100e3, ((40**2 + 20**2) / (40**2 - 20**2) - 0.3) / 207e3
    pressure = 0.03 / (40 * (hub + shaft))
    options = {"bore": 20, "hub_modulus": 100e3, "hub_poisson": 0.25, "length": 50, "friction": 0.12}
    ours = sw.press_fit(40, 80, 0.03, **options, result=["pressure", "torque"])
    assert ours == pytest.approx([pressure, 0.12 * pressure * math.pi * 40 * 50 * 0.02])


@pytest.mark.parametrize(("diameter", "speed", "message"), [(35.5, 100, "nearest sizes"), (35, 9000, "at the lip")])
def test_no_seal_for_an_odd_or_fast_shaft(diameter, speed, message):
    with pytest.raises(sw.InputError, match=message):
        sw.seal_select(diameter, speed=speed)


def test_rectangular_key_against_the_closed_form():
    force = 2 * (math.pi * 42 * 50**3 / 16) / 50
    options = {"sy": 70, "shear_ratio": 0.6, "width": 16, "height": 10}
    lengths = sw.key_length(force * 0.025, 50, 1, **options, result=["shear_length", "crushing_length"])
    assert lengths == pytest.approx([force / (16 * 42), force / (5 * 70)], rel=1e-12)
