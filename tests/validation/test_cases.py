"""The design reports that the templates mirror. README.md explains the files."""

import csv
import math
import re
from pathlib import Path

import pytest

from books import example_outcome, failed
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
    value, cause = evaluate(re.sub(names, lambda m: repr(cell(outcome, m[1])[0]) if m[1] else m[0], formula))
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
