"""Timing and memory, measured in the same way by every benchmark."""

import os
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

import numpy as np

Work = Callable[[int], object]  # it is given the number of the run, to vary its inputs by
_LEAST_RUNS, _LEAST_SECONDS, _TURN = 5, 3.0, 0.05

# A child's peak starts from the size of its parent, so a small process stands in between.
_WATCHER = """
import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status) not in (0, 1))
"""


def seconds(*works: Work) -> list[float]:
    """The median time of each, after a run to warm up. They take turns, so that a busy spell slows them alike."""
    times: list[list[float]] = [[] for _ in works]
    for work in works:
        work(0)
    while min(map(len, times)) < _LEAST_RUNS or sum(map(sum, times)) < _LEAST_SECONDS:
        for work, taken in zip(works, times, strict=True):
            end = time.perf_counter() + _TURN
            while (start := time.perf_counter()) < end:
                work(len(taken) + 1)
                taken.append(time.perf_counter() - start)
    return list(map(median, times))


def side_by_side(ours: Work, theirs: Work, agreement: float | None = None) -> list[float]:
    """With `agreement`, the two must first give the same answer, within that share."""
    if agreement:
        np.testing.assert_allclose(ours(0), theirs(0), rtol=agreement, atol=1e-12)
    return seconds(ours, theirs)


def megabytes(work: Work) -> float:
    """The peak of what Python and numpy allocate in a run."""
    tracemalloc.start()
    work(1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def process_megabytes(command: Sequence[str | Path]) -> float:
    """Runs a command, and returns the peak of its largest process."""
    peak = subprocess.run([sys.executable, "-ISc", _WATCHER, *command], stdout=subprocess.PIPE, check=True).stdout
    return int(peak) / (1e6 if sys.platform == "darwin" else 1e3)


def machine() -> str:
    return f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}, Python {platform.python_version()}"
