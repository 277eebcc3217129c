"""The one format, fixed or scientific, in which R shows all the numbers of a vector."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.print_options import print_options
from rcompat._core.undefined import is_undefined

_CHUNK = 1 << 16
_EXTENDED_DIGITS = 15  # up to here R rounds in 80-bit floats, and beyond it exactly


class NumberFormat(NamedTuple):
    """A field width, the digits after the point, the notation and the text for NaN."""

    width: int
    decimals: int = 0
    notation: str = "f"
    na: str = "NA"

    def text(self, value: float) -> str:
        """One number, aligned to the right of the field."""
        if isinstance(value, int) and self.notation == "f" and not self.decimals:
            return f"{value:{self.width}d}"
        if math.isfinite(value):
            return f"{value + 0.0:{self.width}.{self.decimals}{self.notation}}"  # -0 shows as 0
        return _non_finite_text(value, self.na).rjust(self.width)


class Rounded(NamedTuple):
    """A number rounded to some significant digits.

    Attributes:
        exponent: Its power of ten.
        figures: Its digits, without trailing zeros.
        whole: Its digits before the point; 0 or less for a number below 1.
    """

    exponent: int
    figures: int
    whole: int


def format_numbers(
    x: Any, digits: int | None = None, nsmall: int = 0, *, na: str = "NA"
) -> list[str]:
    """R's `format(x, digits, nsmall)`; a matrix is read row by row.

    >>> format_numbers([1.5, 100, float("nan")])
    ['  1.5', '100.0', '   NA']
    """
    values = np.ravel(x)
    return list(map(number_format(values, digits, nsmall, na=na).text, values.tolist()))


def format_number(x: Any, digits: int | None = None, nsmall: int = 0, *, na: str = "NA") -> str:
    """One number, as `cat` writes it.

    >>> format_number(100000.0), format_number(2 / 3, digits=3)
    ('1e+05', '0.667')
    """
    return format_numbers(x, digits, nsmall, na=na)[0].lstrip()


def number_format(
    values: NDArray[Any], digits: int | None = None, nsmall: int = 0, *, na: str = "NA"
) -> NumberFormat:
    """The narrowest format that shows each value to `digits` significant digits."""
    if values.dtype.kind in "biu":
        ends = (values.min(), values.max()) if values.size else (0,)
        return NumberFormat(max(len(str(int(end))) for end in ends))
    digits = print_options().digits if digits is None else digits
    deciding = deciding_values(values, digits)
    finite = [value for value in deciding if math.isfinite(value)]
    form = _finite_format(finite, digits, nsmall) if finite else NumberFormat(0)
    others = [len(_non_finite_text(value, na)) for value in deciding if not math.isfinite(value)]
    return form._replace(width=max([form.width, *others]), na=na)


@lru_cache(maxsize=1024)  # tied distances come back in every chunk
def rounded(magnitude: float, digits: int) -> Rounded:
    """Round a finite number that is not negative, as R does to choose a format."""
    if magnitude == 0:
        return Rounded(0, 1, 1)
    mantissa, _, power = f"{magnitude:.{max(digits - 1, 0)}e}".partition("e")
    exponent, kept = int(power), mantissa.replace(".", "")
    if 0 < digits <= _EXTENDED_DIGITS:
        longer, _, power = f"{magnitude:.{digits + 2}e}".partition("e")
        if longer.endswith("500"):  # so near a half that the 80-bit arithmetic decides
            kept = str(_scaled_in_extended(magnitude, int(power) - digits + 1))
            exponent = int(power) + len(kept) - digits
    # 9996 to three digits is 1e+04, yet fixed notation shows it in four columns.
    gained_a_digit = (
        digits <= _EXTENDED_DIGITS
        and 0 < exponent <= 27
        and magnitude < 10**exponent - Fraction(1, 2 * 10 ** max(digits - exponent, 0))
    )
    return Rounded(exponent, len(kept.rstrip("0")), exponent + 1 - gained_a_digit)


def significant(value: float, digits: int) -> float:
    """R's `signif`, which scales in doubles and so can differ from exact rounding at a half."""
    if not math.isfinite(value) or value == 0:
        return value
    power = digits - 1 - math.floor(math.log10(abs(value)))
    if abs(power) > 300:
        return float(f"{value:.{digits - 1}e}")
    scale = float(10 ** abs(power))
    return round(value * scale) / scale if power > 0 else round(value / scale) * scale


def _finite_format(values: list[float], digits: int, nsmall: int) -> NumberFormat:
    parts = [rounded(abs(value), digits) for value in values]
    before = max(max(p.whole, 1) + (value < 0) for p, value in zip(parts, values, strict=True))
    decimals = max(0, *(part.figures - part.whole for part in parts))
    mantissa = max(part.figures for part in parts) - 1
    long_exponent = any(abs(part.exponent) >= 100 for part in parts)
    scientific_width = (min(values) < 0) + 1 + _with_point(mantissa) + 4 + long_exponent
    if before + _with_point(decimals) > scientific_width + print_options().scipen:
        return NumberFormat(scientific_width, mantissa, "e")
    decimals = max(decimals, nsmall)
    return NumberFormat(before + _with_point(decimals), decimals)


def deciding_values(values: NDArray[Any], digits: int) -> list[float]:
    """A few values that need the same format as all: a `Dist` has too many to round each."""
    deciding: list[float] = []
    figures, decimals, ceiling = 0, -math.inf, math.inf
    for start in range(0, len(values), _CHUNK):
        chunk = values[start : start + _CHUNK].astype(np.float64, copy=False)
        ends = [float(chunk.min()), float(chunk.max())]
        if not all(map(math.isfinite, ends)):
            finite = np.isfinite(chunk)
            kinds = np.unique(chunk[~finite].view(np.uint64))  # by bits, since NaN is not NA
            deciding += kinds.view(np.float64).tolist()
            chunk = chunk[finite]
            ends = [float(chunk.min()), float(chunk.max())] if len(chunk) else []
        deciding += ends
        sizes = chunk if min(ends, default=0) >= 0 else np.abs(chunk)
        distinct = pd.unique(sizes if ceiling == math.inf else sizes[sizes < ceiling])
        for value in np.sort(distinct).tolist():
            if value >= ceiling:
                break
            part = rounded(value, digits)
            if part.figures > figures or part.figures - part.whole > decimals:
                deciding.append(value)
                figures = max(figures, part.figures)
                decimals = max(decimals, part.figures - part.whole)
            if figures >= digits:  # from here on, only a smaller number can ask for more
                ceiling = float(f"1e{digits - decimals - 1}")
    return deciding


def _scaled_in_extended(magnitude: float, power: int) -> int:
    """The whole number nearest to `magnitude / 10**power`, each step rounded to 64 bits."""
    scale = Fraction(10) ** power
    if abs(power) >= 10:
        scale = _to_64_bits(scale)
    return round(_to_64_bits(Fraction(magnitude) / scale))


def _to_64_bits(value: Fraction) -> Fraction:
    unit = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() - 64)
    if value / unit >= 2**64:
        unit *= 2
    return round(value / unit) * unit


def _with_point(decimals: int) -> int:
    return decimals + (decimals > 0)


def _non_finite_text(value: float, na: str) -> str:
    if math.isnan(value):
        return "NaN" if is_undefined(value) else na
    return "Inf" if value > 0 else "-Inf"
