"""Moves within a job as a sparse matrix, for questions about whole spells and to check the distribution."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from solvers.contract import Array
from solvers.renegotiation.economy import MONTHS
from solvers.renegotiation.equilibrium import SteadyState
from solvers.renegotiation.grid import walk_rates
from solvers.renegotiation.totals import renegotiation_rates


def walk_matrix(steady: SteadyState, leaving: Array) -> sparse.csc_array:
    """Times the mass at each node, it gives the mass's rate of change from the walk of ŵ and from leaving."""
    down, up = walk_rates(steady.grid.wage, -steady.economy.erosion, steady.economy.variance)
    return sparse.diags_array([up[:-1], -down - up - leaving, down[1:]], offsets=[-1, 0, 1], format="csc")


def jump_matrix(target: Array, rate: Array) -> sparse.csc_array:
    """Likewise for workers who jump from each node to its `target`, split between the two nodes around it."""
    nodes = np.arange(target.size)
    lower = np.minimum(target.astype(int), target.size - 2)
    flows = np.concatenate([rate * (lower + 1 - target), rate * (target - lower), -rate])
    places = (np.concatenate([lower, lower + 1, nodes]), np.tile(nodes, 3))
    return sparse.csc_array((flows, places), shape=(target.size, target.size))


def separation_rate(steady: SteadyState) -> Array:
    return steady.economy.separation + steady.choices.quit_rate + steady.choices.layoff_rate


def _left_after_a_year(change: sparse.csc_array, mass: Array) -> float:
    """By monthly steps of a two-stage implicit rule (SDIRK) that is second order and damps sharp hazards."""
    stage = 1 - np.sqrt(0.5)
    implicit = splu(sparse.eye_array(mass.size, format="csc") - stage * change).solve
    for _ in range(MONTHS):
        mass = implicit(mass + (1 / stage - 1) * (implicit(mass) - mass))
    return float(mass.sum())


def wage_freeze_share(steady: SteadyState) -> float:
    """Of those who keep their job for a year, the share whose nominal wage never changes."""
    choices, employed = steady.choices, steady.workers[:-1]
    leaving = separation_rate(steady) + choices.move_rate
    staying = walk_matrix(steady, leaving) + jump_matrix(choices.bargain_target, choices.bargain_rate)
    frozen = walk_matrix(steady, leaving + renegotiation_rates(steady.economy, steady.values, choices).sum(0))
    return _left_after_a_year(frozen, employed) / _left_after_a_year(staying, employed)
