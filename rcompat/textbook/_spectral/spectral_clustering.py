"""Spectral clustering: k-means on the eigenvectors of a graph's Laplacian."""

from typing import Any, ClassVar

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from rcompat._algorithms.kmeans import hartigan_wong
from rcompat._algorithms.starts import kmeans_plus_plus
from rcompat._core.conditions import RError
from rcompat._core.frames import keeps_sparse
from rcompat._core.groups import by_first_appearance
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    label_matrix,
    label_vector,
    numbered,
)
from rcompat._core.options import as_integer, match_option
from rcompat._format import vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat.textbook._spectral.laplacian import (
    NORMALISATIONS,
    Weights,
    degrees_of,
    laplacian_of,
    read_weights,
)
from rcompat.textbook._spectral.similarity_graph import GRAPHS, build_graph, refuse_unused
from rcompat.textbook._spectral.spectrum import lowest_eigenpairs

_KMEANS_ITERATIONS = 100
_FAINT = 1e-8


class SpectralClustering(Result):
    """The result of `spectral_clustering`.

    Attributes:
        cluster: Each row's cluster, numbered from 1 in order of appearance.
        size: The number of rows in each cluster.
        eigenvalues: The k smallest of the Laplacian, ascending.
        embedding: The n x k points that were clustered, a column for each eigenvalue.
        components: The number of connected components of the graph.

    >>> from rcompat.textbook import spectral_clustering
    >>> spectral_clustering([0, 1, 2, 10, 11], 2, "epsilon", eps=1.5).components
    2
    """

    labels_field = "cluster"
    shapes: ClassVar = {"cluster": "n", "embedding": "nk"}

    cluster: LabelledVector
    size: Ints
    eigenvalues: Floats
    embedding: LabelledMatrix
    components: int

    def _lines(self) -> list[str]:
        sizes = ", ".join(map(str, self.size))
        return [
            f"Spectral clustering with {len(self.size)} clusters of sizes {sizes}",
            f"Connected components of the graph: {self.components}",
            "",
            "Smallest eigenvalues of the Laplacian:",
            *vector_lines(self.eigenvalues),
            "",
            "Clustering vector:",
            *vector_lines(self.cluster),
        ]


@keeps_sparse
def spectral_clustering(
    x: Any,
    k: int,
    graph: str | None = None,
    neighbours: int | None = None,
    eps: float | None = None,
    sigma: float | None = None,
    normalize: str = "random_walk",
    nstart: int = 10,
    *,
    rng: Rng | None = None,
) -> SpectralClustering:
    """Cut a similarity graph into k groups with little weight between them.

    The three algorithms are those of von Luxburg (2007), "A tutorial on spectral clustering". A
    sparse graph stays sparse. Neighbours tie as in `similarity_graph`, and of equally good k-means
    runs the first is kept. If eigenvalues k and k + 1 are equal the graph does not determine the
    clusters, and rounding decides.

    Args:
        x: A table of numbers, a `Dist`, or the weights of a graph.
        k: The number of clusters, which must not be below that of the graph's components.
        graph: A method of `similarity_graph`, or "precomputed" if `x` holds weights. By default
            "knn", but "precomputed" for a SciPy sparse matrix.
        neighbours, eps, sigma: As for `similarity_graph`.
        normalize: The form of `laplacian`: "random_walk" (Shi and Malik), "symmetric" (Ng, Jordan
            and Weiss, who also scale the embedded points to length 1) or "none".
        nstart: The number of k-means runs, each from a k-means++ start.
        rng: A private random stream.

    Returns:
        A `SpectralClustering` with each row's `cluster`, the `eigenvalues` and the `embedding`.

    >>> from rcompat.textbook import spectral_clustering
    >>> spectral_clustering([0, 1, 2, 6, 7, 8], 2, "gaussian", sigma=1).cluster
    array([1, 1, 1, 2, 2, 2])
    """
    if graph is None:
        graph = "precomputed" if sparse.issparse(x) else "knn"
    graph = match_option(graph, (*GRAPHS, "precomputed"), "graph")
    normalize = match_option(normalize, NORMALISATIONS, "normalize")
    nstart = as_integer(nstart, "nstart", low=1)
    if graph == "precomputed":
        refuse_unused("a precomputed graph", neighbours=neighbours, eps=eps, sigma=sigma)
        weights, labels = read_weights(x, "x")
    else:
        weights, labels = build_graph(x, graph, neighbours, eps, sigma)
    k = as_integer(k, "k", low=1, high=weights.shape[0])
    count, component = _components(weights, k)
    eigenvalues, embedding = _embed(weights, component, k, normalize)
    groups = component if count == k else _best_kmeans(embedding, nstart, rng)
    cluster, _ = by_first_appearance(groups, k)
    return SpectralClustering(
        cluster=label_vector(cluster, labels),
        size=np.bincount(cluster)[1:],
        eigenvalues=eigenvalues,
        embedding=label_matrix(embedding, labels, None if labels is None else numbered(k)),
        components=count,
    )


def _components(weights: Weights, k: int) -> tuple[int, Ints]:
    # Given a dense matrix, SciPy would take weights below 1e-8 for no edge.
    count, component = connected_components(sparse.csr_array(weights > 0), directed=False)
    if count > k:
        raise RError(
            "the graph has more connected components than clusters",
            f"it has {count} and 'k' is {k}; raise 'k', or join more rows with a larger "
            "'neighbours', 'eps' or 'sigma'",
        )
    return int(count), component


def _embed(weights: Weights, component: Ints, k: int, normalize: str) -> tuple[Floats, Floats]:
    # The random walk's Laplacian is not symmetric, but it is similar to the one that is.
    laplacian = laplacian_of(weights, "none" if normalize == "none" else "symmetric")
    values, vectors = lowest_eigenpairs(laplacian, component, k)
    if normalize == "none":
        return values, vectors
    points = _of_random_walk(weights, values, vectors)
    if normalize == "symmetric":  # its eigenvectors' rows point the same way
        lengths = np.hypot.reduce(points, axis=1, keepdims=True, initial=0.0)
        points /= np.where(lengths > 0, lengths, 1.0)
    return values, points


def _of_random_walk(weights: Weights, values: Floats, vectors: Floats) -> Floats:
    """The eigenvectors of the random walk's Laplacian, from those of the symmetric one."""
    degrees = degrees_of(weights)[:, None]
    degrees[degrees == 0] = degrees.max() or 1.0
    roots = np.sqrt(degrees) / np.sqrt(degrees.mean())
    # At a far outlier, dividing would magnify mere rounding. Its neighbours tell its value.
    is_lost = (roots < _FAINT) & (np.abs(vectors) < _FAINT) & (np.abs(1 - values) > _FAINT)
    points = np.where(is_lost, 0.0, vectors) / roots
    return np.divide(weights @ points / degrees, 1 - values, out=points, where=is_lost)


def _best_kmeans(points: Floats, nstart: int, rng: Rng | None) -> Ints:
    n, k = points.shape
    if k == n:
        return np.arange(n)
    points = points / np.abs(points).max()  # a vertex of tiny degree lies very far out
    starts = (kmeans_plus_plus(points, k, rng) for _ in range(nstart))
    runs = (hartigan_wong(points, start, _KMEANS_ITERATIONS) for start in starts)
    return min(runs, key=lambda run: run.withinss.sum()).cluster
