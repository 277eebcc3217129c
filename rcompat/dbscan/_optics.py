"""OPTICS, of Ankerst, Breunig, Kriegel and Sander (1999), and DBSCAN's clusters from it."""

import dataclasses
import math
from functools import partial
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._algorithms.neighbours import Space
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector
from rcompat._core.options import as_integer, as_number
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.optics import ClusterOrder, expand_cluster_order
from rcompat._objects.from_r import parts_of
from rcompat._objects.generics import predict
from rcompat._objects.result import Result
from rcompat.dbscan._frnn import MISSING
from rcompat.dbscan._input import Wording, as_given, as_radius, passed_on, read_data
from rcompat.dbscan._knn import kNNdist
from rcompat.dbscan._new_points import label_within_radius
from rcompat.dbscan._report import count_line, parameters_line, size_lines, wrapped_fields_lines

_WORDING = Wording(
    wrong_type="x needs to be a matrix",
    not_numeric="x has to be a numeric matrix.",
    not_finite="data/distances cannot contain NAs for optics (with kd-tree)!",
    missing_distance=MISSING,
)


class Optics(Result):
    """An OPTICS ordering, with any clusters extracted from it. R: class `optics`.

    Attributes:
        order: The row numbers in the order visited, 1-based.
        reachdist: Each row's reachability distance; Inf where a run begins.
        coredist: Each row's distance to its `minPts`-th point, counting itself; Inf beyond `eps`.
        predecessor: The row from which each was reached; NaN where a run begins.
        minPts: The size of a dense neighbourhood.
        eps: The largest radius searched.
        eps_cl: The radius given to `extractDBSCAN`, or NaN.
        xi: The steepness given to `extractXi`, or NaN.
        clusters_xi: The first and last position in `order` of each cluster from `extractXi`.
        cluster: Each row's extracted cluster; noise is 0.

    >>> from rcompat.dbscan import optics
    >>> optics([0, 1, 2, 7, 8, 9], minPts=2)
    OPTICS ordering/clustering for 6 objects.
    Parameters: minPts = 2, eps = 2, eps_cl = NA, xi = NA
    Available fields: order, reachdist, coredist, predecessor, minPts, eps,
                      eps_cl, xi
    """

    labels_field = "cluster"
    has_noise = True
    r_class = ("optics",)
    r_spelling: ClassVar[dict[str, str]] = {"eps_cl": "eps_cl", "clusters_xi": "clusters_xi"}
    r_optional = ("clusters_xi", "cluster")
    r_frames = ("clusters_xi",)
    shapes: ClassVar = {
        "order": "n",
        "reachdist": "n",
        "coredist": "n",
        "predecessor": "n",
        "cluster": "n",
    }
    positions: ClassVar = {"order": "n", "predecessor": "n"}

    order: Ints
    reachdist: Floats
    coredist: Floats
    predecessor: Floats
    minPts: float
    eps: float
    eps_cl: float = math.nan
    xi: float = math.nan
    clusters_xi: pd.DataFrame | None = None
    cluster: Ints | None = None
    _cluster_came_first: bool = False

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in R, the last two in the order they were added.

        Returns:
            Pairs of name and value, in R's order.

        >>> from rcompat.dbscan import extractDBSCAN, optics
        >>> extractDBSCAN(optics([0, 1, 9], 9, 2), 2).items()[-1]
        ('cluster', array([1, 1, 0]))
        """
        last = "clusters_xi" if self._cluster_came_first else "cluster"
        return sorted(super().items(), key=lambda item: item[0] == last)

    def _lines(self) -> list[str]:
        lines = [
            f"OPTICS ordering/clustering for {len(self.order)} objects.",
            parameters_line(minPts=self.minPts, eps=self.eps, eps_cl=self.eps_cl, xi=self.xi),
        ]
        if self.cluster is not None and math.isnan(self.xi):
            lines += size_lines(self.cluster)
        elif self.cluster is not None:
            count = "" if self.clusters_xi is None else len(self.clusters_xi)
            lines += [count_line(count, self.cluster), ""]
        return lines + wrapped_fields_lines(self)

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {
            "_cluster_came_first": list(parts_of(x))[-2:] != ["clusters_xi", "cluster"]
            and "cluster" in parts_of(x)
        }


def optics(x: Any, eps: float | None = None, minPts: int = 5, **options: Any) -> Optics:
    """Order the points so that dense regions are contiguous. R: `dbscan::optics(x, eps, minPts)`.

    Args:
        x: A table of numbers or a `Dist`.
        eps: The largest radius searched; by default the farthest `minPts`-th neighbour's.
        minPts: The size of a dense neighbourhood, the point included.
        **options: `search`, `bucketSize`, `splitRule` and `approx` (truncated), as for `kNN`.

    Returns:
        An `Optics` with the `order` of the points and each one's `reachdist` and `coredist`.

    >>> from rcompat.dbscan import optics
    >>> optics([0, 9, 1, 8, 3], eps=10, minPts=2).order
    array([1, 3, 5, 4, 2])
    """
    search, least = passed_on(options).with_whole_approx(), as_integer(minPts, "minPts", low=1)
    radius = float(np.max(kNNdist(x, least))) if eps is None else as_radius(eps)
    space = Space(read_data(x, search, _WORDING), search, "optics")
    n, places, rows = space.n, space.places(), space.tree.rows
    ordering = ClusterOrder(
        places, order=np.empty(n, np.int64), is_visited=np.zeros(n, bool), reach=np.full(n, np.inf),
        core=np.full(n, np.inf), predecessor=np.full(n, -1), heap=np.empty(n, np.int64),
        heap_slot=np.full(n, -1), counts=np.zeros(2, np.int64),
    )  # fmt: skip
    extend = partial(expand_cluster_order, space.tree, space.limit(radius), least, ordering)
    space.run(extend, n, in_order=True)
    predecessor = np.where(ordering.predecessor < 0, np.nan, rows[ordering.predecessor] + 1)[places]
    reach, core = np.sqrt(ordering.reach[places]), np.sqrt(ordering.core[places])
    return Optics(
        rows[ordering.order] + 1, reach, core, predecessor, as_given(minPts, "minPts"), radius
    )


def extractDBSCAN(object: Optics, eps_cl: float) -> Optics:
    """Cut the reachabilities at one height. R: `dbscan::extractDBSCAN(object, eps_cl)`.

    The clusters are those of `dbscan`, except that some border points are noise.

    Args:
        object: An ordering from `optics`.
        eps_cl: The height, which should not exceed the ordering's `eps`.

    Returns:
        A copy of the `Optics` with each row's `cluster`, 0 for noise.

    >>> from rcompat.dbscan import extractDBSCAN, optics
    >>> extractDBSCAN(optics([0, 9, 1, 8, 3], minPts=2), eps_cl=1).cluster
    array([1, 2, 1, 2, 0])
    """
    require_optics(object, "extractDBSCAN only accepts objects resulting from dbscan::optics!")
    height = as_number(eps_cl, "eps_cl")
    if math.isnan(height):
        raise RError("missing value where TRUE/FALSE needed", "'eps_cl' is missing (NaN)")
    visited = object.order - 1
    is_apart, is_core = object.reachdist[visited] > height, object.coredist[visited] <= height
    labels = np.empty(len(visited), np.int64)
    labels[visited] = np.cumsum(is_apart & is_core) * (is_core | ~is_apart)
    came_first = object._cluster_came_first or object.clusters_xi is None
    return dataclasses.replace(
        object, eps_cl=height, xi=math.nan, cluster=labels, _cluster_came_first=came_first
    )


def require_optics(object: Any, message: str) -> None:
    """Refuse anything but an ordering. `message` is R's error text."""
    if not isinstance(object, Optics):
        raise RError(message, f"'object' is of type {type(object).__name__}")
    object._check()


@predict.register
def _predict(object: Optics, newdata: Any, data: Any, **options: Any) -> LabelledVector:
    if object.cluster is None or math.isnan(object.eps_cl):
        raise RError("no extracted clustering available in object! run extractDBSCAN() first.")
    return label_within_radius(newdata, data, object.cluster, object.eps_cl, passed_on(options))
