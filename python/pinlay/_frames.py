"""A DataFrame as the text of a table, so that it is read by its headings, as the command reads a file."""

from collections.abc import Hashable
from typing import Any

from ._names import Names, Node


def has_headings(graph: Any) -> bool:
    """Whether this is a DataFrame whose columns are more than counted."""
    return hasattr(graph, "itertuples") and list(graph.columns) != list(range(len(graph.columns)))


def table_of(frame: Any) -> tuple[bytes, Names]:
    """The frame as CSV, and the way back from the names in it to the frame's own values."""
    is_matrix = set(frame.index) == set(frame.columns)
    # An index of plain whole numbers only counts the rows, even after some were filtered out.
    has_labels = is_matrix or frame.index.name is not None or frame.index.dtype.kind not in "iu"
    text = frame.to_csv(index=has_labels, float_format=_text)
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)] if has_labels else []
    columns = [*levels, frame.columns, *(column for _, column in frame.items())]
    values = [value for column in columns for value in column.tolist() if isinstance(value, Hashable)]
    # The name "1" is the text, where the frame has both that and a weight of 1.
    values.sort(key=lambda value: isinstance(value, str))
    return text.encode(), Names.written_as({_text(value): value for value in values})


def _text(value: Node) -> str:
    """A column with a gap holds 7 as 7.0, which is the same vertex."""
    return str(int(float(value))) if isinstance(value, float) and value.is_integer() else str(value)
