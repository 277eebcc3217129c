from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat._core import changes
from rcompat.factoextra import fviz_dist, get_clust_tendency
from tests.harness import Cases, Input, assert_matches_r, inputs, live, strategies

cases = Cases(__name__)
# Version 2.0.0 warns once in a process that its formula is new.
QUIET = "options(factoextra.warn_hopkins = FALSE);"
CODE = QUIET + "factoextra::get_clust_tendency(data, n, graph = FALSE{})"
hopkins = partial(get_clust_tendency, graph=False)
IRIS = Input("scale(iris[, 1:4])", lambda: r.scale(r.data("iris").iloc[:, :4]))

for id, (data, n) in {
    "iris": (IRIS, 149),
    "duplicates": (inputs.DUPLICATES, 7),
    "identical": (inputs.IDENTICAL, 3),
    "constant column": (np.column_stack([inputs.RATINGS, np.ones(18)]), 9),
    "missing": (inputs.WITH_NA, 2),
    "too many": (inputs.RATINGS, 18),
    "vector": (np.arange(9.0), 3),
}.items():
    cases.add(id, CODE.format(""), hopkins, data=data, n=n, printed=True)
cases.add("seed", CODE.format(", seed = 7"), partial(hopkins, seed=7), data=IRIS, n=30)
cases.mark_c_library("*")
test_recorded = cases.as_test()


@live(40, data=strategies.matrices(rows=(12, 90), columns=(2, 5)), n=st.integers(2, 11))
def test_live(data, n):
    assert_matches_r(CODE.format(""), hopkins, data=data, n=n)


def test_the_picture_is_that_of_the_complete_rows():
    x = np.vstack([inputs.RATINGS, [np.nan, 1, 1]])
    drawn, expected = get_clust_tendency(x, 5).plot, fviz_dist(r.dist(inputs.RATINGS))
    assert np.array_equal(drawn.images[0].get_array(), expected.images[0].get_array())
    plt.close("all")


def test_a_user_without_a_reference_hears_of_the_new_formula(monkeypatch):
    monkeypatch.setattr(changes, "_reported", set())
    with r.set_reference("default"), pytest.warns(r.PitfallWarning, match="factoextra 2.0.0"):
        hopkins(inputs.RATINGS, 5)


@pytest.mark.parametrize(
    ("data", "n", "cause"),
    [
        (inputs.RATINGS, 0, "'n' must be at least 1"),
        (r.data("iris"), 5, "'Species' is a factor"),
        (r.dist(inputs.RATINGS), 5, "pass the rows themselves"),
        (np.full((5, 2), np.nan), 2, "two complete rows"),
    ],
)
def test_bad_input(data, n, cause):
    with pytest.raises(r.RError, match=cause):
        hopkins(data, n)
