"""Browne and McNicholas's (2014) search for axes that all components share. Axes are rows here."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel
from rcompat._kernels.mixtures.moments import add_products


@kernel
def improve_axes(
    scatter: Floats, largest: Floats, shapes: Floats, axes: Floats, out: Floats
) -> None:
    """Update `axes` by both majorisations, and write each component's scatter along them to `out`.

    `largest` holds the largest eigenvalue of each scatter matrix.
    """
    components, d = shapes.shape
    no_shifts, largest_inverse = np.zeros(components), np.zeros(components)
    for k in range(components):
        for j in range(d):
            largest_inverse[k] = max(largest_inverse[k], 1 / shapes[k, j])
    _majorise(scatter, largest, shapes, no_shifts, axes)
    _majorise(scatter, no_shifts, shapes, largest_inverse, axes)
    for k in range(components):
        images = _images(axes, scatter[k])
        for j in range(d):
            out[k, j] = 0.0
            for a in range(d):
                out[k, j] += images[j, a] * axes[j, a]


@kernel
def _majorise(
    scatter: Floats, scatter_shifts: Floats, shapes: Floats, shape_shifts: Floats, axes: Floats
) -> None:
    """Replace the axes D by the orthogonal factor of the sum of (W - shift) D (1/A - shift)."""
    components, d = shapes.shape
    pull = np.zeros((d, d))
    for k in range(components):
        images = _images(axes, scatter[k])
        for j in range(d):
            weight = 1 / shapes[k, j] - shape_shifts[k]
            for a in range(d):
                pull[j, a] += (images[j, a] - scatter_shifts[k] * axes[j, a]) * weight
    left, _, right = np.linalg.svd(pull)
    for j in range(d):
        for a in range(d):
            axes[j, a] = 0.0
            for b in range(d):
                axes[j, a] += left[j, b] * right[b, a]


@kernel
def _images(axes: Floats, symmetric: Floats) -> Floats:
    images = np.zeros(axes.shape)
    add_products(axes, symmetric, len(axes), images)
    return images
