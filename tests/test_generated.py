"""The files that .ci/generate.py writes are current, and nothing that was released has gone."""

import ast
import runpy

import pytest

from books import ROOT

GENERATOR = runpy.run_path(str(ROOT / ".ci" / "generate.py"))


@pytest.fixture(scope="module")
def surfaces():
    return set(GENERATOR["SURFACE"].read_text(encoding="utf-8").splitlines()), GENERATOR["surface"]()


def test_nothing_in_the_public_surface_is_removed_or_changed(surfaces):
    released, current = surfaces
    assert sorted(released - current) == []


def test_additions_to_the_public_surface_are_recorded(surfaces):
    released, current = surfaces
    assert sorted(current - released) == []


def test_function_reference_is_current():
    assert GENERATOR["REFERENCE"].read_text(encoding="utf-8") == GENERATOR["reference"]()


def test_type_stub_is_current():
    assert ast.dump(ast.parse(GENERATOR["STUB"].read_text(encoding="utf-8"))) == ast.dump(
        ast.parse(GENERATOR["stub"]())
    )
