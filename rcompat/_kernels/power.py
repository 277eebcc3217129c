"""R's `^`. NumPy's array power differs from the C library's in the last bit on some processors."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel


@inline
def power(base: float, exponent: float) -> float:
    """R's `base ^ exponent`."""
    if exponent == 2.0:
        return base * base
    if base == 0.0:
        base = 0.0  # R ignores the sign of a zero
    elif base < 0.0:
        if math.isinf(exponent) or (math.isinf(base) and exponent != np.floor(exponent)):
            return np.nan
        if math.isinf(base) and exponent < 0.0:
            return 0.0
    return math.pow(base, exponent)


@inline
def power_by_products(base: float, exponent: float) -> float:
    """R 4.6's `^`, which multiplies out the cubes and fourth powers of small numbers."""
    if abs(base) <= 11.0 and exponent == 3.0:
        return base * base * base
    if abs(base) <= 11.0 and exponent == 4.0:
        return base * base * base * base
    return power(base, exponent)


@kernel
def powers(bases: Floats, exponents: Floats, by_products: bool) -> Floats:
    """`power` along two vectors, of which one may have a single element."""
    result = np.empty(len(bases) if len(exponents) == 1 else len(exponents))
    base_step, exponent_step = int(len(bases) > 1), int(len(exponents) > 1)
    for i in range(len(result)):
        base, exponent = bases[i * base_step], exponents[i * exponent_step]
        result[i] = power_by_products(base, exponent) if by_products else power(base, exponent)
    return result
