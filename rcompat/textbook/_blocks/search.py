"""Cheng and Church's greedy steps, which shrink and grow one block of a matrix."""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints

#: One row or one column fits any block perfectly, so a block keeps two of each.
LEAST_SIDE = 2
# The paper deletes many at once only from a side that is at least this long.
_LONG_SIDE = 100


class Block(NamedTuple):
    """Some rows and columns, 0-based and ascending."""

    rows: Ints
    columns: Ints

    def cells(self) -> tuple[Ints, ...]:
        """The index of the block in its matrix."""
        return np.ix_(self.rows, self.columns)

    def turned(self) -> "Block":
        """The same block in the transposed matrix."""
        return Block(self.columns, self.rows)


def whole(x: Floats) -> Block:
    """Every row and column."""
    return Block(np.arange(x.shape[0]), np.arange(x.shape[1]))


def perimeter(block: Block) -> int:
    """The number of its rows and columns."""
    return len(block.rows) + len(block.columns)


def row_scores(x: Floats, block: Block) -> Floats:
    """The mean squared residue of every row of `x`, in or out of the block, on its columns."""
    cells = x[:, block.columns]
    cells -= cells.mean(axis=1, keepdims=True)
    return np.square(cells - cells[block.rows].mean(axis=0)).mean(axis=1)


def mean_squared_residue(x: Floats, block: Block) -> float:
    """How far the block is from a sum of row and column effects."""
    return float(np.square(_residues(x[block.cells()])).mean())


def delete_many(x: Floats, block: Block, delta: float, alpha: float) -> Block:
    """Drop all the rows, then all the columns, that score above alpha times the block."""
    while True:
        smaller = _delete_rows(x, block, delta, alpha)
        smaller = _delete_rows(x.T, smaller.turned(), delta, alpha).turned()
        if perimeter(smaller) == perimeter(block):
            return block
        block = smaller


def delete_singly(x: Floats, block: Block, delta: float) -> Block | None:
    """Drop the worst row or column until the residue is within delta; None if it never is."""
    rows, columns = block
    cells = x[block.cells()]
    while True:
        cells = _residues(cells)  # the residues of a part are those of the whole's residues there
        by_row = np.einsum("ij,ij->i", cells, cells) / len(columns)
        if by_row.mean() <= delta:
            return Block(rows, columns)
        by_column = np.einsum("ij,ij->j", cells, cells) / len(rows)
        worst_row = by_row.max() if len(rows) > LEAST_SIDE else -1
        worst_column = by_column.max() if len(columns) > LEAST_SIDE else -1
        if worst_row == worst_column == -1:
            return None
        if worst_row >= worst_column:
            row = by_row.argmax()
            rows, cells = np.delete(rows, row), np.delete(cells, row, axis=0)
        else:
            column = by_column.argmax()
            columns, cells = np.delete(columns, column), np.delete(cells, column, axis=1)


def add_fitting(x: Floats, block: Block, rounding: float) -> Block:
    """Add the columns, then the rows, that fit as well as the block does, until none is left."""
    while True:
        larger = _add_rows(x, _add_rows(x.T, block.turned(), rounding).turned(), rounding)
        if perimeter(larger) == perimeter(block):
            return block
        block = larger


def _residues(cells: Floats) -> Floats:
    residues = cells - cells.mean(axis=1, keepdims=True)
    residues -= residues.mean(axis=0)
    return residues


def _delete_rows(x: Floats, block: Block, delta: float, alpha: float) -> Block:
    if len(block.rows) < _LONG_SIDE:
        return block
    scores = np.square(_residues(x[block.cells()])).mean(axis=1)
    kept = block.rows[scores <= alpha * scores.mean()]
    return block if scores.mean() <= delta or len(kept) < LEAST_SIDE else Block(kept, block.columns)


def _add_rows(x: Floats, block: Block, rounding: float) -> Block:
    scores = row_scores(x, block)
    fitting = np.flatnonzero(scores <= scores[block.rows].mean() + rounding)
    return Block(np.union1d(block.rows, fitting), block.columns)
