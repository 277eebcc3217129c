"""What the trees of agnes and diana have in common. R: class `twins`."""

import dataclasses
from typing import Any

import numpy as np

from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import Labels, is_automatic, r_names
from rcompat._core.robject import RObject
from rcompat._format import vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import ConvertedHclust, Hclust, as_hclust, checked_tree
from rcompat.cluster._dissimilarities.input import Objects, Wording, read_objects
from rcompat.cluster._listing import Listing


class Twins(Listing):
    """A tree given as a banner: the objects in a row, and a height between each two.

    Attributes:
        order: The objects from left to right, numbered from 1.
        height: The height at which each two neighbours are joined.
    """

    r_optional = ("order_lab", "data")

    order: Ints
    height: Floats

    def to_linkage(self) -> Floats:
        """SciPy's linkage matrix, 0-based, for `as_hclust` of this tree.

        Returns:
            An array with a row for each merge: the two clusters, the height and the size.

        >>> import rcompat as r
        >>> r.diana([0, 1, 5]).to_linkage()
        array([[0., 1., 1., 2.],
               [3., 2., 5., 3.]])
        """
        return as_hclust(self).to_linkage()

    def _check(self) -> None:
        super()._check()
        checked_tree(Hclust(self["merge"], self.height, self.order, self["order_lab"]))

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        cls(**fields)._check()
        return fields


@as_hclust.register(Twins)
def _twins_as_hclust(x: Any) -> Hclust:
    method: Any = getattr(x, "method", np.nan)  # R gives NA for diana
    metric, title = (None, None) if x.diss is None else (x.diss.metric, x.diss._title)
    labels = x._labels if x.order_lab is None else x.order_lab.take(np.argsort(x.order))
    # R only sorts the heights, so they no longer match `merge` if some step went down.
    return ConvertedHclust(
        x.merge,
        np.sort(x.height),
        x.order,
        labels,
        method,
        x.call,
        metric,
        _distance_title=title,
    )


def read_leaves(x: Any, diss: bool | None, metric: str, stand: bool, wording: Wording) -> Objects:
    """`read_objects`, with R's rule that any metric but exactly "manhattan" is Euclidean."""
    if not isinstance(metric, str):
        raise RError("invalid 'metric' argument", f"use 'euclidean' or 'manhattan', not {metric!r}")
    measured = "manhattan" if metric == "manhattan" else "euclidean"
    objects = read_objects(x, diss, measured, stand, wording)
    if objects.data is not None and not (metric == measured or "euclidean".startswith(metric)):
        warn(
            f"metric={metric!r} gives Euclidean distances, as in R",
            "only 'manhattan', in full, gives others; pass a Dist for any other distance",
            PitfallWarning,
        )
    return dataclasses.replace(objects, metric_as_typed=metric)


def banner_coefficient(height: Floats) -> float:
    """The mean share of the banner's width that lies beyond each object's first join."""
    beside = np.minimum(np.append(height[0], height), np.append(height, height[-1]))
    with np.errstate(all="ignore"):
        shares = 1 - beside / max(0.0, height.max())
        return float(shares.cumsum()[-1]) / len(shares)  # `sum` would add in another order


def ordered_labels(labels: Labels, order: Ints) -> Labels:
    """A banner's `order_lab`, which R has only if the rows have names."""
    return None if labels is None or is_automatic(labels) else labels.take(order - 1)


def order_lines(order: Ints, order_lab: Labels) -> list[str]:
    """The part of a printed banner that lists the objects."""
    shown = order if order_lab is None else r_names(order_lab, len(order))
    return ["Order of objects:", *vector_lines(shown, quote=False)]
