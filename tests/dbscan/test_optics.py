import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.dbscan import extractDBSCAN, extractXi, optics
from tests.dbscan.shared import (
    BLOBS,
    NAMED,
    REFUSED,
    SHAPES,
    TABLES,
    r_call,
    radius,
    searches,
    shares,
)
from tests.harness import Cases, assert_matches_r, live, strategies

ORDERING = ("order", "reachdist", "coredist", "predecessor")

cases = Cases(__name__)
for name, x in TABLES.items():
    cases.add(f"{name}/table", "dbscan::optics(x)", optics, x=x, printed=True)
    cases.add(
        f"{name}/dist", "dbscan::optics(dist(x), 1, 3)", lambda x: optics(r.dist(x), 1, 3), x=x
    )
for name, x in (TABLES | {"shapes": SHAPES}).items():
    for variant, code, call in [
        ("cut", "extractDBSCAN(o, 0.4)", lambda o: extractDBSCAN(o, 0.4)),
        ("xi", "extractXi(o, 0.1)", lambda o: extractXi(o, 0.1)),
        ("innermost", "extractXi(o, 0.05, TRUE, FALSE)", lambda o: extractXi(o, 0.05, True, False)),
    ]:
        cases.add(
            f"{name}/{variant}", f"o <- dbscan::optics(x); dbscan::{code}",
            lambda x, call=call: call(optics(x)), x=x, printed=True, ignore=ORDERING,
        )  # fmt: skip
for name, code, call in [
    (
        "cut_then_xi",
        "extractXi(dbscan::extractDBSCAN(o, 1), 0.1)",
        lambda o: extractXi(extractDBSCAN(o, 1), 0.1),
    ),
    (
        "xi_then_cut",
        "extractDBSCAN(dbscan::extractXi(o, 0.1), 1)",
        lambda o: extractDBSCAN(extractXi(o, 0.1), 1),
    ),
    ("no_valley", "extractXi(o, 0.99)", lambda o: extractXi(o, 0.99)),
    (
        "cut_then_none",
        "extractXi(dbscan::extractDBSCAN(o, 1), 0.99)",
        lambda o: extractXi(extractDBSCAN(o, 1), 0.99),
    ),
    ("infinite_cut", "extractDBSCAN(o, Inf)", lambda o: extractDBSCAN(o, np.inf)),
    ("xi_of_one", "extractXi(o, 1)", lambda o: extractXi(o, 1)),
    ("cut_of_other", "extractDBSCAN(1, 1)", lambda o: extractDBSCAN(1, 1)),
    ("xi_of_other", "extractXi(1, 0.1)", lambda o: extractXi(1, 0.1)),
]:
    cases.add(
        f"extract/{name}", f"o <- dbscan::optics(x); dbscan::{code}",
        lambda x, call=call: call(optics(x)), x=BLOBS, printed=True, ignore=ORDERING,
    )  # fmt: skip
for name, code, call in [
    ("above_n", "dbscan::optics(x, Inf, 9)", lambda x: optics(x, np.inf, 9)),
    ("above_n_without_eps", "dbscan::optics(x, minPts = 8)", lambda x: optics(x, minPts=8)),
    ("one_row", "dbscan::optics(x[1, ], 1, 1)", lambda x: optics(x[:1], 1, 1)),
    ("unextracted", "predict(dbscan::optics(x), x, x)", lambda x: r.predict(optics(x), x, x)),
    (
        "predict",
        "predict(dbscan::extractDBSCAN(dbscan::optics(x, 3, 2), 1), x + 0.6, x)",
        lambda x: r.predict(extractDBSCAN(optics(x, 3, 2), 1), x + 0.6, x),
    ),
]:
    cases.add(f"options/{name}", code, call, x=NAMED)
for name, x in REFUSED.items():
    cases.add(f"refused/{name}", "dbscan::optics(x, 1)", lambda x: optics(x, 1), x=x)
test_recorded = cases.as_test()

given = {
    "x": strategies.matrices(rows=(8, 120)),
    "share": st.none() | shares,
    "minPts": st.integers(1, 7),
}


@live(60, options=searches, **given)
def test_live(x, share, minPts, options):
    assert_matches_r(
        r_call("optics", "x, eps, minPts"),
        lambda x, eps, minPts, options: optics(x, eps, minPts, **options),
        x=x, eps=share and radius(x, share), minPts=minPts, options=options, printed=True,
    )  # fmt: skip


@live(
    90,
    xi=st.sampled_from([0.01, 0.1, 0.3, 0.5]),
    minimum=st.booleans(),
    correct=st.booleans(),
    **given,
)
def test_live_xi(x, share, minPts, xi, minimum, correct):
    assert_matches_r(
        "dbscan::extractXi(dbscan::optics(x, eps, minPts), xi, minimum, correct)",
        lambda x, eps, minPts, xi, minimum, correct: extractXi(
            optics(x, eps, minPts), xi, minimum, correct
        ),
        x=x, eps=share and radius(x, share), minPts=minPts, xi=xi, minimum=minimum, correct=correct,
        printed=True, ignore=ORDERING,
    )  # fmt: skip


@live(20, cut=shares, **given)
def test_live_cut(x, share, minPts, cut):
    assert_matches_r(
        "dbscan::extractDBSCAN(dbscan::optics(x, eps, minPts), cut)",
        lambda x, eps, minPts, cut: extractDBSCAN(optics(x, eps, minPts), cut),
        x=x, eps=share and radius(x, share), minPts=minPts, cut=radius(x, cut / 2),
        printed=True, ignore=ORDERING,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: optics(BLOBS, -1), "'eps' is -1"),
        (lambda: optics(BLOBS, 1, 0), "'minPts' must be at least 1"),
        (lambda: extractDBSCAN(optics(BLOBS), np.nan), "'eps_cl' is missing"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
