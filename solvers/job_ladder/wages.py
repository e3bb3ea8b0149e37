"""The wages that deliver the contracts of Section 3.4. The paper needs only their values.

A worker on rung y whose best outside option so far, her benchmark, is x holds the surplus
(1 − α)S(x) + αS(y), where α is `bargaining_power`. That fixes the present value of her pay but not its
timing. We assume that in the steady state her real wage is constant until an offer raises her benchmark:

    w(x, y) = (q/P)·((1 − α)x + αy) − β(1 − δ)sφ·(1 − α)²·(G(x) − G(y)),

where G(x) is the surplus that a meeting is expected to add to x. The last term is what she pays for the
raises that this job will bring. The first benchmark, before the rungs, is unemployment.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from solvers.contract import Array
from solvers.job_ladder.dynamics import meeting_rate
from solvers.job_ladder.ladder import RUNGS, total
from solvers.job_ladder.steady_state import SteadyState
from solvers.numerics.linear_responses import History
from solvers.numerics.linearise import COMPLEX_STEP


@dataclass(frozen=True)
class Wages:
    """The steady state. Tables have a row for each benchmark and a column for each rung."""

    rest: SteadyState

    @cached_property
    def table(self) -> Array:
        rest, economy, power = self.rest, self.rest.economy, self.rest.economy.bargaining_power
        # Being unemployed is as good as holding a match at the threshold.
        benchmarks = np.append(rest.ladder.threshold, rest.ladder.quality)[:, None]
        gain_up_to = np.cumsum(rest.ladder.at_least * rest.ladder.steps * rest.slope)
        prospects = gain_up_to - np.append(0.0, gain_up_to)[:, None]  # G(x) − G(y)
        earned = rest.prices.service_price * ((1.0 - power) * benchmarks + power * rest.ladder.quality)
        contact = economy.discount_factor * economy.search_on_the_job * rest.meeting
        return np.asarray(earned - contact * (1.0 - power) ** 2 * prospects)

    @cached_property
    def workers(self) -> Array:
        """Those on a rung with a benchmark up to x came from x or below, and leave at any offer above x."""
        rest, economy = self.rest, self.rest.economy
        contact = economy.search_on_the_job * rest.meeting
        arriving = rest.meeting * rest.unemployment + contact * _running(rest.employment)
        per_offer = arriving / (economy.exogenous_separation + contact * _beating(rest))
        below_the_rung = np.arange(RUNGS.size + 1)[:, None] <= np.arange(RUNGS.size)
        up_to = np.where(below_the_rung, np.outer(per_offer, rest.ladder.offers), rest.employment)
        return np.diff(up_to, axis=0, prepend=0.0)

    @property
    def mean(self) -> float:
        return float(np.vdot(self.workers, self.table) / self.workers.sum())

    @property
    def negative_share(self) -> float:
        return float(self.workers[self.table < 0.0].sum() / self.workers.sum())

    def unrenegotiated(self, months: int) -> float:
        """The share of stayers who, in so many months, get no offer that their employer has to match."""
        offer = self.rest.economy.employed_search * self.rest.meeting
        untouched = self.workers.sum(axis=1) @ (1.0 - offer * _beating(self.rest)) ** months
        return float(untouched / (self.rest.employment @ (1.0 - offer * self.rest.ladder.better) ** months))

    def raises(self) -> tuple[Array, Array]:
        """Every raise that a stayer can get from a matched offer, and how many get it in a month."""
        on_or_above = np.cumsum(self.workers[:, ::-1], axis=1)[:, ::-1]
        benchmark, offer = np.triu_indices(RUNGS.size)
        sizes = self.table[offer + 1, -1] - self.table[benchmark, -1]  # the same on every rung
        return sizes, self._offered[offer] * on_or_above[benchmark, offer]

    def moves(self) -> tuple[Array, Array]:
        """The same for movers, whose old rung becomes their benchmark."""
        before, after, offer = _possible_moves()
        sizes = self.table.take(after) - self.table.take(before)
        return sizes, self._offered.take(offer) * self.workers.take(before)

    @property
    def _offered(self) -> Array:
        return self.rest.economy.search_on_the_job * self.rest.meeting * self.rest.ladder.offers

    def renegotiation_response(self, history: History) -> Array:
        """The log deviation of the share of stayers who get an offer that their employer has to match.

        Benchmarks affect nothing else, so they can follow the solved path. A complex step linearises them.
        """
        rest, system = self.rest, history.rule.system
        past, now = (
            system.named(system.rest + 1j * COMPLEX_STEP * x) for x in (history.lagged, history.realised)
        )
        employment, meeting = past.next_employment, meeting_rate(rest.economy, now)
        poachable = total(employment, rest.ladder.better)
        matched = total(self._benchmarks(employment, meeting), _beating(rest)) - poachable
        stayers = total(employment) - rest.economy.employed_search * meeting * poachable
        return np.asarray(np.log(meeting * matched / stayers).imag[:, 0] / COMPLEX_STEP)

    def _benchmarks(self, employment: Any, meeting: Any) -> Any:
        """Workers by month and benchmark. Only an offer above x, to a rung above x, takes one past x."""
        economy = self.rest.economy
        passing = economy.search_on_the_job * meeting * _beating(self.rest)
        hires = meeting * self.rest.ladder.acceptable * (1.0 - total(employment))
        staying, arriving = economy.survival - passing, passing * _running(employment) + hires
        up_to = np.empty_like(staying)
        up_to[0] = np.cumsum(self.workers.sum(axis=1))
        for month in range(len(up_to) - 1):
            up_to[month + 1] = staying[month] * up_to[month] + arriving[month]
        return np.diff(up_to, prepend=0.0)


def _beating(rest: SteadyState) -> Array:
    """The chance that an offer beats each benchmark."""
    return np.append(rest.ladder.acceptable, rest.ladder.better)


def _running(employment: Any) -> Any:
    """Employment on the rungs up to each benchmark."""
    return np.concatenate([0.0 * employment[..., :1], np.cumsum(employment, axis=-1)], axis=-1)


@cache
def _possible_moves() -> tuple[Any, ...]:
    """For each move, its place in a flattened table before and after, and the rung that it leads to."""
    benchmark, rung, offer = np.ogrid[: RUNGS.size + 1, : RUNGS.size, : RUNGS.size]
    benchmark, rung, offer = np.nonzero((benchmark <= rung + 1) & (rung < offer))
    return benchmark * RUNGS.size + rung, (rung + 1) * RUNGS.size + offer, offer.copy()
