"""Finite-difference operators as a few diagonals, and their LU factors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import lapack

from solvers.contract import Array
from solvers.numerics.kernel import kernel, subroutine

Indices = NDArray[np.integer]


@dataclass(frozen=True)
class Stencil:
    """The matrix whose row i has `weights[k, i]` in column `i + offsets[k]`. The first offset is 0.

    A weight whose column would lie outside the matrix must be zero.
    """

    offsets: tuple[int, ...]
    weights: Array

    @property
    def transposed(self) -> "Stencil":
        by_column, size = np.zeros_like(self.weights), self.weights.shape[1]
        for k, offset in enumerate(self.offsets):
            right, left = max(offset, 0), max(-offset, 0)
            by_column[k, right : size - left] = self.weights[k, left : size - right]
        return Stencil(tuple(-offset for offset in self.offsets), by_column)

    @cached_property
    def matrix(self) -> sparse.csr_array:
        size = self.weights.shape[1]
        return sparse.dia_array((self.transposed.weights, self.offsets), shape=(size, size)).tocsr()

    def resolvent(self, rate: float) -> "Factors":
        """The factors of rate·I minus this matrix."""
        size, width = self.weights.shape[1], max(map(abs, self.offsets))
        band = np.zeros((3 * width + 1, size), order="F")
        band[2 * width - np.array(self.offsets)] = -self.transposed.weights
        band[2 * width] += rate
        factors, pivots, _ = lapack.dgbtrf(band, width, width, overwrite_ab=True)
        tops = np.searchsorted(np.maximum.accumulate(pivots) + width, np.arange(size))
        return Factors(
            np.ascontiguousarray(factors.T[:, 2 * width + 1 :]), _pack(factors.T, tops), pivots, tops
        )


@dataclass(frozen=True)
class Factors:
    """LAPACK's band factors, stored in the order in which a solve reads them.

    Solves are bound by memory, and pivots are so rare that a third of LAPACK's own array is empty.
    A singular matrix gives solutions that are not finite.
    """

    lower: Array
    upper: Array
    """The columns of U from last to first, each from its top to the diagonal."""
    pivots: Indices
    tops: Indices

    def solve(self, right: Array) -> Array:
        """For one column or many."""
        solution = np.array(right.T, dtype=float, order="C")
        _substitute(self.lower, self.upper, self.pivots, self.tops, solution.reshape(-1, len(right)))
        return solution.T


@subroutine
def _subtract(target: Array, multiple: float, source: Array) -> None:
    for i in range(target.size):
        target[i] -= multiple * source[i]


@kernel
def _pack(band: Array, tops: Indices) -> Array:
    size, diagonal = band.shape[0], 2 * (band.shape[1] // 3)
    upper, start = np.zeros(size * (size + 1) // 2 - tops.sum()), 0
    for j in range(size - 1, -1, -1):
        reach = j - tops[j]
        _subtract(upper[start : start + reach + 1], -1.0, band[j, diagonal - reach :])
        start += reach + 1
    return upper


@kernel
def _substitute(lower: Array, upper: Array, pivots: Indices, tops: Indices, rights: Array) -> None:
    """Each column of the factors is read once, however many right sides there are."""
    (size, width), start = lower.shape, 0
    for j in range(size):
        for k in range(len(rights)):
            rights[k, j], rights[k, pivots[j]] = rights[k, pivots[j]], rights[k, j]
            _subtract(rights[k, j + 1 : j + 1 + width], rights[k, j], lower[j])
    for j in range(size - 1, -1, -1):
        reach = j - tops[j]
        for k in range(len(rights)):
            rights[k, j] /= upper[start + reach]
            _subtract(rights[k, tops[j] : j], rights[k, j], upper[start:])
        start += reach + 1
