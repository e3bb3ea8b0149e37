"""The firm-dynamics model against its targets: python -m benchmarks.firm_dynamics

Everything is warm and uncached, on one core. Times are medians. The peer is the paper's own algorithm.
"""

import resource
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from statistics import median
from time import perf_counter
from typing import Any

import numpy as np

import wagelab
from benchmarks import firm_dynamics_baseline
from benchmarks.findings import Finding, report
from benchmarks.random_draws import random_problems
from solvers.firm_dynamics import MODEL

HEADLINES = [moment.id for moment in MODEL.moments[:6]]


def _run(**scenario: Any) -> wagelab.Result:
    return wagelab.run({"model": MODEL.id, **scenario}, cache=False)


def _gap_to_fine(result: wagelab.Result) -> float:
    fine = _run(**result.scenario | {"grid": "fine"})
    if fine.status != "solved":
        return np.inf
    return max(abs(result.moments[name] / fine.moments[name] - 1) for name in HEADLINES)


def _speed() -> Iterator[Finding]:
    for grid, most in ("fast", 0.25), ("standard", 1.0):
        runs = [_run(grid=grid, set={"employed_search": share}) for share in np.linspace(0.1, 0.2, 9)]
        seconds = median(run.seconds["steady_state"] for run in runs)
        yield f"equilibrium on {grid}: {1e3 * seconds:.0f} ms (at most {1e3 * most:.0f})", seconds <= most
    for shock in MODEL.shocks:
        shocks = [{"id": shock.id, "size": shock.size, "half_life": shock.half_life}]
        seconds = median(_run(shocks=shocks).seconds["transition"] for _ in range(3))
        yield f"60 months after a shock to {shock.id}: {seconds:.2f} s (at most 3)", seconds <= 3
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )
    yield f"peak memory {megabytes:.0f} MB (at most 700)", megabytes <= 700


def _accuracy() -> Iterator[Finding]:
    for preset in MODEL.presets:
        gap = _gap_to_fine(_run(preset=preset.id))
        yield f"{preset.id}: standard against fine {gap:.2%} (at most 2%)", gap <= 0.02
    draws = [_run(set=problem.parameters) for problem in random_problems(MODEL, 100)]
    outcomes, solved = (
        Counter(draw.status for draw in draws),
        [draw for draw in draws if draw.status == "solved"],
    )
    yield f"random draws: {dict(outcomes)}", outcomes.keys() <= {"solved", "no_equilibrium"}
    residual = max(max(draw.residuals.values()) for draw in solved)
    yield f"their largest residual {residual:.0e} (at most 1e-06)", residual <= 1e-6
    for name, group in (
        ("without", [d for d in solved if not d.message]),
        ("with", [d for d in solved if d.message]),
    ):
        gaps = np.array([_gap_to_fine(draw) for draw in group])
        spread = f"median {np.median(gaps):.1%}, largest {gaps.max():.1%}"
        spread += f", {(gaps > 0.02).sum()} of {gaps.size} over 2%"
        yield f"standard against fine in draws {name} a warning: {spread}", gaps.max() <= 0.02


def _peer() -> Iterator[Finding]:
    """It must give the published table, or it is not the paper's algorithm."""
    published = {row.id: row.paper or 0.0 for row in MODEL.replicate()}
    started = perf_counter()
    found = firm_dynamics_baseline.solve(MODEL.preset_values("paper"))
    pairs = ", ".join(f"{name} {value:.3f} (published {published[name]})" for name, value in found.items())
    agrees = all(abs(value / published[name] - 1) <= 0.05 for name, value in found.items())
    yield f"the paper's algorithm on its 50 × 50 grid: {perf_counter() - started:.1f} s; {pairs}", agrees


def main() -> int:
    return report(chain(_speed(), _accuracy(), _peer()))


if __name__ == "__main__":
    sys.exit(main())
