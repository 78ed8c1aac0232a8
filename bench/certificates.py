"""The bound beside `best` on QAPLIB, as it is and with pins, blocked and spare cells.

usage: python3 bench/certificates.py DATA
"""

import json
import sys
from pathlib import Path

from harness import converted, heading, pinlay, row, saved

SECONDS = 5
TUNED_ON = ("sko42", "sko64", "tho30")


def below(bound: float, cost: float) -> str:
    return f"{100 * (1 - bound / cost):.1f}%"


def qaplib(data: Path) -> None:
    heading("QAPLIB", "Instance", "Tuned on", "Certificate", "Below the best known")
    for entry in json.loads((data / "manifest.json").read_text()):
        known = entry.get("best_known_each_pair_once")
        if known and entry["vertices"] >= 30 and entry.get("norm") == "L1":
            path = data / entry["file"]
            result = pinlay("solve", path, "--time", SECONDS).result
            tuned = "yes" if path.stem in TUNED_ON else "no"
            row(path.stem, tuned, result["certificate"], below(result["lower_bound"], known))


def altered(data: Path) -> None:
    heading("sko64, altered", "Change", "Certificate", "Below best's cost", "The LP")
    problem = converted(data / "qaplib/sko64.dat")
    del problem["result"]
    pins = {name: [index, index] for index, name in enumerate(problem["vertices"][:8])}
    changes: dict[str, dict[str, object]] = {
        "8 pins": {"pins": pins},
        "9×8, with 8 cells blocked": {"board": [9, 8], "blocked": [[4, y] for y in range(8)]},
        "9×8: 8 spare cells": {"board": [9, 8]},
        "10×10: 36 spare cells": {"board": [10, 10]},
        "Unbounded": {"board": None},
    }
    for name, change in changes.items():
        path = saved(problem | change)
        result = pinlay("solve", path, "--time", 2).result
        lp = pinlay("bound", path, "--time", 1).result["lower_bound"]
        row(name, result["certificate"], below(result["lower_bound"], result["cost"]), below(lp, result["cost"]))


if __name__ == "__main__":
    qaplib(Path(sys.argv[1]))
    altered(Path(sys.argv[1]))
