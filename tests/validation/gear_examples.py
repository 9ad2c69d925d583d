"""Worked examples and tables for gears."""

import math

import shaftwright as sw
from validation.figures import example, figures

PAIR_14_4 = (4, 1800, 17, 52, 1.5)
DUTY_14_4 = {"diametral_pitch": 10, "quality": 6, "pinion_hardness": 240, "gear_hardness": 200, "cycles": 1e8}
DUTY_14_4 |= {"reliability": 0.9, "i_method": "pitch point", "units": "US"}


@example("Shigley, 10th edition, Example 14-4, with its readings of J")
def spur_pair():
    bending = {"tangential": 164.8, "kv": 1.377, "pinion_ks": 1.043, "gear_ks": 1.052, "km": 1.22, "pinion_yn": 0.977}
    bending |= {"gear_yn": 0.996, "pinion_stress": 6.417, "gear_stress": 4.854, "pinion_sf": 5.62, "gear_sf": 6.82}
    yield from figures(sw.agma_sf, *PAIR_14_4, pinion_j=0.30, gear_j=0.40, **DUTY_14_4, rel=0.003, published=bending)
    pitting = {"i": 0.121, "ch": 1.005, "pinion_zn": 0.948, "gear_zn": 0.973, "contact_stress": 70.36}
    pitting |= {"gear_stress": 70.66, "pinion_sh": 1.69, "gear_sh": 1.52}
    yield from figures(sw.agma_sh, *PAIR_14_4, **DUTY_14_4, rel=0.003, published=pitting)


@example("Shigley, 10th edition, Example 14-5, with its readings of J")
def helical_pair():
    duty = {"helix_angle": 30, **DUTY_14_4}
    sizes = {"transverse_diametral_pitch": 8.660, "pinion_diameter": 1.963, "transverse_pressure_angle": 22.80}
    yield from figures(
        sw.gear_geometry, 17, 52, diametral_pitch=10, helix_angle=30, units="US", rel=0.001, published=sizes
    )
    bending = {"velocity": 925, "tangential": 142.7, "kv": 1.404, "pinion_stress": 3.445, "gear_stress": 2.779}
    bending |= {"pinion_sf": 10.5, "gear_sf": 11.9}
    yield from figures(sw.agma_sf, *PAIR_14_4, pinion_j=0.423, gear_j=0.529, **duty, rel=0.0075, published=bending)
    pitting = {"i": 0.195, "contact_stress": 48.23, "pinion_sh": 2.46, "gear_sh": 2.22}
    yield from figures(sw.agma_sh, *PAIR_14_4, **duty, rel=0.0075, published=pitting)


@example("Shigley, Example 14-8, the trial with a face of 3 in")
def carburized_pair():
    duty = {"diametral_pitch": 4, "quality": 6, "cycles": 1e9, "treatment": "carburized", "units": "US"}
    bending = {"velocity": 1319, "tangential": 2502, "kv": 1.48, "pinion_ks": 1.137, "cpf": 0.0667, "cma": 0.175}
    bending |= {"km": 1.242, "pinion_yn": 0.938, "gear_yn": 0.961, "pinion_stress": 21.788}
    yield from figures(sw.agma_sf, 100, 1120, 18, 72, 3, pinion_j=0.32, **duty, rel=0.01, published=bending)
    pitting = {"i": 0.1286, "pinion_zn": 0.900, "gear_zn": 0.929}
    yield from figures(sw.agma_sh, 100, 1120, 18, 72, 3, i_method="pitch point", **duty, rel=0.001, published=pitting)


@example("Mott, 6th edition, Example Problem 9-7")
def contact_stress():
    """His I is read from a chart of AGMA 908's."""
    duty = {"diametral_pitch": 12, "quality": 6, "enclosure": "open", "driven": "heavy shock", "ks": 1, "units": "US"}
    published = {"velocity": 687, "tangential": 144, "ko": 1.75, "kv": 1.35, "contact_stress": 122.9}
    yield from figures(
        sw.agma_sh, 3, 1750, 18, 68, 1, treatment="carburized", i=0.104, **duty, rel=0.002, published=published
    )
    yield from figures(sw.agma_i, 18, 68, within=0.0005, published={"i": 0.104})


@example("Shigley, 8th edition, solution of Problem 14-20")
def metric_pair():
    """The solution leaves out the floor of 0.05 in Cpf, so its Cpf is entered."""
    duty = {"module": 2.5, "enclosure": "open", "cpf": 0.011, "pinion_hardness": 200, "standard": "AGMA 2101"}
    published = {"velocity": 0.2618, "tangential": 458.4, "kv": 1.099, "pinion_ks": 1.003, "cma": 0.259, "km": 1.27}
    yield from figures(sw.agma_sf, 0.12, 100, 20, 36, 18, **duty, rel=0.002, published=published)


@example("Shigley, 8th edition, solution of Problem 14-30")
def cast_iron_pair():
    """The teeth are chosen to give the problem's pitch diameter; all factors are entered."""
    factors = {"i": 0.1176, "ko": 1.25, "kv": 1.534, "ks": 1, "km": 1.24, "pinion_zn": 1, "gear_zn": 1}
    irons = {"pinion_metal": "cast iron", "gear_metal": "cast iron", "pinion_sc": 75, "gear_sc": 75}
    pair = (1, 1649 * 12 / (math.pi * 5.5), 22, 60, 3.25)
    published = {"cp": 1960, "rated_power": 64.7}
    yield from figures(
        sw.agma_sh, *pair, diametral_pitch=4, **factors, **irons, units="US", rel=0.002, published=published
    )


@example("AGMA 908-B89, table of J for spur gears")
def spur_j():
    for pinion, gear, *j in ((21, 21, 0.33, 0.33), (26, 55, 0.37, 0.41), (35, 135, 0.41, 0.45), (135, 135, 0.49, 0.49)):
        published = {"pinion_j": j[0], "gear_j": j[1]}
        yield from figures(sw.agma_j, pinion, gear, case=f"{pinion}:{gear}", within=0.01, published=published)


@example("AGMA 908-B89, table of I for a helix of 15°")
def helical_i():
    for pinion, gear, i in ((17, 17, 0.124), (17, 26, 0.154), (21, 26, 0.143), (26, 26, 0.132)):
        options = {"helix_angle": 15, "case": f"{pinion}:{gear}"}
        yield from figures(sw.agma_i, pinion, gear, **options, within=0.0005, published={"i": i})


@example("Shigley's chart of J for helical gears with a mate of 75 teeth")
def helical_j():
    for teeth, helix, j in ((20, 10, 0.495), (30, 20, 0.552), (60, 30, 0.539)):
        options = {"helix_angle": helix, "case": f"{teeth} teeth, {helix}°"}
        yield from figures(sw.agma_j, teeth, 75, **options, rel=0.03, published={"pinion_j": j})
