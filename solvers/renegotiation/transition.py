"""Nonlinear paths after news about productivity and inflation (Appendix A.3).

Search is directed, so values do not depend on the distribution: each piece of news takes one pass back in
time, and the workers then move forward once. Both passes take implicit steps, which are stable but of first
order. We run them with two step lengths and extrapolate to zero (Richardson).
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.contract import Array, Grid, News, NoSolution, Path, Problem
from solvers.renegotiation.choices import choose
from solvers.renegotiation.distribution import move_workers
from solvers.renegotiation.economy import MONTHS, Economy
from solvers.renegotiation.equilibrium import SteadyState, follow, rest, step_back
from solvers.renegotiation.totals import WAGE_LEVELS, Totals, add_up, rates

STEPS_PER_MONTH: dict[Grid, int] = {"fast": 1, "standard": 2, "fine": 4}
"""In the coarser of the two runs."""
_FADED = 1e-4
_NO_SHOCK = Path((0.0,))


class Step(NamedTuple):
    """A stretch of time, and the mean of each shock over it."""

    months: float
    productivity: float
    inflation: float


class Transition(NamedTuple):
    responses: dict[str, Array]
    residuals: dict[str, float]


def shocked(economy: Economy, productivity: float, inflation: float) -> Economy:
    return economy._replace(output=float(np.exp(productivity)), erosion=economy.erosion + inflation / MONTHS)


def _dates(paths: Sequence[Path], months: int, per_month: int) -> Array:
    """Even steps while the forecast is in force or spelled out; ever longer ones while its tail fades."""
    even = max(months, *(len(path.values) for path in paths))
    fading = [p.persistence for p in paths if 0 < p.persistence < 1 and p.values[-1] != 0]
    tail = np.log(_FADED) / np.log(max(fading)) if fading else 0.0
    dates, length = list(range(even + 1)), 2
    while dates[-1] < even + tail:
        dates.append(dates[-1] + length)
        length += length // 2
    return np.interp(np.arange((len(dates) - 1) * per_month + 1) / per_month, range(len(dates)), dates)


def _steps(paths: Sequence[Path], dates: Array) -> list[Step]:
    def means(path: Path) -> list[float]:
        values = path.first(int(dates[-1]))
        return [float(values[int(a) : int(np.ceil(b))].mean()) for a, b in pairwise(dates)]

    return [Step(*step) for step in zip(np.diff(dates).tolist(), *map(means, paths), strict=True)]


def _long_run(steady: SteadyState, productivity: float, inflation: float) -> Array:
    """The values once the shocks have settled at these levels."""
    if np.exp(productivity) <= steady.economy.unemployment_flow:
        raise NoSolution(
            "no_equilibrium",
            "Productivity stays below the income of the unemployed for ever, so every job ends. Make the "
            "shock smaller or let it fade, or lower unemployment_flow.",
        )
    return follow(
        lambda t, start: rest(shocked(steady.economy, t * productivity, t * inflation), steady.grid, start),
        steady.state,
    )


def _realised(steady: SteadyState, problem: Problem, per_month: int) -> Iterator[tuple[Step, Array]]:
    """Each step up to the horizon, with the values that people then hold."""
    # The plan runs from the far future back, so that news can reuse the part that it leaves alone.
    plan: list[tuple[Step, Array]] = []
    limits, long_run = (0.0, 0.0), steady.state
    ends = [news.period for news in problem.news[1:]] + [problem.horizon]
    for news, until in zip(problem.news, ends, strict=True):
        paths = _paths(news)
        if limits != (paths[0].limit, paths[1].limit):
            limits = (paths[0].limit, paths[1].limit)
            plan, long_run = [], _long_run(steady, *limits)
        steps = _steps(paths, _dates(paths, until - news.period, per_month))
        for k, step in enumerate(reversed(steps)):
            if k == len(plan) or plan[k][0] != step:
                # Shocks move once a month, so the best guess repeats the change of a month later.
                later, then, before = (
                    plan[j][1] if j >= 0 else long_run for j in (k - 1, k - per_month, k - per_month - 1)
                )
                economy = shocked(steady.economy, step.productivity, step.inflation)
                guess = later + then - before
                plan[k:] = [(step, step_back(economy, steady.grid, later, step.months, guess))]
        yield from plan[: len(steps)][::-1][: (until - news.period) * per_month]


def _paths(news: News) -> tuple[Path, Path]:
    return news.paths.get("productivity", _NO_SHOCK), news.paths.get("inflation", _NO_SHOCK)


def _deviations(steady: SteadyState, totals: Totals) -> dict[str, Array]:
    before = rates(add_up(steady.economy, steady.grid, steady.values, steady.choices, steady.workers))
    with np.errstate(divide="ignore", invalid="ignore"):
        return {
            name: np.subtract(path, before[name])
            if name in WAGE_LEVELS
            else np.log(np.divide(path, before[name]))
            for name, path in rates(totals).items()
        }


def _run(steady: SteadyState, problem: Problem, per_month: int) -> tuple[dict[str, Array], float]:
    """Monthly means as deviations from the steady state, and the largest gap between stocks and flows."""
    workers, gap = steady.workers, 0.0
    rows: list[tuple[float, ...]] = []
    for step, state in _realised(steady, problem, per_month):
        problem.progress(
            f"Month {len(rows) // per_month} of {problem.horizon}, in steps of 1/{per_month} month"
        )
        economy = shocked(steady.economy, step.productivity, step.inflation)
        choices, before = choose(economy, steady.grid, state[:-1]), workers[-1]
        workers = move_workers(economy, steady.grid, choices, workers, 1 / step.months)
        now = add_up(economy, steady.grid, state[:-1], choices, workers)
        inflow = now.exogenous + now.quits + now.layoffs - now.hires
        gap = max(gap, abs((now.unemployed - before) / step.months - inflow))
        rows.append((*now, step.productivity, step.inflation))
    *totals, productivity, inflation = np.reshape(rows, (problem.horizon, per_month, -1)).mean(axis=1).T
    return _deviations(steady, Totals(*totals)) | {"productivity": productivity, "inflation": inflation}, gap


def transition(steady: SteadyState, problem: Problem) -> Transition:
    """A response is left out if it has no log in some month, as when hiring stops altogether."""
    coarse, _ = _run(steady, problem, STEPS_PER_MONTH[problem.grid])
    fine, gap = _run(steady, problem, 2 * STEPS_PER_MONTH[problem.grid])
    defined = (name for name in fine if np.isfinite([fine[name], coarse[name]]).all())
    return Transition({name: 2 * fine[name] - coarse[name] for name in defined}, {"transition_flows": gap})
