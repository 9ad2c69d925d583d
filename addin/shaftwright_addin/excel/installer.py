"""Installs, removes and examines the Excel add-in, which is one file in Excel's start-up folder."""

import os
import sys
import tempfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from shaftwright.errors import InputError
from shaftwright.files.access import write_atomically
from shaftwright.workbook import macros
from shaftwright_addin.findings import PROBE, REINSTALL, Finding, import_finding, is_probe_value

_INSTEAD = (
    'Use "shaftwright install calc" for live functions in LibreOffice, or "shaftwright report" for a computed '
    "workbook, which Excel shows as long as it is not recalculated."
)
_AGAIN = 'Close Excel, and run "shaftwright install excel".'


def install(folder: Path | None) -> str:
    from shaftwright_addin.excel.building import build

    path = _path(folder)
    if path is None:
        where = (
            "Excel for Mac has no worksheet functions in Python" if sys.platform == "darwin" else "Excel is not here"
        )
        raise InputError(f"install excel: {where}: they need Excel for Windows. {_INSTEAD}")
    if path.exists() and not is_installed(folder):
        raise InputError(f"{path}: is another program's file, or damaged. Move it away first.")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, build())
    return f'Installed {path}, for {sys.executable}.\nRestart Excel. "shaftwright doctor" confirms that it works.'


def uninstall(folder: Path | None) -> str:
    path = _path(folder)
    if path is None or not is_installed(folder):
        return "The Excel add-in is not installed."
    path.unlink()
    return f"Removed {path}."


def is_installed(folder: Path | None) -> bool:
    return "ShaftwrightLink" in _installed_modules(folder)


def examine(folder: Path | None) -> Iterator[Finding]:
    from shaftwright_addin.excel import building

    installed = {name: code.replace("\r\n", "\n") for name, code in _installed_modules(folder).items()}
    wanted = building.modules() | {"ShaftwrightFunctions": macros.wrappers()}
    version = metadata.version("xlwings")
    yield Finding(
        f"Excel: {_path(folder)} was built for this Python, these functions and xlwings {version}",
        all(installed.get(name, "").rstrip().endswith(code.rstrip()) for name, code in wanted.items()),
        _AGAIN,
    )
    yield import_finding("shaftwright_addin.excel.udfs")
    if sys.platform == "win32":
        yield from _examine_windows(folder, version)
    else:
        yield Finding("Excel: this system can run the add-in", False, f"It needs Excel for Windows. {_INSTEAD}")


def _examine_windows(folder: Path | None, version: str) -> Iterator[Finding]:
    from shaftwright_addin.excel import building

    yield Finding(
        f"Excel: xlwings' DLLs are in {building.dll_folder()}",
        all((building.dll_folder() / f"xlwings{bits}-{version}.dll").is_file() for bits in (32, 64)),
        f"{REINSTALL} {_AGAIN}",
    )
    yield Finding(
        "Excel: Python is not from the Microsoft Store",
        "WindowsApps" not in sys.base_prefix,
        "Excel cannot start a Python from the Store. Install one from python.org, and Shaftwright in that.",
    )
    yield Finding(
        "Excel: Python's path can be written in this system's code page",
        building.interpreter().encode("mbcs", "replace").decode("mbcs") == building.interpreter(),
        "Install Shaftwright in a virtual environment whose path has only ASCII letters.",
    )
    try:
        holds, cause = _computes_in_excel(_path(folder)), "Cells gave other values than Python does."
    except Exception as fault:  # COM's errors share no base class
        holds, cause = False, f"Excel said: {fault}."
    yield Finding(
        "Excel: a template, with an input changed, gives the values that Python gives",
        holds,
        f"{cause} Allow the add-in's macros in the Trust Center, and run Excel and Python as the same user. "
        "An Excel from the Microsoft Store cannot start Python. "
        'If typed formulas work but the templates\' do not, write reports with "-o NAME.xlsm".',
    )


def _computes_in_excel(add_in: Path | None) -> bool:
    """An Excel that a program starts loads nothing from the start-up folder, so the add-in is opened by hand."""
    import xlwings

    from shaftwright.reporting import report

    template, result = "helical_output_shaft", "seat_least_diameter"
    expected = report(template, {"power": 7.0}).results[result].value
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, xlwings.App(visible=False) as excel:
        excel.books.open(str(add_in))
        excel.books[0].sheets[0]["A1"].formula = f"={PROBE}"
        typed = excel.books[0].sheets[0]["A1"].value
        book = excel.books.open(str(report(template, output=Path(folder) / "doctor.xlsx").path))
        book.names["power"].refers_to_range.value = 7.0
        excel.calculate()
        found = book.names[result].refers_to_range.value
    return is_probe_value(typed) and isinstance(found, float) and abs(found / expected - 1) < 1e-9


def _path(folder: Path | None) -> Path | None:
    if folder is None and sys.platform == "win32":
        folder = Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART")
    return folder and folder / macros.ADD_IN


def _installed_modules(folder: Path | None) -> dict[str, str]:
    path = _path(folder)
    if path is None or not path.is_file():
        return {}
    from pyopenvba import ExcelFile

    try:
        with ExcelFile(path) as file:
            return file.vba_modules()
    except Exception:  # a damaged file fails in the zip, the container or the project, each in its own way
        return {}
