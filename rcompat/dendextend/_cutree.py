"""Cut a dendrogram into groups."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat import stats
from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_vector
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.dendrogram import Dendrogram, data_labels, renumbered_tree
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat._objects.nodes import Nodes


def cutree(
    tree: Any,
    k: Any = None,
    h: Any = None,
    *,
    order_clusters_as_data: bool = True,
    try_cutree_hclust: bool = True,
) -> LabelledVector | LabelledMatrix:
    """Each leaf's group, for a dendrogram or any other tree. R: `dendextend::cutree(tree, k, h)`.

    Of two forks at one height, a dendrogram is cut at the left one first. So on tied heights its
    groups can differ from those of its `hclust`, and change when it is rotated.

    Args:
        tree: A dendrogram, or the result of `hclust`, `agnes` or `diana`.
        k: The number of groups. Several give a DataFrame.
        h: The height of the cut, or several. It is used if `k` is not given.
        order_clusters_as_data: False lists the leaves from left to right, and numbers the groups
            from the left too, as `color_branches` does.
        try_cutree_hclust: False cuts a dendrogram by height alone. If no height gives `k` groups,
            every leaf gets 0, with a warning.

    Returns:
        The groups, numbered from 1.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import cutree
        >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
        >>> cutree(d, 2), cutree(d, 2, order_clusters_as_data=False)
        (array([1, 1, 2]), array([1, 2, 2]))
    """
    if k is None and h is None:
        raise RError("Neither k nor h were specified")
    steps = _as_steps(tree) if isinstance(tree, Dendrogram) else checked_tree(tree)
    cut = stats.cutree(steps, k, h)
    groups, labels = np.array(cut).reshape(len(steps.order), -1), steps.labels
    if isinstance(tree, Dendrogram) and not as_flag(try_cutree_hclust, "try_cutree_hclust"):
        _drop_cuts_between_ties(groups, steps)
    if not as_flag(order_clusters_as_data, "order_clusters_as_data"):
        from_left = [_numbered_from_left(column) for column in groups[steps.order - 1].T]
        groups = np.column_stack(from_left) * (groups > 0)
        labels = None if labels is None else labels[steps.order - 1]
    if isinstance(cut, pd.DataFrame):
        return marked_as_matrix(pd.DataFrame(groups, labels, cut.columns))
    return label_vector(groups[:, 0], labels)


def leaf_groups(nodes: Nodes, k: Any, h: Any = None) -> Ints:
    """The leaves' groups from left to right, numbered from the left, for one `k` or `h`."""
    if k is None and h is None:
        raise RError("Neither k nor h were specified")
    if len(nodes) == 1:
        return np.ones(1, np.int64)
    steps = _as_steps(Dendrogram(nodes))
    asked: dict[str, Any] = {"h": as_number(h, "h")} if k is None else {"k": as_number(k, "k")}
    cut = stats.cutree(steps, **asked)
    return _numbered_from_left(np.asarray(cut)[steps.order - 1])


def _as_steps(dendrogram: Dendrogram) -> Hclust:
    steps = renumbered_tree(dendrogram)
    steps.labels = data_labels(dendrogram)
    if (np.diff(steps.height) < 0).any():
        warn(
            "a fork of this dendrogram is lower than one of its branches",
            "it is cut into the groups that were asked for, which R's dendextend often fails to do",
            PitfallWarning,
        )
    return steps


def _numbered_from_left(groups: Ints) -> Ints:
    return pd.factorize(groups)[0] + 1


def _drop_cuts_between_ties(groups: Ints, steps: Hclust) -> None:
    heights = np.concatenate([[np.inf], steps.height[::-1], [-np.inf]])
    for column in groups.T:
        if heights[(k := column.max()) - 1] == heights[k]:
            warn(
                "It is impossible to produce a one-to-one cut for the k/h you specidied. 0's have "
                "been introduced. Note that this result would be different from R's default "
                "cutree output.",
                f"no height gives {k} groups",
            )
            column[:] = 0
