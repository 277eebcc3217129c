"""The local outlier factor of Breunig, Kriegel, Ng and Sander (2000)."""

from functools import partial
from typing import Any

import numpy as np

from rcompat._algorithms.neighbours import Space
from rcompat._core.conditions import warn
from rcompat._core.options import as_integer, as_number
from rcompat._kernels.arrays import Floats
from rcompat._kernels.density.outlier_factor import average_within
from rcompat._objects.points import row_count
from rcompat.dbscan._input import Wording, passed_on, read_data
from rcompat.dbscan._report import number

_WORDING = Wording(
    wrong_type="x needs to be a matrix or a dist object!",
    not_numeric="Not compatible with requested type: [type=character; target=double].",
    not_finite="NAs not allowed for LOF using kdtree!",
    missing_distance="NAs not allowed in dist for LOF!",
    any_dist=True,
)
_OUT_OF_RANGE = "minPts has to be at least 2 and not larger than the number of points"


def lof(x: Any, minPts: int = 5, **options: Any) -> Floats:
    """How much sparser each point's surroundings are than its neighbours'. R: `dbscan::lof(x)`.

    About 1 is ordinary, and an outlier scores well above it. A point with `minPts` or more copies
    scores 1, and its other neighbours score Inf.

    Args:
        x: A table of numbers or a `Dist`.
        minPts: The size of a neighbourhood, the point included. Ties enlarge it.
        **options: `search`, `bucketSize`, `splitRule` and `approx`, as for `kNN`.

    Returns:
        An array with the local outlier factor of each point.

    >>> from rcompat.dbscan import lof
    >>> lof([0, 1, 2, 3, 9], minPts=2)
    array([1., 1., 1., 1., 6.])
    """
    if "k" in options:
        minPts = as_number(options.pop("k"), "k") + 1  # type: ignore[assignment]
        warn(f"lof: k is now deprecated. use minPts = {number(minPts)} instead .")
    search = passed_on(options)
    data = read_data(x, search, _WORDING)
    k = as_integer(minPts, "minPts", _OUT_OF_RANGE, low=2, high=row_count(data)) - 1
    space = Space(data, search, "lof")
    kth = space.nearest(k)[1][:, -1].copy()
    limits = kth if space.is_dist else kth + kth * np.finfo(float).eps
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        density = 1 / _average(space, limits, space.distances(kth), at_least_distance=True)
        factor = _average(space, limits, density, at_least_distance=False) / density
    return np.where(np.isnan(factor), 1.0, factor)


def _average(space: Space, limits: Floats, values: Floats, *, at_least_distance: bool) -> Floats:
    means = np.empty(space.n)
    space.run(
        partial(average_within, space.tree, limits, values, at_least_distance, means), space.n
    )
    return means
