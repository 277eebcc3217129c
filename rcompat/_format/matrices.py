"""Matrices, as `print` lays them out: in blocks of columns that fit the width."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from rcompat._core.atomic import as_atomic
from rcompat._core.changes import Change
from rcompat._core.labels import given_names
from rcompat._core.print_options import print_options
from rcompat._format.cells import printed_cells
from rcompat._format.text import pad, printed_names, text_width, widest
from rcompat._format.vectors import counted, omission


class Column(NamedTuple):
    """The cells to show, and the width that the whole column needs, hidden rows included."""

    cells: list[str]
    width: int


def matrix_lines(
    x: Any,
    rows: Any = None,
    columns: Any = None,
    *,
    digits: int | None = None,
    quote: bool = True,
    right: bool = False,
    na_print: str | None = None,
    titles: tuple[str, str] | None = None,
) -> list[str]:
    """R's `print` of a matrix. Only text heeds `quote` and `right`.

    `rows` and `columns` are the dimnames, by default a DataFrame's own, and `titles` their names.

    >>> matrix_lines([[1.5, 2], [3, 4]], columns=["a", "b"])
    ['       a b', '[1,] 1.5 2', '[2,] 3.0 4']
    """
    if isinstance(x, pd.DataFrame):
        rows, columns = x.index if rows is None else rows, x.columns if columns is None else columns
    matrix = as_atomic(x)
    n, p = matrix.values.shape
    if n == p == 0:
        return ["<0 x 0 matrix>"]
    shown = rows_shown(n, p)
    body = [
        Column(*printed_cells(matrix[:, j], shown, digits=digits, quote=quote, na_print=na_print))
        for j in range(p)
    ]
    justify = ("right" if right else "left") if matrix.kind == "character" else None
    return grid_lines(body, n, given_names(rows), given_names(columns), justify, titles)


def rows_shown(n: int, p: int) -> int:
    """How many rows of an n x p matrix `max.print` lets through."""
    least = int(Change.CUT_COLUMNS.applies)
    return min(n, max(print_options().max_print // p, least)) if p else n


def columns_shown(p: int) -> int:
    """How many of its columns."""
    return min(p, print_options().max_print) if Change.CUT_COLUMNS.applies else p


def grid_lines(
    body: Sequence[Column],
    n: int,
    rows: list[str] | None,
    columns: list[str] | None,
    justify: str | None,
    titles: tuple[str, str] | None = None,
) -> list[str]:
    """Lay out the columns of a matrix of n rows. `justify` is None unless they hold text."""
    shown = len(body[0].cells) if body else n
    kept = columns_shown(len(body))
    omitted, body = counted(row=n - shown, column=len(body) - kept), body[:kept]
    margin = _margin(rows, n, shown if body else n, titles[0] if titles else None)
    headers = [f"[,{j + 1}]" for j in range(len(body))] if columns is None else columns[:kept]
    # Even over text that is aligned to the right, R before 4.6 puts "[,j]" to the left.
    is_left = justify and columns is None and not Change.RIGHT_HEADERS.applies
    header_justify = "left" if is_left else justify or "right"
    strips = []
    for header, (cells, width) in zip(printed_names(headers), body, strict=True):
        width = max(width, text_width(header))
        padded = [pad(cell, width, justify or "right") for cell in cells]
        strips.append([pad(header, width, header_justify), *padded])
    lines, gap = [], print_options().gap
    for block in _blocks(strips, text_width(margin[0]), gap):
        if titles:
            lines.append(" " * text_width(margin[0]) + titles[1])
        lines += map((" " * gap).join, zip(margin, *block, strict=True))
    return [*lines, omission(" and ".join(omitted))] if omitted else lines


def _margin(rows: list[str] | None, n: int, shown: int, title: str | None) -> list[str]:
    """The corner and the row labels, all of one width."""
    if rows is None:
        labels, width = [f"[{i + 1},]" for i in range(shown)], len(f"[{n + 1},]")
    else:
        labels = printed_names(rows)
        width = widest(labels)
    indent = 0 if title is None else max(text_width(title) - width, 2)
    justify = "right" if rows is None else "left"
    padded = [" " * indent + pad(label, width, justify) for label in labels[:shown]]
    return [pad(title or "", indent + width, "left"), *padded]


def _blocks(strips: list[list[str]], margin: int, gap: int) -> Iterator[list[list[str]]]:
    """Runs of columns that fit a line, which unlike a vector's never fills the last place."""
    block: list[list[str]] = []
    used = margin
    for strip in strips:
        width = text_width(strip[0]) + gap
        if block and used + width >= print_options().width:
            yield block
            block, used = [], margin
        block.append(strip)
        used += width
    yield block
