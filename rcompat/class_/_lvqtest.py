"""Classify rows with a codebook."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.factors import as_factor
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Ints
from rcompat._kernels.lvq import vote_by_nearest
from rcompat._objects.rng import Rng, stream_state
from rcompat.class_._codebook import read_codebook, read_examples


def lvqtest(codebk: Any, test: Any, *, rng: Rng | None = None) -> pd.Categorical:
    """The class of each row's nearest codebook vector. R: `lvqtest(codebk, test)`.

    Args:
        codebk: A codebook, from `lvqinit`, `lvq1` or `olvq1`.
        test: A table of rows to classify. A vector is one row.
        rng: A private random stream, for ties.

    Returns:
        A `Categorical` with a class for each row of `test`.

    >>> from rcompat.class_ import lvqtest
    >>> list(lvqtest({"x": [[0, 0], [5, 5]], "cl": ["a", "b"]}, [4, 3]))
    ['b']
    """
    book, cl = read_codebook(codebk, position=4)
    data = read_examples(test, "test", position=6)
    rows = data.values.reshape(1, -1) if data.is_vector else data.values
    if rows.shape[1] != book.p:
        raise RError(
            "dims of 'test' and 'train' differ",
            f"'test' has {rows.shape[1]} column(s), and the codebook {book.p}",
        )
    factor, state = as_factor(cl), stream_state(rng)
    classes, levels = factor.codes.astype(np.int64), factor.categories
    vectors = book.values.T.copy()

    def vote(start: int, stop: int) -> Ints:
        return vote_by_nearest(rows[start:stop], vectors, classes, len(levels), state)

    winners = run_in_order(vote, len(rows), rows.size * book.n, "lvqtest")
    return pd.Categorical.from_codes(np.concatenate(winners), levels)
