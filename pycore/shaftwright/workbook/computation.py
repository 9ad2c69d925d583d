"""Computes a workbook's formulas, or one formula by itself, and traces errors to their first causes."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from shaftwright.errors import InputError
from shaftwright.sheet.cells import Cell, CellError, Grid
from shaftwright.workbook.addresses import Area, Place
from shaftwright.workbook.book import Book
from shaftwright.workbook.engine import Engine
from shaftwright.workbook.formulas import Prepared, UncomputableError, prepare


class Problem(NamedTuple):
    """A cell whose error is its own, not one handed on. `fault` is set if one of our functions refused."""

    place: Place
    error: CellError
    message: str
    fault: InputError | None = None


def compute(book: Book) -> list[Problem]:
    """Stores a fresh value in every formula's cells. One that cannot be computed gets an error, never its old value."""
    filled = {place: formula.area.places() if formula.area else [place] for place, formula in book.formulas.items()}
    owners = {cell: place for place, cells in filled.items() for cell in cells}
    engine = Engine(book.sheets)
    engine.set_values({place: value for place, value in book.values.items() if place not in owners})

    refused: dict[Place, Problem] = {}
    prepared: dict[Place, Prepared] = {}
    for place, formula in book.formulas.items():
        try:
            prepared[place] = prepare(formula.text, book, place.sheet)
        except UncomputableError as fault:
            refused[place] = Problem(place, CellError.NAME, _sentence(fault))
    needs = _needs(prepared, owners)
    for place in _circular(needs):
        refused[place] = Problem(place, CellError.REF, "the formula depends on its own result.")
    for place in prepared.keys() - refused.keys():
        try:
            engine.set_formula(place, prepared[place], book.formulas[place].area)
        except UncomputableError as fault:
            refused[place] = Problem(place, CellError.NAME, _sentence(fault))
    engine.set_values({cell: problem.error for place, problem in refused.items() for cell in filled[place]})
    engine.compute()

    values = {cell: engine.value(cell) for cell in owners}
    for place in prepared.keys() - refused.keys():
        if (
            book.formulas[place].area is None
            and prepared[place].areas
            and _crosses_a_range(engine, place, prepared[place])
        ):
            values[place] = CellError.VALUE
            refused[place] = Problem(
                place, CellError.VALUE, "gives several values in one cell. Enter it as an array formula."
            )
    book.store(values)

    problems = list(refused.values())
    in_error = {place for place, value in book.values.items() if isinstance(value, CellError)}
    for place in {owners[cell] for cell in in_error if cell in owners} - refused.keys():
        error = next(values[cell] for cell in filled[place] if cell in in_error)
        assert isinstance(error, CellError)
        if faults := engine.faults.get(place):
            problems += [
                Problem(place, CellError(fault.code), str(fault), fault)
                for fault in dict(zip(map(str, faults), faults, strict=True)).values()
            ]
        elif not any(area.holds(cell) for area in prepared[place].areas for cell in in_error):
            problems.append(Problem(place, error, f"the formula gives {error.value}."))
    problems += [
        Problem(cell, error, f"holds {error.value}.")
        for cell in in_error - owners.keys()
        if isinstance(error := book.values[cell], CellError)
    ]
    return sorted(problems, key=lambda problem: (book.sheets.index(problem.place.sheet), problem.place))


def evaluate(formula: str) -> tuple[Cell | Grid, str]:
    """The value of a formula that refers to no cells, and the cause if it is or holds an error."""
    place = Place("Formula", 1, 1)
    engine = Engine([place.sheet])
    try:
        engine.set_formula(place, prepare(formula.strip().removeprefix("="), None, place.sheet), None)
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


def _crosses_a_range(engine: Engine, place: Place, prepared: Prepared) -> bool:
    """An ordinary formula such as =A1:A9*2 takes the cell in its own row; the engine would take the first.

    The array that one of our functions returns does show its first cell, in every host.
    """
    grid = engine.whole_result(place)
    return len(grid) * len(grid[0]) > 1 and prepared.has_arrays and place not in engine.faults


def _needs(prepared: dict[Place, Prepared], owners: dict[Place, Place]) -> dict[Place | Area, set[Place | Area]]:
    """What each formula needs. A range is a node of its own, so that the many formulas that read it share the work."""
    needs: dict[Place | Area, set[Place | Area]] = {}
    for place, formula in prepared.items():
        needs[place] = set(formula.areas)
        for area in formula.areas:
            if area not in needs:
                cells: Iterable[Place] = area.places() if area.size < len(owners) else filter(area.holds, owners)
                needs[area] = {owners[cell] for cell in cells if cell in owners}
    return needs


def _circular(needs: dict[Place | Area, set[Place | Area]]) -> list[Place]:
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
