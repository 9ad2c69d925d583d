"""Values on their way between Excel and Python.

xlwings cannot return an error value, and turns one that it is given into a blank. So errors cross as markers: a
private-use character and Excel's number for the error. The add-in's VBA translates them at its end.
"""

from datetime import datetime
from typing import Any

from shaftwright.cells import Cell, CellError, Grid

MARK = "\ue000"
ERROR_NUMBERS = {
    CellError.NULL: 2000,
    CellError.DIV0: 2007,
    CellError.VALUE: 2015,
    CellError.REF: 2023,
    CellError.NAME: 2029,
    CellError.NUM: 2036,
    CellError.NA: 2042,
}
_ERRORS = {str(number): error for error, number in ERROR_NUMBERS.items()}

# An error that no VBA has translated arrives as a COM status code: this, plus its number. Cells hold no integers.
_STATUS_BASE = -2146828288
_LONGEST_TEXT_IN_ARRAY = 255  # a longer one turns the whole of a VBA function's array into #VALUE!


def from_excel(argument: Any) -> Cell | Grid:
    """Excel passes an array of one row without its outer dimension."""
    if not isinstance(argument, list | tuple):
        return _cell_from_excel(argument)
    rows = argument if argument and isinstance(argument[0], list | tuple) else [argument]
    return [[_cell_from_excel(cell) for cell in row] for row in rows]


def to_excel(value: Cell | Grid) -> Grid:
    if not isinstance(value, list):
        return [[_marked(value)]]
    return [[_shortened(_marked(cell)) for cell in row] for row in value]


def _cell_from_excel(cell: Any) -> Cell:
    """The newer errors, such as #SPILL!, count as #VALUE!."""
    if type(cell) is int and 0 < cell - _STATUS_BASE < 0x10000:
        return _ERRORS.get(str(cell - _STATUS_BASE), CellError.VALUE)
    if isinstance(cell, str) and cell.startswith(MARK):
        return _ERRORS.get(cell[1:], CellError.VALUE)
    if isinstance(cell, datetime):
        return (cell.replace(tzinfo=None) - datetime(1899, 12, 30)).total_seconds() / 86_400
    return cell if cell is None or isinstance(cell, str | bool) else float(cell)


def _marked(cell: Cell) -> Cell:
    return f"{MARK}{ERROR_NUMBERS[cell]}" if isinstance(cell, CellError) else cell


def _shortened(cell: Cell) -> Cell:
    is_long = isinstance(cell, str) and len(cell) > _LONGEST_TEXT_IN_ARRAY
    return f"{str(cell)[: _LONGEST_TEXT_IN_ARRAY - 1]}…" if is_long else cell
