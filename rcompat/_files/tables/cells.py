"""A file's cells as text, whatever its format."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TypeAlias

from rcompat._core.conditions import RError
from rcompat._files.access import needing_memory

MAX_BYTES = 250_000_000
MAX_CELLS = 20_000_000
# The least that was measured while reading, for a cell and for a row beyond their text.
_BYTES_PER_CELL, _BYTES_PER_ROW = 30, 150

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
        padded_rows: The rows with their spaces, if those are to be kept.
    """

    rows: list[Row]
    lines: list[int]
    separator: str | None
    has_quoted_names: bool = False
    padded_rows: list[Row] | None = None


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


def plain_number(cell: str) -> str | None:
    """The usual spelling of a number in wide digits, in accountants' style or with a unit sign."""
    plain = re.sub(r"[\s%$€£¥]", "", unicodedata.normalize("NFKC", cell))
    plain = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", plain)
    return plain if plain != cell and is_number(plain) else None


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells in a row."""
    return Counter(map(len, rows)).most_common(1)[0][0]


def room_for_table(text: str, separator: str) -> AbstractContextManager[None]:
    """Refuse a text with too many cells, for the limit or for the free memory."""
    rows = text.count("\n")
    if separator:
        return room_for_cells(rows + text.count(separator), rows, 2 * len(text))
    words = sum(len(text[at : at + 2**20].split()) for at in range(0, len(text), 2**20))
    return room_for_cells(max(rows, words), rows, 2 * len(text))


def room_for_lines(text: str) -> AbstractContextManager[None]:
    """Refuse a text for which the memory is too little, before its separator is known."""
    require_cell_count(rows := text.count("\n"))
    count = min(rows + max(map(text.count, "\t;,|")), MAX_CELLS)
    size = _BYTES_PER_CELL * count + _BYTES_PER_ROW * rows + 2 * len(text)
    return needing_memory(size, f"reading a table of {rows:,} lines")


def room_for_cells(count: int, rows: int, text_size: int) -> AbstractContextManager[None]:
    """The same, by the number of cells and rows and the bytes of their text."""
    require_cell_count(count)
    size = _BYTES_PER_CELL * count + _BYTES_PER_ROW * rows + text_size
    return needing_memory(size, f"reading a table of {count:,} cells")


def require_cell_count(count: int) -> None:
    """Refuse a table too large to hold as text."""
    if count > MAX_CELLS:
        raise RError("file too large", f"its {count:,} cells are over the limit of {MAX_CELLS:,}")
