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


@kernel
def powers(bases: Floats, exponents: Floats) -> Floats:
    """`power` along two vectors, of which one may have a single element."""
    result = np.empty(len(bases) if len(exponents) == 1 else len(exponents))
    base_step, exponent_step = int(len(bases) > 1), int(len(exponents) > 1)
    for i in range(len(result)):
        result[i] = power(bases[i * base_step], exponents[i * exponent_step])
    return result
