"""Decimal text to doubles, as R's `as.numeric` and `read.table` convert it.

R gathers the digits in an 80-bit float and scales it by a power of ten, so it rounds more than
once. About one long decimal in 4,000 lands beside the double that Python and pandas choose.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcompat._kernels.arrays import Floats
from rcompat._kernels.extended import add, divide, multiply, narrow, widen
from rcompat._kernels.jit import inline, kernel

Bytes = NDArray[np.uint8]

#: The last is for "1e" and "1e+", which not every R takes for numbers.
NOT_A_NUMBER, INTEGER, DOUBLE, BARE_EXPONENT = range(4)

_PLUS, _MINUS, _ZERO, _NINE, _LOWER_E, _UPPER_E = b"+-09eE"
_LARGEST_INTEGER = 2**31 - 1
_LARGEST_EXPONENT = 9999


@kernel
def parse_decimals(text: Bytes, decimal_mark: int, values: Floats, kinds: Bytes) -> None:
    """Fill `values` and `kinds` from `text`, which holds as many cells, each ended by a 0 byte."""
    at = 0
    for cell in range(len(values)):
        values[cell], kinds[cell], at = _parse_number(text, at, decimal_mark)
        while text[at] != 0:
            values[cell], kinds[cell] = np.nan, NOT_A_NUMBER
            at += 1
        at += 1


@inline
def _parse_number(text: Bytes, at: int, decimal_mark: int) -> tuple[float, int, int]:
    """The number that begins at `at`, its kind, and where it ends."""
    sign, at = _parse_sign(text, at)
    digits, count, exponent, has_mark = widen(0.0), 0, 0, False
    while _ZERO <= text[at] <= _NINE or (text[at] == decimal_mark and not has_mark):
        if text[at] == decimal_mark:
            has_mark = True
        else:
            digits = add(multiply(widen(10.0), digits), widen(float(text[at] - _ZERO)))
            count += 1
            exponent -= has_mark
        at += 1
    if count == 0:
        return np.nan, NOT_A_NUMBER, at
    has_exponent = text[at] == _LOWER_E or text[at] == _UPPER_E
    if has_exponent:
        written, at = _parse_exponent(text, at + 1)
        exponent += written
    size = _scaled(digits, count, exponent)
    if has_exponent and not _ZERO <= text[at - 1] <= _NINE:
        return sign * size, BARE_EXPONENT, at
    is_integer = not (has_mark or has_exponent) and size <= _LARGEST_INTEGER
    return sign * size, INTEGER if is_integer else DOUBLE, at


@inline
def _parse_sign(text: Bytes, at: int) -> tuple[int, int]:
    if text[at] == _MINUS:
        return -1, at + 1
    return 1, at + (text[at] == _PLUS)


@inline
def _parse_exponent(text: Bytes, at: int) -> tuple[int, int]:
    sign, at = _parse_sign(text, at)
    exponent = 0
    while _ZERO <= text[at] <= _NINE:
        if exponent < _LARGEST_EXPONENT:
            exponent = 10 * exponent + int(text[at]) - _ZERO
        at += 1
    return sign * exponent, at


@inline
def _scaled(digits: Any, count: int, exponent: int) -> float:
    """`digits` times ten to the `exponent`, in R's steps."""
    if narrow(digits) == 0:
        return 0.0
    if exponent + count < -300:
        for _ in range(count):
            digits = divide(digits, widen(10.0))
        exponent += count
    power, factor = widen(10.0), widen(1.0)
    by_reciprocal = exponent < -307
    remaining = abs(exponent)
    while remaining:
        if remaining & 1:
            factor = divide(factor, power) if by_reciprocal else multiply(factor, power)
        power = multiply(power, power)
        remaining >>= 1
    if exponent < 0 and not by_reciprocal:
        return narrow(divide(digits, factor))
    return narrow(multiply(digits, factor))
