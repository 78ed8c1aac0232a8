"""`best` against what is known: PEKO netlists, whose optimum is, and its own longer runs, for the default effort."""

import argparse
import itertools
import json
import math
import random
import statistics
from typing import Any

from harness import SCRATCH, above, heading, megabytes, pinlay, recounted, row, saved
from netlists import hpwl, nets_of

# The square's side, the share of spare cells, the seconds allowed and the goal.
PEKO = [(20, 0, 5, 1.0), (50, 0, 10, 1.05), (112, 0, 10, 1.08), (112, 0.15, 10, 1.08), (250, 0.15, 20, 1.12)]
# A torus's sides, and the weight along each.
STENCILS = [((8, 8, 8), (1, 2, 4)), ((8, 8, 8), (3, 4, 5)), ((16, 8, 4), (4, 2, 1)), ((32, 4, 4), (5, 2, 1))]


def least_half_perimeter(members: int) -> int:
    width = math.isqrt(members - 1) + 1
    return width + math.ceil(members / width) - 2


def peko(seeds: range) -> None:
    heading("PEKO", "Cells", "Spare", "Time", "Over the optimum, mean", "worst", "Goal")
    for side, spare, seconds, goal in PEKO:
        problem = pinlay("example", "peko", "--size", side).result
        problem["board"] = [round(side * math.sqrt(1 + spare))] * 2
        optimum = sum(weight * least_half_perimeter(len(members)) for members, weight in nets_of(problem))
        runs = [pinlay("solve", saved(problem), "--time", seconds, "--seed", seed) for seed in seeds]
        ratios = [hpwl(problem, run.result["placement"]) / optimum for run in runs]
        row(
            f"{side**2:,}", f"{spare:.0%}", f"{seconds} s", f"{statistics.mean(ratios):.3f}", f"{max(ratios):.3f}", goal
        )


def torus(sides: tuple[int, ...], weights: tuple[int, ...]) -> dict[str, Any]:
    ranks = list(itertools.product(*map(range, sides)))
    random.Random(1).shuffle(ranks)

    def next_along(rank: tuple[int, ...], axis: int) -> str:
        return str((*rank[:axis], (rank[axis] + 1) % sides[axis], *rank[axis + 1 :]))

    edges = [[str(rank), next_along(rank, axis), weight] for rank in ranks for axis, weight in enumerate(weights)]
    return {
        "pinlay": 1,
        "board": [8, 8, 8],
        "norm": "l1",
        "vertices": list(map(str, ranks)),
        "edges": edges,
        "pins": {},
    }


def default_effort(seeds: range) -> None:
    heading("The default effort", "Torus", "Weights", "Time, mean", "Above the 10 s result, mean", "worst")
    for sides, weights in STENCILS:
        problem = torus(sides, weights)
        runs = [
            [pinlay("solve", saved(problem), "--seed", seed, *more) for more in ([], ["--time", 10])] for seed in seeds
        ]
        ratios = [recounted(problem, default) / recounted(problem, timed) for default, timed in runs]
        seconds = statistics.mean(default.seconds for default, _ in runs)
        excess = (above(ratio, 1, 1) for ratio in (statistics.mean(ratios), max(ratios)))
        row("×".join(map(str, sides)), ", ".join(map(str, weights)), f"{seconds:.1f} s", *excess)


def large_nets(_: range) -> None:
    heading("Large nets, with --time 1", "Cells", "Nets of 5,000", "Time", "Memory")
    for count in (1, 3):
        names = [str(number) for number in range(5000 * count)]
        nets = [names[first::count] for first in range(count)] + [list(pair) for pair in itertools.pairwise(names)]
        path = SCRATCH / "nets.json"
        path.write_text(json.dumps({"pinlay": 1, "vertices": names, "edges": [], "nets": nets}))
        words = ("solve", path, "--time", 1, "-o", SCRATCH / "placed.svg", "-o", SCRATCH / "placed.graphml")
        row(f"{len(names):,}", count, f"{pinlay(*words).seconds:.2f} s", f"{megabytes(*words):.0f} MB")


def main() -> None:
    suites = {suite.__name__: suite for suite in (peko, default_effort, large_nets)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=suites, default=list(suites))
    parser.add_argument("--seeds", type=int, default=2)
    arguments = parser.parse_args()
    for name in arguments.only:
        suites[name](range(1, arguments.seeds + 1))


if __name__ == "__main__":
    main()
