"""`best` on shapes, beside the placement that a person would write down and beside `bounded`, as Markdown tables.

usage: python3 bench/shapes.py [--only tuned|held-out|bounded...] [--match TEXT] [--time SECONDS | --effort N]

Each shape is made as its obvious placement, and pinlay gets it with the vertices and edges shuffled.
"""

import argparse
import itertools
import math
import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import networkx as nx
import numpy as np

from harness import above, cost, heading, pinlay, recounted, row, saved

Cell = tuple[int, ...]
Pairs = list[tuple[int, int]]


@dataclass
class Shape:
    """Vertex `v` is on `cells[v]`."""

    board: Sequence[int] | None
    cells: list[Cell]
    edges: Pairs
    pins: Sequence[int] = ()
    blocked: list[Cell] = field(default_factory=list)
    norm: str = "l1"

    def shuffled(self) -> tuple[dict[str, Any], float]:
        """The problem file, and the cost of the obvious placement."""
        rng = random.Random(len(self.edges))
        names = [str(number) for number in rng.sample(range(len(self.cells)), len(self.cells))]
        order = rng.sample(range(len(self.cells)), len(self.cells))
        problem = {
            "pinlay": 1,
            "dimension": len(self.cells[0]),
            "board": self.board and list(self.board),
            "norm": self.norm,
            "vertices": [names[v] for v in order],
            "edges": [[names[u], names[v], 1] for u, v in rng.sample(self.edges, len(self.edges))],
            "pins": {names[v]: list(self.cells[v]) for v in self.pins},
            "blocked": [list(cell) for cell in self.blocked],
        }
        return problem, cost(problem, np.array([self.cells[v] for v in order]))


def box(sides: Sequence[int]) -> list[Cell]:
    return list(itertools.product(*map(range, sides)))


def moved(cell: Cell, step: Cell) -> Cell:
    return tuple(a + b for a, b in zip(cell, step, strict=True))


def stencil(cells: list[Cell], has_step: Callable[[Cell], bool]) -> Pairs:
    index = {cell: v for v, cell in enumerate(cells)}
    near = itertools.product(range(-2, 3), repeat=len(cells[0]))
    steps = [step for step in near if step > (0,) * len(step) and has_step(step)]
    return [(v, index[moved(cell, step)]) for cell, v in index.items() for step in steps if moved(cell, step) in index]


def rook(step: Cell) -> bool:
    return sum(map(abs, step)) == 1


def king(step: Cell) -> bool:
    return max(map(abs, step)) == 1


def triangles(step: Cell) -> bool:
    return rook(step) or step == (1, 1)


def two_steps(step: Cell) -> bool:
    return sum(map(abs, step)) <= 2


def grid(sides: Sequence[int], steps: Callable[[Cell], bool] = rook) -> Shape:
    return Shape(sides, box(sides), stencil(box(sides), steps))


def folded(shape: Shape, *folds: tuple[int, int, int]) -> Shape:
    """Each fold cuts one axis into pieces of a length, and stacks them along another axis, turning every other."""
    cells = shape.cells
    for axis, length, onto in folds:
        depth = max(cell[onto] for cell in cells) + 1
        stacked = []
        for cell in cells:
            piece, along = divmod(cell[axis], length)
            at = list(cell)
            at[axis] = length - 1 - along if piece % 2 else along
            at[onto] = piece * depth + (depth - 1 - cell[onto] if piece % 2 else cell[onto])
            stacked.append(tuple(at))
        cells = stacked
    return replace(shape, cells=cells, board=[max(axis) + 1 for axis in zip(*cells, strict=True)])


def snake(sides: Sequence[int]) -> list[Cell]:
    if len(sides) == 1:
        return box(sides)
    layer = snake(sides[1:])
    return [(at, *cell) for at in range(sides[0]) for cell in (layer[::-1] if at % 2 else layer)]


def chain(board: Sequence[int], cells: list[Cell], pins: Iterable[int] = (), closed: bool = False) -> Shape:
    edges = [(v, (v + 1) % len(cells)) for v in range(len(cells) - (not closed))]
    return Shape(board, cells, edges, [pin % len(cells) for pin in pins])


def path(sides: Sequence[int], pins: Iterable[int] = ()) -> Shape:
    return chain(sides, snake(sides), pins)


def ring(sides: Sequence[int], pins: Iterable[int] = ()) -> Shape:
    """The first side must be even."""
    layer = snake(sides[1:])
    out = [(x, *layer[1 + at]) for x, at in snake([sides[0], len(layer) - 1])]
    return chain(sides, out + [(x, *layer[0]) for x in reversed(range(sides[0]))], pins, closed=True)


