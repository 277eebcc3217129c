"""Block clustering: groups of rows that agree on groups of columns."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledMatrix, Labels, label_matrix, numbered
from rcompat._core.options import as_integer, as_number
from rcompat._format import format_number, frame_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import refuse_dist
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.base import runif
from rcompat.textbook._blocks import search
from rcompat.textbook._blocks.search import Block
from rcompat.textbook._blocks.seeds import grow, has_outliers, random_seed

_DEFAULT_SHARE = 0.01
_ROUNDING = 1e-13


class Blocks(Result):
    """The result of `block_clustering`. Blocks may overlap, and need not cover the table.

    Attributes:
        rows: Whether each row is in each block, with a column for each block.
        columns: The same for the columns of the data.
        residue: Each block's mean squared residue.
        delta: The most that was allowed.

    >>> from rcompat.textbook import block_clustering
    >>> block_clustering([[1, 2, 3], [2, 3, 4], [9, 0, 5]], delta=0)
    1 block with a mean squared residue of at most 0
    <BLANKLINE>
      rows columns residue
    1    2       3       0
    """

    shapes: ClassVar = {"rows": "nk", "columns": "pk", "residue": "k"}

    rows: LabelledMatrix
    columns: LabelledMatrix
    residue: Floats
    delta: float

    def _lines(self) -> list[str]:
        count = len(self.residue)
        heading = (
            f"{count} block{'s' * (count != 1)} with a mean squared residue of at most "
            f"{format_number(self.delta)}"
        )
        sizes = {side: np.asarray(self[side]).sum(axis=0) for side in ("rows", "columns")}
        table = pd.DataFrame(sizes | {"residue": self.residue})
        return [heading, "", *frame_lines(table)] if count else [heading]


def block_clustering(
    x: Any,
    k: int = 1,
    delta: float | None = None,
    alpha: float = 1.2,
    restarts: int = 100,
    *,
    rng: Rng | None = None,
) -> Blocks:
    """Find blocks of rows and columns in which the rows rise and fall together.

    The method is Cheng and Church's (2000), "Biclustering of expression data", without mirrored
    rows. A cell's residue is its value less its row and column means in the block, plus the
    block's mean. The search deletes rows and columns until the mean squared residue is within
    `delta`, adds back those that fit, and hides the block under uniform noise before it seeks the
    next. On a tie, a row is deleted before a column, and the earlier before the later.

    Deleting from the whole table often misses a small block, or leaves a stray row in it. Unless
    `restarts` is 0, strays are dropped and the search also starts from rows that agree on two
    random columns. The block whose shorter side is longest wins, then the larger, then the first.

    Args:
        x: A table of numbers. As in the paper, missing values are replaced by uniform noise.
        k: The number of blocks to seek. If fewer are found, there is a warning.
        delta: The largest mean squared residue of a block, best a few times the variance of the
            noise. By default, 1% of that of the whole table.
        alpha: From 100 or more rows or columns, all that score above `alpha` times the block are
            deleted at once. A larger value is slower and more careful.
        restarts: The number of further starts for each block. 0 gives the paper's search alone.
        rng: A private random stream.

    Returns:
        A `Blocks` with the `rows`, `columns` and `residue` of each block.

    >>> from rcompat.textbook import block_clustering
    >>> blocks = block_clustering([[1, 2, 9, 3], [7, 0, 1, 2], [2, 3, 0, 4], [4, 5, 3, 6]])
    >>> blocks.rows[:, 0], blocks.columns[:, 0]
    (array([ True, False,  True,  True]), array([ True,  True, False,  True]))
    """
    data = _read_table(x)
    k, alpha = as_integer(k, "k", low=1), _at_least(1, alpha, "alpha")
    restarts = as_integer(restarts, "restarts", low=0)
    delta = None if delta is None else _at_least(0, delta, "delta")
    low, high = np.nanmin(data.values), np.nanmax(data.values)
    values, missing = data.values.copy(), np.isnan(data.values)
    values[missing] = runif(missing.sum(), low, high, rng=rng)
    if delta is None:
        delta = _DEFAULT_SHARE * search.mean_squared_residue(values, search.whole(values))
    rounding = (_ROUNDING * max(-low, high)) ** 2
    seeker = _Search(values, values.copy(), delta + rounding, alpha, rounding)
    blocks: list[Block] = []
    while len(blocks) < k:
        if blocks:
            cells, shape = blocks[-1].cells(), tuple(map(len, blocks[-1]))
            seeker.masked[cells] = runif(np.prod(shape), low, high, rng=rng).reshape(shape)
        found = seeker.candidates(restarts, rng)
        new = [block for block in found if not any(_lies_within(block, old) for old in blocks)]
        if not new:
            warn(f"only {len(blocks)} of {k} block(s) were found", "try another 'delta'")
            break
        blocks.append(max(new, key=_size))
    residues = np.array([search.mean_squared_residue(values, block) for block in blocks])
    return Blocks(
        rows=_membership([block.rows for block in blocks], data.n, data.rows),
        columns=_membership([block.columns for block in blocks], data.p, data.columns),
        residue=np.where(residues > rounding, residues, 0.0),
        delta=delta,
    )


def _read_table(x: Any) -> Matrix:
    refuse_dist(x, "x")
    data = numeric_matrix(x)
    if min(data.n, data.p) < search.LEAST_SIDE:
        raise RError("'x' has too little data", f"it is {data.n} x {data.p}, and a block is 2 x 2")
    missing = np.isnan(data.values)
    if missing.all():
        raise RError("'x' has too little data", "every value is missing")
    return read_rows(data, Wording(infinite_value="infinite values are not allowed", squares=True))


def _at_least(low: float, value: Any, argument: str) -> float:
    number = as_number(value, argument)
    if not low <= number < np.inf:
        cause = f"it must be finite and at least {low}, not {number:g}"
        raise RError(f"invalid '{argument}' argument", cause)
    return number


@dataclass(frozen=True)
class _Search:
    """The table, a copy in which the blocks found so far are hidden, and the paper's settings."""

    values: Floats
    masked: Floats
    delta: float
    alpha: float
    rounding: float

    def candidates(self, restarts: int, rng: Rng | None) -> Iterator[Block]:
        """The paper's block, then one from each further start."""
        if block := self._shrunk(search.whole(self.values)):
            block = search.add_fitting(self.values, block, self.rounding)
            regrows = restarts and has_outliers(self.values, block, self.delta)
            yield grow(self.values, block, self.delta) if regrows else block
        for _ in range(restarts):
            if block := self._shrunk(random_seed(self.masked, rng)):
                yield grow(self.values, block, self.delta)

    def _shrunk(self, start: Block) -> Block | None:
        fewer = search.delete_many(self.masked, start, self.delta, self.alpha)
        block = search.delete_singly(self.masked, fewer, self.delta)
        # Hidden cells may have fitted by chance, where the true ones do not.
        return block and search.delete_singly(self.values, block, self.delta)


def _size(block: Block) -> list[int]:
    return sorted(map(len, block))


def _lies_within(block: Block, other: Block) -> bool:
    return all(np.isin(ours, theirs).all() for ours, theirs in zip(block, other, strict=True))


def _membership(groups: list[Ints], count: int, labels: Labels) -> LabelledMatrix:
    table = np.zeros((count, len(groups)), bool)
    for number, members in enumerate(groups):
        table[members, number] = True
    return label_matrix(table, labels, None if labels is None else numbered(len(groups)))
