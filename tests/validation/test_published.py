"""Worked examples. "Shigley" is Shigley's Mechanical Engineering Design, with its edition."""

import math

import pytest

import shaftwright as sw
from validation.published import check

EXAMPLE_7_1 = {"kf": 1.58, "kfs": 1.37, "se": 29.3, "sut": 105, "sy": 82, "units": "US"}


@pytest.mark.parametrize(("criterion", "n"), [("goodman", 1.63), ("gerber", 1.87), ("asme", 1.88), ("soderberg", 1.56)])
def test_shigley_10_example_7_1(criterion, n):
    published = {"amplitude": 15.235, "mean": 9.988, "peak": 18.22, "fatigue_sf": n, "yield_sf": 4.50}
    check(sw.shaft_sf, 1.1, 1260, 1100, criterion=criterion, **EXAMPLE_7_1, rel=0.005, published=published)


def test_shigley_10_example_7_1_quick_yield_check():
    check(sw.shaft_sf, 1.1, 1260, 1100, yield_check="sum", **EXAMPLE_7_1, rel=0.005, published={"yield_sf": 3.25})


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


def test_shigley_8_problem_7_2():
    steel = {"sut": 1226, "edition": 10, "reliability": 0.5}
    check(sw.endurance_limit, diameter=22, **steel, rel=0.005, published={"ka": 0.685, "kb": 0.893, "se": 375})
    options = {"sy": 1130, "kb": 0.893, "kt": 1.9, "kts": 1.5, "q": 0.9, "qs": 0.97, "criterion": "asme", **steel}
    check(sw.shaft_dia, 70, 45, 2.5, **options, rel=0.005, published={"kf": 1.81, "kfs": 1.49, "diameter": 20.6})


def test_shigley_10_example_7_2():
    diameter = sw.shaft_dia(3651, 3240, 1.5, kf=1.7, kfs=1.5, se=27, sut=68, sy=57, units="US")
    assert diameter == pytest.approx(1.65, rel=0.003)


def test_shigley_11_example_7_2():
    options = {"sut": 68, "sy": 57, "kt": 1.6, "kts": 1.35, "q": 0.82, "qs": 0.85, "reliability": 0.5, "units": "US"}
    published = {"ka": 0.801, "kb": 0.835, "se": 22.7, "kf": 1.49, "kfs": 1.30, "amplitude": 12.91, "mean": 8.659}
    published |= {"fatigue_sf": 1.44, "yield_sf": 2.64}
    check(sw.shaft_sf, 1.625, 3651, 3240, yield_check="sum", **options, rel=0.005, published=published)


@pytest.mark.parametrize(("criterion", "n"), [("goodman", 1.18), ("gerber", 1.47), ("asme", 1.47)])
def test_shigley_8_problem_6_14(criterion, n):
    assert sw.fatigue_sf(145.5, 178.4, 276, 551, sy=413, criterion=criterion, result="fatigue_sf") == pytest.approx(
        n, rel=0.005
    )
    modulus = math.pi * 20**3 / 32 / 1000  # the loads that give the problem's stresses in a 20 mm bar
    options = {"alternating_torque": 69 * 2 * modulus, "feature": "none", "se": 276, "sut": 551, "sy": 413}
    published = {"amplitude": 145.5, "mean": 178.4, "peak": 309.2, "yield_sf": 1.34, "fatigue_sf": n}
    check(sw.shaft_sf, 20, 83 * modulus, 206 * modulus, criterion=criterion, **options, rel=0.005, published=published)


def test_shigley_9_example_6_8():
    options = {"loading": "axial", "edition": 10, "units": "US"}
    check(sw.endurance_limit, 49, **options, rel=0.003, published={"ka": 0.963, "kc": 0.85, "ke": 0.814, "se": 16.3})


def test_shigley_9_example_6_9():
    options = {"diameter": 32, "edition": 10, "reliability": 0.5}
    check(sw.endurance_limit, 690, **options, rel=0.003, published={"ka": 0.798, "kb": 0.858, "se": 236})
    check(sw.notch_kf, 1.65, 3, 690, rel=0.003, published={"sqrt_a": 0.313, "kf": 1.55})


def test_shigley_10_example_11_3():
    options = {"reliability": 0.99, "application_factor": 1.2, "form": "linear", "units": "US"}
    check(sw.bearing_c10, 413, 300, 30000, **options, rel=0.002, published={"life_multiple": 540, "c10": 6696})


def test_shigley_10_example_11_4():
    check(sw.bearing_load, 500, 400, c0=4450, units="US", rel=0.002, published={"e": 0.285, "y": 1.527, "load": 890.8})
    assert sw.bearing_c10(890.8, 720, 16150, method="iso281", units="US") == pytest.approx(7900, rel=0.001)


def test_shigley_10_examples_11_8_and_11_10():
    maker = {"type": "roller", "rating_basis": 90e6, "x0": 0, "theta": 4.48, "b": 1.5, "form": "linear"}
    first = {"induced_a": 680, "induced_b": 832, "load_a": 4651, "load_b": 2654}
    check(sw.bearing_pair, 2170, 2654, 1690, rel=0.005, published=first)
    check(
        sw.bearing_pair, 2170, 2654, 1690, k_a=1.67, k_b=1.67, rel=0.005, published={"induced_b": 747, "load_a": 4938}
    )
    ratings = sw.bearing_c10([4651, 2654, 4938], 800, 5000, reliability=0.995, **maker)
    assert ratings == pytest.approx([11486, 6554, 12195], rel=0.005)
    failures = 1 - sw.bearing_reliability([4938, 2654], 800, 5000, 12100, **maker)
    assert failures == pytest.approx([0.005209, 0.000234], rel=0.005)


