"""R's `hclust` class, which every kind of tree converts to."""

import dataclasses
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.generics import generic, has_method
from rcompat._objects.merges import checked_merge, lay_out
from rcompat._objects.result import Result
from rcompat._objects.tables import integer_vector, numeric_vector


class Hclust(Result):
    """A tree of nested clusters. R: class `hclust`.

    Attributes:
        merge: Row s names what step s joined: -t is observation t, +s the cluster of step s.
        height: The distance at which each step joined them.
        order: The observations from left to right in a plot, 1-based.
        labels: The index of the data, or None for a bare array.
        method: The linkage.
        call: The function that made the tree.
        dist_method: The distance's name, if known.

    >>> import rcompat as r
    >>> tree = r.Hclust(merge=[[-1, -2], [-3, 1]], height=[1, 2], order=[3, 1, 2])
    >>> r.cutree(tree, k=2)
    array([1, 1, 2])
    """

    r_class = ("hclust",)

    merge: Ints
    height: Floats
    order: Ints
    labels: Labels = None
    method: str | None = None
    call: str | None = None
    dist_method: str | None = None
    #: A plot's caption, where the distances were at hand: `dist_method` survives `d**2`.
    _distance_title: str | None = dataclasses.field(default=None, kw_only=True)

    def to_linkage(self) -> Floats:
        """SciPy's linkage matrix, 0-based, from which SciPy and seaborn draw R's leaf order.

        Returns:
            An array with a row for each merge: the two clusters, the height and the size.

        >>> import rcompat as r
        >>> r.hclust(r.dist([0, 1, 5])).to_linkage()
        array([[0., 1., 1., 2.],
               [2., 3., 5., 3.]])
        """
        tree = checked_tree(self)
        children = np.where(tree.merge < 0, -tree.merge - 1, tree.merge + len(tree.merge))
        return np.column_stack([children, tree.height, lay_out(tree.merge).sizes])

    def _assign(self, name: str, value: Any) -> None:
        super()._assign(name, value)
        if name == "dist_method":
            self._distance_title = None

    def _lines(self) -> list[str]:
        lines = [] if self.call is None else ["", "Call:", self.call, ""]
        facts = {
            "Cluster method": self.method,
            "Distance": self.dist_method,
            "Number of objects": len(self.height) + 1,
        }
        for title, fact in facts.items():
            if fact is not None:
                lines.append(f"{title:17}: {'NA' if pd.isna(fact) else fact} ")
        return [*lines, ""]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return vars(checked_tree(cls(**fields)))


class ConvertedHclust(Hclust):
    """What `as_hclust` makes of another kind of tree, in which R lists `call` before `method`."""

    @classmethod
    @cache
    def _names(cls) -> dict[str, str]:
        leading = ("merge", "height", "order", "labels", "call")
        return dict.fromkeys(leading, "") | super()._names()


@generic
def as_hclust(x: Any) -> Hclust:
    """Any tree as an `Hclust`. R: `as.hclust(x)`.

    Args:
        x: A `Dendrogram`, or the result of `hclust`, `agnes` or `diana`.

    Returns:
        An `Hclust` with the same merges and heights.

    >>> import rcompat as r
    >>> r.as_hclust(r.agnes([0, 1, 5])).height
    array([1. , 4.5])
    """
    if isinstance(x, Hclust):
        return x
    raise RError(
        "argument 'x' cannot be coerced to class “hclust”",
        f"it is of type {type(x).__name__}, not a tree from hclust, agnes or diana",
    )


def checked_tree(x: Any) -> Hclust:
    """`as_hclust`, with every component an array that fits the rest: trees can be built by hand."""
    tree = _from_components(x) if isinstance(x, Mapping) else as_hclust(x)
    merge = checked_merge(tree.merge)
    n = len(merge) + 1
    height = numeric_vector(tree.height, "height")
    if len(height) != n - 1:
        raise RError("invalid 'tree'", f"it has {len(height)} heights for {n - 1} merges")
    order = integer_vector(tree.order, "order")
    if not np.array_equal(np.sort(order), np.arange(1, n + 1)):
        raise RError("invalid 'tree'", f"'order' must hold each of 1 to {n} once")
    labels = tree.labels
    if labels is not None and len(labels) != n:
        raise RError("invalid 'tree'", f"it has {len(labels)} labels for {n} observations")
    if not isinstance(labels, pd.Index | None):
        labels = pd.Index(labels)
    return dataclasses.replace(tree, merge=merge, height=height, order=order, labels=labels)


def _from_components(parts: Mapping[str, Any]) -> Hclust:
    """R's functions take a bare list for a tree, and need no `order` in it."""
    if absent := {"merge", "height"} - parts.keys():
        raise RError("invalid 'tree'", f"it has no {min(absent)!r}")
    merge = checked_merge(parts["merge"])
    order = parts["order"] if "order" in parts else lay_out(merge).leaves + 1
    return Hclust(merge, parts["height"], order, parts.get("labels"), parts.get("method"))


def is_tree(x: Any) -> bool:
    """Whether `as_hclust` knows this kind of object."""
    return isinstance(x, Hclust) or has_method(as_hclust, x)
