import dataclasses

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CLOSE = 1e-9
CITIES, EUROPE = inputs.dataset("UScitiesD"), inputs.dataset("eurodist")
MANHATTAN = r.dist(inputs.LINNERUD[:8], "manhattan")
UNSIGNED = "m <- cmdscale(d, k, eig, add, x_ret, TRUE); m$points <- abs(m$points); m"


def unsigned(**arguments):
    scaling = r.cmdscale(**arguments, list_=True)
    return dataclasses.replace(scaling, points=abs(scaling.points))


cases = Cases(__name__)
# The books draw these two maps, so their signs matter.
for name, d in {"cities": CITIES, "europe": EUROPE}.items():
    cases.add(name, "cmdscale(d)", r.cmdscale, d=d, tolerance=CLOSE)
for name, d in {"dist": MANHATTAN, "square": r.as_matrix(MANHATTAN)}.items():
    for add in (False, True):
        options = {"k": 3, "eig": not add, "add": add, "x_ret": True}
        cases.add(f"{name}/{add}", UNSIGNED, unsigned, d=d, tolerance=CLOSE, **options)
cases.add_printed("printed", "cmdscale(d, list. = list_)", r.cmdscale, d=CITIES, list_=True)
cases.add(
    "centred",
    "cmdscale(d, x.ret = TRUE)$x",
    lambda d: r.cmdscale(d, x_ret=True).x,
    d=r.dist(inputs.RATINGS),
)
cases.add(
    "disregarded",
    "cmdscale(d, 1, TRUE, FALSE, TRUE, FALSE)",
    lambda d: r.cmdscale(d, 1, True, False, True, False),
    d=CITIES,
    tolerance=CLOSE,
)
for name, (d, k) in {
    "identical": (r.dist(inputs.IDENTICAL), 2),
    "k_too_large": (MANHATTAN, 8),
    "k_zero": (MANHATTAN, 0),
    "missing": (r.dist([1, np.nan, 2]), 1),
    "infinite": (r.dist([1, np.inf, 2]), 1),
    "overflow": (r.as_dist([1e200, 2e200, 2e200]), 1),
    "not_square": (inputs.RATINGS, 2),
}.items():
    cases.add(name, "cmdscale(d, k)", r.cmdscale, d=d, k=k)
test_recorded = cases.as_test()


@live(n=st.integers(5, 30), seed=strategies.seeds, k=st.integers(1, 2), add=st.booleans())
def test_live(n, seed, k, add):
    d = r.dist(inputs.blobs(n, 6, seed=seed), "manhattan") ** 1.5
    options = {"k": k, "eig": True, "add": add, "x_ret": True}
    assert_matches_r(UNSIGNED, unsigned, d=d, tolerance=CLOSE, **options)


@pytest.mark.parametrize("n", [3, 8, 50, 131])
def test_equal_eigenvalues_still_give_every_column(n):
    points = r.cmdscale(1 - np.eye(n))
    assert np.allclose(points.T @ points, np.eye(2) / 2)
