"""Plots cost over the LP's value against k and against n, beside the paper's bounds.

usage: python3 bench/theorems.py [OUTPUT.svg]
"""

import math
import sys
from statistics import mean

import matplotlib.pyplot as plt

import graphs
from harness import pinlay, recounted, saved

SEEDS = range(1, 6)
# Each guarantee in the plane without its constant, for k pins and n vertices.
GUARANTEES = {
    "bounded": ("k log² n", lambda k, n: k * math.log2(n) ** 2),
    "unbounded": ("√k log k log n", lambda k, n: math.sqrt(k) * math.log2(k) * math.log2(n)),
    "unbounded-tree": ("√k log n", lambda k, n: math.sqrt(k) * math.log2(n)),
    "slack": ("√(k/ε) log n", lambda k, n: math.sqrt(k / 0.5) * math.log2(n)),
}
SWEEPS = {"k, pins (n = 256)": [(k, 256) for k in (2, 4, 8, 16, 32, 64)], "n, vertices (k = 4)": [(4, n) for n in (36, 64, 144, 256, 576, 1024)]}


def ratio(algorithm: str, pins: int, vertices: int, seed: int) -> float:
    """A triangulated grid with `pins` vertices pinned to their own cells, so that the pins do not swell the LP's value."""
    side = math.isqrt(vertices)
    problem = graphs.planted([side, side], seed, pins=pins, braced=True)
    run = pinlay("solve", saved(problem), "--algorithm", algorithm, "--seed", seed, "--effort", 100_000)
    return recounted(problem, run) / run.result["lower_bound"]


if __name__ == "__main__":
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "pinlay", "font.family": "sans-serif"})
    figure, grid = plt.subplots(2, 4, figsize=(12, 5.5), sharey=True, layout="constrained")
    for plots, (which, (label, points)) in zip(grid, enumerate(SWEEPS.items())):
        for plot, (algorithm, (formula, guarantee)) in zip(plots, GUARANTEES.items()):
            across = [point[which] for point in points]
            plot.loglog(across, [guarantee(*point) for point in points], "--", color="#566173", label=formula)
            plot.loglog(across, [mean(ratio(algorithm, *point, seed) for seed in SEEDS) for point in points], "o-", color="#0072b2", label="measured")
            plot.set(title=algorithm, xlabel=label, ylim=(1, 5000))
            plot.set_xticks(across, map(str, across))
            plot.minorticks_off()
            plot.legend(loc="upper left")
        plots[0].set_ylabel("cost / LP value")
    figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "docs/theorems.svg", metadata={"Date": None, "Creator": None})
