"""DBSCAN, of Ester, Kriegel, Sander and Xu (1996)."""

from functools import partial
from typing import Any, ClassVar

import numpy as np

from rcompat._algorithms.neighbours import Graph, Space
from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledVector
from rcompat._core.options import as_flag, as_integer
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.density.dbscan import (
    Expansion,
    expand_in_graph,
    expand_in_tree,
    weigh_in_graph,
)
from rcompat._objects.dist import Dist
from rcompat._objects.generics import predict
from rcompat._objects.result import Result
from rcompat._objects.tables import name_non_finite, numeric_vector, require_length
from rcompat.dbscan._frnn import MISSING, NOT_NUMERIC, FrNN, graph_of
from rcompat.dbscan._input import Wording, as_given, as_radius, passed_on, read_data
from rcompat.dbscan._new_points import label_within_radius
from rcompat.dbscan._report import number, parameters_line, size_lines, wrapped_fields_lines

_WORDING = Wording(
    wrong_type="x needs to be a matrix or data.frame.",
    not_numeric=NOT_NUMERIC,
    not_finite="data/distances cannot contain NAs for dbscan (with kd-tree)!",
    missing_distance=MISSING,
)


class Dbscan(Result):
    """A DBSCAN clustering. R: class `dbscan_fast`.

    `predict(fit, newdata, data)` gives each new row the cluster of the nearest clustered row of
    `data` within `eps`, or else 0.

    Attributes:
        cluster: Each row's cluster, from 1; noise is 0.
        eps: The radius.
        minPts: The least size of a core point's neighbourhood.
        dist: The name of the distance, also read as `metric`, which is its name in dbscan 1.2.
        borderPoints: Whether border points belong to clusters.

    >>> import rcompat as r
    >>> x = [0, 1, 2, 7, 8, 9]
    >>> r.predict(r.dbscan.dbscan(x, eps=1, minPts=2), [2.5, 5, 6.5], data=x)
    array([1, 0, 2])
    """

    labels_field = "cluster"
    has_noise = True
    r_class = ("dbscan_fast", "dbscan")
    shapes: ClassVar = {"cluster": "n"}

    cluster: Ints
    eps: float
    minPts: float
    dist: str
    borderPoints: bool
    _says_metric: bool = False

    @property
    def metric(self) -> str:
        """The same as `dist`."""
        return self.dist

    @metric.setter
    def metric(self, name: str) -> None:
        self.dist = name

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in the version of R's package that the result follows.

        Returns:
            Pairs of name and value, in R's order.

        >>> from rcompat.dbscan import dbscan
        >>> dbscan([0, 1, 9], 1, 2).items()[0]
        ('cluster', array([1, 1, 0]))
        """
        renamed = {"dist": "metric"} if self._says_metric else {}
        return [(renamed.get(name, name), value) for name, value in super().items()]

    @classmethod
    def _field(cls, key: Any) -> str:
        return super()._field("dist" if isinstance(key, str) and key == "metric" else key)

    @classmethod
    def _from_r(cls, x: RObject) -> Any:
        names = x.attributes["names"]
        result = super()._from_r(x.adding({"names": [cls._field(n) or n for n in names]}))
        result._says_metric = "metric" in names
        return result

    def _lines(self) -> list[str]:
        return [
            f"DBSCAN clustering for {len(self.cluster)} objects.",
            parameters_line(eps=self.eps, minPts=self.minPts),
            f"Using {self.dist} distances and borderpoints = {str(self.borderPoints).upper()}",
            *size_lines(self.cluster),
            *wrapped_fields_lines(self),
        ]


def dbscan(
    x: Any,
    eps: float | None = None,
    minPts: int = 5,
    weights: Any = None,
    borderPoints: bool = True,
    **options: Any,
) -> Dbscan:
    """Find dense regions of any shape. R: `dbscan::dbscan(x, eps, minPts, weights, ...)`.

    Clusters are numbered by their first core point, and a border point joins the first cluster
    that reaches it. On a table, the memory used does not depend on `eps`.

    Args:
        x: A table of numbers, a `Dist` or an `FrNN`.
        eps: The radius of a neighbourhood. Only an `FrNN` brings its own.
        minPts: A core point has this many in its neighbourhood, itself included.
        weights: How much each row counts towards `minPts`.
        borderPoints: Whether a point that is only near a core point joins its cluster.
        **options: `search`, `bucketSize`, `splitRule` and `approx` (truncated), as for `kNN`.

    Returns:
        A `Dbscan` whose `cluster` gives each row's cluster, with 0 for noise.

    >>> from rcompat.dbscan import dbscan
    >>> dbscan([0, 1, 2, 7, 8, 9, 30], eps=1, minPts=3).cluster
    array([1, 1, 1, 2, 2, 2, 0])
    """
    if "MinPts" in options:
        warn("converting argument MinPts (fpc) to minPts (dbscan)!")
        minPts = options.pop("MinPts")
    search = passed_on(options).with_whole_approx()
    radius, least = _radius(x, eps), core_size(minPts)
    borderPoints = as_flag(borderPoints, "borderPoints")
    if isinstance(x, FrNN):
        labels = cluster_graph(graph_of(x), least, _weights(weights, len(x.id)), borderPoints)
    else:
        space = Space(read_data(x, search, _WORDING), search, "dbscan")
        labels = _cluster_space(space, radius, least, _weights(weights, space.n), borderPoints)
    metric = (x.method or "unknown") if isinstance(x, Dist) else "euclidean"
    says_metric = Change.METRIC_COMPONENT.applies
    return Dbscan(labels, radius, as_given(minPts, "minPts"), metric, borderPoints, says_metric)


def core_size(minPts: Any) -> int:
    """R's `minPts`, truncated."""
    return as_integer(minPts, "minPts", "minPts need to be a single integer >=0.", low=0)


