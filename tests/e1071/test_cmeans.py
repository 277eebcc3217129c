import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.e1071 import cmeans
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

X = inputs.blobs(12, 2)
DATA = {"named": inputs.LINNERUD, "ratings": inputs.RATINGS, "duplicates": inputs.DUPLICATES}

cases = Cases(__name__)


def r_call(options):
    arguments = ", ".join(f"{name.replace('_', '.')} = {name}" for name in options)
    return f"e1071::cmeans({arguments})"


def add(id, printed=False, **options):
    cases.add(id, r_call(options), cmeans, printed=printed, **options)


def refused(**options):
    """R draws before some of its checks, so only the error is compared."""
    try:
        cmeans(**options)
    finally:
        r.set_seed(1)


for name, x in DATA.items():
    for method in ("cmeans", "u"):
        for dist in ("euclidean", "man"):
            add(f"{name}/{method}/{dist}", x=x, centers=3, method=method, dist=dist)
add("iris", x=inputs.IRIS, centers=3)
add("printed/named", True, x=inputs.LINNERUD, centers=2, verbose=True)
add("printed/bare", True, x=X, centers=3, iter_max=2, verbose=True)
add("printed/empty_cluster", True, x=X, centers=np.vstack([X[0], [90, 90], X[1]]), method="ufcl")
add("named_centres", x=X, centers=pd.DataFrame(X[:2], columns=["a", "b"]))
add("bare_centres", x=inputs.LINNERUD, centers=inputs.LINNERUD.to_numpy()[:2])
add("vector", x=X[:, 0], centers=[0.0, 1.0])
add("a_centre_per_row", x=X[:4], centers=4)
add("constant_column", x=np.column_stack([X, np.ones(12)]), centers=2)
add("centres_meet", x=np.repeat([0.0, 5], 6), centers=[0.0, 4, 6], dist="man", iter_max=1)
add("fuzziness", x=X, centers=3, m=1.3)
add("rate", x=X, centers=3, method="ufcl", rate_par=0.9, iter_max=5)
add("recycled_weights", x=X, centers=3, weights=[1, 0, 2.5, 3, 1])
add("reltol", x=X, centers=3, control={"reltol": 0.01})
for name, options in {
    "no_centres": {"centers": 0},
    "one_centre": {"centers": 1},
    "negative_count": {"centers": -1},
    "more_than_rows": {"centers": 13},
    "more_than_distinct": {"x": inputs.DUPLICATES, "centers": 5},
    "equal_centres": {"centers": X[[0, 0]]},
    "too_many_centres": {"x": X[:2], "centers": X},
    "other_columns": {"centers": [1, 2]},
    "missing": {"x": inputs.WITH_NA},
    "missing_centre": {"centers": np.array([[1, np.nan], [2, 3]])},
    "iterations": {"iter_max": 0},
    "dist": {"dist": "z"},
    "method": {"method": "z"},
    "m": {"m": np.inf},
    "rate": {"method": "ufcl", "rate_par": np.inf},
    "negative_weight": {"weights": [1, -1]},
    "zero_weights": {"weights": 0},
    "missing_weight": {"weights": [1, np.nan]},
    "infinite_weight": {"weights": [1, np.inf]},
    "reltol": {"control": {"reltol": 0}},
}.items():
    given = {"x": X, "centers": 2} | options
    code = f"tryCatch({r_call(given)}, finally = set.seed(1))"
    cases.add(f"refused/{name}", code, refused, **given)
cases.add(
    "str",
    "str(short_call(e1071::cmeans(x, 2)))",
    lambda x: r.str(cmeans(x, 2)),
    x=X,
    value=False,
)
cases.mark_c_library("*")
test_recorded = cases.as_test()


@live(
    200,
    x=strategies.matrices(rows=(6, 60)),
    centers=st.integers(2, 5),
    iter_max=st.sampled_from([1, 7, 100]),
    verbose=st.booleans(),
    dist=st.sampled_from(["euclidean", "manhattan"]),
    method=st.sampled_from(["cmeans", "ufcl"]),
    m=st.sampled_from([2, 1.5, 1.25, 3]),
    weights=st.sampled_from([1, [1, 2, 0.3]]),
)
def test_live(**options):
    assert_matches_r(r_call(options), cmeans, printed=True, **options)


@live(5, x=strategies.matrices(rows=(8, 30), kinds=["normal"]))
def test_cross_check(x):
    assert r.cross_check(cmeans, x, 3, iter_max=20, control={"reltol": 1e-6}).identical
    assert r.cross_check(cmeans, inputs.LINNERUD, 2, method="ufcl", rate_par=0.5).identical


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"m": 1}, "memberships are not finite"),
        ({"x": X * 1e-9, "m": 1.01}, "further above 1"),
        ({"x": X * 1e200}, "rescaled data"),
        ({"centers": 2.5}, "must be whole"),
        ({"x": r.data("iris")}, "'Species' is a factor"),
        ({"control": 1e-6}, "must be a dict"),
    ],
)
def test_bad_input(options, cause):
    with pytest.raises(r.RError, match=cause):
        cmeans(**{"x": X, "centers": 2} | options, rng=r.Rng(1))


def test_keeps_the_index_and_leaves_its_input_alone():
    x, centres = pd.DataFrame(X, index=[7, 7, *range(10)]), X[:3].copy()
    fit = cmeans(x, centres)
    assert fit.cluster.index.equals(x.index)
    assert fit.membership.index.equals(x.index)
    assert np.array_equal(centres, X[:3])
