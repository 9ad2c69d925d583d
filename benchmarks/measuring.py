"""Timing and memory, measured in the same way by every benchmark."""

import os
import platform
import time
import tracemalloc
from collections.abc import Callable
from itertools import count
from statistics import median


def seconds(work: Callable[[int], object], least: float = 1.0, runs: int = 5) -> float:
    """The median time of a run, after one to warm up. Each run is given its number, to vary its inputs by."""
    work(0)
    times: list[float] = []
    for number in count(1):
        start = time.perf_counter()
        work(number)
        times.append(time.perf_counter() - start)
        if len(times) >= runs and sum(times) >= least:
            break
    return median(times)


def megabytes(work: Callable[[int], object]) -> float:
    """The peak of what Python and numpy allocate in a run."""
    tracemalloc.start()
    work(1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def machine() -> str:
    return f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}, Python {platform.python_version()}"
