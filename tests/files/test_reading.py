"""Inputs, cases and catalogs give the same in every form, or a message with file, row and cause."""

import datetime
import json
import re
from functools import cache

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shaftwright as sw
from forms import FORMS, saved
from shaftwright import reporting
from shaftwright.catalog.reader import read
from shaftwright.catalog.steels import SteelRow
from shaftwright.quantities.text import DecimalMark, NumberError, split_quantity
from shaftwright.workbook.filling import cells_for
from shaftwright.workbook.inputs import read_cases, read_inputs

every_form = pytest.mark.parametrize("form", FORMS)
WANTED = {"power": 7.5, "life": 12_500, "reliability": 0.97, "seat_diameter": 38.1, "key_ends": "round"}
LIST = [["name", "value", "unit"], ["power", 7.5], ["life", 12_500, "h"], ["reliability", "97 %"]]
LIST += [["seat_diameter (in)", 1.5], ["key_ends", "round"]]
ACROSS = [
    ["Power (kW)", "life", "reliability [%]", "seat diameter", "key_ends"],
    [7.5, 12_500, 97, "1 1/2 in", "round"],
]
LOADS = [["x (mm)", "fy (kN)", "name"], [20.5, -2.25, "CHAIN"], [30, "1500 N", "BELT"]]
WANTED_LOADS = {"loads": [{"x": 20.5, "fy": -2250, "name": "CHAIN"}, {"x": 30, "fy": 1500, "name": "BELT"}]}


@cache
def slots():
    return reporting.load("helical_output_shaft")


def cells(inputs):
    return cells_for(slots(), reporting.without_units(inputs)[0], None)


def cells_in(path):
    return cells(read_inputs(path, slots()))


@every_form
@pytest.mark.parametrize("rows", [LIST, LIST[1:], ACROSS], ids=["list", "no header", "across"])
def test_inputs(tmp_path, form, rows):
    assert cells_in(saved(tmp_path, form, rows)) == cells(WANTED)


@every_form
def test_table_input_in_a_file_of_its_own(tmp_path, form):
    path = saved(tmp_path, form, LOADS)
    assert cells({"loads": str(path)}) == cells(WANTED_LOADS)
    (tmp_path / "in.toml").write_text(f'loads = "{form}"')
    assert cells_in(tmp_path / "in.toml") == cells(WANTED_LOADS)


@pytest.mark.parametrize("form", ["clean.csv", "german.csv", "clean.xlsx"])
def test_table_input_among_the_others(tmp_path, form):
    rows = [*LIST[:3], ["loads"], *LOADS, [], *LIST[3:]]
    rows = [row or [None] for row in rows]
    assert cells_in(saved(tmp_path, form, rows)) == cells(WANTED | WANTED_LOADS)


@every_form
def test_cases(tmp_path, form):
    rows = [["case", *ACROSS[0], "loads.1.x"], ["A", *ACROSS[1], 5], ["B", 2.25]]
    first, second = read_cases(saved(tmp_path, form, rows), slots())
    assert (first.name, cells(first.inputs)) == ("A", cells(WANTED | {"loads.1.x": 5}))
    assert (second.name, cells(second.inputs)) == ("B", cells({"power": 2.25}))


@every_form
def test_catalog(tmp_path, form):
    rows = [
        ["Material", "Rm (MPa)", "sy", "elongation", "price"],
        ["X 1", 1100, "900.5 MPa", "12 %", 3],
        ["Y", 950.5, "100 ksi"],
    ]
    rows[1][2] = "900 MPa"
    first, second = read(SteelRow, saved(tmp_path, form, rows), "")
    assert (first.name, first.sut, first.sy, first.elongation) == ("X 1", 1100, 900, 0.12)
    assert (second.sut, second.sy) == pytest.approx((950.5, 689.476))


def test_json_and_a_row_of_units(tmp_path):
    document = WANTED | {"power": {"value": 7500, "unit": "W"}, "loads": {"x": [20.5, 30], "fy": [-2250, 1500]}}
    document["loads"]["name"] = ["CHAIN", "BELT"]
    (tmp_path / "in.json").write_text(json.dumps(document), encoding="utf-16")
    assert cells_in(tmp_path / "in.json") == cells(WANTED | WANTED_LOADS)
    (tmp_path / "in.csv").write_text("power;seat_diameter\n[W];in\n7500;1,5\n")
    assert cells_in(tmp_path / "in.csv") == cells({"power": 7.5, "seat_diameter": 38.1})


