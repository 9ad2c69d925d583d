"""Worked examples and tables for gears and screws. "Shigley" is Shigley's Mechanical Engineering Design."""

import math

import pytest

import shaftwright as sw
from validation.published import check

PAIR_14_4 = (4, 1800, 17, 52, 1.5)
DUTY_14_4 = {"diametral_pitch": 10, "quality": 6, "pinion_hardness": 240, "gear_hardness": 200, "cycles": 1e8}
DUTY_14_4 |= {"reliability": 0.9, "i_method": "pitch point", "units": "US"}


def test_shigley_10_example_14_4():
    bending = {"tangential": 164.8, "kv": 1.377, "pinion_ks": 1.043, "gear_ks": 1.052, "km": 1.22, "pinion_yn": 0.977}
    bending |= {"gear_yn": 0.996, "pinion_stress": 6.417, "gear_stress": 4.854, "pinion_sf": 5.62, "gear_sf": 6.82}
    check(sw.agma_sf, *PAIR_14_4, pinion_j=0.30, gear_j=0.40, **DUTY_14_4, rel=0.003, published=bending)
    pitting = {"i": 0.121, "ch": 1.005, "pinion_zn": 0.948, "gear_zn": 0.973, "contact_stress": 70.36}
    pitting |= {"gear_stress": 70.66, "pinion_sh": 1.69, "gear_sh": 1.52}
    check(sw.agma_sh, *PAIR_14_4, **DUTY_14_4, rel=0.003, published=pitting)


def test_shigley_10_example_14_5():
    duty = {"helix_angle": 30, **DUTY_14_4}
    sizes = {"transverse_diametral_pitch": 8.660, "pinion_diameter": 1.963, "transverse_pressure_angle": 22.80}
    check(sw.gear_geometry, 17, 52, diametral_pitch=10, helix_angle=30, units="US", rel=0.001, published=sizes)
    bending = {"velocity": 925, "tangential": 142.7, "kv": 1.404, "pinion_stress": 3.445, "gear_stress": 2.779}
    bending |= {"pinion_sf": 10.5, "gear_sf": 11.9}
    check(sw.agma_sf, *PAIR_14_4, pinion_j=0.423, gear_j=0.529, **duty, rel=0.0075, published=bending)
    pitting = {"i": 0.195, "contact_stress": 48.23, "pinion_sh": 2.46, "gear_sh": 2.22}
    check(sw.agma_sh, *PAIR_14_4, **duty, rel=0.0075, published=pitting)


def test_shigley_example_14_8():
    duty = {"diametral_pitch": 4, "quality": 6, "cycles": 1e9, "treatment": "carburized", "units": "US"}
    bending = {"velocity": 1319, "tangential": 2502, "kv": 1.48, "pinion_ks": 1.137, "cpf": 0.0667, "cma": 0.175}
    bending |= {"km": 1.242, "pinion_yn": 0.938, "gear_yn": 0.961, "pinion_stress": 21.788}
    check(sw.agma_sf, 100, 1120, 18, 72, 3, pinion_j=0.32, **duty, rel=0.01, published=bending)
    pitting = {"i": 0.1286, "pinion_zn": 0.900, "gear_zn": 0.929}
    check(sw.agma_sh, 100, 1120, 18, 72, 3, i_method="pitch point", **duty, rel=0.001, published=pitting)


def test_mott_6_example_problem_9_7():
    """Mott, Machine Elements in Mechanical Design. His I is a chart of AGMA 908's, so here it is computed."""
    duty = {"diametral_pitch": 12, "quality": 6, "enclosure": "open", "driven": "heavy shock", "ks": 1, "units": "US"}
    published = {"velocity": 687, "tangential": 144, "ko": 1.75, "kv": 1.35, "contact_stress": 122.9}
    check(sw.agma_sh, 3, 1750, 18, 68, 1, treatment="carburized", i=0.104, **duty, rel=0.002, published=published)
    assert sw.agma_i(18, 68) == pytest.approx(0.104, abs=0.0005)


def test_shigley_8_problem_14_20():
    """The solution leaves out the floor of 0.05 in Cpf, so its Cpf is entered."""
    duty = {"module": 2.5, "enclosure": "open", "cpf": 0.011, "pinion_hardness": 200, "standard": "AGMA 2101"}
    published = {"velocity": 0.2618, "tangential": 458.4, "kv": 1.099, "pinion_ks": 1.003, "cma": 0.259, "km": 1.27}
    check(sw.agma_sf, 0.12, 100, 20, 36, 18, **duty, rel=0.002, published=published)


def test_shigley_8_problem_14_30():
    """The teeth are chosen to give the problem's pitch diameter; all factors are entered."""
    factors = {"i": 0.1176, "ko": 1.25, "kv": 1.534, "ks": 1, "km": 1.24, "pinion_zn": 1, "gear_zn": 1}
    irons = {"pinion_metal": "cast iron", "gear_metal": "cast iron", "pinion_sc": 75, "gear_sc": 75}
    pair = (1, 1649 * 12 / (math.pi * 5.5), 22, 60, 3.25)
    published = {"cp": 1960, "rated_power": 64.7}
    check(sw.agma_sh, *pair, diametral_pitch=4, **factors, **irons, units="US", rel=0.002, published=published)


@pytest.mark.parametrize(
    ("teeth", "j"),
    [((21, 21), (0.33, 0.33)), ((26, 55), (0.37, 0.41)), ((35, 135), (0.41, 0.45)), ((135, 135), (0.49, 0.49))],
)
def test_agma_908_table_of_j_for_spur_gears(teeth, j):
    assert sw.agma_j(*teeth, result=["pinion_j", "gear_j"]) == pytest.approx(j, abs=0.01)


@pytest.mark.parametrize(("teeth", "i"), [((17, 17), 0.124), ((17, 26), 0.154), ((21, 26), 0.143), ((26, 26), 0.132)])
def test_agma_908_table_of_i_for_a_15_degree_helix(teeth, i):
    assert sw.agma_i(*teeth, helix_angle=15) == pytest.approx(i, abs=0.0005)


@pytest.mark.parametrize(("teeth", "helix", "j"), [(20, 10, 0.495), (30, 20, 0.552), (60, 30, 0.539)])
def test_chart_of_j_for_helical_gears_with_a_75_tooth_mate(teeth, helix, j):
    assert sw.agma_j(teeth, 75, helix_angle=helix) == pytest.approx(j, rel=0.03)


def test_shigley_11_example_8_1():
    screw = {"starts": 2, "collar_diameter": 40, "collar_friction": 0.08, "sy": 1000}
    published = {"thread_raising": 15.94, "thread_lowering": -0.466, "collar_torque": 10.24, "raising": 26.18}
    published |= {"lowering": 9.77, "efficiency": 0.311, "shear_stress": 6.07, "axial_stress": -10.39}
    published |= {"bearing_stress": -12.9, "bending_stress": 41.5, "von_mises": 49.2}
    check(sw.screw_sf, 6400, 32, 4, 0.08, **screw, rel=0.002, published=published)
    assert sw.screw_torque(6400, 32, 4, 0.08, starts=[1, 2], result="self_locking") == [True, False]


def test_mott_4_example_problem_17_1():
    published = {"lead_angle": 3.39, "raising": 1809, "lowering": 796, "efficiency": 0.275}
    screw = {"thread": "acme", "mean_diameter": 1.3429, "units": "US"}
    check(sw.screw_torque, 12500, 1.5, 0.25, 0.15, **screw, rel=0.005, published=published)
