"""The add-in and .xlsm reports, as far as they can be checked without Excel."""

import re
import sys
import zipfile
from collections import Counter
from importlib import metadata

import antlr4
import pytest
from antlr4_vba.vbaLexer import vbaLexer
from antlr4_vba.vbaParser import vbaParser
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication

import shaftwright as sw
from books import workbook
from hosts import vba
from shaftwright import layouts
from shaftwright.cells import CellError
from shaftwright.cli import main
from shaftwright.sheet.registry import functions
from shaftwright_addin.excel import building, installer, ribbon

DECLARATION = r"(?m)^(?:Public|Private) (?:Function|Sub) (\w+)\((.*)\)"

# What the editor puts before a class when it exports one, and the grammar expects.
CLASS_HEADER = 'VERSION 1.0 CLASS\r\nBEGIN\r\n  MultiUse = -1\r\nEND\r\nAttribute VB_Name = "C"\r\n'


def read_back(path):
    return {name.partition(".")[0]: code for _, _, name, code in VBA_Parser(str(path)).extract_macros()}


def syntax_errors(code):
    """The grammar is that of one branch of conditional compilation."""
    code = re.sub(r"(?s)#If Win64 Then\r?\n(.*?)#Else.*?#End If", r"\1", code)
    parser = vbaParser(antlr4.CommonTokenStream(vbaLexer(antlr4.InputStream(code))))
    parser.startRule()
    return parser.getNumberOfSyntaxErrors()


@pytest.fixture(scope="module")
def xlsm(tmp_path_factory):
    return sw.report("helical_output_shaft", output=tmp_path_factory.mktemp("xlsm") / "wëlle 1.xlsm").path


@pytest.fixture(params=["add_in", "xlsm"])
def built(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def excel(add_in, xlwings, monkeypatch, tmp_path):
    def opened(cells, call_udf=xlwings.call_udf):
        (tmp_path / "book.xlsx").write_bytes(workbook(cells))
        return vba.excel(add_in, tmp_path / "book.xlsx", call_udf, monkeypatch)

    return opened


def test_every_function_is_read_back_with_help_for_each_argument(built):
    code = re.sub(r" _\r?\n *", " ", read_back(built)["ShaftwrightFunctions"])
    declared = {name: arguments.split(", ") for name, arguments in re.findall(DECLARATION, code)}
    assert list(declared) == list(functions())
    with zipfile.ZipFile(built) as archive:
        helps = etree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}extLst//{*}definedName")
        texts = {item.get("name"): [text.text for text in item.iter("{*}argumentDescription")] for item in helps}
    for name, arguments in declared.items():
        assert re.search(rf'Attribute {name}\.VB_Description = ".{{10,255}}"\r?\n', code)
        assert len(texts[name]) == len(arguments) <= 60
        assert all(0 < len(text) <= 255 for text in texts[name])
    assert texts["SHAFT_DIA"][0] == "alternating bending moment (N·m, lbf·in)"


def test_vba_has_no_duplicates_and_keeps_within_its_limits(built):
    modules = read_back(built)
    procedures = []
    for code in modules.values():
        assert code.isascii()
        assert max(map(len, code.splitlines())) <= 1023
        assert not re.search(r"(.* _\r?\n){25}", code)
        for name, arguments in re.findall(DECLARATION, re.sub(r" _\r?\n *", " ", code)):
            names = [name, *re.findall(r"(?:Optional|ByVal|ByRef) (\w+)", arguments)]
            assert len({item.lower() for item in names}) == len(names), name
            procedures.append(name)
    assert Counter(name.lower() for name in [*procedures, *modules]).most_common(1)[0][1] == 1


def test_vba_parses_and_so_has_no_reserved_word_for_a_name(add_in, xlsm):
    """The wrappers differ only in their names, so one is parsed whole and the others' names in a short form."""
    modules = read_back(add_in) | {"ShaftwrightRelay": read_back(xlsm)["ShaftwrightRelay"]}
    wrappers = modules.pop("ShaftwrightFunctions")
    names = sorted({*functions(), *re.findall(r"Optional (\w+)", wrappers)})
    short = wrappers[: wrappers.index("End Function")] + "End Function\r\n"
    short += "".join(f"Sub S{place}({name})\r\nEnd Sub\r\n" for place, name in enumerate(names))
    assert syntax_errors(short + "Sub S(next)\r\nEnd Sub\r\n") > 0
    assert syntax_errors(short) == 0
    for name, code in modules.items():
        assert (
            syntax_errors(CLASS_HEADER + code.partition("VB_Customizable = True\r\n")[2] if "VB_Base" in code else code)
            == 0
        ), name


