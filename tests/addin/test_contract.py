"""One set of calls gives the same cells in the headless engine, in LibreOffice, and through the VBA and xlwings."""

import math

import pytest

from books import workbook
from hosts import vba
from samples import close_to
from shaftwright.cells import CellError
from shaftwright.files.addresses import Area
from shaftwright.files.book import Book
from shaftwright.workbook.computation import compute

VALUE, NUM, NA = CellError.VALUE, CellError.NUM, CellError.NA
T = 1000 / math.pi  # 50 kW at 1500 rpm

CELLS = {"A1": 50, "A2": 1500, "A4": "=NA()", "A5": True, "A6": '=""', "A7": "=1/0", "A8": "50 000 W"}
CELLS |= {"B1": "power", "C1": 50_000, "D1": "W", "B3": "Speed", "C3": "25 Hz", "B4": "unit"}
CELLS |= {"E1": 34, "E2": -1, "E3": 40, "F1": 34, "G1": 40, "H1": 46, "I1": 52, "F2": "width", "G2": "height"}
CELLS |= {"F4": "x", "G4": "fy (kN)", "F5": 25, "G5": -4, "H4": 0, "H5": 100}

# The function, its arguments (a range is in brackets), and the cells that it gives.
CASES = {
    "numbers": ("DRIVE_TORQUE", [50, 1500], [[T]]),
    "ranges of one cell": ("DRIVE_TORQUE", ["[A1]", "[A2:A2]"], [[T]]),
    "blank argument": ("DRIVE_TORQUE", ["[A3]", 1500], [[VALUE]]),
    "empty text": ("DRIVE_TORQUE", ["[A6]", 1500], [[VALUE]]),
    "blank option": ("DRIVE_TORQUE", [50, 1500, "unit", "[A3]"], [[T]]),
    "zero": ("DRIVE_TORQUE", [0, 1500], [[0.0]]),
    "no arguments": ("DRIVE_TORQUE", [], [[VALUE]]),
    "error": ("DRIVE_TORQUE", ["[A4]", 1500], [[NA]]),
    "error in an option": ("DRIVE_TORQUE", [50, 1500, "unit", "[A7]"], [[CellError.DIV0]]),
    "error in a range": ("DRIVE_TORQUE", ["[A1:A4]", 1500], [[NA]]),
    "refusal": ("DRIVE_TORQUE", [50, 0], [[NUM]]),
    "unknown part": ("MATERIAL_DATA", ["Stähl 钢"], [[NA]]),
    "boolean": ("DRIVE_TORQUE", [True, 1500], [[T / 50]]),
    "boolean in a cell": ("DRIVE_TORQUE", ["[A5]", 1500], [[T / 50]]),
    "boolean for a name": ("MATERIAL_DATA", ["[A5]"], [[NA]]),
    "text with a unit": ("DRIVE_TORQUE", ["[A8]", "25 Hz", "unit", "kN·m"], [[T / 1000]]),
    "block": ("DRIVE_TORQUE", ["[B1:D4]"], [[T]]),
    "block of one row": ("DRIVE_TORQUE", ["[B1:D1]", "speed", 1500], [[T]]),
    "column": ("KEY_SIZE", ["[E1:E3]", "result", "[F2:G2]"], [[10.0, 8.0], [NUM, NUM], [12.0, 8.0]]),
    "row": ("KEY_SIZE", ["[F1:I1]", "result", "width"], [[10.0, 12.0, 14.0, 16.0]]),
    "error in a row": ("DRIVE_TORQUE", ["[E2:F2]", 1500], [[NUM, VALUE]]),
    "table with blank rows": ("SHAFT_REACTIONS", ["[H4:H5]", "[F4:G9]", "result", "fy"], [[3000.0], [1000.0]]),
    "padding": ("SHAFT_REACTIONS", ["[H4:H5]", "[F4:G5]", "result", "x", "rows", 3], [[0.0], [100.0], [""]]),
    "text that is a number": ("BEARING_DATA", [6205, "result", "designation"], [["6205"]]),
    "text beyond ASCII": (
        "DRIVE_TORQUE",
        ["5 Ω钢😀", 1, "result", "why"],
        [['power: "Ω钢😀" is not a known unit of power (such as kW or hp).']],
    ),
}
every_case = pytest.mark.parametrize("case", CASES)


def spelled(arguments, reference):
    def one(argument):
        if isinstance(argument, str):
            return reference.format(argument[1:-1]) if argument.startswith("[") else f'"{argument}"'
        return str(argument).upper()

    return ",".join(map(one, arguments))


def area(case):
    top, cells = 20 + 4 * list(CASES).index(case), CASES[case][2]
    return Area("S", top, 1, top + len(cells) - 1, len(cells[0]))


def shown(book, case):
    return [[book.values.get(place, "") for place in row] for row in area(case).rows()]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    formulas = {area(case).local: f"={name}({spelled(given, '{}')})" for case, (name, given, _) in CASES.items()}
    path = tmp_path_factory.mktemp("contract") / "contract.xlsx"
    path.write_bytes(workbook(CELLS | formulas))
    return path


@pytest.fixture(scope="module")
def headless(path):
    book = Book(path.read_bytes())
    compute(book)
    return book


@pytest.fixture(scope="module")
def saved_by_calc(calc, path):
    return calc.run(path, ["recalculate"], ["save"])[0]


@every_case
def test_headless_engine(headless, case):
    assert shown(headless, case) == close_to(CASES[case][2])


def test_libreoffice(saved_by_calc):
    assert {case: shown(saved_by_calc, case) for case in CASES} == {case: close_to(CASES[case][2]) for case in CASES}


@every_case
def test_vba_and_xlwings(add_in, xlwings, monkeypatch, tmp_path, case):
    name, given, expected = CASES[case]
    compute(cells := Book(workbook(CELLS)))
    (tmp_path / "cells.xlsx").write_bytes(cells.to_bytes())
    excel = vba.excel(add_in, tmp_path / "cells.xlsx", xlwings.call_udf, monkeypatch)
    value = vba.returned(excel, name + "(" + spelled(given, 'Range("{}")') + ")")
    grid = [[value]] if not isinstance(value, list) else value if isinstance(value[0], list) else [value]
    assert grid == close_to(expected)
