"""The VBA wrappers of the worksheet functions, with their help, and the workbooks that carry VBA.

The Excel add-in and an .xlsm report have the same wrappers. Each hands its arguments to `ShaftwrightCall`, which in the
add-in asks Python, and in a report asks the add-in.
"""

import tempfile
import textwrap
from collections.abc import Mapping
from itertools import chain, repeat
from pathlib import Path

from lxml import etree

from shaftwright.files.package import MAIN, Package
from shaftwright.sheet.reference import GENERAL_HELP, takes
from shaftwright.sheet.registry import Parameter, WorksheetFunction, functions

ADD_IN = "Shaftwright.xlam"
MOST_ARGUMENTS = 60  # VBA's limit. A ParamArray has none, but its arguments can have no names or help
MACRO_WORKBOOK = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"

_LONGEST_HELP = 255
_X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"
_ARGUMENT_HELP = "{8193D73E-4604-4355-AFF4-8A2333D13BE4}"
_RELAY = f"""Option Explicit
Option Private Module

' Gives #NULL! if the add-in is not loaded. Application.Run would then look for a file of its name beside this one.
Public Function ShaftwrightCall(ByVal FunctionName As String, ByVal Given As Variant) As Variant
    ShaftwrightCall = CVErr(2000)
    On Error GoTo Unreachable
    If Workbooks("{ADD_IN}").IsAddin Then
        ShaftwrightCall = Application.Run("'{ADD_IN}'!ShaftwrightCall", FunctionName, Given)
    End If
Unreachable:
End Function
"""


def argument_help(function: WorksheetFunction) -> dict[str, str]:
    """The required arguments, then places for pairs. Any option may stand in any place; each describes one."""

    def described(parameter: Parameter) -> str:
        return parameter.help + (f" ({takes(parameter)})" if takes(parameter) not in ("", "text") else "")

    helps = {parameter.name: described(parameter) for parameter in function.required}
    options = {"result": f"{GENERAL_HELP['result']}. Names: {', '.join(function.results)}"}
    options |= {name: described(item) for name, item in function.parameters.items() if not item.required}
    options |= {name: text for name, text in GENERAL_HELP.items() if name not in options}
    examples = chain((f'such as "{name}": {text}' for name, text in options.items()), repeat("or a block of options"))
    for number, example in zip(range(1, (MOST_ARGUMENTS - len(helps)) // 2 + 1), examples, strict=False):
        helps[f"name{number}"] = f"an option's name, {example}"
        helps[f"value{number}"] = "that option's value"
    return {name: textwrap.shorten(text, _LONGEST_HELP, placeholder=" ...") for name, text in helps.items()}


def wrappers() -> str:
    return "Option Explicit\n" + "".join(map(_wrapper, functions().values()))


def _wrapper(function: WorksheetFunction) -> str:
    """Every argument is optional, since a block may stand for the required ones."""

    def listed(items: list[str]) -> str:
        return ", _\n        ".join(", ".join(items[start : start + 6]) for start in range(0, len(items), 6))

    name, arguments = function.name, list(argument_help(function))
    summary = textwrap.shorten(function.summary, _LONGEST_HELP, placeholder=" ...").replace('"', '""')
    return f"""
Public Function {name}({listed([f"Optional {argument}" for argument in arguments])}) As Variant
Attribute {name}.VB_Description = "{summary}"
    {name} = ShaftwrightCall("{name}", Array({listed(arguments)}))
End Function
"""


def with_wrappers(workbook: bytes) -> bytes:
    """An .xlsx file as an .xlsm one, whose formulas bind to wrappers of its own."""
    package = Package(workbook)
    package.set_content_type(package.main_part, MACRO_WORKBOOK)
    return with_modules(package.to_bytes(), ".xlsm", {"ShaftwrightRelay": _RELAY})


def with_modules(workbook: bytes, suffix: str, modules: Mapping[str, str]) -> bytes:
    """Adds the wrappers, their help and further modules. A module that exists gets the new code."""
    from pyopenvba import ExcelFile

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"book{suffix}"
        path.write_bytes(workbook)
        with ExcelFile(path) as file:
            project = file.vba_project() if file.has_vba_project() else file.add_vba_project()
            for name, code in {**modules, "ShaftwrightFunctions": wrappers()}.items():
                add = file.set_module if name in file.module_names() else project.add_module
                add(name, code.replace("\n", "\r\n"))
            file.save()
        package = Package(path.read_bytes())
    _add_argument_help(package)
    return package.to_bytes()


def _add_argument_help(package: Package) -> None:
    """Where Excel keeps what Application.MacroOptions sets."""
    root = package.xml(package.main_part)
    extensions = root.find(f"{MAIN}extLst")
    if extensions is None:
        extensions = etree.SubElement(root, f"{MAIN}extLst")
    extension = etree.SubElement(extensions, f"{MAIN}ext", {"uri": _ARGUMENT_HELP}, {"x14": _X14})
    names = etree.SubElement(extension, f"{{{_X14}}}definedNames")
    for function in functions().values():
        texts = argument_help(function).values()
        name = etree.SubElement(names, f"{{{_X14}}}definedName", name=function.name)
        listed = etree.SubElement(name, f"{{{_X14}}}argumentDescriptions", count=str(len(texts)))
        for place, text in enumerate(texts):
            etree.SubElement(listed, f"{{{_X14}}}argumentDescription", index=str(place)).text = text
    package.put(package.main_part, root)
