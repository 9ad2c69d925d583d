import zipfile

import openpyxl
import pytest

import shaftwright as sw
from books import workbook
from shaftwright.files.addresses import Place
from shaftwright.files.book import Book
from shaftwright.workbook import index

OWN = workbook(
    {"A1": 50, "A2": "=DRIVE_TORQUE(power,1500)", "A3": '=IF(torque<500,"PASS","FAIL")'},
    {"power": "S!$A$1", "torque": "S!$A$2", "light": "S!$A$3"},
)


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.xlsx").write_bytes(OWN)
    return tmp_path / "own.xlsx"


def test_own_workbook_is_filled_computed_and_otherwise_untouched(own, tmp_path):
    outcome = sw.report(own, {"Power": 100}, tmp_path / "out.xlsx")
    assert (outcome.results["torque"].value, outcome.passed) == (pytest.approx(636.62, abs=0.005), False)
    assert openpyxl.load_workbook(outcome.path, data_only=True)["S"]["A3"].value == "FAIL"
    with zipfile.ZipFile(own) as before, zipfile.ZipFile(outcome.path) as after:
        changed = [name for name in before.namelist() if before.read(name) != after.read(name)]
    assert changed == ["xl/worksheets/sheet1.xml"]


@pytest.mark.parametrize("inputs", [{"power": -1}, {"powr": 1}, {"torque": 1}, {"power": [1, 2]}, {"units": "CGS"}])
def test_refused_input_leaves_the_output_as_it_was(own, tmp_path, inputs):
    (tmp_path / "out.xlsx").write_bytes(b"earlier")
    with pytest.raises(sw.InputError):
        sw.report(own, inputs, tmp_path / "out.xlsx")
    assert (tmp_path / "out.xlsx").read_bytes() == b"earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.xlsx", "own.xlsx"]


def test_text_that_looks_like_a_formula_stays_text(tmp_path):
    (tmp_path / "own.xlsx").write_bytes(workbook({"A1": "x", "A2": '=title&"!"'}, {"title": "S!$A$1", "out": "S!$A$2"}))
    assert sw.report(tmp_path / "own.xlsx", {"title": "=1+1"}).results["out"].value == "=1+1!"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_inputs_file_is_read_in_the_usual_encodings(own, tmp_path, encoding):
    (tmp_path / "in.toml").write_bytes("# Größe\r\n[duty]\r\npower = 100\r\n".encode(encoding))
    assert sw.report(own, tmp_path / "in.toml").inputs == {"power": 100}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "holds no inputs"),
        ("# Нагрузка\npower = 1".encode("cp932"), "line 1: .* UTF-8"),
        (b"power = 5 hp", "quotes"),
    ],
)
def test_doubtful_inputs_file_is_refused(own, tmp_path, data, message):
    (tmp_path / "in.toml").write_bytes(data)
    with pytest.raises(sw.InputError, match=message):
        sw.report(own, tmp_path / "in.toml")


@pytest.mark.parametrize("data", [b"", b"name,value", OWN[:900], bytes.fromhex("d0cf11e0") + bytes(600)])
def test_file_that_is_no_workbook_is_refused_by_name(tmp_path, data):
    (tmp_path / "odd.xlsx").write_bytes(data)
    with pytest.raises(sw.InputError, match=r"odd\.xlsx: cannot be opened"):
        sw.report(tmp_path / "odd.xlsx")


def test_workbook_of_a_later_format_is_refused(tmp_path):
    book = Book(sw.bundled.TEMPLATES.joinpath("helical_output_shaft.xlsx").read_bytes())
    book.enter(Place(index.SHEET, 1, index.COLUMNS.index("value") + 1), index.FORMAT + 1.0)
    (tmp_path / "later.xlsx").write_bytes(book.to_bytes())
    with pytest.raises(sw.InputError, match="later Shaftwright"):
        sw.report(tmp_path / "later.xlsx")
