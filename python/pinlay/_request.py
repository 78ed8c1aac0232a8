"""A call's arguments as the JSON that the solver reads. It is the solver that checks them."""

import json
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._frames import has_headings, table_of
from ._graphs import Weight, edges_of
from ._names import Names, Node, renamed_steps

Path = str | os.PathLike[str]
Cell = Sequence[int] | int
Algorithm = Literal["best", "bounded", "bounded-tree", "unbounded", "unbounded-tree", "slack", "random"]


class Options(TypedDict, total=False):
    """What `solve` and `sample` share. Each is the command's flag of that name, unless it is described here."""

    board: Sequence[int] | int | Literal["auto", "unbounded"] | None
    dimension: int | None
    norm: Literal["l2", "l1"] | None
    blocked: Iterable[Cell] | None
    nets: Iterable[Iterable[Node] | Mapping[str, Any]] | None
    """Each is a list of nodes, or `{"members": nodes, "weight": 2}`."""
    weight: str | None
    """The attribute or column of the weights: "weight" by default. With `None`, each edge weighs 1."""

    algorithm: Algorithm | None
    seed: int | Literal["random"] | None
    effort: int | None
    epsilon: float | None
    rows: Literal["paper", "lattice", "board"] | None
    without: str | Iterable[str] | None
    given: Mapping[str, Any] | Path | None
    """Any of a trace's steps, such as `{"clusters": {node: pin}}`, or the path of a trace."""

    format: str | None
    sheet: str | int | None
    columns: str | Sequence[str | int] | None
    header: bool | Literal["yes", "no"] | None
    separator: str | None
    decimal: Literal["point", "comma"] | None
    unweighted: bool
    names: Literal["ids", "labels"] | None


class Request:
    def __init__(self, graph: Any, options: Options) -> None:
        given: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
        attribute = options.get("weight", "weight")
        given.pop("weight", None)
        given["unweighted"] = options.get("unweighted", False) or attribute is None
        weight = Weight(None, False) if given["unweighted"] else Weight(attribute, "weight" in options)
        nets = [_net(net) for net in given.get("nets", ())]

        self.graph: Path | bytes | tuple[list[str], list[tuple[int, int, float]], bool] = graph
        self.names = Names()
        self.notices: list[str] = []
        if has_headings(graph):
            self.graph, self.names = table_of(graph)
            given = {"separator": ",", "decimal": "point", "header": True, **given}
        if not isinstance(self.graph, str | os.PathLike) and not has_headings(graph):
            found = edges_of(graph, weight, (member for net in nets for member in net[0]))
            self.names, self.notices = found.names, found.notices
            self.graph = (found.names.texts, found.edges, found.is_matrix)
        elif weight.is_named_by_caller:
            given["columns"] = _with_weight_column(given.get("columns", ["", ""]), attribute)

        given["nets"] = [([self.names.text(member) for member in members], weight) for members, weight in nets]
        given["blocked"] = [_cell(cell) for cell in given.get("blocked", ())]
        if isinstance(steps := given.get("given"), Mapping):
            given["given"] = renamed_steps(steps, self.names.text)
        if not isinstance(board := given.get("board", ""), str):
            given["board"] = _cell(board)
        if "effort" in given:
            given["effort"] = _whole(given["effort"])
        if "without" in given:
            without = given["without"]
            given["without"] = without.split(",") if isinstance(without, str) else list(without)
        self._given = given

    def cells(self, cells: Mapping[Node, Cell] | Path | None) -> object:
        if isinstance(cells, Mapping):
            return [(self.names.text(node), _cell(cell)) for node, cell in cells.items()]
        return cells

    def json(self, **more: object) -> str:
        return as_json({**self._given, **more})


def as_json(arguments: Mapping[str, object]) -> str:
    members = []
    for key, value in arguments.items():
        try:
            members.append(f"{json.dumps(key)}: {json.dumps(value, default=_plain, allow_nan=False)}")
        except ValueError:
            raise ValueError(f"{key}: a number is not finite") from None
    return "{" + ", ".join(members) + "}"


def _with_weight_column(columns: str | Sequence[str | int], weight: str | None) -> list[object]:
    ends: list[object] = list(columns.split(",") if isinstance(columns, str) else columns)
    if len(ends) != 2:
        raise ValueError("with weight, columns should name only the source and the target")
    return [*ends, weight]


def _net(net: Any) -> tuple[list[Node], float]:
    members, weight = (net.get("members", ()), net.get("weight", 1)) if isinstance(net, Mapping) else (net, 1)
    if isinstance(members, str) or not isinstance(members, Iterable):
        raise ValueError(f"a net should be a list of vertices, but one is {members!r:.60}")
    return list(members), weight


def _whole(number: Any) -> object:
    """A whole number of any type as an integer. Anything else is left for the solver to refuse."""
    return round(number) if isinstance(number, numbers.Real) and number % 1 == 0 else number


def _cell(cell: Any) -> list[object]:
    return [_whole(at) for at in (cell if isinstance(cell, Iterable) else [cell])]


def _plain(value: Any) -> object:
    """What stands in JSON for a path, or for one of NumPy's values."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"pinlay has no use for a {type(value).__name__} among its options")
