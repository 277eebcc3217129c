"""The E-step: from a mixture's parameters to each row's memberships."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel
from rcompat._kernels.mixtures.moments import BLOCK

UNDERFLOW = -708.0


@kernel
def subtract_diagonal_distances(
    columns: Floats, means: Floats, variances: Floats, z: Floats
) -> None:
    """Take half of each squared Mahalanobis distance from `z`, for diagonal covariances."""
    d, n = columns.shape
    for k in range(len(means)):
        for j in range(d):
            mean, weight = means[k, j], 0.5 / variances[k, j]
            for i in range(n):
                deviation = columns[j, i] - mean
                z[k, i] -= weight * deviation * deviation


@kernel
def subtract_whitened_distances(
    columns: Floats, means: Floats, whitening: Floats, z: Floats
) -> None:
    """The same, where `(x - means[k]) @ whitening[k]` has unit covariance."""
    d, n = columns.shape
    scores = np.empty(BLOCK)
    for k in range(len(means)):
        for start in range(0, n, BLOCK):
            terms = z[k, start : start + BLOCK]
            for axis in range(d):
                for i in range(len(terms)):
                    scores[i] = 0.0
                for j in range(d):
                    mean, weight = means[k, j], whitening[k, j, axis]
                    if weight != 0:
                        values = columns[j, start : start + BLOCK]
                        for i in range(len(values)):
                            scores[i] += weight * (values[i] - mean)
                for i in range(len(terms)):
                    terms[i] -= 0.5 * scores[i] * scores[i]


@kernel
def normalise(z: Floats, floor: float) -> float:
    """Turn the logs of weighted densities into memberships, and return the log-likelihood."""
    components, n = z.shape
    loglik = 0.0
    for i in range(n):
        largest = z[0, i]
        for k in range(1, components):
            largest = max(largest, z[k, i])
        total = 0.0
        for k in range(components):
            term = z[k, i] - largest
            z[k, i] = 0.0 if term < floor else np.exp(term)
            total += z[k, i]
        for k in range(components):
            z[k, i] /= total
        loglik += np.log(total) + largest
    return loglik
