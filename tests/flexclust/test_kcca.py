import pickle

import numpy as np
import pytest

import rcompat as r
from rcompat.flexclust import info, kcca, kccaFamily
from rcompat.flexclust._diagnostics import two_nearest
from rcompat.flexclust._family import nearest
from tests.harness import assert_matches_r, inputs, live, strategies

X = inputs.RATINGS


@live(x=strategies.matrices(columns=(2, 6)))
def test_ties_are_drawn_as_by_max_col_and_rank(x):
    assert_matches_r(
        """cbind(max.col(-d), t(apply(d, 1, function(row) order(rank(row, ties = "r"))[1:2])))""",
        lambda d: np.column_stack([nearest(d, None), two_nearest(d, None)]) + 1,
        d=np.abs(x),
    )


@live(30, x=strategies.matrices())
def test_centroids_and_distances_have_the_bits_of_base_r(x):
    def ours(x):
        means, medians = kccaFamily("kmeans"), kccaFamily("kmedians")
        return np.hstack([each.dist(x, [each.cent(x)]) for each in (means, medians)])

    assert_matches_r(
        "cbind(sqrt(colSums((t(x) - colMeans(x))^2)), colSums(abs(t(x) - apply(x, 2, median))))",
        ours,
        x=x,
    )


def test_a_private_stream_leaves_the_shared_one_alone():
    r.set_seed(3)
    private = kcca(X, 3, control={"init": "kmeanspp"}, rng=r.Rng(3))
    shared = kcca(X, 3, control={"initcent": "kmeanspp", "iter_max": 200})
    assert np.array_equal(private.cldist, shared.cldist)


def test_pickles_and_keeps_the_data_on_request():
    fit = pickle.loads(pickle.dumps(kcca(X, 3, save_data=True)))
    assert np.array_equal(fit.data, X)
    assert np.array_equal(r.predict(fit), fit.cluster)
    assert info(fit, "size").sum() == len(X)


def test_the_summary_says_when_the_limit_was_reached():
    fit = kcca(X, 3, control={"iter.max": 1}, simple=True)
    assert "\nno convergence after 1 iterations\n" in str(r.summary(fit))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: kcca(X, 2, "kmedians"), "make one with kccaFamily"),
        (lambda: kcca(X, [1, 2]), "length 2, but there are 18"),
        (lambda: kcca(X, [1, 3] * 9), "without gaps"),
        (lambda: kcca(X * 1e200, 2), "need rescaling"),
        (lambda: kcca(X, 2, control={"iter.max": 0}), "at least 1"),
        (lambda: r.predict(kcca(X, 2), X[:, :2]), "same number of columns"),
        (lambda: r.predict(kcca(X, 2), X[0]), "pass a single row as"),
        (lambda: r.predict(kcca(X, 2), [[1, 2, np.nan]]), "row 1, column 3 is missing"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: kcca(X, 2, weights=np.ones(18)), "weights"),
        (lambda: kcca(X, 2, group=np.ones(18)), "group"),
        (lambda: kcca(X, 2, control={"classify": "simann"}), "classify"),
        (lambda: kccaFamily("angle"), "angle"),
        (lambda: kccaFamily("kmeans", trim=0.1), "trim"),
    ],
)
def test_an_option_that_is_not_implemented_says_so(call, name):
    with pytest.raises(NotImplementedError, match=name):
        call()
