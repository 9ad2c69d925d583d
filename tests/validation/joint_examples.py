"""Worked examples of keys, fits and power screws."""

import shaftwright as sw
from validation.figures import example, figures


@example("Shigley, 10th edition, Example 7-6")
def square_key():
    published = {"width": 0.375, "force": 5850, "shear_length": 0.75, "crushing_length": 0.87}
    yield from figures(sw.key_length, 4200, "1 7/16 in", 1.5, sy=54, units="US", rel=0.0075, published=published)


@example("Shigley, 9th edition, Example 7-7")
def loose_running_fit():
    published = {"hole_min": 34.000, "hole_max": 34.160, "shaft_min": 33.720, "shaft_max": 33.880}
    yield from figures(sw.fit_limits, 34, "loose running", rel=1e-9, published=published)


@example("Shigley, 8th edition, solution of Problem 7-24, whose limits are rounded to 0.0001 in")
def press_fit():
    limits = {"max_clearance": -0.0007, "min_clearance": -0.0023}
    yield from figures(sw.fit_limits, 1.5, "H7/s6", units="US", within=0.00005, published=limits)
    steel = {"modulus": 30_000, "sy": 57, "units": "US"}
    yield from figures(
        sw.press_fit, 1.5, 2.5, 0.0007, **steel, case="loosest", rel=0.001, published={"pressure": 4.480}
    )
    published = {"pressure": 14.72, "shaft_sf": 3.9}
    yield from figures(sw.press_fit, 1.5, 2.5, 0.0023, **steel, case="tightest", rel=0.01, published=published)


@example("Shigley, 11th edition, Example 8-1")
def square_thread():
    screw = {"starts": 2, "collar_diameter": 40, "collar_friction": 0.08, "sy": 1000}
    published = {"thread_raising": 15.94, "thread_lowering": -0.466, "collar_torque": 10.24, "raising": 26.18}
    published |= {"lowering": 9.77, "efficiency": 0.311, "shear_stress": 6.07, "axial_stress": -10.39}
    published |= {"bearing_stress": -12.9, "bending_stress": 41.5, "von_mises": 49.2}
    yield from figures(sw.screw_sf, 6400, 32, 4, 0.08, **screw, rel=0.002, published=published)


@example("Mott, 4th edition, Example Problem 17-1")
def acme_thread():
    published = {"lead_angle": 3.39, "raising": 1809, "lowering": 796, "efficiency": 0.275}
    screw = {"thread": "acme", "mean_diameter": 1.3429, "units": "US"}
    yield from figures(sw.screw_torque, 12500, 1.5, 0.25, 0.15, **screw, rel=0.005, published=published)
