"""Worked examples of finite life, deflection, critical speed, notches and press fits."""

import pytest

import shaftwright as sw
from validation.published import check

US = {"units": "US"}


def test_shigley_9_example_6_2():
    check(sw.fatigue_life, 55, 45, 90, f=0.86, **US, rel=0.002, published={"a": 133.1, "b": -0.0785, "cycles": 77_500})
    assert sw.fatigue_life(64.6, 45, 90, f=0.86, **US) == pytest.approx(10_000, rel=0.002)
    assert sw.fatigue_life(55, 45, 90, **US, result="f") == pytest.approx(0.86, abs=0.005)


def test_shigley_9_example_6_8_line():
    assert sw.fatigue_life(30, 16.3, 49, f=0.9, **US, result="a") == pytest.approx(119.3, rel=0.003)


def test_shigley_8_problem_6_29():
    for amplitude, mean, stress, cycles in ((140, 280, 266.5, 131_200), (275, 75, 315.0, 40_200)):
        published = {"a": 1409.8, "b": -0.141355, "reversed_stress": stress, "cycles": cycles}
        check(sw.fatigue_life, amplitude, 200, 590, mean=mean, f=0.9, rel=0.002, published=published)
    spectrum = {"amplitude": [140, 275], "mean": [280, 75], "cycles": [50_000, 24_880]}
    assert sw.miner_damage(spectrum, 200, 590, f=0.9) == pytest.approx(1, rel=0.002)


def test_shigley_8_problem_7_8():
    bar, load = {"length": 11, "diameter": 1.875}, {"x": 9, "fy": -1449}
    slopes = sw.shaft_table(bar, [0, 11], load, stations=[0, 11, 9], modulus=30_000, **US, result="slope")
    assert slopes == pytest.approx([0.0002823, 0.0004342, 0.000304], rel=0.002)


@pytest.mark.parametrize(
    ("method", "gears", "density", "omega"),
    [
        ("rayleigh", 2, 0, 124.8),
        ("eigenvalue", 1, 0, 231.4),
        ("dunkerley", 2, 0, 120.3),
        ("eigenvalue", 0, 0.282, 520.4),
        ("dunkerley", 2, 0.282, 117.3),
    ],
)
def test_shigley_10_example_7_5(method, gears, density, omega):
    masses = [{"x": 7, "mass": 35}, {"x": 20, "mass": 55}][:gears] or None
    options = {"masses": masses, "method": method, "density": density, "modulus": 30_000, "unit": "rad/s"}
    speed = sw.shaft_critical_speed({"length": 31, "diameter": 1}, [0, 31], **options, **US)
    assert speed == pytest.approx(omega, rel=0.002)


@pytest.mark.parametrize(
    ("diameter", "large", "radius", "loading", "reading"),
    [
        (1.1, 1.65, 0.11, "bending", 1.68),  # Shigley 10, Example 7-1
        (1.1, 1.65, 0.11, "torsion", 1.42),
        (32, 38, 3, "bending", 1.65),  # Shigley 9, Example 6-9
        (40, 60, 0.8, "bending", 2.7),  # Shigley, Table 7-1
        (40, 60, 0.8, "torsion", 2.2),
    ],
)
def test_shoulder_fits_against_shigleys_chart_readings(diameter, large, radius, loading, reading):
    """The charts are of photoelastic tests, which the later fits exceed by up to a tenth."""
    kt = sw.notch_kt("shoulder", diameter, large_diameter=large, radius=radius, loading=loading)
    assert kt == pytest.approx(reading, rel=0.1)


def test_shigley_8_problem_7_24_pressures():
    options = {"modulus": 30_000, "sy": 57, **US}
    check(sw.press_fit, 1.5, 2.5, 0.0007, **options, rel=0.001, published={"pressure": 4.480})
    check(sw.press_fit, 1.5, 2.5, 0.0023, **options, rel=0.01, published={"pressure": 14.72, "shaft_sf": 3.9})
