"""What `solve` and `sample` return."""

import json
import logging
import os
from dataclasses import dataclass, field
from typing import Any

from ._names import Names, Node, renamed_steps
from ._page import Page
from ._pinlay import Outcome

LOG = logging.getLogger("pinlay")


def log_notices(notices: list[str]) -> None:
    for notice in notices:
        LOG.warning("notice: %s", notice)


class Result:
    """A legal placement, with its cost and a certified lower bound. In a notebook it draws itself."""

    cells: dict[Node, tuple[int, ...]]
    """Each node's cell, with one coordinate for each dimension."""
    positions: dict[Node, tuple[int, ...]]
    """The same for `networkx.draw`, which needs two coordinates: in one dimension, y is 0."""
    cost: float
    lower_bound: float
    certificate: str
    norm: str
    optimal: bool
    """True only when proved."""
    guarantee: bool
    """Whether a theorem covers the run. `report["guarantee_note"]` says which, or why none does."""
    lp_gap: float | None
    """The factor by which an LP that stopped early weakens the guarantee."""
    hpwl: float | None
    """The half-perimeter wirelength, if there are nets."""
    still_gaining: bool
    """Whether `best` was stopped while it was still finding better placements."""
    moved: int | None
    """With a start, how many vertices have left their cells."""
    algorithm: str
    board: tuple[int, ...] | None
    effort: int
    """Given to `solve` with the same seed, it repeats this result."""
    trace: dict[str, Any] | None
    """Every step, by the graph's own nodes, if `trace=True` asked for it."""
    notices: list[str]
    """Whatever was merged, dropped or guessed."""
    report: dict[str, Any]
    """All that `pinlay solve --json` prints."""

    def __init__(self, outcome: Outcome, names: Names) -> None:
        self._outcome: Outcome | None = outcome
        self._summary = outcome.summary()
        self.report = report = json.loads(outcome.json())
        self.cells = {names.node(name): tuple(cell) for name, cell in report["placement"].items()}
        self.positions = {node: (*cell, 0) if len(cell) == 1 else cell for node, cell in self.cells.items()}
        self.cost = report["cost"]
        self.lower_bound = report["lower_bound"]
        self.certificate = report["certificate"]
        self.norm = report["norm"]
        self.optimal = report["optimal"]
        self.guarantee = report.get("guarantee", False)
        self.lp_gap = report.get("lp_gap")
        self.hpwl = report.get("hpwl")
        self.still_gaining = report.get("still_gaining", False)
        self.moved = report.get("moved")
        self.algorithm = report["algorithm"]
        self.board = report["board"] and tuple(report["board"])
        self.effort = report["effort"]
        trace = outcome.trace()
        self.trace = None if trace is None else renamed_steps(json.loads(trace), names.node)
        self.notices = outcome.notices()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes what `pinlay solve -o` does, by the path's ending. A picture is the plain one.

        A file that the run read is not written over, unless it is a problem file of the same graph. That keeps its
        own keys, and its stored result if that is better.
        """
        log_notices(self._whole().save(path))

    def explore(self, stage: str = "input", height: int = 640) -> Page:
        """The page that steps through the paper's algorithm on this problem, from `stage`. It needs no network."""
        return Page(self._whole().export("json"), stage, height)

    def _whole(self) -> Outcome:
        if self._outcome is None:
            raise RuntimeError("a result that has been pickled or copied keeps its figures, but not its problem")
        return self._outcome

    def _repr_svg_(self) -> str | None:
        return self._outcome.export("svg") if self._outcome else None

    def __repr__(self) -> str:
        return f"<pinlay {self._summary}>"

    def __getstate__(self) -> dict[str, Any]:
        """So that a pool of processes can hand results back."""
        return {**self.__dict__, "_outcome": None}


@dataclass(frozen=True)
class EdgeMeans:
    u: Node
    v: Node
    mean_length: float
    cut: float
    """How often its ends were in different clusters."""


@dataclass(frozen=True)
class Sample:
    """Many roundings of one LP solution."""

    runs: int
    mean_cost: float
    lowest_cost: float
    highest_cost: float
    lower_bound: float
    edges: list[EdgeMeans] = field(repr=False)
    notices: list[str] = field(repr=False)
    report: dict[str, Any] = field(repr=False)
    """All that `pinlay sample --json` prints."""