def test_link_runs_this_python_and_reads_nothing_from_a_workbook(add_in):
    link = read_back(add_in)["ShaftwrightLink"]
    command = re.search(r"(?s)CommandLine = (.*?)\r?\n    If", link)[1]
    application = ExcelApplication()
    assert vba.returned(application, command) == (
        f'"{building.interpreter()}" -E -P -B -m shaftwright_addin.excel.server "$(CLSID)"'
    )
    assert f'Lib "xlwings64-{metadata.version("xlwings")}.dll"' in link
    assert not re.search(r"Workbook|Sheet|Range|Environ|Open ", link)


def test_any_path_survives_as_vba_text():
    path = 'C:\\Users\\Jörg "J" Ålesund\\工具\\' + "проект " * 30
    assert building.vba_text(path).isascii()
    assert vba.returned(ExcelApplication(), building.vba_text(path)) == path


def test_unreachable_python_gives_an_error_value(excel):
    assert vba.returned(excel({}, None), "DRIVE_TORQUE(50, 1500)") is CellError.NULL


def test_xlsm_without_the_add_in_gives_an_error_value_and_opens_nothing(xlsm):
    application = ExcelApplication()
    application.add_workbook()
    for name in ("ShaftwrightRelay", "ShaftwrightFunctions"):
        application.add_module(vba.runnable(read_back(xlsm)[name]), name=name)
    assert vba.returned(application, "DRIVE_TORQUE(50, 1500)") is CellError.NULL


def test_xlsm_computes_headless_again(xlsm):
    assert sw.report(xlsm, {"power": 5}).passed


def test_range_of_several_areas_is_refused_and_a_skipped_option_is_blank(excel):
    application = excel({"A1": 34, "A3": 40})
    assert vba.returned(application, 'KEY_SIZE(Range("A1,A3"))') is CellError.VALUE
    assert vba.returned(application, 'KEY_SIZE(34, "shape", , "result", "width")') == 10


def test_explaining_a_cell_gives_its_working_or_its_cause(excel):
    application = excel({"A1": 0, "B1": '=2*DRIVE_TORQUE("5 hp",A1+100)', "B2": "=DRIVE_TORQUE(5,A1)"})
    working = vba.returned(application, 'ExplanationOf(Range("B1"))')
    assert working[-1][:5] == ["'T", "'torque", "'P/ω", pytest.approx(356.045, abs=0.001), "'N·m"]
    assert vba.returned(application, 'ExplanationOf(Range("B2"))')[1][0] == "'speed: is 0 rpm, but must be above 0."


def test_cell_that_copies_an_array_formula_is_followed_to_it():
    assert ribbon.call_in(["=IF(Calls!B1,Calls!B7)"]) == [["follow"], ["Calls!B7"]]
    assert ribbon.call_in(['=[1]!KEY_SIZE(MAX(1,2),"a,b",{1,2})'])[1:] == [
        ["KEY_SIZE"],
        ["MAX(1,2)"],
        ['"a,b"'],
        ["{1,2}"],
    ]


def test_ribbon_buttons_name_procedures_and_templates_that_exist(add_in, excel):
    with zipfile.ZipFile(add_in) as archive:
        buttons = list(etree.fromstring(archive.read("customUI/customUI14.xml")).iter("{*}button"))
    assert all(f"Sub {button.get('onAction')}(" in read_back(add_in)["ShaftwrightRibbon"] for button in buttons)
    assert [button.get("tag") for button in buttons[:-2]] == list(layouts.TEMPLATES)
    assert zipfile.is_zipfile(ribbon.template_path([buttons[0].get("tag")]))
    assert vba.returned(excel({}), 'ShaftwrightCall("reference", Array())')[0][0].startswith("'MATERIAL_DATA(material)")


