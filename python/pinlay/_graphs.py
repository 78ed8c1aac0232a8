"""Graphs as Python holds them, as lists of edges. NetworkX, SciPy and pandas are never imported."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from ._names import Names, Node

KINDS = "a NetworkX graph, a SciPy sparse matrix, a DataFrame, a list of edges or the path of a file"


@dataclass
class Edges:
    names: Names
    edges: list[tuple[int, int, float]]
    is_matrix: bool = False
    notices: list[str] = field(default_factory=list)


@dataclass
class Weight:
    """Where an edge's weight is kept."""

    attribute: str | None
    """With `None`, each edge weighs 1."""
    is_named_by_caller: bool


def edges_of(graph: Any, weight: Weight, members: Iterable[Node]) -> Edges:
    """`members` are those of any nets, which are vertices too unless the graph lists its own."""
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        return _listed(graph.edges(data=True), graph.nodes, (), weight)
    if hasattr(graph, "tocoo"):
        return _matrix(graph, weight)
    if hasattr(graph, "to_numpy"):
        # Only a DataFrame without headings comes here. Its columns keep their own types unless it is a matrix.
        graph = graph.to_numpy(dtype=object)
    if hasattr(graph, "nonzero"):
        if graph.shape in ((2, 2), (3, 3)):
            raise ValueError("a square array may be a matrix or edges: give scipy.sparse.csr_array(a) or a.tolist()")
        if graph.ndim == 2 and graph.shape[0] == graph.shape[1]:
            rows, columns = graph.nonzero()
            return _entries(len(graph), rows, columns, graph.__array__()[rows, columns], weight)
        graph = graph.tolist()
    if isinstance(graph, Mapping | bytes) or not isinstance(graph, Iterable):
        raise TypeError(f"the graph should be {KINDS}, but is a {type(graph).__name__}")
    return _listed(graph, (), members, weight)


def _matrix(matrix: Any, weight: Weight) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, but this one has the shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return _entries(matrix.shape[0], entries.row, entries.col, entries.data, weight)


def _entries(order: int, rows: Any, columns: Any, values: Any, weight: Weight) -> Edges:
    if weight.is_named_by_caller and weight.attribute != "weight":
        raise ValueError(f"weight is {weight.attribute!r}, but a matrix has no attributes: its entries are the weights")
    edges = zip(rows.tolist(), columns.tolist(), values.astype(float).tolist(), strict=True)
    return Edges(Names(range(order)), list(edges), is_matrix=True)


def _listed(rows: Iterable[Any], first: Iterable[Node], last: Iterable[Node], weight: Weight) -> Edges:
    numbers: dict[Hashable, int] = {node: number for number, node in enumerate(first)}
    edges = []
    attributes: Counter[Hashable] = Counter()
    for count, row in enumerate(rows, 1):
        if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) not in (2, 3):
            raise ValueError(f"edge {count} should be (u, v) or (u, v, weight), but is {row!r:.60}")
        u, v, *rest = row
        data = {} if not rest else rest[0] if isinstance(rest[0], Mapping) else {"weight": rest[0]}
        attributes.update(data.keys())
        written = data.get(weight.attribute, 1)
        try:
            value = float(written)
        except (OverflowError, TypeError, ValueError):
            raise ValueError(f"the weight {written!r:.60} of the edge from {u!r} to {v!r} is not a number") from None
        edges.append((numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers)), value))
    for node in last:
        numbers.setdefault(node, len(numbers))
    return Edges(Names(numbers), edges, notices=_attribute_notices(attributes, len(edges), weight))


def _attribute_notices(attributes: Counter[Hashable], size: int, weight: Weight) -> list[str]:
    """`attributes` says how many of the `size` edges have each."""
    if weight.attribute is None:
        return []
    weighted = attributes[weight.attribute]
    others = ", ".join(f"{name!r:.40}" for name in islice((n for n in attributes if n != weight.attribute), 10))
    if weight.is_named_by_caller and size and not weighted:
        found = f"they have {others}" if others else "they have no attributes"
        raise ValueError(f"weight is {weight.attribute!r}, but no edge has that attribute: {found}")
    notices = [f"attributes of the edges that were not used: {others}"] if others else []
    if 0 < weighted < size:
        notices.append(f"{size - weighted} of the {size} edges have no {weight.attribute!r}, and weigh 1")
    return notices
