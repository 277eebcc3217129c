"""R's `kmeans` class."""

import numpy as np
import pandas as pd

from rcompat._core.generics import fitted
from rcompat._core.labels import LabelledMatrix, LabelledVector
from rcompat._core.options import match_option
from rcompat._core.result import Result
from rcompat._kernels.arrays import Floats, Ints


class Kmeans(Result):
    """The result of `kmeans`. R: class `kmeans`.

    Attributes:
        cluster: Each row's cluster, from 1.
        centers: Each cluster's mean, as a row.
        totss: The sum of squares about the overall mean.
        withinss: Each cluster's sum of squares about its own mean.
        tot_withinss: Their total.
        betweenss: `totss - tot_withinss`.
        size: The number of rows in each cluster.
        iter: The number of iterations.
        ifault: 2 if the iterations ran out, 4 if Hartigan-Wong's steps did; otherwise 0 or None.

    >>> import rcompat as r
    >>> r.kmeans([1, 2, 10], centers=[1, 10])["tot.withinss"]
    0.5
    """

    r_class = ("kmeans",)

    cluster: LabelledVector
    centers: LabelledMatrix
    totss: float
    withinss: Floats
    tot_withinss: float
    betweenss: float
    size: Ints
    iter: int
    ifault: int | None


@fitted.register
def _fitted(object: Kmeans, method: str = "centers") -> LabelledVector | LabelledMatrix:
    if match_option(method, ("centers", "classes"), "method") == "classes":
        return object.cluster.copy()
    # As in R, the rows go by the name of their cluster.
    rows = np.asarray(object.cluster) - 1
    centers = object.centers
    return centers.iloc[rows] if isinstance(centers, pd.DataFrame) else centers[rows]
