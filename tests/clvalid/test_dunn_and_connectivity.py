"""Against clValid itself, on the textbooks' tables and on made-up ones."""

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies
from tests.harness.strategies import labels_for

BY_K = """d <- dist(scale(x)); tree <- hclust(d, method)
sapply(2:8, function(k) {
  labels <- cutree(tree, k)
  c(clValid::dunn(d, labels), clValid::connectivity(d, labels))
}, simplify = FALSE)"""


def by_k(x, method):
    d = r.dist(r.scale(x))
    cuts = [r.cutree(r.hclust(d, method), k) for k in range(2, 9)]
    return [[r.dunn(d, labels), r.connectivity(d, labels)] for labels in cuts]


cases = Cases(__name__, judge="4.5")
for name, x in inputs.TEXTBOOK_TABLES.items():
    for method in ("single", "complete", "average", "ward.D2", "centroid"):
        cases.add(f"{name}/{method}", BY_K, by_k, x=x, method=method)
test_recorded = cases.as_test()


@live(
    judge="4.5",
    x=strategies.matrices(rows=(6, 45), missing=True),
    k=st.integers(1, 6),
    size=st.integers(2, 5),
    method=st.sampled_from(["euclidean", "manhattan", "canberra", "binary"]),
    as_data=st.booleans(),
    seed=strategies.seeds,
)
def test_live(x, k, size, method, as_data, seed):
    def both(x, labels, method, size):
        given = {"Data": x, "method": method} if as_data else {"distance": r.dist(x, method)}
        given["clusters"] = labels
        return [r.dunn(**given), r.connectivity(**given, neighbSize=size)]

    given = "Data = x, method = method" if as_data else "dist(x, method)"
    assert_matches_r(
        f"""warn_once(c(clValid::dunn({given}, clusters = labels),
                        clValid::connectivity({given}, clusters = labels, neighbSize = size)))""",
        both, x=x, labels=labels_for(len(x), k, seed), method=method, size=size,
    )  # fmt: skip


def test_warns_that_a_missing_distance_shifts_the_neighbours():
    with pytest.warns(r.PitfallWarning, match="a distance from row 1 is missing"):
        r.connectivity(r.as_dist([np.nan, 1, 2, 3, 4, 5]), [1, 1, 2, 2], neighbSize=2)
