"""Why two trees differ, as far as they show it themselves; and why they are drawn otherwise."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._algorithms.linkage import LINKAGES
from rcompat._core.labels import is_automatic
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dendrogram import as_dendrogram, order_dendrogram
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import Hclust
from rcompat._objects.merges import lay_out
from rcompat.stats import hclust, reorder
from rcompat.verification import _causes as causes
from rcompat.verification._causes import Explanation, because, possibly
from rcompat.verification._data import Data
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._number_causes import are_near, magnitude_causes
from rcompat.verification._numbers import close
from rcompat.verification._recipes import SCALED, Recipe
from rcompat.verification._sides import Side
from rcompat.verification._ties import apparent_tie, invariants
from rcompat.verification._trees import shared_steps

_MOST_LEAVES = 2000  # past this, trying every linkage for a leaf order would be slow
_ROUNDED = "rounding to about 7 digits, as in float32 or a printed table"


def tree_explanations(ours: Side, theirs: Side, may_be_tie: bool) -> list[Explanation]:
    """For two trees with other clusters or other heights."""
    a, b = ours.tree, theirs.tree
    assert a is not None
    assert b is not None
    rows, n = matching_rows(ours, theirs), len(a.order)
    if len(steps := shared_steps(a, b, rows)) == n - 1:
        heights = a.height, b.height[np.array([*steps.values()]) - 1]
        return because(*magnitude_causes(*heights, n)) or possibly(_ROUNDED) * are_near(*heights)
    found = because(tie) if may_be_tie and (tie := apparent_tie(ours, theirs, rows)) else []
    if has_other_leaves(a, b):
        found += because(causes.ROWS_REORDERED)
    here, there = invariants(ours, theirs)
    return found or because(*_rescaling(here, there, n))


def _rescaling(a: Floats, b: Floats, n: int) -> Iterator[str]:
    """Scaling by n moves last bits, and so breaks ties otherwise, but its factor still shows."""
    factor = np.sqrt(n / (n - 1))
    if a.any() and (close(a * factor, b) or close(a, b * factor)):
        yield causes.SCALED_BY_N


def has_other_leaves(a: Hclust, b: Hclust) -> bool:
    """Whether they have one shape and the same heights, and no names to match their leaves by."""
    shapes = []
    for tree in (a, b):
        parts = np.append(1, lay_out(tree.merge).sizes)[tree.merge.clip(min=0)]
        steps = np.column_stack([np.sort(parts), tree.height])
        # Single precision keeps rounding noise from deciding the order.
        shapes.append(steps[np.lexsort(steps.T.astype(np.float32))])
    return (is_automatic(a.labels) or is_automatic(b.labels)) and close(*shapes)


def drawing(ours: Side, theirs: Side, tables: list[Data]) -> Iterator[str]:
    """How two sides write down the same tree otherwise."""
    a, b = ours.tree, theirs.tree
    assert a is not None
    assert b is not None
    if matching_rows(ours, theirs) is not None:
        yield causes.ROWS_REORDERED
        return
    if not np.array_equal(a.order, b.order):
        owners = {
            owner for data in tables for owner in _sorted_by_means(a, b.order, data, "theirs")
        }
        owners |= {owner for data in tables for owner in _sorted_by_means(b, a.order, data, "ours")}
        if len(owners) == 1:
            yield f"{causes.FLIPPED}, by {causes.HEAT_MAP.format(*owners)}"
            return
        yield causes.FLIPPED
    if moved := [step for step, match in shared_steps(a, b).items() if step != match]:
        yield f"the same tree, with steps of equal height in another order from step {moved[0]}"


def order_explanations(ours: Side, theirs: Side, tables: list[Data]) -> list[Explanation]:
    """For two orders of the rows: one may be a tree's, and the other a heat map's of that tree."""
    if ours.groups.dtype.kind != "i" or theirs.groups.dtype.kind != "i":
        return []
    a, b = (side.groups - side.groups.min() + 1 for side in (ours, theirs))
    if not a.max() == b.max() == len(a) <= _MOST_LEAVES or np.array_equal(a, b):
        return []
    found = []
    for data in tables:
        for tree in _common_trees(data):
            for plain, other, owner in ((a, b, "theirs"), (b, a, "ours")):
                if np.array_equal(tree.order, plain):
                    owners = _sorted_by_means(tree, other, data, owner)
                    found += because(*map(causes.HEAT_MAP.format, owners))
    return found


def _common_trees(data: Data) -> Iterator[Hclust]:
    for columns in {data.scaling, SCALED} if data.numbers.size else ():
        for metric in ("euclidean", "manhattan", "correlation"):
            if np.isfinite(d := data.distances(Recipe(columns=columns, metric=metric))).all():
                yield from (hclust(Dist(d, data.n), method) for method in LINKAGES)


def _sorted_by_means(tree: Hclust, order: Ints, data: Data, owner: str) -> Iterator[Any]:
    """The owner of the order, if it is the tree's once a heat map has reordered it."""
    # A handful of leaves can come out in that order by chance.
    for columns in {data.scaling, SCALED} if data.numbers.size and data.n > 4 else ():
        # In 80 bits where there are such, as R sums them: tied means must stay tied.
        means = np.nanmean(data.points(Recipe(columns=columns)).astype(np.longdouble), axis=1)
        if np.isfinite(means).all():
            drawn = reorder(as_dendrogram(tree), means.astype(float))
            if np.array_equal(order_dendrogram(drawn), order):
                yield owner
