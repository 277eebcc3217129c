import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.dbscan import jpclust, kNN, sNN, sNNclust
from tests.dbscan.shared import BLOBS, NAMED, TABLES, r_call, searches
from tests.harness import Cases, assert_matches_r, live, strategies

cases = Cases(__name__)
for name, x in TABLES.items():
    cases.add(f"sNN/{name}", "dbscan::sNN(x, 4)$id", lambda x: sNN(x, 4).id, x=x)
    cases.add(
        f"sNNclust/{name}",
        "dbscan::sNNclust(x, 6, 3, 4)",
        lambda x: sNNclust(x, 6, 3, 4),
        x=x,
        printed=True,
    )
    cases.add(
        f"jpclust/{name}", "dbscan::jpclust(x, 6, 4)", lambda x: jpclust(x, 6, 4), x=x, printed=True
    )
for name, code, call in [
    ("plain", "sNN(x, 3)", lambda x: sNN(x, 3)),
    ("one", "sNN(x, 1)", lambda x: sNN(x, 1)),
    ("threshold", "sNN(x, 3, 3)", lambda x: sNN(x, 3, 3)),
    ("high_threshold", "sNN(x, 3, 4)", lambda x: sNN(x, 3, 4)),
    (
        "mutual",
        "sNN(dist(x), 3, NULL, TRUE, FALSE)",
        lambda x: sNN(r.dist(x), 3, None, True, False),
    ),
    ("of_kNN", "sNN(dbscan::kNN(x, 4), 3)", lambda x: sNN(kNN(x, 4), 3)),
    ("of_sNN", "sNN(dbscan::sNN(x, 4), kt = 4)", lambda x: sNN(sNN(x, 4), kt=4)),
    ("of_larger_sNN", "sNN(dbscan::sNN(x, 5), 3)", lambda x: sNN(sNN(x, 5), 3)),
    ("of_small_kNN", "sNN(dbscan::kNN(x, 2), 3)", lambda x: sNN(kNN(x, 2), 3)),
    (
        "sNNclust_of_kNN",
        "sNNclust(dbscan::kNN(x, 4), 3, 2, 3)",
        lambda x: sNNclust(kNN(x, 4), 3, 2, 3),
    ),
    ("jpclust_of_kNN", "jpclust(dbscan::kNN(x, 4), 3, 2)", lambda x: jpclust(kNN(x, 4), 3, 2)),
    ("jpclust_fraction", "jpclust(x, 3, 2.5)", lambda x: jpclust(x, 3, 2.5)),
    ("jpclust_threshold", "jpclust(x, 3, 4)", lambda x: jpclust(x, 3, 4)),
]:
    cases.add(f"options/{name}", f"dbscan::{code}", call, x=NAMED, printed=True)
test_recorded = cases.as_test()

given = {"x": strategies.matrices(rows=(9, 70)), "k": st.integers(2, 8), "options": searches}


@live(20, kt=st.sampled_from([None, 1, 2]), jp=st.booleans(), sort=st.booleans(), **given)
def test_live_snn(x, k, options, kt, jp, sort):
    assert_matches_r(
        r_call("sNN", "x, k, kt, jp, sort"),
        lambda x, k, kt, jp, sort, options: sNN(x, k, kt, jp, sort, **options),
        x=x, k=k, kt=kt, jp=jp, sort=sort, options=options, printed=True,
    )  # fmt: skip


@live(30, eps=st.integers(0, 5), minPts=st.integers(1, 6), border=st.booleans(), **given)
def test_live_snnclust(x, k, options, eps, minPts, border):
    assert_matches_r(
        r_call("sNNclust", "x, k, eps, minPts, border"),
        lambda x, k, eps, minPts, border, options: sNNclust(x, k, eps, minPts, border, **options),
        x=x, k=k, eps=eps, minPts=minPts, border=border, options=options,
    )  # fmt: skip


@live(30, kt=st.integers(1, 6), **given)
def test_live_jpclust(x, k, options, kt):
    assert_matches_r(
        r_call("jpclust", "x, k, kt"),
        lambda x, k, kt, options: jpclust(x, k, kt, **options),
        x=x, k=k, kt=kt, options=options,
    )  # fmt: skip


def test_jpclust_takes_k_from_the_neighbours():
    assert str(jpclust(kNN(BLOBS, 6), kt=4)) == str(jpclust(BLOBS, 6, 4))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sNN(BLOBS), '"k" is missing'),
        (lambda: sNN(sNN(BLOBS, 4, kt=4)), "removed by the threshold"),
        (lambda: sNN(kNN(BLOBS, 4, query=BLOBS[:5])), "neighbours of a query"),
        (lambda: jpclust(BLOBS, 4), "'kt' must be a single number"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
