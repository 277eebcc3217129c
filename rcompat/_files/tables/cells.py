"""A file's cells as text, whatever its format."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from rcompat._core.conditions import RError

MAX_BYTES = 250_000_000
MAX_CELLS = 20_000_000

# Tuples, because the garbage collector would keep visiting a million lists.
Row: TypeAlias = tuple[str, ...]

_NUMBER_LIKE = re.compile(
    r"[+\u2212-]?(\d[\d.,'\xa0\u202f]*|[.,]\d+)([eE][+-]?\d+)?(?<![.,'])|-?Inf"
)


@dataclass(frozen=True)
class Cells:
    """The rows that are not empty.

    Attributes:
        rows: Their cells, without surrounding spaces.
        lines: The line, or the spreadsheet's row, on which each begins.
        separator: What divided the cells; "" is white space, and None a workbook.
        has_quoted_names: Whether the first row is all in quotes and the last is not, as R writes.
    """

    rows: list[Row]
    lines: list[int]
    separator: str | None
    has_quoted_names: bool = False


def collect(numbered_rows: Iterable[tuple[int, list[str]]], separator: str | None) -> Cells:
    """Trim the cells and leave out the rows that hold nothing."""
    rows, lines = [], []
    for line, untrimmed in numbered_rows:
        row = tuple(map(str.strip, untrimmed))
        # Between lines of one field, "" is how a writer marks a missing value.
        if any(row) or (untrimmed == [""] and separator):
            rows.append(row)
            lines.append(line)
    return Cells(rows, lines, separator)


def is_number(cell: str) -> bool:
    """Whether it is one in any local spelling. This serves only to tell data from headings."""
    return _NUMBER_LIKE.fullmatch(cell) is not None


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells in a row."""
    return Counter(map(len, rows)).most_common(1)[0][0]


def require_cell_count(count: int) -> None:
    """Refuse a table too large to hold as text."""
    if count > MAX_CELLS:
        raise RError("file too large", f"its {count:,} cells are over the limit of {MAX_CELLS:,}")
