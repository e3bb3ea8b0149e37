"""A cohort of entrants, simulated in continuous z and n, must live the lives that the solution describes."""

import numpy as np
import pytest
from scipy.ndimage import map_coordinates

from solvers.firm_dynamics.moments import moments, share_above
from solvers.firm_dynamics.panel import STEPS_PER_MONTH, Simulator, exit_boundary, simulate_year

YEARS, FIRMS = 10, 30_000


@pytest.fixture(scope="module")
def steady(solved):
    return solved("fine")


@pytest.fixture(scope="module")
def cohort(steady):
    """Each step's log z, log n and weight: the chance of such a draw, times that of having survived."""
    economy, simulator, random = steady.population.market.economy, Simulator(steady), np.random.default_rng(0)
    log_size = np.full(FIRMS, np.log(economy.entrant_size))
    threshold = np.interp(log_size[0], steady.population.coalition.nodes.log_sizes, exit_boundary(steady))
    log_productivity = threshold - np.log((np.arange(FIRMS) + 0.5) / FIRMS) / economy.entrant_tail
    weight, steps = np.full(FIRMS, np.exp(-economy.entrant_tail * threshold) / FIRMS), []
    for _ in range(12 * YEARS * STEPS_PER_MONTH + 1):
        steps.append((log_productivity, log_size, weight))
        log_productivity, log_size, stays = simulator.step(
            log_productivity, log_size, random.normal(size=FIRMS)
        )
        weight = weight * stays
    return steps


def lifetime(cohort, quantity):
    return np.trapezoid([weight @ quantity(x, m) for x, m, weight in cohort], dx=1 / STEPS_PER_MONTH)


def test_the_panel_matches_the_stock_of_young_firms(steady, cohort):
    population = steady.population
    young = population.firms - population.older_than(YEARS)[-1]
    draws = population.entrants.sum() / population.coalition.stayers(steady.surplus).sum()
    nodes = population.coalition.nodes
    assert draws * lifetime(cohort, lambda x, m: np.ones(FIRMS)) == pytest.approx(young.sum(), rel=0.02)
    assert draws * lifetime(cohort, lambda x, m: m) == pytest.approx(young @ np.log(nodes.size), rel=0.03)
    assert draws * lifetime(cohort, lambda x, m: x) == pytest.approx(young @ nodes.log_productivity, rel=0.02)
    over_five = young.sum() * share_above(population, young, np.log(5))
    assert draws * lifetime(cohort, lambda x, m: m > np.log(5)) == pytest.approx(over_five, rel=0.04)


def test_the_surplus_is_the_present_value_of_what_firm_and_workers_get(steady, cohort):
    """That is output less costs, less what hires were worth elsewhere, plus what quitters are paid."""
    population = steady.population
    economy, nodes, choices = population.market.economy, population.coalition.nodes, population.choices
    rate = economy.discount_rate
    vacancy_cost = economy.vacancy_cost * choices.vacancies ** (1 + economy.vacancy_curvature)
    paid_to_hires = choices.hires * choices.marginal_surplus - choices.vacancies * choices.benefit
    hiring = population.quit_rate * choices.marginal_surplus - paid_to_hires
    hiring -= vacancy_cost / (1 + economy.vacancy_curvature)

    def read(values, x, m):
        return map_coordinates(nodes.table(values), nodes.locate(x, m), order=1, mode="nearest")

    flows = []
    for step, (x, m, weight) in enumerate(cohort):
        n = np.exp(m)
        flow = np.exp(x) * n**economy.returns_to_scale - economy.unemployment_flow * n - economy.fixed_cost
        flows.append(np.exp(-rate * step / STEPS_PER_MONTH) * weight @ (flow + n * read(hiring, x, m)))
    rest = weight @ (read(steady.surplus / nodes.scale, x, m) * np.exp(economy.size_elasticity * x))
    value = np.trapezoid(flows, dx=1 / STEPS_PER_MONTH) + np.exp(-rate * 12 * YEARS) * rest
    assert value == pytest.approx(economy.entry_cost, rel=0.05)


def test_a_simulated_year_has_the_exit_rate_of_the_forward_equation(steady):
    firms = steady.population.firms
    survivors = simulate_year(steady).survivors(firms).sum() / firms.sum()
    assert 1 - survivors == pytest.approx(moments(steady)["firm_exit"], rel=0.05)
