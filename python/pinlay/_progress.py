"""A line of progress on standard error, for runs that take a while."""

import math
import sys
import time
from collections.abc import Callable

QUIET_SECONDS = 2.0
SECONDS_BETWEEN_REDRAWS = 0.5


class ProgressLine:
    def __init__(self, is_shown: bool) -> None:
        self._started = time.monotonic()
        self._due = QUIET_SECONDS if is_shown and sys.stderr else math.inf
        self._width = 0

    def update(self, describe: Callable[[], str]) -> None:
        elapsed = time.monotonic() - self._started
        if elapsed < self._due:
            return
        line = f"pinlay, {elapsed:.0f} s: {describe()}"
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = max(self._width, len(line))
            self._due = elapsed + SECONDS_BETWEEN_REDRAWS
        else:
            # A log keeps every line, so it gets few.
            print(line, file=sys.stderr, flush=True)
            self._due = 2 * elapsed

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
