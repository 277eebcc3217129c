import tracemalloc

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._kernels import jit
from rcompat.dbscan import FrNN, dbscan, frNN, hdbscan, kNN, lof
from tests.dbscan.shared import (
    BLOBS,
    GRID,
    NAMED,
    REFUSED,
    SHAPES,
    TABLES,
    r_call,
    radius,
    searches,
    shares,
)
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

EPS = {"iris": 0.5, "grid": 1, "tenths": 0.2, "blobs": 1, "named": 1}

cases = Cases(__name__)
for name, x in TABLES.items():
    for variant, code, call in [
        ("table", "x, eps, 4", lambda x, eps: dbscan(x, eps, 4)),
        ("dist", "dist(x), eps", lambda x, eps: dbscan(r.dist(x), eps)),
        ("frNN", "dbscan::frNN(x, eps), minPts = 3", lambda x, eps: dbscan(frNN(x, eps), minPts=3)),
        ("no_border", "x, eps, 8, NULL, FALSE", lambda x, eps: dbscan(x, eps, 8, None, False)),
        (
            "weights",
            "x, eps, 2, seq_len(nrow(x)) %% 7 / 10",
            lambda x, eps: dbscan(x, eps, 2, np.arange(1, len(x) + 1) % 7 / 10),
        ),
    ]:
        cases.add(
            f"{name}/{variant}", f"dbscan::dbscan({code})", call, x=x, eps=EPS[name], printed=True
        )
cases.add("shapes", "dbscan::dbscan(x, 0.15)", lambda x: dbscan(x, 0.15), x=SHAPES, printed=True)
for name, code, call in [
    ("many_clusters", "x, 0.1, 1", lambda x: dbscan(x, 0.1, 1)),
    ("above_n", "x, 1e-4, 1e5", lambda x: dbscan(x, 1e-4, 100_000)),
    ("fraction", "x, 2 / 3, 2.5", lambda x: dbscan(x, 2 / 3, 2.5)),
    ("infinite", "x, Inf", lambda x: dbscan(x, np.inf)),
    ("one_row", "x[1, , drop = FALSE], 1, 0", lambda x: dbscan(x[:1], 1, 0)),
    ("constant", "cbind(x, 7), 1", lambda x: dbscan(np.c_[x, np.full(len(x), 7)], 1)),
    ("manhattan", "dist(x, 'man'), 1", lambda x: dbscan(r.dist(x, "man"), 1)),
    ("unknown", "as.dist(as.matrix(dist(x))), 1", lambda x: dbscan(r.as_dist(r.dist(x).values), 1)),
    ("other_eps", "dbscan::frNN(x, 1), 2", lambda x: dbscan(frNN(x, 1), 2)),
    ("fpc_spelling", "x, 1, MinPts = 3", lambda x: dbscan(x, 1, MinPts=3)),
    ("approx", "x, 0.8, 2, approx = 1.9", lambda x: dbscan(x, 0.8, 2, approx=1.9)),
    ("small_approx", "x, 0.8, 2, approx = 0.9", lambda x: dbscan(x, 0.8, 2, approx=0.9)),
    ("short_option", "x, 1, bucket = 3", lambda x: dbscan(x, 1, bucket=3)),
    ("unknown_option", "x, 1, sort = TRUE", lambda x: dbscan(x, 1, sort=True)),
    ("no_eps", "x", dbscan),
    ("negative_eps", "x, -1", lambda x: dbscan(x, -1)),
    ("negative_minPts", "x, 1, -1", lambda x: dbscan(x, 1, -1)),
    ("short_weights", "x, 1, weights = 1:2", lambda x: dbscan(x, 1, weights=[1, 2])),
    ("kNN", "dbscan::kNN(x, 2), 1", lambda x: dbscan(kNN(x, 2), 1)),
]:
    cases.add(f"options/{name}", f"dbscan::dbscan({code})", call, x=BLOBS, printed=True)
