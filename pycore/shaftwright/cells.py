"""What a host hands to a worksheet function, and what it gets back."""

from enum import Enum
from typing import Any, TypeAlias

import numpy as np


class CellError(Enum):
    """A spreadsheet's error value."""

    NULL = "#NULL!"
    DIV0 = "#DIV/0!"
    VALUE = "#VALUE!"
    REF = "#REF!"
    NAME = "#NAME?"
    NUM = "#NUM!"
    NA = "#N/A"


Cell: TypeAlias = float | str | bool | CellError | None
Grid: TypeAlias = list[list[Cell]]
# A one-dimensional array of numbers stands for a column, so that a million rows from Python stay in one piece.
Argument: TypeAlias = Cell | Grid | np.ndarray[Any, Any]


def tidy(argument: Any, *, truth_as_number: bool = False) -> Argument:
    """Empty text becomes a blank, a range of one cell becomes that cell, and whole numbers become floats.

    LibreOffice hands TRUE to a function as 1, so for the hosts to agree, all of them ask for `truth_as_number`.
    """
    whole = (int, bool) if truth_as_number else (int,)
    if not isinstance(argument, (list, tuple)):
        return argument if isinstance(argument, np.ndarray) else _tidy_cell(argument, whole)
    grid = [
        [_tidy_cell(cell, whole) for cell in (row if isinstance(row, (list, tuple)) else (row,))] for row in argument
    ]
    width = max(map(len, grid), default=0)
    if width == 0 or width == len(grid) == 1:
        return grid[0][0] if width else None
    return [row + [None] * (width - len(row)) for row in grid]


def _tidy_cell(cell: Any, whole: tuple[type, ...]) -> Cell:
    if isinstance(cell, str):
        return cell.strip() or None
    if type(cell) in whole:
        return float(cell) if abs(cell) < 1e300 else np.inf
    return cell


def cells_of(argument: Argument) -> list[Cell]:
    if isinstance(argument, np.ndarray):
        return argument.tolist()
    return [cell for row in argument for cell in row] if isinstance(argument, list) else [argument]


def quoted(argument: Any) -> str:
    """An argument as a message shows it."""
    if isinstance(argument, list | np.ndarray):
        return "a range"
    if isinstance(argument, bool):
        return str(argument).upper()
    if isinstance(argument, float):
        return f"{argument:.12g}"
    return "a blank" if argument is None else f'"{str(argument)[:60]}"'
