"""`best --objective hpwl` beside Coloquinte, on the netlists in DATA/netlists. Both are recounted here."""

import argparse
import json
import os
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import coloquinte

from harness import above, heading, pinlay, row

Netlist = dict[str, Any]
Placement = dict[str, list[int]]

# The solver's constants were chosen on these. The others were only measured.
TUNED_ON = {"alu2", "e64", "apex4", "primary1", "biomed"}
COLOQUINTE_EFFORT = 9


def nets_of(problem: Netlist) -> list[tuple[list[str], float]]:
    """The members and the weight of each net, and of each edge as a net of two."""
    nets = [net if isinstance(net, dict) else {"members": net} for net in problem["nets"]]
    edges = [(edge[:2], edge[2] if len(edge) > 2 else 1) for edge in problem["edges"]]
    return [(net["members"], net.get("weight", 1)) for net in nets] + edges


def hpwl(problem: Netlist, placement: Placement) -> float:
    """Checks that `placement` is legal, and counts its half-perimeter wirelength."""
    taken = {tuple(placement[name]) for name in problem["vertices"]}
    assert len(taken) == len(problem["vertices"])
    assert not taken & {tuple(cell) for cell in problem.get("blocked", [])}
    assert all(0 <= at < side for cell in taken for at, side in zip(cell, problem["board"], strict=True))
    assert all(placement[name] == cell for name, cell in problem.get("pins", {}).items())
    total = 0.0
    for members, weight in nets_of(problem):
        axes = zip(*(placement[name] for name in members), strict=True)
        total += weight * sum(max(along) - min(along) for along in axes)
    return total


def run_coloquinte(problem: Netlist) -> tuple[Placement, float]:
    """Places unit cells in rows, with pins and blocked cells as fixed cells. Also returns the processor time."""
    # Coloquinte writes its progress from C++, so this runs in a process of its own with no output.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    names = problem["vertices"]
    fixed = [problem.get("pins", {}).get(name) for name in names] + problem.get("blocked", [])
    circuit = coloquinte.Circuit(len(fixed))
    circuit.cell_width = circuit.cell_height = [1] * len(fixed)
    circuit.cell_is_fixed = circuit.cell_is_obstruction = [cell is not None for cell in fixed]
    circuit.cell_x = [cell[0] if cell else 0 for cell in fixed]
    circuit.cell_y = [cell[1] if cell else 0 for cell in fixed]
    index = {name: number for number, name in enumerate(names)}
    for members, weight in nets_of(problem):
        circuit.add_net([index[name] for name in members], [0] * len(members), [0] * len(members), weight)
    width, height = problem["board"]
    circuit.setup_rows(coloquinte.Rectangle(0, width, 0, height), 1, False, True)
    start = time.process_time()
    circuit.place(COLOQUINTE_EFFORT)
    seconds = time.process_time() - start
    return {name: [x, y] for name, x, y in zip(names, circuit.cell_x, circuit.cell_y, strict=False)}, seconds


def recorded(data: Path) -> dict[str, float]:
    """The wirelengths that the data's manifest records for Coloquinte, whose result depends on how it is set up."""
    found: dict[str, float] = {}

    def note(entry: dict[str, Any]) -> dict[str, Any]:
        if "coloquinte_hpwl" in entry:
            found[Path(entry["file"]).stem] = entry["coloquinte_hpwl"]
        return entry

    if (data / "manifest.json").exists():
        json.loads((data / "manifest.json").read_text(), object_hook=note)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--only", nargs="+", metavar="NAME")
    arguments = parser.parse_args()

    best = f"best, {arguments.seconds:g} s"
    peers = ("Coloquinte", "Its time", "Its record")
    heading("Netlists", "Circuit", "Vertices", "Tuned on", *peers, best, "Above the lesser", "Lower bound")
    records = recorded(arguments.data)
    ratios: dict[bool, list[float]] = {True: [], False: []}
    for path in sorted((arguments.data / "netlists").glob("*.json"), key=lambda path: path.stat().st_size):
        if arguments.only and path.stem not in arguments.only:
            continue
        problem = json.loads(path.read_text())
        with ProcessPoolExecutor(1) as pool:
            placement, seconds = pool.submit(run_coloquinte, problem).result()
        rerun = hpwl(problem, placement)
        peer = min(rerun, records.get(path.stem, rerun))
        flags = ("--objective", "hpwl", "--time", arguments.seconds)
        results = [pinlay("solve", path, *flags, "--seed", seed + 1).result for seed in range(arguments.seeds)]
        assert all(hpwl(problem, result["placement"]) == result["cost"] == result["hpwl"] for result in results)
        ours = statistics.mean(result["cost"] for result in results)
        is_tuned = path.stem in TUNED_ON
        ratios[is_tuned].append(ours / peer)
        theirs = (f"{rerun:g}", f"{seconds:.1f} s", records.get(path.stem, ""))
        own = (f"{ours:g}", above(ours, peer, 1), f"{results[0]['lower_bound']:g}")
        row(path.stem, len(problem["vertices"]), "yes" if is_tuned else "no", *theirs, *own)
    groups = {"tuned on": ratios[True], "not tuned on": ratios[False], "all": ratios[True] + ratios[False]}
    means = (f"{name} {above(statistics.mean(group), 1, 1)}" for name, group in groups.items() if group)
    print(f"\nMeans: {', '.join(means)}.")


if __name__ == "__main__":
    main()