def test_nsk_catalogue_e1102e_section_5_7_example_5():
    radial = sw.shaft_reactions([0, 83.8], {"x": 59.9, "fy": -5500}, result="radial")
    assert radial == pytest.approx([1569, 3931], rel=0.001)
    options = {"y_a": 0.73, "y_b": 1.6, "induced_factor": 0.6}
    check(sw.bearing_pair, *radial, 2000, **options, rel=0.001, published={"axial_a": 3474, "load_a": 3164})
    ratings = sw.bearing_c10([3164, 3931], 600, [109750, 80400], type="roller", method="iso281")
    assert ratings == pytest.approx([38000, 43000], rel=0.002)


def test_jtekt_catalogue_bs004_chapter_5_example_8():
    (kt1, kr1), (kt2, kr2) = sw.gear_forces(sw.drive_torque(150, 1000), [360, 180], result=["tangential", "radial"])
    assert [kt1, kt2, kr1, kr2] == pytest.approx([7958, 15917, 2896, 5793], rel=0.003)
    radial = (
        1.5 * 1.2 * sw.shaft_reactions([0, 360], {"x": [95, 245], "fy": [kr1, -kr2], "fz": [kt1, kt2]}, result="radial")
    )
    assert radial == pytest.approx([19703, 23971], rel=0.003)
    check(sw.bearing_pair, *radial, 0, y_a=1.74, y_b=1.74, rel=0.003, published={"load_a": 19867, "load_b": 23971})
    ratings = sw.bearing_c10([19867, 23971], 1000, [27300, 27400], type="roller", method="iso281")
    assert ratings == pytest.approx([183000, 221000], rel=0.001)


def test_jtekt_catalogue_bs004_chapter_5_examples_2_and_3():
    check(sw.bearing_load, 3500, 1000, c0=24000, f0=13.2, rel=0.002, published={"y": 1.82, "load": 3780})
    bearing = {"c": 50900, "c0": 24000, "cu": 1850, "f0": 13.2, "mean_diameter": 65}
    use = {"viscosity": 20, "contamination": 0.5, "reliability": 0.96}
    published = {"a1": 0.55, "basic_hours": 50900, "rated_viscosity": 21.7, "kappa": 0.92, "a_iso": 7.7}
    check(sw.bearing_life, 3500, 1000, 800, **bearing, **use, rel=0.015, published=published | {"hours": 216_000})


def test_skf_general_catalogue_example_1():
    check(sw.bearing_check, 10000, 0, 3000, 1, "6309", rel=0.003, published={"c": 55300, "basic_hours": 940})
    readings = {"viscosity": 20, "rated_viscosity": 8.15, "contamination": 0.8, "a_iso": 8}
    published = {"basic_revolutions": 169e6, "kappa": 2.45, "fatigue_ratio": 0.107, "revolutions": 1352e6}
    check(sw.bearing_life, 10000, 0, 3000, bearing="6309", **readings, rel=0.003, published=published | {"hours": 7512})


def test_ntn_catalogue_2203e_section_4_5_example_5():
    loads = sw.bearing_load([10, 12, 20, 25, 30], [2, 4, 6, 7, 10], e=0.17, x=0.67, y=5.81)
    assert loads == pytest.approx([18.3, 31.3, 48.3, 57.4, 78.2], rel=0.002)
    duty = {"radial": [10, 12, 20, 25, 30], "axial": [2, 4, 6, 7, 10], "speed": [1200, 1000, 800, 600, 400]}
    bearing = {"type": "spherical roller", "c": 400, "e": 0.17, "x": 0.67, "y": 5.81}
    duty["share"] = [5, 10, 60, 15, 10]
    check(sw.bearing_life, 0, 0, 1, **bearing, duty=duty, rel=0.002, published={"load": 50.0})


def test_shigley_10_example_7_6():
    published = {"width": 0.375, "force": 5850, "shear_length": 0.75, "crushing_length": 0.87}
    check(sw.key_length, 4200, "1 7/16 in", 1.5, sy=54, units="US", rel=0.0075, published=published)


def test_rectangular_key_against_the_closed_form():
    force = 2 * (math.pi * 42 * 50**3 / 16) / 50
    published = {"shear_length": force / (16 * 42), "crushing_length": force / (5 * 70)}
    options = {"sy": 70, "shear_ratio": 0.6, "width": 16, "height": 10}
    check(sw.key_length, force * 0.025, 50, 1, **options, rel=1e-12, published=published)


def test_shigley_9_example_7_7():
    published = {"hole_min": 34.000, "hole_max": 34.160, "shaft_min": 33.720, "shaft_max": 33.880}
    check(sw.fit_limits, 34, "loose running", rel=1e-9, published=published)


def test_shigley_8_problem_7_24_limits():
    """The book's inch tables are rounded to 0.0001 in."""
    limits = sw.fit_limits(1.5, "H7/s6", units="US", result=["max_clearance", "min_clearance"])
    assert limits == pytest.approx([-0.0007, -0.0023], abs=0.00005)
