"""The M-step's covariances, for the models that have a closed form (Celeux and Govaert 1995).

Each function takes the moments, the covariances of the previous M-step, and the control settings.
The tests for singularity are R's: absolute, and not the same from one model to the next.
"""

import math
from typing import Any

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.mclust._control import EmControl
from rcompat.mclust._failures import EMPTY_COMPONENT, require_above
from rcompat.mclust._mixture import Covariances, FactoredCovariances
from rcompat.mclust._moments import Moments


def geometric_means(rows: Floats) -> Floats:
    """Of each row."""
    return np.exp(np.log(rows).sum(axis=-1) / rows.shape[-1])


def principal_axes(moments: Moments) -> tuple[Floats, Floats]:
    """Each scatter matrix's eigenvalues, descending, and its eigenvectors as columns."""
    _, roots, axes = np.linalg.svd(moments.factors())
    return roots**2, axes.mT


def eii(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """One sphere for all."""
    divisor = moments.counts.sum(keepdims=True) * moments.d + moments.weight
    return _spherical((moments.squares().sum() + moments.scale) / divisor, moments.d, control.eps)


def vii(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """A sphere each."""
    divisors = moments.counts * moments.d + moments.weight
    volumes = (moments.squares().sum(axis=1) + moments.scale) / divisors
    return _spherical(volumes, moments.d, control.eps)


def eei(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """One diagonal matrix for all."""
    squares = moments.squares().sum(axis=0, keepdims=True) + moments.scale
    return _split(squares / (moments.counts.sum() + moments.weight), control.eps)


def evi(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """Diagonal matrices of one volume."""
    apart = _split(moments.squares() + moments.scale, control.eps)
    return _with_equal_volume(apart, moments, control.eps)


def vvi(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """A diagonal matrix each."""
    squares = moments.squares() + moments.scale
    require_above(squares, 0, EMPTY_COMPONENT)
    require_above(squares, control.eps)
    return _split(squares / (moments.counts + moments.weight)[:, None], control.eps)


def eee(moments: Moments, previous: Any, control: EmControl) -> FactoredCovariances:
    """One full matrix for all."""
    divisor = moments.counts.sum() + moments.weight
    return _factored(moments.factors(pooled=True) / math.sqrt(divisor), control.eps)


def eev(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """One ellipsoid, turned to each component's own axes."""
    eigenvalues, axes = principal_axes(moments)
    variances = eigenvalues.sum(axis=0, keepdims=True) / (moments.counts.sum() + moments.weight)
    require_above(variances, control.eps)
    return _split(variances, control.eps, axes)


def evv(moments: Moments, previous: Any, control: EmControl) -> Covariances:
    """Full matrices of one volume."""
    threshold = math.sqrt(control.eps)
    axes, eigenvalues, _ = np.linalg.svd(moments.scatter())
    volumes = geometric_means(eigenvalues)
    shapes = eigenvalues / volumes[:, None]
    require_above(shapes, threshold)
    if moments.G > 1:
        require_above(volumes[1:], threshold)  # R does not look at the first
    return _with_equal_volume(Covariances(volumes, shapes, axes), moments, threshold)


def vvv(moments: Moments, previous: Any, control: EmControl) -> FactoredCovariances:
    """A full matrix each."""
    divisors = np.sqrt(moments.counts + moments.weight)
    return _factored(moments.factors() / divisors[:, None, None], control.eps)


def _spherical(volumes: Floats, d: int, threshold: float) -> Covariances:
    require_above(volumes, threshold)
    return Covariances(volumes, np.ones((1, d)))


def _split(variances: Floats, threshold: float, axes: Floats | None = None) -> Covariances:
    volumes = geometric_means(variances)
    shapes = variances / volumes[:, None]
    require_above(volumes, threshold)
    require_above(shapes, threshold)
    return Covariances(volumes, shapes, axes)


def _with_equal_volume(scatter: Covariances, moments: Moments, threshold: float) -> Covariances:
    volume = scatter.volumes.sum(keepdims=True) / (moments.counts.sum() + moments.weight)
    require_above(volume, threshold)
    return scatter._replace(volumes=volume)


def _factored(factors: Floats, eps: float) -> FactoredCovariances:
    covariances = FactoredCovariances(factors)
    pivots = covariances.pivots()
    require_above(pivots.min(axis=1) / (1 + pivots.max(axis=1)), math.sqrt(eps))
    return covariances
