"""R's `merge` matrix: building it, checking it and laying out its leaves, all without recursion.

Row s of `merge` names the two things joined at step s: -t is observation t and +s is the cluster
formed at step s.
"""

from typing import Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Ints
from rcompat._kernels.merges import fill_layout, fill_merge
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
    merge, names = np.empty((len(pairs), 2), np.int64), -np.arange(1, len(pairs) + 2)
    fill_merge(np.array(pairs, np.int64, order="C").reshape(-1, 2), keep_sides, names, merge)
    return merge


def lay_out(merge: Ints) -> Layout:
    """The layout of a valid `merge`."""
    steps = len(merge)
    layout = Layout(*(np.zeros(size, np.int64) for size in (steps + 1, steps, steps, steps)))
    fill_layout(np.array(merge, np.int64, order="C"), *layout)
    return layout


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
