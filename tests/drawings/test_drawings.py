import re
from itertools import combinations, pairwise

import ezdxf
import numpy as np
import openpyxl
import pytest
from lxml import etree

import shaftwright as sw
from books import ROOT, example_inputs, workbook
from shaftwright.cli import main
from shaftwright.drawings import svg
from shaftwright.layouts import TEMPLATES


def measured(document):
    """The lengths that the ordinate dimensions measure, and those of the others."""
    ordinates, others = [], []
    for dimension in document.modelspace().query("DIMENSION"):
        size = dimension.get_measurement()
        (ordinates if dimension.dimtype == 6 else others).append(getattr(size, "x", size))
        (text,) = (entity for entity in dimension.virtual_entities() if entity.dxftype() == "MTEXT")
        assert float(re.search(r"[\d.]+", text.plain_text())[0]) == pytest.approx(getattr(size, "x", size), abs=5e-4)
    return ordinates, others


def in_workbook(template):
    """The places of the steps, and the diameters, as openpyxl reads them."""
    book = openpyxl.load_workbook(ROOT / "templates" / f"{template}.xlsx", data_only=True)

    def numbers(name):
        ((sheet, address),) = book.defined_names[name].destinations
        return [cell.value for cell in np.ravel(book[sheet][address]) if isinstance(cell.value, int | float)]

    if template == "screw_actuator":
        (width,), (shoulder,), (span,) = map(numbers, ("bearing_width", "shoulder_distance", "span"))
        places = [width / 2 + shoulder, width / 2 + span - shoulder, width + span]
        return places, numbers("journal_diameter") + numbers("body_diameter")
    if template.endswith("output_shaft"):
        shafts = [list(zip(numbers("profile_x"), numbers("profile_left"), strict=True))]
    else:
        names = [name.removesuffix("_end") for name in book.defined_names if name.endswith("_part_end")]
        shafts = [list(zip(numbers(f"{name}_end"), numbers(f"{name}_outer"), strict=True)) for name in names[:3]]
    steps = [row for rows in shafts for row, after in pairwise([*rows, (0, 0)]) if row[1] != after[1] and row[0]]
    assert len(steps) >= 5
    return zip(*steps, strict=True)


@pytest.mark.parametrize("template", TEMPLATES)
def test_dxf_passes_the_audit_has_the_workbooks_dimensions_and_no_texts_overlap(template, tmp_path):
    assert sw.draw(template, tmp_path / "shäfts.dxf").passed
    document = ezdxf.readfile(tmp_path / "shäfts.dxf")
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    for wanted, found in zip(in_workbook(template), measured(document), strict=True):
        assert [size for size in wanted if pytest.approx(size, abs=1e-6) not in found] == []
    pairs = combinations([(text.text, text.box) for text in svg.letterings(document)], 2)
    assert [(one[0], other[0]) for one, other in pairs if one[1].has_intersection(other[1])] == []


def test_svg_gives_fits_with_iso_286s_limits_and_keyseats_by_din_6885(tmp_path):
    assert main(["draw", "helical_output_shaft", "-o", str(tmp_path / "shaft.svg")]) == 0
    texts = set(etree.parse(tmp_path / "shaft.svg").xpath("//*[local-name()='text']/text()"))
    assert texts >= {"Ø35 k6 (35.002 to 35.018)", "10 N9 (9.964 to 10.000)", "29", "Ø36 × 1.85 wide"}


def test_failing_design_is_marked_and_fails_the_command(tmp_path):
    name, path = "helical_output_shaft", tmp_path / "shaft.svg"
    assert main(["draw", name, "--inputs", str(example_inputs(name)), "-o", str(path)]) == 1
    assert "NOT FOR MANUFACTURE" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["own.xlsx", "-o", "a.dxf"], 2, "not made from a template"),
        (["screw_actuator", "-o", "a.png"], 2, "must end in .dxf or .svg"),
        (["gearbox_design", "--set", "power=9000", "-o", "a.dxf"], 1, "nothing can be drawn, because"),
    ],
)
def test_what_cannot_be_drawn_writes_nothing(tmp_path, monkeypatch, capsys, arguments, status, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.xlsx").write_bytes(workbook({"A1": 1}))
    assert main(["draw", *arguments]) == status
    assert message in capsys.readouterr().err
    assert not list(tmp_path.glob("a.*"))
