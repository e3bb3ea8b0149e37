"""The equations of Appendix A.1.1, as they stand. The shared solver takes their first-order approximation."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from solvers.contract import NoSolution
from solvers.job_ladder.economy import Economy
from solvers.job_ladder.ladder import next_employment, slope_discount, total
from solvers.job_ladder.steady_state import SteadyState
from solvers.numerics.linearise import LinearSystem, Variables, linearise
from solvers.numerics.rational_expectations import Advice, DecisionRule, minimum_state_impact, solve

SHOCKS = ("productivity", "interest_rate")

_SEE_MAP = "The determinacy maps show which rules work."
_ADVICE = Advice(
    indeterminate=f"Usually the policy rule is too timid: raise its response to inflation. {_SEE_MAP}",
    explosive=f"Usually the policy rule overreacts: weaken it, or smooth it more. {_SEE_MAP}",
)
_FORGOTTEN = (
    "Output is set a month ahead, so a rule that looks only at expected inflation gives this month's "
    "inflation next to nothing to act on. Choose a policy rule that reacts to actual inflation."
)


def at_rest(rest: SteadyState) -> dict[str, Any]:
    """Every variable in the steady state.

    `next_employment` is ℓ[t+1] by rung, and `bottom` and `slope` give S(y) in utility, with U′ scaled
    to 1 in the steady state. `inflation` and `interest_rate` are deviations per year. All others are logs.
    """
    economy, prices = rest.economy, rest.prices
    old_revenue = (1.0 - economy.price_reset) * np.exp(
        (economy.demand_elasticity - 1.0) * economy.price_drift
    )
    revenue = rest.output / (1.0 - economy.discount_factor * old_revenue)
    employed = 1.0 - rest.unemployment
    levels = {
        "output": rest.output,
        "consumption": rest.consumption,
        "tightness": rest.tightness,
        "vacancies": rest.vacancies,
        "unemployment": rest.unemployment,
        "job_finding": rest.job_finding,
        "misallocation": rest.misallocation,
        "job_to_job": rest.meeting * rest.misallocation,  # without the constant (1 − δ)s, which may be 0
        "match_quality": rest.output * prices.dispersion / employed,
        "labour_productivity": rest.output * prices.dispersion / employed,
        "service_price": prices.service_price,
        "dispersion": prices.dispersion,
        "future_revenue": revenue,
        "future_cost": revenue * prices.reset_price,
    }
    return {
        "next_employment": rest.employment,
        "bottom": rest.surplus[0],
        "slope": rest.slope[_distinct_slopes(economy)],
        **dict.fromkeys(("productivity", "inflation", "interest_rate"), 0.0),
        **{name: np.log(level) for name, level in levels.items()},
    }


def linear_system(rest: SteadyState) -> LinearSystem:
    return linearise(partial(_equations, rest), at_rest(rest), SHOCKS)


def decision_rule(rest: SteadyState) -> DecisionRule:
    if rest.economy.selects_peg_solution:
        forecasts = dict.fromkeys(("inflation_forecast", "productivity_forecast"), 0.0)
        equations = partial(_selected_equations, rest, inflation_surprise(rest))
        return solve(linearise(equations, at_rest(rest) | forecasts, SHOCKS), _ADVICE)
    advice = Advice(_FORGOTTEN, _FORGOTTEN) if rest.economy.forgets_inflation else _ADVICE
    rule = solve(linear_system(rest), advice)
    if rest.economy.policy_rule == "expected":
        _check_price_jump(rule)
    return rule


def _check_price_jump(rule: DecisionRule) -> None:
    """As the target nears zero, the rule on expected inflation needs ever larger jumps to stay stable."""
    yearly_inflation = 0.01 * np.abs(rule.impact[rule.system.index("inflation")]).max()
    if yearly_inflation / 12.0 > 1.0:
        cause = (
            "To keep this economy stable after a 1% shock, prices would have to jump by over 100% in a month."
        )
        raise NoSolution("no_equilibrium", f"{cause} {_FORGOTTEN}")


def inflation_surprise(rest: SteadyState) -> float:
    """Under a peg, the jump in inflation per unit of unexpected productivity in the minimum-state solution.

    A peg fixes only what inflation is expected to be. One choice of the surprises makes inflation a function
    of today's productivity and ladder alone, given that productivity follows its AR(1).
    """
    system = linear_system(replace(rest, economy=replace(rest.economy, taylor_smoothing=0.0)))
    impact = minimum_state_impact(system, "productivity", rest.economy.productivity_persistence, _ADVICE)
    return float(impact[system.index("inflation")])


def rule_inputs(economy: Economy, past: Variables, now: Variables, future: Variables) -> tuple[Any, Any]:
    """The inflation and the output to which the interest rate reacts, on its own yearly scale."""
    if economy.policy_rule == "lagged":
        return past.inflation, 12.0 * (now.output - past.output)
    return (future if economy.policy_rule == "expected" else now).inflation, 12.0 * now.output


def meeting_rate(economy: Economy, now: Variables) -> Any:
    """φ(θ) = φ0·θ^ξ"""
    return economy.matching_efficiency * np.exp((1.0 - economy.matching_elasticity) * now.tightness)


def _marginal_utility(rest: SteadyState, now: Variables) -> Any:
    return np.exp(-rest.economy.risk_aversion * (now.consumption - np.log(rest.consumption)))


def _distinct_slopes(economy: Economy) -> slice:
    """Without bargaining the surplus is affine in quality, and one variable, the paper's 𝒵, is its slope."""
    return slice(1, None if economy.bargaining_power > 0.0 else 2)


