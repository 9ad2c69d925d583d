"""shaftwright report --cases"""

import json
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tqdm import tqdm

from shaftwright.cases import Batch, tables
from shaftwright.cli import BAD_INPUT, FAILED, OK
from shaftwright.cli.output import say
from shaftwright.workbook.index import ERROR, FAIL, PASS

_MOST_SHOWN = 20


def run_cases(arguments: Namespace, settings: dict[str, str]) -> int:
    output = Path(arguments.output or f"{Path(arguments.cases).stem}_results.xlsx")
    batch = Batch.of(
        arguments.book, arguments.cases, output, arguments.inputs, arguments.units, settings, None, arguments.workbooks
    )
    verdicts, shown = Counter[str](), list[tuple[str, str]]()

    def rows() -> Iterator[list[Any]]:
        tqdm.monitor_interval = 0  # no thread of its own, since the workers may be forked
        with tqdm(total=len(batch.tasks), unit="case", disable=None, leave=False) as bar:
            for row in batch.rows(None, bar.update):
                name, verdict, failed, problem = row[:4]
                verdicts[verdict] += 1
                if verdict != PASS and verdicts[verdict] <= _MOST_SHOWN:
                    shown.append((verdict, f"{name}: {problem if verdict == ERROR else failed or problem}"))
                if arguments.json:
                    print(json.dumps(dict(zip(batch.header, row, strict=True))))
                yield row

    tables.write(output, batch.header, rows())
    for verdict, line in shown:
        if verdict == ERROR:
            print(f"shaftwright: {line}", file=sys.stderr)
        elif not arguments.json:
            say(f"{verdict}  {line}")
    if not arguments.json:
        say(f"Wrote {output}: {verdicts[PASS]} passed, {verdicts[FAIL]} failed, {verdicts[ERROR]} in error.")
    return BAD_INPUT if verdicts[ERROR] else FAILED if verdicts[FAIL] else OK
