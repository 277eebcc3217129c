"""R's NaN, the result of 0/0, as distinct from its NA.

An ordinary NaN stands for NA. As in R, spare bits tell the two apart, arithmetic hands those on,
and only the printed text differs.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_BITS = np.uint64(0x7FFC << 48)
_ALL_BUT_SIGN = np.uint64(2**63 - 1)

UNDEFINED = float(_BITS.view(np.float64))


def is_undefined(values: Any) -> Any:
    """Where R has NaN rather than NA or a number."""
    return np.asarray(values, np.float64).view(np.uint64) & _ALL_BUT_SIGN == _BITS


def nan_as_undefined(value: Any) -> float:
    """A number computed from values of which none was missing."""
    return UNDEFINED if np.isnan(value) else float(value)


def mark_undefined(result: NDArray[Any], *operands: Any) -> None:
    """Mark, in place, each NaN of an elementwise result that no missing operand explains."""
    is_new = np.isnan(result)
    for operand in operands:
        is_new &= ~_is_na(operand)
    result[is_new] = UNDEFINED


def marked_totals(totals: Any, values: Any, axis: int | None, skipped_na: bool) -> Any:
    """Sums or means along an axis, with a mark on each NaN that no missing value explains."""
    is_new = np.isnan(totals)
    if not skipped_na and is_new.any():
        is_new &= ~_is_na(values).any(axis)
    return np.where(is_new, UNDEFINED, totals)


def _is_na(values: Any) -> Any:
    return np.isnan(values) & ~is_undefined(values)
