"""Why two trees differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._core.labels import is_automatic
from rcompat._objects.hclust import Hclust
from rcompat.verification import _wording as wording
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._number_causes import magnitude_causes
from rcompat.verification._numbers import close
from rcompat.verification._sides import Side
from rcompat.verification._ties import invariants, tie_cause
from rcompat.verification._trees import recorded_method, recorded_metric, same_tree, shared_steps


def tree_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two sides with trees."""
    a, b = ours.tree, theirs.tree
    assert a is not None
    assert b is not None
    rows = matching_rows(ours, theirs)
    steps = shared_steps(a, b, rows)
    settings = list(_recorded_settings(a, b))
    yield from settings
    if same_tree(a, b, rows):
        yield from [wording.ROWS_REORDERED] if rows is not None else _drawing(a, b, steps)
    elif len(steps) == len(a.height):
        yield from magnitude_causes(
            a.height, b.height[np.array([*steps.values()]) - 1], len(a.order)
        )
    elif not settings:
        yield from _regrouping(a, b, rows)


def _regrouping(a: Hclust, b: Hclust, rows: Any) -> Iterator[str]:
    """For trees whose clusters differ."""
    tie = tie_cause(a, b, rows)
    # Two rows that change places look like a tie, but a tie would leave its mark on the heights.
    is_untied = len(np.unique(a.height)) == len(a.height) > 2
    if has_other_leaves(a, b) and (is_untied or not tie):
        yield wording.ROWS_REORDERED
    elif tie:
        yield tie
    elif wording.SCALED_BY_N in magnitude_causes(*invariants(a, b), len(a.order)):
        yield wording.SCALED_BY_N  # which moves last bits, and so breaks ties otherwise


def has_other_leaves(a: Hclust, b: Hclust) -> bool:
    """Whether they have one shape and the same heights, and no names to match their leaves by."""
    shape, other_shape = (np.sort(tree.merge.clip(min=0)) for tree in (a, b))
    is_unnamed = is_automatic(a.labels) or is_automatic(b.labels)
    return is_unnamed and np.array_equal(shape, other_shape) and close(a.height, b.height)


def _recorded_settings(a: Hclust, b: Hclust) -> Iterator[str]:
    for read, word in (
        (recorded_method, wording.other_method),
        (recorded_metric, wording.other_metric),
    ):
        ours, theirs = read(a), read(b)
        if ours and theirs and ours != theirs:
            yield word(ours, theirs)


def _drawing(a: Hclust, b: Hclust, steps: dict[int, int]) -> Iterator[str]:
    if moved := [step for step, match in steps.items() if step != match]:
        yield f"the same tree, with steps of equal height in another order from step {moved[0]}"
    if not np.array_equal(a.order, b.order):
        yield "the same tree, with its leaves flipped"
