import numpy as np
from hypothesis import strategies as st

import rcompat as r
from tests.harness import Cases, assert_matches_r, inputs, live, strategies

CLOSE = 1e-9
CALL = "varimax(as.matrix(x), normalize, eps)"
CARS = r.round(r.prcomp(r.data("mtcars"), scale_=True, rank_=3).rotation.abs() * 3 - 0.7, 4)

cases = Cases(__name__)
for name, (x, normalize, eps) in {
    "named": (CARS, True, 1e-5),
    "raw": (CARS.to_numpy(), False, 1e-5),
    "rough": (CARS, True, 0.1),
    "zero_row": (np.eye(3)[:, :2], True, 1e-5),
    "missing": (inputs.WITH_NA, False, 1e-5),
}.items():
    options = {"normalize": normalize, "eps": eps}
    cases.add(name, CALL, r.varimax, printed=True, tolerance=CLOSE, x=x, **options)
cases.add("one_factor", "varimax(x)", r.varimax, x=inputs.DUPLICATES[:, 1:])
cases.add(
    "sorted",
    "print(varimax(as.matrix(x))$loadings, digits = 2, cutoff = 0.3, sort = TRUE)",
    lambda x: r.print(r.varimax(x).loadings, digits=2, cutoff=0.3, sort=True),
    value=False,
    x=CARS,
)
cases.add("str", "str(varimax(as.matrix(x)))", lambda x: r.str(r.varimax(x)), value=False, x=CARS)
test_recorded = cases.as_test()


@live(40, n=st.integers(6, 20), p=st.integers(2, 5), seed=strategies.seeds, normalize=st.booleans())
def test_live(n, p, seed, normalize):
    x = inputs.blobs(n, p, seed=seed) / 8
    assert_matches_r(
        CALL, r.varimax, printed=True, tolerance=CLOSE, x=x, normalize=normalize, eps=1e-5
    )
