"""The module that xlwings calls: a UDF for each worksheet function, under the same name, and the ribbon's services."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from shaftwright.cells import Cell, Grid
from shaftwright.sheet.calling import call
from shaftwright.sheet.registry import functions
from shaftwright_addin.excel import ribbon
from shaftwright_addin.excel.markers import from_excel, to_excel


def _expose(name: str, summary: str, answer: Callable[[list[Cell | Grid]], Cell | Grid]) -> None:
    def udf(*arguments: Any) -> Grid:
        return to_excel(answer([from_excel(argument) for argument in arguments]))

    # xlwings would take the annotations for converters. "raw" keeps it from reshaping ranges and dropping errors.
    udf.__name__, udf.__doc__, udf.__annotations__ = name, summary, {}
    globals()[name] = xw.func(xw.arg("arguments", "raw")(udf))


def _caller(name: str) -> Callable[[list[Cell | Grid]], Cell | Grid]:
    return lambda arguments: call(name, arguments).value


for _name, _function in functions().items():
    _expose(_name, _function.summary, _caller(_name))
for _service in ribbon.SERVICES:
    _expose(_service.__name__, "", _service)
