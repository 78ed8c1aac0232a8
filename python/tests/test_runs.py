"""Steps, sampling, stopping, and the notebook."""

import json
import pathlib
import pickle
import signal
import threading

import networkx as nx
import pytest

import pinlay

GRID = nx.grid_2d_graph(5, 5)
PINS = {(0, 0): (0, 0), (4, 4): (4, 4)}
TANGLE = nx.random_regular_graph(4, 100, seed=1)


def test_a_trace_repeats_its_run_and_given_clusters_are_used():
    first = pinlay.solve(GRID, PINS, algorithm="bounded", trace=True, without="shift")
    assert set(first.trace["clusters"].values()) == set(PINS) and first.report["without"] == ["shift"]
    assert pinlay.solve(GRID, PINS, given=first.trace, seed=99).positions == first.positions

    halves = {node: (0, 0) if node[0] < 2 else (4, 4) for node in GRID}
    sample = pinlay.sample(GRID, PINS, runs=5, given={"clusters": halves})
    assert {(edge.u, edge.v) for edge in sample.edges if edge.cut == 1} == {((1, y), (2, y)) for y in range(5)}
    assert sample.mean_cost == pytest.approx(sum(edge.mean_length for edge in sample.edges))


def test_a_timed_run_is_repeated_by_its_effort_on_more_threads():
    timed = pinlay.solve(TANGLE, time=0.2)
    again = pinlay.solve(TANGLE, effort=timed.effort, threads=2)
    assert pickle.loads(pickle.dumps(again)).positions == timed.positions


def test_other_threads_run_during_a_search_and_ctrl_c_keeps_the_best_so_far():
    searching = threading.Event()

    def interrupt():
        searching.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt) as stopped:
        pinlay.solve(TANGLE, time=600, progress=lambda _: searching.set())
    assert set(stopped.value.result.positions) == set(TANGLE)


def test_only_a_long_run_shows_progress(capsys, monkeypatch):
    pinlay.solve([(0, 1)])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(pinlay._progress, "QUIET_SECONDS", 0)
    pinlay.solve(TANGLE, effort=100_000)
    assert "pinlay, 0 s: " in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore:.*non-interactive")
def test_the_homework_runs_and_plots_both_clusterings():
    notebook = json.loads((pathlib.Path(__file__).parent.parent / "homework.ipynb").read_text(encoding="utf-8"))
    scope = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), scope)
    assert scope["best"].optimal and all(len(axes.lines) == 2 for axes in scope["axes"].flat)
    points = [point for sweep in scope["sweeps"].values() for point in sweep.values()]
    assert all(1 < point["mine"][0] != point["the paper's"][0] > 1 for point in points)


def test_saving_onto_an_input_loses_nothing(tmp_path):
    own = tmp_path / "own.json"
    own.write_text('{"pinlay": 1, "board": [9], "note": "mine", "edges": [["a", "b", 5], ["b", "c"]]}')
    with pytest.raises(ValueError, match="would be lost"):
        pinlay.solve(own, unweighted=True).save(own)
    pinlay.solve(own).save(own)
    pinlay.solve(own, algorithm="random").save(own)
    saved = json.loads(own.read_text())
    assert (saved["note"], saved["edges"][0], saved["result"]["cost"]) == ("mine", ["a", "b", 5], 6)

    table = tmp_path / "g.csv"
    table.write_text("a,b\nb,c\n")
    with pytest.raises(ValueError, match="an input"):
        pinlay.solve(table).save(table)
