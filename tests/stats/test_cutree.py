import numpy as np
import pytest
from hypothesis import strategies as st
from scipy.cluster import hierarchy

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.stats.test_hclust import DISTANCES, METHODS

CUT = "cutree(hclust(d, method), k, h)"
COPHENETIC = "cophenetic(hclust(d, method))"


def cut(d, method, k, h):
    return r.cutree(r.hclust(d, method), k, h)


def cophenetic(d, method):
    return r.cophenetic(r.hclust(d, method))


cases = Cases(__name__)
for method in METHODS:
    for name in ("tic", "usarrests", "linnerud"):
        d = DISTANCES[name]
        cases.add(f"{name}/{method}", CUT, cut, d=d, method=method, k=[2, 5, 3], h=None)
        cases.add(f"cophenetic/{name}/{method}", COPHENETIC, cophenetic, d=d, method=method)
for name, (k, h) in {
    "k": (4, None),
    "fractional_k": (2.9, None),
    "k_wins": (2, 1.0),
    "all_k": (range(1, 11), None),
    "h_at_a_merge": (None, 205),
    "several_h": (None, [2000, 204.5, -1]),
    "infinite_h": (None, np.inf),
    "neither": (None, None),
    "k_too_small": (0, None),
    "k_too_large": ([2, 11], None),
}.items():
    cases.add(name, CUT, cut, d=DISTANCES["cities"], method="complete", k=k, h=h)
cases.add("inversion", CUT, cut, d=inputs.TIC_DIST, method="centroid", k=None, h=2)
test_recorded = cases.as_test()


@live(150, x=strategies.matrices(), method=st.sampled_from(METHODS), share=st.floats(0, 1))
def test_live(x, method, share):
    d = r.dist(x)
    step = int(share * (len(x) - 2))
    assert_matches_r(CUT, cut, d=d, method=method, k=step + 1, h=None)
    assert_matches_r(CUT, cut, d=d, method=method, k=None, h=r.hclust(d, method).height[step])
    assert_matches_r(COPHENETIC, cophenetic, d=d, method=method)


def test_groups_fit_a_frame_with_a_repeated_index():
    frame = r.data("USArrests").head(4).set_axis([7, 7, 1, 1])
    groups = r.cutree(r.hclust(r.dist(frame)), 2)
    assert groups.index is frame.index


def test_a_long_chain_needs_no_recursion():
    n = 5000
    tree = r.hclust(r.dist(np.arange(n) ** 2), "single")
    assert r.cutree(tree, 2).tolist() == [1] * (n - 1) + [2]
    assert r.cophenetic(tree)[n - 2] == 2 * n - 3
    assert tree.to_linkage()[-1, 3] == n


def test_scipy_draws_the_leaves_in_our_order():
    tree = r.hclust(DISTANCES["ratings"], "average")
    assert hierarchy.is_valid_linkage(tree.to_linkage())
    assert (hierarchy.leaves_list(tree.to_linkage()) + 1).tolist() == tree.order.tolist()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"merge": [[-1, -2], [-1, 1]]}, "row 2 of 'merge' has -1, which was merged before"),
        ({"merge": [[-1, 2], [-3, 1]]}, "row 1 of 'merge' has 2, which is neither"),
        ({"merge": [[0, -1], [-2, 1]]}, "has 0"),
        ({"merge": [[-1, -9], [-2, 1]]}, "has -9"),
        ({"merge": [[-1, np.nan], [-2, 1]]}, "has nan"),
        ({"merge": [-1, -2, -3, 1]}, "4 x 1"),
        ({"height": [1]}, "1 heights for 2 merges"),
        ({"order": [0, 1, 2]}, "each of 1 to 3"),
        ({"labels": ["a"]}, "1 labels"),
    ],
)
@pytest.mark.parametrize("use", [r.cophenetic, lambda tree: r.cutree(tree, 2)])
def test_malformed_tree(change, cause, use):
    parts = {"merge": [[-1, -2], [-3, 1]], "height": [1, 2], "order": [3, 1, 2]}
    with pytest.raises(r.RError, match=cause):
        use(r.Hclust(**parts | change))


@pytest.mark.parametrize("where", [{"k": np.nan}, {"k": []}, {"h": np.nan}, {"k": "2"}])
def test_bad_cut(where):
    with pytest.raises(r.RError, match=f"'{next(iter(where))}'"):
        r.cutree(r.hclust(r.dist([1, 2, 4])), **where)
