import numpy as np
import pandas as pd
from hypothesis import strategies as st

from rcompat.mvtnorm import rmvnorm
from tests.harness import Cases, assert_matches_r, live
from tests.mass.covariances import KINDS, covariance, covariances

CALL = "mvtnorm::rmvnorm(n, sigma = sigma, method = method, pre0.9_9994 = pre0_9_9994)"
TOLERANCES = {"eigen": 0, "chol": 0, "svd": 1e-9}

cases = Cases(__name__, judge="4.5")
for method, tolerance in TOLERANCES.items():
    options = {"n": 2, "method": method, "tolerance": tolerance}
    for kind in KINDS:
        sigma = covariance(kind, 5)
        cases.add(
            f"{method}/{kind}", CALL, rmvnorm, sigma=sigma, pre0_9_9994=kind == "ar1", **options
        )
    for name, sigma in {"singular": [[4, 2], [2, 1]], "indefinite": [[1, 2], [2, 1]]}.items():
        sigma = np.array(sigma, float)
        cases.add(f"{method}/{name}", CALL, rmvnorm, sigma=sigma, pre0_9_9994=False, **options)
cases.add(
    "chol/rank one", CALL, rmvnorm, n=2, sigma=np.outer([1.0, 3, 2, 4], [1, 3, 2, 4]),
    method="chol", pre0_9_9994=False,
)  # fmt: skip
cases.add("named", "mvtnorm::rmvnorm(n, mean)", rmvnorm, n=1, mean=pd.Series([1.0, 2], ["u", "v"]))
for name, (n, sigma) in {
    "asymmetric": (2, np.array([[2, 0], [1, 2.0]])),
    "wrong size": (2, np.eye(3)),
    "no rows": (0, np.eye(2)),
}.items():
    cases.add(name, "mvtnorm::rmvnorm(n, mean, sigma)", rmvnorm, n=n, mean=[0.0, 1], sigma=sigma)
test_recorded = cases.as_test()


@live(
    90, judge="4.5", n=st.integers(1, 9), sigma=covariances,
    method=st.sampled_from(list(TOLERANCES)), pre0_9_9994=st.booleans(),
)  # fmt: skip
def test_live(method, **options):
    assert_matches_r(CALL, rmvnorm, method=method, tolerance=TOLERANCES[method], **options)
