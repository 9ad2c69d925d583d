"""Workbooks for the tests."""

import io
from functools import cache
from pathlib import Path

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

import shaftwright
from shaftwright.files.book import Book
from shaftwright.workbook.computation import compute

ROOT = Path(__file__).resolve().parent.parent


def example_inputs(template):
    return ROOT / "templates" / "examples" / f"{template}.toml"


@cache
def default_outcome(template, units=None):
    return shaftwright.report(template, units=units)


@cache
def example_outcome(template):
    return shaftwright.report(template, example_inputs(template))


def failed(outcome):
    return {check.name for check in outcome.checks if not check.passed}


def workbook(cells, names=None):
    """The bytes of a workbook whose sheet "S" holds `cells`. A key such as "A1:B2" makes an array formula."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for address, content in cells.items():
        book.active[address.partition(":")[0]] = ArrayFormula(address, content) if ":" in address else content
    for name, reference in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=reference)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def computed(cells, names=None):
    """The values by address, and the problems."""
    book = Book(workbook(cells, names))
    problems = compute(book)
    return {place.local: value for place, value in Book(book.to_bytes()).values.items()}, problems
