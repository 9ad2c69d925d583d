"""Workbooks made by another library, as Excel would save them."""

import errno
import io
import os
import zipfile

import pytest
import xlsxwriter

import shaftwright as sw
from books import computed, workbook
from samples import close_to
from shaftwright.cells import CellError
from shaftwright.files import package
from shaftwright.files.book import Book

# Over a = 2.5 in A1, the numbers in B1:B5, those in C1:C5 and the words in D1:D5.
NATIVE = """
ABS(-a) SQRT(a) POWER(a,1.5) EXP(a) LN(a) LOG(a) LOG(a,2) LOG10(a) PI()*a SIN(a) COS(a) TAN(a) ASIN(1/a) ACOS(1/a)
ATAN(a) ATAN2(a,-1) SINH(a) COSH(a) TANH(a) RADIANS(a) DEGREES(a) SIGN(-a) INT(-a) TRUNC(-a) MOD(-a,2) QUOTIENT(7,a)
ROUND(a,0) ROUND(-a,0) ROUND(2.675,2) ROUND(1234*a,-2) ROUNDUP(-a,0) ROUNDDOWN(a,0) CEILING(a,2) FLOOR(a,2)
MROUND(a,0.2) EVEN(a) ODD(a) FACT(a) GCD(12,18) LCM(4,6) -a^2 2^a^2 a% SUM(B1:B5) SUM(B:B) SUM(B1:D5) SUMSQ(B1:B5)
PRODUCT(B1:B5) SUMPRODUCT(B1:B5,C1:C5) SUMPRODUCT((B1:B5>a)*C1:C5) SUMIF(B1:B5,">"&a,C1:C5) SUMIF(D1:D5,"s*",C1:C5)
SUMIFS(C1:C5,B1:B5,">1",D1:D5,"<>key") COUNT(B1:D9) COUNTA(B1:D9) COUNTBLANK(B1:B9) COUNTIF(D1:D5,"KEY")
COUNTIFS(B1:B5,">1",C1:C5,"<50") AVERAGE(B1:B9) AVERAGEIF(B1:B5,">2") MIN(B1:B9) MAX(B1:B5,a) MEDIAN(C1:C5)
LARGE(C1:C5,2) SMALL(C1:C5,2) RANK(C2,C1:C5) STDEV(C1:C5) _xlfn.STDEV.P(C1:C5) VAR(C1:C5) PERCENTILE(C1:C5,0.3)
SLOPE(C1:C5,B1:B5) INTERCEPT(C1:C5,B1:B5) FORECAST(a,C1:C5,B1:B5) RSQ(C1:C5,B1:B5) CORREL(C1:C5,B1:B5) NORMSINV(0.99)
_xlfn.NORM.S.INV(0.9) _xlfn.NORM.DIST(a,2,1,TRUE) _xlfn.MAXIFS(C1:C5,B1:B5,"<8") _xlfn.MINIFS(C1:C5,B1:B5,">2")
_xlfn.WEIBULL.DIST(a,1.5,4,TRUE) SUBTOTAL(9,B1:B5) IF(a>2,"x","y") IF(Z9="",1,2) IF(Z9=0,1,2) IFERROR(1/0,a)
_xlfn.IFNA(NA(),a) _xlfn.IFS(a<1,1,a<9,2) _xlfn.SWITCH(2,1,"a",2,"b") AND(a>1,a<2) OR(a>1,a<2) NOT(a>1)
_xlfn.XOR(TRUE,a>1) ISNUMBER(a) ISTEXT(D1) ISBLANK(Z9) ISERROR(1/0) ISNA(NA()) ISEVEN(B2) N(D1) CHOOSE(2,1,a) "a"="A"
D1>5 VLOOKUP(a,B1:D5,3) VLOOKUP(4,B1:D5,2,FALSE) VLOOKUP(3,B1:D5,2,0) HLOOKUP(1,B1:C5,3,FALSE) LOOKUP(a,B1:B5,C1:C5)
MATCH(a,B1:B5) MATCH("RING",D1:D5,0) MATCH("r*",D1:D5,0) INDEX(B1:D5,2,2) INDEX(C1:C5,MATCH(a,B1:B9,1)+1)
SUM(INDEX(B1:C5,0,2)) ROWS(B1:C5) COLUMNS(B1:C5) ROW(C4) COLUMN(C4) ROW() OFFSET(B1,2,1) SUM(OFFSET(B1,1,0,2,2)) LEN(D1)
LEFT(D1,2) RIGHT(D1,2) MID(D1,2,2) UPPER(D1) LOWER("A") FIND("a",D1) SEARCH("A",D1) SUBSTITUTE(D1,"a","o") REPT("x",a)
CONCATENATE(D1,a) _xlfn.CONCAT(D1:D3) EXACT(D1,"Shaft") _xlfn.TEXTJOIN("/",TRUE,D1:D9) VALUE("1.5") "3"+a TEXT(a,"0.00")
TEXT(1234*a,"#,##0") TEXT(a/10,"0%") FIXED(a,2) CONVERT(a,"in","mm") CONVERT(a,"C","F") DATE(2026,12,21)+0
MDETERM(B1:C2) SUM(MMULT(B1:C2,B1:C2)) INDEX(MINVERSE(B1:C2),1,2) SQRT(-a) LN(0) 1/Z9 D1+1 a/3&"" 0.1+0.2=0.3 1.1*3>3.3
3*0.1<=0.3 INT((0.1+0.7)*10) CEILING(0.1*3,0.1) FLOOR(0.3,0.1) ROUNDUP(1.1,1) ROUNDDOWN(4.35,2) ROUND(1.005,2)
_xlfn.CEILING.MATH(-a) _xlfn.FLOOR.MATH(-a,2,1) CEILING(-a,-2) ROUND(D1,0) SUMPRODUCT(ROUND(B1:B5/3,1)) "x"&(a+1)&Z9
IF(a+1>=3.5,1,2)&-a (B1<B2)=(B2<B3) SUMPRODUCT(--(B1:B5*0.1=0.8)) 1/0>a Z9<1
"""


