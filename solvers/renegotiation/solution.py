"""From a problem to everything that is reported."""

from time import perf_counter

from solvers.contract import Problem, Solution
from solvers.renegotiation.charts import curves
from solvers.renegotiation.economy import monthly_economy
from solvers.renegotiation.equilibrium import steady_state
from solvers.renegotiation.grid import NODES
from solvers.renegotiation.moments import moments
from solvers.renegotiation.residuals import residuals
from solvers.renegotiation.transition import Transition, transition
from solvers.renegotiation.wage_changes import wage_changes


def solve(problem: Problem) -> Solution:
    start = perf_counter()
    steady = steady_state(monthly_economy(problem.parameters), NODES[problem.grid])
    changes = wage_changes(steady)
    found = moments(steady, changes)
    errors, drawn = residuals(steady), curves(steady, changes, found)
    seconds, paths = {"steady_state": perf_counter() - start}, Transition({}, {})
    if problem.news:
        paths = transition(steady, problem)
        seconds["transition"] = perf_counter() - start - seconds["steady_state"]
    message = ""
    if problem.news and "job_finding" not in paths.responses:
        message = (
            "The shock stops all hiring for a while. Flows that reach zero have no log and are left out."
        )
    return Solution(
        residuals=errors | paths.residuals, moments=found, curves=drawn, responses=paths.responses,
        seconds=seconds, message=message,
    )  # fmt: skip
