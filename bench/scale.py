"""Time and memory against size, for the paper's algorithms and for the readers.

usage: python3 bench/scale.py [rounding | blocked | reading]
"""

import json
import random
import subprocess
import sys
import time

import graphs
from harness import PINLAY, SCRATCH, heading, megabytes, pinlay, recounted, row, saved


def rounding() -> None:
    heading("Rounding", "Algorithm", "10,000 vertices", "100,000 vertices", "Time ratio", "Memory ratio")
    problems = [graphs.from_graph(graphs.mesh(vertices, 1), 100, 1) for vertices in (10_000, 100_000)]
    for algorithm in ("bounded", "unbounded", "unbounded-tree", "slack"):
        figures = []
        for problem in problems:
            # No effort on the LP, so that both sizes round the hop metric.
            words = ("solve", saved(problem), "--algorithm", algorithm, "--effort", 0)
            runs = [pinlay(*words) for _ in range(5)]
            recounted(problem, runs[0])
            figures.append((min(run.seconds for run in runs), megabytes(*words)))
        row(algorithm, *(f"{seconds:.2f} s, {peak:.0f} MB" for seconds, peak in figures), *(f"{large / small:.1f}" for small, large in zip(*figures)))


def blocked() -> None:
    sides = (100, 200, 400)
    heading("Among blocked cells", "Pins", *(f"{side * side:,} vertices" for side in sides))
    for pins in (1, 4):
        times = []
        for side in sides:
            cells = range(-side, 2 * side)
            checkerboard = [[x, y] for x in cells for y in cells if (x + y) % 2]
            problem = graphs.planted([side, side], 1, pins=0) | {"board": None, "blocked": checkerboard}
            problem["pins"] = {name: [2 * index, 0] for index, name in enumerate(problem["vertices"][:pins])}
            run = pinlay("solve", saved(problem), "--algorithm", "unbounded", "--effort", 0)
            recounted(problem, run)
            times.append(f"{run.seconds:.2f} s")
        row(pins, *times)


def texts(edge_count: int) -> dict[str, str]:
    """One random graph in each format, by its file's ending."""
    rng, vertices = random.Random(1), range(1, edge_count // 4 + 1)
    pairs = {(u, v): rng.randint(1, 99) for u, v in (sorted(rng.sample(vertices, 2)) for _ in range(edge_count))}
    edges, size = [(u, v, weight) for (u, v), weight in pairs.items()], f"{len(vertices)} {len(pairs)}"
    nodes = lambda form: "".join(form.format(vertex) for vertex in vertices)
    links = lambda form: "".join(form.format(*edge) for edge in edges)
    lists = {vertex: [] for vertex in vertices}
    for u, v, weight in edges:
        lists[u].append(f"{v} {weight}")
        lists[v].append(f"{u} {weight}")
    return {
        "txt": links("{} {} {}\n"),
        "csv": "Source,Target,Weight\n" + links("node{},node{},{}\n"),
        "mtx": f"%%MatrixMarket matrix coordinate real symmetric\n{len(vertices)} {size}\n" + links("{1} {0} {2}\n"),
        "graph": f"{size} 1\n" + "".join(" ".join(arcs) + "\n" for arcs in lists.values()),
        "col": f"p edge {size}\n" + links("e {} {} {}\n"),
        "net": f"*Vertices {len(vertices)}\n" + nodes('{0} "node{0}"\n') + "*Edges\n" + links("{} {} {}\n"),
        "dot": "graph {\n" + links("  n{} -- n{} [weight={}];\n") + "}\n",
        "gml": "graph [\n" + nodes("  node [ id {} ]\n") + links("  edge [ source {} target {} weight {} ]\n") + "]\n",
        "json": json.dumps({"nodes": [{"id": vertex} for vertex in vertices], "links": [{"source": u, "target": v, "weight": weight} for u, v, weight in edges]}),
        "pinlay.json": json.dumps({"pinlay": 1, "edges": [[f"n{u}", f"n{v}", weight] for u, v, weight in edges]}),
        "graphml": '<graphml><key id="w" for="edge" attr.name="weight"/><graph>\n' + nodes('<node id="n{}"/>\n') + links('<edge source="n{}" target="n{}"><data key="w">{}</data></edge>\n') + "</graph></graphml>",
        "gexf": "<gexf><graph><nodes>\n" + nodes('<node id="{}"/>\n') + "</nodes><edges>\n" + links('<edge source="{}" target="{}" weight="{}"/>\n') + "</edges></graph></gexf>",
    }


def reading() -> None:
    heading("Reading", "File", "100,000 edges", "1,000,000 edges")
    sizes = [texts(count) for count in (100_000, 1_000_000)]
    for ending in sizes[0]:
        figures = []
        for text in (size[ending] for size in sizes):
            path, times = SCRATCH / f"graph.{ending}", []
            path.write_text(text)
            for _ in range(3):
                start = time.perf_counter()
                subprocess.run([PINLAY, "info", path], capture_output=True, check=True)
                times.append(time.perf_counter() - start)
            figures.append(f"{len(text) / 1e6 / min(times):.0f} MB/s, {megabytes('info', path):.0f} MB")
        row(f".{ending}", *figures)


if __name__ == "__main__":
    for suite in (rounding, blocked, reading):
        if suite.__name__ in (sys.argv[1:] or [suite.__name__]):
            suite()
