import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

METHODS = ("ward.D", "ward.D2", "single", "complete", "average", "mcquitty", "median", "centroid")
DISTANCES = {
    "tic": inputs.TIC_DIST,
    "usarrests": r.dist(r.data("USArrests")),
    "linnerud": r.dist(inputs.LINNERUD),
    "cities": inputs.dataset("UScitiesD"),
    "ratings": r.dist(inputs.RATINGS),
    "many_ratings": r.dist(inputs.ratings(450, 4), "manhattan"),
    "duplicates": r.dist(inputs.DUPLICATES),
    "identical": r.dist(inputs.IDENTICAL),
    "two_rows": r.dist(inputs.TWO_ROWS),
    "partner_kept_on_a_tie": r.as_dist([3, 2, 2, 3, 1, 3]),
    "negative": 1 - r.dist(inputs.RATINGS[:8]),
}
MEMBERS = inputs.ratings(18, 1, seed=5).ravel() / 2
CALL = "hclust(d, method)"

cases = Cases(__name__)
for method in METHODS:
    for name, d in DISTANCES.items():
        cases.add(f"{name}/{method}", CALL, r.hclust, d=d, method=method)
    cases.add(
        f"members/{method}",
        "hclust(d, method, members)",
        r.hclust,
        d=DISTANCES["ratings"],
        method=method,
        members=MEMBERS,
    )
for method in ("ave", "cen", "ward", "foo", "m"):
    cases.add(f"spelling/{method}", CALL, r.hclust, d=DISTANCES["duplicates"], method=method)
for name, d in {"one": r.dist([1]), "na": r.dist([1, np.nan]), "inf": r.dist([1, np.inf])}.items():
    cases.add(f"refused/{name}", "hclust(d)", r.hclust, d=d)
for name, members in {"short": [1], "missing": [1, np.nan]}.items():
    cases.add(
        f"refused/{name}_members",
        "hclust(d, members = members)",
        r.hclust,
        d=DISTANCES["two_rows"],
        members=members,
    )
test_recorded = cases.as_test()


@live(
    500,
    x=strategies.matrices(rows=(2, 80)),
    metric=st.sampled_from(["euclidean", "manhattan", "maximum"]),
    method=st.sampled_from(METHODS),
    weighted=st.booleans(),
)
def test_live(x, metric, method, weighted):
    members = np.arange(len(x)) % 3 + 0.5 if weighted else None
    assert_matches_r(
        "hclust(d, method, members)", r.hclust, d=r.dist(x, metric), method=method, members=members
    )


def test_leaves_its_input_alone():
    d, members = r.dist(inputs.RATINGS), MEMBERS.copy()
    r.hclust(d, "ward.D2", members)
    assert np.array_equal(d.values, DISTANCES["ratings"].values)
    assert np.array_equal(members, MEMBERS)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.hclust(np.zeros((3, 3))), r"use dist\(x\).*as_dist\(m\)"),
        (lambda: r.hclust(r.data("USArrests")), r"DataFrame; use dist\(x\)"),
        (lambda: r.hclust(r.dist([1, 2]), "m"), "ambiguous; use one of 'ward.D', 'single'"),
        (
            lambda: r.hclust(r.dist(pd.Series({"a": 1, "b": 2, "c": np.nan}))),
            "'a' and 'c' is missing",
        ),
        (lambda: r.hclust(r.as_dist([1e200, 2e200, 3e200]), "ward.D2"), "need rescaling"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
