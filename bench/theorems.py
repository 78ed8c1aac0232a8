"""Plots what `pinlay growth` measures, beside the paper's bounds.

usage: python3 bench/theorems.py [OUTPUT.svg]
"""

import sys

import matplotlib.pyplot as plt

from harness import pinlay

ALGORITHMS = ["bounded", "bounded-tree", "unbounded", "unbounded-tree", "slack"]
FAMILIES = ["grids-apart", "crowded-stars", "mesh"]

if __name__ == "__main__":
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "pinlay", "font.family": "sans-serif"})
    figure, grid = plt.subplots(len(FAMILIES), len(ALGORITHMS), figsize=(14, 8), sharey=True, layout="constrained")
    for plots, family in zip(grid, FAMILIES):
        for plot, algorithm in zip(plots, ALGORITHMS):
            growth = pinlay("growth", family, "--algorithm", algorithm).result
            column = {key: [point[key] for point in growth["points"]] for key in growth["points"][0]}
            plot.loglog(column["size"], column["guarantee"], "--", color="#566173", label="the paper's bound")
            if column["sharper"][0]:
                plot.loglog(column["size"], column["sharper"], ":", color="#566173", label="ours, not refereed")
            if family == "crowded-stars":
                plot.loglog(column["size"], [k**0.5 for k in column["size"]], "-", color="#e69f00", label="√k")
            plot.loglog(column["size"], column["mean"], "o-", color="#0072b2", label="measured")
            plot.fill_between(column["size"], column["low"], column["high"], color="#0072b2", alpha=0.2)
            plot.set(title=algorithm, xlabel=f"{growth['axis']}, on {family}", ylim=(1, 100_000))
            plot.set_xticks(column["size"], map(str, column["size"]))
            plot.minorticks_off()
            plot.legend(loc="upper left")
        plots[0].set_ylabel("cost / LP value")
    figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "docs/reference/theorems.svg", metadata={"Date": None, "Creator": None})
