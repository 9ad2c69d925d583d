"""What holds for every template."""

import re
import tomllib
import zipfile

import pytest

import shaftwright as sw
from books import ROOT, default_outcome, example_inputs, example_outcome
from samples import close_to
from shaftwright import layouts, reporting
from shaftwright.cells import CellError
from shaftwright.files.book import Book
from shaftwright.workbook.computation import compute
from shaftwright.workbook.formulas import calls_in
from shaftwright.workbook.index import Role, read_index

pytestmark = pytest.mark.parametrize("name", layouts.TEMPLATES)


def committed(name):
    return ROOT / "templates" / f"{name}.xlsx"


def test_opens_on_a_sound_design_with_no_cell_in_error(name):
    assert default_outcome(name).passed
    assert default_outcome(name).results["verdict"].value == "PASS"
    values = Book(committed(name).read_bytes()).values
    assert [place for place, value in values.items() if isinstance(value, CellError) and place.sheet != "Calls"] == []


def test_committed_file_matches_its_layout(name, tmp_path):
    """If not, run .ci/generate.py."""
    fresh = tmp_path / "fresh.xlsx"
    fresh.write_bytes(reporting.built(name))

    def without_values(path):
        with zipfile.ZipFile(path) as archive:
            parts = (part for part in archive.namelist() if not part.startswith("docProps"))
            return {part: re.sub(rb"<v>[-\d.e+]*</v>", b"", archive.read(part)) for part in parts}

    theirs = without_values(committed(name))
    assert [part for part, content in without_values(fresh).items() if theirs.get(part) != content] == []
    assert Book(committed(name).read_bytes()).values == close_to(Book(fresh.read_bytes()).values)


def test_other_unit_system_gives_the_same_verdicts_and_margins(name):
    si, us = (default_outcome(name, units).checks for units in ("SI", "US"))
    assert [(check.name, check.passed) for check in si] == [(check.name, check.passed) for check in us]
    for ours, theirs in zip(si, us, strict=True):
        assert ours.value * theirs.limit == pytest.approx(theirs.value * ours.limit, rel=1e-9), ours.name


def test_example_gives_the_same_margins_in_the_other_unit_system(name):
    other = {"SI": "US", "US": "SI"}[tomllib.loads(example_inputs(name).read_text(encoding="utf-8"))["units"]]
    converted = sw.report(name, example_inputs(name), units=other).checks
    for ours, theirs in zip(example_outcome(name).checks, converted, strict=True):
        assert (ours.passed, ours.value * theirs.limit) == (theirs.passed, pytest.approx(theirs.value * ours.limit))


def test_makes_at_most_a_hundred_calls_and_skips_no_argument(name):
    calls = [call for formula in reporting.load(name).book.formulas.values() for call in calls_in(formula.text)]
    assert 20 < len(calls) <= 100
    assert all(all(arguments) for _, arguments in calls)


@pytest.mark.parametrize("typed", [None, "abc", -1e9, CellError.NA])
def test_nothing_passes_with_a_blank_or_mistyped_number(name, typed):
    """The cell is changed as a user would change it, past the checks of `report`."""
    book = Book(committed(name).read_bytes())
    listed = read_index(book)
    entry = next(item for item in listed.of(Role.INPUT) if item.dimension)
    book.enter(listed.areas[entry.name].first, typed)
    compute(book)
    assert "PASS" not in book.values.values()
    assert book.values[listed.areas["verdict"].first] == "ERROR"
