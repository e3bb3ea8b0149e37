"""The two linear models beside an already running Dynare: python -m benchmarks.linear_models

Ours is one whole uncached `solve`: steady state, decision rule, responses, moments, residuals and curves.
Dynare's is `steady`, from a guess that is right to six digits, and then `stoch_simul`, both silent, in a
session that has already parsed the file. It is asked for the same responses, and for the nearest second
moments that it offers.
"""

import sys
from collections import Counter
from dataclasses import dataclass, replace
from time import perf_counter

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks import dynare
from benchmarks.findings import Finding, report
from benchmarks.random_draws import outcome, random_problems
from solvers import job_ladder, staggered_nash
from solvers.contract import Model, News, Path, Problem

LEAST_SPEEDUP = 10.0
ROUNDS = 3
"""The two sides take turns, so that a busy spell on the machine does not fall on one of them alone."""


@dataclass(frozen=True)
class Case:
    model: Model
    most_seconds: float
    largest_gap: float
    dynare_moments: str


CASES = (
    # Dynare cannot average months to quarters, so it filters the months with the equivalent weight.
    Case(staggered_nash.MODEL, 0.010, 1e-8, "options_.hp_filter = 129600; options_.ar = 3;"),
    Case(job_ladder.MODEL, 0.050, 1e-6, "options_.ar = 24;"),
)

_DYNARE_LOOP = """
options_.noprint = true;
guess = sscanf(sprintf('%.6g ', oo_.steady_state), '%g');
for repeat = 1:12
  oo_.steady_state = guess;
  tic;
  steady;
  answer(1, repeat) = toc;
  [info, oo_, options_, M_] = stoch_simul(M_, options_, oo_, var_list_);
  answer(2, repeat) = toc;
end
"""


def standard_problem(model: Model) -> Problem:
    values = model.preset_values()
    shock = Path((0.01,), float(values["productivity_persistence"]))
    return Problem(values, news=(News(0, {"productivity": shock}),))


def our_seconds(model: Model, problem: Problem, repeats: int = 50) -> list[float]:
    seconds = []
    for _ in range(repeats):
        started = perf_counter()
        model.solve(problem)
        seconds.append(perf_counter() - started)
    return seconds[1:]


def run_in_dynare(model: Model, problem: Problem, then: str = "") -> dynare.DynareRun:
    assert model.dynare is not None
    return dynare.run_dynare(model.dynare(problem), then)


def measure(case: Case) -> list[Finding]:
    model, problem = case.model, standard_problem(case.model)
    our_times, their_times = [], []
    for _ in range(ROUNDS):
        our_times += our_seconds(model, problem)
        timed = run_in_dynare(model, replace(problem, news=()), case.dynare_moments + _DYNARE_LOOP)
        their_times += list(timed.answer.reshape(-1, 2)[1:])
    ours, (their_steady_state, theirs) = float(np.median(our_times)), np.median(their_times, axis=0)
    responses = run_in_dynare(model, problem).responses
    gap = max(np.abs(path - responses[name]).max() for name, path in model.solve(problem).responses.items())
    outcomes = Counter(outcome(model, draw) for draw in random_problems(model))
    return [
        (f"{1e3 * ours:.1f} ms (at most {1e3 * case.most_seconds:.0f})", ours <= case.most_seconds),
        (
            f"Dynare {1e3 * theirs:.0f} ms, of which steady state {1e3 * their_steady_state:.0f}: "
            f"{theirs / ours:.1f} times ours (at least {LEAST_SPEEDUP:.0f})",
            theirs / ours >= LEAST_SPEEDUP,
        ),
        (f"largest gap to Dynare {gap:.0e} (at most {case.largest_gap:.0e})", gap <= case.largest_gap),
        (f"random draws: {dict(outcomes.most_common())}", not outcomes["not_converged"]),
    ]


def main() -> int:
    if not dynare.available():
        print(f"This benchmark {dynare.MISSING}", file=sys.stderr)
        return 2
    with threadpool_limits(1):
        return report((f"{case.model.id}: {text}", met) for case in CASES for text, met in measure(case))


if __name__ == "__main__":
    sys.exit(main())
