"""Adding up the labour market at one instant. The steady state and each step of a transition share this."""

from typing import NamedTuple

import numpy as np

from solvers.contract import Array
from solvers.numerics.kernel import kernel, subroutine
from solvers.renegotiation.choices import Choices, agreement_rate
from solvers.renegotiation.economy import Economy
from solvers.renegotiation.frontier import FIRM, WORKER, spline
from solvers.renegotiation.grid import WageGrid, wage_at


class Totals(NamedTuple):
    """Stocks are shares of the labour force, and flows are those shares per month."""

    unemployed: float
    employed: float
    hires: float
    exogenous: float
    quits: float
    layoffs: float
    moves: float
    raises: float
    cuts: float
    output: float
    wage_bill: float
    vacancies: float
    searchers: float
    entry_wage: float
    quit_threshold: float
    layoff_threshold: float


@kernel
def renegotiation_rates(economy: Economy, values: Array, choices: Choices) -> Array:
    """The hazards of a raise and of a cut, averaged over each node's cell.

    They jump from zero at the two favourite wages, where the change itself is tiny. So the count takes the
    exact share of a cell beyond those wages, and ignores the rounding-off of consent.
    """
    rates = np.zeros((2, len(values)))
    for i in range(len(values)):
        gain = 0.0
        if choices.bargain_target[i] != i:
            gain = spline(values, FIRM, choices.bargain_target[i])[0] - values[i, FIRM]
        below, above = choices.firm_favourite + 0.5 - i, i + 0.5 - choices.worker_favourite
        rates[0, i] = min(max(below, 0.0), 1.0) * agreement_rate(economy.raises, gain)
        rates[1, i] = min(max(above, 0.0), 1.0) * agreement_rate(economy.cuts, gain)
    return rates


@subroutine
def vertex(values: Array, side: int, i: int) -> float:
    """Where the parabola through node i and its neighbours touches down, looking at most six nodes away."""
    slope = (values[i + 1, side] - values[i - 1, side]) / 2
    bend = values[i + 1, side] - 2 * values[i, side] + values[i - 1, side]
    return i - slope / max(bend, abs(slope) / 6)


@subroutine
def threshold(grid: WageGrid, values: Array, side: int, start: float) -> float:
    """Where one side begins to leave, walking from its favourite position `start`. NaN if it never does.

    Its value meets zero with zero slope (smooth pasting), so we extend the last positive values to their
    vertex. The zero crossing itself would be off by a step or two.
    """
    step, i = -1 if side == WORKER else 1, int(start + 0.5)
    while 7 < i < len(values) - 8 and values[i + step, side] > 0:
        i += step
    if not (7 < i < len(values) - 8 and values[i, side] > 0):
        return np.nan
    share = values[i, side] / (values[i, side] - values[i + step, side])
    return wage_at(grid.wage, share * vertex(values, side, i) + (1 - share) * vertex(values, side, i - step))


@kernel
def add_up(economy: Economy, grid: WageGrid, values: Array, choices: Choices, workers: Array) -> Totals:
    to_tightness = 1 / (1 - economy.matching_elasticity)
    renegotiation, unemployed = renegotiation_rates(economy, values, choices), workers[-1]
    employed = quits = layoffs = moves = raises = cuts = wage_bill = 0.0
    searchers, vacancies = unemployed, unemployed * choices.job_finding**to_tightness
    for i in range(len(values)):
        mass, effort = workers[i], choices.search_effort[i]
        employed += mass
        quits += mass * choices.quit_rate[i]
        layoffs += mass * choices.layoff_rate[i]
        moves += mass * choices.move_rate[i]
        raises += mass * renegotiation[0, i]
        cuts += mass * renegotiation[1, i]
        wage_bill += mass * grid.pay[i]
        if effort > 0:
            searchers += mass * effort
            vacancies += mass * effort * (choices.move_rate[i] / effort) ** to_tightness
    return Totals(
        unemployed, employed, choices.job_finding * unemployed, economy.separation * employed, quits, layoffs,
        moves, raises, cuts, economy.output * employed, wage_bill, vacancies, searchers,
        wage_at(grid.wage, choices.entry_target), threshold(grid, values, WORKER, choices.worker_favourite),
        threshold(grid, values, FIRM, choices.firm_favourite),
    )  # fmt: skip


WAGE_LEVELS = ("entry_wage", "quit_threshold", "layoff_threshold")
"""The rates below that are logs already."""


def rates(totals: Totals) -> dict[str, float]:
    """The moments that have a path after a shock. The fields of `totals` may be arrays."""
    employed, separations = totals.employed, totals.exogenous + totals.quits + totals.layoffs
    return {
        "unemployment": totals.unemployed,
        "job_finding": totals.hires / totals.unemployed,
        "separation": separations / employed,
        "layoffs": totals.layoffs / employed,
        "quits": totals.quits / employed,
        "job_to_job": totals.moves / employed,
        "wage_change_frequency": (totals.raises + totals.cuts) / employed,
        "output": totals.output,
        "mean_wage": totals.wage_bill / employed,
        "tightness": totals.vacancies / totals.searchers,
    } | {name: getattr(totals, name) for name in WAGE_LEVELS}