def _equations(
    rest: SteadyState, past: Variables, now: Variables, future: Variables, shock: Variables
) -> dict[str, Any]:
    return {
        "productivity": now.productivity - shock.productivity,
        **_workers(rest, past, now),
        **_matches(rest, past, now, future),
        **_goods(rest, past, now, future),
        **_price_setting(rest, past, now, future),
        "policy_rule": _policy_rule(rest, past, now, future) - shock.interest_rate,
    }


def _selected_equations(
    rest: SteadyState, surprise: float, past: Variables, now: Variables, future: Variables, shock: Variables
) -> dict[str, Any]:
    """Tying the surprise in inflation to that in productivity leaves one of the peg's many paths."""
    unexpected = now.productivity - past.productivity_forecast
    return _equations(rest, past, now, future, shock) | {
        "productivity_forecast": now.productivity_forecast - future.productivity,
        "selection": now.inflation - past.inflation_forecast - surprise * unexpected,
    }


def _workers(rest: SteadyState, past: Variables, now: Variables) -> dict[str, Any]:
    """(11), and the stocks and flows that are read off the ladder."""
    economy, ladder, employment = rest.economy, rest.ladder, past.next_employment
    employed, meeting = total(employment), meeting_rate(economy, now)
    searchers = 1.0 - employed + economy.search_on_the_job * employed
    return {
        "ladder": now.next_employment - next_employment(economy, ladder, employment, meeting),
        "unemployment": now.unemployment - np.log(1.0 - employed),
        "vacancies": now.vacancies - now.tightness - np.log(searchers),
        "job_finding": now.job_finding - np.log(meeting * ladder.acceptable),
        "misallocation": now.misallocation - np.log(total(employment, ladder.better) / employed),
        "job_to_job": now.job_to_job - now.misallocation - np.log(meeting),
        "match_quality": now.match_quality - np.log(total(employment, ladder.quality) / employed),
    }


