"""Embed the rows in the leading eigenvectors of their affinities, and cluster them there."""

from dataclasses import dataclass

import numpy as np

from rcompat._algorithms.eigen import leading_eigenpairs
from rcompat._algorithms.linear_algebra import is_symmetric
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, name_position
from rcompat._kernels.arrays import Floats
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat.kernlab._pairwise import row_sums
from rcompat.stats import kmeans

_NOT_FINITE = "infinite or missing values in 'x'"
_WIDER = "use a wider kernel (a smaller sigma)"


@dataclass(frozen=True)
class Clusterer:
    """The k-means that follows each embedding: one start, from a count or from given centres."""

    centers: int | Floats
    iterations: int
    rng: Rng | None

    @property
    def k(self) -> int:
        """The number of clusters, which is also the embedding's dimension."""
        return self.centers if isinstance(self.centers, int) else len(self.centers)

    def __call__(self, embedding: Floats) -> Kmeans:
        """Cluster the embedded rows."""
        if not np.isfinite(embedding).all():
            raise RError(
                "NA/NaN/Inf in foreign function call (arg 1)",
                f"the affinities split the rows into more than {self.k} unconnected groups; "
                f"ask for more centres, or {_WIDER}",
            )
        return kmeans(embedding, self.centers, self.iterations, rng=self.rng)


def degree_scales(affinity: Floats) -> Floats:
    """One over the root of each row's total affinity."""
    with np.errstate(all="ignore"):
        return 1 / np.sqrt(row_sums(affinity))


def checked_scales(affinity: Floats, rows: Labels) -> Floats:
    """`degree_scales`, refusing a row that has none."""
    scales = degree_scales(affinity)
    if not (usable := np.isfinite(scales) & (scales > 0)).all():
        row = int(usable.argmin())
        total = row_sums(affinity)[row]
        advice = _WIDER if total == 0 else "check the kernel and its parameters"
        cause = f"the affinities of row {name_position(rows, row)} sum to {total:g}; {advice}"
        raise RError(_NOT_FINITE, cause)
    return scales


def embed(affinity: Floats, scales: Floats, k: int, *, assume_symmetric: bool = False) -> Floats:
    """The k leading eigenvectors with rows of length 1, after Ng, Jordan and Weiss (2001).

    Rounding can make R take the matrix for asymmetric, and so rank its eigenvalues by magnitude.
    """
    normalised = affinity.T.copy()  # R reads the lower triangle
    with np.errstate(all="ignore"):
        normalised *= scales[:, None]
        normalised *= scales
        if not np.isfinite(normalised).all():
            raise RError(_NOT_FINITE, "the scaled affinities overflow")
        by_magnitude = not (assume_symmetric or is_symmetric(normalised))
        _, vectors = leading_eigenpairs(normalised, k, by_magnitude)
        return vectors / np.sqrt(row_sums(vectors * vectors))[:, None]


def embed_by_nystrom(affinity: Floats, k: int) -> Floats:
    """Approximate eigenvectors from the affinities of all rows to the first few.

    This is the method of Fowlkes, Belongie, Chung and Malik (2004). R leaves the columns of
    length 1 here, not the rows.
    """
    size = affinity.shape[1]
    if size < k:
        raise RError(
            "subscript out of bounds", f"{k} centres need as many sampled rows, not {size}"
        )
    if not np.isfinite(affinity).all():
        raise RError(_NOT_FINITE, "the kernel gives values that are not finite")
    sampled, rest = affinity[:size], affinity[size:]
    estimated = rest.sum(axis=1) + rest.sum(axis=0) @ _pseudoinverse(sampled) @ rest.T
    degrees = np.concatenate([affinity.sum(axis=0), estimated])
    if not (degrees > 0).all():
        raise RError(
            _NOT_FINITE, f"a row has no affinity to the sample; raise nystrom_sample, or {_WIDER}"
        )
    scales = np.sqrt(1 / degrees)
    normalised = affinity * np.outer(scales, scales[:size])
    sampled, rest = normalised[:size], normalised[size:]
    inverse_root = _square_root(_pseudoinverse(sampled))
    axes, _, _ = np.linalg.svd(sampled + inverse_root @ (rest.T @ rest) @ inverse_root)
    vectors = normalised @ (inverse_root @ axes[:, :k])
    return np.asarray(vectors / np.linalg.norm(vectors, axis=0), np.float64)


def _pseudoinverse(matrix: Floats) -> Floats:
    return np.asarray(np.linalg.pinv(matrix, rcond=2.0**-26), np.float64)


def _square_root(matrix: Floats) -> Floats:
    values, vectors = np.linalg.eigh(matrix)
    root: Floats = vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T
    return root
