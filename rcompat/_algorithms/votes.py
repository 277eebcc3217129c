"""Classify rows by their nearest neighbours, breaking ties with the draws of R's class package."""

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.threads import run_in_order
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.lvq import TOO_MANY_NEIGHBOURS, vote_by_neighbours
from rcompat._objects.rng import Rng, stream_state


def neighbour_votes(
    x: Floats, known: Floats | None, classes: Ints, class_count: int, k: int, rng: Rng | None
) -> Ints:
    """R's `knn` for the rows of `x`, or with no `known` rows its `knn.cv`. Classes count from 0."""
    book, state = (x if known is None else known).T.copy(), stream_state(rng)
    arguments = x, book, classes, class_count, k, known is None, state

    def vote(start: int, stop: int) -> Ints:
        winners = vote_by_neighbours(*arguments, start, stop)
        if winners[-1] < 0:
            raise RError(
                "too many ties in knn",
                f"row {start + winners.argmin() + 1} has {TOO_MANY_NEIGHBOURS} neighbours or "
                "more to keep; remove duplicated rows or lower 'k'",
            )
        return winners

    return np.concatenate(run_in_order(vote, len(x), 2 * len(x) * book.size, "knn"))
