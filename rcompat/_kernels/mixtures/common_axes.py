"""Browne and McNicholas's (2014) search for axes that all components share. Axes are rows here."""

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.mixtures.moments import add_products


@kernel
def improve_axes(
    scatter: Floats,
    largest: Floats,
    axes: Floats,
    volumes: Floats,
    shapes: Floats,
    objective: float,
    passes: int,
    tolerance: float,
) -> tuple[float, float]:
    """Update `axes` by both majorisations, then the `volumes` and `shapes` along them, in passes.

    `scatter` has the G matrices one below another, and `largest` the largest eigenvalue of each.
    Returns the new objective, and its relative change in the last pass.
    """
    components, d = shapes.shape
    no_shifts, largest_inverse = np.zeros(components), np.empty(components)
    images, logs, change = np.empty((d, components * d)), np.empty(d), np.inf
    _fill_images(axes, scatter, images)
    for _ in range(passes):
        for k in range(components):
            largest_inverse[k] = 0.0
            for j in range(d):
                largest_inverse[k] = max(largest_inverse[k], 1 / shapes[k, j])
        _majorise(scatter, largest, shapes, no_shifts, axes, images)
        _majorise(scatter, no_shifts, shapes, largest_inverse, axes, images)
        for k in range(components):
            for j in range(d):
                squares = 0.0
                for a in range(d):
                    squares += images[j, k * d + a] * axes[j, a]
                shapes[k, j], logs[j] = squares, np.log(squares)
            volumes[k] = np.exp(_total(logs) / d)
            for j in range(d):
                shapes[k, j] /= volumes[k]
        before, objective = objective, d * _total(volumes)
        change = abs(objective - before) / (1 + abs(objective))
        if not change > tolerance:
            break
    return objective, change


@kernel
def _majorise(
    scatter: Floats,
    scatter_shifts: Floats,
    shapes: Floats,
    shape_shifts: Floats,
    axes: Floats,
    images: Floats,
) -> None:
    """Replace the axes D by the orthogonal factor of the sum of (W - shift) D (1/A - shift)."""
    components, d = shapes.shape
    pull = np.zeros((d, d))
    for k in range(components):
        for j in range(d):
            weight = 1 / shapes[k, j] - shape_shifts[k]
            for a in range(d):
                image = images[j, np.uint64(k * d + a)]
                pull[j, a] += (image - scatter_shifts[k] * axes[j, a]) * weight
    left, _, right = np.linalg.svd(pull)
    for j in range(d):
        for a in range(d):
            total = 0.0
            for b in range(d):
                total += left[j, b] * right[b, a]
            axes[j, a] = total
    _fill_images(axes, scatter, images)


@inline
def _fill_images(axes: Floats, scatter: Floats, images: Floats) -> None:
    """Each axis times each scatter matrix."""
    images.fill(0.0)
    add_products(axes, scatter, len(axes), images)


@inline
def _total(values: Floats) -> float:
    """In eight strands and then one by one, as NumPy adds up to 128 for the other models."""
    whole = len(values) // 8 * 8
    a = b = c = d = e = f = g = h = 0.0
    for i in range(0, whole, 8):
        a, b, c, d = a + values[i], b + values[i + 1], c + values[i + 2], d + values[i + 3]
        e, f, g, h = e + values[i + 4], f + values[i + 5], g + values[i + 6], h + values[i + 7]
    total = ((a + b) + (c + d)) + ((e + f) + (g + h))
    for i in range(whole, len(values)):
        total += values[i]
    return total
