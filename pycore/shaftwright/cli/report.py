"""shaftwright report"""

import json
import sys
from argparse import Namespace
from pathlib import Path

from shaftwright.cli import BAD_INPUT, FAILED, OK
from shaftwright.cli.output import print_table, say
from shaftwright.errors import InputError
from shaftwright.reporting import report
from shaftwright.workbook.outcome import Outcome


def run(arguments: Namespace) -> int:
    if arguments.cases:
        from shaftwright.cli.cases import run_cases

        return run_cases(arguments, settings(arguments.set))
    if arguments.workbooks:
        raise InputError("--workbooks: goes with --cases.")
    book = Path(arguments.book)
    output = arguments.output or f"{book.stem}_report{book.suffix or '.xlsx'}"
    try:
        outcome = report(
            arguments.book, arguments.inputs, output, units=arguments.units, overrides=settings(arguments.set)
        )
    except InputError as fault:
        if arguments.json:
            problems = [{"cell": "", "error": fault.code, "message": line} for line in str(fault).splitlines()]
            print(json.dumps({"inputs": {}, "results": {}, "checks": [], "problems": problems}))
        raise
    if arguments.json:
        print(json.dumps(outcome.to_json()))
    else:
        _print(outcome)
    for problem in outcome.problems:
        print(f"shaftwright: {problem.cell} {problem.error} {problem.message}", file=sys.stderr)
    return BAD_INPUT if any(problem.bad_input for problem in outcome.problems) else OK if outcome.passed else FAILED


def settings(pairs: list[str]) -> dict[str, str]:
    """The last of two settings of one name counts, as with any command's flags."""
    for setting in pairs:
        if "=" not in setting:
            raise InputError(f'--set: "{setting}" must be written NAME=VALUE.')
    return {name.strip(): value for name, _, value in (setting.partition("=") for setting in pairs)}


def _print(outcome: Outcome) -> None:
    results = [(name, *result) for name, result in outcome.results.items() if not isinstance(result.value, list)]
    print_table(list(outcome.headlines.items()) or results)
    if outcome.checks:
        say()
        rows = [
            (check.verdict, check.name, check.value, check.relation, check.limit, check.unit)
            for check in outcome.checks
        ]
        print_table(rows, figures=5)
    met = sum(check.passed for check in outcome.checks)
    say(f"\nWrote {outcome.path}" + (f": {met} of {len(outcome.checks)} checks met." if outcome.checks else "."))
