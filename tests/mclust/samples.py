"""What the tests of mixtures share."""

import numpy as np

from tests.harness import inputs

TOLERANCE = 1e-9
UNIVARIATE = ["E", "V"]
MULTIVARIATE = [
    "EII", "VII", "EEI", "VEI", "EVI", "VVI", "EEE",
    "VEE", "EVE", "VVE", "EEV", "VEV", "EVV", "VVV",
]  # fmt: skip
FAITHFUL = inputs.dataset("faithful")
#: R's merges carry the data and the call that made them. Ours are a plain matrix.
MERGE_ATTRIBUTES = tuple(
    f"@initialization$hcPairs@{name}"
    for name in ("class", "data", "dimensions", "initialPartition", "modelName", "use")
)
#: Names that R puts on a single number or a three-way array, where Python has no place for them.
UNNAMEABLE = (
    "bic@names",
    "icl@names",
    *(f"parameters$variance${name}@dimnames" for name in ("sigma", "cholsigma")),
)


def overlapping(n, d, seed=1):
    """Three correlated groups, close enough that EM has work to do."""
    x = inputs.blobs(n, d, seed=seed)
    for column in range(1, d):
        x[:, column] += x[:, column - 1] / 2
    return np.round(x, 6)


def in_mclust(code):
    """`Mclust` finds its helpers only if the package is attached, and draws a bar under rpy2."""
    return f"library(mclust); capture.output(value <- {code}); value"
