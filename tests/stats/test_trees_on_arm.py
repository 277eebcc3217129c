"""The remedy that the docs give for an R on ARM, against the trees of scripts/trees_on_arm.R."""

import numpy as np
import pandas as pd
import pytest

import rcompat as r
from tests.harness.registry import FIXTURES

TREES = list(pd.read_csv(FIXTURES / "R-arm64" / "trees.csv", comment="#").itertuples())


@pytest.mark.parametrize("theirs", TREES, ids=lambda tree: f"{tree.method}/{tree.rounded}")
def test_tied_data_give_the_same_tree_only_once_the_distances_are_rounded(theirs):
    r.set_seed(theirs.seed)
    d = r.dist(r.scale(r.matrix(r.sample(5, 6 * theirs.rows, replace=True), theirs.rows)))
    ours = r.hclust(r.round(d, 10) if theirs.rounded else d, theirs.method)
    merge, groups = (np.array(text.split(), int) for text in (theirs.merge, theirs.groups))
    assert np.array_equal(ours.merge.ravel(order="F"), merge) == theirs.rounded
    if theirs.rounded:
        assert np.array_equal(r.cutree(ours, 4), groups)
