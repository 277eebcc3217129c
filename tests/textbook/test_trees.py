from fractions import Fraction
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2_contingency

import rcompat as r
from rcompat.textbook import association_analysis, within_group_linkage
from tests.harness import Cases, inputs

LECTURE_POINTS = np.array([[1.0, 3], [2, 4], [1, 5], [5, 5], [5, 7], [4, 9], [2, 8], [3, 10]])

cases = Cases(__name__)
for method in ("single", "complete", "average"):
    cases.add(
        f"lecture/{method}",
        "hclust(dist(x), method)",
        lambda x, method: r.hclust(r.dist(x), method),
        x=LECTURE_POINTS,
        method=method,
    )
test_recorded = cases.as_test()


def assert_cut_is(tree, groups):
    labels = np.asarray(r.cutree(tree, len(groups)))
    ours = [np.flatnonzero(labels == label).tolist() for label in np.unique(labels)]
    assert ours == sorted(groups)


@pytest.mark.parametrize(
    "d",
    [r.dist(inputs.ratings(14, 2, seed), "manhattan") for seed in range(5)]
    + [r.dist(inputs.blobs(14, 2)), r.dist(inputs.IDENTICAL), 1 - r.dist(inputs.TWO_ROWS)],
)
def test_within_group_linkage_against_its_definition(d):
    tree, square = within_group_linkage(d), r.as_matrix(d)

    def mean_within(pair):
        distances = [Fraction(square[ij]) for ij in combinations(pair[0] + pair[1], 2)]
        return sum(distances) / len(distances)

    groups = [[row] for row in range(d.size)]
    for height in tree.height:
        pair = min(combinations(groups, 2), key=mean_within)
        groups = sorted([g for g in groups if g not in pair] + [sorted(pair[0] + pair[1])])
        assert height == pytest.approx(float(mean_within(pair)), rel=1e-14)
        assert_cut_is(tree, groups)


def test_the_five_elements_of_the_tic_chapter():
    d = r.as_dist([8.0, 7, 6, 3, 4, 1, 4, 4, 5, 4])
    tree = within_group_linkage(d)
    # {1, 5} ties with {2, 3, 4} at 3, and comes first.
    assert tree.merge.tolist() == [[-2, -4], [-1, -5], [-3, 1], [2, 3]]
    assert tree.height.tolist() == [1, 3, 3, 4.6]
    assert d.values.tolist() == [8, 7, 6, 3, 4, 1, 4, 4, 5, 4]


def test_rounding_does_not_stop_a_cut_by_height():
    assert r.cutree(within_group_linkage(r.as_dist(np.full(190, 0.1))), h=0.2).max() == 1


def chi_square_sums(x):
    varying = [j for j in range(x.shape[1]) if np.ptp(x[:, j])]

    def chi_square(i, j):
        table = np.bincount(2 * x[:, i] + x[:, j], minlength=4).reshape(2, 2)
        return chi2_contingency(table, correction=False).statistic

    return {i: round(sum(chi_square(i, j) for j in varying if j != i), 9) for i in varying}


@pytest.mark.parametrize("seed", range(4))
def test_association_analysis_against_scipy(seed):
    x = (inputs.ratings(16, 4, seed) > 3).astype(int)
    tree, groups = association_analysis(x), [list(range(16))]
    for split in tree.splits.itertuples():
        offers = [(g, *offer) for g in groups for offer in chi_square_sums(x[g]).items()]
        group, column, total = max(offers, key=lambda offer: offer[2])
        parts = [[row for row in group if x[row, column] == value] for value in (1, 0)]
        groups = sorted([g for g in groups if g != group] + parts)
        assert split[1:] == pytest.approx((column + 1, total, *map(len, parts)))
        assert_cut_is(tree, groups)
    assert len(groups) == len(np.unique(x, axis=0))
    assert np.array_equal(tree.height[::-1][: len(groups) - 1], tree.splits["chi_square"].cummin())


def test_association_analysis_of_a_small_table():
    x = pd.DataFrame({"a": [1, 1, 0, 0], "b": [1, 0, 1, 0], "c": [1, 0, 1, 0]}, index=list("wxyz"))
    tree = association_analysis(x == 1)
    assert tree.splits.to_numpy().tolist() == [["b", 4, 2, 2], ["a", 0, 1, 1], ["a", 0, 1, 1]]
    assert r.cutree(tree, h=1).to_dict() == {"w": 1, "x": 2, "y": 1, "z": 2}
    assert r.plot(tree).get_title() == "Cluster Dendrogram"


def test_identical_rows_are_never_divided():
    tree = association_analysis(inputs.IDENTICAL)
    assert tree.splits.empty
    assert tree.height.tolist() == [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: within_group_linkage(np.eye(3)), "must be a Dist"),
        (lambda: within_group_linkage(r.dist([1])), "n >= 2"),
        (lambda: within_group_linkage(r.dist([1, 2, np.nan])), "rows 1 and 3 is missing"),
        (lambda: within_group_linkage(r.as_dist([1e308] * 3)), "too large"),
        (lambda: association_analysis(inputs.RATINGS), "must be binary"),
        (lambda: association_analysis(r.data("animals") - 1), "row 'fro', column 'gro' is missing"),
        (lambda: association_analysis([[0, 1]]), "too little data"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
