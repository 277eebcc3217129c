"""The Laplacian of a weighted graph."""

from typing import Any, NoReturn, TypeAlias

import numpy as np
from scipy import sparse

from rcompat._core.conditions import RError
from rcompat._core.frames import keeps_sparse
from rcompat._core.labels import Labels, label_matrix, name_position
from rcompat._core.memory import require_memory
from rcompat._core.options import match_option
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist
from rcompat._objects.tables import numeric_matrix

#: A symmetric matrix with no negative entry: an array of doubles, or a `csr_array` of them.
Weights: TypeAlias = Any

NORMALISATIONS = ("none", "symmetric", "random_walk")

_INVALID = "invalid weight matrix"
_ROUNDING = 1e-12


@keeps_sparse
def laplacian(w: Any, normalize: str = "none") -> Any:
    """The Laplacian of a graph with weights W and degrees D = diag(rowSums(W)).

    The forms are those of von Luxburg (2007), "A tutorial on spectral clustering". Each has the
    eigenvalue 0 once for every connected component. A loop counts towards its vertex's degree,
    and a vertex of degree 0 has a row of zeros. No tie arises.

    Args:
        w: A symmetric matrix of weights, none negative. A SciPy sparse one gives a sparse result.
        normalize: "none" for L = D - W, "symmetric" for D^-1/2 L D^-1/2, or "random_walk" for
            D^-1 L.

    Returns:
        A square matrix of the size of `w`, which is sparse if `w` is.

    >>> from rcompat.textbook import laplacian
    >>> laplacian([[0, 2, 0], [2, 0, 1], [0, 1, 0]])
    array([[ 2., -2.,  0.],
           [-2.,  3., -1.],
           [ 0., -1.,  1.]])
    """
    normalize = match_option(normalize, NORMALISATIONS, "normalize")
    weights, labels = read_weights(w, "w")
    result = laplacian_of(weights, normalize)
    return label_matrix(result, labels, getattr(w, "columns", labels))


def laplacian_of(weights: Weights, normalize: str) -> Weights:
    """`laplacian` of weights that have been checked."""
    degrees = degrees_of(weights)
    if sparse.issparse(weights):
        result = sparse.csr_array(sparse.diags_array(degrees) - weights)
        entries, columns = result.data, result.indices
        rows = np.repeat(np.arange(len(degrees)), np.diff(result.indptr))
    else:
        require_memory(3 * weights.nbytes, f"the Laplacian of {len(degrees):,} vertices", "")
        entries = result = np.diag(degrees) - weights
        rows, columns = np.indices(weights.shape, sparse=True)
    divisors = np.where(degrees > 0, degrees, 1.0)
    if normalize == "symmetric":
        entries /= np.sqrt(divisors)[rows] * np.sqrt(divisors)[columns]
    elif normalize == "random_walk":
        entries /= divisors[rows]
    return result


def degrees_of(weights: Weights) -> Floats:
    """The total weight at each vertex."""
    with np.errstate(over="ignore"):
        degrees: Floats = weights.sum(axis=1)
    if not np.isfinite(degrees).all():
        raise RError(_INVALID, "the weights overflow when added, so they need rescaling")
    return degrees


def read_weights(w: Any, argument: str) -> tuple[Weights, Labels]:
    """A user's graph, and the names of its vertices."""
    if isinstance(w, Dist):
        raise RError(_INVALID, f"'{argument}' holds distances; similarity_graph makes weights")
    weights: Weights
    if sparse.issparse(w):
        weights, labels = sparse.csr_array(w, dtype=np.float64, copy=True), None
        weights.sum_duplicates()
        weights.eliminate_zeros()  # SciPy's graph routines take a stored zero for an edge
        entries = weights.data
    else:
        matrix = numeric_matrix(w, argument)
        weights, labels, entries = matrix.values, matrix.rows, matrix.values
    if weights.shape != weights.shape[:1] * 2 or not weights.shape[0]:
        shape = " x ".join(map(str, weights.shape))
        raise RError(_INVALID, f"'{argument}' must be square and not empty, but it is {shape}")
    if not np.isfinite(entries).all():
        _refuse((weights != weights) + (abs(weights) == np.inf), labels, "is missing or infinite")
    if (entries < 0).any():
        _refuse(weights < 0, labels, "is negative")
    lopsided = abs(weights - weights.T) > _ROUNDING * entries.max(initial=0)
    if lopsided.sum():
        _refuse(lopsided, labels, "differs from its mirror image, but a graph must be symmetric")
    return weights, labels


def _refuse(flawed: Any, labels: Labels, flaw: str) -> NoReturn:
    row, column = (name_position(labels, int(places[0])) for places in flawed.nonzero())
    raise RError(_INVALID, f"the weight in row {row}, column {column} {flaw}")
