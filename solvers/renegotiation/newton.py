"""Newton's method on the value equations.

The Jacobian is block tridiagonal but for the nodes near each chosen wage. GMRES, preconditioned with the
tridiagonal part, solves it in time proportional to the nodes. SciPy's cannot be called from numba.
"""

import numpy as np

from solvers.contract import Array
from solvers.numerics.kernel import kernel, subroutine
from solvers.renegotiation.economy import Economy
from solvers.renegotiation.grid import WageGrid, walk_rates
from solvers.renegotiation.values import Jacobian, value_errors

TOLERANCE = 2e-9
_NEWTON_STEPS = 25
_KRYLOV_STEPS = 50


@kernel
def local_pivots(jacobian: Jacobian) -> Array:
    """The inverted 2 × 2 pivots of block elimination on the tridiagonal part."""
    pivots = np.zeros((jacobian.up.size, 2, 2))
    for i in range(len(pivots)):
        own, before, link = jacobian.own[i], pivots[i - 1], jacobian.down[i] * jacobian.up[i - 1]
        a, b = own[0, 0] - link * before[0, 0], own[0, 1] - link * before[0, 1]
        c, d = own[1, 0] - link * before[1, 0], own[1, 1] - link * before[1, 1]
        scale = 1.0 / (a * d - b * c)
        pivots[i, 0, 0], pivots[i, 0, 1] = d * scale, -b * scale
        pivots[i, 1, 0], pivots[i, 1, 1] = -c * scale, a * scale
    return pivots


@kernel
def solve_local(jacobian: Jacobian, pivots: Array, right: Array) -> Array:
    """Solve the system as if nobody jumped to another wage."""
    nodes, x = len(pivots), right.copy()
    worker = firm = 0.0
    for i in range(nodes):
        a, b = x[i, 0] - x[nodes, 0] + jacobian.down[i] * worker, x[i, 1] + jacobian.down[i] * firm
        worker, firm = pivots[i, 0, 0] * a + pivots[i, 0, 1] * b, pivots[i, 1, 0] * a + pivots[i, 1, 1] * b
        x[i, 0], x[i, 1] = worker, firm
    for i in range(nodes - 2, -1, -1):
        a, b = jacobian.up[i] * x[i + 1, 0], jacobian.up[i] * x[i + 1, 1]
        x[i, 0] += pivots[i, 0, 0] * a + pivots[i, 0, 1] * b
        x[i, 1] += pivots[i, 1, 0] * a + pivots[i, 1, 1] * b
    return x


@subroutine
def add_jumps(jacobian: Jacobian, x: Array, total: Array) -> None:
    """Add the rest of the Jacobian, times `x`, to `total`."""
    far = jacobian.far
    for row in range(len(x)):
        worker = firm = 0.0
        for option in range(2):
            for k in range(4):
                i = jacobian.first[row, option] + k
                worker += far[row, option, 0, k, 0] * x[i, 0] + far[row, option, 0, k, 1] * x[i, 1]
                firm += far[row, option, 1, k, 0] * x[i, 0] + far[row, option, 1, k, 1] * x[i, 1]
        total[row, 0] += worker
        total[row, 1] += firm


@subroutine
def inner(a: Array, b: Array) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i, 0] * b[i, 0] + a[i, 1] * b[i, 1]
    return total


@subroutine
def combine(a: float, x: Array, b: float, y: Array, out: Array) -> None:
    """out = a·x + b·y. A plain loop compiles far sooner than numba's array expressions."""
    for i in range(len(x)):
        for side in range(2):
            out[i, side] = a * x[i, side] + b * y[i, side]


@kernel
def newton_step(jacobian: Jacobian, errors: Array, accuracy: float) -> Array:
    """Solve Jacobian·step = errors, to an error of length `accuracy`, by conjugate-residual GMRES."""
    pivots = local_pivots(jacobian)
    directions = np.empty((_KRYLOV_STEPS, len(errors), 2))
    images = np.empty((_KRYLOV_STEPS, len(errors), 2))
    step, left = np.zeros(errors.shape), errors.copy()
    for k in range(_KRYLOV_STEPS):
        direction, image = solve_local(jacobian, pivots, left), left.copy()
        add_jumps(jacobian, direction, image)
        for j in range(k):
            overlap = inner(image, images[j])
            combine(1.0, image, -overlap, images[j], image)
            combine(1.0, direction, -overlap, directions[j], direction)
        length = np.sqrt(inner(image, image))
        if not length > 0:
            break
        combine(1 / length, image, 0.0, image, images[k])
        combine(1 / length, direction, 0.0, direction, directions[k])
        share = inner(left, images[k])
        combine(1.0, step, share, directions[k], step)
        combine(1.0, left, -share, images[k], left)
        if inner(left, left) < accuracy**2:
            break
    return step


@kernel
def take_step(grid: WageGrid, state: Array, step: Array, share: float) -> Array:
    """Move by a share of Newton's step, but not below any value that a solution can have."""
    moved = np.empty(state.shape)
    combine(1.0, state, -share, step, moved)
    for i in range(grid.wage.size):
        for side in range(2):
            moved[i, side] = max(moved[i, side], grid.floor[i])
    return moved


@kernel
def solve_values(
    economy: Economy, grid: WageGrid, guess: Array, later: Array, speed: float
) -> tuple[Array, bool]:
    """The state that solves `value_errors`, and whether it was found.

    A step that raises the errors is kept if the next step would be shorter (Deuflhard's test), and is cut
    otherwise. A test on the errors alone stalls, because they soar whenever a threshold passes a node.
    """
    walk = walk_rates(grid.wage, -economy.erosion - economy.variance, economy.variance)
    state = guess
    errors, jacobian = value_errors(economy, grid, walk, state, later, speed)
    size = np.sqrt(inner(errors, errors))
    for _ in range(_NEWTON_STEPS):
        if size < TOLERANCE:
            break
        step = newton_step(jacobian, errors, max(size * min(size, 1e-4), TOLERANCE / 4))
        share = 1.0
        while True:
            trial = take_step(grid, state, step, share)
            errors, trial_jacobian = value_errors(economy, grid, walk, trial, later, speed)
            trial_size = np.sqrt(inner(errors, errors))
            if trial_size < size / 2:
                break
            correction = newton_step(jacobian, errors, trial_size / 100)
            if np.isfinite(trial_size) and inner(correction, correction) < inner(step, step):
                break
            share /= 2.5
            if share < 0.01:
                return state, False
        state, jacobian, size = trial, trial_jacobian, trial_size
    return state, size < TOLERANCE
