"""Graphs as Python holds them, as lists of edges. NetworkX, SciPy and pandas are never imported."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ._names import Names, Node

KINDS = "a NetworkX graph, a SciPy sparse matrix, a list of edges or the path of a file"


@dataclass
class Edges:
    names: Names
    edges: list[tuple[int, int, float]]
    is_matrix: bool = False


def edges_of(graph: Any, weight: str | None, members: Iterable[Node]) -> Edges:
    """`members` are those of any nets, which are vertices too unless the graph lists its own."""
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        rows = graph.edges() if weight is None else graph.edges(data=weight, default=1)
        return _listed(rows, graph.nodes, ())
    if hasattr(graph, "tocoo"):
        return _matrix(graph)
    if hasattr(graph, "itertuples"):
        return _listed(graph.itertuples(index=False), (), members, weight)
    if hasattr(graph, "nonzero"):
        if graph.shape in ((2, 2), (3, 3)):
            raise ValueError("a square array may be a matrix or edges: give scipy.sparse.csr_array(a) or a.tolist()")
        if graph.ndim == 2 and graph.shape[0] == graph.shape[1]:
            rows, columns = graph.nonzero()
            return _entries(len(graph), rows, columns, graph.__array__()[rows, columns])
        graph = graph.tolist()
    if isinstance(graph, Mapping | bytes) or not isinstance(graph, Iterable):
        raise TypeError(f"the graph should be {KINDS}, but is a {type(graph).__name__}")
    return _listed(graph, (), members, weight)


def _matrix(matrix: Any) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this one has the shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return _entries(matrix.shape[0], entries.row, entries.col, entries.data)


def _entries(order: int, rows: Any, columns: Any, values: Any) -> Edges:
    edges = zip(rows.tolist(), columns.tolist(), values.astype(float).tolist(), strict=True)
    return Edges(Names(range(order)), list(edges), is_matrix=True)


def _listed(rows: Iterable[Any], first: Iterable[Node], last: Iterable[Node], key: str | None = "weight") -> Edges:
    numbers: dict[Hashable, int] = {node: number for number, node in enumerate(first)}
    edges = []
    for count, row in enumerate(rows, 1):
        if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) not in (2, 3):
            raise ValueError(f"edge {count} should be (u, v) or (u, v, weight), but is {row!r:.60}")
        u, v, *rest = row
        written = rest[0] if rest and key is not None else 1
        if isinstance(written, Mapping):
            written = written.get(key, 1)
        try:
            weight = float(written)
        except (OverflowError, TypeError, ValueError):
            raise ValueError(f"the weight {written!r:.60} of the edge from {u!r} to {v!r} is not a number") from None
        edges.append((numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers)), weight))
    for node in last:
        numbers.setdefault(node, len(numbers))
    return Edges(Names(numbers), edges)
