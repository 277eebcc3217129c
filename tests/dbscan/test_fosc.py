import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.dbscan import extractFOSC, hdbscan
from tests.dbscan.shared import BLOBS, GRID, NAMED
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

THE_TREE = ("hc$merge", "hc$height", "hc$order", "hc$call")
LINE = np.array([0, 1, 2.5, 10, 11, 13, 14.2, 20, 30, 31, 33, 36, 36.5, 60])
PAIRS = np.select([r.dist(LINE).values < 11, r.dist(LINE).values > 30], [1, -1])
FREE = "dbscan::extractFOSC(hclust(dist(x), method), , alpha, minPts, prune)"
# Adding 0 changes nothing but the type: R's scores are integers if the tree never splits.
CONSTRAINED = """tree <- hclust(dist(x), method)
fit <- dbscan::extractFOSC(tree, constraints, alpha, minPts, prune, validate)
for (score in c("constraint", "total")) fit$hc[[score]] <- fit$hc[[score]] + 0
fit"""
USUAL = {"method": "average", "alpha": 0, "minPts": 2, "prune": False}


def fosc(x, method, alpha, minPts, prune, constraints=None, validate=False):
    return extractFOSC(r.hclust(r.dist(x), method), constraints, alpha, minPts, prune, validate)


cases = Cases(__name__)
cases.add("named", FREE, fosc, x=NAMED, **USUAL)
for name, x in {"iris": inputs.IRIS, "grid": GRID, "blobs": BLOBS}.items():
    for variant, changes in {
        "average": {},
        "pruned": {"prune": True, "minPts": 3},
        "centroid": {"method": "centroid"},
    }.items():
        cases.add(f"{name}/{variant}", FREE, fosc, x=x, ignore=THE_TREE, **USUAL | changes)
for name, constraints in {
    "one_way": {"1": [4, -9]},
    "contrary": {"1": [4], "4": [-1]},
    "noise": {"8": [-4], "13": [-1, 2]},
    "vector": PAIRS,
    "matrix": r.as_matrix(r.as_dist(PAIRS)),
    "no_wishes": 0 * PAIRS,
    "other_numbers": 2 * PAIRS,
    "small_matrix": np.zeros((2, 2)),
    "text": "a",
    "dist": r.as_dist(PAIRS),
}.items():
    for variant, changes in {"plain": {}, "mixed": {"alpha": 0.3, "prune": True}}.items():
        cases.add(
            f"{name}/{variant}", CONSTRAINED, fosc, x=LINE, constraints=constraints,
            ignore=THE_TREE,
            validate=bool(changes) and isinstance(constraints, dict), **USUAL | changes,
        )  # fmt: skip
for name, changes in {
    "alpha": {"alpha": 2},
    "minPts": {"minPts": 1},
    "no_split": {"minPts": 9},
}.items():
    cases.add(f"limits/{name}", FREE, fosc, x=LINE, ignore=THE_TREE, **USUAL | changes)
cases.add("not_a_tree", "dbscan::extractFOSC(x)", extractFOSC, x=LINE)
cases.add(
    "of_hdbscan",
    "dbscan::extractFOSC(dbscan::hdbscan(x, 4)$hc, minPts = 4)",
    lambda x: extractFOSC(hdbscan(x, 4).hc, minPts=4),
    x=BLOBS,
    ignore=THE_TREE,
)
cases.add_printed(
    "printed",
    "fit <- dbscan::extractFOSC(hclust(dist(x))); fit$hc <- short_call(fit$hc); fit",
    lambda x: extractFOSC(r.hclust(r.dist(x))),
    x=LINE,
)
test_recorded = cases.as_test()

given = {
    "x": strategies.matrices(rows=(12, 60)),
    "method": st.sampled_from(["single", "average", "ward.D2", "centroid", "median"]),
    "alpha": st.sampled_from([0.0, 0.3, 1.0]),
    "minPts": st.integers(2, 4),
    "prune": st.booleans(),
}
points = st.integers(1, 11)
partners = st.lists(points | points.map(lambda point: -point), min_size=1, max_size=3)


@live(30, **given)
def test_live(x, method, alpha, minPts, prune):
    assert_matches_r(
        FREE, fosc, x=x, method=method, alpha=alpha, minPts=minPts, prune=prune, ignore=THE_TREE
    )


@live(
    40,
    constraints=st.dictionaries(points.map(str), partners, min_size=1),
    validate=st.booleans(),
    **given,
)
def test_live_constraints(x, method, alpha, minPts, prune, constraints, validate):
    assert_matches_r(
        CONSTRAINED, fosc, x=x, method=method, alpha=alpha, minPts=minPts, prune=prune,
        constraints=constraints, validate=validate, ignore=THE_TREE,
    )  # fmt: skip


@live(20, x=given["x"], minPts=given["minPts"], seed=strategies.seeds)
def test_live_trees_built_by_hand(x, minPts, seed):
    generator, tree = np.random.default_rng(seed), r.hclust(r.dist(x))
    assert_matches_r(
        """tree <- hclust(dist(x)); tree$merge <- merge; tree$height <- height
        fit <- dbscan::extractFOSC(tree, minPts = minPts)
        list(fit$cluster, fit$hc$stability)""",
        lambda x, merge, height, minPts: [
            (fit := extractFOSC(r.Hclust(merge, height, tree.order), minPts=minPts)).cluster,
            fit.hc.stability,
        ],
        x=x,
        merge=generator.permuted(tree.merge, axis=1),
        height=generator.random(len(tree.height)),
        minPts=minPts,
    )


def test_keys_may_be_numbers():
    tree = r.hclust(r.dist(LINE))
    by_number, by_name = (extractFOSC(tree, {key: [4, -9]}).cluster for key in (1, "1"))
    assert np.array_equal(by_number, by_name)


@pytest.mark.parametrize(
    ("constraints", "cause"),
    [({0: [1]}, "key 0 is not a row"), ({1: [-15]}, "partner -15"), ([1, 0], "91 pairs, not 2")],
)
def test_bad_constraints(constraints, cause):
    with pytest.raises(r.RError, match=cause):
        extractFOSC(r.hclust(r.dist(LINE)), constraints)
