"""Against clv itself."""

import numpy as np
from hypothesis import strategies as st

from tests.clv.test_recorded import DIAMETERS, SEPARATIONS, external, internal
from tests.harness import assert_matches_r, live, strategies
from tests.harness.strategies import labels_for


@live(
    judge="4.4",
    x=strategies.matrices(rows=(8, 40), columns=(2, 5)),
    k=st.integers(2, 5),
    dist=st.sampled_from(["euclidean", "manhattan"]),
    seed=strategies.seeds,
)
def test_internal(x, k, dist, seed):
    assert_matches_r(
        """s <- clv::cls.scatt.data(x, labels, dist)
        list(scatt = s, Dunn = clv::clv.Dunn(s, within, between),
             DB = clv::clv.Davies.Bouldin(s, within, between))""",
        lambda x, labels, dist, **_: internal(x, labels, dist),
        x=x, labels=labels_for(len(x), k, seed), dist=dist, within=DIAMETERS, between=SEPARATIONS,
    )  # fmt: skip


@live(judge="4.4", n=st.integers(2, 40), k=st.integers(1, 6), seed=strategies.seeds)
def test_external(n, k, seed):
    a, b = np.random.default_rng(seed).integers(1, k + 1, (2, n))
    assert_matches_r(
        """e <- clv::std.ext(a, b)
        list(ext = e, Rand = clv::clv.Rand(e), Jaccard = clv::clv.Jaccard(e),
             FM = clv::clv.Folkes.Mallows(e), confusion = clv::confusion.matrix(a, b))""",
        external, a=a, b=b,
    )  # fmt: skip
