"""Computes a workbook's formulas, or one formula by itself, and traces errors to their first causes."""

from collections.abc import Collection, Iterable
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from shaftwright.cells import Cell, CellError, Grid
from shaftwright.errors import InputError
from shaftwright.files.addresses import LAST_COLUMN, LAST_ROW, Area, Place
from shaftwright.files.book import Book
from shaftwright.workbook.engine import Engine
from shaftwright.workbook.formulas import Prepared, Preparer, UncomputableError

_CIRCULAR = "the formula depends on its own result."
_MOST_PASSES = 10  # a formula that spills into another size changes what the others read
_MOST_RUNS = 500  # of one engine, which grows with each


class Problem(NamedTuple):
    """A cell whose error is its own, not one handed on. `fault` is set if one of our functions refused."""

    place: Place
    error: CellError
    message: str
    fault: InputError | None = None


def compute(book: Book) -> list[Problem]:
    """Stores a fresh value in every formula's cells. One that cannot be computed gets an error, never its old value."""
    return Calculation(book).run()


class Calculation:
    """A workbook's formulas, ready to be run again and again as its inputs change.

    With `wanted`, only what those ranges need is computed, and the other formulas keep their old values.
    """

    def __init__(self, book: Book, wanted: Collection[Area] | None = None) -> None:
        self.book, self._wanted = book, wanted
        self._count, self._runs_left = -1, 0

    def run(self) -> list[Problem]:
        book, blocked = self.book, dict[Place, Problem]()
        if self._count != len(book.formulas) or self._runs_left <= 0:
            self._load({})
        self._runs_left -= 1
        for _ in range(_MOST_PASSES):
            self._engine.set_values({place: book.values[place] for place in book.entered - self._owners.keys()})
            book.entered.clear()
            self._engine.compute()
            resized = self._resize_spills(blocked)
            circular = {place: Problem(place, CellError.REF, _CIRCULAR) for place in self._engine.unsettled()}
            if not resized and not circular:
                break
            blocked |= {} if resized else circular
            self._load(blocked)
        else:
            self._load(blocked | {place: Problem(place, CellError.REF, "its size never settles.") for place in resized})
            self._engine.compute()
        book.store({cell: self._engine.value(cell) for cell in self._owners})
        return self._problems()

    def _load(self, refused: dict[Place, Problem]) -> None:
        book, preparer = self.book, Preparer(self.book)
        self._count, self._refused = len(book.formulas), dict(refused)
        filled = {place: formula.area.places() if formula.area else [place] for place, formula in book.formulas.items()}
        owners = {cell: place for place, cells in filled.items() for cell in cells}
        self._prepared: dict[Place, Prepared] = {}
        for place, formula in book.formulas.items():
            try:
                self._prepared[place] = preparer.prepare(formula.text, place)
            except UncomputableError as fault:
                self._refused[place] = Problem(place, CellError.NAME, _sentence(fault))
        needs = _needs(self._prepared, owners, self._wanted or ())
        for place in _circular(needs):
            self._refused[place] = Problem(place, CellError.REF, _CIRCULAR)
        # What OFFSET reads is not known beforehand, so nothing can be left out or kept for the next run.
        is_indirect = any("OFFSET" in formula.calls.values() for formula in self._prepared.values())
        self._runs_left = 0 if refused or is_indirect else _MOST_RUNS
        kept = filled.keys() if self._wanted is None or is_indirect else _reached(needs, self._wanted)
        self._owners = {cell: place for cell, place in owners.items() if place in kept}
        self._refused = {place: problem for place, problem in self._refused.items() if place in kept}

        self._engine = engine = Engine(book.sheets)
        engine.set_values({place: value for place, value in book.values.items() if place not in owners})
        book.entered.clear()
        for place, prepared in self._prepared.items():
            if place in kept and place not in self._refused:
                try:
                    engine.set_formula(place, prepared, book.formulas[place].area)
                except UncomputableError as fault:
                    self._refused[place] = Problem(place, CellError.NAME, _sentence(fault))
        engine.set_values({cell: problem.error for place, problem in self._refused.items() for cell in filled[place]})
        self._spilling = [place for place in kept if book.formulas[place].spills and place not in self._refused]

    def _resize_spills(self, blocked: dict[Place, Problem]) -> list[Place]:
        book, resized = self.book, []
        for place in self._spilling:
            grid, old = self._engine.whole_result(place), book.formulas[place].area
            new = Area(*place, place.row + len(grid) - 1, place.column + len(grid[0]) - 1)
            if old is None or new == old:
                continue
            resized.append(place)
            taken = (cell for cell in new.places() if not old.holds(cell))
            is_off = new.bottom > LAST_ROW or new.right > LAST_COLUMN
            if is_off or any(book.values.get(cell) is not None or cell in book.formulas for cell in taken):
                blocked[place] = Problem(place, CellError.REF, f"its result needs {new.local}, which is not empty.")
            else:
                book.spill(place, new)
        return resized

    def _problems(self) -> list[Problem]:
        book, engine, problems = self.book, self._engine, list(self._refused.values())
        in_error = {place: value for place, value in book.values.items() if type(value) is CellError}
        first_errors = {self._owners[cell]: error for cell, error in in_error.items() if cell in self._owners}
        for place in first_errors.keys() - self._refused.keys():
            error = first_errors[place]
            if faults := engine.faults.get(place):
                distinct = {str(fault): fault for fault in faults}
                problems += [Problem(place, CellError(fault.code), text, fault) for text, fault in distinct.items()]
            elif not any(_holds_any(area, in_error) for area in self._prepared[place].areas):
                problems.append(Problem(place, error, f"the formula gives {error.value}."))
        if self._wanted is None:
            typed = in_error.keys() - self._owners.keys()
            problems += [Problem(cell, in_error[cell], f"holds {in_error[cell].value}.") for cell in typed]
        return sorted(problems, key=lambda problem: (book.sheets.index(problem.place.sheet), problem.place))


