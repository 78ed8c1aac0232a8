"""`solve` and `sample`."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from . import _pinlay
from ._names import Node
from ._progress import ProgressLine
from ._request import Cell, Options, Path, Request, as_json
from ._results import EdgeMeans, Result, Sample, log_notices

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    graph: Any,
    pins: Mapping[Node, Cell] | Path | None = None,
    *,
    time: float | None = None,
    threads: int | None = None,
    start: Result | Mapping[Node, Cell] | Path | None = None,
    move_cost: float | None = None,
    objective: Literal["edges", "hpwl"] | None = None,
    trace: bool = False,
    progress: bool | Callable[[Result], object] = True,
    **options: Unpack[Options],
) -> Result:
    """Gives each vertex its own cell, so that the total of weight × length is small.

    Args:
        graph: A NetworkX graph, a SciPy sparse matrix, a DataFrame, a list of `(u, v)` or `(u, v, weight)`, or a
            file's path.
        pins: The cells of the vertices that are fixed, or the path of a table of them.
        time: Stop after this many seconds. Without it or `effort`, the effort suits the graph's size.
        threads: How many cores `best` may use. This changes only its speed.
        start: A placement for `best` to improve. It may be partial or out of date.
        move_cost: What `best` charges for each vertex that leaves its cell in `start`.
        objective: What is measured. With `nets`, `best` minimises their wirelength, `"hpwl"`, unless given `"edges"`.
        trace: Keep every step of one of the paper's algorithms, as `result.trace`.
        progress: Whether a long run shows a line of progress; or a function to call with the best so far.
        options: The problem: `board` (sides, `"auto"` or `"unbounded"`), `dimension`, `norm`, `blocked`, `nets` and
            `weight`. The run: `algorithm` (`"best"` by default), `seed`, `effort`, `epsilon`, `rows`, `without` and
            `given`. Reading a file: `format`, `sheet`, `columns`, `header`, `separator`, `decimal`, `unweighted` and
            `names`.

    Raises:
        ValueError: If the input is refused, in the command's words.
        KeyboardInterrupt: At Ctrl-C. Its attribute `result` is the best so far, or `None`.
    """
    request = Request(graph, options)
    start_cells = request.cells(start.cells if isinstance(start, Result) else start)
    arguments = request.json(
        pins=request.cells(pins),
        start=start_cells,
        move_cost=move_cost,
        time=time,
        threads=threads,
        objective=objective,
        trace=trace,
    )
    line = ProgressLine(progress is True)
    latest: _pinlay.Outcome | None = None

    def watch(outcome: _pinlay.Outcome | None) -> None:
        nonlocal latest
        latest = outcome
        line.update(lambda: outcome.summary() if outcome else "no placement yet")
        if outcome and callable(progress):
            progress(Result(outcome, request.names))

    try:
        result = Result(_pinlay.solve(request.graph, arguments, watch), request.names)
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["result"] = latest and Result(latest, request.names)
        raise
    finally:
        line.clear()
    result.notices[:0] = request.notices
    log_notices(result.notices)
    return result


def sample(
    graph: Any,
    pins: Mapping[Node, Cell] | Path | None = None,
    *,
    runs: int | None = None,
    vary: Literal["everything", "shift"] | None = None,
    progress: bool = True,
    **options: Unpack[Options],
) -> Sample:
    """Solves the LP once, and rounds it `runs` times (by default 1,000) with the seeds from `seed` on.

    The arguments are those of `solve`, and the algorithm is `"bounded"` unless another of the paper's is named.
    """
    request = Request(graph, options)
    arguments = request.json(pins=request.cells(pins))
    sampling = as_json({"runs": runs, "vary": vary})
    line = ProgressLine(progress)
    try:
        text, notices = _pinlay.sample(
            request.graph, arguments, sampling, lambda words: line.update(lambda: words or "solving the LP")
        )
    finally:
        line.clear()
    notices[:0] = request.notices
    log_notices(notices)
    report = json.loads(text)
    node = request.names.node
    return Sample(
        **{key: report[key] for key in ("runs", "mean_cost", "lowest_cost", "highest_cost", "lower_bound")},
        edges=[EdgeMeans(node(e["u"]), node(e["v"]), e["mean_length"], e["cut"]) for e in report["edges"]],
        notices=notices,
        report=report,
    )
