"""Vectors and factors, as `print` lays them out."""

from itertools import accumulate
from typing import Any

import pandas as pd

from rcompat._core.atomic import as_atomic, is_factor, level_names
from rcompat._core.changes import Change
from rcompat._core.labels import given_names
from rcompat._core.print_options import print_options
from rcompat._format.cells import printed_cells
from rcompat._format.text import escaped, pad, printed_names, text_width, widest


def vector_lines(
    x: Any,
    names: Any = None,
    *,
    digits: int | None = None,
    quote: bool | None = None,
    right: bool = False,
    na_print: str | None = None,
) -> list[str]:
    """R's `print` of a vector. Text is quoted, and a factor is not, unless `quote` says otherwise.

    >>> vector_lines([1.5, 2]), vector_lines([1, 2], names=["a", "bb"])
    (['[1] 1.5 2.0'], [' a bb ', ' 1  2 '])
    """
    if names is None and isinstance(x, pd.Series):
        names = x.index
    vector, labels = as_atomic(x), given_names(names)
    quote = not is_factor(x) if quote is None else quote
    levels = [_levels_line(pd.Categorical(x), quote)] if is_factor(x) else []
    if not len(vector):
        kind = ("ordered" if x.dtype.ordered else "factor") if levels else vector.kind
        length = "" if levels and Change.NOTES_AND_MESSAGES.applies else "0"
        return [f"{'named ' * (labels is not None)}{kind}({length})", *levels]
    shown = entries_shown(len(vector))
    cells, width = printed_cells(vector[:shown], digits=digits, quote=quote, na_print=na_print)
    gap = print_options().gap
    if labels is None:
        justify = "left" if vector.kind == "character" and not right else "right"
        lines = _indexed_lines([pad(cell, width, justify) for cell in cells], width, gap)
    else:
        lines = _named_lines(cells, width, labels[:shown], gap)
    return lines + omitted_entries(len(vector) - shown) + levels


def entries_shown(n: int) -> int:
    """How many of n entries `max.print` lets through. R never omits just one."""
    return n if n <= print_options().max_print + 1 else print_options().max_print


def omitted_entries(count: int) -> list[str]:
    """R's note of the entries that it did not show, if any."""
    return [omission(f"{count} entries")] if count else []


def omission(what: str, *, names_max: bool = False) -> str:
    """R's note of what `max.print` has cut."""
    limit = "'max' / " * (names_max or Change.NOTES_AND_MESSAGES.applies)
    return f' [ reached {limit}getOption("max.print") -- omitted {what} ]'


def counted(**counts: int) -> list[str]:
    """Such as "1 row" and "2 columns", leaving out what there is none of."""
    return [f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count]


def _indexed_lines(cells: list[str], width: int, gap: int) -> list[str]:
    margin = len(f"[{len(cells)}]") + (not cells)
    per_line = max((print_options().width - margin) // max(width + gap, 1), 1)
    return [
        (" " * gap).join([f"[{start + 1}]".rjust(margin), *cells[start : start + per_line]])
        for start in range(0, max(len(cells), 1), per_line)
    ]


def _named_lines(cells: list[str], width: int, names: list[str], gap: int) -> list[str]:
    names = printed_names(names)
    width = max(width, widest(names))
    per_line = max(print_options().width // max(width + gap, 1), 1)
    return [
        "".join(pad(text, width) + " " * gap for text in row[start : start + per_line])
        for start in range(0, len(cells), per_line)
        for row in (names, cells)
    ]


def _levels_line(factor: pd.Categorical, quote: bool) -> str:
    """The levels on one line; if they are too many, the first ones and the last."""
    levels = [escaped(level, quote) for level in level_names(factor)]
    separator = " < " if factor.ordered else " "
    room = print_options().width - 16
    ends = list(accumulate(text_width(level) + len(separator) for level in levels))
    if len(levels) <= 1 or ends[-1] <= room:
        return "Levels: " + separator.join(levels)
    fitting = max(sum(end <= room for end in ends), 1)
    shown = [*levels[: max(fitting - 1, 1)], "...", *levels[-1:] * (fitting > 1)]
    return f"{len(levels)} Levels: " + separator.join(shown)
