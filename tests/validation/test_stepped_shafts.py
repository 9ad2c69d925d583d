"""Whole shafts against a finite-element program: four stored solutions, and generated shafts solved here."""

import math
import random
import tomllib
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from Pynite import FEModel3D

import shaftwright as sw

STORED = tomllib.loads(Path(__file__).with_name("stepped_shafts.toml").read_text(encoding="utf-8"))
MODULUS = 207_000


def within(expected, share):
    """A share of the largest value, so that a zero can be compared too."""
    return pytest.approx(np.asarray(expected), abs=share * np.abs(expected).max() + 1e-12)


def tables(name):
    return [STORED[name][key] for key in ("segments", "supports", "loads")]


@pytest.mark.parametrize("name", STORED)
def test_stored_solution(name):
    case, (segments, supports, loads) = STORED[name], tables(name)
    assert sw.shaft_reactions(supports, loads, segments=segments, result="fy") == within(case["reactions"], 1e-6)
    for side in ("left", "right"):
        columns = {"deflection_y": "deflection_y", "slope_y": "slope_y"}
        for result, column in (columns | {"shear_y": f"shear_{side}", "moment_xy": f"moment_{side}"}).items():
            ours = sw.shaft_table(segments, supports, loads, stations=case["x"], side=side, result=result)
            assert ours == within(case[column], 1e-6)
    assert sw.shaft_critical_speed(segments, supports, unit="Hz") == pytest.approx(case["hertz"], rel=1e-3)


def test_load_very_near_a_step():
    segments, supports, _ = tables("baseline_stepped")
    loads = {"x": [50, 110.001], "fy": [-3000, 7000]}
    assert sw.shaft_reactions(supports, loads, segments=segments, result="fy") == within([-947.33, -3052.67], 2e-6)
    near, on = (sw.shaft_table(segments, supports, loads | {"x": [50, x]}, stations=150) for x in (110.001, 110))
    assert near[1][11] == pytest.approx(on[1][11], rel=1e-4)


def test_stubby_shaft_bends_a_quarter_more_with_shear_and_says_so():
    shaft = tables("baseline_stepped")
    plain, sheared = (sw.shaft_table(*shaft, stations=150, shear=on, result="deflection")[0] for on in (False, True))
    assert sheared / plain == pytest.approx(1.24, abs=0.006)
    assert "stubby" in sw.shaft_table(*shaft, result="why")
    assert "stubby" not in sw.shaft_table(*shaft, shear=True, result="why")


def generated(seed):
    """Stepped, partly hollow, overhung, on two to four supports, and loaded in both planes. Places are 10 mm apart."""
    pick = random.Random(seed)
    segments = [
        {"length": 10 * pick.randint(2, 15), "diameter": pick.uniform(20, 70), "bore": pick.choice([0, 0, 12])}
        for _ in range(pick.randint(3, 6))
    ]
    places = range(0, sum(segment["length"] for segment in segments) + 1, 10)

    def amounts(*names, most):
        return {name: pick.uniform(-most, most) for name in names}

    start, end = sorted(pick.sample(places, 2))
    torque = pick.uniform(50, 500)
    loads = [
        {"x": pick.choice(places), **amounts("fx", "fy", "fz", most=5000), **amounts("my", "mz", most=200)}
        for _ in range(pick.randint(1, 4))
    ]
    loads += [{"x": start, "x_end": end, **amounts("fy", "fz", most=5000)}]
    loads += [{"x": x, "torque": sign * torque} for x, sign in zip(pick.sample(places, 2), (1, -1), strict=True)]
    return segments, sorted(pick.sample(places, pick.randint(2, 4))), loads


