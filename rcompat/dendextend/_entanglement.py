"""How differently two trees order the same leaves."""

from collections import Counter
from typing import Any

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError
from rcompat._core.options import as_number, match_option
from rcompat._kernels.arrays import Ints
from rcompat._kernels.power import powers
from rcompat._kernels.sums import extended_sum
from rcompat._objects.dendrogram import as_dendrogram
from rcompat._objects.nodes import Nodes, leaves
from rcompat.dendextend._dendlist import pair_of

_MISMATCH = (
    "labels do not match in both trees.  Please make sure to fix the labels names!\n"
    "(make sure also that the labels of BOTH trees are 'character')"
)


def entanglement(
    dend1: Any,
    dend2: Any = None,
    L: float = 1.5,
    leaves_matching_method: str = "labels",
    *,
    which: Any = (1, 2),
) -> float:
    """0 if two trees order their leaves alike, 1 if in reverse. R: `entanglement(dend1, dend2)`.

    Args:
        dend1, dend2: Dendrograms, or any other trees. Or `dend1` alone, as a dendlist.
        L: The power to which the distance between a leaf's two places is raised.
        leaves_matching_method: Pair the leaves by their "labels", or by their rows ("order").
        which: The two trees of a dendlist.

    Returns:
        The entanglement, from 0 to 1.

    >>> import rcompat as r
    >>> from rcompat.dendextend import entanglement
    >>> d = r.as_dendrogram(r.hclust(r.dist(r.data("USArrests"))))
    >>> entanglement(d, d), entanglement(d, r.rev(d))
    (0.0, 1.0)
    """
    method = match_option(leaves_matching_method, ("labels", "order"), "leaves_matching_method")
    first, second = (as_dendrogram(tree).nodes for tree in pair_of(dend1, dend2, which)[:2])
    return entanglement_of(match_leaves(first, second, method), as_number(L, "L"))


def entanglement_of(partners: Ints, power: float) -> float:
    """The same, from the place in the first tree of each leaf of the second."""
    exponent = np.array([power], np.float64)
    places = np.arange(len(partners), dtype=np.float64)

    def total(others: Any) -> np.float64:
        shifts = np.abs(places - others)
        # A leaf that stays in place costs nothing, although 0 ** 0 is 1.
        costs = shifts > 0 if exponent[0] == 0 else powers(shifts, exponent, False)
        return np.float64(extended_sum(costs.astype(np.float64)))

    with np.errstate(invalid="ignore"):
        return float(total(partners) / total(places[::-1]))


def leaf_keys(nodes: Nodes, method: str = "labels") -> list[str]:
    """What each leaf is known by, from left to right: its label, or its row in the data."""
    return [
        as_character(leaf.label if method == "labels" else leaf.observation)
        for leaf in leaves(nodes)
    ]


def match_leaves(first: Nodes, second: Nodes, method: str, advice: str = "") -> Ints:
    """For each leaf of the second tree, its 0-based place in the first."""
    keys = leaf_keys(first, method), leaf_keys(second, method)
    rows = leaf_keys(first, "order"), leaf_keys(second, "order")
    if set(zip(rows[0], keys[0], strict=True)) == set(zip(rows[1], keys[1], strict=True)):
        keys = rows  # trees of the same data, whose labels may then repeat
    for tree, (own, other) in enumerate((keys, keys[::-1]), start=1):
        key, count = Counter(own).most_common(1)[0]
        if count > 1:
            cause = f"{count} leaves of dend{tree} are {key!r}, so pair them by their order"
            raise RError("the labels are not unique", cause)
        if strays := sorted(set(own) - set(other)):
            more = f" and {len(strays) - 1} more" if len(strays) > 1 else ""
            raise RError(_MISMATCH, f"only dend{tree} has {strays[0]!r}{more}{advice}")
    place = {key: place for place, key in enumerate(keys[0])}
    return np.array([place[key] for key in keys[1]], np.int64)
