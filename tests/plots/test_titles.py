import pickle

import numpy as np
import pytest

import rcompat as r
from rcompat.factoextra import hcut

X = r.data("USArrests").head(6)
D = r.dist(X)
TREES = {
    "plain": (lambda: r.hclust(D), "Euclidean distance"),
    "squared": (lambda: r.hclust(D**2), "Squared Euclidean distance"),
    "squared twice": (lambda: r.hclust((D**2) ** 2), ""),
    "one minus": (lambda: r.hclust(1 - D), ""),
    "logarithm": (lambda: r.hclust(np.log(D)), ""),
    "pickled": (lambda: pickle.loads(pickle.dumps(r.hclust(1 - D))), ""),
    "square matrix": (lambda: r.hclust(r.as_dist(r.as_matrix(D))), ""),
    "gower": (lambda: r.hclust(r.daisy(r.data("flower"))), "Gower distance"),
    "agnes": (lambda: r.agnes(r.dist(X, "manhattan"), keep_diss=True), "Manhattan distance"),
    "agnes squared": (lambda: r.agnes(D**2, keep_diss=True), "Squared Euclidean distance"),
    "abbreviated": (lambda: r.diana(X, metric="euc"), "Euclidean distance"),
    "hcut": (lambda: hcut(1 / D, 2), ""),
}


@pytest.mark.parametrize(("make", "title"), TREES.values(), ids=TREES)
def test_a_tree_names_only_the_distance_that_it_has(make, title):
    assert r.plot(r.as_hclust(make()), labels=False, sub="").get_xlabel() == title


def test_the_component_is_still_that_of_r():
    assert r.hclust(1 - D).dist_method == "euclidean"