def walled(shape: Shape, open_cells: Iterable[Cell]) -> Shape:
    return replace(shape, blocked=sorted(set(box(shape.board or [])) - set(open_cells)))


def corridors(count: int, length: int, width: int = 1) -> Shape:
    """A path that fills a winding corridor of odd width."""
    lane = snake([width, length])
    cells: list[Cell] = []
    for number in range(count):
        cells += [(number * (width + 1) + x, length - 1 - y if number % 2 else y) for x, y in lane]
        cells.append(moved(cells[-1], (1, 0)))
    return walled(chain([count * (width + 1) - 1, length], cells[:-1], [0]), cells)


def maze(rooms: int, pins: Iterable[int], loops: int = 0) -> Shape:
    """A path to the farthest room of a random maze with dead ends, in which `loops` more walls are then opened."""
    rng = random.Random(rooms)
    doors = list(nx.grid_2d_graph(rooms, rooms).edges)
    rng.shuffle(doors)
    passages = nx.Graph()
    for (ax, ay), (bx, by) in nx.dfs_edges(nx.Graph(doors), (0, 0)):
        nx.add_path(passages, [(2 * ax, 2 * ay), (ax + bx, ay + by), (2 * bx, 2 * by)])
    hops = nx.shortest_path_length(passages, (0, 0))
    route = nx.shortest_path(passages, (0, 0), max(hops, key=hops.get))
    opened = [(ax + bx, ay + by) for (ax, ay), (bx, by) in doors[:loops]]
    return walled(chain([2 * rooms - 1] * 2, route, pins), [*passages, *opened])


def placed(board: Sequence[int] | None, parts: Iterable[tuple[Shape, Cell]]) -> Shape:
    whole = Shape(board, [], [])
    pins: list[int] = []
    for part, corner in parts:
        first = len(whole.cells)
        whole.cells += [moved(cell, corner) for cell in part.cells]
        whole.edges += [(first + u, first + v) for u, v in part.edges]
        pins += [first + pin for pin in part.pins]
    return replace(whole, pins=pins)


def tiled(counts: Sequence[int], *kinds: Shape) -> Shape:
    """Copies of parts of one height fill the board, each kind in turn along the first axis."""
    tile = list(kinds[0].board or [])
    widths = [(kind.board or [])[0] for kind in kinds]
    tile[0] = sum(widths)
    parts = [
        (kind, (at[0] * tile[0] + sum(widths[:number]), *(a * b for a, b in zip(at[1:], tile[1:], strict=True))))
        for at in box(counts)
        for number, kind in enumerate(kinds)
    ]
    return placed([a * b for a, b in zip(counts, tile, strict=True)], parts)


def star(leaves: int, dimension: int = 2) -> Shape:
    near = itertools.product(range(-5, 6), repeat=dimension)
    cells = sorted(near, key=lambda cell: sum(map(abs, cell)))[: leaves + 1]
    return Shape(None, cells, [(0, leaf) for leaf in range(1, leaves + 1)], [0])


