"""Kaiser's varimax rotation of factor loadings."""

from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, name_position
from rcompat._core.options import as_flag, as_number
from rcompat._format import format_numbers, matrix_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import cumulative_sums
from rcompat._objects.classed_matrix import ClassedMatrix
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.base import colSums, rowSums
from rcompat.base import round as r_round

_MOST_STEPS = 1000
_NOT_FINITE = "infinite or missing values in 'x'"


class Loadings(ClassedMatrix):
    """A matrix that prints without its small values. R: class `loadings`.

    `np.asarray` gives the numbers, and `as_matrix` gives them with their names.

    >>> import rcompat as r
    >>> r.as_matrix(r.varimax([[0.7, 0.5], [0.6, -0.5], [0.8, 0.1]]).loadings).shape
    (3, 2)
    """

    r_class: ClassVar[tuple[str, ...]] = ("loadings",)

    def _lines(self, digits: int = 3, cutoff: float = 0.1, sort: bool = False) -> list[str]:
        squares = np.asarray(colSums(self.values * self.values))
        shares = squares / len(self.values)
        explained = {"SS loadings": squares, "Proportion Var": shares}
        if len(shares) > 1:
            explained["Cumulative Var"] = cumulative_sums(shares)
        footer = matrix_lines(r_round([*explained.values()], digits), [*explained], self.columns)
        return [*self._table_lines(digits, cutoff, sort), "", *footer]

    def _table_lines(self, digits: int, cutoff: float, sort: bool = False) -> list[str]:
        order = self._by_main_factor() if sort else np.arange(len(self.values))
        values = self.values[order]
        rows = None if self.rows is None or is_automatic(self.rows) else self.rows[order]
        cells = np.array(format_numbers(r_round(values, digits)), object).reshape(values.shape)
        cells[np.abs(values) < cutoff] = " " * len(cells[0, 0])
        return ["", "Loadings:", *matrix_lines(cells, rows, self.columns, quote=False)]

    def _by_main_factor(self) -> NDArray[Any]:
        sizes = np.abs(self.values)
        main = np.where(sizes.max(axis=1) < 0.5, sizes.shape[1], sizes.argmax(axis=1))
        return np.argsort(main, kind="stable")


class Varimax(Result):
    """What `varimax` gives.

    Attributes:
        loadings: The rotated loadings, `x @ rotmat`.
        rotmat: The rotation.

    >>> import rcompat as r
    >>> r.varimax([[0.8, 0.4], [0.7, 0.5], [0.6, -0.6]]).rotmat.shape
    (2, 2)
    """

    loadings: Loadings
    rotmat: Floats


def varimax(x: Any, normalize: bool = True, eps: float = 1e-5) -> Any:
    """Rotate loadings so that each factor has a few large ones. R: `varimax(x)`.

    Args:
        x: The loadings, a column for each factor. As in R, a single column comes back as it is.
        normalize: Whether to give the rows unit length while rotating (Kaiser's normalisation).
        eps: The relative gain in the criterion below which to stop.

    Returns:
        A `Varimax` with the rotated `loadings` and the matrix `rotmat`. As in R, a single column
        comes back as it was given.

    >>> import rcompat as r
    >>> pca = r.prcomp(r.data("USArrests"), scale_=True, rank_=2)
    >>> abs(r.varimax(pca.rotation).rotmat).round(3)
    array([[0.915, 0.403],
           [0.403, 0.915]])
    """
    matrix, eps = numeric_matrix(x), as_number(eps, "eps")
    if matrix.is_vector:
        raise RError("argument is of length zero", "'x' must be a matrix, not a vector")
    if matrix.p < 2:
        return matrix.like(matrix.values.copy())
    matrix.require_rows(1, _NOT_FINITE)
    matrix.require_finite(_NOT_FINITE)
    lengths = _row_lengths(matrix) if as_flag(normalize, "normalize") else 1.0
    loadings = matrix.values / lengths
    rotation = _best_rotation(loadings, eps)
    return Varimax(Loadings(loadings @ rotation * lengths, matrix.rows, matrix.columns), rotation)


def _row_lengths(matrix: Matrix) -> Floats:
    lengths: Floats = np.sqrt(np.asarray(rowSums(matrix.values * matrix.values)))
    if not lengths.all():
        row = name_position(matrix.rows, int(lengths.argmin()))
        raise RError(_NOT_FINITE, f"row {row} is all zeros, so it cannot be normalised")
    return lengths[:, None]


def _best_rotation(loadings: Floats, eps: float) -> Floats:
    """Step to the orthogonal matrix nearest the criterion's gradient, until that gains little."""
    rotation, reached = np.eye(loadings.shape[1]), 0.0
    for _ in range(_MOST_STEPS):
        rotated = loadings @ rotation
        squares = rotated * rotated
        gradient = loadings.T @ (rotated * (squares - squares.mean(axis=0)))
        left, singular_values, right = np.linalg.svd(gradient)
        rotation, before, reached = left @ right, reached, singular_values.sum()
        if reached < before * (1 + eps):
            break
    return rotation