def test_earlier_report_gives_its_inputs(tmp_path):
    first = sw.report("helical_output_shaft", WANTED | WANTED_LOADS, tmp_path / "old.xlsx")
    assert sw.report("helical_output_shaft", first.path).results == first.results


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('power,7\nlife,"1,200"', 'row 2: life: "1,200" is ambiguous'),
        ("power;7\nlife;1.200", 'row 2: life: "1.200" is ambiguous'),
        ("power;7,5\nspeed;90.5\nlife;1,200", 'row 3: life: "1,200" is ambiguous'),
        ("life,9000\npower,7,5", "row 2: power has two numbers"),
        ("power,life\n7,5,9000", "row 2: .9000. is under no heading"),
        ("powr,7\nlife,9000", "row 1: powr: is not an input.*power"),
        ("shaft_stel,1045 CD\nlife,9000", "row 1: shaft_stel: is not an input"),
        ("life,9000\npower=7", "row 2: .* two columns"),
        ("life,9000\nPower,7\npower,8", "is given twice"),
        ("power,7,mm", "row 1: power: .mm. is a unit of length"),
        ('power,"7\nlife,9000', "quotation mark"),
        ("power,life\n7,9000\n8,9000", "use --cases"),
        ("nothing,here", "holds no inputs"),
        ("life,9000\npower,-7", "row 2: power: is -7 kW, but must be above 0"),
    ],
)
def test_doubtful_file_is_refused_with_its_row(tmp_path, text, message):
    (tmp_path / "in.csv").write_text(text)
    with pytest.raises(sw.InputError, match=message) as refusal:
        sw.report("helical_output_shaft", tmp_path / "in.csv") if "-7" in text else cells_in(tmp_path / "in.csv")
    assert "in.csv" in str(refusal.value)


@pytest.mark.parametrize(("other", "life"), [("7,5", 1.2), ("7.5", 1200)])
def test_other_numbers_settle_a_comma(tmp_path, other, life):
    (tmp_path / "in.tsv").write_text(f"power\t{other}\nlife\t1,200")
    assert cells_in(tmp_path / "in.tsv") == cells({"power": 7.5, "life": life})


@pytest.mark.parametrize(
    ("cell", "message"),
    [(datetime.date(2026, 5, 1), "is a date"), ("=2*3", "without a stored value"), ("#N/A", "#N/A")],
)
def test_workbook_cell_that_is_no_value_is_refused(tmp_path, cell, message):
    with pytest.raises(sw.InputError, match=f"sheet Data, row 2: column 2 .*{message}"):
        cells_in(saved(tmp_path, "clean.xlsx", [["life", 9000], ["power", cell]]))


def test_percentage_format_under_a_heading_in_percent_counts_once(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["reliability (%)", 0.975])
    book.active["B1"].number_format = "0.0%"
    book.save(tmp_path / "in.xlsx")
    assert cells_in(tmp_path / "in.xlsx") == cells({"reliability": 0.975})


numbers = (
    st.decimals(-(10**9), 10**9, places=4).map(float)
    | st.integers(-(10**7), 10**7)
    | st.integers(1, 99_999).map(lambda n: n / 1000)
)


@given(numbers, st.sampled_from([",.", ".,", " ,", " .", "'."]), st.booleans(), st.sampled_from(["", " kN", "mm"]))
def test_written_number_is_read_back_or_refused(number, marks, is_grouped, unit):
    text = format(number, "," * is_grouped).translate(str.maketrans(",.", marks)) + unit
    assert split_quantity(text, DecimalMark.COMMA if marks[1] == "," else DecimalMark.POINT) == (number, unit.strip())
    try:
        assert split_quantity(text, DecimalMark.UNKNOWN)[0] == number
    except NumberError as refusal:
        assert "ambiguous" in str(refusal)


@given(st.text("0123456789.,+-eE /'½%m", max_size=12) | st.text(max_size=6), st.sampled_from(DecimalMark))
def test_any_text_is_a_number_with_all_its_digits_or_is_refused(text, mark):
    try:
        _, unit = split_quantity(text, mark)
    except NumberError:
        return
    assert text.strip().endswith(unit) or not text.isascii()
    assert not re.match(r"[\d.,]", unit) or unit.startswith("1/")


@given(
    st.lists(numbers.filter(lambda number: 0 < number < 1e7), min_size=1, max_size=5), st.sampled_from(sorted(FORMS))
)
def test_saved_table_is_read_back_or_refused_as_ambiguous(tmp_path_factory, values, form):
    rows = [["name", "sy (Pa)", "hardness"], *([f"S{row}", 1e8, value] for row, value in enumerate(values))]
    try:
        found = read(SteelRow, saved(tmp_path_factory.getbasetemp(), form, rows), "")
    except sw.InputError as refusal:
        assert "ambiguous" in str(refusal)
    else:
        assert [row.hardness for row in found] == values


@given(
    st.binary(max_size=40)
    | st.lists(st.sampled_from(["power", "loads", "x", "name", "value", "1,2", "7", *',;\t\n"( ']))
    .map("".join)
    .map(str.encode)
)
def test_no_file_gives_a_traceback(tmp_path_factory, data):
    for suffix in (".csv", ".json", ".toml", ".xlsx"):
        path = tmp_path_factory.getbasetemp() / f"odd{suffix}"
        path.write_bytes(data)
        for reader in (cells_in, lambda path: read_cases(path, slots()), lambda path: read(SteelRow, path, "")):
            try:
                assert reader(path) is not None
            except sw.InputError as refusal:
                assert "odd" in str(refusal) or "loads" in str(refusal)
