"""80-bit arithmetic in integers, with the x87's bits, for machines that lack it.

Every operation finds its result to 128 bits, then rounds once: to nearest, ties to even, with
gradual underflow and overflow to infinity.
"""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.extended import wide
from rcompat._kernels.extended.wide import ONE, TOP_BIT, ZERO, Word
from rcompat._kernels.jit import inline, kernel

_LEAST_EXPONENT, _GREATEST_EXPONENT = -16382, 16383
_LEAST_DOUBLE_EXPONENT = -1022
_BITS_BEYOND_DOUBLE = 11
_NOT_FINITE = _GREATEST_EXPONENT + 1


class Extended(NamedTuple):
    """The number ±significand · 2^(exponent - 63), whose significand has its top bit set.

    Zero and infinity have a significand of 0. Infinity and NaN have the exponent `_NOT_FINITE`.
    """

    negative: bool
    exponent: int
    significand: Word


@kernel
def widen(value: float) -> Extended:
    """A double, exactly."""
    negative = math.copysign(1.0, value) < 0
    if not math.isfinite(value):
        return Extended(negative, _NOT_FINITE, TOP_BIT if math.isnan(value) else ZERO)
    fraction, exponent = math.frexp(abs(float(value)))
    return Extended(negative, exponent - 1, np.uint64(fraction * 2.0**64))


@kernel
def narrow(a: Extended) -> float:
    """The nearest double."""
    if _is_special(a):
        return _stand_in(a)
    dropped = _BITS_BEYOND_DOUBLE + max(0, _LEAST_DOUBLE_EXPONENT - a.exponent)
    high, low = wide.shift_right(a.significand, ZERO, dropped)
    size = math.ldexp(float(high) + wide.rounds_up(high, low), a.exponent - 63 + dropped)
    return -size if a.negative else size


@kernel
def add(a: Extended, b: Extended) -> Extended:
    """a + b."""
    if _is_special(a) or _is_special(b):
        if not _is_special(a) and _stand_in(b) == 0:
            return a
        if not _is_special(b) and _stand_in(a) == 0:
            return b
        return widen(_stand_in(a) + _stand_in(b))
    if a.exponent < b.exponent or (a.exponent == b.exponent and a.significand < b.significand):
        a, b = b, a
    high, low = wide.shift_right(b.significand, ZERO, a.exponent - b.exponent)
    if a.negative != b.negative:
        high, low = a.significand - high - np.uint64(low != ZERO), ZERO - low
        if high == ZERO and low == ZERO:
            return widen(0.0)
        return _rounded(a.negative, a.exponent, high, low)
    high += a.significand
    if high >= a.significand:
        return _rounded(a.negative, a.exponent, high, low)
    high, low = wide.shift_right(high, low, 1)  # to make room for the carry
    return _rounded(a.negative, a.exponent + 1, high | TOP_BIT, low)


@kernel
def subtract(a: Extended, b: Extended) -> Extended:
    """a - b."""
    return add(a, Extended(not b.negative, b.exponent, b.significand))


@kernel
def multiply(a: Extended, b: Extended) -> Extended:
    """a * b."""
    if _is_special(a) or _is_special(b):
        return widen(_stand_in(a) * _stand_in(b))
    high, low = wide.product(a.significand, b.significand)
    return _rounded(a.negative != b.negative, a.exponent + b.exponent + 1, high, low)


@kernel
def divide(a: Extended, b: Extended) -> Extended:
    """a / b."""
    if _is_special(a) or _is_special(b):
        return widen(_stand_in(a) / _stand_in(b))
    high, low = wide.quotient(a.significand, b.significand)
    return _rounded(a.negative != b.negative, a.exponent - b.exponent, high, low)


@kernel
def square_root(a: Extended) -> Extended:
    """The square root; NaN below zero."""
    if _is_special(a) or a.negative:
        return widen(np.sqrt(_stand_in(a)))
    high, low = wide.shift_right(a.significand, ZERO, 1 - (a.exponent & 1))
    high, low = wide.root(high, low)
    return _rounded(a.negative, a.exponent >> 1, high, low)


@kernel
def _rounded(negative: bool, exponent: int, high: Word, low: Word) -> Extended:
    """The nearest value to ±(high + low / 2^64) · 2^(exponent - 63), which is not zero."""
    high, low, moved = wide.normalise(high, low)
    exponent -= moved
    if exponent < _LEAST_EXPONENT:
        high, low = wide.shift_right(high, low, _LEAST_EXPONENT - exponent)
        exponent = _LEAST_EXPONENT
    if wide.rounds_up(high, low):
        high += ONE
        if high == ZERO:
            high, exponent = TOP_BIT, exponent + 1
    if exponent > _GREATEST_EXPONENT:
        return Extended(negative, _NOT_FINITE, ZERO)
    if high == ZERO:
        return Extended(negative, 0, ZERO)
    high, _, moved = wide.normalise(high, ZERO)
    return Extended(negative, exponent - moved, high)


@inline
def _is_special(a: Extended) -> bool:
    return bool(a.significand == ZERO or a.exponent == _NOT_FINITE)


@inline
def _stand_in(a: Extended) -> float:
    """Zero, infinity or NaN as a double, and ±1 for the rest: all that their rules look at."""
    if a.exponent == _NOT_FINITE:
        size = np.inf if a.significand == ZERO else np.nan
    else:
        size = 0.0 if a.significand == ZERO else 1.0
    return -size if a.negative else size