@pytest.fixture
def made(tmp_path):
    book = xlsxwriter.Workbook(tmp_path / "made.xlsx")
    sheet, notes = book.add_worksheet("Calc sheet"), book.add_worksheet("Notes")
    sheet.write_column("B1", [1, 2, 4, 8, 16])
    sheet.write_column("C1", [10, 35, 20, 70, 55])
    sheet.write_column("D1", ["shaft", "key", "ring", "seal", "key"])
    sheet.write("A1", 1.5)
    book.define_name("a", "='Calc sheet'!$A$1")
    for row, formula in enumerate(NATIVE.split()):
        sheet.write_formula(row, 5, formula, None, -1)
    sheet.write_formula("H1", "=DRIVE_TORQUE(a,1500)*2", None, -1)
    sheet.add_sparkline("H2", {"range": "C1:C5"})
    sheet.insert_textbox("J2", "Checked")
    sheet.write_comment("A1", "in kW")
    sheet.conditional_format("C1:C5", {"type": "data_bar", "data_bar_2010": True})
    chart = book.add_chart({"type": "scatter"})
    chart.add_series({"categories": ["Calc sheet", 0, 1, 4, 1], "values": ["Calc sheet", 0, 2, 4, 2]})
    notes.insert_chart("B2", chart)
    book.close()
    return tmp_path / "made.xlsx"


def test_nothing_but_the_cells_changes(made, tmp_path):
    sw.report(made, {"a": 2.5}, tmp_path / "out.xlsx")
    with zipfile.ZipFile(made) as before, zipfile.ZipFile(tmp_path / "out.xlsx") as after:
        assert before.namelist() == after.namelist()
        (changed,) = (name for name in before.namelist() if before.read(name) != after.read(name))
        assert b"sparkline" in after.read(changed)
        for end in (
            lambda xml: xml.partition(b"</sheetData>")[2],
            lambda xml: xml[xml.index(b"<work") : xml.index(b"<sheetData")],
        ):
            assert end(before.read(changed)) == end(after.read(changed))


def test_native_functions_agree_with_libreoffice(made, tmp_path, calc):
    outcome = sw.report(made, {"a": 2.5}, tmp_path / "out.xlsx")
    ours, (theirs,) = Book(outcome.path.read_bytes()), calc.run(made, ["type", "a", 2.5], ["recalculate"], ["save"])

    def plain(book, place):
        return "error" if isinstance(value := book.values.get(place), CellError) else value

    found = {formula.text: plain(ours, place) for place, formula in ours.formulas.items()}
    wanted = {formula.text: plain(theirs, place) for place, formula in ours.formulas.items()}
    differences = [(text, found[text], wanted[text]) for text in found if found[text] != close_to(wanted[text])]
    assert not differences, "\n".join(map(str, differences))


def test_tables_and_spilled_arrays(tmp_path):
    book = xlsxwriter.Workbook(tmp_path / "spill.xlsx")
    sheet = book.add_worksheet("S")
    sheet.write("A1", 2)
    book.define_name("count", "=S!$A$1")
    book.define_name("total", "=S!$A$2")
    sheet.write_dynamic_array_formula("C1:C2", "=SEQUENCE(A1)*10")
    sheet.write_formula("A2", "=SUM(_xlfn.ANCHORARRAY(C1))+SUM(Loads[Twice])+ROWS(Loads[#All])")
    sheet.write_formula("A3", "=_xlfn.LET(_xlpm.r,A1/2,_xlpm.r^2)+_xlfn.XLOOKUP(4,Loads[Force (N)],Loads[Twice])")
    sheet.write("C6", "in the way")
    columns = [{"header": "Force (N)"}, {"header": "Twice", "formula": "=2*Loads[@[Force (N)]]"}]
    sheet.add_table("E1:F3", {"name": "Loads", "data": [[3], [4]], "columns": columns})
    book.close()

    def column_c(count):
        outcome = sw.report(tmp_path / "spill.xlsx", {"count": count}, tmp_path / "spill.xlsx")
        values = {place.local: value for place, value in Book(outcome.path.read_bytes()).values.items()}
        assert values["A3"] == count**2 / 4 + 8
        return values["A2"], [values.get(f"C{row}") for row in range(1, 5)]

    assert column_c(4) == (100 + 14 + 3, [10, 20, 30, 40])
    assert column_c(1) == (10 + 14 + 3, [10, None, None, None])
    with pytest.raises(sw.InputError, match="needs C1:C7, which is not empty"):
        column_c(7)


