"""Timing the stages of a solve, for `Solution.seconds`."""

from time import perf_counter


class Stopwatch:
    """It starts when it is made."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self._last = perf_counter()

    def lap(self, stage: str) -> None:
        """Record the time since the stage before."""
        now = perf_counter()
        self.seconds[stage], self._last = now - self._last, now
