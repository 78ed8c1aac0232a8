"""The `lp_gap` and the time of a default run of `bounded`.

usage: python3 bench/gaps.py DATA
"""

import sys
from pathlib import Path

import graphs
from harness import heading, pinlay, row, saved

FILES = (
    "qaplib/sko100a.dat",
    "formats/snap/football.edgelist",
    "minla/D-c1y.rmf",
    "minla/gd96a.rmf",
    "minla/B-bintree10.rmf",
    "minla/A-randomA1.rmf",
)


def measure(name: str, path: Path) -> None:
    info = pinlay("info", path).result
    run = pinlay("solve", path, "--algorithm", "bounded")
    row(name, info["vertices"], info["edges"], f"{run.result['lp_gap']:.3f}", f"{run.seconds:.1f} s")


if __name__ == "__main__":
    heading("The gap", "Graph", "Vertices", "Edges", "lp_gap", "Time")
    for name in FILES:
        measure(Path(name).stem, Path(sys.argv[1]) / name)
    for vertices in (500, 2000):
        for make in (graphs.mesh, graphs.geometric, graphs.scale_free):
            measure(make.__name__.replace("_", "-"), saved(graphs.from_graph(make(vertices, 1), 6, 1)))
