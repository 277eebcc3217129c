"""Merge the categories of a predictor that a response does not tell apart."""

import numpy as np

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

    def compare(group: int, live: Ints) -> None:
        place = int(np.searchsorted(live, group))
        others = live[max(place - 1, 0) : place + 2] if is_ordered else live
        others = others[others != group]
        pairs = np.stack(np.broadcast_arrays(table[group], table[others]), axis=1)
        likeness[group, others] = likeness[others, group] = response.test(pairs)[2]

    live = groups.copy()
    for group in live:
        compare(group, live)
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
        compare(kept, live)
    return np.searchsorted(live, groups), table[live]
