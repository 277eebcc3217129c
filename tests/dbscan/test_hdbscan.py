import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.dbscan import hdbscan
from tests.dbscan.shared import BLOBS, NAMED, REFUSED, SHAPES, TABLES
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

#: R's working notes.
NOT_COMPARED = ("@hdbscan", "hc$call")


def describe(tree):
    attributes = tree.attrs["midpoint"], tree[2].attrs["height"]
    return [r.order_dendrogram(tree), *attributes, r.cophenetic(tree).values[:9]]


cases = Cases(__name__)
for name, x in (TABLES | {"shapes": SHAPES, "identical": inputs.IDENTICAL}).items():
    cases.add(
        f"{name}/table",
        "dbscan::hdbscan(x, 4)",
        lambda x: hdbscan(x, 4),
        x=x,
        printed=True,
        ignore=NOT_COMPARED,
    )
for name, x in TABLES.items():
    cases.add(
        f"{name}/dist",
        "dbscan::hdbscan(dist(x, 'man'), 2)$cluster_scores",
        lambda x: hdbscan(r.dist(x, "man"), 2).cluster_scores,
        x=x,
    )
for name, code, call in [
    ("verbose", "x, 2, verbose = TRUE", lambda x: hdbscan(x, 2, verbose=True)),
    ("fraction", "x, 2.5", lambda x: hdbscan(x, 2.5)),
    ("two_rows", "x[1:2, ], 2", lambda x: hdbscan(x[:2], 2)),
    ("one", "x, 1", lambda x: hdbscan(x, 1)),
    ("above_n", "x, 9", lambda x: hdbscan(x, 9)),
]:
    cases.add(
        f"options/{name}",
        f"dbscan::hdbscan({code})",
        call,
        x=NAMED,
        printed=True,
        ignore=NOT_COMPARED,
    )
for name, x in REFUSED.items():
    cases.add(f"refused/{name}", "dbscan::hdbscan(x, 2)", lambda x: hdbscan(x, 2), x=x)
for name, x, minPts in [("named", NAMED, 2), ("all_noise", inputs.DUPLICATES, 8)]:
    cases.add(
        f"predict/{name}",
        "predict(dbscan::hdbscan(x, minPts), x + 0.2, x)",
        lambda x, minPts: r.predict(hdbscan(x, minPts), x + 0.2, x),
        x=x, minPts=minPts,
    )  # fmt: skip
for tree in ("hdbscan_tree", "simplified_tree"):
    cases.add(
        tree,
        """tree <- dbscan::hdbscan(x, 3, gen_h = TRUE, gen_s = TRUE)[[tree]]
        list(unlist(tree), attr(tree, "midpoint"), attr(tree[[2]], "height"),
             cophenetic(tree)[1:9])""",
        lambda x, tree: describe(hdbscan(x, 3, gen_h=True, gen_s=True)[tree]),
        x=BLOBS, tree=tree,
    )  # fmt: skip
cases.add(
    "no_simplified_tree",
    "dbscan::hdbscan(x, 8, gen_simplified_tree = TRUE)",
    lambda x: hdbscan(x, 8, gen_simplified_tree=True),
    x=NAMED,
)
cases.add_printed(
    "with_trees", "dbscan::hdbscan(x, 2, TRUE, TRUE)", lambda x: hdbscan(x, 2, True, True), x=NAMED
)
for epsilon in (0.3, 1, 100):
    cases.add(
        f"epsilon/{epsilon}",
        "dbscan::hdbscan(x, 3, epsilon)[c('cluster', 'cluster_scores')]",
        lambda x, epsilon: {
            name: hdbscan(x, 3, epsilon)[name] for name in ("cluster", "cluster_scores")
        },
        judge="4.5", x=inputs.IRIS, epsilon=epsilon,
    )  # fmt: skip
test_recorded = cases.as_test()


@live(
    70,
    x=strategies.matrices(rows=(7, 100)),
    minPts=st.integers(2, 7),
    metric=st.sampled_from([None, "man"]),
)
def test_live(x, minPts, metric):
    x = r.dist(x, metric) if metric else x
    assert_matches_r(
        "dbscan::hdbscan(x, minPts)", hdbscan, x=x, minPts=minPts, printed=True, ignore=NOT_COMPARED
    )


@live(
    judge="4.5",
    x=strategies.matrices(rows=(20, 100)),
    minPts=st.integers(2, 5),
    share=st.sampled_from([0.3, 0.6, 0.8, 0.9, 0.95]),
)
def test_live_epsilon(x, minPts, share):
    assert_matches_r(
        "dbscan::hdbscan(x, minPts, cluster_selection_epsilon = epsilon)",
        lambda x, minPts, epsilon: hdbscan(x, minPts, cluster_selection_epsilon=epsilon),
        x=x, minPts=minPts, epsilon=float(hdbscan(x, minPts).hc.height[int(share * (len(x) - 1))]),
        ignore=NOT_COMPARED,
    )  # fmt: skip


@live(20, x=strategies.matrices(rows=(12, 70), columns=(2, 3)), minPts=st.integers(2, 4))
def test_live_predict(x, minPts):
    assert_matches_r(
        "predict(dbscan::hdbscan(x, minPts), new, x)",
        lambda x, minPts, new: r.predict(hdbscan(x, minPts), new, x),
        x=x, minPts=minPts, new=(x + x[::-1]) / 2,
    )  # fmt: skip


def test_refuses_distances_that_leave_a_point_unreached():
    with pytest.raises(r.RError, match="row 3 is infinitely far"):
        hdbscan(r.as_dist([1, np.inf, np.inf]), 2)
