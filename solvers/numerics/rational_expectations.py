"""The stable solution of a linear rational-expectations system, by the QZ decomposition."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import ordqz

from solvers.contract import Array, NoSolution
from solvers.numerics.linearise import LinearSystem

STABLE_RADIUS = 1.0 + 1e-6
"""A root on the unit circle counts as stable: it rules out no path."""
_SINGULAR = 1e-11


@dataclass(frozen=True)
class Advice:
    """The lever to move, in the model's own terms, when there are too many stable paths or none."""

    indeterminate: str
    explosive: str


@dataclass(frozen=True)
class DecisionRule:
    """x[t] = transition·x[t−1] + f[t], where f[t] = impact·e[t] + anticipation·E f[t+1]."""

    system: LinearSystem
    transition: Array
    impact: Array
    anticipation: Array
    today: Array
    """lead·transition + current: the coefficients on x[t] once its effect on expectations is counted."""

    def geometric_impact(self, shock: str, persistence: float) -> Array:
        """f[t] for a shock that is 1 now and is expected to shrink by `persistence` each period."""
        return _geometric_impact(self.system, self.today, shock, persistence)

    def residual(self) -> float:
        """The largest error left in the equations when the rule is put back into them."""
        system = self.system
        today = system.lead @ self.transition + system.current
        errors = (
            today @ self.transition + system.lag,
            today @ self.impact + system.forcing,
            today @ self.anticipation + system.lead,
        )
        size = max(1.0, np.abs(self.transition).max(), np.abs(self.impact).max())
        return float(max(np.abs(error).max() for error in errors) / size)


def solve(system: LinearSystem, advice: Advice) -> DecisionRule:
    """The one path that stays near the steady state. Raises NoSolution if there are many, or none."""
    pencil = _Pencil.of(system)
    moduli, basis = pencil.ordered(lambda moduli: moduli < STABLE_RADIUS)
    _check_root_count(int(np.sum(moduli >= STABLE_RADIUS)), pencil.jumps.size, advice)
    today = pencil.with_expectations(basis, advice)
    size = len(today)
    solved = -_solve(today, np.hstack([system.lag, system.lead, system.forcing]))
    return DecisionRule(
        system,
        transition=solved[:, :size],
        anticipation=solved[:, size : 2 * size],
        impact=solved[:, 2 * size :],
        today=today,
    )


def spare_stable_roots(system: LinearSystem) -> int:
    """0 if the stable path is unique, positive if there are many, negative if there is none."""
    pencil = _Pencil.of(system)
    moduli, _ = pencil.ordered(lambda moduli: moduli < STABLE_RADIUS)
    return int(np.sum(moduli < STABLE_RADIUS)) - pencil.states.size


def minimum_state_impact(system: LinearSystem, shock: str, persistence: float, advice: Advice) -> Array:
    """The impact of an AR(1) shock in a system with one stable root too many, if that root is left unused.

    The smallest root is taken for the spare one. Without it, every variable is a function of the
    predetermined variables and the shock's current value alone.
    """
    pencil = _Pencil.of(system)
    moduli, basis = pencil.ordered(lambda moduli: (moduli < STABLE_RADIUS) & (moduli > moduli.min()))
    unstable = int(np.sum(moduli >= STABLE_RADIUS))
    if unstable != pencil.jumps.size - 1:
        _check_root_count(unstable, pencil.jumps.size, advice)
    if persistence <= moduli.min() + 1e-6:
        raise NoSolution(
            "indeterminate",
            "Many paths are consistent with this economy, and the shock dies out too fast for the "
            f"minimum-state rule to single one out. Raise the persistence of {shock}.",
        )
    return _geometric_impact(system, pencil.with_expectations(basis, advice), shock, persistence)


def _geometric_impact(system: LinearSystem, today: Array, shock: str, persistence: float) -> Array:
    return -_solve(today + persistence * system.lead, system.forcing[:, system.shocks.index(shock)])


