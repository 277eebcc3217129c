"""A family pairs a distance with the centroid that goes with it."""

from functools import partial
from typing import Any, ClassVar

import numpy as np

from rcompat._algorithms.starts import centre_distances
from rcompat._core.conditions import RError
from rcompat._core.groups import rows_by_cluster
from rcompat._core.options import as_number, match_option
from rcompat._core.robject import RObject
from rcompat._core.threads import run_in_order
from rcompat._kernels import centroids
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import column_means, two_pass_mean
from rcompat._objects.from_r import attribute
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng, stream_state

_IMPLEMENTED = ("kmeans", "kmedians")
_FAMILIES = (*_IMPLEMENTED, "angle", "jaccard", "ejaccard")


class KccaFamily(Result):
    """A distance and a centroid for `kcca`. R: class `kccaFamily`. Make one with `kccaFamily`.

    Attributes:
        name: What the family is called in print.

    >>> from rcompat.flexclust import kccaFamily
    >>> kccaFamily("kmed").name
    'kmedians'
    """

    r_class: ClassVar[tuple[str, ...]] = ("kccaFamily",)

    name: str
    _uses_means: bool

    def dist(self, x: Floats, centers: Floats) -> Floats:
        """The distance from each row of one matrix to each row of another.

        Args:
            x, centers: Matrices with the same number of columns.

        Returns:
            A matrix with a row for each row of `x` and a column for each centre.

        >>> from rcompat.flexclust import kccaFamily
        >>> kccaFamily("kmeans").dist([[3, 4]], [[0, 0], [3, 3]])
        array([[5., 1.]])
        """
        x, centers = (np.require(each, np.float64, ["C", "W", "E"]) for each in (x, centers))
        if x.ndim != 2 or x.shape[1:] != centers.shape[1:]:
            raise RError(
                "‘x’ and ‘centers’ must have the same number of columns",
                f"their shapes are {x.shape} and {centers.shape}",
            )
        return centre_distances(x, centers, self._uses_means)

    def cent(self, x: Floats) -> Floats:
        """The centroid of the rows of a matrix.

        Args:
            x: A matrix of numbers.

        Returns:
            The mean or the median of each column.

        >>> from rcompat.flexclust import kccaFamily
        >>> kccaFamily("kmedians").cent([[0], [1], [9]])
        array([1.])
        """
        if self._uses_means:
            return column_means(np.require(x, np.float64, ["C", "W", "E"]))
        middle = np.sort(np.asarray(x, np.float64), axis=0)[(len(x) - 1) // 2 : len(x) // 2 + 1]
        return np.array([two_pass_mean(column.copy()) for column in middle.T])

    def _r_object(self) -> RObject:
        which = _IMPLEMENTED[not self._uses_means]
        return super()._r_object().adding({"which": None if which == self.name else which})

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        which = attribute(x, "which") or fields["name"]
        return fields | {"_uses_means": {"kmeans": True, "kmedians": False}[which]}


def kccaFamily(
    which: str | None = None,
    dist: Any = None,
    cent: Any = None,
    name: str | None = None,
    preproc: Any = None,
    genDist: Any = None,
    trim: float = 0,
    groupFun: Any = "minSumClusters",
) -> KccaFamily:
    """Choose the distance and the centroid of `kcca`. R: `flexclust::kccaFamily(which)`.

    Args:
        which: "kmeans" for Euclidean distances and means, or "kmedians" for Manhattan distances
            and medians. R's other families raise `NotImplementedError`.
        name: What to call the family in print; by default `which`.
        dist, cent, preproc, genDist, trim, groupFun: Not implemented.

    Returns:
        A `KccaFamily`, for the `family` argument of `kcca`.

    >>> from rcompat.flexclust import kccaFamily
    >>> kccaFamily("kmedians").cent([[1, 10], [2, 20], [9, 30]])
    array([ 2., 20.])
    """
    functions = {"dist": dist, "cent": cent, "preproc": preproc, "genDist": genDist}
    asked = {argument: value is not None for argument, value in functions.items()}
    asked |= {"trim": as_number(trim, "trim") != 0, "groupFun": groupFun != "minSumClusters"}
    for argument, is_asked in asked.items():
        if is_asked:
            raise NotImplementedError(f"kccaFamily's '{argument}' is not implemented")
    which = match_option(which, _FAMILIES, "which")
    if which not in _IMPLEMENTED:
        raise NotImplementedError(f"which={which!r} is not implemented; use 'kmeans' or 'kmedians'")
    return KccaFamily(which if name is None else str(name), which == "kmeans")


def nearest(distances: Floats, rng: Rng | None) -> Ints:
    """Each row's nearest centre, from 0. As in R, near-ties draw from the random stream."""
    choices = np.empty(len(distances), np.int64)
    choose = partial(centroids.choose_nearest, distances, stream_state(rng), choices)
    run_in_order(choose, len(distances), 3 * distances.size, "kcca")
    return choices


def centroids_of(family: KccaFamily, x: Floats, cluster: Ints) -> Floats:
    """The centroid of each cluster that has rows."""
    return np.array([family.cent(x[rows]) for rows in rows_by_cluster(cluster)])
