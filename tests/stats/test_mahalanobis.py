import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CLOSE = 1e-9
CALL = "mahalanobis(x, center, cov, inverted)"
AROUND_THE_MEAN = "mahalanobis(x, colMeans(x), cov(x))"
SPREAD = np.array([[2, 0.5], [0.5, 1]])


def around_the_mean(x):
    return r.mahalanobis(x, r.colMeans(x), r.cov(x))


cases = Cases(__name__)
cases.add("usarrests", AROUND_THE_MEAN, around_the_mean, x=inputs.USARRESTS, tolerance=CLOSE)
for name, changes in {
    "inverted": {"inverted": True},
    "one_point": {"x": [3, 4]},
    "no_centre": {"center": False},
    "missing": {"x": inputs.WITH_NA[:, :2]},
    "singular": {"cov": np.ones((2, 2))},
    "nearly_singular": {"cov": np.array([[1, 1], [1, 1 + 2**-52]])},
    "missing_cov": {"cov": SPREAD * np.nan},
    "not_square": {"cov": np.ones((2, 3))},
    "too_large": {"cov": np.eye(3)},
}.items():
    arguments = {"x": inputs.DUPLICATES, "center": [1, 2], "cov": SPREAD, "inverted": False}
    cases.add(name, CALL, r.mahalanobis, tolerance=CLOSE, **arguments | changes)
test_recorded = cases.as_test()


@live(30, n=st.integers(10, 40), p=st.integers(1, 6), seed=strategies.seeds)
def test_live(n, p, seed):
    x = inputs.blobs(n, p, seed=seed)
    assert_matches_r(AROUND_THE_MEAN, around_the_mean, x=x, tolerance=CLOSE)


def test_a_centre_of_the_wrong_length_is_refused():
    with pytest.raises(r.RError, match="3 values for 2 columns"):
        r.mahalanobis(inputs.TWO_ROWS, [1, 2, 3], SPREAD)
