"""Worked examples of rolling bearings."""

import numpy as np

import shaftwright as sw
from validation.figures import Figure, example, figures

ROLLER = {"type": "roller", "method": "iso281"}


@example("Shigley, 10th edition, Example 11-3")
def rating_for_a_reliability():
    options = {"reliability": 0.99, "application_factor": 1.2, "form": "linear", "units": "US"}
    published = {"life_multiple": 540, "c10": 6696}
    yield from figures(sw.bearing_c10, 413, 300, 30000, **options, rel=0.002, published=published)


@example("Shigley, 10th edition, Example 11-4")
def combined_load():
    published = {"e": 0.285, "y": 1.527, "load": 890.8}
    yield from figures(sw.bearing_load, 500, 400, c0=4450, units="US", rel=0.002, published=published)
    yield from figures(
        sw.bearing_c10, 890.8, 720, 16150, method="iso281", units="US", rel=0.001, published={"c10": 7900}
    )


@example("Shigley, 10th edition, Examples 11-8 and 11-10")
def tapered_pair():
    loads = (2170, 2654, 1690)
    first = {"induced_a": 680, "induced_b": 832, "load_a": 4651, "load_b": 2654}
    yield from figures(sw.bearing_pair, *loads, rel=0.005, published=first)
    second = {"induced_b": 747, "load_a": 4938}
    yield from figures(sw.bearing_pair, *loads, k_a=1.67, k_b=1.67, case="K = 1.67", rel=0.005, published=second)
    maker = {"type": "roller", "rating_basis": 90e6, "x0": 0, "theta": 4.48, "b": 1.5, "form": "linear"}
    ratings = {"c10": [11486, 6554, 12195]}
    yield from figures(
        sw.bearing_c10, [4651, 2654, 4938], 800, 5000, reliability=0.995, **maker, rel=0.005, published=ratings
    )
    for load, failing in ((4938, 0.005209), (2654, 0.000234)):
        ours = 1 - sw.bearing_reliability(load, 800, 5000, 12100, **maker)
        yield Figure(f"1 − BEARING_RELIABILITY, {load} N", failing, ours, 0.005 * failing)


@example("NSK, Rolling Bearings, E1102e, section 5.7, Example 5")
def unequal_pair():
    shaft = ([0, 83.8], {"x": 59.9, "fy": -5500})
    yield from figures(sw.shaft_reactions, *shaft, rel=0.001, published={"radial": [1569, 3931]})
    radial = sw.shaft_reactions(*shaft, result="radial")
    options = {"y_a": 0.73, "y_b": 1.6, "induced_factor": 0.6}
    yield from figures(
        sw.bearing_pair, *radial, 2000, **options, rel=0.001, published={"axial_a": 3474, "load_a": 3164}
    )
    ratings = {"c10": [38000, 43000]}
    yield from figures(sw.bearing_c10, [3164, 3931], 600, [109750, 80400], **ROLLER, rel=0.002, published=ratings)


@example("JTEKT, ball and roller bearing catalogue BS004RU, chapter 5, Example 8")
def gear_shaft():
    gears = (sw.drive_torque(150, 1000), [360, 180])
    yield from figures(
        sw.gear_forces, *gears, rel=0.003, published={"tangential": [7958, 15917], "radial": [2896, 5793]}
    )
    (kt1, kr1), (kt2, kr2) = 1.5 * 1.2 * np.array(sw.gear_forces(*gears, result=["tangential", "radial"]))
    shaft = ([0, 360], {"x": [95, 245], "fy": [kr1, -kr2], "fz": [kt1, kt2]})
    yield from figures(sw.shaft_reactions, *shaft, rel=0.003, published={"radial": [19703, 23971]})
    radial, loads = sw.shaft_reactions(*shaft, result="radial"), {"load_a": 19867, "load_b": 23971}
    yield from figures(sw.bearing_pair, *radial, 0, y_a=1.74, y_b=1.74, rel=0.003, published=loads)
    ratings = {"c10": [183000, 221000]}
    yield from figures(sw.bearing_c10, [19867, 23971], 1000, [27300, 27400], **ROLLER, rel=0.001, published=ratings)


@example("JTEKT, ball and roller bearing catalogue BS004RU, chapter 5, Examples 2 and 3")
def modified_life():
    yield from figures(sw.bearing_load, 3500, 1000, c0=24000, f0=13.2, rel=0.002, published={"y": 1.82, "load": 3780})
    bearing = {"c": 50900, "c0": 24000, "cu": 1850, "f0": 13.2, "mean_diameter": 65}
    use = {"viscosity": 20, "contamination": 0.5, "reliability": 0.96}
    published = {"a1": 0.55, "basic_hours": 50900, "rated_viscosity": 21.7, "kappa": 0.92, "a_iso": 7.7}
    published |= {"hours": 216_000}
    yield from figures(sw.bearing_life, 3500, 1000, 800, **bearing, **use, rel=0.015, published=published)


@example("SKF, General Catalogue, selection of bearing size, Example 1")
def life_from_chart_readings():
    duty = (10000, 0, 3000)
    yield from figures(sw.bearing_check, *duty, 1, "6309", rel=0.003, published={"c": 55300, "basic_hours": 940})
    readings = {"viscosity": 20, "rated_viscosity": 8.15, "contamination": 0.8, "a_iso": 8}
    published = {"basic_revolutions": 169e6, "kappa": 2.45, "fatigue_ratio": 0.107, "revolutions": 1352e6}
    published |= {"hours": 7512}
    yield from figures(sw.bearing_life, *duty, bearing="6309", **readings, rel=0.003, published=published)


@example("NTN, Ball and Roller Bearings, 2203/E, section 4.5, Example 5")
def duty_cycle():
    radial, axial, factors = [10, 12, 20, 25, 30], [2, 4, 6, 7, 10], {"e": 0.17, "x": 0.67, "y": 5.81}
    loads = {"load": [18300, 31300, 48300, 57400, 78200]}
    radial, axial = ([1000 * load for load in kilonewtons] for kilonewtons in (radial, axial))
    yield from figures(sw.bearing_load, radial, axial, **factors, rel=0.002, published=loads)
    duty = {"radial": radial, "axial": axial, "speed": [1200, 1000, 800, 600, 400], "share": [5, 10, 60, 15, 10]}
    bearing = {"type": "spherical roller", "c": 400_000, **factors}
    yield from figures(sw.bearing_life, 0, 0, 1, **bearing, duty=duty, rel=0.002, published={"load": 50_000})
