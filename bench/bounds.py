"""How close the certified bound comes to the LP's value, which the cost of a feasible metric bounds from above.

usage: python3 bench/bounds.py DATA
"""

import sys
from pathlib import Path

import graphs
from harness import heading, pinlay, row, saved


def measure(name: str, path: Path, seconds: float) -> None:
    info, bound = pinlay("info", path).result, pinlay("bound", path, "--time", seconds).result
    # Any feasible metric will do, so the small ones get a longer run for a tighter comparison.
    feasible = pinlay("bound", path, "--time", max(seconds, 3), "--feasible").result["feasible_cost"]
    gap = "exact" if bound["exact"] else f"{100 * (1 - bound['lower_bound'] / feasible):.2f}%"
    row(name, info["vertices"], info["edges"], f"{seconds} s", gap)


if __name__ == "__main__":
    heading("Bounds", "Graph", "Vertices", "Edges", "Time", "Below a feasible metric")
    for name in ("qaplib/nug30.dat", "qaplib/sko49.dat", "formats/csv/got-edges.csv", "formats/snap/football.edgelist"):
        measure(Path(name).stem, Path(sys.argv[1]) / name, 1)
    for vertices, seconds in ((330, 1), (1000, 10)):
        for make in (graphs.mesh, graphs.geometric, graphs.scale_free):
            measure(make.__name__.replace("_", "-"), saved(graphs.from_graph(make(vertices, 1), 6, 1)), seconds)
