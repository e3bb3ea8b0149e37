"""The one way to a model's numbers, for the pages, the command and the API."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import cache, partial
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from solvers.contract import Model, NoSolution, Solution
from wagelab.cache import remembered
from wagelab.catalogue import load_model
from wagelab.result import Result, plain_curves
from wagelab.scenario import Scenario, to_problem
from wagelab.warmup import make_ready

Progress = Callable[[str], None]
_thread_pools = cache(ThreadpoolController)


@contextmanager
def _solving(model: Model) -> Iterator[None]:
    """Our matrices are small: BLAS threads would only slow them, and other users, down."""
    with _thread_pools().limit(limits=1, user_api="blas"):
        make_ready(model)
        yield


def _silent(step: str) -> None:
    pass


def _check(model: Model, solution: Solution) -> None:
    for condition, error in solution.residuals.items():
        if not abs(error) <= model.tolerance:
            raise NoSolution(
                "not_converged",
                f"The condition {condition} is off by {error:.1e}, and {model.tolerance:.0e} is allowed. "
                "Try another grid, or parameters nearer to the preset.",
            )
    for name, values in (*solution.moments.items(), *solution.responses.items()):
        if not np.isfinite(np.asarray(values)).all():
            raise NoSolution("not_converged", f"{name} is not finite. Try parameters nearer to the preset.")


def _solve(model: Model, scenario: Scenario, progress: Progress) -> dict[str, Any]:
    try:
        with _solving(model):
            solution = model.solve(replace(to_problem(scenario), progress=progress))
        _check(model, solution)
    except NoSolution as failure:
        return {"status": failure.status, "message": str(failure)}
    return {
        "status": "solved",
        "message": solution.message,
        "residuals": {name: float(error) for name, error in solution.residuals.items()},
        "moments": {m.id: float(solution.moments[m.id]) for m in model.moments if m.id in solution.moments},
        "curves": plain_curves(solution.curves),
        "responses": {name: (path + 0.0).tolist() for name, path in solution.responses.items()},
        "seconds": dict(solution.seconds),
    }


def run(
    scenario: Scenario | Mapping[str, Any], cache: bool = True, *, progress: Progress = _silent
) -> Result:
    """Solve a scenario. Bad input raises InputError; a scenario with no solution gives a Result that says so.

    A slow solve calls `progress` with a few words on each step, and stops if that raises.
    """
    checked = scenario if isinstance(scenario, Scenario) else Scenario.from_dict(scenario)
    model = load_model(checked.model)
    horizon = checked.horizon if checked.shocks else None
    question = ["run", checked.parameters, checked.grid, checked.shocks, horizon]
    solve = partial(_solve, model, checked, progress)
    answer = remembered(model.id, question, solve) if cache else solve()
    return Result(scenario=checked.to_dict(), period=model.period, **answer)


def study_curves(scenario: Scenario, study_id: str, progress: Progress = _silent) -> dict[str, Any]:
    """The curves of one of the model's studies, at this scenario's parameters."""
    model = load_model(scenario.model)
    study = next(s for s in model.studies if s.id == study_id)
    fixed = replace(scenario, set={k: v for k, v in scenario.set.items() if k not in study.varies}, shocks=())

    def solve() -> dict[str, Any]:
        with _solving(model):
            return plain_curves(study.curves(replace(to_problem(fixed), progress=progress)))

    return remembered(model.id, ["study", study.id, fixed.parameters, fixed.grid], solve)


def replicate(model: str) -> dict[str, Any]:
    """`{"rows": [...]}`: the paper's published numbers beside ours, with a reason for each gap."""
    found = load_model(model)

    def solve() -> dict[str, Any]:
        with _solving(found):
            return {
                "model": found.id,
                "rows": [asdict(row) | {"agrees": row.agrees} for row in found.replicate()],
            }

    return remembered(found.id, ["replicate"], solve)
