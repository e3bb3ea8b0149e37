import numpy as np
import pytest
from scipy import signal, sparse
from scipy.sparse.linalg import spsolve

from solvers.numerics.linearise import linearise
from solvers.numerics.rational_expectations import Advice, solve
from solvers.numerics.second_moments import Fluctuations

NAMES = ("level", "stock")


def equations(past, now, future, shock):
    return {"level": now.level - shock.push, "stock": now.stock - 0.9 * past.stock - past.level}


def fluctuations(persistence):
    rule = solve(linearise(equations, dict.fromkeys(NAMES, 0.0), ("push",)), Advice("", ""))
    return Fluctuations.of(rule, "push", persistence, 2.0)


def simulated(innovations, persistence):
    level = signal.lfilter([2.0], [1.0, -persistence], innovations)
    return np.column_stack([level, signal.lfilter([0.0, 1.0], [1.0, -0.9], level)])


def filtered_quarters(monthly):
    """Hodrick and Prescott's minimisation problem, solved on a finite sample."""
    quarterly = monthly.reshape(-1, 3, 2).mean(axis=1)
    size = len(quarterly)
    curvature = sparse.diags_array([1.0, -2.0, 1.0], offsets=[0, 1, 2], shape=(size - 2, size))
    return quarterly - spsolve((sparse.eye_array(size) + 1600.0 * curvature.T @ curvature).tocsc(), quarterly)


def test_an_ar1_has_its_textbook_autocovariances():
    own = fluctuations(0.999).autocovariances(NAMES, 50)[:, 0, 0]
    assert own == pytest.approx(4.0 / (1.0 - 0.999**2) * 0.999 ** np.arange(50), rel=1e-10)


def test_cross_covariances_put_the_lag_on_the_second_variable():
    response = simulated(np.eye(1, 500)[0], 0.6)
    assert fluctuations(0.6).autocovariances(NAMES, 4)[3] == pytest.approx(response[3:].T @ response[:-3])


@pytest.mark.parametrize("persistence", [0.0, 0.98])
def test_filtered_moments_add_up_the_filtered_responses_to_each_month_of_a_quarter(persistence):
    cycles = [
        filtered_quarters(simulated(np.eye(1, 3600, 900 + month)[0], persistence)) for month in range(3)
    ]
    covariance, lagged = fluctuations(persistence).quarterly_cycle(NAMES)
    assert covariance == pytest.approx(sum(cycle.T @ cycle for cycle in cycles), rel=1e-9)
    assert lagged == pytest.approx(sum(cycle[1:].T @ cycle[:-1] for cycle in cycles), rel=1e-9)
