import json
import os
import subprocess
import sys

import pytest

from books import example_inputs
from shaftwright.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def test_report_prints_its_checks_and_writes_beside_the_user(run, tmp_path):
    status, out, err = run("report", "helical_output_shaft", "--set", "power=10 hp")
    assert (status, err) == (0, "")
    assert "PASS  Shaft, fatigue" in out
    assert (tmp_path / "helical_output_shaft_report.xlsx").exists()


def test_failing_design_exits_1_and_set_overrides_the_file(run):
    name = "helical_output_shaft"
    status, out, _ = run("report", name, "--inputs", example_inputs(name), "--set", "life=2000", "--json")
    printed = json.loads(out)
    assert (status, printed["inputs"]["life"], printed["problems"]) == (1, 2000, [])
    assert printed["results"]["torque"] == {"value": pytest.approx(738.396), "unit": "N·m"}
    assert printed["checks"][0].keys() >= {"name", "value", "limit", "passed"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["report", "helical_shaft"], "Did you mean helical_output_shaft?"),
        (["report", "missing.xlsx"], "missing.xlsx: cannot be read"),
        (["report", "helical_output_shaft", "--set", "power"], "NAME=VALUE"),
        (["report", "helical_output_shaft", "--inputs", "none.toml"], "none.toml: cannot be read"),
        (["report", "helical_output_shaft", "-o", "out.txt"], "must end in"),
        (["list", "steeels"], "Did you mean steels?"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(run, tmp_path, words, message):
    status, _, err = run(*words)
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert message in err


def test_eval_prints_a_line_of_json_a_formula(run):
    status, out, _ = run("eval", "--json", "=1+1", 'KEY_SIZE(34,"result",{"width","height"})', "=DRIVE_TORQUE(1,0)")
    assert status == 2
    assert list(map(json.loads, out.splitlines())) == [
        {"value": 2},
        {"value": [[10, 8]]},
        {"error": "#NUM!", "message": "speed: is 0 rpm, but must be above 0."},
    ]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ([], "overhung_output_shaft"),
        (["functions"], "SHAFT_DIA(moment, torque, safety_factor)"),
        (["inputs", "helical_output_shaft", "--units", "US"], "lbf"),
        (["bearings"], "NU 206 ECP"),
    ],
)
def test_list(run, words, expected):
    status, out, _ = run("list", *words)
    assert status == 0
    assert expected in out


def test_console_that_lacks_greek_letters_gets_no_traceback(tmp_path):
    command = [sys.executable, "-m", "shaftwright", "report", "helical_output_shaft", "-o", tmp_path / "größe ü.xlsx"]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "ascii"}, capture_output=True, check=True)
    assert b">=" in done.stdout
