"""Each kind of graph, and each refusal."""

import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import pinlay


def test_positions_are_keyed_by_the_graphs_own_nodes_and_can_be_drawn():
    graph = nx.cycle_graph([1, "1", (0, 1), frozenset([2]), 2.5, "<b>"])
    graph.add_node("alone")
    graph[1]["1"]["weight"] = 3
    result = pinlay.solve(graph, pins={(0, 1): np.array([0.0, 1.0])}, board=(4, 2))
    assert list(result.positions) == list(graph) and result.positions[0, 1] == (0, 1)
    lengths = [
        w * math.dist(result.positions[u], result.positions[v]) for u, v, w in graph.edges(data="weight", default=1)
    ]
    assert result.cost == sum(lengths) == result.lower_bound == 8 and result.optimal
    nx.draw(graph, result.positions)
    assert "&lt;b&gt;" in result._repr_svg_() and "<b>" not in result._repr_svg_()


def test_a_row_can_be_drawn_and_used_as_a_start():
    graph = nx.path_graph(3)
    result = pinlay.solve(graph, pins={0: 0}, board=3)
    assert (result.cells[2], result.positions[2]) == ((2,), (2, 0))
    nx.draw(graph, result.positions)
    assert pinlay.solve(graph, board=3, start=result).report["start_cost"] == 2


@pytest.mark.parametrize(
    ("graph", "options", "cost"),
    [
        ([("a", "b", 2), ("b", "c")], {}, 3),
        (nx.DiGraph([(0, 1, {"weight": 2}), (1, 0)]), {}, 3),
        (nx.MultiGraph([(0, 1), (0, 1)]), {}, 2),
        (nx.Graph([(0, 1, {"flow": 7, "weight": 2})]), {"weight": "flow"}, 7),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), {"weight": None}, 1),
        (nx.Graph([(0, 1, {"weight": 4})]).edges(data=True), {}, 4),
        (np.array([[0, 1, 5]]), {"effort": 1e4, "seed": "random"}, 5),
        (nx.to_numpy_array(nx.cycle_graph(4)), {}, 4),
        (scipy.sparse.csr_array([[0, 60, 0], [60, 0, 5], [0, 5, 0]]), {}, 65),
        (scipy.sparse.coo_matrix([[0, 60, 0], [60, 0, 5], [0, 0, 0]]), {}, 125),
        (scipy.sparse.csr_array([[0, 0.1 + 0.2, 1e-18], [0.3, 0, 0], [0, 0, 0]]), {"board": 3}, pytest.approx(0.3)),
        (pd.DataFrame({"weight": [5, 2], "target": [2, 3], "source": [1, 2]}), {}, 7),
        (pd.DataFrame({"from": ["a"], "to": ["b"], "km": [9], "trips": [4]}), {"weight": "trips"}, 4),
        (pd.DataFrame({"from": ["a", "a"], "to": ["b", "b"], "flow": [1, 2]}).groupby(["from", "to"]).sum(), {}, 3),
        (pd.DataFrame([("a", "b", 2.5)]), {}, 2.5),
        (nx.to_pandas_adjacency(nx.cycle_graph("abcd")), {}, 4),
        (nx.to_pandas_adjacency(nx.cycle_graph(4)), {}, 4),
        ([], {"nets": [["a", "b", "c"], {"members": ["a", "b"], "weight": 2}], "objective": "hpwl"}, 4),
        ([(0, 1)], {"board": (3, 1), "blocked": [(1, 0)]}, 2),
    ],
)
def test_each_kind_of_graph_has_its_weights(graph, options, cost):
    assert pinlay.solve(graph, **options).cost == cost


def test_a_data_frame_keeps_its_own_nodes():
    frame = pd.DataFrame({"weight": [1, 2, 9], "source": [7, 8, 9], "target": [8.0, 9.0, 7.0]})
    result = pinlay.solve(frame[frame.weight < 9], pins={7: 0}, board=3)
    assert result.cells == {7: (0,), 8: (1,), 9: (2,)}
    texts = pd.DataFrame({"source": ["1", "NA"], "target": ["NA", "a, b"], "weight": [1, 1]})
    assert set(pinlay.solve(texts).cells) == {"1", "NA", "a, b"}


