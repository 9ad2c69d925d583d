"""Dimensioned drawings of a computed template's shafts, and their assembly."""

import io
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from shaftwright.catalog import library
from shaftwright.drawings import outlines, sheets, svg
from shaftwright.errors import InputError
from shaftwright.files.access import spare_inputs, write_atomically
from shaftwright.reporting import AnyPath, Inputs, computed, input_files
from shaftwright.workbook.outcome import Outcome


def draw(
    book: AnyPath,
    output: AnyPath,
    inputs: Inputs = None,
    *,
    units: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    catalogs: AnyPath | None = None,
) -> Outcome:
    """Computes a template, or a workbook made from one, and draws it at full size in its own unit of length.

    Args:
        book: a template's name, or the path of a workbook
        output: the .dxf or .svg file to write
        inputs: as for `report`; so are `units`, `overrides` and `catalogs`
    """
    path = Path(output)
    if path.suffix.lower() not in (".dxf", ".svg"):
        raise InputError(f"{path}: a drawing's name must end in .dxf or .svg.")
    spare_inputs(path, input_files(inputs))
    with library.using(None if catalogs is None else os.fspath(catalogs)):
        slots, outcome = computed(book, inputs, units, overrides)
        document = sheets.document(outlines.assembly_of(slots, outcome))
    if path.suffix.lower() == ".svg":
        write_atomically(path, svg.of(document))
    else:
        document.write(text := io.StringIO())
        write_atomically(path, text.getvalue().encode())
    return outcome
