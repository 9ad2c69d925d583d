"""Rewrites the files that are made from the registry, the layouts and the validation tests."""

import argparse
import importlib
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from shaftwright import cli, layouts, reporting
from shaftwright.sheet.kinds import Choice, Number
from shaftwright.sheet.reference import default_of, equation_of, takes, units_of, usage
from shaftwright.sheet.registry import Parameter, WorksheetFunction, functions
from shaftwright.sheet.tables import TableKind
from shaftwright.workbook.index import Role

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "docs/functions.md"
STUB = ROOT / "pycore/shaftwright/__init__.pyi"
SURFACE = ROOT / "tests/public_surface.txt"

_STUB_HEAD = '''"""Made from the registry by .ci/generate.py."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from shaftwright.cases import report_cases as report_cases
from shaftwright.drawings import draw as draw
from shaftwright.errors import InputError as InputError
from shaftwright.reporting import report as report

__version__: str

_Number: TypeAlias = float | str | ArrayLike | Mapping[str, Any] | None
_Word: TypeAlias = str | int | Sequence[str | int | None] | None
_Table: TypeAlias = Mapping[str, Any] | Sequence[Any] | ArrayLike | None
'''
_STUB_GENERAL = (
    'units: Literal["SI", "US"] | str = ..., unit: str | None = ..., rows: int | None = ..., result: _Word = ..., '
    "catalog: _Table = ..."
)


def reference() -> str:
    lines = [
        "# Function reference",
        "",
        "Made from the registry by `.ci/generate.py`. [Calling a function](calling.md) has the rules that all share,",
        "and [Methods](methods.md) the sources and limits. Units are given as SI, US.",
        "",
    ]
    lines += _table(
        ("Function", "Gives"),
        ((f"[{name}](#{name.lower()})", function.summary) for name, function in functions().items()),
    )
    for function in functions().values():
        lines += ["", f"## {function.name}", "", f"`{usage(function)}`", "", function.description, ""]
        lines += _table(
            ("Argument", "Takes", "Default", "Meaning"),
            ((f"`{name}`", takes(item), default_of(item), item.help) for name, item in function.parameters.items()),
        )
        lines += ["", f"The default result is `{function.default}`."]
        if function.totals:
            lines += [f"Those from `{function.totals[0]}` on are single values for the whole table, and not in `all`."]
        if function.tables:
            lines += ["A table's name gives all of it, under a header, and TABLE.COLUMN gives a column."]
        lines += [""]
        lines += _table(
            ("Result", "Unit", "Meaning", "Equation", "Source"),
            (
                (f"`{name}`", units_of(item.dimension), item.step.meaning, equation_of(item), item.step.source)
                for name, item in function.outputs.items()
            ),
        )
    return "\n".join(lines) + "\n"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    every = [header, ["---"] * len(header), *rows]
    return ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in every]


def stub() -> str:
    """Not yet formatted."""
    return _STUB_HEAD + "".join(map(_stub_of, functions().values()))


def _stub_of(function: WorksheetFunction) -> str:
    required = [f"{item.name}: {_type_of(item)} = ..." for item in function.required]
    options = [f"{name}: {_type_of(item)} = ..." for name, item in function.parameters.items() if not item.required]
    options += [f"{function.block}: Mapping[str, Any] = ..."] * bool(function.block)
    arguments = ", ".join([*required, "*blocks: Mapping[str, Any]", *options, _STUB_GENERAL])
    return f'\ndef {function.name.lower()}({arguments}) -> Any:\n    """{function.summary}"""\n'


def _type_of(parameter: Parameter) -> str:
    if isinstance(parameter.kind, Choice) and all(isinstance(option, str) for option in parameter.kind.options):
        return f"Literal[{', '.join(repr(str(option)) for option in parameter.kind.options)}] | _Word"
    return {Number: "_Number", TableKind: "_Table"}.get(type(parameter.kind), "_Word")


def surface() -> set[str]:
    """One line for each thing that a user's workbook or program may rely on."""
    return {*_function_facts(), *_template_facts(), *_command_facts(cli.parser(), "shaftwright")}


def _function_facts() -> Iterator[str]:
    for name, function in functions().items():
        yield f"{usage(function)} gives {function.default}"
        for item in function.parameters.values():
            unit = units_of(item.kind.dimension) if isinstance(item.kind, Number) else ""
            yield f"{name} takes {item.name} [{unit}] = {default_of(item)}".strip()
            if isinstance(item.kind, Choice):
                yield from (f"{name} takes {item.name} as {word}" for word in item.kind.spellings)
            if isinstance(item.kind, TableKind):
                yield from (f"{name} takes {item.name} with {column}" for column in item.kind.columns)
        yield from [f"{name} takes a block as {function.block}"] * bool(function.block)
        for place, output in enumerate(function.outputs.values(), 1):
            kind = "total" if output.name in function.totals else f"result {place:02}"
            if table := output.name.rpartition(".")[0]:
                kind = f"column {function.wholes[table].index(output.name) + 1:02}"
            yield f"{name} {kind} {output.name} [{units_of(output.dimension)}]"


def _template_facts() -> Iterator[str]:
    for name, template in layouts.TEMPLATES.items():
        yield f"{name} is in {template.units}"
        for entry in reporting.load(name).index.of(Role.INPUT, Role.TABLE, Role.COLUMN, Role.RESULT):
            yield f"{name} {entry.role} {entry.name} [{entry.dimension}]"
            yield from (f"{name} {entry.role} {entry.name} as {word}" for word in entry.choices.split("|") if word)


def _command_facts(parser: argparse.ArgumentParser, command: str) -> Iterator[str]:
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from _command_facts(inner, f"{command} {name}")
        else:
            yield from (f"{command} {word}" for word in action.option_strings or [action.dest.upper()])


def main() -> None:
    for name in sys.argv[1:] or layouts.TEMPLATES:
        (ROOT / "templates" / f"{name}.xlsx").write_bytes(reporting.built(name))
    # The surface only grows. A line that is no longer true stays, and fails its test.
    released = set(SURFACE.read_text(encoding="utf-8").splitlines()) if SURFACE.exists() else set()
    for path, text in (
        (REFERENCE, reference()),
        (STUB, stub()),
        (SURFACE, "\n".join(sorted(released | surface())) + "\n"),
    ):
        path.write_text(text, encoding="utf-8", newline="\n")
    sys.path.append(str(ROOT / "tests"))
    for page, text in importlib.import_module("validation.pages").pages().items():
        (ROOT / "docs" / page).write_text(text, encoding="utf-8", newline="\n")
    subprocess.run([sys.executable, "-m", "ruff", "format", "--quiet", STUB], check=True)


if __name__ == "__main__":
    main()
