"""The design reports that the templates mirror. README.md explains the files."""

import csv
import math
import re
from pathlib import Path

import pytest

from books import example_outcome, failed
from samples import literal
from shaftwright.workbook.computation import evaluate

# Each unit that the reports or the workbooks use, in SI.
LBF, INCH = 4.4482216152605, 25.4
UNITS = dict.fromkeys(("", "-", "mm", "N", "N·m", "N*m", "MPa", "kW", "m/s", "rpm", "h", "rev", "deg", "1/in"), 1.0)
UNITS |= dict.fromkeys(("mm^0.5", "mm²", "mm^2", "mm³", "mm^3", "mm²/s", "mm^2/s", "teeth", "points", "ISO VG"), 1.0)
UNITS |= {"%": 0.01, "N*mm": 0.001, "kN": 1000, "W": 0.001, "mm/s": 0.001, "10^6 rev": 1e6, "rad/s": 30 / math.pi}
UNITS |= {"in": INCH, "in^0.5": INCH**0.5, "lbf": LBF, "ft/min": 0.00508, "°/m": 1.0, "°/ft": 1 / 0.3048}
UNITS |= dict.fromkeys(("lbf·in", "lbf*in"), LBF * INCH / 1000) | {"lbf*ft": 0.012 * LBF * INCH, "kip*in": LBF * INCH}
UNITS |= dict.fromkeys(("kpsi", "ksi"), 1000 * LBF / INCH**2) | {"psi": LBF / INCH**2, "deg/ft": 1 / 0.3048}


def figures():
    for path in sorted(Path(__file__).parent.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            yield from (pytest.param(path.stem, row, id=f"{path.stem}-{row['id']}") for row in csv.DictReader(file))


def cell(outcome, reference):
    name, _, row = reference.removesuffix("]").partition("[")
    results = outcome.results
    value, unit = results[name] if name in results else (outcome.inputs[name], None)
    if row:
        value = value[int(row) if row.isdigit() else results[f"{name.partition('_')[0]}_label"].value.index(row)]
    return value, unit


def by_formula(outcome, formula):
    names = r'"[^"]*"|(\b[a-z]\w*(?:\[\w+\])?)'
    value, cause = evaluate(re.sub(names, lambda m: literal(cell(outcome, m[1])[0]) if m[1] else m[0], formula))
    assert not cause
    return value


@pytest.mark.parametrize(("case", "row"), list(figures()))
def test_figure_is_reproduced(case, row):
    if row["ours"].startswith("="):
        ours = by_formula(example_outcome(case), row["ours"])
    else:
        ours, unit = cell(example_outcome(case), row["ours"])
        ours *= UNITS[unit] / UNITS[row["unit"]]
    assert ours == pytest.approx(float(row["expected"]), rel=float(row["tolerance"]), abs=1e-12)


def test_helical_report_fails_where_it_did_not_look():
    assert failed(example_outcome("helical_output_shaft")) == {
        "Shaft, fatigue: least safety factor",
        "Shaft, first-cycle yield: least safety factor",
        "Gear key: safety factor",
    }


def test_overhung_report_fails_on_strength_and_on_its_bearing_seats():
    assert failed(example_outcome("overhung_output_shaft")) >= {
        "Shaft, fatigue: least safety factor",
        "Shaft, first-cycle yield: least safety factor",
        "Bearing A: bore, against its seat",
        "Bearing B: bore, against its seat",
    }


def test_actuator_report_fails_on_pitting_and_on_the_room_for_its_bearings():
    outcome = example_outcome("screw_actuator")
    assert failed(outcome) == {"Mesh 3–4: pitting, SH²", "Bearings: half the width, against the room"}
    assert outcome.results["mesh_sh_squared"].value == pytest.approx(1.97, abs=0.005)


def test_intermediate_shaft_has_its_reports_stations():
    results = example_outcome("intermediate_shaft_check").results
    with Path(__file__).with_name("intermediate_stations.tsv").open(encoding="utf-8", newline="") as file:
        expected = list(csv.DictReader(file, delimiter="\t"))
    places = [round(x, 6) for x in results["station_x"].value]
    for row in expected:
        at = places.index(float(row["x"]))
        ours = {name: [*results[f"station_{name}"].value, *[None] * len(places)][at] for name in row}
        wanted = {name: pytest.approx(float(cell), rel=1e-5) if cell else None for name, cell in row.items()}
        assert ours == wanted


def test_intermediate_report_fails_on_pitting_and_at_the_shoulder_of_a_bearing():
    assert failed(example_outcome("intermediate_shaft_check")) == {
        "Mesh 3–4: pitting, SH",
        "Bearings: fillet, greatest excess",
        "Bearings: overlap with a shoulder or a gear",
    }


def test_reducer_report_fails_at_its_output_shaft_a_key_and_five_bearings():
    outcome = example_outcome("two_stage_helical_reducer")
    assert not outcome.problems
    assert failed(outcome) >= {
        "Shaft 3: nominal static safety factor",
        "Bearings: bore against seat, greatest difference",
    }
    assert {name for name in failed(outcome) if "key" in name or "rating" in name or "Stage" in name} == {
        "Gear 4: key's safety factor",
        *(f"Bearing {number}: dynamic rating" for number in (1, 3, 4, 5, 6)),
    }
