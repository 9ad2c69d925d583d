"""Shaftwright beside its peers, in one run and with inputs that change every time. Not for Windows."""

import contextlib
import io
import json
import math
import os
import sys
import tempfile
import warnings
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np
from measuring import machine, megabytes, process_megabytes, side_by_side
from Pynite import FEModel3D

import shaftwright as sw
from shaftwright.bundled import TEMPLATES
from shaftwright.sheet.calling import call
from shaftwright.workbook import libreoffice

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from hosts.xlwings_server import com_server

LENGTHS, DIAMETERS, SUPPORTS = [20, 60, 30, 80, 20], [40, 48, 56, 48, 40], [10, 200]
EDGES, STATIONS = np.cumsum([0, *LENGTHS]), [0, 10, 20, 50, 80, 110, 150, 190, 200, 210]
REPORT = [sys.executable, "-m", "shaftwright", "report", "helical_output_shaft"]


class Row(NamedTuple):
    """The target is that `theirs` is at least `times` as much as `ours`."""

    work: str
    peer: str
    ours: float
    theirs: float
    times: float
    unit: str = "s"

    def __str__(self) -> str:
        ratio = self.theirs / self.ours
        cells = [self.work, self.peer, self._shown(self.ours), self._shown(self.theirs), f"{ratio:.3g}"]
        return f"| {' | '.join(cells)} | {self.times:.2g} | {'met' if ratio >= self.times else '**missed**'} |"

    def _shown(self, value: float) -> str:
        scale, unit = (1e6, "µs") if value < 1e-3 else (1e3, "ms") if value < 1 else (1, self.unit)
        return f"{value * scale:.3g} {unit}"


def _segments(run: int) -> dict[str, list[float]]:
    return {"length": LENGTHS, "diameter": [size + run / 1e4 for size in DIAMETERS]}


def _pynite(run: int, xs: list[int]) -> FEModel3D:
    model = FEModel3D()
    model.add_material("steel", 207_000, 207_000 / 2.6, 0.3, 7850e-12)
    for number, size in enumerate(_segments(run)["diameter"], 1):
        inertia = math.pi / 64 * size**4
        model.add_section(str(number), math.pi / 4 * size**2, inertia, inertia, 2 * inertia)
    for x in xs:
        model.add_node(str(x), x, 0, 0)
    for a, b in pairwise(xs):
        model.add_member(f"m{a}", str(a), str(b), "steel", str(EDGES.searchsorted(b)))
    for x in SUPPORTS:
        model.def_support(str(x), x == SUPPORTS[0], True, True, x == SUPPORTS[0])
    return model


def shafts() -> Iterator[Row]:
    def deflections(run: int) -> Any:
        loads = {"x": [50, 150], "fy": [-3000, 7000 + run]}
        return sw.shaft_table(_segments(run), SUPPORTS, loads, stations=STATIONS, result="deflection_y")

    def by_pynite(run: int) -> Any:
        model = _pynite(run, STATIONS)
        model.add_node_load("50", "FY", -3000)
        model.add_node_load("150", "FY", 7000 + run)
        model.analyze_linear()
        return [node.DY["Combo 1"] for node in model.nodes.values()]

    def whirl(run: int) -> Any:
        return sw.shaft_critical_speed(_segments(run), SUPPORTS, unit="Hz")

    def modal(run: int) -> Any:
        model = _pynite(run, list(range(0, 211, 10)))
        model.add_member_self_weight("FY", -1)
        model.analyze_modal(num_modes=2, mass_direction="Y")
        return min(model.frequencies)

    yield Row(
        "Deflections of a stepped shaft", "PyNite, build and solve", *side_by_side(deflections, by_pynite, 1e-6), 20
    )
    yield Row("Its critical speed", "PyNite, modal", *side_by_side(whirl, modal, 1e-3), 10)


def million_rows() -> Iterator[Row]:
    diameter, moment, torque = np.random.default_rng(1).uniform([[20], [50], [50]], [[90], [500], [900]], (3, 10**6))

    def ours(run: int) -> Any:
        return sw.shaft_sf(diameter, moment, torque, sut=690 + run, sy=580, kt=1.7, kts=1.5, radius_ratio=0.1)

    def bare(run: int) -> Any:
        sut, root = 690 + run, np.sqrt(0.1 * diameter / 25.4)
        kf = 1 + 0.7 / (1 + np.polyval([-2.67e-8, 1.51e-5, -3.08e-3, 0.246], sut / 6.894757) / root)
        kfs = 1 + 0.5 / (1 + np.polyval([-2.67e-8, 1.35e-5, -2.51e-3, 0.190], sut / 6.894757) / root)
        kb = np.where(diameter <= 51, (diameter / 7.62) ** -0.107, 1.51 * diameter**-0.157)
        se, modulus = 3.04 * sut**-0.217 * (1 - 0.08 * 2.326348) * sut / 2 * kb, math.pi / 32e3 * diameter**3
        amplitude, mean = kf * moment / modulus, math.sqrt(3) / 2 * kfs * torque / modulus
        return np.minimum(1 / (amplitude / se + mean / sut), 580 / np.sqrt(amplitude**2 + mean**2))

    yield Row("SHAFT_SF on a million rows", "The formula in bare numpy", *side_by_side(ours, bare, 1e-6), 0.5)
    yield Row("Its memory", "The same", megabytes(ours), megabytes(bare), 1 / 3, "MB")


