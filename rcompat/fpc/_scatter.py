"""The two criteria that compare sums of squares within clusters with the total."""

import math

import numpy as np

from rcompat._algorithms.normal import normal_probability
from rcompat._core.conditions import RError
from rcompat._core.groups import rows_by_cluster
from rcompat._core.options import as_integer, as_number
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.covariance import variances
from rcompat._kernels.normal import normal_quantile
from rcompat._kernels.sums import extended_sum
from rcompat._objects.aliases import LabelsLike, TableLike
from rcompat._objects.clusters import read_labels
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result

_WORDING = Wording(not_numeric="is.numeric(x) || is.logical(x) is not TRUE")


class DudaHart(Result):
    """The result of `dudahart2`, which is a plain list in R.

    Attributes:
        p_value: The chance of so small a `dh` if the rows are one Gaussian cluster.
        dh: The sum of squares within the two clusters, over the total.
        compare: The critical value of `dh`.
        cluster1: Whether one cluster is enough; NaN if the data have missing values.
        alpha: The level of the test.
        z: The normal quantile of `1 - alpha`.

    Examples:
        >>> from rcompat.fpc import dudahart2
        >>> test = dudahart2([0, 2, 4, 6], [1, 1, 2, 2])
        >>> test.cluster1
        True
    """

    p_value: float
    dh: float
    compare: float
    cluster1: bool | float
    alpha: float
    z: float


def calinhara(x: TableLike, clustering: LabelsLike, cn: int | None = None) -> float:
    """The index of Calinski and Harabasz (1974). R: `fpc::calinhara(x, clustering, cn)`.

    Args:
        x: A table of numbers.
        clustering: Each row's cluster, from 1. As in R, rows with other labels, such as noise,
            count in the total sum of squares alone, which inflates the index.
        cn: The number of clusters; by default, the largest label.

    Returns:
        The mean square between clusters over that within them. Larger is better.

    Examples:
        >>> from rcompat.fpc import calinhara
        >>> calinhara([0, 2, 4, 6], [1, 1, 2, 2])
        8.0
    """
    data = read_rows(x, _WORDING, least=2)
    labels = read_labels(clustering, "clustering", data.n)
    k = as_integer(labels.max() if cn is None else cn, "cn", low=1)
    within, total = _column_squares(data.values, labels, k)
    with np.errstate(all="ignore"):
        between = (data.n - k) * extended_sum(total - within)
        index = float(np.divide(between, (k - 1) * extended_sum(within)))
    return index if np.isnan(data.values).any() else nan_as_undefined(index)


def dudahart2(x: TableLike, clustering: LabelsLike, alpha: float = 0.001) -> DudaHart:
    """Duda and Hart's (1973) test of one cluster against two. R: `fpc::dudahart2(x, clustering)`.

    Args:
        x: A table of numbers.
        clustering: Each row's cluster, 1 or 2.
        alpha: The level of the test.

    Returns:
        The statistic, its p-value and the verdict.

    Examples:
        >>> from rcompat.fpc import dudahart2
        >>> dudahart2([0, 2, 4, 6], [1, 1, 2, 2]).dh
        0.2
    """
    data = read_rows(x, _WORDING, least=2)
    labels = read_labels(clustering, "clustering", data.n)
    if not 0 < (alpha := as_number(alpha, "alpha")) < 1:
        raise RError("invalid 'alpha' argument", f"it must lie between 0 and 1, not be {alpha}")
    within, total = _column_squares(data.values, labels, 2)
    with np.errstate(all="ignore"):
        dh = float(np.divide(extended_sum(within), extended_sum(total)))
    z = normal_quantile(1 - alpha) if 1 - alpha < 1 else math.inf
    shortfall = 2 / (math.pi * data.p)
    deviation = math.sqrt(2 * (1 - 8 / (math.pi * math.pi * data.p)) / (data.n * data.p))
    compare = 1 - shortfall - z * deviation
    # R subtracts from 1, so a very small p-value becomes 0.
    p_value = 1 - normal_probability((-dh + 1 - shortfall) / deviation)
    return DudaHart(p_value, dh, compare, np.nan if math.isnan(dh) else dh >= compare, alpha, z)


def _column_squares(x: Floats, labels: Ints, k: int) -> tuple[Floats, Floats]:
    """Each column's sum of squares within the clusters 1..k, and in all."""
    within = np.zeros(x.shape[1])
    counted = np.flatnonzero((labels >= 1) & (labels <= k))
    for members in rows_by_cluster(np.unique(labels[counted], return_inverse=True)[1]):
        if len(members) > 1:
            within += _squares(x[counted[members]])
    return within, _squares(x)


def _squares(x: Floats) -> Floats:
    return (len(x) - 1) * variances(np.ascontiguousarray(x.T))
