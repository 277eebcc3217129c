"""Further starts for the search for a block, which from the whole table misses small ones."""

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._kernels.arrays import Floats
from rcompat._objects.rng import Rng
from rcompat.textbook._blocks.search import LEAST_SIDE, Block, perimeter, row_scores

_LEAST_ROWS, _MOST_ROWS, _SHARE_OF_ROWS = 6, 60, 0.05
_MOST_ROUNDS = 10
_STRAY = 3


def random_seed(x: Floats, rng: Rng | None) -> Block:
    """The rows in which two random columns differ by most nearly one amount, as in any block."""
    n, p = x.shape
    if n < p:
        return random_seed(x.T, rng).turned()
    first, second = draw_indices(p, 2, rng)
    gaps = x[:, first] - x[:, second]
    order = np.argsort(gaps, kind="stable")
    size = min(n, max(_LEAST_ROWS, int(_SHARE_OF_ROWS * n)), _MOST_ROWS)
    start = (gaps[order[size - 1 :]] - gaps[order[: n - size + 1]]).argmin()
    return Block(np.sort(order[start : start + size]), np.arange(p))


def grow(x: Floats, block: Block, delta: float) -> Block:
    """Take in turn the rows and the columns that fit within delta. The block then does, too."""
    for _ in range(_MOST_ROUNDS):
        before = perimeter(block)
        block = _fitting_rows(x.T, _fitting_rows(x, block, delta).turned(), delta).turned()
        if perimeter(block) == before:
            break
    return block


def has_outliers(x: Floats, block: Block, delta: float) -> bool:
    """Whether some row or column is far from fitting, and passes only by the average."""
    sides = (x, block), (x.T, block.turned())
    return any(row_scores(table, side)[side.rows].max() > _STRAY * delta for table, side in sides)


def _fitting_rows(x: Floats, block: Block, delta: float) -> Block:
    rows = np.flatnonzero(row_scores(x, block) <= delta)
    return block if len(rows) < LEAST_SIDE else Block(rows, block.columns)
