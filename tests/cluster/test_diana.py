import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.cluster.test_agnes import SMALL, TABLES
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

HARD = {
    "many_tenths": r.dist(inputs.ratings(450, 2) / 10, "manhattan"),
    "many_blobs": r.dist(inputs.blobs(450, 3)),
    "equidistant": r.dist(np.eye(40)),
    "chain": r.dist(np.cumprod([1] + [1.7] * 119)),
    "negative": 0.8 * r.dist(inputs.RATINGS[:12]) - 1,
}

cases = Cases(__name__)


def add(id, x, printed=False, **options):
    arguments = "".join(f", {name.replace('_', '.')} = {name}" for name in options)
    cases.add(id, f"diana(x{arguments})", r.diana, printed=printed, x=x, **options)


for name, x in (TABLES | HARD).items():
    add(name, x, keep_diss=False, keep_data=False)
for stop in (True, 2, 0, 7):
    add(f"stop_at_k/{stop}", SMALL, stop_at_k=stop)
add("votes", inputs.dataset("votes.repub"), True, metric="manhattan", stand=True, keep_diss=False)
add("integers", inputs.RATINGS[:6].astype(int))
add("trace", SMALL, trace_lev=1)
add("print/identical", inputs.IDENTICAL, True)
add("refused/one_row", [[1.0, 2.0]])
add("refused/no_shared_column", [[1, np.nan], [np.nan, 2]])
add("refused/missing_distance", r.dist([1, np.nan, 2]))
for name, x in {"small": SMALL, "bare": r.dist(inputs.RATINGS)}.items():
    cases.add_printed(f"summary/{name}", "summary(diana(x))", lambda x: r.summary(r.diana(x)), x=x)
    cases.add(
        f"as_hclust/{name}",
        "as.hclust(diana(x))",
        lambda x: r.as_hclust(r.diana(x)),
        printed=True,
        x=x,
    )
test_recorded = cases.as_test()


@live(
    100,
    x=strategies.matrices(rows=(2, 90), missing=True),
    metric=st.sampled_from(["euclidean", "manhattan"]),
    stand=st.booleans(),
)
def test_live(**arguments):
    assert_matches_r("diana(x, metric = metric, stand = stand)", r.diana, **arguments)


@live(30, n=st.integers(2, 40), seed=strategies.seeds, unit=st.sampled_from([1, 0.1, 1 / 3]))
def test_live_on_dissimilarities_that_are_not_distances(n, seed, unit):
    d = r.as_dist(np.random.default_rng(seed).integers(0, 4, n * (n - 1) // 2) * float(unit))
    assert_matches_r("diana(x)", r.diana, printed=True, x=d)
    assert_matches_r("agnes(x)", r.agnes, x=d)


def test_the_chapters_figures():
    tic = inputs.tic_dist()
    tree = r.diana(tic)
    assert round(tree.dc, 7) == 0.8043393
    assert round(r.cor(tic, r.cophenetic(tree)), 2) == 0.65
    five = r.diana([8, 7, 6, 3, 4, 1, 4, 4, 5, 4], diss=True)
    assert r.cutree(five, 2).tolist() == [1, 2, 2, 2, 1]
    assert r.cutree(five, 3).tolist() == [1, 2, 3, 2, 1]


def test_a_chain_of_5000_leaves():
    n = 5000
    later = np.concatenate([np.arange(i + 1.0, n) for i in range(n - 1)])
    tree = r.diana(r.as_dist(later / 10))
    assert np.array_equal(tree.height, np.arange(1, n) / 10)
    assert np.bincount(r.cutree(tree, 2)).tolist() == [0, 4999, 1]


@pytest.mark.parametrize("factor", [-1, 1e307])
def test_sums_out_of_range(factor):
    with pytest.raises(r.RError, match="overflow or are all -1 or less"):
        r.diana(factor * r.dist(SMALL))