FAKE_BOOK = """Public Changed As String
Function LinkSources(Kind)
    LinkSources = Array("D:\\Anna\\XLSTART\\SHAFTWRIGHT.xlam", "C:\\Here\\Shaftwright.xlam", _
        "C:\\MyShaftwright.xlam", "x.xlsx")
End Function
Sub ChangeLink(Old, Fresh, Kind)
    Changed = Changed & Old & ">" & Fresh & ";"
End Sub"""


def test_only_links_to_our_add_in_on_another_pc_are_changed(excel):
    application = excel({})
    application.add_module(FAKE_BOOK, name="FakeBook", kind="class")
    script = (
        'Function Go()\nDim B As New FakeBook\nRelink B, "C:\\Here\\Shaftwright.xlam"\nGo = B.Changed\nEnd Function'
    )
    application.add_module(script)
    assert application.run("Go") == "D:\\Anna\\XLSTART\\SHAFTWRIGHT.xlam>C:\\Here\\Shaftwright.xlam;"


FAKE_CELL = """Public Formula As String, Entered As Long, IsBound As Boolean, HasArray As Boolean, Address As String
Function Worksheets(): Set Worksheets = Items: End Function
Function UsedRange(): Set UsedRange = Me: End Function
Function SpecialCells(Kind): Set SpecialCells = Me: End Function
Function Areas(): Set Areas = Items: End Function
Function Cells(Optional Down, Optional Across)
    If IsMissing(Down) Then Set Cells = Items Else Set Cells = Me
End Function
Function Items()
    Dim One As New Collection
    One.Add Me
    Set Items = One
End Function
Sub Calculate()
    If IsBound Then DRIVE_TORQUE 1, 1
End Sub
Sub Replace(What, Replacement, LookAt, Optional Order, Optional MatchCase)
    Formula = Join(Split(Formula, What), Replacement)
    Entered = Entered + 1
End Sub"""


@pytest.mark.parametrize(
    ("formula", "bound", "expected"),
    [
        ("=2*KEY_SIZE(34)", False, ["=2*KEY_SIZE(34)", 1]),
        ("=_xludf.KEY_SIZE(34)", False, ["=KEY_SIZE(34)", 1]),
        ("=KEY_SIZE(34)", True, ["=KEY_SIZE(34)", 0]),
        ("=_xludf.MY_KEY_SIZE(34)", False, ["=_xludf.MY_KEY_SIZE(34)", 0]),
    ],
)
def test_only_our_unbound_formulas_are_entered_again(excel, formula, bound, expected):
    """One object plays a workbook, its sheet and its only cell."""
    application = excel({})
    application.add_module(FAKE_CELL, name="FakeCell", kind="class")
    made = f'Dim C As New FakeCell\nC.Formula = "{formula}"\nC.IsBound = {bound}'
    application.add_module(f"Function Go()\n{made}\nRebind C\nGo = Array(C.Formula, C.Entered)\nEnd Function")
    assert vba.returned(application, "Go()") == expected


def test_installing_twice_and_uninstalling_touch_one_file(tmp_path):
    (tmp_path / "PERSONAL.XLSB").write_text("mine")
    assert [main([command, "excel", "--to", str(tmp_path)]) for command in ("install", "install")] == [0, 0]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["PERSONAL.XLSB", "Shaftwright.xlam"]
    assert [main(["uninstall", "excel", "--to", str(tmp_path)]) for _ in range(2)] == [0, 0]
    assert [path.name for path in tmp_path.iterdir()] == ["PERSONAL.XLSB"]


def test_doctor_spots_an_add_in_built_for_another_xlwings(add_in, monkeypatch):
    assert next(installer.examine(add_in.parent)).holds
    monkeypatch.setattr(metadata, "version", lambda name: "0.99.0")
    finding = next(installer.examine(add_in.parent))
    assert (finding.holds, finding.advice) == (False, 'Close Excel, and run "shaftwright install excel".')


def test_on_a_mac_install_says_what_works_instead(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    with pytest.raises(sw.InputError, match=r"Excel for Mac has no .* \"shaftwright install calc\""):
        installer.install(None)
