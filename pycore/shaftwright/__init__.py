"""Gear-drive design: a lower-case twin of each worksheet function, `report` and `report_cases`."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from shaftwright.errors import InputError

__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    # Loaded on first use: a cell must not wait for the workbook libraries, nor a command for what it doesn't run.
    if name == "report":
        return import_module("shaftwright.reporting").report
    if name == "report_cases":
        return import_module("shaftwright.cases").report_cases
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    twins = import_module("shaftwright.sheet.twins").TWINS
    if name == "__all__":
        return ["InputError", "report", "report_cases", *twins]
    if name not in twins:
        raise AttributeError(f"module 'shaftwright' has no attribute {name!r}")
    globals()[name] = twins[name]
    return twins[name]


def __dir__() -> list[str]:
    return [
        InputError.__name__,
        "__version__",
        "report",
        "report_cases",
        *import_module("shaftwright.sheet.twins").TWINS,
    ]
