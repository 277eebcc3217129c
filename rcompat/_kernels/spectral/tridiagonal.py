"""Householder's reduction of a symmetric matrix to tridiagonal form, as in LAPACK's `dsytrd`.

It works in panels, as Dongarra, Hammarling and Sorensen (1989) describe. Step i leaves its
reflection, I - scale v v', in the matrix: v is row i to the right of the diagonal, with v1 = 1.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel
from rcompat._kernels.spectral.vectors import add_multiple, dot, hypotenuse, length, rescale

_TOO_SMALL_TO_DIVIDE = 2.0**-969
_TILE = 16


class Reduction(NamedTuple):
    """The matrix, which is overwritten, and each step's entry beside the diagonal and scale."""

    matrix: Floats
    beside: Floats
    scales: Floats


@kernel
def reduce_panel(reduction: Reduction, start: int, stop: int) -> None:
    """Make steps start..stop-1, and update the rest of the matrix once, as `dlatrd` does."""
    a = reduction.matrix
    mirror(a, start)
    reflectors, partners = a[start:stop], np.zeros((stop - start, len(a)))
    for i in range(start, stop):
        done = i - start
        for step in range(done):
            add_multiple(a[i, i:], -partners[step, i], reflectors[step, i:])
        for step in range(done):
            add_multiple(a[i, i:], -reflectors[step, i], partners[step, i:])
        v, w = a[i, i + 1 :], partners[done, i + 1 :]
        reduction.beside[i], reduction.scales[i] = _reflect(v)
        _multiply(a, 1.0, v, w)
        for step in range(done):
            add_multiple(w, -dot(partners[step, i + 1 :], v), reflectors[step, i + 1 :])
        for step in range(done):
            add_multiple(w, -dot(reflectors[step, i + 1 :], v), partners[step, i + 1 :])
        rescale(w, reduction.scales[i])
        add_multiple(w, -0.5 * reduction.scales[i] * dot(w, v), v)
    _update_rest(a, stop, reflectors, partners)


@kernel
def reduce_singly(reduction: Reduction, start: int) -> None:
    """Make all the steps from `start`, updating the matrix after each, as `dsytd2` does."""
    a = reduction.matrix
    for i in range(start, len(a) - 1):
        mirror(a, i)
        partner = np.zeros((1, len(a)))
        v, w = a[i, i + 1 :], partner[0, i + 1 :]
        reduction.beside[i], reduction.scales[i] = _reflect(v)
        _multiply(a, reduction.scales[i], v, w)
        add_multiple(w, -0.5 * reduction.scales[i] * dot(w, v), v)
        _update_rest(a, i + 1, a[i : i + 1], partner)


@kernel
def mirror(a: Floats, start: int) -> None:
    """Copy the upper triangle to the lower, from row and column `start`."""
    for first in range(start, len(a), _TILE):
        for j in range(first + 1, len(a)):
            for i in range(first, min(first + _TILE, j)):
                a[j, i] = a[i, j]


@kernel
def _reflect(x: Floats) -> tuple[float, float]:
    """As `dlarfg`: make x the v that reflects it onto its first axis. Gives the image and scale."""
    image, scale, rest = x[0], 0.0, length(x[1:])
    if rest != 0:
        unit = _TOO_SMALL_TO_DIVIDE if hypotenuse(x[0], rest) < _TOO_SMALL_TO_DIVIDE else 1.0
        rescale(x, 1 / unit)
        image = -math.copysign(hypotenuse(x[0], length(x[1:])), x[0])
        scale = (image - x[0]) / image
        rescale(x[1:], 1 / (x[0] - image))
        image *= unit
    x[0] = 1.0
    return image, scale


@kernel
def _multiply(a: Floats, factor: float, v: Floats, out: Floats) -> None:
    """Add `factor` times the product of the matrix's last rows and columns with v to `out`.

    R sums the two sides of the diagonal apart. With both stored, each sum runs along whole rows.
    """
    first, far_side = len(a) - len(v), np.zeros(len(v))
    for i in range(len(v)):
        row = a[first + i, first:]
        add_multiple(far_side[:i], v[i], row[:i])
        add_multiple(out[i:], factor * v[i], row[i:])
    add_multiple(out, factor, far_side)


@kernel
def _update_rest(a: Floats, start: int, reflectors: Floats, partners: Floats) -> None:
    """Subtract v w' + w v' for each step from the upper triangle, from row `start`."""
    for i in range(start, len(a)):
        row = a[i, i:]
        for step in range(len(reflectors)):
            v, w = reflectors[step, i:], partners[step, i:]
            v_first, w_first = v[0], w[0]
            for j in range(len(row)):
                row[j] = row[j] - v[j] * w_first - w[j] * v_first
