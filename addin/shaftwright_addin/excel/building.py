"""Builds the add-in from the registry and the installed xlwings. It needs no Excel."""

import ctypes
import re
import sys
import tempfile
from importlib import metadata
from pathlib import Path
from string import Template
from xml.sax.saxutils import quoteattr

from lxml import etree
from pyopenvba import ExcelFile

from shaftwright.files.package import Package
from shaftwright.layouts import TEMPLATES
from shaftwright.sheet.registry import functions
from shaftwright.workbook import macros
from shaftwright_addin.excel.markers import MARK
from shaftwright_addin.findings import PYTHON_FLAGS

_RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_RELATION = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"
_RIBBON = """<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui"><ribbon><tabs>
<tab id="shaftwright" label="Shaftwright"><group id="shaftwrightTools" label="Shaftwright">
<menu id="shaftwrightNew" label="New from template" size="large" imageMso="FileNew">{templates}</menu>
<button id="shaftwrightExplain" label="Explain cell" size="large" imageMso="FormulaEvaluate"
 onAction="ShaftwrightExplain" supertip="The working of the selected cell, or why it is an error."/>
<button id="shaftwrightReference" label="Function reference" size="large" imageMso="FunctionWizard"
 onAction="ShaftwrightReference"/>
</group></tab></tabs></ribbon></customUI>"""


def dll_folder() -> Path:
    """pip puts xlwings' DLLs at the top of the environment, or with --user, of the user's folder."""
    dlls = [file for file in metadata.files("xlwings") or () if re.fullmatch(r"xlwings\d\d-.*\.dll", file.name)]
    return Path(dlls[0].locate()).resolve().parent if dlls else Path(sys.prefix)


def interpreter() -> str:
    """xlwings starts Python in Windows' code page, so a path beyond ASCII is given in its short form, if it has one."""
    if sys.platform == "win32" and not sys.executable.isascii():
        short = ctypes.create_unicode_buffer(32_768)
        if ctypes.windll.kernel32.GetShortPathNameW(sys.executable, short, len(short)):
            return short.value
    return sys.executable


def modules() -> dict[str, str]:
    """The add-in's code but for the wrappers, by module."""
    fields = {
        "add_in": macros.ADD_IN,
        "mark": ord(MARK),
        "version": metadata.version("xlwings"),
        "dll_folder": vba_text(str(dll_folder())),
        "command": vba_text(f'"{interpreter()}" {" ".join(PYTHON_FLAGS)} -m {__package__}.server "$(CLSID)"'),
        "function_names": vba_text(" ".join(functions())),
    }
    sources = sorted(Path(__file__).with_name("vba").iterdir())
    return {path.stem: Template(path.read_text(encoding="ascii")).substitute(fields) for path in sources}


def vba_text(text: str) -> str:
    """An expression for any text, in ASCII and on short lines. A module is stored in one code page."""
    pieces = []
    for run in re.findall(r"[ -~]{1,200}|[^ -~]", text):
        if run.isascii() and run.isprintable():
            pieces.append('"' + run.replace('"', '""') + '"')
        else:
            pieces += [f"ChrW({unit})" for unit in memoryview(run.encode("utf-16", "surrogatepass")).cast("H")[1:]]
    lines = [""]
    for piece in pieces:
        lines += [""] * (len(lines[-1]) + len(piece) > 400)
        lines[-1] += f" & {piece}"
    return " _\n       ".join(lines).removeprefix(" & ")


def build() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        with ExcelFile.create_new(path := Path(folder) / macros.ADD_IN) as blank:
            blank.vba_project().delete_module("Module1")
            blank.save()
        package = Package(macros.with_modules(path.read_bytes(), ".xlam", modules()))
    _add_ribbon(package)
    properties = package.xml("docProps/core.xml")
    for item in properties.iter("{*}creator", "{*}lastModifiedBy"):
        item.text = "Shaftwright"
    package.put("docProps/core.xml", properties)
    return package.to_bytes()


def _add_ribbon(package: Package) -> None:
    buttons = "".join(
        f'<button id="{name}" tag="{name}" label={quoteattr(template.title)} onAction="ShaftwrightNew"/>'
        for name, template in TEMPLATES.items()
    )
    package.put(_RIBBON_PART, etree.fromstring(_RIBBON.format(templates=buttons)))
    relations = package.xml("_rels/.rels")
    etree.SubElement(relations, relations[0].tag, Id="rIdRibbon", Type=_RIBBON_RELATION, Target=_RIBBON_PART)
    package.put("_rels/.rels", relations)
