import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rcompat as r
from rcompat.kmed import fastkmed
from rcompat.textbook import clarans, park_jun
from tests.harness import Cases, inputs

# Each definition, written out in R with no regard for speed.
PARK_JUN = """{
  d <- unname(as.matrix(dist(x, "manhattan")))
  assign <- function(m) { m <- sort(m); replace(apply(d[, m], 1, which.min), m, 1:k) }
  groups <- if (init == "random") sample(rep_len(1:k, nrow(d))) else
    assign(order(rowSums(sweep(d, 2, colSums(d), "/")))[1:k])
  best <- Inf
  repeat {
    m <- sapply(1:k, function(g) { i <- which(groups == g); i[which.min(rowSums(d[i, i, drop = FALSE]))] })
    total <- sum(d[cbind(1:nrow(d), m[groups])])
    if (total >= best) break
    best <- total; own <- m[groups]; groups <- assign(m)
  }
  own
}"""  # noqa: E501
CLARANS = """{
  d <- unname(as.matrix(dist(x, "manhattan"))); n <- nrow(d)
  cost <- function(m) sum(apply(d[, m], 1, min))
  found <- replicate(3, simplify = FALSE, {
    m <- sample.int(n, k); others <- setdiff(1:n, m); failures <- 0
    while (failures < 8) {
      slot <- sample.int(k, 1); place <- sample.int(n - k, 1)
      swapped <- replace(m, slot, others[place]); failures <- failures + 1
      if (cost(swapped) < cost(m)) { others[place] <- m[slot]; m <- swapped; failures <- 0 }
    }
    sort(m)
  })
  m <- found[[which.min(sapply(found, cost))]]
  replace(m[apply(d[, m], 1, which.min)], m, m)
}"""


def own_medoids(fit):
    return fit.id_med[fit.clustering - 1]


cases = Cases(__name__)
for name, x in {"ties": inputs.ratings(30, 3), "duplicates": inputs.DUPLICATES}.items():
    for k in (2, 5):
        for init in ("random", "central"):
            cases.add(
                f"park_jun/{name}/{k}/{init}",
                PARK_JUN,
                lambda x, k, init: own_medoids(park_jun(x, k, init, metric="manhattan")),
                x=x,
                k=k,
                init=init,
            )
        cases.add(
            f"clarans/{name}/{k}",
            CLARANS,
            lambda x, k: own_medoids(clarans(x, k, 3, 8, "manhattan")),
            x=x,
            k=k,
        )
test_recorded = cases.as_test()

both = pytest.mark.parametrize("function", [clarans, park_jun])


def test_clarans_reaches_pams_answer_on_ruspini():
    x = r.data("ruspini")
    fit, pam = clarans(x, 4, maxneighbor=2000, rng=r.Rng(1)), r.pam(x, 4)
    assert_array_equal(fit.id_med, pam.id_med)
    assert fit.clustering.equals(pam.clustering)
    assert fit.total / 75 == pytest.approx(pam.objective["swap"])


def test_park_jun_takes_fastkmeds_steps():
    d = r.dist(inputs.blobs(90, 3))
    start = r.as_matrix(d)[:4].argmin(axis=0) + 1
    assert set(park_jun(d, 4, start).id_med) == set(fastkmed(d, 4, 50, [1, 2, 3, 4]).medoid)


def test_park_jun_warns_if_it_is_stopped_early():
    with pytest.warns(r.RWarning, match="did not converge in 1 iteration"):
        fit = park_jun([0, 1, 2, 10, 11, 13], 2, [1, 2, 1, 2, 1, 2], iter_max=1)
    assert_array_equal(fit.totals, [23, 5])


@both
def test_a_table_and_its_distances_give_the_same(function):
    x = r.data("USArrests")
    of_table, of_dist = function(x, 3, rng=r.Rng(2)), function(r.dist(x), 3, rng=r.Rng(2))
    assert of_table.clustering.equals(of_dist.clustering)
    assert of_table.medoids.index.equals(x.index[of_dist.id_med - 1])
    assert of_table.total == pytest.approx(of_dist.total)
    assert of_table.medoids.index[0] in str(of_dist).splitlines()[3]


@both
def test_printing(function):
    assert str(function([0, 1, 2, 10, 11, 13], 2, rng=r.Rng(1))).splitlines() == [
        "K-medoids clustering with 2 clusters of sizes 3, 3", "",
        "Medoids:", "  [,1]", "2    1", "5   11", "",
        "Clustering vector:", "[1] 1 1 1 2 2 2", "",
        "Total distance to the medoids: 5",
    ]  # fmt: skip


@both
def test_no_cluster_is_ever_empty(function):
    assert function(inputs.IDENTICAL, 3).size.all()
    assert_array_equal(function([5, 1, 3], 3).id_med, [1, 2, 3])
    assert_array_equal(function([5, 1, 3], 1).id_med, [3])
    assert_array_equal(function([5], 1).id_med, [1])


@both
@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        ([1], {}, "'k' must be at most 1"),
        ([1, np.nan, 3], {}, "row 2, column 1 is missing"),
        (r.dist([1, np.nan, 3]), {}, "rows 1 and 2 is missing"),
        (r.dist([1, 2, 3]), {"metric": "manhattan"}, "holds distances already"),
        ([1, 2, 3], {"metric": "cosine"}, "metric='cosine' is unknown"),
    ],
)
def test_bad_input(function, x, options, cause):
    with pytest.raises(r.RError, match=cause):
        function(x, 2, **options)


def test_a_first_partition_must_use_every_label():
    with pytest.raises(r.RError, match="each label 1 to 2"):
        park_jun([1, 2, 3], 2, init=[1, 1, 3])
