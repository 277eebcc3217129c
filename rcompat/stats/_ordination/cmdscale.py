"""Classical multidimensional scaling."""

import contextlib
from typing import Any, Literal, overload

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer
from rcompat._kernels.arrays import Floats
from rcompat._kernels.double_centring import double_centre
from rcompat._kernels.sums import extended_sum
from rcompat._objects.aliases import DistLike
from rcompat._objects.dist import Dist
from rcompat._objects.points import Wording, read_square
from rcompat._objects.result import Result

_NOT_FINITE = "infinite or missing values in 'x'"
_WORDING = Wording(
    not_distances="distances must be result of 'dist' or a square matrix",
    missing_distance="NA values not allowed in 'd'",
    infinite_distance=_NOT_FINITE,
)


class Cmdscale(Result):
    """What `cmdscale` gives as a list.

    Attributes:
        points: The coordinates, a row for each object.
        eig: All n eigenvalues, decreasing, if `eig`.
        x: The doubly centred squared distances, if `x_ret`.
        ac: The additive constant; 0 without `add`.
        GOF: The eigenvalues kept, as a share of all absolute and of all positive eigenvalues.

    >>> import rcompat as r
    >>> r.cmdscale(r.data("eurodist"), eig=True).GOF.round(2)
    array([0.75, 0.87])
    """

    points: LabelledMatrix
    eig: Floats | None
    x: LabelledMatrix | None
    ac: float
    GOF: Floats


@overload
def cmdscale(d: DistLike, k: int = 2) -> LabelledMatrix: ...
@overload
def cmdscale(
    d: DistLike, k: int = 2, *, eig: Literal[True], add: bool = False, x_ret: bool = False
) -> Cmdscale: ...
@overload
def cmdscale(
    d: DistLike, k: int = ..., eig: bool = ..., add: bool = ..., x_ret: bool = ...,
    list_: bool | None = ...
) -> Any: ...  # fmt: skip
def cmdscale(
    d: DistLike,
    k: int = 2,
    eig: bool = False,
    add: bool = False,
    x_ret: bool = False,
    list_: bool | None = None,
) -> Any:
    """Points whose distances are as near as can be to those given. R: `cmdscale(d, k)`.

    A column's sign may differ from R's, which itself turns on the last bits of the distances.

    Args:
        d: A `Dist` or a square matrix.
        k: The most dimensions. Those without a positive eigenvalue are dropped, with a warning.
        eig: Whether to return the eigenvalues.
        add: Whether to add the least constant that makes the distances Euclidean (Cailliez 1983).
        x_ret: Whether to return the doubly centred matrix.
        list_: Whether to return a list rather than just the points; by default, if any of the
            last three is set.

    Returns:
        A matrix with a row of coordinates for each object; or, if the eigenvalues or other extras
        are asked for, a `Cmdscale` that holds it as `points`.

    >>> import rcompat as r
    >>> r.cmdscale(r.data("UScitiesD")).loc["Atlanta"].round(1).tolist()
    [-718.8, 143.0]
    """
    eig, add, x_ret = as_flag(eig, "eig"), as_flag(add, "add"), as_flag(x_ret, "x_ret")
    as_list = eig or add or x_ret if list_ is None else as_flag(list_, "list_")
    for name, is_set in (("eig", eig), ("x.ret", x_ret)):
        if is_set and not as_list:
            warn(f"{name}=TRUE is disregarded when list.=FALSE")
    square = read_square(d, _WORDING, "d")
    k = as_integer(k, "k", "'k' must be in {1, 2, ..  n - 1}", low=1, high=square.n - 1)
    require_memory(8 * square.n**2 * (12 if add else 3), f"cmdscale on {square.n:,} objects", "")

    constant = _additive_constant(square.values) if add else 0.0
    centred = _centred_squares(_lengthened(square.values, constant) if add else square.values)
    values, vectors = _leading_eigenpairs(centred / -2, k)
    kept = values > 0
    if not kept.all():
        warn(f"only {kept.sum()} of the first {k} eigenvalues are > 0")
    coordinates = np.ascontiguousarray(vectors[:, kept] * np.sqrt(values[kept]))
    points = marked_as_matrix(label_matrix(coordinates, square.rows, None))
    if not as_list:
        return points

    spectrum = np.linalg.eigvalsh(centred / -2)[::-1].astype(np.float64)
    totals = [extended_sum(np.abs(spectrum)), extended_sum(np.maximum(spectrum, 0))]
    with np.errstate(invalid="ignore"):
        fit = extended_sum(spectrum[: kept.sum()]) / np.array(totals)
    x = centred if add or isinstance(d, Dist) else square.like(centred)
    return Cmdscale(points, spectrum if eig else None, x if x_ret else None, constant, fit)


def _centred_squares(distances: Floats) -> Floats:
    with np.errstate(over="ignore"):
        squares = distances * distances
    double_centre(squares)
    if not np.isfinite(squares).all():
        raise RError(_NOT_FINITE, "the squared distances overflow, and need rescaling")
    return squares


def _additive_constant(distances: Floats) -> float:
    n, doubled = len(distances), 2 * distances
    double_centre(doubled)
    blocks = np.block([[np.zeros((n, n)), -_centred_squares(distances)], [-np.eye(n), doubled]])
    return float(np.linalg.eigvals(blocks).real.max())


def _lengthened(distances: Floats, constant: float) -> Floats:
    longer = distances + constant
    np.fill_diagonal(longer, 0.0)
    return longer


def _leading_eigenpairs(products: Floats, k: int) -> tuple[Floats, Floats]:
    """The k largest eigenvalues, decreasing, and their vectors, from the lower triangle."""
    from scipy.linalg import eigh

    # Asking for k alone is quicker, and has R's signs more often than any full decomposition.
    n, values = len(products), np.empty(0)
    with contextlib.suppress(np.linalg.LinAlgError):
        values, vectors = eigh(products, subset_by_index=(n - k, n - 1), check_finite=False)
    if len(values) < k:  # LAPACK can fail to cut through a run of equal eigenvalues
        values, vectors = np.linalg.eigh(products)
    return values[::-1][:k], vectors[:, ::-1][:, :k]
