"""Which policy rules give one stable path, for thousands of rules at the cost of a few solutions.

The rule is one equation, so it multiplies the pegged economy's characteristic polynomial by the scalar
1 − ρ/z − (1 − ρ)(ψπ·hπ(z) + ψQ·hQ(z)), where h is how the rule's inputs answer the interest rate. By the
argument principle, each turn of that scalar around 0, as z circles the stable disc, is one more stable root.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solvers.contract import Array, Curve, NoSolution, Problem
from solvers.job_ladder.dynamics import SHOCKS, linear_system, rule_inputs
from solvers.job_ladder.economy import Economy
from solvers.job_ladder.steady_state import steady_state
from solvers.numerics.rational_expectations import STABLE_RADIUS, spare_stable_roots

REGIONS = ("One stable path", "Many stable paths", "No stable path")
_ANGLES = np.concatenate([[0.0], np.geomspace(1e-7, 0.3, 130), np.linspace(0.35, np.pi, 30)])
"""Half the circle, the other half being its mirror image. The ladder's slow roots crowd near angle 0."""
_CIRCLE = STABLE_RADIUS * np.exp(1j * _ANGLES)


def _cells(high: float, count: int) -> Array:
    return (np.arange(count) + 0.5) * high / count


_ON_INFLATION, _ON_OUTPUT, _SMOOTHING = _cells(5.0, 100), _cells(2.0, 25), _cells(1.0, 40)


@dataclass(frozen=True)
class Feedback:
    """hπ and hQ along the circle, and what the economy is like without a rule."""

    inflation: Any
    output: Any
    spare_roots: int
    forgets_inflation: bool

    @classmethod
    def of(cls, economy: Economy) -> "Feedback":
        pegged = replace(economy, taylor_inflation=0.0, taylor_output=0.0, taylor_smoothing=0.0)
        system = linear_system(steady_state(pegged))
        push = -system.forcing[:, SHOCKS.index("interest_rate")]
        waves = np.array(
            [np.linalg.solve(system.lead * z + system.current + system.lag / z, push) for z in _CIRCLE]
        )
        past, now, future = (system.named(waves * _CIRCLE[:, None] ** lead) for lead in (-1, 0, 1))
        inflation, output = rule_inputs(economy, past, now, future)
        return cls(inflation[:, 0], output[:, 0], spare_stable_roots(system), economy.forgets_inflation)

    def regions(self, on_inflation: Any, on_output: Any, smoothing: Any) -> Array:
        """The index in `REGIONS` of each rule. The arguments broadcast."""
        on_inflation, on_output, smoothing = (
            np.asarray(x)[..., None] for x in (on_inflation, on_output, smoothing)
        )
        reaction = on_inflation * self.inflation + on_output * self.output
        factor = 1.0 - smoothing / _CIRCLE - (1.0 - smoothing) * reaction
        turns = np.angle(factor[..., 1:] * factor[..., :-1].conj()).sum(axis=-1) / np.pi
        spare = self.spare_roots + np.round(turns)
        # If inflation is forgotten, the right count is no help: no jump can offset the explosion.
        return np.select([spare > 0, (spare < 0) | self.forgets_inflation], [1.0, 2.0], 0.0)


def determinacy_maps(problem: Problem) -> dict[str, Curve]:
    economy = Economy(**problem.parameters)
    try:
        feedback = Feedback.of(economy)
        by_output = feedback.regions(_ON_INFLATION, _ON_OUTPUT[:, None], economy.taylor_smoothing)
        by_smoothing = feedback.regions(_ON_INFLATION, economy.taylor_output, _SMOOTHING[:, None])
    except NoSolution:
        by_output, by_smoothing = (
            np.full((y.size, _ON_INFLATION.size), np.nan) for y in (_ON_OUTPUT, _SMOOTHING)
        )
    return {
        "determinacy": Curve(_ON_INFLATION, _ON_OUTPUT, by_output),
        "current_rule": Curve([economy.taylor_inflation], [economy.taylor_output]),
        "determinacy_by_smoothing": Curve(_ON_INFLATION, _SMOOTHING, by_smoothing),
        "current_smoothing": Curve([economy.taylor_inflation], [economy.taylor_smoothing]),
    }
