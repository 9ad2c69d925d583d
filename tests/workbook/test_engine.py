"""Each known fault of the formula engine, with what a spreadsheet gives."""

import gc

import pytest

from books import computed
from shaftwright.cells import CellError
from shaftwright.workbook.computation import evaluate
from shaftwright.workbook.engine import Engine

COLUMN = {"A1": 10, "A2": 20, "A3": 30}


def test_filled_down_lookups_each_get_their_own_result():
    cells = {f"B{row}": f"=INDEX($A$1:$A$3,{row % 3 + 1})" for row in range(1, 200)}
    values, _ = computed(COLUMN | cells)
    assert [values[address] for address in cells] == [10 * (row % 3 + 1) for row in range(1, 200)]


def test_array_formula_fills_its_range_and_no_more():
    values, _ = computed(COLUMN | {"B1:B4": "=A1:A3*2", "C1:C2": "=A1:A3", "D1": "=SUM(B1:B3)"})
    assert [values.get(address) for address in ("B3", "B4", "C2", "C3", "D1")] == [60, CellError.NA, 20, None, 120]


def test_functions_of_one_value_work_through_arrays():
    values, _ = computed(
        {"A1": -1, "A2": "x", "A3": -3, "B1": "=SUMPRODUCT(--ISNUMBER(A1:A3))", "C1:C3": "=ABS(A1:A3)"}
    )
    assert [values[address] for address in ("B1", "C1", "C2", "C3")] == [2, 1, CellError.VALUE, 3]


def test_our_errors_are_real_errors_and_the_first_cause_is_named():
    values, (problem,) = computed({"A1": "=DRIVE_TORQUE(1,0)", "A2": "=A1>1.5", "A3": "=ISERROR(A1)"})
    assert list(values.values()) == [CellError.NUM, CellError.NUM, True]
    assert (problem.place.local, problem.message) == ("A1", "speed: is 0 rpm, but must be above 0.")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (
            "=IFERROR(SHAFT_DIAM(1),7)",
            "SHAFT_DIAM is not a function that can be computed here. Did you mean SHAFT_DIA?",
        ),
        ("=IFERROR(B1+1,7)", "depends on its own result"),
        ("=OFFSET(A1,0,1)+1", "depends on its own result"),
        ('=IFERROR(INDIRECT("loads"),7)', "INDIRECT"),
        ("=IFERROR(nothing,7)", "nothing is not a cell or a defined name"),
        ('=TEXT(0.000123,"0.00E+00")', "scientific format"),
        ("=[1]Sheet1!A1", "another file"),
        ("=A1:A3*2", "Enter it as an array formula"),
    ],
)
def test_what_cannot_be_computed_is_an_error_with_a_cause(formula, message):
    values, (problem,) = computed(COLUMN | {"B1": formula})
    assert isinstance(values["B1"], CellError)
    assert message in problem.message


@pytest.mark.parametrize("prefix", ["[1]!", "_xludf.", "'C:\\Add ins\\Shaftwright.xlam'!"])
def test_call_saved_with_an_add_in_prefix_computes(prefix):
    assert computed({"A1": f'={prefix}KEY_SIZE(34,"result","width")'})[0]["A1"] == 10


def test_names_stand_for_ranges_and_formulas():
    values, _ = computed(COLUMN | {"B1": "=SUM(loads)*half"}, {"loads": "S!$A$1:$A$3", "half": "1-0.5"})
    assert values["B1"] == 30


def test_formula_by_itself_gives_its_whole_array():
    assert evaluate('=KEY_SIZE({34;40},"result",{"width","height"})') == ([[10, 8], [12, 8]], "")


def test_engine_is_freed_after_use():
    def engines():
        gc.collect()
        return sum(type(item) is Engine for item in gc.get_objects())

    before = engines()
    computed({"A1": "=DRIVE_TORQUE(1,100)", "A2": "=DRIVE_TORQUE(-1,100)"})
    assert engines() == before
