"""Time per case and peak memory of `report --cases`, each size in a process of its own. Not for Windows."""

import sys
import tempfile
import time
from pathlib import Path

from measuring import machine, process_megabytes


def main() -> None:
    print(f"{machine()}\n\n| Cases | Time per case (ms) | Peak memory of a process (MB) |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        cases, results = Path(folder, "cases.csv"), Path(folder, "results.xlsx")
        command = [sys.executable, "-m", "shaftwright", "report", "helical_output_shaft", "--cases", cases]
        for count in map(int, sys.argv[1:] or (100, 1_000, 10_000)):
            rows = (f"{5 + 5 * number / count},{100 + number % 50}" for number in range(count))
            cases.write_text("\n".join(["power,speed", *rows]))
            start = time.perf_counter()
            megabytes = process_megabytes([*command, "-o", results])
            print(f"| {count:,} | {1000 * (time.perf_counter() - start) / count:.0f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
