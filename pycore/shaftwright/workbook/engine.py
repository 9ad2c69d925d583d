"""The only module that uses formualizer. It fences off the faults that version 0.13.0 has:

- Filled-down lookups that differ only in a literal all get the first one's result. Each formula is therefore wrapped
  in a call of our own.
- An array formula's size is ignored. Its result is kept here, and each cell of its range picks its own value.
- Functions of one value, ISERROR and ABS among them, don't work through an array. They are applied cell by cell.
- Its numbers are exact where a spreadsheet's are not. `natives` makes up for that.
- INDIRECT knows no names, and is refused. A circle through OFFSET goes unnoticed, so such a formula has a twin.
- TEXT knows no scientific format, and is refused with one.
- IFERROR hides unknown functions and circular references, so callers look for both first.
- It hides its callbacks from Python's collector, so they hold the engine weakly. It also grows with every run, so
  callers make a new one now and then.
"""

import math
import re
import weakref
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

import formualizer

from shaftwright.cells import Cell, CellError, Grid
from shaftwright.errors import InputError, nearest
from shaftwright.files.addresses import Area, Place, quoted_sheet
from shaftwright.sheet.calling import call
from shaftwright.sheet.registry import functions
from shaftwright.workbook import natives
from shaftwright.workbook.formulas import Prepared, UncomputableError

_KINDS = {
    CellError.NULL: "Null",
    CellError.DIV0: "Div",
    CellError.VALUE: "Value",
    CellError.REF: "Ref",
    CellError.NAME: "Name",
    CellError.NUM: "Num",
    CellError.NA: "Na",
}
_TWINS = "Twins of formulas, by Shaftwright"  # too long for the name of any real sheet
_ERRORS = {kind: error for error, kind in _KINDS.items()}
_CELL_BY_CELL = frozenset(
    """ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT NOT ABS SIGN SQRT POWER EXP LN LOG
    LOG10 MOD RADIANS DEGREES SIN COS TAN ASIN ACOS ATAN ATAN2
    SINH COSH TANH LEN LEFT RIGHT MID TRIM UPPER LOWER EXACT FIND SEARCH SUBSTITUTE VALUE TEXT""".split()  # noqa: SIM905
)


