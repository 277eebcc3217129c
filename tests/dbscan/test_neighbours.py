"""kNN, frNN and what is read straight from them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume
from hypothesis import strategies as st

import rcompat as r
from rcompat._core import memory
from rcompat.dbscan import FrNN, frNN, kNN, kNNdist, lof, pointdensity
from tests.dbscan.shared import (
    BLOBS,
    GRID,
    NAMED,
    REFUSED,
    TABLES,
    WITH_NA,
    r_call,
    radius,
    searches,
    shares,
)
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

RULES = ("std", "midpt", "fair", "sl_midpt", "sl_fair")
#: Tied distances, but no two rows equal.
LATTICE = r.sample(144, 80, rng=r.Rng(1))[:, None] // [12, 1] % [13, 12] / 10


def with_names(nn):
    """An `FrNN` as R holds it, where an index is the names of a list."""
    if not isinstance(nn.id, pd.Series) or isinstance(nn.id.index, pd.RangeIndex):
        return nn
    return replace(nn, dist=nn.dist.to_dict(), id=nn.id.to_dict())


cases = Cases(__name__)
for name, x in TABLES.items():
    cases.add(f"kNN/{name}", "dbscan::kNN(x, 3)", lambda x: kNN(x, 3), x=x, printed=True)
    cases.add(f"kNN/{name}/dist", "dbscan::kNN(dist(x), 3)$id", lambda x: kNN(r.dist(x), 3).id, x=x)
    cases.add(f"kNNdist/{name}", "dbscan::kNNdist(x, 4)", lambda x: kNNdist(x, 4), x=x)
    cases.add(f"lof/{name}", "dbscan::lof(x, 3)", lambda x: lof(x, 3), x=x)
    cases.add(f"lof/{name}/dist", "dbscan::lof(dist(x))", lambda x: lof(r.dist(x)), x=x)
    cases.add(
        f"density/{name}", "dbscan::pointdensity(x, 0.5)", lambda x: pointdensity(x, 0.5), x=x
    )
for rule in RULES:
    for approx in (0.0, 1.0):
        cases.add(
            f"kNN/{rule}/{approx}",
            "dbscan::kNN(x, 3, bucketSize = 3, splitRule = rule, approx = approx)$id",
            lambda x, rule, approx: kNN(x, 3, bucketSize=3, splitRule=rule, approx=approx).id,
            x=LATTICE, rule=rule, approx=approx,
        )  # fmt: skip
for name, code, call in [
    ("kNN/linear", "kNN(x, 2, search = 'LIN')", lambda x: kNN(x, 2, search="LIN")),
    ("kNN/unsorted", "kNN(x, 2, sort = FALSE)", lambda x: kNN(x, 2, sort=False)),
    ("kNN/query", "kNN(x, 2, x[2:4, ] + 0.5)", lambda x: kNN(x, 2, x[1:4] + 0.5)),
    ("kNN/fewer", "kNN(dbscan::kNN(x, 4), 2)", lambda x: kNN(kNN(x, 4), 2)),
    ("kNN/more", "kNN(dbscan::kNN(x, 2), 4)", lambda x: kNN(kNN(x, 2), 4)),
    ("kNN/none", "kNN(x, 0)", lambda x: kNN(x, 0)),
    ("kNN/all", "kNN(x, 8)", lambda x: kNN(x, 8)),
    ("kNN/search", "kNN(x, 2, search = 'x')", lambda x: kNN(x, 2, search="x")),
    ("kNN/rule", "kNN(x, 2, splitRule = 's')", lambda x: kNN(x, 2, splitRule="s")),
    ("kNN/narrow_query", "kNN(x, 2, x[, 1])", lambda x: kNN(x, 2, x["u"])),
    ("kNN/query_of_dist", "kNN(dist(x), 2, x)", lambda x: kNN(r.dist(x), 2, x)),
    ("kNN/upper", "kNN(dist(x, upper = TRUE), 2)", lambda x: kNN(r.dist(x, upper=True), 2)),
    ("kNNdist/all", "kNNdist(x, 2, TRUE)", lambda x: kNNdist(x, 2, True)),
    ("frNN/sorted", "frNN(x, 2)", lambda x: with_names(frNN(x, 2))),
    ("frNN/unsorted", "frNN(x, 2, sort = FALSE)", lambda x: with_names(frNN(x, 2, sort=False))),
    ("frNN/dist", "frNN(dist(x), sqrt(2))", lambda x: with_names(frNN(r.dist(x), 2**0.5))),
    ("frNN/query", "frNN(x, 1, x[7:8, ])", lambda x: with_names(frNN(x, 1, x[6:]))),
    ("frNN/smaller", "frNN(dbscan::frNN(x, 3), 1.5)", lambda x: with_names(frNN(frNN(x, 3), 1.5))),
    ("frNN/larger", "frNN(dbscan::frNN(x, 1), 2)", lambda x: frNN(frNN(x, 1), 2)),
    ("frNN/negative", "frNN(x, -1)", lambda x: frNN(x, -1)),
    ("density/kernel", "pointdensity(x, 1.5, 'd')", lambda x: pointdensity(x, 1.5, "d")),
    ("lof/k", "lof(x, k = 3)", lambda x: lof(x, k=3)),
    ("lof/one", "lof(x, 1)", lambda x: lof(x, 1)),
    ("lof/above_n", "lof(x, 9)", lambda x: lof(x, 9)),
    ("lof/unknown", "lof(x, foo = 1)", lambda x: lof(x, foo=1)),
]:
    is_object = name.startswith(("kNN/", "frNN/"))
    cases.add(f"options/{name}", f"dbscan::{code}", call, x=NAMED, printed=is_object)
for name, x in REFUSED.items():
    for function in (kNN, frNN, lof):
        code = f"dbscan::{function.__name__}(x, 2)"
        cases.add(f"refused/{function.__name__}/{name}", code, lambda x, f=function: f(x, 2), x=x)
cases.add(
    "kNN/missing",
    "dbscan::kNN(x, 2, search = 'dist')",
    lambda x: kNN(x, 2, search="dist"),
    x=WITH_NA[1:],
)
cases.add(
    "frNN/str",
    "str(dbscan::frNN(x, 50)$id)",
    lambda x: r.str(frNN(x, 50).id),
    x=pd.DataFrame({"a": [0.0, 40, 80]}, ["p", "q", "s"]),
)
test_recorded = cases.as_test()

tables = strategies.matrices(rows=(8, 90))


@live(70, x=tables, k=st.integers(1, 7), options=searches, queried=st.booleans())
def test_live_knn(x, k, options, queried):
    query = x[::3] * 1.1 if queried else None
    assert_matches_r(
        r_call("kNN", "x, k, query"),
        lambda x, k, query, options: kNN(x, k, query, **options),
        x=x, k=k, query=query, options=options,
    )  # fmt: skip


@live(20, seed=strategies.seeds, rule=st.sampled_from(RULES), size=st.integers(1, 6))
def test_live_split_rules(seed, rule, size):
    x = np.unique(np.random.default_rng(seed).integers(0, [9, 4, 14], (120, 3)), axis=0) / 10
    x = np.random.default_rng(seed).permutation(x)
    try:
        found = kNN(x, 4, bucketSize=size, splitRule=rule)
    except r.RError:
        assume(rule not in ("fair", "sl_fair"))  # the cuts never end, and R would crash
        raise
    code = "dbscan::kNN(x, 4, bucketSize = size, splitRule = rule)"
    assert_matches_r(code, lambda **_: found, x=x, size=size, rule=rule)


@live(20, x=strategies.matrices(rows=(2, 30)), share=shares, options=searches, sort=st.booleans())
def test_live_frnn(x, share, options, sort):
    assert_matches_r(
        r_call("frNN", "x, eps, sort = sort"),
        lambda x, eps, sort, options: frNN(x, eps, sort=sort, **options),
        x=x, eps=radius(x, share), sort=sort, options=options,
    )  # fmt: skip


@live(30, x=tables, share=shares, options=searches)
def test_live_pointdensity(x, share, options):
    assert_matches_r(
        r_call("pointdensity", "x, eps, 'density'"),
        lambda x, eps, options: pointdensity(x, eps, "density", **options),
        x=x, eps=radius(x, share) or 1.0, options=options,
    )  # fmt: skip


@live(60, x=tables, minPts=st.integers(2, 8), options=searches)
def test_live_lof(x, minPts, options):
    assert_matches_r(
        r_call("lof", "x, minPts"),
        lambda x, minPts, options: lof(x, minPts, **options),
        x=x, minPts=minPts, options=options,
    )  # fmt: skip


def test_keeps_the_index_and_leaves_the_data_alone():
    table = pd.DataFrame(GRID, index=np.arange(len(GRID)) // 2)
    for labelled in (kNN(table, 2).id, kNNdist(table, 2), frNN(table, 1).dist):
        assert labelled.index.equals(table.index)
    assert np.array_equal(table, GRID)


def test_threads_change_nothing(monkeypatch):
    x, answers = inputs.ratings(3000, 4), []
    for threads in ("1", "3"):
        monkeypatch.setenv("RCOMPAT_NUM_THREADS", threads)
        answers.append(np.column_stack([kNN(x, 5).id, lof(x, 12)]))
    assert np.array_equal(*answers)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: kNN([0, np.inf, 1], 1), "Row 2, column 1 is infinite"),
        (lambda: kNN([0, 1e200, 1], 1), "needs rescaling"),
        (lambda: kNN(BLOBS, 1, query=WITH_NA), "query cannot contain NAs"),
        (lambda: kNN(r.dist([0, 1, 2]), 3), "at least 4 rows"),
        (lambda: kNN(BLOBS, 1, bucketSize=0), "at least 1"),
        (lambda: kNN(np.ones((30, 2)), 1, splitRule="fair"), "never separates"),
        (lambda: kNN(kNN(BLOBS, 2), 1, query=BLOBS), "of type KNN"),
        (lambda: frNN(np.empty((0, 2)), 1), "no rows"),
        (lambda: frNN(np.empty((3, 0)), 1), "empty"),
        (lambda: frNN(FrNN(id=[[2], [1]], eps=1), 1), "a distance for each"),
        (lambda: pointdensity(WITH_NA, 1), "Row 1, column 1 is missing"),
        (lambda: pointdensity(BLOBS, -1), "'eps' is -1"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


def test_too_many_neighbours_are_refused_before_all_are_counted(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 2**25)
    with pytest.raises(MemoryError, match=r"with \d,\d{3},\d{3} or more neighbours"):
        frNN(np.arange(20_000), np.inf)


def test_arguments_may_be_abbreviated():
    assert np.array_equal(lof(BLOBS, minP=3, bucket=2), lof(BLOBS, 3))
