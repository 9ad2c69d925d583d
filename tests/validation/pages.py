"""The validation pages, from the figures that the tests assert."""

import re
import tomllib

import numpy as np

import shaftwright as sw
from validation.examples import EXAMPLES
from validation.figures import Figure
from validation.reports import FOLDER, REPORTS, ours, rows

_HEAD = """# Validation

Made by `.ci/generate.py` from the figures in [`tests/validation`](../tests/validation). A test fails when this page is
out of date. A difference is ours less the source's, as a share of the source's.

"Shigley" is Shigley's Mechanical Engineering Design, and "Mott" Machine Elements in Mechanical Design. The books'
figures were read in copies and quotations, not in print. Books round as they go, which is most of each difference.
"""
_REPORTS = """
## Design reports

Five templates mirror design reports, whose figures were all recomputed from their inputs by a separate program. The
recomputation, and each finding that a figure is wrong, are model-labelled. Where a report is wrong, we give the right
value. A report's page lists all its figures. What remains between ours and the recomputed comes from constants that
the books round differently in each unit system, and in the actuator from KR at 0.99: AGMA's table has 1, its fit 1.002.
"""
_SHAFTS = """
## Whole shafts

Four stepped shafts were solved with PyNite 3.2.0 and confirmed with anaStruct 1.7.0. The tests compare each one's
reactions, shear, moment, slope and deflection at every station to 1e-6, and 200 generated shafts with PyNite likewise.
"""
_COMPARISON = ("Figure", "Unit", "Source's", "Ours", "Difference", "Allowed")


def pages():
    """By their path under docs."""
    return {"validation.md": _main_page()} | {f"validation/{name}.md": _report_page(name) for name in REPORTS}


def _main_page():
    examples = {source: list(figures()) for source, figures in EXAMPLES.items()}
    text = f"{_HEAD}\n## Published examples\n\n{sum(map(len, examples.values()))} figures from {len(examples)} examples"
    text += " and tables. [Methods](methods.md#gears) has the comparison with AGMA's whole tables.\n"
    for source, figures in examples.items():
        text += f"\n### {source}\n{_table(_COMPARISON, map(_compared, figures))}"
    text += _SHAFTS + _table(_COMPARISON, map(_compared, _stepped_shafts())) + _REPORTS
    header = ("Report", "Figures", "Printed", "Printed wrongly", "Ours against the recomputed, at most")
    text += _table(header, map(_counts, REPORTS))
    for name, report in REPORTS.items():
        text += f"\n### {name}\n\n{_source(report)} Once corrected, its design fails: {_lowered(report['verdict'])}\n"
        text += _table(("Fault", "Why we differ", "For example", "Printed", "Ours"), _faults(name))
    return text


def _stepped_shafts():
    for name, shaft in tomllib.loads((FOLDER / "stepped_shafts.toml").read_text(encoding="utf-8")).items():
        tables = [shaft[key] for key in ("segments", "supports", "loads")]
        at = np.argmax(np.abs(shaft["deflection_y"]))
        theirs, x = shaft["deflection_y"][at], shaft["x"][at]
        deflection = sw.shaft_table(*tables, stations=[x], result="deflection_y")[0]
        yield Figure(f"{name}: deflection at {x:g} mm", theirs, deflection, 1e-6 * abs(theirs), "mm")
        hertz = sw.shaft_critical_speed(*tables[:2], unit="Hz")
        yield Figure(f"{name}: critical speed", shaft["hertz"], hertz, 1e-3 * shaft["hertz"], "Hz")


def _counts(name):
    every = rows(name).values()
    worst = max(abs(ours(name, row) / float(row["expected"]) - 1) for row in every if float(row["expected"]))
    printed, wrong = (sum(bool(row[column]) for row in every) for column in ("printed", "faults"))
    return f"[{name}](validation/{name}.md)", len(every), printed, wrong, f"{100 * worst:.3f} %"


def _faults(name):
    for number, fault in enumerate(REPORTS[name]["faults"], 1):
        spoiled = [row for row in rows(name).values() if str(number) in row["faults"].split()]
        if not spoiled:
            yield number, fault["why"], "", "", ""
            continue
        row = (
            rows(name)[fault["shown"]] if "shown" in fault else min(spoiled, key=lambda row: len(row["faults"].split()))
        )
        values = (f"{_number(value)} {_unit(row)}".strip() for value in (float(row["printed"]), ours(name, row)))
        yield number, fault["why"], f"`{row['id']}`", *values


def _report_page(name):
    def line(row):
        value = ours(name, row)
        printed = (
            (_number(float(row["printed"])), _difference(value, float(row["printed"]))) if row["printed"] else ("", "")
        )
        recomputed, faults = _number(float(row["expected"])), row["faults"].replace(" ", ", ")
        origin = _origin(row["ours"])
        return f"`{row['id']}`", origin, _unit(row), printed[0], recomputed, _number(value), printed[1], faults

    header = ("Figure", "Ours is", "Unit", "Printed", "Recomputed", "Ours", "Against the printed", "Faults")
    return (
        f"# Figures of {name}\n\nMade by `.ci/generate.py`. {_source(REPORTS[name])}\n"
        f"The [faults](../validation.md#{name}) say why we differ. Figures that it doesn't print complete its work.\n"
        f"{_table(header, map(line, rows(name).values()))}"
    )


def _origin(reference):
    """A cell of the workbook, or the functions that compute a variant."""
    if reference.startswith("="):
        called = dict.fromkeys(re.findall(r"\b([A-Z]+_[A-Z0-9_]+)\(", reference))
        return f"a variant, by {' and '.join(called)}" if called else f"`{reference}`"
    return f"`{reference}`"


def _source(report):
    return f"{report['source']}. {report.get('remark', '')}".strip()


def _lowered(text):
    return text[0].lower() + text[1:] if text[1:2].islower() else text


def _unit(row):
    return row["unit"].strip("-").replace("*", "·")


def _compared(figure):
    allowed = f"{100 * figure.within / abs(figure.published):.2g}"
    allowed = f"{float(allowed):.7f}".rstrip("0").rstrip(".")
    values = _number(figure.published), _number(figure.ours)
    return figure.name, figure.unit, *values, _difference(figure.ours, figure.published), f"{allowed} %"


def _number(value):
    """Rounded twice, so that a last bit, which differs between machines, cannot decide a tie."""
    rounded = float(f"{float(f'{round(value, 12):.10g}'):.5g}") + 0.0
    return (f"{rounded:.0f}" if 1e5 <= abs(rounded) < 1e7 else f"{rounded:.5g}").replace("-", "−", rounded < 0)


def _difference(value, theirs):
    if not theirs:
        return ""
    percent = round(round(100 * (value - theirs) / abs(theirs), 7), 2)
    return f"{percent:+.2f} %".replace("-", "−") if percent else "0"


def _table(header, lines):
    every = [header, ["---"] * len(header), *lines]
    return "\n" + "".join("| " + " | ".join(str(cell).replace("|", r"\|") for cell in row) + " |\n" for row in every)
