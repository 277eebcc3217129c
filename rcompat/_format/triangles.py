"""The triangle of a `dist`, printed without ever making its square."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcompat._core.number_format import deciding_values, number_format
from rcompat._core.print_options import print_options
from rcompat._format.matrices import Column, grid_lines, rows_shown


def triangle_lines(
    values: NDArray[Any], names: list[str], diag: bool, upper: bool, right: bool, own: float = 0.0
) -> list[str]:
    """R's `print` of the condensed distances between the objects that `names` names.

    `own` is what the diagonal holds.
    """
    n = len(names)
    # R formats the whole square as doubles, with its diagonal.
    form = number_format(np.array([own, *deciding_values(values, print_options().digits)]))

    def cell(i: int, j: int) -> str:
        if i == j:
            return form.text(own) if diag else ""
        if i < j and not upper:
            return ""
        low, high = min(i, j), max(i, j)
        return form.text(float(values[low * (2 * n - low - 3) // 2 + high - 1]))

    skip = 0 if diag or upper else 1  # the first row and the last column would be blank
    count = n - skip
    rows = range(skip, skip + rows_shown(count, count))
    body = [Column([cell(i, j) for i in rows], form.width) for j in range(count)]
    return grid_lines(body, count, names[skip:], names[:count], "right" if right else "left")
