"""Worked examples of fatigue, notches, deflection and critical speed."""

import math

import shaftwright as sw
from validation.figures import example, figures

US = {"units": "US"}


@example("Shigley, 10th edition, Example 7-1")
def shaft_by_four_criteria():
    shaft, options = (1.1, 1260, 1100), {"kf": 1.58, "kfs": 1.37, "se": 29.3, "sut": 105, "sy": 82, "rel": 0.005, **US}
    published = {"amplitude": 15.235, "mean": 9.988, "peak": 18.22, "yield_sf": 4.50}
    yield from figures(sw.shaft_sf, *shaft, **options, published=published)
    for name, n in {"goodman": 1.63, "gerber": 1.87, "asme": 1.88, "soderberg": 1.56}.items():
        yield from figures(sw.shaft_sf, *shaft, criterion=name, **options, case=name, published={"fatigue_sf": n})
    yield from figures(sw.shaft_sf, *shaft, yield_check="sum", **options, case="sum", published={"yield_sf": 3.25})


@example("Shigley, 8th edition, solution of Problem 7-2")
def diameter_by_the_elliptic_criterion():
    steel = {"sut": 1226, "edition": 10, "reliability": 0.5, "rel": 0.005}
    yield from figures(sw.endurance_limit, diameter=22, **steel, published={"ka": 0.685, "kb": 0.893, "se": 375})
    options = {"sy": 1130, "kb": 0.893, "kt": 1.9, "kts": 1.5, "q": 0.9, "qs": 0.97, "criterion": "asme", **steel}
    yield from figures(sw.shaft_dia, 70, 45, 2.5, **options, published={"kf": 1.81, "kfs": 1.49, "diameter": 20.6})


@example("Shigley, 10th edition, Example 7-2")
def first_diameter_at_a_shoulder():
    options = {"kf": 1.7, "kfs": 1.5, "se": 27, "sut": 68, "sy": 57, **US}
    yield from figures(sw.shaft_dia, 3651, 3240, 1.5, **options, rel=0.003, published={"diameter": 1.65})


@example("Shigley, 11th edition, Example 7-2")
def check_of_a_shoulder():
    options = {"sut": 68, "sy": 57, "kt": 1.6, "kts": 1.35, "q": 0.82, "qs": 0.85, "reliability": 0.5, **US}
    published = {"ka": 0.801, "kb": 0.835, "se": 22.7, "kf": 1.49, "kfs": 1.30, "amplitude": 12.91, "mean": 8.659}
    published |= {"fatigue_sf": 1.44, "yield_sf": 2.64}
    yield from figures(sw.shaft_sf, 1.625, 3651, 3240, yield_check="sum", **options, rel=0.005, published=published)


@example("Shigley, 8th edition, solution of Problem 6-14")
def fluctuating_bending_and_torsion():
    modulus = math.pi * 20**3 / 32 / 1000  # the loads that give the problem's stresses in a 20 mm bar
    shaft = (20, 83 * modulus, 206 * modulus)
    options = {"alternating_torque": 69 * 2 * modulus, "feature": "none", "se": 276, "sut": 551, "sy": 413}
    published = {"amplitude": 145.5, "mean": 178.4, "peak": 309.2, "yield_sf": 1.34}
    yield from figures(sw.shaft_sf, *shaft, **options, rel=0.005, published=published)
    for name, n in {"goodman": 1.18, "gerber": 1.47, "asme": 1.47}.items():
        asked = {"criterion": name, "case": name, "rel": 0.005, "published": {"fatigue_sf": n}}
        yield from figures(sw.fatigue_sf, 145.5, 178.4, 276, 551, sy=413, **asked)
        yield from figures(sw.shaft_sf, *shaft, **options, **asked)


@example("Shigley, 9th edition, Example 6-8")
def bar_under_an_axial_load():
    published = {"ka": 0.963, "kc": 0.85, "ke": 0.814, "se": 16.3}
    yield from figures(sw.endurance_limit, 49, loading="axial", edition=10, **US, rel=0.003, published=published)
    yield from figures(sw.fatigue_life, 30, 16.3, 49, f=0.9, **US, rel=0.003, published={"a": 119.3})


