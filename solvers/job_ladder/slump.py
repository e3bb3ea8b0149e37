"""The whole ladder over time, after the shock of the paper's Figure 1."""

import numpy as np

from solvers.contract import Curve, News, NoSolution, Path, Problem
from solvers.job_ladder.dynamics import decision_rule
from solvers.job_ladder.economy import Economy
from solvers.job_ladder.reports import LADDER_MONTHS
from solvers.job_ladder.steady_state import steady_state
from solvers.numerics.linear_responses import respond

_SIZE = -0.01
_MONTHS = np.arange(121.0)
_PATHS = ("misallocation", "match_quality", "unemployment")


def ladder_in_a_slump(problem: Problem) -> dict[str, Curve]:
    economy = Economy(**problem.parameters)
    try:
        rest = steady_state(economy)
        rule = decision_rule(rest)
    except NoSolution:
        names = [f"{name}_path" for name in _PATHS] + [f"ladder_in_month_{month}" for month in LADDER_MONTHS]
        return dict.fromkeys(names, Curve([1.0], [np.nan]))
    slump = News(0, {"productivity": Path((_SIZE,), economy.productivity_persistence)})
    history, held = respond(rule, [slump], _MONTHS.size), rest.ladder.offers > 0.0
    changes = rule.system.named(history.lagged).next_employment[:, held] / rest.employment[held]
    paths = {f"{name}_path": Curve(_MONTHS, history[name]) for name in _PATHS}
    return paths | {
        f"ladder_in_month_{month}": Curve(rest.ladder.quality[held], changes[month])
        for month in LADDER_MONTHS
    }
