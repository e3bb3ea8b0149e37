import numpy as np
import pytest

from solvers.contract import NoSolution
from solvers.numerics.linearise import linearise
from solvers.numerics.rational_expectations import Advice, minimum_state_impact, solve, spare_stable_roots

ADVICE = Advice(indeterminate="Lean harder.", explosive="Lean less.")


def new_keynesian(reaction, discount=0.99, slope=0.1):
    def equations(past, now, future, shock):
        return {
            "euler": now.gap - future.gap + now.rate - future.inflation - shock.demand,
            "phillips": now.inflation - discount * future.inflation - slope * now.gap,
            "rule": now.rate - reaction * now.inflation,
        }

    return linearise(equations, dict.fromkeys(("gap", "inflation", "rate"), 0.0), ("demand",))


def test_the_growth_model_has_brock_and_mirmans_policy():
    share, discount = 0.3, 0.96

    def equations(past, now, future, shock):
        marginal_product = share * np.exp(future.technology + (share - 1.0) * now.capital)
        output = np.exp(now.technology + share * past.capital)
        return {
            "euler": discount * np.exp(now.consumption - future.consumption) * marginal_product - 1.0,
            "resources": np.exp(now.consumption) + np.exp(now.capital) - output,
            "technology": now.technology - shock.technology,
        }

    capital = (share * discount) ** (1.0 / (1.0 - share))
    rest = {"capital": np.log(capital), "consumption": np.log(capital**share - capital), "technology": 0.0}
    system = linearise(equations, rest, ("technology",))
    rule = solve(system, ADVICE)
    assert np.abs(system.errors_at_rest).max() < 1e-14
    assert rule.transition[:2, 0] == pytest.approx([share, share], abs=1e-13)
    assert rule.geometric_impact("technology", 0.8)[:2] == pytest.approx([1.0, 1.0], abs=1e-13)


def test_a_point_that_is_no_steady_state_shows_in_the_errors_at_rest():
    system = linearise(lambda past, now, future, shock: {"root": now.x**2 - 2.0}, {"x": 1.0}, ())
    assert system.errors_at_rest == pytest.approx([-0.5])


def test_a_variable_with_a_lag_and_a_lead_follows_the_stable_root():
    def equations(past, now, future, shock):
        return {"only": now.x - 0.4 * past.x - 0.5 * future.x - shock.push}

    rule = solve(linearise(equations, {"x": 0.0}, ("push",)), ADVICE)
    assert rule.transition[0, 0] == pytest.approx(1.0 - np.sqrt(0.2))
    assert rule.residual() < 1e-14


def test_the_taylor_principle_separates_one_path_from_many():
    assert [spare_stable_roots(new_keynesian(reaction)) for reaction in (0.99, 1.0, 1.01)] == [1, 1, 0]


def test_too_few_unstable_roots_are_counted_for_the_reader():
    with pytest.raises(NoSolution, match=r"2 here, and the economy has 1\. Lean harder\.") as refusal:
        solve(new_keynesian(0.5), ADVICE)
    assert refusal.value.status == "indeterminate"


def test_an_explosive_stock_has_no_equilibrium():
    system = linearise(lambda past, now, future, shock: {"debt": now.x - 1.1 * past.x}, {"x": 0.0}, ())
    with pytest.raises(NoSolution, match=r"0 here, and the economy has 1\. Lean less\.") as refusal:
        solve(system, ADVICE)
    assert refusal.value.status == "no_equilibrium"


def test_a_jump_variable_cannot_cancel_an_explosion_that_it_does_not_touch():
    def equations(past, now, future, shock):
        return {"debt": now.debt - 1.1 * past.debt, "price": future.price - 0.5 * now.price}

    with pytest.raises(NoSolution, match="cannot offset"):
        solve(linearise(equations, {"debt": 0.0, "price": 0.0}, ()), ADVICE)


def test_the_minimum_state_solution_of_a_peg_is_that_of_undetermined_coefficients():
    persistence = 0.9
    inflation_per_gap = 0.1 / (1.0 - 0.99 * persistence)
    gap = 1.0 / (1.0 - persistence - persistence * inflation_per_gap)
    impact = minimum_state_impact(new_keynesian(0.0), "demand", persistence, ADVICE)
    assert impact == pytest.approx([gap, gap * inflation_per_gap, 0.0])
