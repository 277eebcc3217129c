import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.cluster import MiniBatchKMeans

import rcompat as r
from rcompat.textbook import elkan_kmeans, minibatch_kmeans
from tests.harness import Cases, inputs

cases = Cases(__name__)
for name, x, centers, iter_max, nstart in [
    ("arrests", inputs.USARRESTS, 4, 30, 5),
    ("ties", inputs.RATINGS, 5, 10, 3),
    ("duplicates", inputs.DUPLICATES, 3, 10, 1),
    ("one_cluster", inputs.RATINGS, 1, 10, 1),
    ("unfinished", inputs.RATINGS, 4, 1, 1),
    ("empty_cluster", inputs.DUPLICATES, np.array([[99.0, 9], [0, 0], [1, 1]]), 10, 1),
    ("too_many", inputs.DUPLICATES, 5, 10, 2),
]:
    cases.add(
        f"elkan/{name}",
        'kmeans(x, centers, iter_max, nstart, "Lloyd")',
        elkan_kmeans,
        x=x,
        centers=centers,
        iter_max=iter_max,
        nstart=nstart,
    )

# Sculley's steps, one row at a time.
SCULLEY = """{
  centres <- x[1:3, ]; seen <- numeric(3)
  nearest <- function(rows) apply(rows, 1, function(row) which.min(colSums((t(centres) - row)^2)))
  for (step in 1:4) {
    batch <- x[sample.int(nrow(x), size, useHash = size <= nrow(x) / 2), ]
    to <- nearest(batch)
    for (i in seq_along(to)) {
      seen[to[i]] <- seen[to[i]] + 1
      centres[to[i], ] <- centres[to[i], ] + (batch[i, ] - centres[to[i], ]) / seen[to[i]]
    }
  }
  nearest(x)
}"""
for size in (5, 70):
    cases.add(
        f"minibatch/{size}",
        SCULLEY,
        lambda x, size: minibatch_kmeans(x, x[:3], size, iter_max=4, nstart=1).cluster,
        x=inputs.blobs(80, 2, groups=1),
        size=size,
    )
test_recorded = cases.as_test()


def outcome(function, x, centers, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = function(x, centers, 40, rng=r.Rng(1), **options)
    return [repr(np.asarray(part).tolist()) for _, part in fit.items()], len(caught)


@pytest.mark.parametrize(
    ("scale", "offset"), [(1, 0), (0.1, 0), (0.1, 1e9), (1e-162, 0), (1e-150, 0), (1e151, 0)]
)
def test_elkan_is_lloyd_bit_for_bit_on_tied_data(scale, offset):
    generator = np.random.default_rng(1)
    for _ in range(40):
        p, k = generator.integers(1, 4), generator.integers(2, 9)
        x = generator.integers(0, 12, (generator.integers(40, 200), p)) * scale + offset
        off_grid = np.unique(generator.integers(-4, 28, (k + 3, p)), axis=0) / 2 * scale + offset
        for centers in (k, generator.permutation(off_grid)):
            lloyd = outcome(r.kmeans, x, centers, algorithm="Lloyd")
            assert outcome(elkan_kmeans, x, centers) == lloyd


def test_elkan_is_lloyd_on_threads_and_from_a_centre_whose_distances_overflow():
    x = inputs.blobs(20_000, 8)
    for centers in (15, np.vstack([np.full(8, 1e200), x[:4]])):
        assert outcome(elkan_kmeans, x, centers) == outcome(r.kmeans, x, centers, algorithm="Lloyd")


def test_a_minibatch_centre_remembers_its_earlier_rows():
    # The second centre takes 2, 3 and 10, so it moves to 5, then to 6.25 rather than to 10.
    x = [0, 2, 3, 10]
    assert_array_equal(minibatch_kmeans(x, [0, 3], iter_max=1).cluster, [1, 1, 2, 2])
    assert_array_equal(minibatch_kmeans(x, [0, 3], iter_max=2).cluster, [1, 1, 1, 2])


def test_minibatch_is_as_good_as_scikit_learns_and_its_sums_add_up():
    x = inputs.blobs(8000, 4, groups=5)
    fit = minibatch_kmeans(x, 5, rng=r.Rng(1))
    assert fit.tot_withinss <= 1.01 * MiniBatchKMeans(5, n_init=3, random_state=0).fit(x).inertia_
    assert_allclose(fit.centers, [x[fit.cluster == each].mean(axis=0) for each in range(1, 6)])
    assert_allclose(fit.betweenss, np.square(r.fitted(fit) - x.mean(axis=0)).sum())
    assert (fit.iter, fit.ifault) == (100, None)


def test_minibatch_finds_rows_that_its_first_sample_lacks():
    x = np.r_[np.zeros(50_000), 1, 2]
    assert sorted(minibatch_kmeans(x, 3, iter_max=2, rng=r.Rng(1)).size) == [1, 1, 50_000]


def test_minibatch_keeps_the_index_and_leaves_the_centres_alone():
    x = r.data("USArrests")
    centers = x.to_numpy(float)[:3].copy()
    assert minibatch_kmeans(x, centers).cluster.index.equals(x.index)
    assert_array_equal(centers, x[:3])
    assert_array_equal(minibatch_kmeans(x, 1).size, [50])


def test_minibatch_warns_of_an_empty_cluster():
    with pytest.warns(r.RWarning, match="no row is nearest to centre 2"):
        minibatch_kmeans([1, 2, 3], [2, 99])


@pytest.mark.parametrize("function", [elkan_kmeans, minibatch_kmeans])
@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        ([1, np.nan, 3], {}, "row 2, column 1 is missing"),
        ([1, 1, 1], {}, "2 centres were asked of 1 distinct"),
        ([1, 2, 3], {"iter_max": 0}, "must be positive"),
        ([1, 2, 3], {"nstart": 0}, "'nstart' must be at least 1"),
    ],
)
def test_bad_input(function, x, options, cause):
    with pytest.raises(r.RError, match=cause):
        function(x, 2, **options)
