"""From a problem to everything that is reported."""

from solvers.contract import Problem, Solution
from solvers.numerics.stopwatch import Stopwatch
from solvers.renegotiation.charts import curves
from solvers.renegotiation.economy import monthly_economy
from solvers.renegotiation.equilibrium import steady_state
from solvers.renegotiation.grid import NODES
from solvers.renegotiation.moments import moments
from solvers.renegotiation.residuals import residuals
from solvers.renegotiation.transition import Transition, transition
from solvers.renegotiation.wage_changes import wage_changes


def solve(problem: Problem) -> Solution:
    watch = Stopwatch()
    steady = steady_state(monthly_economy(problem.parameters), NODES[problem.grid])
    changes = wage_changes(steady)
    found = moments(steady, changes)
    errors, drawn = residuals(steady), curves(steady, changes, found)
    watch.lap("steady_state")
    paths = Transition({}, {})
    if problem.news:
        paths = transition(steady, problem)
        watch.lap("transition")
    message = ""
    if problem.news and "job_finding" not in paths.responses:
        message = (
            "The shock stops all hiring for a while. Flows that reach zero have no log and are left out."
        )
    return Solution(
        residuals=errors | paths.residuals, moments=found, curves=drawn, responses=paths.responses,
        seconds=watch.seconds, message=message,
    )  # fmt: skip
