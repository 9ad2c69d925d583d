"""Where the engine's arithmetic is not a spreadsheet's, and functions that it lacks.

A spreadsheet compares, rounds and prints a number by its first 15 figures: to it, 0.1 + 0.2 is 0.3.
"""

import re
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import Any

import numpy as np

from shaftwright.cells import CellError

FIGURES = "SHAFTWRIGHT_FIGURES"
_MARKS = re.compile(r"""("(?:[^"]|"")*"|'(?:[^']|'')*'|\{[^}]*\}|[(),&]|[<>=]+)""")
_LITERAL = re.compile(r'\s*(?:"(?:[^"]|"")*"|-?\d{0,9}\.?\d{1,6})\s*')


def figures(value: Any) -> Any:
    if isinstance(value, list):
        return [figures(item) for item in value]
    return float(f"{value:.15g}") if type(value) is float else value


def with_figures(formula: str) -> str:
    """Passes whatever is compared, or joined to text, through FIGURES."""
    if not re.search("[<>=&]", formula.replace('=""', "")):
        return formula
    # For each open bracket: what is finished, and the operands and operators of the present argument by turns.
    done, parts, outer = "", [""], []
    for piece in _MARKS.split(formula):
        if piece == "(":
            outer.append((done, parts))
            done, parts = "(", [""]
        elif piece == ")" and outer:
            closed = f"{done}{_joined(parts)})"
            done, parts = outer.pop()
            parts[-1] += closed
        elif piece == ",":
            done, parts = f"{done}{_joined(parts)},", [""]
        elif piece[:1] in ("&", "<", ">", "="):
            parts += [piece, ""]
        else:
            parts[-1] += piece
    return formula if outer else done + _joined(parts)


def _joined(parts: list[str]) -> str:
    is_with_text = len(parts) == 3 and parts[1] != "&" and parts[2].startswith('"')
    if len(parts) > 1 and not is_with_text:
        parts[::2] = [part if _LITERAL.fullmatch(part) else f"{FIGURES}({part})" for part in parts[::2]]
    return "".join(parts)


def _to_multiple(number: float, step: float, rounding: str) -> float:
    count = Decimal(f"{number / step:.15g}").to_integral_value(rounding) if step else Decimal(0)
    return float(count * Decimal(f"{step:.15g}"))


def _to_digits(rounding: str) -> Callable[..., float]:
    return lambda number, digits=0.0: _to_multiple(number, 10.0 ** -int(digits), rounding)


def _by_step(rounding: str) -> Callable[[float, float], float | CellError]:
    return lambda number, step: CellError.NUM if number > 0 > step else _to_multiple(number, step, rounding)


def _toward(rounding: str, with_mode: str) -> Callable[..., float]:
    return lambda number, step=1.0, mode=0.0: _to_multiple(number, abs(step), with_mode if mode else rounding)


# Of single numbers.
ROUNDINGS: dict[str, Callable[..., float | CellError]] = {
    "INT": lambda number: _to_multiple(number, 1.0, ROUND_FLOOR),
    "TRUNC": _to_digits(ROUND_DOWN),
    "ROUND": _to_digits(ROUND_HALF_UP),
    "ROUNDUP": _to_digits(ROUND_UP),
    "ROUNDDOWN": _to_digits(ROUND_DOWN),
    "CEILING": _by_step(ROUND_CEILING),
    "FLOOR": _by_step(ROUND_FLOOR),
    "CEILING.MATH": _toward(ROUND_CEILING, ROUND_UP),
    "FLOOR.MATH": _toward(ROUND_FLOOR, ROUND_DOWN),
    "MROUND": lambda number, step: CellError.NUM if number * step < 0 else _to_multiple(number, step, ROUND_HALF_UP),
}
MATRICES: dict[str, Callable[..., Any]] = {"MMULT": np.matmul, "MINVERSE": np.linalg.inv, "MDETERM": np.linalg.det}


def rounded(name: str, arguments: list[Any]) -> Any:
    try:
        errors = [argument for argument in arguments if isinstance(argument, CellError)]
        return (
            errors[0]
            if errors
            else ROUNDINGS[name](*(0.0 if argument is None else float(argument) for argument in arguments))
        )
    except (TypeError, ValueError):
        return CellError.VALUE
    except ArithmeticError:
        return CellError.NUM


def of_matrices(name: str, grids: list[Any]) -> Any:
    for cell in (cell for grid in grids for row in grid for cell in row if type(cell) is not float):
        return cell if isinstance(cell, CellError) else CellError.VALUE
    try:
        return MATRICES[name](*map(np.array, grids)).tolist()
    except (TypeError, ValueError) as fault:
        return CellError.NUM if "Singular" in str(fault) else CellError.VALUE
