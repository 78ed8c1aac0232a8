"""Scotch, Graphviz and SciPy on our problem. Each returns cells, one row per vertex. None of them knows of pins."""

import itertools
import subprocess
import time

import numpy as np
from scipy.optimize import quadratic_assignment
from scipy.spatial.distance import cdist

from graphs import Problem
from harness import SCRATCH, cost, edge_arrays


def free_cells(problem: Problem) -> np.ndarray:
    blocked = set(map(tuple, problem["blocked"]))
    return np.array([cell for cell in itertools.product(*map(range, problem["board"])) if cell not in blocked])


def scotch(problem: Problem) -> tuple[np.ndarray, float]:
    """`scotch_gmap` onto a mesh, and its time. It may put two vertices on a cell; one then takes the nearest free cell."""
    lists = [[] for _ in problem["vertices"]]
    for u, v, weight in zip(*edge_arrays(problem)):
        lists[u].append(f"{round(weight)} {v}")
        lists[v].append(f"{round(weight)} {u}")
    rows = "\n".join(f"{len(arcs)} {' '.join(arcs)}" for arcs in lists)
    (SCRATCH / "g.grf").write_text(f"0\n{len(lists)} {sum(map(len, lists))}\n0 010\n{rows}\n")
    width, height = (problem["board"] + [1])[:2]
    (SCRATCH / "t.tgt").write_text(f"mesh2D {width} {height}\n")
    start = time.perf_counter()
    subprocess.run(["scotch_gmap", "-cq", "g.grf", "t.tgt", "out.map"], cwd=SCRATCH, check=True, env={"PATH": "/usr/bin:/usr/local/bin", "SCOTCH_PTHREAD_NUMBER": "1"})
    seconds = time.perf_counter() - start
    pairs = np.loadtxt(SCRATCH / "out.map", skiprows=1, dtype=int)
    targets = pairs[np.argsort(pairs[:, 0]), 1]
    cells = np.column_stack([targets % width, targets // width])[:, : len(problem["board"])]

    vacant, displaced = set(map(tuple, free_cells(problem).tolist())), []
    for vertex, cell in enumerate(map(tuple, cells.tolist())):
        vacant.remove(cell) if cell in vacant else displaced.append(vertex)
    spare = np.array(sorted(vacant))
    for vertex in displaced:
        nearest = np.abs(spare - cells[vertex]).sum(axis=1).argmin()
        cells[vertex], spare = spare[nearest], np.delete(spare, nearest, axis=0)
    return cells, seconds


def sfdp(problem: Problem, seed: int) -> np.ndarray:
    """Graphviz's drawing, snapped to the grid by cutting vertices and cells in half together, again and again."""
    lines = [f"{vertex}" for vertex in range(len(problem["vertices"]))] + [f"{u}--{v}" for u, v, _ in zip(*edge_arrays(problem))]
    command = ["sfdp", "-Tplain", "-Goverlap=true", f"-Gstart={seed}", "-Nshape=point"]
    drawn = subprocess.run(command, input="graph{" + ";".join(lines) + "}", capture_output=True, text=True, check=True).stdout
    points = np.array([line.split()[2:4] for line in drawn.splitlines() if line.startswith("node")], dtype=float)
    cells = np.zeros((len(points), 2), dtype=int)

    def snap(vertices: np.ndarray, room: np.ndarray) -> None:
        if len(vertices) <= 1:
            cells[vertices] = room[0]
            return
        axis = np.ptp(room, axis=0).argmax()
        is_low = room[:, axis] <= (room[:, axis].min() + room[:, axis].max()) // 2
        low, high = np.split(vertices[np.argsort(points[vertices, axis])], [round(len(vertices) * is_low.mean())])
        snap(low, room[is_low])
        snap(high, room[~is_low])

    snap(np.arange(len(points)), free_cells(problem))
    return cells


def faq(problem: Problem, seconds: float, seed: int) -> np.ndarray:
    """SciPy's `quadratic_assignment`, restarted until the time is up."""
    cells, rng = free_cells(problem), np.random.default_rng(seed)
    flows = np.zeros((len(cells), len(cells)))
    u, v, weights = edge_arrays(problem)
    flows[u, v] = flows[v, u] = weights
    distances = cdist(cells, cells, "cityblock" if problem["norm"] == "l1" else "euclidean")
    until, found = time.perf_counter() + seconds, []
    while time.perf_counter() < until:
        found.append(quadratic_assignment(flows, distances, options={"P0": "randomized", "rng": rng}))
    return cells[min(found, key=lambda result: result.fun).col_ind]


def scotch_cost(problem: Problem) -> tuple[float, float]:
    cells, seconds = scotch(problem)
    return cost(problem, cells), seconds