def cluster_graph(graph: Graph, least: int, weights: Floats | None, border_points: bool) -> Ints:
    """DBSCAN's labels, given every point's other neighbours."""
    if weights is None:
        is_core = np.diff(graph.offsets) + 1 >= least
    else:
        is_core = weigh_in_graph(graph.offsets, graph.rows, weights) >= least
    labels = expand_in_graph(graph.offsets, graph.rows, is_core)
    return labels if border_points else labels * is_core


def _cluster_space(
    space: Space, eps: float, least: int, weights: Floats | None, border_points: bool
) -> Ints:
    if weights is None:
        is_core = space.weigh(eps, enough=least) >= least
    elif space.is_dist:  # R adds these weights from the nearest neighbour outwards
        return cluster_graph(space.within(eps).sorted_in_place(), least, weights, border_points)
    else:
        is_core = space.weigh(eps, weights=weights) >= least
    tree, places = space.tree, space.places()
    expansion = Expansion(
        seeds=places[is_core], is_core=is_core[tree.rows], labels=np.zeros(space.n, np.int64),
        frontier=np.empty(space.n, np.int64), is_spent=np.zeros(len(tree.nodes), bool),
        counts=np.zeros(3, np.int64),
    )  # fmt: skip
    grow = partial(expand_in_tree, tree, space.limit(eps), expansion)
    space.run(grow, len(expansion.seeds), in_order=True)
    labels = expansion.labels[places]
    return labels if border_points else labels * is_core


def _radius(x: Any, eps: float | None) -> float:
    if isinstance(x, FrNN):
        if eps is not None and as_radius(eps) != x.eps:
            warn(f"Using the eps of {number(x.eps)} provided in the fixed-radius NN object.")
        return as_radius(x.eps)
    if eps is None:
        raise RError('argument "eps" is missing, with no default', "kNNdistplot helps to choose it")
    return as_radius(eps)


def _weights(weights: Any, n: int) -> Floats | None:
    if weights is None:
        return None
    values = numeric_vector(weights, "weights")
    require_length(len(values), n, "weights", "length of weights vector is incompatible with data.")
    if not np.isfinite(values).all():
        first = int(np.isfinite(values).argmin())
        cause = f"element {first + 1} of 'weights' is {name_non_finite(values[first])}"
        raise RError("invalid 'weights' argument", cause)
    return values


@predict.register
def _predict(object: Dbscan, newdata: Any, data: Any, **options: Any) -> LabelledVector:
    if object.dist != "euclidean":
        warn(
            "dbscan used non-Euclidean distances, predict assigns new points using Euclidean "
            "distances!"
        )
    return label_within_radius(newdata, data, object.cluster, object.eps, passed_on(options))
