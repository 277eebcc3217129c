import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

METHODS = ("euclidean", "maximum", "manhattan", "canberra", "binary", "minkowski")
DATA = {
    "tic": inputs.TIC,
    "usarrests": inputs.USARRESTS,
    "linnerud": inputs.LINNERUD,
    "ratings": inputs.RATINGS - 1,
    "duplicates": inputs.DUPLICATES,
    "missing": inputs.WITH_NA,
    "votes": inputs.dataset("votes.repub"),
    "one_row": inputs.TWO_ROWS[:1],
    "vector": np.array([3.0, -1, 0, 0]),
    "several_blocks": inputs.blobs(530, 37),
}
INFINITE = np.array([[np.inf, 1, 0], [np.inf, np.nan, 0], [-np.inf, 2, 0], [0, np.nan, np.nan]])
SQUARE = np.arange(16.0).reshape(4, 4)
NAMES = list("abcd")

cases = Cases(__name__)
for method in METHODS:
    for name, x in DATA.items():
        cases.add(f"{name}/{method}", "dist(x, method, p = p)", r.dist, x=x, method=method, p=2.5)
    cases.add(f"infinite/{method}", "warn_once(dist(x, method))", r.dist, x=INFINITE, method=method)
for method in ("euclidea", "euclidian", "man", "ma", "cosine"):
    cases.add(f"spelling/{method}", "dist(x, method)", r.dist, x=inputs.TWO_ROWS, method=method)
for p in (0.5, 1, 2, 3, 0, -1, np.inf):
    cases.add(f"p/{p}", "dist(x, method, p = p)", r.dist, x=inputs.WITH_NA, method="mink", p=p)
for name, m in {
    "asymmetric": SQUARE,
    "integers": SQUARE.astype(int),
    "row_names": pd.DataFrame(SQUARE, NAMES, list("wxyz")),
    "column_names": pd.DataFrame(SQUARE, columns=NAMES),
}.items():
    cases.add(f"as_dist/{name}", "as.dist(m, upper = upper)", r.as_dist, m=m, upper=True)
cases.add("as_dist/again", "as.dist(m, diag = diag)", r.as_dist, m=inputs.TIC_DIST, diag=True)
cases.add("as_matrix/named", "as.matrix(x)", r.as_matrix, x=inputs.dataset("eurodist"))
cases.add("as_matrix/tiles", "as.matrix(x)", r.as_matrix, x=r.dist(inputs.blobs(150, 2)))
for code, operation in {
    "d^2": lambda d: d**2,
    "d^0.3": lambda d: d**0.3,
    "2^d": lambda d: 2**d,
    "1 - d": lambda d: 1 - d,
    "d / max(d)": lambda d: d / np.max(d),
    "sqrt(d) + d": lambda d: np.sqrt(d) + d,
}.items():
    cases.add(f"arithmetic/{code}", code, operation, d=inputs.TIC_DIST)
cases.mark_c_library("*/minkowski", "p/*", "arithmetic/*^*")
test_recorded = cases.as_test()


@live(
    300,
    x=strategies.matrices(rows=(1, 12), columns=(1, 40), missing=True, infinite=True),
    method=st.sampled_from(METHODS),
    p=st.sampled_from([0.5, 1, 2, 3.7]),
)
def test_live(x, method, p):
    assert_matches_r("warn_once(dist(x, method, p = p))", r.dist, x=x, method=method, p=p)


def test_the_vector_is_shared_and_arithmetic_leaves_it_alone():
    d = original = r.dist([0, 3, 7])
    assert np.asarray(d) is d.values
    d /= 2
    assert isinstance(d, r.Dist)
    assert original.values.tolist() == [3, 7, 4]


def test_a_condensed_vector_is_a_dist():
    assert r.as_matrix(r.as_dist([1, 2, 3])).tolist() == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


def test_pickles():
    d = r.data("eurodist")
    pd.testing.assert_frame_equal(r.as_matrix(pickle.loads(pickle.dumps(d))), r.as_matrix(d))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.dist(r.data("iris")), "'Species' is a factor"),
        (lambda: r.dist(pd.DataFrame({"a": [1, 2], "b": ["x", "y"]})), "'b' holds text"),
        (lambda: r.dist([]), "empty"),
        (lambda: r.dist([[1, 2], [3]]), "differ in length"),
        (lambda: r.dist([1, 2], "ma"), "ambiguous; use one of 'euclidean', 'maximum'"),
        (lambda: r.as_dist(np.ones((3, 2))), "3 x 2; use dist"),
        (lambda: r.as_dist([1, 2]), "2 values are not"),
        (lambda: r.Dist(np.ones(3), 4), "improper length"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()


@pytest.mark.parametrize("method", ["euclidean", "maximum", "manhattan"])
@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (9, 3), (20, 37), (600, 5)])
def test_numpy_and_the_compiled_loop_give_the_same_bits(method, shape, monkeypatch):
    x = inputs.blobs(*shape) * 1e153  # some squares overflow
    answers = []
    for threshold in (0, np.inf):
        monkeypatch.setattr("rcompat._algorithms.distances._TOO_FEW_TO_COMPILE", threshold)
        answers.append(r.dist(x, method).values.tolist())
    assert answers[0] == answers[1]