for name, x in REFUSED.items():
    cases.add(f"refused/{name}", "dbscan::dbscan(x, 1)", lambda x: dbscan(x, 1), x=x)
cases.add(
    "one_way_neighbours",
    """nn <- structure(list(id = list(integer(0), 3:4, 1L, c(3L, 1L)), eps = 1), class = "frNN")
    dbscan::dbscan(nn, minPts = 2)$cluster""",
    lambda: dbscan(FrNN(id=[[], [3, 4], [1], [3, 1]], eps=1), minPts=2).cluster,
)
for name, code, call in [
    ("named", "x, 1, 2), x + 0.6, x", lambda x: r.predict(dbscan(x, 1, 2), x + 0.6, x)),
    (
        "manhattan",
        "dist(x, 'man'), 1, 2), x, x",
        lambda x: r.predict(dbscan(r.dist(x, "man"), 1, 2), x, x),
    ),
    ("other_rows", "x, 1, 2), x, x[1:3, ]", lambda x: r.predict(dbscan(x, 1, 2), x, x[:3])),
    ("other_columns", "x, 1, 2), x[1], x", lambda x: r.predict(dbscan(x, 1, 2), x[["u"]], x)),
]:
    cases.add(f"predict/{name}", f"predict(dbscan::dbscan({code})", call, x=NAMED)
test_recorded = cases.as_test()


@live(
    120,
    x=strategies.matrices(rows=(2, 150)),
    share=shares,
    minPts=st.integers(0, 9),
    weighted=st.booleans(),
    border=st.booleans(),
    options=searches,
)
def test_live(x, share, minPts, weighted, border, options):
    assert_matches_r(
        r_call("dbscan", "x, eps, minPts, weights, borderPoints"),
        lambda options, **arguments: dbscan(**arguments, **options),
        x=x, eps=radius(x, share / 2), minPts=minPts, borderPoints=border, options=options,
        printed=True,
        weights=np.arange(len(x)) % 7 / 10 if weighted else None,
    )  # fmt: skip


@live(20, x=strategies.matrices(rows=(6, 60), columns=(2, 3)), share=shares)
def test_live_predict(x, share):
    eps = radius(x, share / 2)
    if np.count_nonzero(dbscan(x, eps, 3).cluster) > 1:  # otherwise R crashes or stops
        assert_matches_r(
            "predict(dbscan::dbscan(x, eps, 3), new, x)",
            lambda x, eps, new: r.predict(dbscan(x, eps, 3), new, x),
            x=x, eps=eps, new=(x + x[::-1]) / 2,
        )  # fmt: skip


def test_predicts_noise_from_noise():
    assert not r.predict(dbscan(GRID, 0.5, 99), GRID, GRID).any()


@pytest.mark.parametrize(
    "call",
    [lambda x: dbscan(x, np.inf), lambda x: kNN(x, 4), lof, lambda x: hdbscan(x, 5)],
    ids=["dbscan", "kNN", "lof", "hdbscan"],
)
def test_memory_is_linear_in_the_rows(call):
    x = inputs.ratings(4000, 2)
    with jit.running("compiled"):  # compiling takes memory too
        call(x[:20])
    tracemalloc.start()
    call(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * len(x)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: dbscan(NAMED.replace(2.5, np.nan), 1), "Row 'h', column 'v' is missing"),
        (lambda: dbscan([1, 2], 1, weights=[1, np.nan]), "element 2 of 'weights' is missing"),
        (lambda: dbscan(np.empty((0, 2)), 1), "no rows"),
        (lambda: dbscan(FrNN(id=[[2], [3]], eps=1)), "point 2 has the neighbour 3"),
        (lambda: dbscan(FrNN(id=[2, 1], eps=1)), "a list of numbers"),
        (lambda: r.predict(dbscan(GRID, 1), GRID, r.dist(GRID)), "cannot be a Dist"),
        (lambda: r.predict(dbscan(GRID, 1), [[1, np.nan]], GRID), "Row 1, column 2 is missing"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
