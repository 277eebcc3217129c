import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from sklearn import cluster, datasets

import rcompat as r
from rcompat.textbook import laplacian, similarity_graph, spectral_clustering
from rcompat.textbook._spectral import spectrum as _spectrum
from tests.textbook.test_graphs import LECTURE

FORMS = ("none", "symmetric", "random_walk")
MOONS, MOON = datasets.make_moons(400, noise=0.07, random_state=1)


def as_they_appear(labels):
    return pd.factorize(labels)[0] + 1


@pytest.fixture(params=["dense", "inversion", "one_by_one"])
def solver(request, monkeypatch):
    monkeypatch.setattr(_spectrum, "_DENSE_UP_TO", 1000 if request.param == "dense" else 10)
    if request.param == "one_by_one":
        monkeypatch.setattr(_spectrum, "_WIDEST_BAND_TO_FACTORISE", 0)


def test_the_lectures_graphs():
    fit = spectral_clustering(LECTURE, 3, "precomputed", normalize="none")
    assert_array_equal(fit.cluster, [1, 1, 2, 3, 3])
    assert_array_equal(fit.eigenvalues.round(6), [0, 0, 1.175171])
    assert_array_equal(fit.embedding[:, 2].round(7), [0, 0, 0.7967004, -0.5531126, -0.2435878])
    assert str(fit).startswith("Spectral clustering with 3 clusters of sizes 2, 1, 2\n")
    pairs = spectral_clustering(np.kron(np.eye(2), np.ones((2, 2))), 2, "pre", normalize="none")
    assert_array_equal(pairs.embedding.T.round(2), [[0.71, 0.71, 0, 0], [0, 0, 0.71, 0.71]])


@pytest.mark.parametrize("normalize", FORMS)
@pytest.mark.parametrize("graph", [{"neighbours": 15}, {"graph": "gaussian", "sigma": 0.1}])
def test_separates_two_moons(normalize, graph):
    fit = spectral_clustering(MOONS, 2, normalize=normalize, rng=r.Rng(1), **graph)
    assert_array_equal(fit.cluster, as_they_appear(MOON))


def test_agrees_with_scikit_learn(solver):
    x, _ = datasets.make_blobs(200, centers=[[0, 0], [4, 0], [0, 4]], random_state=2)
    w = similarity_graph(x)
    fit = spectral_clustering(w, 3, rng=r.Rng(1))
    assert fit.components == 1
    theirs = cluster.spectral_clustering(w.toarray(), n_clusters=3, random_state=0)
    assert_array_equal(fit.cluster, as_they_appear(theirs))


@pytest.mark.parametrize("normalize", ["none", "random_walk"])
def test_the_embedding_holds_the_lowest_eigenvectors_of_all_components(solver, normalize):
    parts = similarity_graph(MOONS[:90]), sparse.csr_array((1, 1)), similarity_graph(MOONS[90:150])
    w = sparse.block_diag(parts)
    fit = spectral_clustering(w, 7, normalize=normalize, rng=r.Rng(1))
    matrix = laplacian(w, normalize).toarray()
    assert_allclose(fit.eigenvalues, np.sort(np.linalg.eigvals(matrix).real)[:7], atol=1e-9)
    assert_allclose(matrix @ fit.embedding, fit.embedding * fit.eigenvalues, atol=1e-7)


def test_finds_both_copies_of_a_rings_eigenvalues(solver):
    ring = np.roll(np.eye(80), 1, axis=0)
    fit = spectral_clustering(sparse.csr_array(ring + ring.T), 5, rng=r.Rng(1))
    assert_allclose(fit.eigenvalues, 1 - np.cos(np.pi / 40 * np.array([0, 1, 1, 2, 2])), atol=1e-9)


@pytest.mark.parametrize("normalize", FORMS)
def test_groups_joined_by_next_to_nothing(solver, normalize):
    x = np.repeat(np.arange(6) * 12.0, 15) + np.random.default_rng(0).uniform(size=90)
    fit = spectral_clustering(x, 6, neighbours=20, sigma=1, normalize=normalize, rng=r.Rng(1))
    assert fit.components == 1
    assert_array_equal(fit.cluster, np.repeat(np.arange(1, 7), 15))


def test_keeps_the_index_and_follows_the_seed():
    x = pd.DataFrame(MOONS[:50], index=np.arange(50) // 2)
    r.set_seed(4)
    fit = spectral_clustering(x, 6, nstart=1)
    assert fit.embedding.index.equals(x.index)
    assert fit.cluster.equals(spectral_clustering(r.dist(x), 6, nstart=1, rng=r.Rng(4)).cluster)


def test_one_cluster_and_one_for_each_row():
    assert_array_equal(spectral_clustering([0, 1, 3], 1).cluster, [1, 1, 1])
    assert_array_equal(spectral_clustering([0, 1, 3], 3).cluster, [1, 2, 3])
    assert_array_equal(spectral_clustering([0, 1, 3], 3, "epsilon", eps=0.5).cluster, [1, 2, 3])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 2, "neighbours": 1}, "more connected components than clusters: it has 3"),
        ({"k": 7}, "'k' must be at most 6"),
        ({"k": 2, "graph": "precomputed"}, "must be square"),
        ({"k": 2, "graph": "precomputed", "sigma": 1}, "no use for it"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(r.RError, match=cause):
        spectral_clustering([0, 1, 10, 11, 20, 21], **options)


@pytest.mark.parametrize("normalize", ["symmetric", "random_walk"])
def test_a_far_outlier_joins_the_nearer_group(normalize):
    x = np.r_[-25, np.linspace(0, 1, 20), 30, np.linspace(4, 5, 20)]
    fit = spectral_clustering(x, 2, "gaussian", sigma=1, normalize=normalize, rng=r.Rng(1))
    assert_array_equal(fit.cluster, np.repeat([1, 2], 21))
