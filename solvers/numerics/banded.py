"""Finite-difference operators as a few diagonals, and their LU factors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from solvers.contract import Array


@dataclass(frozen=True)
class Stencil:
    """The matrix whose row i has `weights[k, i]` in column `i + offsets[k]`. The first offset is 0."""

    offsets: tuple[int, ...]
    weights: Array

    @cached_property
    def matrix(self) -> sparse.csr_array:
        size = self.weights.shape[1]
        by_column = [np.roll(row, offset) for row, offset in zip(self.weights, self.offsets, strict=True)]
        return sparse.dia_array((by_column, self.offsets), shape=(size, size)).tocsr()

    def resolvent(self, rate: float) -> "Factors":
        """The factors of rate·I minus this matrix."""
        size, width = self.weights.shape[1], max(map(abs, self.offsets))
        band = np.zeros((3 * width + 1, size), order="F")
        for row, offset in zip(self.weights, self.offsets, strict=True):
            band[2 * width - offset] = -np.roll(row, offset)
        band[2 * width] += rate
        factors, pivots, _ = lapack.dgbtrf(band, width, width, overwrite_ab=True)
        return Factors(factors, pivots, width)


@dataclass(frozen=True)
class Factors:
    """A singular matrix gives solutions that are not finite."""

    band: Array
    pivots: Array
    width: int

    def solve(self, right: Array, transposed: bool = False) -> Array:
        solution: Array
        solution, _ = lapack.dgbtrs(self.band, self.width, self.width, right, self.pivots, trans=transposed)
        return solution
