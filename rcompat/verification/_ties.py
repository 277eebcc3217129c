"""Whether two trees part at a tie, and where."""

from typing import Any

import numpy as np

from rcompat._core.labels import r_names
from rcompat._kernels.arrays import Floats
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out
from rcompat.verification._causes import TIE, Cause
from rcompat.verification._numbers import ROUNDING, close
from rcompat.verification._sides import Side
from rcompat.verification._trees import leaf_pairs, shared_steps

_LEAVES_SHOWN = 4
_LAST_BITS = (
    "last bits, as happens on another processor such as ARM; cluster round(d, 10) on both sides"
)


def shown_tie(ours: Side, theirs: Side, rows: Any) -> Cause:
    """Describe the tie, given that one linkage on one set of distances can give both sides."""
    a, b = (side.record.merges if side.tree is None else side.tree for side in (ours, theirs))
    if a is None or b is None:
        return Cause(f"{TIE}: one call gives both, if equal distances may be taken in any order")
    steps = shared_steps(a, b, rows)
    if len(steps) == len(a.height):
        return Cause(f"{TIE}: the trees are the same, and the cut falls among steps of one height")
    step = next(step for step in range(len(a.height)) if step + 1 not in steps)
    rival = _competing_steps(a, b, rows)[step]
    known = [
        tree.height[at] for side, tree, at in ((ours, a, step), (theirs, b, rival)) if side.tree
    ]
    text = _parting(a, b, rows, step, rival, known[0] if known else None)
    if rows is not None:
        return Cause(f"{text}. The rows are in another order, which decides ties")
    return Cause(text + _last_bits(ours, theirs))


def apparent_tie(ours: Side, theirs: Side, rows: Any) -> str | None:
    """The first step of ours that theirs lacks, if a tie can account for all that differs.

    `rows` gives the 0-based row of theirs for each row of ours, or is None if they are in order.
    """
    a, b = ours.tree, theirs.tree
    assert a is not None
    assert b is not None
    steps, back = shared_steps(a, b, rows), None if rows is None else np.argsort(rows)
    shared = np.array([*steps.items()], int).reshape(-1, 2) - 1
    if not close(a.height[shared[:, 0]], b.height[shared[:, 1]]):
        return None
    rivals = _competing_steps(a, b, rows)
    if _passes_over(a, b, rivals) or _passes_over(b, a, _competing_steps(b, a, back)):
        return None
    step = next(step for step in range(len(a.height)) if step + 1 not in steps)
    if not (close(a.height[step], b.height[rivals[step]]) and close(*invariants(ours, theirs))):
        return None
    remedy = _last_bits(ours, theirs) if rows is None else ""
    return _parting(a, b, rows, step, rivals[step], a.height[step]) + remedy


def invariants(ours: Side, theirs: Side) -> list[Floats]:
    """For each tree, what its method gives the same however ties are broken; empty if unknown."""
    method = ours.record.method or theirs.record.method
    return [_invariant(side.tree, method) for side in (ours, theirs) if side.tree is not None]


def _parting(a: Hclust, b: Hclust, rows: Any, step: int, rival: int, height: float | None) -> str:
    where = f"step {step + 1}" + ("" if height is None else f", height {height:.7g}")
    pairs = _pair(a, step, a), _pair(b, rival, a if rows is None else b)
    return "{}: at {}, ours joins {}, and theirs joins {}".format(TIE, where, *pairs)


def _last_bits(ours: Side, theirs: Side) -> str:
    """The remedy, if one of R's functions made both trees."""
    a, b = ours.tree, theirs.tree
    is_by_r = ours.record.method and theirs.record.method and not (ours.origin or theirs.origin)
    if a is None or b is None or not is_by_r or ours.r_object.r_class != theirs.r_object.r_class:
        return ""
    # Two leaves are joined at their very distance, so such heights show the distances' bits.
    (steps, pairs), (other_steps, other_pairs) = leaf_pairs(a), leaf_pairs(b)
    _, here, there = np.intersect1d(pairs, other_pairs, return_indices=True)
    if (a.height[steps[here]] != b.height[other_steps[there]]).any():
        return f". The distances differ in their {_LAST_BITS}"
    return (
        ". R always breaks an exact tie one way, so unless one side used fastcluster or had its "
        f"rows in another order, this one was decided by the {_LAST_BITS}"
    )


def _invariant(tree: Hclust, method: str | None) -> Floats:
    sizes = np.append(1.0, lay_out(tree.merge).sizes)[tree.merge.clip(min=0)]
    pairs, height = sizes.prod(axis=1), tree.height
    by_method = {
        "single": np.sort(height),  # the edges of a minimum spanning tree
        "complete": [height[-1]],  # the largest distance
        "average": [pairs @ height],  # the sum of the distances
        "ward.D": [height.sum()],  # in proportion to that sum, as is the next
        "centroid": [pairs / sizes.sum(axis=1) @ height],
        "ward.D2": [np.linalg.norm(height)],  # the root of twice the total sum of squares
    }
    return np.array(by_method.get(str(method), []))


def _competing_steps(a: Hclust, b: Hclust, rows: Any) -> dict[int, int]:
    """For each 0-based step of `a` whose parts `b` has too, the first step of `b` to use one."""
    rows = np.arange(len(a.order)) if rows is None else rows
    in_b = {-row - 1: -int(place) - 1 for row, place in enumerate(rows)} | shared_steps(a, b, rows)
    uses = {part: step for step, pair in enumerate(b.merge.tolist()) for part in pair}
    return {
        step: min(uses[in_b[left]], uses[in_b[right]])
        for step, (left, right) in enumerate(a.merge.tolist())
        if left in in_b and right in in_b
    }


def _passes_over(a: Hclust, b: Hclust, rivals: dict[int, int]) -> bool:
    """Whether `b` leaves two clusters apart beyond the height at which `a` joins them."""
    ours, theirs = a.height[[*rivals]], b.height[[*rivals.values()]]
    return bool((theirs - ours > ROUNDING * np.abs(ours)).any())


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
