"""Scenarios drawn evenly from every slider's range, and how each of them ends."""

from collections.abc import Iterator

import numpy as np

from solvers.contract import Choice, Model, News, NoSolution, Number, Parameter, Path, Problem, Value


def random_problems(model: Model, count: int = 200, seed: int = 2006) -> Iterator[Problem]:
    generator = np.random.default_rng(seed)
    for _ in range(count):
        values = {parameter.id: _draw(parameter, generator) for parameter in model.parameters}
        paths = {shock.id: Path((shock.size,), generator.uniform()) for shock in model.shocks}
        yield Problem(values, news=(News(0, paths),))


def outcome(model: Model, problem: Problem) -> str:
    """The status. A solution counts only if its residuals are small and its results finite."""
    try:
        solution = model.solve(problem)
    except NoSolution as refusal:
        return refusal.status
    finite = np.isfinite(
        np.concatenate([list(solution.moments.values()), *solution.responses.values()])
    ).all()
    accurate = all(residual <= model.tolerance for residual in solution.residuals.values())
    return "solved" if finite and accurate else "not_converged"


def _draw(parameter: Parameter, generator: np.random.Generator) -> Value:
    if isinstance(parameter, Number):
        return float(generator.uniform(parameter.low, parameter.high))
    if isinstance(parameter, Choice):
        return str(generator.choice(list(parameter.options)))
    return bool(generator.integers(2))
