"""The path of a solved linear model as news about its shocks arrives."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solvers.contract import Array, News, Path
from solvers.numerics.rational_expectations import DecisionRule

_ROUNDING = 1e-13


@dataclass(frozen=True)
class History:
    """Deviations from the steady state, a row for each period."""

    rule: DecisionRule
    realised: Array
    expected: Array
    """Row t is what is expected in t of t + 1."""
    shocks: Array

    def __getitem__(self, name: str) -> Array:
        return self.realised[:, self.rule.system.index(name)]

    @property
    def lagged(self) -> Array:
        return np.vstack([np.zeros_like(self.realised[:1]), self.realised[:-1]])

    def residual(self) -> float:
        """The largest error of any equation in any period, relative to the largest deviation."""
        system = self.rule.system
        errors = (
            self.expected @ system.lead.T
            + self.realised @ system.current.T
            + self.lagged @ system.lag.T
            + self.shocks @ system.forcing.T
        )
        size = max(np.abs(self.realised).max(), np.abs(self.expected).max(), 1e-200)
        return float(np.abs(errors).max() / size)


def respond(rule: DecisionRule, news: Sequence[News], periods: int) -> History:
    """Follow the economy from its steady state. No forecast is cut short, however far it runs."""
    size, shock_ids = len(rule.transition), rule.system.shocks
    pushes, expected_pushes = np.zeros((2, periods, size))
    shocks = np.zeros((periods, len(shock_ids)))
    foresight = {shock: _Foresight(rule, shock) for shock in shock_ids}
    ends = [later.period for later in news[1:]] + [periods]
    for item, end in zip(news, ends, strict=False):
        span = slice(item.period, end)
        for shock, path in item.paths.items():
            forecast = foresight[shock].pushes(path, end - item.period + 1)
            pushes[span] += forecast[:-1]
            expected_pushes[span] += forecast[1:]
            shocks[span, shock_ids.index(shock)] = path.first(end - item.period)

    realised = pushes
    for before, after in pairwise(realised):
        after += rule.transition @ before
    expected = realised @ rule.transition.T + expected_pushes
    # A variable that cannot move, such as a stock in period 0, should read 0 and not 1e-18.
    size_by_period = np.abs(realised).max(axis=1, keepdims=True)
    realised[np.abs(realised) < _ROUNDING * size_by_period] = 0.0
    return History(rule, realised, expected, shocks)


def long_run(rule: DecisionRule, shock: str) -> Array:
    """Where the economy settles if a shock stays at 1 for ever."""
    settling = np.eye(len(rule.transition)) - rule.transition
    return np.asarray(np.linalg.solve(settling, rule.geometric_impact(shock, 1.0)), dtype=float)


class _Foresight:
    """The term f[t] of a decision rule under forecasts of one shock.

    It keeps the powers of `anticipation`, so that a forecast revised in every period stays cheap.
    """

    def __init__(self, rule: DecisionRule, shock: str) -> None:
        self._rule, self._shock = rule, shock
        self._ahead: dict[float, Array] = {}

    def pushes(self, path: Path, periods: int) -> Array:
        """f[0], …, f[periods − 1]."""
        deviations = path.first(max(periods, len(path.values)))
        pushes = np.outer(deviations[:periods], self._effects(path.persistence, 1)[0])
        # From the path's last value on, the forecast is geometric and `pushes` is already right.
        last = min(len(path.values), periods) - 1
        if len(path.values) > periods:
            rest = deviations[last:]
            pushes[last] = rest[:-1] @ self._effects(0.0, rest.size - 1)
            pushes[last] += rest[-1] * self._effects(path.persistence, rest.size)[-1]
        for period in reversed(range(last)):
            today = deviations[period] * self._effects(0.0, 1)[0]
            pushes[period] = today + self._rule.anticipation @ pushes[period + 1]
        return pushes

    def _effects(self, persistence: float, count: int) -> Array:
        """Row k: today's f if a shock starts at 1 in k periods' time and then decays."""
        if len(self._ahead.get(persistence, ())) < count:
            rows = [self._rule.geometric_impact(self._shock, persistence)]
            for _ in range(count - 1):
                rows.append(self._rule.anticipation @ rows[-1])
            self._ahead[persistence] = np.array(rows)
        return self._ahead[persistence][:count]
