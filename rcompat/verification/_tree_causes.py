"""Why two trees differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._core.labels import r_names
from rcompat.stats._tree import Hclust
from rcompat.verification import _wording as wording
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._number_causes import magnitude_causes
from rcompat.verification._numbers import close
from rcompat.verification._sides import Side

#: `agnes` and `hclust` have different words for these.
SYNONYMS = {"ward": "ward.D2", "weighted": "mcquitty"}
_LEAVES_SHOWN = 4


def recorded_method(tree: Hclust) -> str | None:
    """The linkage, in `hclust`'s words."""
    return SYNONYMS.get(tree.method, tree.method) if isinstance(tree.method, str) else None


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
    elif not settings and (tie := _tie(a, b, rows, steps)):
        yield tie
    elif close(a.height, b.height) and _have_one_shape(a, b):
        yield wording.ROWS_REORDERED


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


def _have_one_shape(a: Hclust, b: Hclust) -> bool:
    return np.array_equal(np.sort(a.merge.clip(min=0)), np.sort(b.merge.clip(min=0)))


def _tie(a: Hclust, b: Hclust, rows: Any, steps: dict[int, int]) -> str | None:
    """The first step of ours that theirs lacks, if theirs used one of its parts at that height."""
    step = next(step for step in range(1, len(a.order)) if step not in steps)
    earlier = np.array([steps[before] for before in range(1, step)], int)
    if not close(a.height[: step - 1], b.height[earlier - 1]):
        return None
    pair, height = a.merge[step - 1].tolist(), a.height[step - 1]
    parts = [steps[p] if p > 0 else p if rows is None else -rows[-p - 1] - 1 for p in pair]
    rival = int(np.isin(b.merge, parts).any(axis=1).argmax())
    if not close(height, b.height[rival]):
        return None
    return (
        f"{wording.TIE}: at step {step}, height {height:.7g}, ours joins "
        f"{_pair(a, step - 1, a)}, and theirs joins {_pair(b, rival, a if rows is None else b)}"
    )


def _pair(tree: Hclust, step: int, named: Hclust) -> str:
    names = r_names(named.labels, len(tree.order))

    def describe(part: int) -> str:
        members, waiting = [], [part]
        while waiting:
            if (found := waiting.pop()) < 0:
                members.append(-found - 1)
            else:
                waiting += tree.merge[found - 1].tolist()
        shown = [names[row] for row in sorted(members)[:_LEAVES_SHOWN]]
        return "{" + ", ".join(shown + ["..."] * (len(members) > _LEAVES_SHOWN)) + "}"

    return " with ".join(map(describe, tree.merge[step].tolist()))
