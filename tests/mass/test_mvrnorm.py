import numpy as np
import pandas as pd
from hypothesis import strategies as st

from rcompat.mass import mvrnorm
from tests.harness import Cases, assert_matches_r, live
from tests.mass.covariances import KINDS, covariance, covariances

CALL = "MASS::mvrnorm(n, mu, Sigma)"
NAMED = pd.DataFrame(covariance("ar1", 2), ["a", "b"], ["a", "b"])

cases = Cases(__name__, judge="4.5")
for kind in KINDS:
    for p in (1, 2, 5):
        cases.add(f"{kind}/{p}", CALL, mvrnorm, n=3, mu=np.arange(p) / 2, Sigma=covariance(kind, p))
for name, (n, mu, Sigma) in {
    "one row": (1, [1.0, 2.0], NAMED),
    "names of mu": (2, pd.Series([1.0, 2.0], ["u", "v"]), NAMED),
    "names of Sigma": (2, [1.0, 2.0], NAMED),
    "scalar": (3, 1.0, 4.0),
    "singular": (2, [0.0, 0.0], np.ones((2, 2))),
    "asymmetric": (2, [0.0, 0.0], np.array([[2, 9], [1, 2.0]])),
    "indefinite": (2, [0.0, 0.0], np.array([[1, 2], [2, 1.0]])),
    "missing": (2, [0.0, 0.0], np.array([[1, np.nan], [np.nan, 1.0]])),
    "wrong size": (2, [0.0, 0.0], np.eye(3)),
    "no rows": (0, [0.0, 0.0], np.eye(2)),
}.items():
    code = "MASS::mvrnorm(n, mu, as.matrix(Sigma))"
    cases.add(name, code, mvrnorm, n=n, mu=mu, Sigma=Sigma)
for n in (2, 6):
    cases.add(
        f"empirical/{n}", "MASS::mvrnorm(n, mu, Sigma, empirical = empirical)", mvrnorm, n=n,
        mu=[1.0, 2, 3], Sigma=covariance("general", 3), empirical=True, tolerance=1e-9,
    )  # fmt: skip
test_recorded = cases.as_test()


@live(60, judge="4.5", n=st.integers(1, 9), Sigma=covariances)
def test_live(n, Sigma):
    assert_matches_r(CALL, mvrnorm, n=n, mu=np.arange(len(Sigma)) / 10, Sigma=Sigma)
