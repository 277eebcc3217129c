import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from scipy.sparse import csgraph
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.neighbors import kneighbors_graph, radius_neighbors_graph

import rcompat as r
from rcompat.textbook import laplacian, similarity_graph
from tests.harness import inputs

LECTURE = np.array(
    [
        [1, 1.5, 0, 0, 0],
        [1.5, 1, 0, 0, 0],
        [0, 0, 1, 0, 0.9],
        [0, 0, 0, 1, 2.1],
        [0, 0, 0.9, 2.1, 1],
    ]
)
CLOUD = np.random.default_rng(1).normal(size=(60, 3))


@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4], [0, 3, 2, 1, 4]])
def test_the_lectures_eigenvalues_and_leading_vector(order):
    values, vectors = np.linalg.eigh(laplacian(LECTURE[np.ix_(order, order)]))
    assert_array_equal(values[::-1].round(6), [4.824829, 3, 1.175171, 0, 0])
    printed = np.array([0, 0, 0.1787042, 0.6006107, 0.7793149])
    assert_array_equal(abs(vectors[:, -1]).round(7), printed[order])


@pytest.mark.parametrize("hold", [np.asarray, sparse.csr_array, sparse.coo_matrix])
def test_laplacians_agree_with_scipy(hold):
    w = similarity_graph(CLOUD, "epsilon", eps=1, sigma=1).toarray()
    degrees = w.sum(axis=1)
    assert (degrees == 0).any()
    expected = {
        "none": csgraph.laplacian(w),
        "symmetric": csgraph.laplacian(w, normed=True),
        "random_walk": csgraph.laplacian(w) / np.where(degrees, degrees, 1)[:, None],
    }
    for normalize, matrix in expected.items():
        ours = laplacian(hold(w), normalize)
        assert sparse.issparse(ours) == (hold is not np.asarray)
        assert_allclose(sparse.csr_array(ours).toarray(), matrix, atol=1e-14)


def test_a_loop_counts_towards_the_degree():
    assert_array_equal(laplacian([[3, 1], [1, 0]], "random"), [[0.25, -0.25], [-1, 1]])


def test_neighbour_graphs_agree_with_scikit_learn():
    arrows = kneighbors_graph(CLOUD, 4).toarray()
    assert_array_equal(similarity_graph(CLOUD, "knn", 4).toarray(), np.maximum(arrows, arrows.T))
    assert_array_equal(similarity_graph(CLOUD, "mutual", 4).toarray(), arrows * arrows.T)
    within = radius_neighbors_graph(CLOUD, 1.2).toarray()
    assert_array_equal(similarity_graph(CLOUD, "epsilon", eps=1.2).toarray(), within)
    kernel = rbf_kernel(CLOUD, gamma=1 / 8) - np.eye(60)
    assert_allclose(similarity_graph(CLOUD, "gaussian", sigma=2), kernel)
    assert_allclose(similarity_graph(CLOUD, "epsilon", eps=1.2, sigma=2).toarray(), within * kernel)


@pytest.mark.parametrize("count", [1, 3, 20, 148, 149])
@pytest.mark.parametrize("given", [np.asarray, r.dist])
def test_tied_neighbours_go_to_the_earlier_row(given, count):
    x = inputs.ratings(150, 2)
    square = r.as_matrix(r.dist(x)) + np.diag(np.full(150, np.inf))
    arrows = square.argsort(kind="stable").argsort() < count
    assert_array_equal(similarity_graph(given(x), "knn", count).toarray(), arrows | arrows.T)
    mutual = similarity_graph(given(x), "mutual", count)
    assert_array_equal(mutual.toarray(), arrows & arrows.T)
    assert mutual.data.all()


def test_rows_exactly_eps_apart_are_not_joined_and_duplicates_are():
    joined = similarity_graph([0, 0, 1], "epsilon", eps=1).toarray()
    assert_array_equal(joined, [[0, 1, 0], [1, 0, 0], [0, 0, 0]])


def test_the_default_width_is_the_mean_distance_to_the_last_neighbour():
    x = pd.Series([0, 1, 5], index=list("aab"))
    w = similarity_graph(x, "gaussian", neighbours=1)
    assert w.iloc[0, 1] == pytest.approx(np.exp(-1 / 8))
    assert laplacian(w).index.equals(x.index)
    assert laplacian(w).columns.equals(x.index)


@pytest.mark.parametrize("hold", [np.array, sparse.csr_array])
@pytest.mark.parametrize(
    ("w", "cause"),
    [
        ([[0, 1, 2], [1, 0, 3]], "square and not empty, but it is 2 x 3"),
        ([[0, 1], [2, 0]], "row 1, column 2 differs from its mirror image"),
        ([[0, -1], [-1, 0]], "row 1, column 2 is negative"),
        ([[0, 1], [np.nan, 0]], "row 2, column 1 is missing"),
        ([[0, np.inf], [np.inf, 0]], "row 1, column 2 is missing or infinite"),
        ([[1e308, 1e308], [1e308, 0]], "overflow"),
    ],
)
def test_bad_weights(hold, w, cause):
    with pytest.raises(r.RError, match=cause):
        laplacian(hold(np.array(w)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: laplacian(r.dist(CLOUD)), "holds distances"),
        (lambda: similarity_graph([1]), "needs at least 2"),
        (lambda: similarity_graph([1, np.nan]), "row 2, column 1 is missing"),
        (lambda: similarity_graph(-r.dist([1, 2])), "rows 1 and 2 is negative"),
        (lambda: similarity_graph([1, 2], neighbours=2), "at least 3 rows"),
        (lambda: similarity_graph([1, 2], "epsilon"), "'eps' must be a single number"),
        (lambda: similarity_graph([1, 2], eps=1), "knn graph has no use for it"),
        (lambda: similarity_graph([1, 2], "epsilon", 1, eps=1), "invalid 'neighbours'"),
        (lambda: similarity_graph([1, 2], sigma=0), "above 0"),
        (lambda: similarity_graph([1, 1], "gaussian"), "'sigma' is needed"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