def islands(count: int, part: Shape, side: int = 1_000_000, spacing: int = 40) -> Shape:
    dimension, slots = len(part.cells[0]), side // spacing
    chosen = random.Random(count).sample(range(slots**dimension), count)
    corners = [tuple(at // slots**axis % slots * spacing + spacing // 4 for axis in range(dimension)) for at in chosen]
    return placed([side] * dimension, [(part, corner) for corner in corners])


def l2(shape: Shape) -> Shape:
    return replace(shape, norm="l2")


def pinned(shape: Shape, *pins: int) -> Shape:
    return replace(shape, pins=[pin % len(shape.cells) for pin in pins])


def on(board: Sequence[int] | None, shape: Shape) -> Shape:
    return replace(shape, board=board)


Suite = dict[str, Callable[[], Shape]]

TUNED: Suite = {
    "fold: 40×10 on 20×20": lambda: folded(grid([40, 10]), (0, 20, 1)),
    "fold: 150×16 on 50×48, L2": lambda: l2(folded(grid([150, 16]), (0, 50, 1))),
    "fold: 280×70 on 140×140": lambda: folded(grid([280, 70]), (0, 140, 1)),
    "fold: 1000×10 on 100×100, pinned": lambda: pinned(folded(grid([1000, 10]), (0, 100, 1)), 0, -1),
    "fold: 16×8×4 in 8×8×8": lambda: folded(grid([16, 8, 4]), (0, 8, 2)),
    "fold: 52×26×13 in 26×26×26": lambda: folded(grid([52, 26, 13]), (0, 26, 2)),
    "fold: 32×16 in 8×8×8": lambda: folded(grid([32, 16, 1]), (1, 8, 2), (0, 8, 2)),
    "fold: 125×125 in 25×25×25": lambda: folded(grid([125, 125, 1]), (1, 25, 2), (0, 25, 2)),
    "fold: 80×20 with diagonals on 40×40": lambda: folded(grid([80, 20], king), (0, 40, 1)),
    "stencil: 24×24 with diagonals": lambda: grid([24, 24], king),
    "stencil: 140×140 with diagonals": lambda: grid([140, 140], king),
    "stencil: 90×40 with diagonals, L2": lambda: l2(grid([90, 40], king)),
    "stencil: 60×30 with diagonals, unbounded": lambda: on(None, grid([60, 30], king)),
    "stencil: 14×14×14, 27 points": lambda: grid([14, 14, 14], king),
    "stencil: 70×70 of triangles": lambda: grid([70, 70], triangles),
    "ring: 20×20, a pin": lambda: ring([20, 20], [0]),
    "ring: 140×140, L2": lambda: l2(ring([140, 140])),
    "ring: 12×12×12": lambda: ring([12, 12, 12]),
    "ring: 50×40, 4 pins": lambda: ring([50, 40], [0, 500, 1000, 1500]),
    "path: 31×31, ends pinned": lambda: path([31, 31], [0, -1]),
    "path: 200×100": lambda: path([200, 100]),
    "maze: 16 corridors of 16": lambda: corridors(16, 16),
    "maze: 30 corridors of 100, 3 wide": lambda: corridors(30, 100, 3),
    "maze: 20×20 rooms, a pin": lambda: maze(20, [0]),
    "maze: 100×100 rooms, ends pinned": lambda: maze(100, [0, -1]),
    "maze: 30×30 rooms, with loops": lambda: maze(30, [0], 40),
    "parts: 225 squares": lambda: tiled([15, 15], grid([2, 2])),
    "parts: 4,900 squares, L2": lambda: l2(tiled([70, 70], grid([2, 2]))),
    "parts: 400 grids of 3×4": lambda: tiled([20, 20], grid([3, 4])),
    "parts: 512 cubes": lambda: tiled([8, 8, 8], grid([2, 2, 2])),
    "parts: 1,000 paths of 5": lambda: tiled([20, 50], path([5, 1])),
    "parts: 300 of three kinds": lambda: tiled([5, 20], grid([2, 2], king), ring([4, 2]), grid([5, 2])),
    "far pins: 400 stars of 5": lambda: islands(400, star(4)),
    "far pins: 1,500 stars of 13": lambda: islands(1500, star(12)),
    "far pins: 200 grids of 10×10": lambda: islands(200, pinned(grid([10, 10]), 0)),
}

# No constant was tuned on these.
HELD_OUT: Suite = {
    "fold: 90×10 on 30×30, L2": lambda: l2(folded(grid([90, 10]), (0, 30, 1))),
    "fold: 400×25 on 100×100": lambda: folded(grid([400, 25]), (0, 100, 1)),
    "fold: 170×23 on 60×69": lambda: folded(grid([170, 23]), (0, 60, 1)),
    "fold: ladder of 800 on 40×40": lambda: folded(grid([800, 2]), (0, 40, 1)),
    "fold: 80×10×10 in 20×20×20": lambda: folded(grid([80, 10, 10]), (0, 40, 1), (0, 20, 2)),
    "fold: 72×24 in 12×12×12, L2": lambda: l2(folded(grid([72, 24, 1]), (1, 12, 2), (0, 12, 2))),
    "fold: 120×30 of triangles on 60×60": lambda: folded(grid([120, 30], triangles), (0, 60, 1)),
    "stencil: 200×50 with diagonals": lambda: grid([200, 50], king),
    "stencil: 50×50, 13 points, L2": lambda: l2(grid([50, 50], two_steps)),
    "stencil: 30×20×10, 27 points": lambda: grid([30, 20, 10], king),
    "ring: 64×37, a pin": lambda: ring([64, 37], [700]),
    "ring: 26×26×26, 2 pins": lambda: ring([26, 26, 26], [0, 9000]),
    "path: 77×77, 6 pins": lambda: path([77, 77], range(0, 5929, 1000)),
    "path: 15×15×15, L2": lambda: l2(path([15, 15, 15])),
    "maze: 99 corridors of 200": lambda: corridors(99, 200),
    "maze: 50×50 rooms, no pin": lambda: maze(50, []),
    "maze: 40×40 rooms, loops, ends pinned": lambda: maze(40, [0, -1], 30),
    "parts: 2,000 grids of 3×3": lambda: tiled([50, 40], grid([3, 3])),
    "parts: 600 rings of 6, L2": lambda: l2(tiled([20, 30], ring([2, 3]))),
    "parts: 900 cliques of 6": lambda: tiled([30, 30], grid([3, 2], lambda _: True)),
    "parts: 16 grids of 25×20": lambda: tiled([4, 4], grid([25, 20])),
    "far pins: 2,800 stars of 7, 3-D": lambda: islands(2800, star(6, 3), 100_000),
    "far pins: 300 rings of 20": lambda: islands(300, ring([4, 5], [0])),
    "far pins: 50 stencils of 12×12, 2 pins": lambda: islands(50, pinned(grid([12, 12], king), 0, -1)),
}


def scattered(graph: nx.Graph, board: Sequence[int], pins: int) -> Shape:
    """A graph with no obvious placement, pinned at random."""
    rng = random.Random(pins)
    spots = rng.sample(range(math.prod(board)), len(graph))
    cells: list[Cell] = [(spot % board[0], spot // board[0]) for spot in spots]
    edges = list(nx.convert_node_labels_to_integers(graph).edges)
    return Shape(board, cells, edges, rng.sample(range(len(graph)), pins))


MANY_PINS: Suite = {
    "20,000 stars of 5, far apart": lambda: islands(20_000, star(4)),
    "20,000 stars of 5, close": lambda: islands(20_000, star(4), 600, 4),
    "4,000 paths of 16, far apart": lambda: islands(4000, path([4, 4], [0])),
    "200×200 grid, 400 pins in place": lambda: pinned(grid([200, 200]), *range(0, 40_000, 101)),
    "200×200 grid, 2,000 pins at random": lambda: scattered(nx.grid_2d_graph(200, 200), [200, 200], 2000),
    "tree of 65,535, 5,000 pins, huge board": lambda: scattered(nx.balanced_tree(2, 15), [100_000] * 2, 5000),
    "scale-free of 50,000, 500 pins": lambda: scattered(nx.barabasi_albert_graph(50_000, 2, 1), [400, 400], 500),
    "path of 50,000, 50 pins, huge board": lambda: scattered(nx.path_graph(50_000), [100_000] * 2, 50),
    "random of 2,000, 100 pins": lambda: scattered(nx.gnm_random_graph(2000, 4000, 1), [1000, 1000], 100),
}


def beside_obvious(title: str, suite: Suite, budget: list[object]) -> None:
    heading(title, "Shape", "Vertices", "Obvious", "best", "Time")
    for name, make in suite.items():
        problem, obvious = make().shuffled()
        run = pinlay("solve", saved(problem), "--threads", 1, "--seed", 1, *budget)
        excess = above(recounted(problem, run), obvious, 1)
        row(name, f"{len(problem['vertices']):,}", f"{obvious:,.0f}", excess, f"{run.seconds:.1f} s")


def beside_bounded(suite: Suite) -> None:
    heading("In the time that `bounded` takes", "Problem", "bounded's time", "best's time", "Ratio of costs")
    for name, make in suite.items():
        problem, _ = make().shuffled()
        source = [saved(problem), "--threads", 1, "--seed", 1]
        paper = pinlay("solve", *source, "--algorithm", "bounded")
        best = pinlay("solve", *source, "--time", f"{paper.seconds:.2f}")
        ratio = recounted(problem, best) / recounted(problem, paper)
        row(name, f"{paper.seconds:.1f} s", f"{best.seconds:.1f} s", f"{ratio:.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=["tuned", "held-out", "bounded"])
    parser.add_argument("--match", default="", help="run only the rows whose names hold this text")
    parser.add_argument("--time", type=float, default=5)
    parser.add_argument("--effort", type=int)
    arguments = parser.parse_args()
    budget: list[object] = ["--time", arguments.time] if arguments.effort is None else ["--effort", arguments.effort]
    for title, suite in [("tuned", TUNED), ("held-out", HELD_OUT), ("bounded", MANY_PINS)]:
        chosen = {name: make for name, make in suite.items() if arguments.match in name}
        if not chosen or (arguments.only and title not in arguments.only):
            continue
        if suite is MANY_PINS:
            beside_bounded(chosen)
        else:
            beside_obvious(f"Shapes, {title}", chosen, budget)


if __name__ == "__main__":
    main()
