"""The M-step's covariances, for the models that need an iteration of their own.

It stops at a loose tolerance, so the answer depends on where it starts and on what it watches.
Both are R's.
"""

import math
from collections.abc import Iterator

import numpy as np

from rcompat._core.threads import PIECE_COST, checkpoint
from rcompat._kernels.arrays import Floats
from rcompat._kernels.mixtures.common_axes import improve_axes
from rcompat._kernels.mixtures.common_shape import improve_shape
from rcompat._kernels.mixtures.triangles import factor_each
from rcompat.mclust._control import EmControl
from rcompat.mclust._covariances import geometric_means, principal_axes
from rcompat.mclust._failures import Unfittable, require_above
from rcompat.mclust._mixture import Covariances
from rcompat.mclust._moments import Moments


class _InnerIterations:
    """Yields until a pass reports a change within the inner tolerance, or the limit is reached."""

    def __init__(self, control: EmControl, uncounted: int = 0) -> None:
        self._tolerance = float(control.tol[1])
        self._limit = max(int(control.itmax[1]), 1) + uncounted
        self._objective = math.inf
        self.settled = False

    def __iter__(self) -> Iterator[int]:
        return self.batches(1)

    def batches(self, size: int) -> Iterator[int]:
        for done in range(0, self._limit, size):
            checkpoint()
            yield min(size, self._limit - done)
            if self.settled:
                return

    def report(self, change: float) -> None:
        if math.isnan(change):
            raise Unfittable
        self.settled = bool(change <= self._tolerance)

    def watch(self, objective: float) -> None:
        self.report(abs(objective - self._objective) / (1 + abs(objective)))
        self._objective = objective


def vei(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """Diagonal matrices of one shape."""
    start = previous or Covariances(np.ones(moments.G), np.ones((1, moments.d)))
    passes = _InnerIterations(control, uncounted=1)
    return _common_shape(moments.squares() + moments.scale, start, moments, passes, control)


def vev(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """Ellipsoids of one shape, each on its own axes."""
    eigenvalues, axes = principal_axes(moments)
    if previous is None:
        pooled = eigenvalues.sum(axis=0, keepdims=True) / moments.counts.sum()
        volume = geometric_means(pooled)
        previous = Covariances(volume.repeat(moments.G), pooled / volume)
    fitted = _common_shape(eigenvalues, previous, moments, _InnerIterations(control), control)
    return fitted._replace(axes=axes)


def vee(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """Multiples of one full matrix. Every M-step starts afresh."""
    scatter, d, threshold = moments.scatter(), moments.d, math.sqrt(control.eps)
    kept = np.empty(moments.G)
    factor_each(scatter.copy(), kept)
    require_above(kept, 0)
    entries, divisors = scatter.reshape(moments.G, -1), d * moments.counts
    volumes, passes = np.ones(moments.G), _InnerIterations(control)
    for _ in passes:
        common = ((1 / volumes) @ entries).reshape(d, d)
        common /= np.exp(np.linalg.slogdet(common).logabsdet / d)
        volumes = entries @ np.linalg.inv(common).ravel() / divisors
        passes.watch(divisors @ (1 + np.log(volumes)))
    axes, shape, _ = np.linalg.svd(common)
    require_above(volumes, threshold)
    require_above(shape, threshold)
    return Covariances(volumes, shape[None], axes[None], passes.settled)


def eve(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """Ellipsoids of one volume on common axes."""
    scatter = _common_axes(moments, previous, control)
    return scatter._replace(volumes=scatter.volumes.sum(keepdims=True) / moments.counts.sum())


def vve(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """Ellipsoids on common axes. R seeks the axes as if the volumes were equal."""
    scatter = _common_axes(moments, previous, control)
    volumes = scatter.volumes / moments.counts
    require_above(volumes, math.sqrt(control.eps))
    return scatter._replace(volumes=volumes)


def _common_shape(
    squares: Floats,
    start: Covariances,
    moments: Moments,
    passes: _InnerIterations,
    control: EmControl,
) -> Covariances:
    """The volumes and the one shape that fit G x d sums of squares."""
    divisors = moments.d * moments.counts + moments.weight
    volumes, shapes = start.volumes.copy(), start.shapes.copy()
    # Where a group has too few rows the shape drifts for millions of passes, as it does in R.
    for count in passes.batches(1 + PIECE_COST // (10 * squares.size)):
        limits = count, control.tol[1], control.eps
        passes.report(improve_shape(squares, divisors, volumes, shapes[0], *limits))
    return Covariances(volumes, shapes, None, passes.settled)


def _common_axes(moments: Moments, previous: Covariances | None, control: EmControl) -> Covariances:
    """The scatter matrices as nearly as they can be written on one set of axes."""
    scatter, threshold = moments.scatter(), math.sqrt(control.eps)
    eigenvalues = np.linalg.eigvalsh(scatter).astype(np.float64, copy=False)
    require_above(eigenvalues, threshold)
    if previous is None or previous.axes is None:
        axes, shapes = np.eye(moments.d), np.ones((moments.G, moments.d))
    else:
        axes, shapes = previous.axes[0].T.copy(), previous.shapes.copy()
    stacked, largest = scatter.reshape(-1, moments.d), eigenvalues[:, -1].copy()
    volumes, objective, passes = np.empty(moments.G), math.inf, _InnerIterations(control)
    for count in passes.batches(1 + PIECE_COST // (50 * moments.d * scatter.size)):
        objective, change = improve_axes(
            stacked, largest, axes, volumes, shapes, objective, count, float(control.tol[1])
        )
        passes.report(change)
    require_above(shapes, threshold)
    return Covariances(volumes, shapes, axes.T[None], passes.settled)