def evaluate(formula: str) -> tuple[Cell | Grid, str]:
    """The value of a formula that refers to no cells, and the cause if it is or holds an error."""
    place = Place("Formula", 1, 1)
    engine = Engine([place.sheet])
    try:
        engine.set_formula(place, Preparer(None).prepare(formula.strip().removeprefix("="), place), Area(*place, 1, 1))
    except UncomputableError as fault:
        return CellError.NAME, _sentence(fault)
    engine.compute()
    grid = engine.whole_result(place)
    error = next((cell for row in grid for cell in row if isinstance(cell, CellError)), None)
    causes = " ".join(dict.fromkeys(map(str, engine.faults.get(place, ()))))
    message = (causes or f"the formula gives {error.value}.") if error else ""
    return (grid[0][0] if len(grid) == len(grid[0]) == 1 else grid), message


def _sentence(fault: Exception) -> str:
    return str(fault) if str(fault).endswith((".", "?")) else f"{fault}."


def _held(area: Area, cells: Collection[Place]) -> Iterable[Place]:
    if area.size < len(cells):
        return (cell for cell in area.places() if cell in cells)
    return filter(area.holds, cells)


def _holds_any(area: Area, cells: Collection[Place]) -> bool:
    return any(True for _ in _held(area, cells))


_Needs = dict[Place | Area, set[Place | Area]]


def _needs(prepared: dict[Place, Prepared], owners: dict[Place, Place], others: Iterable[Area]) -> _Needs:
    """What each formula needs. A range is a node of its own, so that the many formulas that read it share the work."""
    needs: _Needs = {place: set(formula.areas) for place, formula in prepared.items()}
    for area in {area for formula in prepared.values() for area in formula.areas}.union(others):
        needs[area] = {owners[cell] for cell in _held(area, owners)}
    return needs


def _reached(needs: _Needs, wanted: Iterable[Area]) -> set[Place]:
    seen: set[Place | Area] = set(wanted)
    waiting = list(seen)
    while waiting:
        more = needs.get(waiting.pop(), set()) - seen
        seen |= more
        waiting += more
    return {node for node in seen if isinstance(node, Place)}


def _circular(needs: _Needs) -> list[Place]:
    found: list[Place] = []
    while True:
        try:
            TopologicalSorter(needs).prepare()
        except CycleError as cycle:
            members = {node for node in cycle.args[1] if isinstance(node, Place)}
            found += members
            needs = needs | {place: set() for place in members}
        else:
            return found
