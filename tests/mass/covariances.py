"""Covariance matrices, most with equal eigenvalues or tied pivots."""

import numpy as np
from hypothesis import strategies as st

from tests.harness import inputs, strategies


def covariance(kind, p, seed=1):
    whole = inputs.ratings(p + 3, p, seed).astype(int) - 3
    lags = np.abs(np.arange(p)[:, None] - np.arange(p))
    return {
        "identity": np.eye(p) * 2,
        "diagonal": np.diag(whole[0] + 3.0),
        "equal": np.where(lags, 0.3, 1),
        "ar1": np.cumprod([1, *[0.6] * p])[lags],
        "general": (whole.T @ whole + np.eye(p)) / 10,
    }[kind]


KINDS = ("identity", "diagonal", "equal", "ar1", "general")
covariances = st.builds(covariance, st.sampled_from(KINDS), st.integers(1, 40), strategies.seeds)
