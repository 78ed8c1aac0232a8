"""The solver knows vertices by text. This goes between that text and the caller's own nodes."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

Node = Any
"""Whatever the caller's graph has for a vertex. It is hashable."""


class Names:
    """With no nodes, as for a file, each name is its own node."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        listed = list(nodes)
        self.texts = [str(node) for node in listed]
        # The nodes 1 and "1" are different vertices.
        if len(set(self.texts)) < len(listed):
            self.texts = [f"{node!r} #{index}" for index, node in enumerate(listed)]
        self._by_node = dict(zip(listed, self.texts, strict=True))
        self._by_text = dict(zip(self.texts, listed, strict=True))

    @classmethod
    def written_as(cls, nodes: Mapping[str, Node]) -> "Names":
        """For nodes whose text is already chosen."""
        names = cls()
        names._by_text = dict(nodes)
        names._by_node = {node: text for text, node in nodes.items()}
        return names

    def text(self, node: Node) -> str:
        """An unknown node gets a name too, by which the solver refuses it."""
        return self._by_node[node] if node in self._by_node else str(node)

    def node(self, text: str) -> Node:
        return self._by_text.get(text, text)


def renamed_steps(steps: Mapping[str, Any], rename: Callable[[Any], Any]) -> dict[str, Any]:
    """A trace, or some of its steps, with each vertex renamed."""

    def pin(vertex: Node) -> Node:
        return None if vertex is None else rename(vertex)

    def each(vertices: Iterable[Node]) -> list[Node]:
        return [rename(vertex) for vertex in vertices]

    def by_key(values: Mapping[Node, Any]) -> dict[Node, Any]:
        return {rename(vertex): value for vertex, value in values.items()}

    forms: dict[str, Callable[[Any], Any]] = {
        "metric": lambda edges: [(rename(u), rename(v), length) for u, v, length in edges],
        "clusters": lambda pins: {rename(vertex): pin(own) for vertex, own in pins.items()},
        "order": lambda orders: [each(order) for order in orders],
        "subclusters": lambda parts: [{"pin": pin(p.get("pin")), "vertices": each(p["vertices"])} for p in parts],
        **dict.fromkeys(["regions", "quadtree", "shift", "placement"], by_key),
    }
    renamed = dict(steps)
    for key in forms.keys() & steps.keys():
        try:
            renamed[key] = forms[key](steps[key])
        except (AttributeError, KeyError, TypeError, ValueError) as cause:
            raise ValueError(f'given: "{key}" does not have the form that it has in a trace') from cause
    return renamed
