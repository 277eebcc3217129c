"""Q-factor analysis: factors among the rows rather than the columns."""

from typing import Any, ClassVar

import numpy as np
from scipy import linalg

from rcompat._core.conditions import RError
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    label_matrix,
    label_vector,
    name_position,
    numbered,
)
from rcompat._core.options import as_integer, as_number
from rcompat._format import vector_lines
from rcompat._kernels.arrays import Floats
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix
from rcompat.stats import Loadings, varimax
from rcompat.textbook._inputs import read_measurements

_NEGLIGIBLE = 1e-7
_CLEARLY_BETTER = 1e-3


class QFactor(Result):
    """The result of `q_factor`.

    Attributes:
        cluster: The factor on which each row loads most in size, or 0 if it loads on none.
        pole: The sign of that loading. Rows at opposite poles have mirrored profiles.
        loadings: Each row's correlation with each rotated factor.
        membership: Whether a loading reaches the cutoff in size. These groups may overlap.
        eigenvalues: Those of the rows' correlation matrix that are not zero, descending.

    >>> from rcompat.textbook import q_factor
    >>> q_factor([[1, 2, 3], [0, 5, 9], [3, 2, 1]]).pole
    array([ 1,  1, -1])
    """

    labels_field = "cluster"
    has_noise = True
    shapes: ClassVar = {"cluster": "n", "pole": "n", "membership": "nk"}

    cluster: LabelledVector
    pole: LabelledVector
    loadings: Loadings
    membership: LabelledMatrix
    eigenvalues: Floats

    def _lines(self) -> list[str]:
        n, k = self.membership.shape
        return [
            f"Q-factor analysis of {n} rows with {k} factor{'s' * (k > 1)}",
            *self.loadings._lines(),
            "",
            "Clustering vector:",
            *vector_lines(self.cluster),
        ]


def q_factor(x: Any, k: int | None = None, cutoff: float = 0.5) -> QFactor:
    """Group rows whose profiles have the same shape, with a cluster for each factor.

    This is Stephenson's (1935) Q technique: the principal components of the correlations between
    the rows, turned by Kaiser's (1958) `varimax`. Factors are ordered by their sums of squared
    loadings, and signed so that their loadings have a positive sum. A row that loads equally on
    two goes to the first. Columns in different units should be scaled beforehand.

    Args:
        x: A table of numbers with at least two rows and two columns.
        k: The number of factors. By default, as many as there are eigenvalues above 1.
        cutoff: The size of loading from which a row is a member of a factor.

    Returns:
        A `QFactor` with each row's `cluster` and its `loadings` on the factors.

    >>> from rcompat.textbook import q_factor
    >>> q_factor([[1, 2, 3, 4], [2, 4, 5, 9], [0, 3, 4, 5], [1, 5, 5, 1], [0, 3, 2, 0]]).cluster
    array([1, 1, 1, 2, 2])
    """
    data = read_measurements(x, least=2)
    cutoff = as_number(cutoff, "cutoff")
    if not 0 < cutoff <= 1:
        raise RError("invalid 'cutoff' argument", f"it must lie in (0, 1], but is {cutoff:g}")
    # The profiles' cross-products are the n x n correlations, which need never be formed.
    vectors, roots, _ = np.linalg.svd(_unit_profiles(data), full_matrices=False)
    roots = roots[roots > _NEGLIGIBLE * roots[0]]
    k = _factor_count(k, roots)
    loadings = _in_standard_order(_rotated(vectors[:, :k] * roots[:k]))
    main = np.abs(loadings).argmax(axis=1)
    largest = loadings[np.arange(data.n), main]
    pole = np.where(np.abs(largest) > _NEGLIGIBLE, np.sign(largest), 0).astype(np.int64)
    factors = None if data.rows is None else numbered(k)
    return QFactor(
        cluster=label_vector(np.where(pole, main + 1, 0), data.rows),
        pole=label_vector(pole, data.rows),
        loadings=Loadings(loadings, data.rows, factors),
        membership=label_matrix(np.abs(loadings) >= cutoff, data.rows, factors),
        eigenvalues=np.square(roots),
    )


def _unit_profiles(data: Matrix) -> Floats:
    """Each row with mean 0 and length 1."""
    x = data.values
    is_flat = x.min(axis=1) == x.max(axis=1)
    if is_flat.any():
        raise RError(
            "the standard deviation is zero",
            f"row {name_position(data.rows, int(is_flat.argmax()))} has one value in all "
            f"{data.p} column(s), so it has no correlation with the others",
        )
    x = np.ldexp(x, -np.frexp(np.abs(x).max(axis=1, keepdims=True))[1])  # squares stay in range
    x -= x.mean(axis=1, keepdims=True)
    return x / np.linalg.norm(x, axis=1, keepdims=True)


def _factor_count(k: int | None, roots: Floats) -> int:
    if k is None:
        return max(1, int((roots > 1 + _NEGLIGIBLE).sum()))
    k = as_integer(k, "k", low=1)
    if k > len(roots):
        cause = f"{k} were asked, but the rows' correlation matrix has rank {len(roots)}"
        raise RError("too many factors", cause)
    return k


def _rotated(loadings: Floats) -> Floats:
    if loadings.shape[1] == 1:
        return loadings
    lengths = np.linalg.norm(loadings, axis=1)
    directions = loadings[lengths > _NEGLIGIBLE] / lengths[lengths > _NEGLIGIBLE, None]
    # With groups of equal size the components lie where varimax is at its worst but level, and
    # R's iteration stays there. A second start, along the most unlike rows, gets away.
    second_start = linalg.qr(directions.T, mode="economic", pivoting=True)[0]
    usual = varimax(directions).rotmat
    second = second_start @ varimax(directions @ second_start).rotmat
    gain = _simplicity(directions @ second) - _simplicity(directions @ usual)
    return loadings @ (second if gain > _CLEARLY_BETTER else usual)


def _simplicity(loadings: Floats) -> float:
    """Kaiser's criterion."""
    return float(np.square(loadings).var(axis=0).sum())


def _in_standard_order(loadings: Floats) -> Floats:
    loadings = loadings[:, np.argsort(-np.square(loadings).sum(axis=0), kind="stable")]
    # Where the two poles balance, the first row that loads on the factor is made positive.
    leading = np.vstack([loadings.sum(axis=0), loadings])
    deciding = (np.abs(leading) > _NEGLIGIBLE).argmax(axis=0)
    return loadings * np.sign(leading[deciding, np.arange(loadings.shape[1])])