def test_attributes_that_are_unused_or_missing_are_noticed():
    notices = pinlay.solve(nx.Graph([(0, 1, {"flow": 7, "weight": 2}), (1, 2)])).notices
    assert notices == [
        "attributes of the edges that were not used: 'flow'",
        "1 of the 2 edges have no 'weight', and weigh 1",
    ]


def test_a_file_is_read_with_the_commands_options_and_a_result_is_saved(tmp_path, caplog):
    (tmp_path / "g.csv").write_text("from;to;km;trips\na;b;9;1,5\nb;a;9;1\n")
    (tmp_path / "pins.csv").write_text("name,x,y\na,3,0\n")
    result = pinlay.solve(tmp_path / "g.csv", tmp_path / "pins.csv", columns=["from", "to", 4], decimal="comma")
    assert (result.cost, result.positions["a"]) == (2.5, (3, 0))
    assert "merged" in caplog.text and any("merged" in notice for notice in result.notices)
    result.save(tmp_path / "saved.json")
    assert pinlay.solve(str(tmp_path / "saved.json"), start=tmp_path / "saved.json").positions == result.positions


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        ([(0, 1)], {"pins": {7: (0, 0)}}, 'unknown name: pin "7" is not a vertex of the graph'),
        ([(0, 1)], {"pins": {0: (0.5, 0)}}, "pins is .*0.5.* for each vertex a cell of whole numbers"),
        ([(0, 1)], {"threads": -1}, "threads is -1, where pinlay expects a positive whole number"),
        ([(0, 1)], {"time": math.inf}, "time: a number is not finite"),
        ([(0, 1), (1, 2)], {"board": (2, 1)}, "too few cells: 3 vertices"),
        ([(0, 1, -1)], {}, "must be finite and not negative"),
        ([(0, 1, math.nan)], {}, "must be finite and not negative"),
        ([(0, 1, "x")], {}, "is not a number"),
        (nx.Graph([(0, 1, {"flow": 7})]), {"weight": "flwo"}, "no edge has that attribute: they have 'flow'"),
        ([(0, 1, 7)], {"weight": "flow"}, "no edge has that attribute"),
        (scipy.sparse.csr_array([[0, 1], [1, 0]]), {"weight": "flow"}, "a matrix has no attributes"),
        (pd.DataFrame({"source": ["a"], "target": ["b"], "flow": [1]}), {"weight": "flwo"}, "flwo"),
        (["ab"], {}, "edge 1 should be"),
        ([], {}, "no vertices"),
        ("missing.csv", {}, "missing.csv: cannot be read"),
        (scipy.sparse.csr_array((2, 3)), {}, "must be square"),
        (np.ones((3, 3)), {}, "may be a matrix or edges"),
        ([(0, 1)], {"algorithm": "fastest"}, 'unknown algorithm "fastest": use one of best'),
        ([(0, 1)], {"seed": -1}, "a seed is a whole number"),
        ([(0, 1)], {"time": 1, "effort": 5}, "time cannot be used with effort"),
        ([(0, 1)], {"trace": True}, "one of the paper's algorithms"),
        ([(0, 1)], {"objective": "hpwl"}, "needs nets"),
        (nx.path_graph(2), {"nets": [[0, 9]]}, 'net 1 has the member "9"'),
        ([(0, 1)], {"nets": [[]]}, "net 1 is empty"),
        ([(0, 1)], {"start": {0: (0, 0), 1: (0, 0)}}, "the start is not legal"),
        ([(0, 1)], {"given": {"clusters": [0]}}, "does not have the form"),
    ],
)
def test_a_refusal_is_a_value_error_that_names_the_cause(graph, options, words):
    with pytest.raises(ValueError, match=words):
        pinlay.solve(graph, **options)


def test_an_unknown_option_is_a_type_error():
    with pytest.raises(TypeError, match='unknown option "sed"'):
        pinlay.solve([(0, 1)], sed=1)
