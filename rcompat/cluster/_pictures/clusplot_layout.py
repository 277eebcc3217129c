"""The numbers behind a `clusplot`."""

import math
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._kernels.arrays import Floats
from rcompat._objects.clusters import LabelWording, read_groups
from rcompat._objects.result import Result
from rcompat.cluster._pictures.ellipses import Ellipse, cluster_ellipse, gap
from rcompat.cluster._pictures.plane import Plane

# R takes a cluster with more points than this to a unit of area for a line, which has no density.
_DENSEST = 1e7
_LABEL_WORDING = LabelWording(
    absent='argument "clus" is missing, with no default',
    length="The clustering vector is of incorrect length",
    missing="NA-values are not allowed in clustering vector",
)


class Clusplot(Result):
    """What `clusplot(..., plot=False)` gives: R's invisible list, and the picture's geometry.

    Attributes:
        Distances: The k x k lengths of the lines between ellipses, NaN where two overlap. It is
            None if no lines were asked for, or there is one cluster.
        Shading: Each ellipse's share of the total density, rescaled to lie from 3 to 40.

    >>> import rcompat as r
    >>> picture = r.clusplot(r.pam(r.data("USArrests"), 2), plot=False)
    >>> round(picture.var_dec, 4), picture.Shading.round(2).tolist()
    (0.8675, [17.15, 25.85])
    """

    Distances: Floats | None
    Shading: Floats
    _plane: Plane
    _clusters: pd.Categorical
    _ellipses: list[Ellipse]
    _gaps: list[Floats]

    @property
    def points(self) -> LabelledMatrix:
        """Each object's two coordinates."""
        return label_matrix(self._plane.points, self._plane.rows, None)

    @property
    def var_dec(self) -> float:
        """The share of the variability that the two components explain."""
        return self._plane.explained

    @property
    def ellipses(self) -> pd.DataFrame:
        """Each cluster's centre, half-axes, and the angle of the first of them in radians."""
        rows = [(*ellipse.centre, *ellipse[1:]) for ellipse in self._ellipses]
        return pd.DataFrame(rows, self._clusters.categories, ["x", "y", "along", "across", "angle"])


def lay_out(plane: Plane, clus: Any, lines: int, span: bool) -> Clusplot:
    """Put an ellipse round each cluster, and measure the gaps."""
    clusters = read_groups(clus, "clus", len(plane.points), _LABEL_WORDING, allow_matrix=True)
    sizes, extent = np.bincount(clusters.codes), np.ptp(plane.points, axis=0)
    ellipses = [
        cluster_ellipse(plane.points[clusters.codes == code], extent, span)
        for code in range(len(sizes))
    ]
    densities = sizes / np.array([ellipse.area for ellipse in ellipses])
    densities[densities > _DENSEST] = np.nan
    shading = densities / np.nansum(densities) * 37 + 3
    if lines not in (1, 2) or len(ellipses) == 1:
        return Clusplot(None, shading, plane, clusters, ellipses, [])

    distances, gaps = np.zeros((len(sizes), len(sizes))), []
    for i, j in combinations(range(len(sizes)), 2):
        ends = gap(ellipses[i], ellipses[j], from_centres=lines == 1)
        distances[i, j] = distances[j, i] = np.nan if ends is None else math.dist(*ends)
        if ends is not None:
            gaps.append(ends)
    return Clusplot(distances, shading, plane, clusters, ellipses, gaps)
