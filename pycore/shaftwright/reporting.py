"""The main job: a template or a workbook, and its inputs, become a computed report."""

import os
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from shaftwright import layouts
from shaftwright.errors import InputError, nearest
from shaftwright.quantities.dimensions import UnitSystem
from shaftwright.quantities.text import as_name
from shaftwright.sheet.kinds import choice_of
from shaftwright.workbook import libreoffice, macros
from shaftwright.workbook.book import Book
from shaftwright.workbook.computation import compute
from shaftwright.workbook.files import decoded, read_bytes, write_atomically
from shaftwright.workbook.filling import fill
from shaftwright.workbook.index import read_index
from shaftwright.workbook.outcome import Outcome, read_outcome
from shaftwright.workbook.package import WorkbookError

AnyPath = str | os.PathLike[str]


def report(
    book: AnyPath,
    inputs: Mapping[str, Any] | AnyPath | None = None,
    output: AnyPath | None = None,
    *,
    units: str | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> Outcome:
    """Fills a workbook's inputs, computes it, and writes it to `output` if that is given.

    Args:
        book: a template's name, or the path of a workbook
        inputs: values by name, or a TOML file of them. `units` among them says what their plain numbers are in
        output: the file to write: .xlsx; .xlsm, with wrappers of its own for Excel; or .pdf, through LibreOffice
        units: the unit system to build a template in; that of the inputs, or else its own, unless given
        overrides: values that replace those in `inputs`, with plain numbers in the report's units

    Raises:
        InputError: an input is refused. Nothing is written.
    """
    given, given_units = _without_units(read_inputs(Path(inputs)) if isinstance(inputs, str | os.PathLike) else inputs)
    overrides, set_units = _without_units(overrides)
    asked = _unit_system(units) or set_units
    if set_units and set_units is not asked:
        raise InputError(f"units: is given as both {asked} and {set_units}.")
    if output is not None:
        _check_output(book, Path(output))

    data = _source(book, asked or given_units)
    workbook = open_book(data, book)
    index = read_index(workbook)
    if asked and asked is not index.units:
        raise InputError(
            f"units: a saved workbook cannot be converted to {asked}. Build its template with that system."
        )
    replaced = set(map(as_name, overrides))
    fill(workbook, index, {name: value for name, value in given.items() if as_name(name) not in replaced}, given_units)
    fill(workbook, index, overrides, None)
    outcome = _computed(workbook)
    if given or overrides:
        _refuse_new_faults(outcome, data if str(book) not in layouts.TEMPLATES else None)
    if output is not None:
        write_atomically(Path(output), _converted(workbook, _suffix(book), Path(output).suffix.lower()))
    return replace(outcome, path=None if output is None else Path(output))


def read_inputs(path: Path) -> dict[str, Any]:
    """A TOML file. Its [sections] only group the names for the reader; [[rows]] fill a table."""
    try:
        document = tomllib.loads(decoded(path))
    except tomllib.TOMLDecodeError as fault:
        raise InputError(
            f'{path}: is not valid TOML: {fault}. A value with a unit needs quotes, as in "5 hp".'
        ) from None
    inputs: dict[str, Any] = {}
    for key, value in document.items():
        for name, item in value.items() if isinstance(value, dict) else [(key, value)]:
            if name in inputs:
                raise InputError(f"{name}: is given twice in {path}.")
            inputs[name] = item
    if not inputs:
        raise InputError(f"{path}: holds no inputs.")
    return inputs


def open_book(data: bytes, name: AnyPath) -> Book:
    try:
        return Book(data)
    except WorkbookError as fault:
        raise WorkbookError(f"{name}: cannot be opened: {fault}.") from None


def load(book: AnyPath, units: str | None = None) -> Book:
    """A template or a saved workbook, as it stands."""
    return open_book(_source(book, _unit_system(units)), book)


def _source(book: AnyPath, units: UnitSystem | None) -> bytes:
    if str(book) in layouts.TEMPLATES:
        return layouts.build(str(book), units)
    if not Path(book).suffix and not Path(book).exists():
        advice = nearest(str(book), layouts.TEMPLATES) or f" The templates are {', '.join(layouts.TEMPLATES)}."
        raise InputError(f"{book}: is neither a template nor a file.{advice}")
    return read_bytes(Path(book))


def _computed(workbook: Book) -> Outcome:
    problems = compute(workbook)
    return read_outcome(workbook, read_index(workbook), problems)


def _refuse_new_faults(outcome: Outcome, original: bytes | None) -> None:
    """What the inputs broke is refused. What was broken in the workbook before is only reported."""
    faults = [problem for problem in outcome.problems if problem.bad_input]
    if faults and original is not None:
        before = {problem.cell for problem in _computed(Book(original)).problems}
        faults = [problem for problem in faults if problem.cell not in before]
    if faults:
        raise InputError("\n".join(f"{problem.message} ({problem.cell})".removesuffix(" ()") for problem in faults[:5]))


def _suffix(book: AnyPath) -> str:
    return Path(book).suffix.lower() or ".xlsx"


def _check_output(book: AnyPath, output: Path) -> None:
    allowed = [_suffix(book), *[".xlsm"] * (_suffix(book) == ".xlsx"), ".pdf"]
    if output.suffix.lower() not in allowed:
        raise InputError(f"{output}: the output's name must end in {' or '.join(allowed)}.")
    if output.suffix.lower() == ".pdf" and libreoffice.find_soffice() is None:
        raise InputError(f"{output}: a PDF is made through LibreOffice, and {libreoffice.NOT_FOUND}")


def _converted(workbook: Book, suffix: str, wanted: str) -> bytes:
    if wanted == ".pdf":
        workbook.freeze()
        return libreoffice.convert(workbook.to_bytes(), suffix, "pdf")
    return workbook.to_bytes() if wanted == suffix else macros.with_wrappers(workbook.to_bytes())


def _without_units(inputs: Mapping[str, Any] | None) -> tuple[dict[str, Any], UnitSystem | None]:
    named = {str(name): value for name, value in (inputs or {}).items()}
    key = next((name for name in named if as_name(name) == "units"), None)
    return named, None if key is None else _unit_system(str(named.pop(key)))


def _unit_system(units: str | None) -> UnitSystem | None:
    return None if units is None else choice_of(UnitSystem).convert("units", units, "", UnitSystem.SI)
