"""Merge the categories of a predictor that a response does not tell apart."""

import numpy as np

from rcompat._core.memory import require_memory
from rcompat._kernels.arrays import Floats, Ints
from rcompat.textbook._divisions import first_best
from rcompat.textbook._responses import Classes, Numbers


def merge_categories(
    table: Floats, response: Numbers | Classes, is_ordered: bool, alpha: float, minbucket: int
) -> tuple[Ints, Floats]:
    """Each category's group, from 0 in order of appearance, and the table of the groups.

    A group goes by its first category. It ends as one group only if no two are large enough.
    """
    table, groups = table.copy(), np.arange(len(table))
    likeness = np.full((len(table), len(table)), -1.0)  # p-values of the pairs that may merge

    def compare(first: Ints, second: Ints) -> None:
        tables = table[np.column_stack(np.broadcast_arrays(first, second))]
        likeness[first, second] = likeness[second, first] = response.test(tables)[2]

    live = groups.copy()
    require_memory(32 * len(table) * table.size, f"comparing {len(table):,} categories", advice="")
    compare(*((live[:-1], live[1:]) if is_ordered else np.triu_indices(len(live), 1)))
    while len(live) > 1:
        sizes = response.sizes(table[live])
        if len(live) > 2 and likeness.max() > alpha:
            pair = divmod(first_best(likeness.ravel()), len(table))
        elif sizes.min() < minbucket:
            smallest = live[sizes.argmin()]
            pair = smallest, first_best(likeness[smallest])
        else:
            break
        kept, absorbed = sorted(pair)
        table[kept] += table[absorbed]
        groups[groups == absorbed], live = kept, live[live != absorbed]
        likeness[absorbed] = likeness[:, absorbed] = -1
        place = int(np.searchsorted(live, kept))
        near = live[max(place - 1, 0) : place + 2] if is_ordered else live
        compare(live[[place]], near[near != kept])
    return np.searchsorted(live, groups), table[live]
