"""What two trees have in common."""

from typing import Any

import numpy as np

from rcompat._objects.hclust import Hclust
from rcompat.verification._numbers import close

# `agnes` and `hclust` have different words for these.
_SYNONYMS = {"ward": "ward.D2", "weighted": "mcquitty"}


def recorded_method(tree: Hclust) -> str | None:
    """The linkage, in `hclust`'s words."""
    return _SYNONYMS.get(tree.method, tree.method) if isinstance(tree.method, str) else None


def recorded_metric(tree: Hclust) -> str | None:
    """The distance's name."""
    is_known = isinstance(tree.dist_method, str) and tree.dist_method != "unspecified"
    return tree.dist_method if is_known else None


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
