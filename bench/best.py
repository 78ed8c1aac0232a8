"""`best` beside the published records and its peers, as Markdown tables.

usage: python3 bench/best.py DATA [--seeds N] [--only SUITE...]

DATA holds qaplib/, minla/ and large/, and a manifest.json with the best known costs.
"""

import argparse
import json
import random
import time
from pathlib import Path
from statistics import mean

import networkx as nx

import graphs
import peers
from harness import SCRATCH, above, converted, cost, heading, megabytes, pinlay, recounted, row, saved

# The least cost that annealing, Scotch, sfdp, or annealing from the better of those two, has reached on each.
MESH_REFERENCES = {"add20": 45382, "data": 34919, "uk": 9802, "fe_4elt2": 60396, "4elt": 87718}


def costs(problem: graphs.Problem, source: list, seconds: float, record: float = 0) -> list[float]:
    """One cost for each seed. A placement that beats `record` is kept in the current folder."""
    runs = [pinlay("solve", *source, "--time", seconds, "--seed", seed) for seed in SEEDS]
    assert all(run.seconds <= seconds + 0.1 for run in runs), "a run overran its time"
    found = [recounted(problem, run) for run in runs]
    if min(found) < record * (1 - 1e-7):
        Path(f"{Path(source[0]).stem}.record.json").write_text(json.dumps(runs[found.index(min(found))].result) + "\n")
    return found


def entries(folder: str) -> list[dict]:
    listed = json.loads((DATA / "manifest.json").read_text())
    usable = (entry for entry in listed if entry["file"].startswith(folder) and "edges" in entry and not entry.get("must_refuse"))
    return sorted(usable, key=lambda entry: entry["vertices"])


def qaplib() -> None:
    heading("QAPLIB", "Instance", "Time", "best, mean", "best, worst", "SciPy, 1 s", "Scotch")
    for entry in entries("qaplib"):
        path, seconds = DATA / entry["file"], 1 if entry["vertices"] <= 42 else 10
        problem, known = converted(path), entry.get("sln_true_l2_each_pair_once", entry["best_known_each_pair_once"])
        found = costs(problem, [path], seconds, known)
        rivals = cost(problem, peers.faq(problem, 1, 1)), peers.scotch_cost(problem)[0]
        row(path.stem, f"{seconds} s", above(mean(found), known, 3), above(max(found), known, 3), *(above(rival, known) for rival in rivals))


def minla() -> None:
    heading("Linear arrangement", "Graph", "Record", "best, mean", "best, worst", "Scotch")
    for entry in entries("minla"):
        source, record = [DATA / entry["file"], "--dimension", 1], entry["best_known"]
        problem = converted(*source)
        found = costs(problem, source, 10, record)
        row(source[0].stem, record, above(mean(found), record), above(max(found), record), above(peers.scotch_cost(problem)[0], record, 0))


def meshes() -> None:
    heading("Meshes and circuits", "Graph", "Best peer", "best, 10 s, mean", "worst", "sfdp", "Scotch", "Scotch's time", "best in that time")
    for name, reference in MESH_REFERENCES.items():
        source = [DATA / f"large/{name}.graph", "--norm", "l1"]
        problem = converted(*source)
        (scotch, seconds), found = peers.scotch_cost(problem), costs(problem, source, 10)
        drawn, quick = cost(problem, peers.sfdp(problem, 1)), max(costs(problem, source, seconds))
        row(name, reference, *(above(value, reference, 1) for value in (mean(found), max(found), drawn, scotch)), f"{seconds:.1f} s", above(quick, reference, 1))


def planted() -> None:
    heading("Planted optima", "Grid", "Time allowed", "Above the optimum, mean", "worst", "Longest run")
    shapes = [([100, 100], {}, 5), ([100, 25], {}, 5), ([12, 12, 12], {}, 5), ([316, 316], {}, 30), ([32, 32], {"rectangles": 6}, 5), ([32, 32], {"removed": 0.2}, 5)]
    for sides, damage, seconds in shapes:
        problems = [graphs.planted(sides, seed, **damage) for seed in range(1, len(SEEDS) * (5 if damage else 1) + 1)]
        runs = [pinlay("solve", saved(problem), "--time", seconds) for problem in problems]
        ratios = [recounted(problem, run) / len(problem["edges"]) for problem, run in zip(problems, runs)]
        label = "×".join(map(str, sides)) + "".join(f", {key} {value}" for key, value in damage.items())
        row(label, f"{seconds} s", above(mean(ratios), 1), above(max(ratios), 1), f"{max(run.seconds for run in runs):.2f} s")


def proofs() -> None:
    heading("Proofs, 12 free vertices", "Graphs", "Board", "Proved in 2 s", "Longest run")
    for density, sides in [(0.3, [4, 3]), (0.6, [4, 3]), (1, [4, 3]), (0.3, [4, 4]), (0.6, [5, 3]), (0.6, [4, 4]), (0.5, [14])]:
        runs = []
        for seed in range(4):
            rng = random.Random(seed)
            edges = [[str(u), str(v), rng.randint(1, 9) if seed < 2 or density == 1 else 1] for u, v in nx.gnp_random_graph(12, density, seed).edges]
            problem = {"pinlay": 1, "board": sides, "norm": ["l1", "l2"][seed % 2], "vertices": list(map(str, range(12))), "edges": edges}
            runs.append(pinlay("solve", saved(problem), "--time", 2))
        row(f"density {density}", "×".join(map(str, sides)), f"{sum(run.result['optimal'] for run in runs)} of 4", f"{max(run.seconds for run in runs):.2f} s")


def threads() -> None:
    heading("Threads", "Graph", "One thread", "Two threads", "Ratio")
    for name, *flags in [("qaplib/sko100a.dat",), ("minla/C-3elt.rmf", "--dimension", 1), ("large/data.graph",)]:
        one, two = (pinlay("solve", DATA / name, *flags, "--effort", 3_000_000, "--threads", count) for count in (1, 2))
        assert one.result == two.result
        row(Path(name).stem, f"{one.seconds:.2f} s", f"{two.seconds:.2f} s", f"{two.seconds / one.seconds:.2f}")


def million() -> None:
    heading("A million vertices", "Grid", "Time, of 120 s allowed", "Over the optimum", "Memory")
    problem = graphs.planted([1000, 1000], 1)
    path, start = saved(problem), time.perf_counter()
    peak = megabytes("solve", path, "--time", 120, "-o", SCRATCH / "out.csv")
    seconds = time.perf_counter() - start
    checked = pinlay("check", SCRATCH / "problem.json", SCRATCH / "out.csv").result
    row("1000×1000", f"{seconds:.0f} s", f"{checked['cost'] / len(problem['edges']):.3f}×", f"{peak:.0f} MB")


SUITES = {suite.__name__: suite for suite in (qaplib, minla, meshes, planted, proofs, threads, million)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=SUITES, default=list(SUITES))
    arguments = parser.parse_args()
    DATA, SEEDS = arguments.data, range(1, arguments.seeds + 1)
    for name in arguments.only:
        SUITES[name]()
