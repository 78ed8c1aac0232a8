"""Generated problems for the benchmarks, as the dictionaries that a problem file holds."""

import itertools
import math
import random

import networkx as nx

Problem = dict


def from_graph(graph: nx.Graph, pins: int, seed: int, dimension: int = 2) -> Problem:
    """`graph` on the least square board, with `pins` random vertices on random cells."""
    rng = random.Random(seed)
    graph = nx.convert_node_labels_to_integers(graph)
    side = math.ceil(len(graph) ** (1 / dimension) - 1e-9)
    cells = [[index // side**axis % side for axis in range(dimension)] for index in rng.sample(range(side**dimension), pins)]
    return {
        "pinlay": 1,
        "board": [side] * dimension,
        "vertices": [str(vertex) for vertex in graph],
        "edges": [[str(u), str(v), 1] for u, v in graph.edges],
        "pins": dict(zip(map(str, rng.sample(range(len(graph)), pins)), cells)),
    }


def geometric(vertices: int, seed: int, degree: float = 6) -> nx.Graph:
    return nx.random_geometric_graph(vertices, math.sqrt(degree / (math.pi * vertices)), seed=seed)


def mesh(vertices: int, seed: int) -> nx.Graph:
    """The Delaunay triangulation of random points."""
    from scipy.spatial import Delaunay

    rng = random.Random(seed)
    triangles = Delaunay([(rng.random(), rng.random()) for _ in range(vertices)]).simplices.tolist()
    return nx.Graph(pair for triangle in triangles for pair in itertools.combinations(triangle, 2))


def scale_free(vertices: int, seed: int) -> nx.Graph:
    return nx.barabasi_albert_graph(vertices, 3, seed=seed)


def planted(sides: list[int], seed: int, rectangles: int = 0, removed: float = 0, pins: int = 4, braced: bool = False) -> Problem:
    """A shuffled grid graph with some vertices pinned to their own cells. Unless `braced` by diagonals, its optimum is its edge count."""
    rng = random.Random(seed)
    blocked = set()
    for _ in range(rectangles):
        sizes = [rng.randint(3, side // 4) for side in sides]
        corner = [rng.randint(0, side - size) for side, size in zip(sides, sizes)]
        blocked |= set(itertools.product(*(range(low, low + size) for low, size in zip(corner, sizes))))
    cells = [cell for cell in itertools.product(*map(range, sides)) if cell not in blocked]
    rng.shuffle(cells)
    name = {cell: str(index) for index, cell in enumerate(cells)}
    steps = ((cell, cell[:axis] + (cell[axis] + 1,) + cell[axis + 1 :]) for cell in cells for axis in range(len(sides)))
    if braced:
        steps = itertools.chain(steps, (((x, y), (x + 1, y + 1)) for x, y in cells))
    return {
        "pinlay": 1,
        "board": sides,
        "vertices": list(name.values()),
        "edges": [[name[a], name[b], 1] for a, b in steps if b in name and rng.random() >= removed],
        "pins": {name[cell]: list(cell) for cell in rng.sample(cells, pins)},
        "blocked": sorted(map(list, blocked)),
    }
