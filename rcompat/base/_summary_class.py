"""What R's default `summary` returns."""

import math
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from rcompat._core.changes import Change
from rcompat._core.robject import RObject, array_object
from rcompat._format import format_numbers, print_options, vector_lines
from rcompat._format.cells import format_vector
from rcompat._kernels.rounding import rounded
from rcompat.base._table_class import Table

_EXTRA_DIGITS = 4


def missing_name() -> str:
    """What a summary calls its count of missing values."""
    return "NAs" if Change.SUMMARY_TEXT.applies else "NA's"


class NamedVector(Table):
    """A vector with names that prints as R's does, such as the counts of a factor's levels."""

    r_class: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def of(cls, named: dict[str, Any]) -> Self:
        """From each name to its value.

        Args:
            named: The values by name.

        Returns:
            A vector in the order of the dict.

        >>> NamedVector.of({"a": 1, "b": 2}).tolist()
        [1, 2]
        """
        return cls(np.array(list(named.values())), (pd.Index(list(named)),))

    def cells(self, digits: int) -> list[str]:
        """R's `format`."""
        return format_vector(self.values, digits)

    def _r_object(self) -> RObject:
        return array_object(self.values, self.axes).adding({"class": self.r_class})


class SummaryDefault(NamedVector):
    """The summary of a vector or a list. R: class `summaryDefault`. Read it as `s["Median"]`.

    >>> import rcompat as r
    >>> r.summary([1, 2, 6])
       Min. 1st Qu.  Median    Mean 3rd Qu.    Max.
        1.0     1.5     2.0     3.0     4.0     6.0
    """

    r_class: ClassVar[tuple[str, ...]] = ("summaryDefault", "table")

    def cells(self, digits: int) -> list[str]:
        """R's `format`, in which the count of missing values has a format of its own.

        Args:
            digits: The number of significant digits.

        Returns:
            The text of each figure.

        >>> import rcompat as r
        >>> r.summary([1, 2, 3]).cells(3)
        ['1.0', '1.5', '2.0', '2.0', '2.5', '3.0']
        """
        if self.values.dtype.kind != "f":
            return format_vector(self.values.ravel())
        if "N.blank" in self.index:  # a summary of text that has no lengths to give
            return format_numbers(self.values, digits)
        kept = digits + _EXTRA_DIGITS if Change.SUMMARY_DIGITS.applies else print_options().digits
        # Before R 4.6 the count, too, decides what is small enough to be noise.
        deciding = self.values[:6] if Change.SUMMARY_TEXT.applies else self.values
        figures, missing = _zapsmall(deciding, kept)[:6], self.values[6:]
        cells = format_numbers(figures, digits)
        if np.isnan(figures).any():  # only the quantiles of nothing are NA; the rest is 0/0
            is_empty = np.isnan(figures[0])
            cells = format_numbers(figures, digits, na="NaN")
            cells = [" NA" if is_empty and i != 3 else cell for i, cell in enumerate(cells)]
        return cells + format_numbers(missing, 15)

    def _lines(self, digits: int | None = None, quote: bool = False) -> list[str]:  # type: ignore[override]
        if self.values.dtype.kind != "f":
            return super()._lines(quote)
        cells = self.cells(summary_digits(digits))
        shows_nan = missing_name() in self.index or Change.SUMMARY_TEXT.applies
        if "N.blank" in self.index or not shows_nan:
            cells = ["" if "N" in cell else cell for cell in cells]
        return vector_lines(cells, self.index, quote=quote)


def summary_digits(digits: int | None) -> int:
    """The digits to which summaries are shown."""
    return max(3, print_options().digits - 3) if digits is None else digits


def _zapsmall(values: Any, digits: int) -> Any:
    """R's `zapsmall`: round away what is small beside the largest finite value."""
    largest = np.abs(values[np.isfinite(values)]).max(initial=0)
    decimals = max(0, digits - math.log10(largest)) if largest else digits
    return rounded(np.array(values), np.array([decimals], float))
