"""Excel repairs what LibreOffice forgives, so each kind of file is checked by readers that did not write it."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula
from openxml_audit import OpenXmlValidator, ValidationSeverity
from pyopenvba import check_file

import shaftwright as sw
from books import ROOT, example_inputs
from shaftwright import layouts

TEMPLATES = [ROOT / "templates" / f"{name}.xlsx" for name in layouts.TEMPLATES]


def faults(path):
    """openxml-audit follows Microsoft's Open XML SDK: schemas, element order, content types and relationships."""
    found = OpenXmlValidator().validate(path).errors
    return [str(item) for item in found if item.severity is ValidationSeverity.ERROR] + list(check_file(path).issues)


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.stem)
def test_template_is_valid(path):
    assert faults(path) == []


def test_add_in_is_valid(add_in):
    assert faults(add_in) == []


def test_filled_macro_workbook_is_valid(tmp_path):
    name = "overhung_output_shaft"
    path = sw.report(name, example_inputs(name), tmp_path / "a.xlsm", units="SI", overrides={"author": "<\x01 ü&"}).path
    assert faults(path) == []


def test_validator_notices_elements_out_of_order(tmp_path):
    with zipfile.ZipFile(TEMPLATES[0]) as good, zipfile.ZipFile(tmp_path / "bad.xlsx", "w") as bad:
        for part in good.namelist():
            bad.writestr(part, re.sub(rb"(<cols>.*</cols>)(<sheetData>.*</sheetData>)", rb"\2\1", good.read(part)))
    assert faults(tmp_path / "bad.xlsx")


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.stem)
def test_template_keeps_within_excels_limits(path):
    book = openpyxl.load_workbook(path)
    assert len({name.lower() for name in book.defined_names}) == len(book.defined_names)
    for name in book.defined_names:
        assert re.fullmatch(r"[A-Za-z_][\w.]{0,254}", name)
        assert not re.fullmatch(r"(?i)[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", name)
    for sheet in book:
        blocks = list(sheet.merged_cells.ranges)
        formulas = [text for group in sheet.conditional_formatting for rule in group.rules for text in rule.formula]
        assert not any(re.search(r"[{!]", re.sub(r'"[^"]*"', "", text)) for text in formulas)
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            if isinstance(cell.value, ArrayFormula):
                assert cell.value.ref.partition(":")[0] == cell.coordinate
                blocks.append(CellRange(cell.value.ref))
            formulas.append(getattr(cell.value, "text", cell.value)[1:])
        covered = [cell for block in blocks for cell in block.cells]
        assert len(set(covered)) == len(covered)
        for rule in sheet.data_validations.dataValidation:
            assert len(rule.formula1) <= 255 >= len(rule.error or "")
        for text in formulas:
            assert len(text) <= 8192
            depth = 0
            for token in Tokenizer(f"={text}").items:
                depth += (token.type == "FUNC") * {"OPEN": 1, "CLOSE": -1}.get(token.subtype, 0)
                assert depth <= 64
                assert token.subtype != "TEXT" or len(token.value) <= 257
