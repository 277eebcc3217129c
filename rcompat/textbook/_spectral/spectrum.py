"""The smallest eigenvalues of a graph's Laplacian, and their eigenvectors."""

from functools import partial
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from rcompat._core.groups import rows_by_cluster
from rcompat._kernels.arrays import Floats, Ints
from rcompat.textbook._spectral.laplacian import Weights

_DENSE_UP_TO = 300
# A graph in many dimensions has a wide band, and its factors fill up until they are dense.
_WIDEST_BAND_TO_FACTORISE = 3000
_SHIFT = 1e-9
_LANCZOS_VECTORS = 40


def lowest_eigenpairs(laplacian: Weights, component: Ints, k: int) -> tuple[Floats, Floats]:
    """The k smallest, of a symmetric Laplacian with at most k connected components.

    Each component is solved alone, so that the repeated eigenvalue 0 has one definite basis. An
    eigenvector's largest entry is positive.
    """
    groups = rows_by_cluster(component)
    found: list[tuple[float, Floats, Ints]] = []
    for members in groups:
        count = min(len(members), k - len(groups) + 1)
        values, vectors = _of_connected(laplacian[np.ix_(members, members)], count)
        values[0] = -np.inf  # the component's zero comes first, whatever the rounding of others
        found += zip(values, vectors.T, [members] * count, strict=True)
    found.sort(key=lambda pair: pair[0])
    eigenvalues, eigenvectors = np.empty(k), np.zeros((len(component), k))
    for column, (value, vector, members) in enumerate(found[:k]):
        eigenvalues[column] = max(value, 0.0)
        eigenvectors[members, column] = vector * np.sign(vector[np.abs(vector).argmax()])
    return eigenvalues, eigenvectors


def _of_connected(laplacian: Weights, count: int) -> tuple[Floats, Floats]:
    if sparse.issparse(laplacian) and laplacian.shape[0] <= max(_DENSE_UP_TO, 4 * count):
        laplacian = laplacian.toarray()
    if not sparse.issparse(laplacian):
        return linalg.eigh(laplacian, subset_by_index=(0, count - 1))
    scale = laplacian.diagonal().max()
    is_narrow = _bandwidth(laplacian) <= _WIDEST_BAND_TO_FACTORISE
    # ARPACK's own start is random. Any start gives the same answer, so it is not R's to draw.
    starts = np.random.default_rng(0).normal(size=(count, laplacian.shape[0]))
    values, vectors = (_by_inversion if is_narrow else _one_by_one)(laplacian / scale, starts)
    order = np.argsort(values, kind="stable")
    return scale * values[order], vectors[:, order]


def _bandwidth(laplacian: Weights) -> int:
    places = np.argsort(reverse_cuthill_mckee(laplacian, symmetric_mode=True))
    rows, columns = laplacian.nonzero()
    return int(np.abs(places[rows] - places[columns]).max())


def _by_inversion(laplacian: Weights, starts: Floats) -> tuple[Floats, Floats]:
    """Lanczos on the inverse, in which the smallest eigenvalues are large and far apart."""
    shifted = sparse.csc_array(laplacian + _SHIFT * sparse.eye_array(laplacian.shape[0]))
    factors = splu(shifted, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    inverse = LinearOperator(laplacian.shape, factors.solve, dtype=float)
    return eigsh(laplacian, len(starts), sigma=-_SHIFT, OPinv=inverse, v0=starts[0])


def _one_by_one(laplacian: Weights, starts: Floats) -> tuple[Floats, Floats]:
    """Plain Lanczos. One run would miss the copies of a repeated eigenvalue."""
    values, vectors = np.empty(len(starts)), np.zeros(starts.shape)
    for place, start in enumerate(starts):
        product = partial(_reversed_product, laplacian, vectors[:place])
        operator = LinearOperator(laplacian.shape, product, dtype=float)
        value, vector = eigsh(operator, 1, which="LA", v0=start, ncv=_LANCZOS_VECTORS, tol=1e-12)
        values[place], vectors[place] = 3 - value[0], vector[:, 0]
    return values, vectors.T


def _reversed_product(laplacian: Weights, known: Floats, vector: Floats) -> Any:
    """Turn the spectrum from [0, 2] into [3, 1], and put the known eigenvectors below that."""
    return 3 * (vector - (known @ vector) @ known) - laplacian @ vector
