"""What the ribbon's buttons ask of Python. Each service takes and gives cells, as a worksheet function does."""

import re
from collections.abc import Sequence

from shaftwright.bundled import TEMPLATES
from shaftwright.cells import Cell, Grid
from shaftwright.sheet.explanation import explain
from shaftwright.sheet.reference import default_of, equation_of, takes, units_of, usage
from shaftwright.sheet.registry import functions

Arguments = Sequence[Cell | Grid]


def call_in(arguments: Arguments) -> Grid:
    """For a formula, a column: "call", the function and its arguments; "follow" and a cell; or "none"."""
    from shaftwright.workbook.formulas import calls_in

    formula = str(arguments[0])
    if calls := calls_in(formula):
        name, texts = calls[0]
        return [[text] for text in ("call", name, *texts)]
    # A template's visible cell copies its value from an array formula on a hidden sheet.
    copied = re.findall(r"\bCalls!\$?[A-Z]+\$?\d+", formula)
    return [["follow"], [copied[-1]]] if copied else [["none"], [""]]


def explanation(arguments: Arguments) -> Grid:
    return _as_text(explain(str(arguments[0]), arguments[1:]))


def reference(arguments: Arguments) -> Grid:
    rows: Grid = []
    for function in functions().values():
        rows += [[f"{usage(function)}: {function.summary}", "", "", "", ""]]
        rows += [["", name, item.help, takes(item), default_of(item)] for name, item in function.parameters.items()]
        rows += [
            ["", f"result: {name}", output.step.meaning, units_of(output.dimension), equation_of(output)]
            for name, output in function.outputs.items()
        ]
        rows += [[""] * 5]
    return _as_text(rows)


def template_path(arguments: Arguments) -> str:
    return str(TEMPLATES / f"{arguments[0]}.xlsx")


def _as_text(grid: Grid) -> Grid:
    """The apostrophe keeps Excel from reading text that is put in a cell as a formula or a date."""
    return [[f"'{cell}" if cell and isinstance(cell, str) else cell for cell in row] for row in grid]


SERVICES = (call_in, explanation, reference, template_path)
