"""Blocks of the distance matrix, read from a condensed vector in the order that R sums them."""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import between
from rcompat._kernels.extended import add, narrow, widen
from rcompat._kernels.jit import kernel
from rcompat._kernels.sums import two_pass_mean

_TILE = 32


@kernel
def gather_block(d: Floats, n: int, rows: Ints, columns: Ints, out: Floats) -> None:
    """Fill `out[j, i]` with the distance of `rows[i]` and `columns[j]`: R's order for a matrix."""
    for top in range(0, len(rows), _TILE):  # in tiles, so that both triangles stay in the cache
        for j in range(len(columns)):
            for i in range(top, min(top + _TILE, len(rows))):
                out[j, i] = between(d, n, rows[i], columns[j])


@kernel
def gather_pairs(d: Floats, n: int, rows: Ints, out: Floats) -> None:
    """Fill `out` with the condensed vector of some rows, which may repeat and be in any order."""
    place = 0
    for i in range(len(rows)):
        for j in range(i + 1, len(rows)):
            out[place] = between(d, n, rows[i], rows[j])
            place += 1


@kernel
def run_means(values: Floats, lengths: Ints) -> Floats:
    """R's `mean` of each of the consecutive runs of those lengths."""
    means, start = np.empty(len(lengths)), 0
    for run in range(len(lengths)):
        means[run] = two_pass_mean(values[start : start + lengths[run]])
        start += lengths[run]
    return means


@kernel
def sum_of_squares(values: Floats) -> float:
    """R's `sum(values^2)`, without the copy."""
    total = widen(0.0)
    for value in values:
        total = add(total, widen(value * value))
    return narrow(total)
