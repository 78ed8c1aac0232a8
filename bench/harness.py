"""Runs the release build of pinlay, times whole commands, and recounts costs without it."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from graphs import Problem

PINLAY = os.environ.get("PINLAY", str(Path(__file__).parent.parent / "target/release/pinlay"))
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)


@dataclass
class Run:
    result: dict
    seconds: float


def pinlay(*words: object) -> Run:
    start = time.perf_counter()
    output = subprocess.run([PINLAY, *map(str, words), "--json"], capture_output=True, check=True, timeout=900).stdout
    return Run(seconds=time.perf_counter() - start, result=json.loads(output))


def megabytes(*words: object) -> float:
    """The peak memory of a command. A child of this large process would inherit its peak, so a small one asks."""
    probe = "import resource,subprocess,sys;subprocess.run(sys.argv[1:],stdout=-3,stderr=-3,check=True);print(resource.getrusage(-1).ru_maxrss)"
    peak = int(subprocess.check_output(["python3", "-S", "-c", probe, PINLAY, *map(str, words)]))
    return peak / (1e6 if os.uname().sysname == "Darwin" else 1e3)


def saved(problem: Problem) -> Path:
    path = SCRATCH / "problem.json"
    path.write_text(json.dumps(problem))
    return path


def converted(*words: object) -> Problem:
    """A data file as a problem file's dictionary."""
    pinlay("solve", *words, "--algorithm", "random", "--effort", 0, "-o", SCRATCH / "converted.json")
    return json.loads((SCRATCH / "converted.json").read_text())


def edge_arrays(problem: Problem) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    index = {name: number for number, name in enumerate(problem["vertices"])}
    return tuple(map(np.array, zip(*((index[u], index[v], weight) for u, v, weight in problem["edges"]))))


def cost(problem: Problem, cells: np.ndarray) -> float:
    """Checks that `cells`, one row per vertex, is legal on the problem's board, and counts its cost."""
    taken = set(map(tuple, cells.tolist()))
    assert len(taken) == len(problem["vertices"]) and not taken & set(map(tuple, problem.get("blocked", [])))
    assert problem["board"] is None or ((cells >= 0) & (cells < problem["board"])).all()
    cell_of = dict(zip(problem["vertices"], cells.tolist()))
    assert all(cell_of[name] == cell for name, cell in problem["pins"].items())
    u, v, weights = edge_arrays(problem)
    return float(weights @ np.linalg.norm(cells[u] - cells[v], ord=1 if problem.get("norm") == "l1" else 2, axis=1))


def recounted(problem: Problem, run: Run) -> float:
    found = cost(problem | {"board": run.result["board"]}, np.array([run.result["placement"][name] for name in problem["vertices"]]))
    assert abs(found - run.result["cost"]) <= 1e-9 * found
    return found


def above(value: float, reference: float, digits: int = 2) -> str:
    return f"{round(100 * (value / reference - 1), digits) + 0:+.{digits}f}%"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*fields: object) -> None:
    print("| " + " | ".join(map(str, fields)) + " |", flush=True)
