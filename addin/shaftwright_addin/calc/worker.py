"""Answers the relay: a line of JSON in, a line out. It ends when its input closes, as it does with LibreOffice."""

import json
import sys

from shaftwright.sheet.calling import call


def main() -> None:
    for line in sys.stdin.buffer:
        name, arguments = json.loads(line)
        print(json.dumps(call(name, arguments).value, default=lambda error: {"error": error.value}), flush=True)


if __name__ == "__main__":
    main()
