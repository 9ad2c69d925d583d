"""How SHAFT_TABLE's time and memory grow with stations and loads."""

import numpy as np
from measuring import machine, megabytes, seconds

import shaftwright as sw

SEGMENTS = {"length": [200, 600, 200], "diameter": [40, 50, 40]}
RESULTS = ["moment", "deflection", "von_mises"]


def main() -> None:
    print(f"{machine()}\n\n| Stations | Loads | Time (ms) | Memory (MB) |\n| --- | --- | --- | --- |")
    for stations, loads in ((1_000, 10), (10_000, 100), (100_000, 1_000), (100_000, 10), (1_000, 1_000)):
        places, x = np.linspace(0, 1000, stations), np.linspace(1, 999, loads)

        def work(run: int, places: np.ndarray = places, x: np.ndarray = x) -> object:
            acting = {"x": x, "fy": np.full(len(x), -100.0 - run), "fz": np.sin(x)}
            return sw.shaft_table(SEGMENTS, [50, 500, 950], acting, stations=places, result=RESULTS)

        print(f"| {stations:,} | {loads:,} | {1000 * seconds(work)[0]:.1f} | {megabytes(work):.1f} |")


if __name__ == "__main__":
    main()
