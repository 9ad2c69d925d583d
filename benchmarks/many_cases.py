"""Time per case and peak memory of `report --cases`, each size in a process of its own. Not for Windows."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measuring import machine


def measured(count: int, folder: Path) -> tuple[float, float]:
    """Seconds in all, and the megabytes of the largest process."""
    rows = (f"{5 + 5 * number / count},{100 + number % 50}" for number in range(count))
    (folder / "cases.csv").write_text("\n".join(["power,speed", *rows]))
    command = [sys.executable, "-m", "shaftwright", "report", "helical_output_shaft", "--cases", "cases.csv"]
    start = time.perf_counter()
    *_, usage = os.wait4(subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL).pid, 0)
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    print(f"{machine()}\n\n| Cases | Time per case (ms) | Peak memory of a process (MB) |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for count in map(int, sys.argv[1:] or (100, 1_000, 10_000)):
            seconds, megabytes = measured(count, Path(folder))
            print(f"| {count:,} | {1000 * seconds / count:.0f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main()
