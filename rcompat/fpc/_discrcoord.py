"""Discriminant coordinates: the directions in which groups are best told apart."""

import math

import numpy as np

from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import inverse, product
from rcompat._core.groups import rows_by_cluster
from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._kernels.arrays import Floats
from rcompat._objects.aliases import LabelsLike, TableLike
from rcompat._objects.clusters import read_groups
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result
from rcompat.fpc._arguments import exact_option
from rcompat.stats import cov

WORDING = Wording(not_finite="infinite or missing values in 'x'", squares=True)
_LEAST_EIGENVALUE = 1e-6


class Discrcoord(Result):
    """The result of `discrcoord`, which is a plain list in R.

    Attributes:
        ev: For each direction, the sum of squares between groups over that within them.
        units: The directions, as columns. With k groups, rounding decides all but k - 1 of them.
        proj: The rows' coordinates, which are not centred.
        W: The sums of squares and products within groups.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import discrcoord
        >>> axes = discrcoord(r.data("iris").iloc[:, :4], r.data("iris").Species)
        >>> axes.proj.shape
        (150, 4)
    """

    ev: Floats
    units: Floats
    proj: LabelledMatrix
    W: Floats


def discrcoord(xd: TableLike, clvecd: LabelsLike, pool: str = "n") -> Discrcoord:
    """Fisher's discriminant coordinates. R: `fpc::discrcoord(xd, clvecd, pool)`.

    Args:
        xd: A table of numbers.
        clvecd: Each row's group.
        pool: "n" weights the groups' covariances by their sizes, and "equal" alike.

    Returns:
        The directions, and the rows' coordinates on them.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import discrcoord
        >>> iris = r.data("iris")
        >>> discrcoord(iris.iloc[:, :4], iris.Species).ev[:2].round(4)
        array([32.1919,  0.2854])
    """
    data = read_rows(xd, WORDING, "xd", least=2)
    groups = rows_by_cluster(read_groups(clvecd, "clvecd", data.n).codes.astype(np.int64))
    is_by_size = exact_option(pool, ("n", "equal"), "pool") == "n"
    within = np.zeros((data.p, data.p))
    for rows in groups:
        if len(rows) > 1:
            spread, k = cov(data.values[rows]), len(groups)
            within += (len(rows) - 1) * spread if is_by_size else (data.n - 1) * spread / k
    between = (data.n - 1) * cov(data.values) - within
    variances, directions = symmetric_eigen(within, "xd")
    whitening = inverse((directions * np.sqrt(variances.clip(_LEAST_EIGENVALUE))).T)
    ratios, turn = symmetric_eigen(product(product(whitening.T, between), whitening), "xd")
    units = product(whitening, turn) * math.sqrt(data.n - len(groups))
    projected = label_matrix(product(data.values, units), data.rows, None)
    return Discrcoord(ratios, units, projected, within)
