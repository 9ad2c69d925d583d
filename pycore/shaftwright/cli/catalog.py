"""shaftwright catalog"""

import csv
from argparse import Namespace
from pathlib import Path

from shaftwright.bundled import CATALOGS
from shaftwright.cases.tables import write_csv
from shaftwright.catalog import library
from shaftwright.cli import OK
from shaftwright.cli.output import say
from shaftwright.errors import InputError, nearest
from shaftwright.files.access import replacing
from shaftwright.quantities.text import split_header


def run(arguments: Namespace) -> int:
    name = arguments.name.lower()
    known = sorted(
        {*library.FAMILIES, *(file for family in library.FAMILIES for file in library.built_in_names(family))}
    )
    if name not in known:
        raise InputError(f'catalog: "{name}" is not one of {", ".join(known)}.{nearest(name, known)}')
    output = Path(arguments.output or f"{name}.csv")
    if output.exists() and not arguments.output:
        raise InputError(f"{output}: is there already. To replace it, name it after -o.")
    if output.suffix.lower() != ".csv":
        raise InputError(f"{output}: a catalog is written as .csv.")
    rows: list[dict[str, str]] = []
    for file_name in library.built_in_names(name):
        with (CATALOGS / f"{file_name}.csv").open(encoding="utf-8", newline="") as file:
            rows += csv.DictReader(file)
    with replacing(output) as written:
        write_csv(written, *_merged(rows))
    say(f"Wrote {len(rows)} rows to {output}. Put it in {library.user_folder()}, or name it after --catalogs.")
    return OK


def _merged(rows: list[dict[str, str]]) -> tuple[list[str], list[list[str]]]:
    """A column's unit may differ between files. The first stands in the header, and others in the cells."""
    header: dict[str, str] = {}
    merged = []
    for row in rows:
        cells = {}
        for heading, cell in row.items():
            title, unit = split_header(heading)
            cells[title] = cell if header.setdefault(title, heading) == heading or not cell else f"{cell} {unit}"
        merged.append(cells)
    return list(header.values()), [[cells.get(title, "") for title in header] for cells in merged]
