"""From a problem to everything that is reported."""

import numpy as np

from solvers.contract import Array, Problem, Solution
from solvers.firm_dynamics.curves import curves
from solvers.firm_dynamics.distribution import Population
from solvers.firm_dynamics.economy import monthly_economy
from solvers.firm_dynamics.equilibrium import steady_state
from solvers.firm_dynamics.grid import RESOLUTIONS
from solvers.firm_dynamics.moments import moments
from solvers.firm_dynamics.residuals import residuals
from solvers.firm_dynamics.transition import transition
from solvers.numerics.stopwatch import Stopwatch

_MOST_MISPLACED = 0.02
_FAST_POACHING = 0.05
"""With more job-to-job moves a month than this, workers crowd into a few rows and rungs."""
_LARGE_RESPONSE = 0.5
_STRAINED = (
    "This economy strains the grid, and figures may be off by several per cent or more: compare grids."
)
_TOO_LARGE = "Responses are of first order, and this shock is too large for them to be accurate."
_LASTING = (
    "Entry adjusts only in part to a shock, so a lasting one does not lead to the free-entry steady state."
)


def _misplaced(population: Population) -> float:
    """The share that the grid cannot place: negative masses, or firms in its smallest size."""
    firms, workers = (mass / mass.sum() for mass in (population.firms, population.workers))
    smallest = population.coalition.nodes.table(firms)[:, 0].sum()
    return float(max(-firms[firms < 0].sum(), -workers[workers < 0].sum(), smallest))


def _caveats(population: Population, problem: Problem, responses: dict[str, Array]) -> str:
    coarsened = population.market.rungs.size < RESOLUTIONS[problem.grid].rungs
    crowded = population.per_worker(population.quit_rate) > _FAST_POACHING
    caveats = {
        _STRAINED: _misplaced(population) > _MOST_MISPLACED or coarsened or crowded,
        _TOO_LARGE: any(np.abs(path).max() > _LARGE_RESPONSE for path in responses.values()),
        _LASTING: any(path.limit for news in problem.news for path in news.paths.values()),
    }
    return " ".join(caveat for caveat, applies in caveats.items() if applies)


def solve(problem: Problem) -> Solution:
    watch = Stopwatch()
    steady = steady_state(monthly_economy(problem.parameters), problem.grid, problem.progress)
    errors, found, drawn = residuals(steady), moments(steady), curves(steady)
    watch.lap("steady_state")
    responses: dict[str, Array] = {}
    if problem.news:
        responses, errors["transition"] = transition(steady, problem)
        watch.lap("transition")
    return Solution(
        residuals=errors, moments=found, curves=drawn, responses=responses, seconds=watch.seconds,
        message=_caveats(steady.population, problem, responses),
    )  # fmt: skip
