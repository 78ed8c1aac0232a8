"""Place a weighted graph on a grid, with some vertices pinned, so that its edges are short.

>>> result = pinlay.solve(networkx.cycle_graph(6), pins={0: (0, 0)}, board=(3, 2))
>>> networkx.draw(networkx.cycle_graph(6), result.positions)
"""

from ._calls import sample, solve
from ._page import Page
from ._pinlay import __version__
from ._results import EdgeMeans, Result, Sample

__all__ = ["EdgeMeans", "Page", "Result", "Sample", "__version__", "sample", "solve"]
