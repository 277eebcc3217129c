"""The parts of a kernel matrix that NumPy would round otherwise than R."""

import math

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import kernel
from rcompat._kernels.spectral.vectors import add_multiple


@kernel
def fill_inner_products(x: Floats, columns: Floats, out: Floats, start: int, stop: int) -> None:
    """Fill rows start..stop-1 of `x @ columns`."""
    for i in range(start, stop):
        out[i] = 0.0
        for j in range(len(columns)):
            add_multiple(out[i], x[i, j], columns[j])


@kernel
def apply_exp(values: Floats, start: int, stop: int) -> None:
    """Replace the values start..stop-1 with their exponentials."""
    for i in range(start, stop):
        values[i] = math.exp(values[i])


@kernel
def apply_tanh(values: Floats, start: int, stop: int) -> None:
    """Replace the values start..stop-1 with their hyperbolic tangents."""
    for i in range(start, stop):
        values[i] = math.tanh(values[i])
