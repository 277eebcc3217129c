"""Unsigned 128-bit integers as a high and a low word.

Numba turns a mix of signed and unsigned words into a float, so every constant here is unsigned.
"""

from typing import Any, TypeAlias

import numpy as np

from rcompat._kernels.jit import inline
from rcompat._kernels.jit.source import Instruction

Word: TypeAlias = Any

ZERO, ONE, TOP_BIT = np.uint64(0), np.uint64(1), np.uint64(2**63)
_HALF_WIDTH, _LOW_HALF = np.uint64(32), np.uint64(2**32 - 1)
_leading_zeros = Instruction("leading_zeros", lambda word: np.uint64(64 - int(word).bit_length()))


@inline
def shift_right(high: Word, low: Word, count: int) -> tuple[Word, Word]:
    """Shift, and set the last bit if any is lost, so that an inexact value never looks a tie."""
    if count >= 128:
        return ZERO, _any_bit(high | low)
    if count >= 64:
        high, low, count = ZERO, high | _any_bit(low), count - 64
    if count == 0:
        return high, low
    by, back = np.uint64(count), np.uint64(64 - count)
    return high >> by, (high << back) | (low >> by) | _any_bit(low << back)


@inline
def normalise(high: Word, low: Word) -> tuple[Word, Word, int]:
    """Shift a number other than zero left until its top bit is set; also return how far."""
    moved = 0
    if high == ZERO:
        high, low, moved = low, ZERO, 64
    by = _leading_zeros(high)
    if by != ZERO:
        high, low = (high << by) | (low >> (np.uint64(64) - by)), low << by
    return high, low, moved + np.int64(by)  # type: ignore[return-value]


@inline
def rounds_up(high: Word, low: Word) -> bool:
    """Whether the nearest whole `high` is the next one; the even one wins a tie."""
    return bool(low > TOP_BIT or (low == TOP_BIT and high & ONE == ONE))


@inline
def product(a: Word, b: Word) -> tuple[Word, Word]:
    """The full product of two words."""
    a_high, a_low, b_high, b_low = a >> _HALF_WIDTH, a & _LOW_HALF, b >> _HALF_WIDTH, b & _LOW_HALF
    first = a_high * b_low + ((a_low * b_low) >> _HALF_WIDTH)
    second = a_low * b_high + (first & _LOW_HALF)
    return a_high * b_high + (first >> _HALF_WIDTH) + (second >> _HALF_WIDTH), a * b


@inline
def quotient(a: Word, b: Word) -> tuple[Word, Word]:
    """2^127 a / b for words with their top bits set, to 66 bits and a mark for any remainder."""
    high, low, carried = ZERO, ZERO, False
    for _ in range(66):
        fits = carried or a >= b
        if fits:
            a -= b
        high, low = (high << ONE) | (low >> np.uint64(63)), (low << ONE) | np.uint64(fits)
        carried, a = a >= TOP_BIT, a << ONE
    high, low = (high << np.uint64(62)) | (low >> np.uint64(2)), low << np.uint64(62)
    return high, low | np.uint64(carried or a != ZERO)


@inline
def root(high: Word, low: Word) -> tuple[Word, Word]:
    """The whole square root, and a fraction that rounds as the true one does."""
    whole, bit = ZERO, TOP_BIT
    while bit != ZERO:
        if not _is_less((high, low), product(whole | bit, whole | bit)):
            whole |= bit
        bit >>= ONE
    # The root passes whole + 1/2 just when the number passes whole^2 + whole.
    square_high, square_low = product(whole, whole)
    middle_low = square_low + whole
    middle = square_high + np.uint64(middle_low < whole), middle_low
    return whole, (TOP_BIT | ONE) if _is_less(middle, (high, low)) else ZERO


@inline
def _is_less(a: tuple[Word, Word], b: tuple[Word, Word]) -> bool:
    return bool(a[0] < b[0] or (a[0] == b[0] and a[1] < b[1]))


@inline
def _any_bit(word: Word) -> Word:
    return np.uint64(word != ZERO)
