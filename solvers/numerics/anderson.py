"""Anderson's acceleration of a fixed-point iteration, for loops that keep control of their own steps."""

from collections import deque

import numpy as np

from solvers.contract import Array


class Anderson:
    """Proposes the mix of recent iterates whose gaps, f(x) − x, most nearly cancel."""

    def __init__(self, memory: int, damping: float) -> None:
        self._damping = damping
        self._points: deque[Array] = deque(maxlen=memory + 1)
        self._gaps: deque[Array] = deque(maxlen=memory + 1)

    def next(self, point: Array, gap: Array) -> Array:
        self._points.append(point)
        self._gaps.append(gap)
        moves, changes = np.diff(self._points, axis=0), np.diff(self._gaps, axis=0)
        lengths = np.linalg.norm(changes, axis=1) + 1e-300
        mix = np.linalg.lstsq(changes.T / lengths, gap, rcond=1e-7)[0] / lengths
        return np.asarray(point + self._damping * gap - mix @ (moves + self._damping * changes))

    def forget(self) -> None:
        self._points.clear()
        self._gaps.clear()
