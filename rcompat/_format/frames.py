"""Data frames, which R formats column by column and then prints as a matrix of text."""

import pandas as pd

from rcompat._core.atomic import as_atomic
from rcompat._core.labels import r_names
from rcompat._core.positions import with_r_row_names
from rcompat._core.print_options import print_options
from rcompat._core.robject import column_names
from rcompat._format.cells import printed_cells
from rcompat._format.matrices import Column, grid_lines
from rcompat._format.text import pad, widest
from rcompat._format.vectors import omission, vector_lines


def frame_lines(
    x: pd.DataFrame,
    *,
    digits: int | None = None,
    quote: bool = False,
    right: bool = True,
    row_names: bool = True,
    na_print: str | None = None,
) -> list[str]:
    """R's `print` of a data frame. As in R, `na_print` is for text and factors only.

    >>> frame_lines(pd.DataFrame({"size": [1.5, 20], "kind": ["a", None]}))
    ['  size kind', '1  1.5    a', '2 20.0 <NA>']
    """
    n, p = x.shape
    names = column_names(x)
    if p == 0:
        return [f"data frame with 0 columns and {n} row{'s' * (n != 1)}"]
    if n == 0:
        return [*vector_lines(names, quote=False), "<0 rows> (or 0-length row.names)"]
    shown = min(n, print_options().max_print // p)
    body = [_column(column, digits, quote, na_print) for _, column in x.iloc[:shown].items()]
    rows = r_names(with_r_row_names(x).index[:shown], shown) if row_names else [""] * shown
    lines = grid_lines(body, shown, rows or None, names, "right" if right else "left")
    if shown < n:
        lines.append(omission(f"{n - shown} rows", names_max=True))
    return lines


def _column(column: pd.Series, digits: int | None, quote: bool, na_print: str | None) -> Column:
    vector = as_atomic(column)
    if vector.kind == "character":
        return Column(*printed_cells(vector, quote=quote, na_print=na_print))
    cells, width = printed_cells(vector, digits=digits)
    mark = '"' * quote
    cells = [mark + pad(cell, width) + mark for cell in cells]
    return Column(cells, widest(cells))
