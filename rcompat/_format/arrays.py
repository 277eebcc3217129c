"""Arrays of two or more dimensions, which R prints one matrix at a time."""

import math
from typing import Any

import numpy as np

from rcompat._core.atomic import Atomic
from rcompat._core.changes import Change
from rcompat._core.print_options import print_options, using_options
from rcompat._format.matrices import columns_shown, matrix_lines
from rcompat._format.vectors import counted, omission


def array_lines(
    x: Atomic, names: list[Any], titles: list[str] | None = None, **layout: Any
) -> list[str]:
    """R's `print` of an array, with the names along each dimension and those of the dimensions."""
    n, p, *outer = x.values.shape
    layout["titles"] = titles and (titles[0], titles[1])
    if not outer:
        return matrix_lines(x, names[0], names[1], **layout)
    if not x.values.size:
        kind = "double" if x.kind == "numeric" else x.kind
        return [f"<{' x '.join(map(str, x.values.shape))} array of {kind}>"]
    slices, lines = math.prod(outer), []
    columns = columns_shown(p)
    rows = min(n * slices, print_options().max_print // max(columns, 1))
    for number in range(math.ceil(rows / n)):
        place = np.unravel_index(number, outer, order="F")
        with using_options(max_print=(rows - number * n) * columns):
            matrix = matrix_lines(x[:, :, *place], names[0], names[1], **layout)
        is_cut = rows < (number + 1) * n or columns < p  # then one note at the end stands for all
        lines += [_heading(place, names, titles), "", *matrix[: len(matrix) - is_cut], ""]
    return lines + _omission(-rows % n, p - columns, slices - math.ceil(rows / n))


def _heading(place: tuple[Any, ...], names: list[Any], titles: list[str] | None) -> str:
    parts = [", "]
    for axis, position in enumerate(place, 2):
        level = position + 1 if names[axis] is None else names[axis][position]
        title = f"{titles[axis]} = " if titles and names[axis] is not None else ""
        parts.append(title + ("NA" if level is None else str(level)))
    return ", ".join(parts)


def _omission(rows: int, columns: int, slices: int) -> list[str]:
    if Change.CUT_COLUMNS.applies:
        parts = counted(slice=slices) or counted(row=rows, column=columns)
        return [omission(" ".join(parts)) + " "] * bool(parts)
    parts = [f"{rows} row(s)"] * (rows > 0) + [f"{slices} matrix slice(s)"] * (slices > 0)
    return [omission(" and ".join(parts))] * bool(parts)
