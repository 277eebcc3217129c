"""Against NbClust itself."""

import numpy as np
from hypothesis import strategies as st

from rcompat.nbclust import NbClust
from tests.harness import assert_matches_r, live, strategies
from tests.nbclust.test_recorded import TOLERANCE, WITHOUT_CRITICAL_VALUES

# Where Tau alone is NaN at every k, R returns a k of -Inf. It is among "alllong".
INDICES = [*sorted({*WITHOUT_CRITICAL_VALUES} - {"tau"}), "duda", "pseudot2", "beale", "gap"]
METHODS = ["ward.D2", "single", "complete", "average", "mcquitty", "median", "centroid", "kmeans"]
# R makes Best.nc twice, and so gives twice the warning that we give once.
CALL = """withCallingHandlers(
    NbClust::NbClust(x, distance = distance, max.nc = max_nc, method = method, index = index),
    warning = function(w) if ("dimnames" %in% names(w$call)) invokeRestart("muffleWarning"))"""


@live(
    100,
    judge="4.4",
    x=strategies.matrices(rows=(15, 30), columns=(2, 4), kinds=("ratings", "tenths", "normal")),
    distance=st.sampled_from(["euclidean", "manhattan", "maximum"]),
    method=st.sampled_from(METHODS),
    index=st.sampled_from(INDICES) | st.sampled_from(["all", "alllong", "frey"]),
    max_nc=st.integers(4, 6),
)
def test_live(x, **options):
    assert_matches_r(
        CALL,
        lambda x, **options: NbClust(x, **options),
        tolerance=TOLERANCE,
        # Many ties stay, but no index ends in a half, which may round either way. On large numbers
        # R's gap statistic would ask for gigabytes.
        x=x * np.sqrt(np.pi + np.arange(x.shape[1]) * np.e) / np.abs(x).max(),
        **options,
    )
