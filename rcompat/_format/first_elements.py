"""The first few elements of a vector, as `str` shows them."""

import math
from itertools import accumulate

import numpy as np

from rcompat._core.atomic import Atomic
from rcompat._core.number_format import significant
from rcompat._core.print_options import print_options
from rcompat._format.cells import format_vector, printed_cells
from rcompat._format.decoration import without_trailing_zeros
from rcompat._format.text import escaped, text_width

_LEVELS_WIDTH = 13


def first_elements(x: Atomic, vec_len: int, digits: int, nchar_max: int) -> str:
    """Some multiple of `vec_len` elements: more of those that are short to write."""
    count = {"logical": int(1.5 * vec_len), "character": vec_len}.get(x.kind)
    if count is None:
        count = round(2.5 * vec_len)
        if x.kind == "numeric" and not all(_is_short(v, digits) for v in _head(x, count).tolist()):
            count = round(1.25 * vec_len)
    is_cut = x.values.size > max(count, 1)
    shown = _head(x, max(count, x.values.size == 1))
    if x.kind == "character":
        text = " ".join(_truncated(cell, nchar_max, '"') for cell in printed_cells(shown)[0])
    else:
        cells = map(without_trailing_zeros, format_vector(shown, digits, trim=True))
        text = _truncated(" ".join(cells), nchar_max)
    return text + " ..." * is_cut


def texts_that_fit(x: Atomic, room: int) -> int:
    """How many strings `str` shows of a vector that has the line to itself."""
    cells, _ = printed_cells(_head(x, print_options().width))
    ends = accumulate(text_width(cell) + 1 for cell in cells)
    return max(1, sum(end < room for end in ends))


def factor_heading(levels: list[str], is_ordered: bool, nchar_max: int) -> str:
    """The kind of factor and its first levels."""
    quoted = [_truncated(escaped(level, quote=True), nchar_max, '"') for level in levels]
    ends = accumulate(text_width(level) + 1 for level in quoted)
    shown = quoted[: sum(end <= _LEVELS_WIDTH for end in ends) + 1]
    listing = ("<" if is_ordered else ",").join(shown + [".."] * (len(shown) < len(levels)))
    count = f"{len(levels)} level{'s' * (len(levels) != 1)}{' ' * bool(levels)}"
    return f" {'Ord.factor' if is_ordered else 'Factor'} w/ {count}{listing}:"


def _head(x: Atomic, count: int) -> Atomic:
    """The first elements in R's order, which is column by column."""
    places = np.arange(min(count, x.values.size))
    if not len(places):
        return x[np.zeros(x.values.shape, bool)]
    return x[np.unravel_index(places, x.values.shape, order="F")]


def _is_short(value: float | None, digits: int) -> bool:
    if not value:
        return True
    return 1e-10 < abs(value) < 1e10 and math.isclose(
        value, significant(value, digits), rel_tol=9e-16
    )


def _truncated(text: str, most: int, closing: str = "") -> str:
    ending = f"{closing}| __truncated__"
    return text if text_width(text) <= most else text[: most - len(ending)] + ending
