"""The add-in's own VBA, run by pyOpenVBA's interpreter. Only its link to Python is replaced."""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _intrinsics
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue, error

from shaftwright.cells import CellError

ERRORS = {2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}


def excel(add_in, workbook, call_udf, monkeypatch):
    """`call_udf` stands for the COM server; if it is None, the link fails as it does when Python cannot start."""

    def ask_python(interpreter, arguments, named):
        if call_udf is None:
            raise error(1000)
        return to_vba(call_udf(arguments[0], *from_vba(arguments[1])))

    monkeypatch.setitem(_intrinsics.INTRINSICS, "askpython", ask_python)
    application = ExcelApplication.open(workbook, with_vba=False)
    with ExcelFile(add_in) as file:
        for name, code in file.vba_modules().items():
            if name.startswith("Shaftwright") and name != "ShaftwrightLink":
                application.add_module(runnable(code), name=name)
    return application


def runnable(code):
    """The interpreter takes no help texts."""
    return re.sub(r"(?m)^Attribute \w+\.VB_Description.*\n", "", code)


def returned(application, expression):
    application.add_module(f"Function Probe{(number := id(expression))}()\nProbe{number} = {expression}\nEnd Function")
    return from_vba(application.interpreter.run(f"Probe{number}", []))


def from_vba(value):
    if isinstance(value, VBAArray):
        items = list(map(from_vba, value.items))
        rows = value.bounds[0][1] - value.bounds[0][0] + 1
        return items if value.dimensions == 1 else [items[row::rows] for row in range(rows)]
    if isinstance(value, VBAErrorValue):
        return CellError(ERRORS[value.number])
    return None if value is EMPTY else value


def to_vba(value):
    """As pywin32 does: a list of rows becomes an array of two dimensions, counted from zero."""
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    items = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
