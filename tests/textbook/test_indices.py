from itertools import permutations

import numpy as np
import pytest
from sklearn import metrics

import rcompat as r
from rcompat.mclust import classError
from rcompat.textbook import compare_partitions, pseudo_f, pseudo_t2, r_squared
from tests.harness import inputs

X = inputs.blobs(24, 3)


def squares(rows):
    return np.square(rows - rows.mean(axis=0)).sum()


@pytest.mark.parametrize("k", [2, 3, 10, 23])
def test_pseudo_f_and_r_squared_against_scikit_learn(k):
    labels = r.cutree(r.hclust(r.dist(X)), k)
    expected = metrics.calinski_harabasz_score(X, labels)
    assert pseudo_f(X + 1e6, labels.astype(str)) == pytest.approx(expected)
    centres = np.array([X[labels == label].mean(axis=0) for label in labels])
    expected = metrics.r2_score(X, centres, multioutput="variance_weighted")
    assert r_squared(X, labels) == pytest.approx(expected)


def test_the_extremes():
    assert r_squared(X, np.zeros(24)) == 0
    assert r_squared(X, np.arange(24)) == 1
    assert pseudo_f([0.3, 0.1, 0.1, 0.1], [1, 2, 2, 2]) == np.inf


def test_pseudo_t2_against_its_definition():
    tree = r.hclust(r.dist(X), "average")
    ours = pseudo_t2(X, tree)
    for k in range(1, 24):
        coarse, fine = r.cutree(tree, k), r.cutree(tree, k + 1)
        parts = (np.unique(fine[coarse == label]) for label in coarse)
        pair = next(part for part in parts if len(part) == 2)
        g, h = (X[fine == label] for label in pair)
        if len(g) + len(h) == 2:
            assert np.isnan(ours[k])
            continue
        apart = squares(g) + squares(h)
        expected = (squares(np.vstack([g, h])) - apart) / (apart / (len(g) + len(h) - 2))
        assert ours[k] == pytest.approx(expected)
        assert pseudo_t2(X, fine, pair) == pytest.approx(expected)


def test_pseudo_t2_of_one_column_is_the_square_of_students_t():
    from scipy.stats import ttest_ind

    expected = ttest_ind(X[:10, 0], X[10:, 0]).statistic ** 2
    assert pseudo_t2(X[:, 0], np.arange(24) < 10) == pytest.approx(expected)


def test_the_lectures_partitions():
    a, b = [1, 1, 1, 2, 2, 3, 3, 3], [2, 2, 2, 2, 2, 1, 1, 3]
    found = compare_partitions(a, b)
    assert dict(found.pairs) == {"SS": 5, "DD": 15, "SD": 2, "DS": 6}
    rounded = np.round([found.adjusted_rand, found.fowlkes_mallows, found.jaccard], 2)
    assert rounded.tolist() == [0.36, 0.57, 0.38]
    assert round(found.nmi, 3) == 0.670
    assert found.rand == 20 / 28  # misprinted as 0.72
    assert found["classification_error"] == least_error(a, b) == 0.375
    assert classError(a, b).errorRate == 0.25  # by matching two clusters with the same one


def least_error(a, b):
    return min(np.mean(np.array(names)[a] != b) for names in permutations(range(5)))


@pytest.mark.parametrize("seed", range(12))
def test_agreement_against_scikit_learn(seed):
    generator = np.random.default_rng(seed)
    a, b = generator.integers(0, [1 + seed % 5, 2 + seed % 4], (30, 2)).T
    found = compare_partitions(a, np.array(list("vwxyz"))[b])
    (_, second_alone), (first_alone, both) = metrics.pair_confusion_matrix(a, b)
    expected = {
        "rand": metrics.rand_score(a, b),
        "adjusted_rand": metrics.adjusted_rand_score(a, b),
        "fowlkes_mallows": metrics.fowlkes_mallows_score(a, b),
        "jaccard": both / (both + first_alone + second_alone),
        "nmi": metrics.normalized_mutual_info_score(a, b, average_method="geometric"),
        "classification_error": least_error(a, b),
    }
    assert dict(found.items()[:-1]) == pytest.approx(expected)


def test_the_best_matching_is_not_the_greedy_one():
    a, b = np.repeat([[1, 1, 2], [1, 2, 1]], [5, 4, 4], axis=1)
    assert compare_partitions(a, b).classification_error == 5 / 13


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ([1, 2, 3], [3, 1, 2], [1, 1, 1, 1, 1, 0]),
        ([1, 1, 1], [0, 0, 0], [1, 1, 1, 1, 1, 0]),
        ([1, 1, 1], [1, 2, 3], [0, 0, 0, 0, 0, 2 / 3]),
    ],
)
def test_trivial_partitions(a, b, expected):
    assert [value for _, value in compare_partitions(a, b).items()[:-1]] == expected


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r_squared(X, [1, 2]), "length 2, but there are 24"),
        (lambda: r_squared(X, X), "has 2 dimensions"),
        (lambda: r_squared(X, r.prcomp(X)), "this Prcomp holds no clusters"),
        (lambda: r_squared([1, 1], [1, 2]), "all the rows are identical"),
        (lambda: pseudo_f(X, np.ones(24)), "from 2 to n - 1 clusters"),
        (lambda: pseudo_t2(X, np.arange(24) % 3), "'pair' must name two"),
        (lambda: pseudo_t2(X, np.arange(24) % 3, (1, 7)), r"it is \(1, 7\)"),
        (lambda: pseudo_t2(X, r.hclust(r.dist(X)), (1, 2)), "a tree has its own pairs"),
        (lambda: compare_partitions([1, 2], [1, None]), "element 2 is missing"),
        (lambda: compare_partitions([1, 2], [1, 2, 3]), "'b' has length 3"),
        (lambda: compare_partitions([], []), "no pairs"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


@pytest.mark.parametrize("unit", [2.0**-700, 2.0**700])
def test_the_unit_of_measurement_does_not_matter(unit):
    x, labels = np.array([0, 2, 4, 6]) * unit, [1, 1, 2, 2]
    assert (r_squared(x, labels), pseudo_f(x, labels)) == (0.8, 8.0)


def test_distances_are_not_taken_for_measurements():
    with pytest.raises(r.RError, match="'x' is a Dist"):
        r_squared(r.dist([0, 2, 4, 6]), [1, 1, 2, 2])
