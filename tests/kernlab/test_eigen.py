import numpy as np
from hypothesis import strategies as st

from rcompat._algorithms.eigen import leading_eigenpairs
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CALL = "eigen(1 / (1 + unname(as.matrix(dist(x, 'max'))) * scale), TRUE)$vectors[, 1:2]"


def eigenvectors(x, scale):
    return leading_eigenpairs(1 / (1 + np.abs(x[:, None] - x).max(axis=2) * scale), 2)[1]


cases = Cases(__name__)
# The sizes lie on both sides of each change between single steps and blocks.
for n in (2, 3, 32, 33, 61, 143, 144, 200):
    cases.add(f"ordinary/{n}", CALL, eigenvectors, x=inputs.blobs(n, 2), scale=1.0)
for scale in (1e20, 1e154, 1e300):
    cases.add(f"tiny/{scale}", CALL, eigenvectors, x=inputs.blobs(40, 2), scale=scale)
# The first solver gives up on several of these, whose eigenvalues lie in tight clusters.
for seed in range(12):
    cases.add(f"clustered/{seed}", CALL, eigenvectors, x=inputs.ratings(60, 3, seed), scale=1e8)
test_recorded = cases.as_test()


@live(30, x=strategies.matrices(rows=(2, 220)), scale=st.sampled_from([1.0, 1e8, 1e170]))
def test_live(x, scale):
    assert_matches_r(CALL, eigenvectors, x=x, scale=scale)
