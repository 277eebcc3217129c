"""Whether two trees part at a tie, and where."""

from typing import Any

import numpy as np

from rcompat._core.labels import r_names
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out
from rcompat.verification import _wording as wording
from rcompat.verification._numbers import ROUNDING, close
from rcompat.verification._trees import recorded_method, shared_steps

_LEAVES_SHOWN = 4


def tie_cause(a: Hclust, b: Hclust, rows: Any) -> str | None:
    """The first step of ours that theirs lacks, if a tie can account for all that differs.

    `rows` gives the 0-based row of `b` for each row of `a`, or is None if they are in one order.
    """
    steps, back = shared_steps(a, b, rows), None if rows is None else np.argsort(rows)
    shared = np.array([*steps.items()], int).reshape(-1, 2) - 1
    if not (close(a.height[shared[:, 0]], b.height[shared[:, 1]]) and close(*invariants(a, b))):
        return None
    rivals = _competing_steps(a, b, rows)
    if _passes_over(a, b, rivals) or _passes_over(b, a, _competing_steps(b, a, back)):
        return None
    step = next(step for step in range(len(a.height)) if step + 1 not in steps)
    if not close(a.height[step], b.height[rivals[step]]):
        return None
    return (
        f"{wording.TIE}: at step {step + 1}, height {a.height[step]:.7g}, ours joins "
        f"{_pair(a, step, a)}, and theirs joins {_pair(b, rivals[step], a if rows is None else b)}"
    )


def invariants(a: Hclust, b: Hclust) -> tuple[Floats, Floats]:
    """For each tree, what its method gives the same however ties are broken; empty if unknown."""
    method = recorded_method(a) or recorded_method(b)
    return _invariant(a, method), _invariant(b, method)


def fits_distances(tree: Hclust, d: Dist) -> bool:
    """Whether each pair of leaves is joined at its distance, as it is by every linkage."""
    are_leaves = (tree.merge < 0).all(axis=1)
    i, j = np.sort(-tree.merge[are_leaves] - 1).T
    return close(tree.height[are_leaves], d.values[d.size * i - i * (i + 1) // 2 + j - i - 1])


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
