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
    images = np.empty((d, d))
    for shift_scatter in (True, False):
        pull = np.zeros((d, d))
        for k in range(components):
            _multiply(axes, scatter[k], images)
            scatter_shift = largest[k] if shift_scatter else 0.0
            shape_shift = 0.0
            if not shift_scatter:
                for j in range(d):
                    shape_shift = max(shape_shift, 1 / shapes[k, j])
            for j in range(d):
                weight = 1 / shapes[k, j] - shape_shift
                for a in range(d):
                    pull[j, a] += (images[j, a] - scatter_shift * axes[j, a]) * weight
        left, _, right = np.linalg.svd(pull)
        for j in range(d):
            for a in range(d):
                axes[j, a] = 0.0
                for b in range(d):
                    axes[j, a] += left[j, b] * right[b, a]
    for k in range(components):
        _multiply(axes, scatter[k], images)
        for j in range(d):
            out[k, j] = 0.0
            for a in range(d):
                out[k, j] += images[j, a] * axes[j, a]


@kernel
def _multiply(axes: Floats, symmetric: Floats, out: Floats) -> None:
    out.fill(0.0)
    add_products(axes, symmetric, len(axes), out)