def edited(data, old, new):
    parts = package.Package(data)
    parts.parts = {name: part.replace(old, new) for name, part in parts.parts.items()}
    return parts.to_bytes()


def test_shared_formulas_follow_their_inputs(tmp_path):
    data = workbook({"A1": 1, "A2": 2, "B1": "=A1*2", "B2": "=0"}, {"second": "S!$A$2", "twice": "S!$B$2"})
    data = edited(
        edited(data, b"<f>A1*2", b'<f t="shared" ref="B1:B2" si="0">A1*2'), b"<f>0</f>", b'<f t="shared" si="0"/>'
    )
    (tmp_path / "own.xlsx").write_bytes(data)
    assert sw.report(tmp_path / "own.xlsx", {"second": "2,5"}).results["twice"].value == 5


@pytest.mark.parametrize("formula", ["=OFFSET(A1,2,0)", "=SUM(A2:INDEX(A:A,3))"])
def test_reference_that_is_computed_sees_a_fresh_value(formula):
    values, problems = computed({"B1": formula, "A1": 1, "A3": "=C9*2", "C9": "=DRIVE_TORQUE(PI(),30000)"})
    assert (values["B1"], problems) == (2, [])


@pytest.mark.parametrize(
    ("cells", "typed", "entered"),
    [
        ({"A2": "=A1*2", "B1": "kW"}, "1500 W", 1.5),
        ({"A2": "=A1*2"}, "50 %", 0.5),
        ({"A2": "=DRIVE_TORQUE(power,100)"}, "5 hp", "5 hp"),
        ({"A2": "=SUM(A1,1)"}, "5 hp", None),
        ({"A2": "=SUM(A1,1)"}, "1,200", None),
        ({"A2": "=A1*2", "B1": "kW"}, "5 mm", None),
    ],
)
def test_own_cell_gets_what_its_formulas_can_use(tmp_path, cells, typed, entered):
    (tmp_path / "own.xlsx").write_bytes(workbook({"A1": 1} | cells, {"power": "S!$A$1"}))
    if entered is None:
        with pytest.raises(sw.InputError, match="power: "):
            sw.report(tmp_path / "own.xlsx", {"power": typed})
    else:
        assert sw.report(tmp_path / "own.xlsx", {"power": typed}).inputs["power"] == entered


@pytest.mark.parametrize(
    "fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "full"), PermissionError(errno.EACCES, "open")]
)
def test_failed_writing_leaves_the_old_file_whole(tmp_path, monkeypatch, fault):
    def fail(*_):
        raise fault

    (tmp_path / "own.xlsx").write_bytes(data := workbook({"A1": "=1+1"}))
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((sw.InputError, KeyboardInterrupt)):
        sw.report(tmp_path / "own.xlsx", output=tmp_path / "own.xlsx")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [data]


def test_oversized_workbook_is_refused(tmp_path, monkeypatch):
    data = workbook({"A1": 1, "A2": 2})
    entities = edited(data, b"<worksheet", b'<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet')
    for content, limit, message in (
        (entities, "", "XML entities"),
        (data, "MOST_CELLS", "cells"),
        (data, "MOST_BYTES", "unpacks"),
    ):
        if limit:
            monkeypatch.setattr(package, limit, 1)
        (tmp_path / "big.xlsx").write_bytes(content)
        with pytest.raises(sw.InputError, match=f"big.xlsx: cannot be opened: .*{message}"):
            sw.report(tmp_path / "big.xlsx")


def test_macros_are_kept(tmp_path):
    (tmp_path / "own.xlsx").write_bytes(workbook({"A1": 1, "A2": "=DRIVE_TORQUE(A1,9)"}, {"power": "S!$A$1"}))
    first = sw.report(tmp_path / "own.xlsx", output=tmp_path / "own.xlsm").path
    second = sw.report(first, {"power": 2}, tmp_path / "next.xlsm").path
    before, after = (
        zipfile.ZipFile(io.BytesIO(path.read_bytes())).read("xl/vbaProject.bin") for path in (first, second)
    )
    assert before == after