def by_pynite(segments, supports, loads):
    """The solved nodes, by position."""
    edges = np.cumsum([0] + [segment["length"] for segment in segments]).tolist()
    xs = sorted({*edges, *supports, *(load[key] for load in loads for key in ("x", "x_end") if key in load)})
    model = FEModel3D()
    model.add_material("steel", MODULUS, MODULUS / 2.6, 0.3, 0)
    for x in xs:
        model.add_node(str(x), x, 0, 0)
    for a, b in pairwise(xs):
        segment = segments[np.searchsorted(edges, b) - 1]
        area, inertia = (math.pi / k * (segment["diameter"] ** n - segment["bore"] ** n) for k, n in ((4, 2), (64, 4)))
        model.add_section(f"s{a}", area, inertia, inertia, 2 * inertia)
        model.add_member(f"m{a}", str(a), str(b), "steel", f"s{a}")
    for x in supports:
        model.def_support(str(x), x == supports[0], True, True, x == supports[0])
    for load in loads:
        for name, direction in {"fx": "FX", "fy": "FY", "fz": "FZ", "torque": "MX", "my": "MY", "mz": "MZ"}.items():
            amount = load.get(name, 0) * (1000 if direction[0] == "M" else 1)
            if "x_end" in load:
                rate = amount / (load["x_end"] - load["x"])
                for a in (x for x in xs if rate and load["x"] <= x < load["x_end"]):
                    model.add_member_dist_load(f"m{a}", direction, rate, rate)
            elif amount:
                model.add_node_load(str(load["x"]), direction, amount)
    model.analyze_linear(check_stability=False, sparse=False)
    return {x: model.nodes[str(x)] for x in xs}


@pytest.mark.parametrize("seed", range(200))
def test_generated_shaft_agrees_with_pynite(seed):
    segments, supports, loads = shaft = generated(seed)
    nodes = by_pynite(*shaft)

    def theirs(quantity, xs=nodes):
        return np.array([getattr(nodes[x], quantity)["Combo 1"] for x in xs])

    held = sw.shaft_reactions(supports, loads, segments=segments, result=["fx", "fy", "fz"])
    assert np.transpose(held) == within([theirs(f"RxnF{axis}", supports) for axis in "XYZ"], 1e-6)
    names = ["deflection_y", "deflection_z", "slope_y", "slope_z", "twist"]
    ours = np.transpose(sw.shaft_table(*shaft, stations=list(nodes), result=names))
    assert ours[:2] == within([theirs("DY"), theirs("DZ")], 1e-6)
    assert ours[2:4] == within([theirs("RZ"), -theirs("RY")], 1e-6)
    assert abs(ours[4]) == within(np.degrees(abs(theirs("RX") - theirs("RX")[0])), 1e-6)


MAXIMA = ["max_moment", "max_von_mises", "max_deflection", "max_slope", "total_twist", "mass"]


def invariants(segments, supports, loads):
    options = {"shear": True, "result": MAXIMA}
    radial = sorted(sw.shaft_reactions(supports, loads, segments=segments, shear=True, result="radial"))
    whirl = sw.shaft_critical_speed(segments, supports["x"])
    return [*sw.shaft_table(segments, supports, loads, **options), *radial], whirl


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("change", ["split", "mirror", "turn"])
def test_same_shaft_described_otherwise(seed, change):
    segments, places, loads = generated(seed)
    supports = {"x": places, "locating": [1] + [0] * (len(places) - 1)}
    before, whirl = invariants(segments, supports, loads)
    length = sum(segment["length"] for segment in segments)
    if change == "split":
        segments = [item | {"length": share * item["length"]} for item in segments for share in (0.37, 0.63)]
    elif change == "mirror":
        segments, supports = segments[::-1], supports | {"x": [length - x for x in places]}
        for load in loads:
            load |= {name: -load[name] for name in ("fx", "my", "mz") if name in load}
            start, end = length - load.get("x_end", load["x"]), length - load["x"]
            load |= {"x": start, "x_end": end}
    else:
        for load in loads:
            for y, z in (("fy", "fz"), ("my", "mz")):
                turned = complex(load.get(y, 0), load.get(z, 0)) * np.exp(1j * (seed + 0.5))
                load |= {y: turned.real, z: turned.imag}
    after, other_whirl = invariants(segments, supports, loads)
    assert after == pytest.approx(before, rel=1e-8)
    assert other_whirl == pytest.approx(whirl, rel=1e-4)
