"""A figure from elsewhere beside ours, and the worked examples that yield them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from shaftwright.quantities.dimensions import UnitSystem
from shaftwright.sheet.registry import functions

EXAMPLES: dict[str, Callable[[], Iterator["Figure"]]] = {}


class Figure(NamedTuple):
    """`within` is the difference allowed, in the figure's own unit."""

    name: str
    published: float
    ours: float
    within: float
    unit: str = ""


def example(source):
    """Registers a generator of figures, for the tests and for the validation page."""

    def register(figures):
        assert source not in EXAMPLES
        EXAMPLES[source] = figures
        return figures

    return register


def figures(function, *arguments, published, rel=0.0, within=0.0, case="", **options):
    """Asks a function for the results that a book prints. A list stands for a result with several rows."""
    declared = _declaration(function)
    for name, values in published.items():
        ours = np.atleast_1d(function(*arguments, **options, result=name)).tolist()
        dimension = declared.outputs[name].dimension
        unit = options.get("unit") or (dimension.unit(UnitSystem(options.get("units", "SI"))) if dimension else "")
        for row, (value, our) in enumerate(zip(np.atleast_1d(values).tolist(), ours, strict=True), 1):
            label = ", ".join(filter(None, (f"{declared.name} `{name}`", case, f"row {row}" * (len(ours) > 1))))
            yield Figure(label, value, our, within or rel * abs(value), unit)


def _declaration(function):
    return functions()[function.__name__.upper()]
