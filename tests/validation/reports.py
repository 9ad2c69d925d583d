"""The figures of the design reports that the templates mirror. README.md explains the files."""

import csv
import math
import re
import tomllib
from functools import cache
from pathlib import Path

from books import example_outcome
from samples import literal
from shaftwright.workbook.computation import evaluate

FOLDER = Path(__file__).parent
REPORTS = tomllib.loads((FOLDER / "reports.toml").read_text(encoding="utf-8"))

# Each unit that the reports or the workbooks use, in SI.
LBF, INCH = 4.4482216152605, 25.4
UNITS = dict.fromkeys(("", "-", "mm", "N", "N·m", "N*m", "MPa", "kW", "m/s", "rpm", "h", "rev", "deg", "1/in"), 1.0)
UNITS |= dict.fromkeys(("mm^0.5", "mm²", "mm^2", "mm³", "mm^3", "mm²/s", "mm^2/s", "teeth", "points", "ISO VG"), 1.0)
UNITS |= {"%": 0.01, "N*mm": 0.001, "kN": 1000, "W": 0.001, "mm/s": 0.001, "10^6 rev": 1e6, "rad/s": 30 / math.pi}
UNITS |= {"in": INCH, "in^0.5": INCH**0.5, "lbf": LBF, "ft/min": 0.00508, "°/m": 1.0, "°/ft": 1 / 0.3048}
UNITS |= dict.fromkeys(("lbf·in", "lbf*in"), LBF * INCH / 1000) | {"lbf*ft": 0.012 * LBF * INCH, "kip*in": LBF * INCH}
UNITS |= dict.fromkeys(("kpsi", "ksi"), 1000 * LBF / INCH**2) | {"psi": LBF / INCH**2, "deg/ft": 1 / 0.3048}


@cache
def rows(report):
    with (FOLDER / f"{report}.csv").open(encoding="utf-8", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


def ours(report, row):
    """In the row's unit."""
    if row["ours"].startswith("="):
        return _by_formula(example_outcome(report), row["ours"])
    value, unit = _cell(example_outcome(report), row["ours"])
    return value * UNITS[unit] / UNITS[row["unit"]]


def _cell(outcome, reference):
    name, _, row = reference.removesuffix("]").partition("[")
    results = outcome.results
    value, unit = results[name] if name in results else (outcome.inputs[name], None)
    if row:
        value = value[int(row) if row.isdigit() else results[f"{name.partition('_')[0]}_label"].value.index(row)]
    return value, unit


def _by_formula(outcome, formula):
    names = r'"[^"]*"|(\b[a-z]\w*(?:\[\w+\])?)'
    value, cause = evaluate(re.sub(names, lambda m: literal(_cell(outcome, m[1])[0]) if m[1] else m[0], formula))
    assert not cause
    return value
