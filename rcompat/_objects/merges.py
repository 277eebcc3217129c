"""R's `merge` matrix: building it, checking it and laying out its leaves, all without recursion.

Row s of `merge` names the two things joined at step s: -t is observation t and +s is the cluster
formed at step s.
"""

from typing import Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Ints
from rcompat._objects.tables import numeric_matrix

_INVALID = "invalid 'tree' ('merge' component)"


class Layout(NamedTuple):
    """Where everything lies when the first column of `merge` is drawn on the left. All 0-based.

    Attributes:
        leaves: The observations from left to right.
        merge_steps: For each two neighbouring leaves, the step that joined them.
        starts: For each step, the place of its leftmost leaf.
        sizes: For each step, the number of its leaves.
    """

    leaves: Ints
    merge_steps: Ints
    starts: Ints
    sizes: Ints


def merge_from_pairs(pairs: Ints, *, keep_sides: bool = False) -> Ints:
    """R's `merge`, from each step's two clusters, each named by its first observation (0-based).

    The two go in the order of `hclust`, or with `keep_sides` as they are given.
    """
    names = list(range(-1, -len(pairs) - 2, -1))
    rows = []
    for step, (kept, absorbed) in enumerate(pairs.tolist(), start=1):
        a, b = names[kept], names[absorbed]
        # Observations come before clusters, and the earlier of two of a kind comes first.
        swaps = not keep_sides and (a > 0, abs(a)) > (b > 0, abs(b))
        rows.append((b, a) if swaps else (a, b))
        names[kept] = step
    return np.array(rows, np.int64).reshape(-1, 2)


def lay_out(merge: Ints) -> Layout:
    """The layout of a valid `merge`."""
    rows: list[list[int]] = merge.tolist()
    sizes: list[int] = []
    for left, right in rows:
        sizes.append((sizes[left - 1] if left > 0 else 1) + (sizes[right - 1] if right > 0 else 1))
    leaves, merge_steps, starts = [0] * (len(rows) + 1), [0] * len(rows), [0] * len(rows)
    for step in reversed(range(len(rows))):
        left, right = rows[step]
        middle = starts[step] + (sizes[left - 1] if left > 0 else 1)
        merge_steps[middle - 1] = step
        for child, start in ((left, starts[step]), (right, middle)):
            if child > 0:
                starts[child - 1] = start
            else:
                leaves[start] = -child - 1
    return Layout(*(np.array(part, np.int64) for part in (leaves, merge_steps, starts, sizes)))


def checked_merge(merge: Any) -> Ints:
    """`merge` as integers, or an error that names the first entry that does not fit a tree."""
    values = numeric_matrix(merge, "merge", _INVALID).values
    steps, columns = values.shape
    if steps < 1 or columns != 2:
        raise RError(_INVALID, f"'merge' is {steps} x {columns}, but must be (n - 1) x 2")
    exists = (values != 0) & (values >= -steps - 1) & (values <= np.arange(steps)[:, None])
    valid = (exists & (values == np.trunc(values))).ravel()
    is_new = np.zeros(values.size, bool)
    is_new[np.unique(values, return_index=True)[1]] = True
    if not (valid & is_new).all():
        first = int((valid & is_new).argmin())
        flaw = (
            "which was merged before"
            if valid[first]
            else f"which is neither an observation (-1 to -{steps + 1}) nor an earlier row"
        )
        raise RError(
            _INVALID, f"row {first // 2 + 1} of 'merge' has {values.flat[first]:g}, {flaw}"
        )
    return values.astype(np.int64)