@dataclass(frozen=True)
class _Pencil:
    """after·y[t+1] = before·y[t], where y[t] stacks last period's states on this period's jump variables."""

    system: LinearSystem
    states: Any
    jumps: Any
    before: Array
    after: Array

    @classmethod
    def of(cls, system: LinearSystem) -> "_Pencil":
        is_state, is_jump = system.lag.any(axis=0), system.lead.any(axis=0)
        states, jumps = np.flatnonzero(is_state), np.flatnonzero(is_jump)
        # QZ costs the cube of the size, so variables with neither lag nor lead are projected out first.
        static = system.current[:, ~(is_state | is_jump)]
        dynamic = np.linalg.qr(static, mode="complete").Q[:, static.shape[1] :].T
        after = dynamic @ np.hstack([system.current[:, states], system.lead[:, jumps]])
        before = -dynamic @ np.hstack([system.lag[:, states], (system.current * ~is_state)[:, jumps]])
        # A variable with both a lag and a lead is in y twice, and an identity ties the two copies.
        twice = np.eye(is_state.size)[is_state & is_jump]
        after = np.vstack([after, np.hstack([twice[:, states], 0.0 * twice[:, jumps]])])
        before = np.vstack([before, np.hstack([0.0 * twice[:, states], twice[:, jumps]])])
        return cls(system, states, jumps, before, after)

    def ordered(self, keep: Callable[[Array], Any]) -> tuple[Array, Array]:
        """The roots' moduli, and an orthogonal basis whose first columns span the roots to `keep`."""
        try:
            *_, alpha, beta, _, basis = ordqz(
                self.before, self.after, sort=lambda a, b: keep(_moduli(a, b)), check_finite=False
            )
        except (ValueError, np.linalg.LinAlgError) as error:
            raise NoSolution(
                "not_converged",
                "The stable roots could not be told from the unstable ones, because the economy is on the "
                "edge between the two. Move any parameter a little.",
            ) from error
        return _moduli(alpha, beta), basis

    def with_expectations(self, basis: Array, advice: Advice) -> Array:
        """The coefficients on x[t], once the jump variables are expected to stay on the stable path."""
        count = self.states.size
        of_states, of_jumps = basis[:count, :count], basis[count:, :count]
        # The basis is orthogonal, so its two diagonal blocks share their smallest singular value.
        if (
            count
            and self.jumps.size
            and np.linalg.svd(basis[count:, count:], compute_uv=False)[-1] < _SINGULAR
        ):
            raise NoSolution(
                "no_equilibrium",
                "The economy has as many unstable roots as variables that can jump, but those variables "
                f"cannot offset the part that explodes. {advice.explosive}",
            )
        today = self.system.current.copy()
        today[:, self.states] += self.system.lead[:, self.jumps] @ _solve(of_states.T, of_jumps.T).T
        return today


def _moduli(alpha: Any, beta: Any) -> Array:
    return np.asarray(np.abs(alpha) / np.maximum(np.abs(beta), 1e-100))


def _solve(matrix: Array, right: Array) -> Array:
    try:
        return np.asarray(np.linalg.solve(matrix, right), dtype=float)
    except np.linalg.LinAlgError as error:
        raise NoSolution(
            "indeterminate",
            "At exactly these values the equations leave a variable free. Move any parameter a little.",
        ) from error


def _check_root_count(unstable: int, jumps: int, advice: Advice) -> None:
    """Blanchard and Kahn's condition."""
    count = (
        f"A single stable path needs one unstable root for each variable that can jump: {jumps} here, "
        f"and the economy has {unstable}."
    )
    if unstable < jumps:
        cause = "Many paths are consistent with this economy, so a change of beliefs alone could move it."
        raise NoSolution("indeterminate", f"{cause} {count} {advice.indeterminate}")
    if unstable > jumps:
        cause = "After a shock, every path of this economy explodes."
        raise NoSolution("no_equilibrium", f"{cause} {count} {advice.explosive}")
