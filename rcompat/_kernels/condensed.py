"""The condensed layout of a `Dist`: the pairs (0,1), (0,2), ..., (1,2), ... of n objects."""

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel

_TILE = 64


@inline
def row_offset(n: int, i: int) -> int:
    """Add j > i to this for the place of the pair (i, j)."""
    return i * (2 * n - i - 3) // 2 - 1


@inline
def later_pairs(d: Floats, n: int, i: int) -> Floats:
    """A view of the pairs (i, i+1), ..., (i, n-1)."""
    offset = row_offset(n, i)
    return d[offset + i + 1 : offset + n]


@inline
def between(d: Floats, n: int, i: int, j: int) -> float:
    """The distance of any two objects."""
    return 0.0 if i == j else d[row_offset(n, min(i, j)) + max(i, j)]


@kernel
def fill_square(d: Floats, square: Floats, start: int, stop: int) -> None:
    """Fill rows start..stop-1 of the symmetric matrix."""
    n = len(square)
    for top in range(start, stop, _TILE):  # in tiles, so that mirroring stays in the cache
        bottom = min(top + _TILE, stop)
        for j in range(bottom):
            offset = row_offset(n, j)
            for i in range(max(top, j + 1), bottom):
                square[i, j] = d[offset + i]
        for i in range(top, bottom):
            square[i, i] = 0.0
            source, target = later_pairs(d, n, i), square[i, i + 1 :]
            for j in range(len(source)):
                target[j] = source[j]
