"""What is reported."""

from math import log

import numpy as np

from solvers.contract import Array, Moment, Response
from solvers.firm_dynamics.distribution import Population
from solvers.firm_dynamics.economy import size_tail
from solvers.firm_dynamics.equilibrium import SteadyState
from solvers.firm_dynamics.grid import LARGE_FIRM

MOMENTS = (
    Moment("unemployment", "Non-employment", "% of workers", 100),
    Moment("job_finding", "Job finding", "% per month", 100),
    Moment("job_to_job", "Job-to-job moves", "% per month", 100),
    Moment("output", "Output", "goods a head per month", digits=3),
    Moment("firm_size", "Mean firm size", "workers", digits=1),
    Moment("firm_exit", "Firm exit", "% per year", 100),
    Moment("misallocation", "Output lost to misallocation", "% of efficient output", 100),
    Moment("separation", "Separations into non-employment", "% per month", 100),
    Moment("tightness", "Tightness", "vacancies per unit of search", digits=3),
    Moment("labour_productivity", "Output per worker", "goods per month", digits=3),
    Moment("firms", "Firms", "per 100 people", 100),
    Moment("large_firm_share", "Employment in firms of 500 and over", "% of employment", 100, 1),
    Moment("size_tail", "Pareto exponent of firm size", "1 is Zipf's law"),
    Moment("poaching_share", "Hires from other firms", "% of hires", 100, 1),
)  # fmt: skip

RESPONSES = (
    Response("unemployment", "Non-employment", "points"),
    Response("output", "Output"),
    Response("job_finding", "Job finding"),
    Response("job_to_job", "Job-to-job moves"),
    Response("separation", "Separations"),
    Response("tightness", "Tightness"),
    Response("labour_productivity", "Output per worker"),
    Response("firms", "Firms"),
    Response("firm_size", "Mean firm size"),
)


def share_above(population: Population, mass: Array, log_sizes: Array | float) -> Array:
    """The share of `mass` in firms above some sizes. A column reaches halfway to its neighbours."""
    nodes = population.coalition.nodes
    by_size = nodes.table(mass).sum(axis=0)
    above = np.maximum(1 - np.cumsum(by_size)[:-1] / by_size.sum(), 1e-100)
    return np.asarray(
        np.exp(np.interp(log_sizes, (nodes.log_sizes[1:] + nodes.log_sizes[:-1]) / 2, np.log(above)))
    )


def misallocation(population: Population) -> float:
    """The share of output lost because marginal products differ, given the firms and total employment."""
    coalition = population.coalition
    alpha = coalition.economy.returns_to_scale
    capacity = population.firms @ coalition.nodes.scale
    most = coalition.economy.productivity_level * capacity ** (1 - alpha) * population.workers.sum() ** alpha
    return float(1 - population.firms @ coalition.output / most)


def moments(steady: SteadyState) -> dict[str, float]:
    population = steady.population
    market, firms, employment = population.market, population.firms.sum(), population.workers.sum()
    output = population.firms @ population.coalition.output
    job_to_job, separation = map(population.per_worker, (population.quit_rate, population.separation_rate))
    return {
        "unemployment": market.unemployment,
        "job_finding": market.job_finding,
        "job_to_job": job_to_job,
        "output": output,
        "firm_size": employment / firms,
        "misallocation": misallocation(population),
        "separation": separation,
        "tightness": market.tightness,
        "labour_productivity": output / employment,
        "firms": firms,
        "firm_exit": 1 - population.older_than(1)[1].sum() / firms,
        "large_firm_share": float(share_above(population, population.workers, log(LARGE_FIRM))),
        "size_tail": size_tail(market.economy),
        "poaching_share": job_to_job / (job_to_job + separation),
    }
