"""R 4's `round`, which differs from NumPy's and Python's on a fifth of decimal halves."""

import math

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel

_LARGEST_POWER = 308
_SURE_DIGITS = 15
_LOG10_OF_2 = math.log10(2)


@kernel
def rounded(values: Floats, digits: Floats) -> Floats:
    """Each value to its number of decimals; `digits` is recycled."""
    result = np.empty(len(values))
    for i in range(len(values)):
        result[i] = _round(values[i], digits[i % len(digits)])
    return result


@inline
def _round(value: float, digits: float) -> float:
    if np.isnan(digits):
        return np.nan
    if not np.isfinite(value) or value == 0.0 or digits > _LARGEST_POWER + _SURE_DIGITS:
        return value
    if digits < -_LARGEST_POWER:
        return 0.0
    if digits == 0.0:
        return float(np.rint(value))
    return math.copysign(_nearer_candidate(abs(value), math.floor(digits + 0.5)), value)


@inline
def _nearer_candidate(size: float, decimals: int) -> float:
    """Of the two doubles with that many decimals around `size`, the nearer; the even on a tie."""
    if decimals + _LOG10_OF_2 * (math.frexp(size)[1] - 0.5) > _SURE_DIGITS:
        return size
    factor = _power_of_ten(min(decimals, _LARGEST_POWER))
    excess = _power_of_ten(max(decimals - _LARGEST_POWER, 0))  # one factor would overflow
    shifted = size * factor * excess
    whole = np.floor(shifted)
    below, above = whole / factor / excess, np.ceil(shifted) / factor / excess
    down, up = size - below, above - size
    return float(above if up < down or (up == down and whole % 2 == 1) else below)


@inline
def _power_of_ten(exponent: int) -> float:
    # By repeated squaring, as in R: beyond 10^22 that is not the nearest double.
    result, square, remaining = 1.0, 10.0, abs(exponent)
    while remaining:
        if remaining & 1:
            result *= square
        square *= square
        remaining >>= 1
    return 1.0 / result if exponent < 0 else result
