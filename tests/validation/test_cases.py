"""The design reports that the templates mirror. README.md explains the files."""

import csv
import re
from pathlib import Path

import pytest

from books import example_outcome, failed
from shaftwright.workbook.computation import evaluate

# From the workbook's unit to the report's.
CONVERSIONS = {("N·m", "N*mm"): 1000, ("mm^0.5", "in^0.5"): 25.4**-0.5}
PLAIN = {"": "-", "N·m": "N*m", "lbf·in": "lbf*in"}


def figures():
    for path in sorted(Path(__file__).parent.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            yield from (pytest.param(path.stem, row, id=f"{path.stem}-{row['id']}") for row in csv.DictReader(file))


def cell(results, reference):
    name, _, row = reference.removesuffix("]").partition("[")
    value, unit = results[name]
    if row:
        value = value[int(row) if row.isdigit() else results[f"{name.partition('_')[0]}_label"].value.index(row)]
    return value, unit


def by_formula(results, formula):
    names = r'"[^"]*"|(\b[a-z]\w*(?:\[\w+\])?)'
    value, cause = evaluate(re.sub(names, lambda m: repr(cell(results, m[1])[0]) if m[1] else m[0], formula))
    assert not cause
    return value


@pytest.mark.parametrize(("case", "row"), list(figures()))
def test_figure_is_reproduced(case, row):
    if row["ours"].startswith("="):
        ours = by_formula(example_outcome(case).results, row["ours"])
    else:
        ours, unit = cell(example_outcome(case).results, row["ours"])
        ours *= 1 if PLAIN.get(unit, unit) == row["unit"] else CONVERSIONS[unit, row["unit"]]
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
