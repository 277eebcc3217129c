"""What two trees have in common."""

from typing import Any

import numpy as np

from rcompat._kernels.arrays import Ints
from rcompat._objects.hclust import Hclust
from rcompat.verification._numbers import close


def shared_steps(a: Hclust, b: Hclust, rows: Any = None) -> dict[int, int]:
    """For each step of `a` that makes a cluster of `b`'s from the same two parts, `b`'s step.

    Steps count from 1. `rows` gives the 0-based row of `b` for each row of `a`.
    """
    theirs = {frozenset(pair): step for step, pair in enumerate(b.merge.tolist(), start=1)}
    rows = np.arange(len(a.order)) if rows is None else rows
    known = {-row - 1: -int(place) - 1 for row, place in enumerate(rows)}
    for step, pair in enumerate(a.merge.tolist(), start=1):
        if match := theirs.get(frozenset(known.get(part, 0) for part in pair)):
            known[step] = match
    return {step: match for step, match in known.items() if step > 0}


def same_tree(a: Hclust, b: Hclust, rows: Any = None) -> bool:
    """Whether they make the same clusters at the same heights, however they are drawn."""
    if len(a.order) != len(b.order) or not close(np.sort(a.height), np.sort(b.height)):
        return False
    steps = np.array(list(shared_steps(a, b, rows).values()), int)
    return close(a.height, b.height[steps - 1])


def leaf_pairs(tree: Hclust) -> tuple[Ints, Ints]:
    """The 0-based steps that join two leaves, and each pair's place among the distances."""
    steps, n = np.flatnonzero((tree.merge < 0).all(axis=1)), len(tree.order)
    i, j = np.sort(-tree.merge[steps] - 1).T
    return steps, n * i - i * (i + 1) // 2 + j - i - 1
