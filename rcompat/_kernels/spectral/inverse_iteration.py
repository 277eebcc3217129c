"""Eigenvectors of a tridiagonal matrix by inverse iteration (Peters and Wilkinson 1971).

The arithmetic is that of LAPACK's `dstein`, with `dlagtf` and `dlagts` for the linear systems.
Among equal eigenvalues the starting vectors and the rounding choose the basis, so both are R's.
"""

import math
import sys
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.spectral.vectors import add_multiple, dot, length, rescale

#: The start of LAPACK's own generator, which is Fishman's modulo 2^48. R's stream is not used.
FIRST_SEED = 0x001001001001
_MULTIPLIER = 33952834046453

_EPSILON, _SMALLEST = sys.float_info.epsilon, sys.float_info.min
_MOST_SOLVES, _GOOD_SOLVES = 5, 3


class _Factors(NamedTuple):
    """An LU factorisation. Row i of `upper` holds U's three entries from the diagonal on."""

    upper: Floats
    multipliers: Floats
    swapped: Bools


@kernel
def fill_eigenvectors(
    diagonal: Floats, beside: Floats, values: Floats, seed: Ints, vectors: Floats
) -> bool:
    """Fill a row for each ascending eigenvalue, and say whether all of them converged.

    No entry beside the diagonal may be 0.
    """
    n, norm = len(diagonal), 0.0
    for i in range(n):
        before, after = beside[i - 1] if i else 0.0, beside[i] if i < n - 1 else 0.0
        norm = max(norm, abs(diagonal[i]) + abs(before) + abs(after))
    first_close, previous = 0, -np.inf
    for j in range(n):
        shift, least_gap = values[j], 10 * abs(_EPSILON * values[j])
        if shift - previous < least_gap:
            shift = previous + least_gap
        if shift - previous > 1e-3 * norm:
            first_close = j
        for i in range(n):
            seed[0] = (seed[0] * _MULTIPLIER) & (2**48 - 1)
            vectors[j, i] = 2 * (seed[0] / 2**48) - 1
        factors = _factorise(diagonal, beside, shift)
        if not _iterate(vectors[j], factors, norm, vectors[first_close:j]):
            return False
        previous = shift
    return True


@inline
def _iterate(z: Floats, factors: _Factors, norm: float, close: Floats) -> bool:
    """Turn z into the eigenvector, keeping it orthogonal to those of close eigenvalues."""
    n, good_solves = len(z), 0
    for _ in range(_MOST_SOLVES):
        rescale(z, n * norm * max(_EPSILON, abs(factors.upper[n - 1, 0])) / abs(_largest_entry(z)))
        _solve(factors, z)
        for other in range(len(close)):
            add_multiple(z, -dot(z, close[other]), close[other])
        good_solves += abs(_largest_entry(z)) >= math.sqrt(0.1 / n)
        if good_solves == _GOOD_SOLVES:
            rescale(z, math.copysign(1 / length(z), _largest_entry(z)))
            return True
    return False


@inline
def _factorise(diagonal: Floats, beside: Floats, shift: float) -> _Factors:
    """Of the matrix less `shift`. The pivot is the entry that is larger relative to its row."""
    n = len(diagonal)
    upper, multipliers, swapped = np.zeros((n, 3)), np.empty(n), np.empty(n, np.bool_)
    row = diagonal[0] - shift, beside[0], 0.0
    row_size = abs(row[0]) + abs(row[1])
    for i in range(n - 1):
        below = beside[i], diagonal[i + 1] - shift, beside[i + 1] if i < n - 2 else 0.0
        below_size = abs(below[0]) + abs(below[1]) + abs(below[2])
        swapped[i] = abs(below[0]) / below_size > abs(row[0]) / row_size
        if swapped[i]:
            row, below = below, row
        else:
            row_size = below_size
        upper[i, 0], upper[i, 1], upper[i, 2] = row
        multipliers[i] = below[0] / row[0]
        row = below[1] - multipliers[i] * row[1], below[2] - multipliers[i] * row[2], 0.0
    upper[n - 1, 0] = row[0]
    return _Factors(upper, multipliers, swapped)


@inline
def _solve(factors: _Factors, z: Floats) -> None:
    """In place. The matrix is all but singular, so a pivot is nudged where z would overflow."""
    upper, least_nudge = factors.upper, abs(_largest_entry(factors.upper.ravel())) * _EPSILON / 2
    for i in range(len(z) - 1):
        if factors.swapped[i]:
            z[i], z[i + 1] = z[i + 1], z[i]
        z[i + 1] -= factors.multipliers[i] * z[i]
    following = after_that = 0.0
    for i in range(len(z) - 1, -1, -1):
        rest = z[i] - upper[i, 1] * following - upper[i, 2] * after_that
        pivot, nudge = upper[i, 0], math.copysign(max(least_nudge, _SMALLEST), upper[i, 0])
        while abs(pivot) < 1 and (pivot == 0 or abs(rest) * _SMALLEST > abs(pivot)):
            pivot, nudge = pivot + nudge, 2 * nudge
        z[i] = rest / pivot
        following, after_that = z[i], following


@kernel
def _largest_entry(z: Floats) -> float:
    """The first entry of largest magnitude."""
    peak = 0.0
    for value in z:
        if abs(value) > abs(peak):
            peak = value
    return peak