def _matches(rest: SteadyState, past: Variables, now: Variables, future: Variables) -> dict[str, Any]:
    """Match values (13) and free entry (14). Workers get the share `bargaining_power` of each gain."""
    economy, ladder, power = rest.economy, rest.ladder, rest.economy.bargaining_power
    meeting, value = meeting_rate(economy, now), _marginal_utility(rest, now)
    earnings = value * np.exp(now.service_price)
    # Each step up the ladder adds its value whenever an offer from above it meets a worker from below it.
    steps = future.slope * (ladder.at_least * ladder.steps)[1:]
    from_bottom = total(steps)
    from_unemployment = from_bottom + ladder.acceptable * future.bottom
    from_jobs = total(np.cumsum(past.next_employment[:, :-1], axis=1) * steps)

    search = power * meeting * (economy.search_on_the_job * from_bottom - from_unemployment)
    later = economy.discount_factor * (economy.survival * future.bottom + search)
    lasting = slope_discount(economy, ladder.at_least[_distinct_slopes(economy)], meeting)
    gains = np.exp(now.unemployment) * from_unemployment + economy.search_on_the_job * from_jobs
    revenue = economy.discount_factor * (1.0 - power) * meeting * gains
    return {
        "bottom": now.bottom - (earnings * ladder.quality[0] - rest.leisure + later),
        "slope": now.slope - earnings - lasting * future.slope,
        "free_entry": np.log(revenue / (economy.vacancy_cost * value)) - now.vacancies,
    }


def _goods(rest: SteadyState, past: Variables, now: Variables, future: Variables) -> dict[str, Any]:
    """Output (19), its uses (15) and the Euler equation (3)."""
    economy = rest.economy
    service = total(past.next_employment, rest.ladder.quality)
    spending = np.exp(now.consumption) + economy.vacancy_cost * np.exp(now.vacancies)
    real_rate = (now.interest_rate - future.inflation) / 12.0
    return {
        "output": now.output - now.productivity - np.log(service) + now.dispersion,
        "labour_productivity": now.labour_productivity - now.productivity - now.match_quality,
        "resources": now.output - np.log(spending),
        "euler": real_rate - economy.risk_aversion * (future.consumption - now.consumption),
    }


def _price_setting(rest: SteadyState, past: Variables, now: Variables, future: Variables) -> dict[str, Any]:
    """(9), (20), (26) and (27). A price that is not reset follows the target by the share `indexation`."""
    economy = rest.economy
    elasticity, reset, kept = economy.demand_elasticity, economy.price_reset, 1.0 - economy.price_reset
    drift, next_drift = (economy.price_drift + month.inflation / 12.0 for month in (now, future))
    reset_price = now.future_cost - now.future_revenue
    sales = _marginal_utility(rest, now) * np.exp(now.output)
    cost = elasticity / (elasticity - 1.0) * np.exp(now.service_price - now.productivity) * sales
    lasting = economy.discount_factor * kept
    revenue_ahead = lasting * np.exp((elasticity - 1.0) * next_drift + future.future_revenue)
    cost_ahead = lasting * np.exp(elasticity * next_drift + future.future_cost)
    index = reset * np.exp((1.0 - elasticity) * reset_price) + kept * np.exp((elasticity - 1.0) * drift)
    demand = reset * np.exp(-elasticity * reset_price) + kept * np.exp(elasticity * drift + past.dispersion)
    return {
        "future_revenue": now.future_revenue - np.log(sales + revenue_ahead),
        "future_cost": now.future_cost - np.log(cost + cost_ahead),
        "price_index": np.log(index),
        "dispersion": now.dispersion - np.log(demand),
    }


def _policy_rule(rest: SteadyState, past: Variables, now: Variables, future: Variables) -> Any:
    """(25) without its shock, centred on the target and on steady-state output."""
    economy = rest.economy
    inflation, output = rule_inputs(economy, past, now, future)
    if economy.policy_rule != "lagged":
        output = output - 12.0 * np.log(rest.output)
    wanted = economy.taylor_inflation * inflation + economy.taylor_output * output
    return (
        now.interest_rate
        - economy.taylor_smoothing * past.interest_rate
        - (1.0 - economy.taylor_smoothing) * wanted
    )