class Engine:
    """Holds values and formulas, and computes them. `faults` has the refusals of our functions, by cell."""

    def __init__(self, sheets: list[str]) -> None:
        self.faults: dict[Place, list[InputError]] = {}
        self._places: list[Place] = []
        self._results: dict[Place, Grid] = {}
        self._refusals: dict[Place, list[InputError]] = {}  # of the formulas that are being computed
        self._twins: dict[Place, Place] = {}
        self._single: set[Place] = set()  # ordinary formulas on ranges
        self._book = _workbook()
        self._side = _workbook()
        self._side.add_sheet("S")
        for sheet in (*sheets, _TWINS):
            self._book.add_sheet(sheet)
        for name in ("keep", "pick", "call", "each"):
            callback = partial(getattr(Engine, f"_{name}"), weakref.proxy(self))
            self._book.register_function(f"SHAFTWRIGHT_{name.upper()}", callback)
        self._book.register_function(natives.FIGURES, natives.figures)

    def set_values(self, values: Mapping[Place, Cell]) -> None:
        for place, value in values.items():
            self._book.set_value(*place, _outward(value))

    def set_formula(self, place: Place, prepared: Prepared, area: Area | None) -> None:
        number = len(self._places)
        self._places.append(place)
        pieces = list(prepared.pieces)
        for position, name in prepared.calls.items():
            if name in functions():
                has_arguments = not "".join(pieces[position + 1 :]).lstrip().startswith(")")
                pieces[position] = f'SHAFTWRIGHT_CALL({number},"{name}"' + "," * has_arguments
            elif name in natives.ROUNDINGS or name in natives.MATRICES:
                pieces[position] = f'SHAFTWRIGHT_EACH("{name}",'
            elif name == "INDIRECT" or not _is_built_in(name):
                raise UncomputableError(
                    f"{name} is not a function that can be computed here.{nearest(name, functions())}"
                )
            elif name == "TEXT" and any(re.fullmatch(r'".*[0#]E[+-].*"', piece, re.IGNORECASE) for piece in pieces):
                raise UncomputableError("TEXT cannot be computed here with a scientific format")
            elif name in _CELL_BY_CELL and prepared.has_arrays:
                pieces[position] = f'SHAFTWRIGHT_EACH("{name}",'
        text = natives.with_figures("".join(pieces))
        try:
            formualizer.parse(f"={text}")
            self._book.set_formula(*place, f"=SHAFTWRIGHT_KEEP({number},{text})")
        except Exception as fault:  # its parser's errors share no base class
            raise UncomputableError(f"the formula cannot be read ({fault})") from None
        if (
            place.sheet != _TWINS
            and "OFFSET" in (called := set(prepared.calls.values()))
            and not called & {"ROW", "COLUMN"}
        ):
            self._twins[place] = twin = Place(_TWINS, len(self._twins) + 1, 1)
            self.set_formula(twin, prepared, None)
        if area is None and prepared.has_arrays and prepared.areas:
            self._single.add(place)
        anchor = f"{quoted_sheet(place.sheet)}!{place.local}"
        for other in area.places()[1:] if area else ():
            offsets = f"{other.row - place.row},{other.column - place.column}"
            self._book.set_formula(*other, f"=SHAFTWRIGHT_PICK({number},{offsets},{anchor})")

    def compute(self) -> None:
        try:
            self._book.evaluate_all()
        except Exception as fault:
            raise InputError(f"the formulas cannot be computed: {fault}") from None

    def unsettled(self) -> list[Place]:
        """The formulas that would give another result from the finished values: they read their own."""
        return [
            place for place, twin in self._twins.items() if self.value(place) != self.value(twin) != CellError.VALUE
        ]

    def value(self, place: Place) -> Cell:
        return _inward(self._book.get_value(*place))

    def whole_result(self, place: Place) -> Grid:
        """All that a formula gave, whatever the size of its range."""
        return self._results.get(place) or [[self.value(place)]]

    def _keep(self, number: float, result: Any) -> Any:
        place = self._places[int(number)]
        refusals = self._refusals.pop(place, None)
        if refusals is not None or place in self.faults:
            self.faults[place] = refusals or []
        if type(result) is str or (type(result) is float and math.isfinite(result)):
            self._results[place] = [[result]]
            return result
        grid = _inward(result) if isinstance(result, list) else [[_inward(result)]]
        # In Excel, =A1:A9*2 takes the cell in its own row, but the array from one of our functions shows its first.
        if place in self._single and refusals is None and len(grid) * len(grid[0]) > 1:
            self.faults[place] = [InputError("gives several values in one cell. Enter it as an array formula.")]
            grid = [[CellError.VALUE]]
        self._results[place] = [[0.0 if cell is None else cell for cell in row] for row in grid]
        return _outward(self._results[place][0][0])

    def _pick(self, number: float, row: float, column: float, anchor: Any) -> Any:
        """One row or column repeats over the range, and the rest is #N/A, as in Excel."""
        grid = self._results.get(self._places[int(number)])
        if grid is None:
            return anchor
        return _outward(_stretched(grid, int(row), int(column)))

    def _call(self, number: float, name: str, *arguments: Any) -> Any:
        value, faults = call(name, [_inward(argument) for argument in arguments])
        self._refusals.setdefault(self._places[int(number)], []).extend(faults)
        return _outward(value)

    def _each(self, name: str, *arguments: Any) -> Any:
        grids = [_inward(argument) if isinstance(argument, list) else [[_inward(argument)]] for argument in arguments]
        if name in natives.MATRICES:
            return _outward(natives.of_matrices(name, grids))
        rows, columns = max(map(len, grids)), max(len(grid[0]) for grid in grids)

        def one(row: int, column: int) -> Any:
            cells = [_stretched(grid, row, column) for grid in grids]
            if name in natives.ROUNDINGS:
                return _outward(natives.rounded(name, cells))
            for place, cell in enumerate(cells, 1):
                self._side.set_value("S", place, 1, _outward(cell))
            self._side.set_formula("S", 1, 2, f"={name}({','.join(f'A{place + 1}' for place in range(len(cells)))})")
            return self._side.evaluate_cell("S", 1, 2)

        return (
            one(0, 0)
            if rows == columns == 1
            else [[one(row, column) for column in range(columns)] for row in range(rows)]
        )


def _workbook() -> Any:
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # the callbacks hold state, and would only queue for the interpreter
    return formualizer.Workbook(config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False))


@cache
def _is_built_in(name: str) -> bool:
    probe = _workbook()
    probe.add_sheet("S")
    try:
        probe.set_formula("S", 1, 1, f"={name}(1)")
        return _inward(probe.evaluate_cell("S", 1, 1)) is not CellError.NAME
    except Exception:
        return False


def _stretched(grid: Grid, row: int, column: int) -> Cell:
    row, column = (row if len(grid) > 1 else 0), (column if len(grid[0]) > 1 else 0)
    return grid[row][column] if row < len(grid) and column < len(grid[0]) else CellError.NA


def _inward(value: Any) -> Any:
    if type(value) is str or value is None:
        return value
    if isinstance(value, list):
        return [_inward(item) for item in value]
    if isinstance(value, dict):
        return _ERRORS.get(value.get("kind", ""), CellError.VALUE)
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return float(value) + 0.0 if math.isfinite(value) else CellError.NUM
    from openpyxl.utils.datetime import to_excel

    return float(to_excel(value))  # type: ignore[no-untyped-call]


def _outward(value: Cell | Grid | list[Cell]) -> Any:
    if isinstance(value, list):
        return [_outward(item) for item in value]
    return {"type": "Error", "kind": _KINDS[value]} if isinstance(value, CellError) else value
