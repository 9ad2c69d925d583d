"""The design reports that the templates mirror: their figures, and the checks that they fail."""

import csv
from pathlib import Path

import pytest

from books import ROOT, example_outcome, failed
from validation.pages import pages
from validation.reports import REPORTS, ours, rows


@pytest.mark.parametrize(("report", "figure"), [(report, figure) for report in REPORTS for figure in rows(report)])
def test_figure_is_reproduced(report, figure):
    row = rows(report)[figure]
    assert ours(report, row) == pytest.approx(float(row["expected"]), rel=float(row["tolerance"]), abs=1e-12)


def test_validation_pages_are_current():
    """Run .ci/generate.py to rewrite them."""
    for page, text in pages().items():
        assert (ROOT / "docs" / page).read_text(encoding="utf-8").splitlines() == text.splitlines()


def test_helical_report_fails_where_it_did_not_look():
    assert failed(example_outcome("helical_output_shaft")) == {
        "Shaft, fatigue: least safety factor",
        "Shaft, first-cycle yield: least safety factor",
        "Gear key: safety factor",
    }


def test_overhung_report_fails_on_strength_and_on_its_bearing_seats():
    assert failed(example_outcome("overhung_output_shaft")) >= {
        "Shaft, fatigue: least safety factor",
        "Shaft, first-cycle yield: least safety factor",
        "Bearing A: bore, against its seat",
        "Bearing B: bore, against its seat",
    }


def test_actuator_report_fails_on_pitting_and_on_the_room_for_its_bearings():
    outcome = example_outcome("screw_actuator")
    assert failed(outcome) == {"Mesh 3–4: pitting, SH²", "Bearings: half the width, against the room"}
    assert outcome.results["mesh_sh_squared"].value == pytest.approx(1.97, abs=0.005)


def test_intermediate_shaft_has_its_reports_stations():
    results = example_outcome("intermediate_shaft_check").results
    with Path(__file__).with_name("intermediate_stations.tsv").open(encoding="utf-8", newline="") as file:
        expected = list(csv.DictReader(file, delimiter="\t"))
    places = [round(x, 6) for x in results["station_x"].value]
    for row in expected:
        at = places.index(float(row["x"]))
        ours = {name: [*results[f"station_{name}"].value, *[None] * len(places)][at] for name in row}
        wanted = {name: pytest.approx(float(cell), rel=1e-5) if cell else None for name, cell in row.items()}
        assert ours == wanted


def test_intermediate_report_fails_on_pitting_and_at_the_shoulder_of_a_bearing():
    assert failed(example_outcome("intermediate_shaft_check")) == {
        "Mesh 3–4: pitting, SH",
        "Bearings: fillet, greatest excess",
        "Bearings: overlap with a shoulder or a gear",
    }


def test_reducer_report_fails_at_its_output_shaft_a_key_and_five_bearings():
    outcome = example_outcome("two_stage_helical_reducer")
    assert not outcome.problems
    assert failed(outcome) >= {
        "Shaft 3: nominal static safety factor",
        "Bearings: bore against seat, greatest difference",
    }
    assert {name for name in failed(outcome) if "key" in name or "rating" in name or "Stage" in name} == {
        "Gear 4: key's safety factor",
        *(f"Bearing {number}: dynamic rating" for number in (1, 3, 4, 5, 6)),
    }