@example("Shigley, 9th edition, Example 6-9")
def rotating_shaft_with_a_fillet():
    options = {"diameter": 32, "edition": 10, "reliability": 0.5}
    yield from figures(sw.endurance_limit, 690, **options, rel=0.003, published={"ka": 0.798, "kb": 0.858, "se": 236})
    yield from figures(sw.notch_kf, 1.65, 3, 690, rel=0.003, published={"sqrt_a": 0.313, "kf": 1.55})


@example("Shigley, 9th edition, Example 6-2")
def finite_life():
    line = {"f": 0.86, "rel": 0.002, **US}
    yield from figures(sw.fatigue_life, 55, 45, 90, **line, published={"a": 133.1, "b": -0.0785, "cycles": 77_500})
    yield from figures(sw.fatigue_life, 64.6, 45, 90, **line, case="64.6 kpsi", published={"cycles": 10_000})
    yield from figures(sw.fatigue_life, 55, 45, 90, **US, within=0.005, published={"f": 0.86})


@example("Shigley, 8th edition, solution of Problem 6-29")
def cumulative_damage():
    line = {"f": 0.9, "rel": 0.002}
    yield from figures(sw.fatigue_life, 140, 200, 590, mean=280, **line, published={"a": 1409.8, "b": -0.141355})
    published = {"reversed_stress": [266.5, 315.0], "cycles": [131_200, 40_200]}
    yield from figures(sw.fatigue_life, [140, 275], 200, 590, mean=[280, 75], **line, published=published)
    spectrum = {"amplitude": [140, 275], "mean": [280, 75], "cycles": [50_000, 24_880]}
    yield from figures(sw.miner_damage, spectrum, 200, 590, **line, published={"damage": 1})


@example("Shigley's chart readings for shoulders, which the later curve fits exceed by up to a tenth")
def shoulders():
    for where, diameter, large, radius, loading, reading in (
        ("10th edition, Example 7-1", 1.1, 1.65, 0.11, "bending", 1.68),
        ("10th edition, Example 7-1", 1.1, 1.65, 0.11, "torsion", 1.42),
        ("9th edition, Example 6-9", 32, 38, 3, "bending", 1.65),
        ("Table 7-1", 40, 60, 0.8, "bending", 2.7),
        ("Table 7-1", 40, 60, 0.8, "torsion", 2.2),
    ):
        options = {"large_diameter": large, "radius": radius, "loading": loading, "case": f"{where}, {loading}"}
        yield from figures(sw.notch_kt, "shoulder", diameter, **options, rel=0.1, published={"kt": reading})


@example("Shigley, 8th edition, solution of Problem 7-8")
def slopes():
    shaft = ({"length": 11, "diameter": 1.875}, [0, 11], {"x": 9, "fy": -1449})
    published = {"slope": [0.0002823, 0.0004342, 0.000304]}
    yield from figures(
        sw.shaft_table, *shaft, stations=[0, 11, 9], modulus=30_000, **US, rel=0.002, published=published
    )


@example("Shigley, 10th edition, Example 7-5")
def critical_speeds():
    gears, shaft = [{"x": 7, "mass": 35}, {"x": 20, "mass": 55}], ({"length": 31, "diameter": 1}, [0, 31])
    for case, method, masses, density, omega in (
        ("both gears", "rayleigh", gears, 0, 124.8),
        ("one gear", "eigenvalue", gears[:1], 0, 231.4),
        ("both gears", "dunkerley", gears, 0, 120.3),
        ("bare shaft", "eigenvalue", None, 0.282, 520.4),
        ("gears and shaft", "dunkerley", gears, 0.282, 117.3),
    ):
        options = {"masses": masses, "method": method, "density": density, "modulus": 30_000, "unit": "rad/s", **US}
        yield from figures(
            sw.shaft_critical_speed, *shaft, **options, case=f"{case}, {method}", rel=0.002, published={"speed": omega}
        )