def single_calls() -> Iterator[Row]:
    server = com_server()
    import xlwings

    globals()["empty"] = xlwings.func(lambda *arguments: 1.0)
    calls: dict[str, Callable[[int], tuple[Any, ...]]] = {
        "SHAFT_SF": lambda run: (1.5, 2000.0 + run, 6000.0, "sut", 100.0, "sy", 84.0, "kf", 1.6, "kfs", 1.4),
        "KEY_LENGTH": lambda run: (4200.0 + run, 1.4375, 1.5, "sy", 54.0),
        "BEARING_C10": lambda run: (400.0 + run, 5000.0, 1725.0),
    }
    for name, arguments in calls.items():

        def ours(run: int, name: str = name, arguments: Any = arguments) -> float:
            return float(call(name, (*arguments(run), "units", "US")).value)

        def theirs(run: int, arguments: Any = arguments) -> object:
            return server.CallUDF("__main__", "empty", (*arguments(run), "units", "US"))

        yield Row(f"One call of {name}", "xlwings, calling an empty function", *side_by_side(ours, theirs), 1)


def reports() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def cold(run: int) -> float:
            return process_megabytes([*REPORT, "--set", f"power={9 - run / 100}", "-o", folder / "report.xlsx"])

        def resaved(_: int) -> object:
            source = TEMPLATES / "helical_output_shaft.xlsx"
            return libreoffice.run(folder / "profile", "--convert-to", "xlsx", "--outdir", folder / "out", source)

        def batch(count: int) -> Callable[[int], object]:
            def work(run: int) -> object:
                rows = (f"{9 - (run + row) / 100},{120 + row / 10}" for row in range(count))
                (folder / "cases.csv").write_text("\n".join(["power,speed", *rows]))
                return process_megabytes([*REPORT, "--cases", folder / "cases.csv", "-o", folder / "results.csv"])

            return work

        ours, theirs = side_by_side(cold, resaved)
        yield Row("`report helical_output_shaft`, from cold", "LibreOffice, opening and saving it", ours, theirs, 2)
        yield Row("Its memory", "The limit", cold(0), 200, 1, "MB")
        few, many = side_by_side(batch(50), batch(250))
        yield Row("One more case under `--cases`", "That cold report", (many - few) / 200, ours, 30)


def gearboxes(notebook: Path) -> Iterator[Row]:
    os.environ["MPLBACKEND"] = "Agg"
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    example = compile("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), "", "exec")

    def check(_: int) -> None:
        with (
            mock.patch("builtins.input", lambda question: "n" if "plot" in question else "y"),
            contextlib.redirect_stdout(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
        ):
            exec(example, {})

    for stages, ratio, times in (("two", 11, 1), ("three", 60, 0.2)):
        both = side_by_side(lambda run, ratio=ratio: sw.gearbox_design(6 + run, 2750, 2750 / (ratio + run)), check)
        yield Row(f"GEARBOX_DESIGN, {stages} stages", "pygritbx, checking its example", *both, times)
    program = "import shaftwright; shaftwright.gearbox_design(60, 1500, 21, result='alternatives')"
    yield Row(
        "Its memory, with alternatives", "The limit", process_megabytes([sys.executable, "-c", program]), 500, 1, "MB"
    )


def main() -> None:
    groups = {group.__name__: group for group in (shafts, million_rows, single_calls, reports)}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="*", choices=groups, default=groups)
    parser.add_argument("--pygritbx", type=Path, metavar="NOTEBOOK", help="examples/example.ipynb of its repository")
    arguments = parser.parse_args()
    print(f"{machine()}\n\n| Work | Beside | Ours | Theirs | Theirs/ours | Target | |\n{'| --- ' * 7}|")
    for rows in (
        *(groups[name]() for name in arguments.only),
        gearboxes(arguments.pygritbx) if arguments.pygritbx else (),
    ):
        for row in rows:
            print(row, flush=True)


if __name__ == "__main__":
    main()
