"""GEARBOX_DESIGN on generated duties, through the assembly test and the check sheets; and beside exhaustive search."""

import sys
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random

import shaftwright as sw
from shaftwright.errors import NoFitError

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from exhaustive import best_by_trying_all
from gearboxes import assert_can_be_built, generated_duty

_ONE, _TWO = {"stages": 1, "max_pinion": 30}, {"stages": 2, "ratio_tolerance": 0.005}
REDUCED = [
    ((5, 1450, 400, "mass"), _ONE | {"max_module": 3}),
    ((30, 1000, 500, "mass"), _ONE | {"min_module": 2, "max_module": 5}),
    ((1, 2900, 600, "mass"), _ONE | {"max_module": 2}),
    ((15, 1450, 480, "volume"), _ONE | {"max_module": 4}),
    ((15, 1450, 480, "center distance"), _ONE | {"max_module": 4}),
    (
        (4, 1450, 160, "mass"),
        _TWO | {"min_teeth": 22, "max_pinion": 24, "max_teeth": 76, "min_module": 1.5, "max_module": 2},
    ),
    (
        (11, 960, 120, "mass"),
        _TWO | {"min_teeth": 20, "max_pinion": 22, "max_teeth": 66, "min_module": 2.5, "max_module": 4},
    ),
]


def refusal(duty: dict[str, float]) -> str:
    try:
        assert_can_be_built(duty)
    except NoFitError as fault:
        return f"{duty}: {fault}"
    return ""


def excess(row: int) -> float:
    (*duty, objective), limits = REDUCED[row]
    ours = sw.gearbox_design(*duty, **limits, objective=objective, result=objective.replace(" ", "_"))
    return ours / best_by_trying_all(*duty, objective, **limits) - 1


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--linear", action="store_true", help="spread the duties evenly, not by their logarithms")
    arguments = parser.parse_args()
    spread = {"spread": Random.uniform} if arguments.linear else {}
    duties = [generated_duty(seed, **spread) for seed in range(arguments.count)]
    with ProcessPoolExecutor() as pool:
        refusals = list(pool.map(refusal, duties))
        designed = [duty for duty, reason in zip(duties, refusals, strict=True) if not reason]
        print(*filter(None, refusals), f"{len(designed)} of {len(duties)} designed, and can be built.", sep="\n")
        cases = sw.report_cases("gearbox_design", designed, executor=pool)
        failed = cases[cases["verdict"] != "PASS"]
        print(f"{len(designed) - len(failed)} pass the check sheets.", *failed.iloc[:, :7].to_dict("records"), sep="\n")
        print("Over the exhaustive optimum:", *(f"{share:.1%}" for share in pool.map(excess, range(len(REDUCED)))))


if __name__ == "__main__":
    main()
