import pytest

from shaftwright.catalog.bearings import Bearing, BearingType, bearings
from shaftwright.catalog.reader import CatalogError, read
from shaftwright.catalog.steels import SteelRow, find_steel
from shaftwright.errors import UnknownPartError

STEELS = "name,sut (MPa),sy (MPa)\n"
BEARINGS = "designation,type,bore (mm),outer_diameter (mm),width (mm),c (kN),c0 (kN)\n"


def rows(tmp_path, record, text):
    (tmp_path / "parts.csv").write_text(text, encoding="utf-8")
    return read(record, [tmp_path / "parts.csv"])


def test_units_come_from_the_header(tmp_path):
    (steel,) = rows(tmp_path, SteelRow, "name,sy (kpsi)\nX,100\n")
    assert steel.sy == pytest.approx(689.476, abs=0.001)


@pytest.mark.parametrize(
    ("record", "text", "message"),
    [
        (SteelRow, STEELS + "X,500,600", "line 2: X has sy above sut"),
        (SteelRow, STEELS + "X,500,400\nx,500,400", "line 3: X is listed twice"),
        (SteelRow, STEELS + "X,high,400", 'sut cannot be "high"'),
        (SteelRow, STEELS + "X,nan,400", 'sut cannot be "nan"'),
        (SteelRow, STEELS + "X,500,", "sy is blank"),
        (SteelRow, STEELS + "X,500", "2 cells under 3 headings"),
        (SteelRow, "name,sy\nX,400", "needs a unit"),
        (SteelRow, "name,sy (mm)\nX,400", "unit of length"),
        (Bearing, BEARINGS + "1,deep groove,52,25,15,14,7", "bore of 1 is not less"),
        (Bearing, BEARINGS + "1,deep groove,25,52,-15,14,7", 'width cannot be "-15"'),
        (Bearing, BEARINGS + "1,tapered roller,25,52,15,14,7", "needs e, y and y0"),
    ],
)
def test_faulty_catalog_is_refused_with_its_line(tmp_path, record, text, message):
    with pytest.raises(CatalogError, match=f"parts.csv.*{message}"):
        rows(tmp_path, record, text)


def test_maker_has_all_five_families():
    assert {row.type for row in bearings().values() if row.maker == "SKF"} == set(BearingType)


def test_bores_follow_the_designations():
    """ISO 15: from 04, the last two digits times five."""
    for row in bearings().values():
        digits = next(word for word in row.designation.split() if word[0].isdigit()) if row.maker == "SKF" else ""
        if digits.isdigit() and row.bore >= 20:
            assert row.bore == 5 * int(digits[-2:]), row.designation


@pytest.mark.parametrize("name", ["1045 CD", "AISI 1045 CD", "1045 cold drawn", "sae 1045cd", "G10450 CD"])
def test_steel_is_found_by_its_usual_names(name):
    (row,) = find_steel(name)
    assert (row.sut, row.sy) == (630, 530)


def test_steel_without_its_condition_lists_the_choices():
    with pytest.raises(UnknownPartError, match="1045 HR, 1045 CD"):
        find_steel("1045")
