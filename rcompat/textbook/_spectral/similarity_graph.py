"""The graphs that join rows which lie close together."""

from typing import Any

import numpy as np
from scipy import sparse

from rcompat._algorithms.distances import condensed_distances
from rcompat._algorithms.neighbours import Graph, Search, Space, require_neighbours
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, label_matrix
from rcompat._core.options import as_integer, as_number, match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.points import read_points
from rcompat._objects.tables import Matrix
from rcompat.textbook._spectral.laplacian import Weights

GRAPHS = ("knn", "mutual", "epsilon", "gaussian")

_USUAL_NEIGHBOURS = 10


def similarity_graph(
    x: Any,
    method: str = "knn",
    neighbours: int | None = None,
    eps: float | None = None,
    sigma: float | None = None,
) -> Any:
    """The symmetric weights of a graph with a vertex for each row, and no loops.

    The four graphs are those of von Luxburg (2007), "A tutorial on spectral clustering". Of rows
    that tie for the last place among the neighbours, the earlier is taken. Rows exactly `eps`
    apart are not joined.

    Args:
        x: A table of numbers, measured by Euclidean distance, or a `Dist`.
        method: "knn" joins two rows if either is among the other's nearest neighbours, "mutual"
            if both are, "epsilon" if they are closer than `eps`, and "gaussian" always.
        neighbours: How many count as nearest. By default 10, but at most half of the rows.
        eps: The radius of the "epsilon" graph.
        sigma: Gives an edge of length d the weight exp(-d^2 / (2 sigma^2)) rather than 1. For
            "gaussian" it defaults to the mean distance of a row to the last of its neighbours.

    Returns:
        A `scipy.sparse.csr_array` in the order of the rows; for "gaussian", a dense matrix.

    >>> from rcompat.textbook import similarity_graph
    >>> similarity_graph([0, 1, 3], "knn", neighbours=1).toarray()
    array([[0., 1., 0.],
           [1., 0., 1.],
           [0., 1., 0.]])
    """
    method = match_option(method, GRAPHS, "method")
    weights, labels = build_graph(x, method, neighbours, eps, sigma)
    return weights if sparse.issparse(weights) else label_matrix(weights, labels, labels)


def build_graph(
    x: Any, method: str, neighbours: int | None, eps: float | None, sigma: float | None
) -> tuple[Weights, Labels]:
    """The weights for a method's full name, and the names of the rows."""
    if method != "epsilon":
        refuse_unused(f"the {method} graph", eps=eps)
    if method == "epsilon" or (method == "gaussian" and sigma is not None):
        refuse_unused(f"this {method} graph", neighbours=neighbours)
    width = None if sigma is None else _positive(sigma, "sigma")
    points = read_points(x, least=2)
    space = Space(points, Search(), "similarity_graph")
    if method == "epsilon":
        radius = _positive(eps, "eps")
        return _sparse_weights(space.within(radius), width, radius), space.labels
    if method == "gaussian":
        width = width or _typical_reach(space, _neighbour_count(neighbours, space.n))
        return _complete_graph(points, space.n, width), space.labels
    arrows = _sparse_weights(_nearest(points, space, _neighbour_count(neighbours, space.n)), width)
    join = arrows.maximum if method == "knn" else arrows.minimum
    return join(arrows.T), space.labels


def refuse_unused(graph: str, **options: Any) -> None:
    """Refuse an option that would have no effect."""
    for name, value in options.items():
        if value is not None:
            raise RError(f"invalid '{name}' argument", f"{graph} has no use for it")


def _positive(value: Any, argument: str) -> float:
    number = as_number(value, argument)
    if not number > 0:
        raise RError(f"invalid '{argument}' argument", f"it must be above 0, not {number:g}")
    return number


def _neighbour_count(neighbours: int | None, n: int) -> int:
    if neighbours is None:
        return min(_USUAL_NEIGHBOURS, n // 2)  # a graph that joins every pair shows no groups
    count = as_integer(neighbours, "neighbours", low=1)
    require_neighbours(count, n)
    return count


def _nearest(points: Matrix | Dist, space: Space, count: int) -> Graph:
    rows, measures = space.nearest(min(count + 1, space.n - 1))  # one more, to reveal ties
    if isinstance(points, Matrix) and rows.shape[1] > count:
        tied = np.flatnonzero(measures[:, -1] == measures[:, -2])
        rows[tied, :count] = _earliest_nearest(points, tied, count)
    offsets = count * np.arange(space.n + 1)
    return Graph(offsets, rows[:, :count].ravel(), space.distances(measures[:, :count]).ravel())


def _earliest_nearest(points: Matrix, asked: Ints, count: int) -> Ints:
    """A tie goes to the row that a search meets first, and only a linear one goes in order."""
    space = Space(points, Search("linear"), "similarity_graph")
    rows, _ = space.nearest(count + 1, Matrix(points.values[asked]))
    itself_last = np.argsort(rows == asked[:, None], axis=1, kind="stable")
    return np.take_along_axis(rows, itself_last[:, :count], axis=1)


def _sparse_weights(graph: Graph, sigma: float | None, below: float = np.inf) -> Weights:
    n = len(graph.offsets) - 1
    strengths = 1.0 if sigma is None else _gaussian(graph.distances, sigma)
    entries = np.where(graph.distances < below, strengths, 0.0)
    weights = sparse.csr_array((entries, graph.rows, graph.offsets), shape=(n, n))
    weights.eliminate_zeros()
    weights.sort_indices()
    return weights


def _typical_reach(space: Space, count: int) -> float:
    reach = float(space.distances(space.nearest(count)[1][:, -1]).mean())
    if reach == 0:
        raise RError("'sigma' is needed", f"every row equals its {count} nearest neighbour(s)")
    return reach


def _complete_graph(points: Matrix | Dist, n: int, sigma: float) -> Floats:
    d = dist_values(points) if isinstance(points, Dist) else condensed_distances(points.values)
    return square_matrix(_gaussian(d, sigma), n)


def _gaussian(distances: Floats, sigma: float) -> Floats:
    with np.errstate(over="ignore"):
        return np.exp(-0.5 * np.square(distances / sigma))
