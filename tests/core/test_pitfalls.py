"""Where R is silent about a likely mistake, we give its answer and a warning of our own."""

import pytest

import rcompat as r
from rcompat.mclust import Mclust

ROWS = [[0, 1], [2, 5], [7, 3]]


@pytest.mark.parametrize("method", [r.agnes, r.diana])
@pytest.mark.parametrize("metric", ["cosine", "man", "Manhattan"])
def test_an_unknown_metric_is_euclidean(method, metric):
    with pytest.warns(r.PitfallWarning, match="gives Euclidean distances") as caught:
        tree = method(ROWS, metric=metric)
    assert caught[0].filename == __file__
    assert tree.height.tolist() == method(ROWS).height.tolist()


@pytest.mark.filterwarnings("error")
def test_a_metric_that_is_meant_or_unused_is_not_warned_of():
    for x, metric in [(ROWS, "euc"), (ROWS, "manhattan"), (r.dist(ROWS), "cosine")]:
        assert r.agnes(x, metric=metric).order.size == 3


def test_mclust_says_that_it_fitted_nothing():
    with pytest.warns(r.PitfallWarning, match="returns None"):
        assert Mclust(ROWS, 3, "VVV") is None
