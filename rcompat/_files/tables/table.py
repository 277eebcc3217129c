"""From a file to its typed columns. `read_csv` and the command line both start here."""

import io
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._files.access import Source, read_source, source_name
from rcompat._files.compression import unpacked
from rcompat._files.tables.cells import (
    MAX_BYTES,
    Cells,
    is_number,
    plain_number,
    room_for_cells,
    room_for_lines,
)
from rcompat._files.tables.columns import Column, plain_text, typed_values
from rcompat._files.tables.decoding import composed, decode
from rcompat._files.tables.delimited import split_text, with_padding
from rcompat._files.tables.layout import Layout, find_table
from rcompat._files.tables.names import make_names
from rcompat._files.tables.spelling import place, read_columns
from rcompat._files.tables.workbook import is_workbook, split_workbook


@dataclass(frozen=True)
class Dialect:
    """How a file is written, in `read_csv`'s words. None leaves it to be found."""

    header: bool | None = None
    sep: str | None = None
    quote: str = '"'
    dec: str | None = None
    fill: bool = False
    comment_char: str = ""
    na_strings: set[str] = field(default_factory=lambda: {"NA"})
    encoding: str | None = None
    skip: int | None = None
    nrows: int = -1
    thousands: str = ""
    sheet: int | str | None = None
    strip_white: bool = True
    skip_nul: bool = False

    def __post_init__(self) -> None:
        for name in ("sep", "quote", "dec", "comment_char", "thousands"):
            mark = getattr(self, name)
            if mark is None and name in ("sep", "dec"):
                continue
            if not isinstance(mark, str) or not re.fullmatch(r"[^\w\r\n\0]?", mark):
                raise RError(f"invalid '{name}' value", f"{mark!r} is not one punctuation mark")
        if self.dec is not None and (self.dec == self.thousands or not self.dec.isascii()):
            raise RError("invalid 'dec' value", "it must be an ASCII mark other than 'thousands'")
        if self.quote and self.quote in (self.sep, " "):
            raise RError("invalid 'quote' value", "it is also the separator")


@dataclass(frozen=True)
class Table:
    """A file's cells, both as written and as read."""

    layout: Layout
    columns: list[Column]
    na_strings: set[str]

    def frame(self) -> pd.DataFrame:
        """Every column in its type, under its 0-based position."""
        typed = (typed_values(column, self.na_strings, False) for column in self.columns)
        return pd.DataFrame(dict(enumerate(typed)))

    def as_written(self) -> pd.DataFrame:
        """Every column as text under its own name, so that a code like 007 survives a copy."""
        columns = pd.DataFrame(dict(enumerate(map(plain_text, self.columns))))
        return columns.set_axis(self.layout.header, axis="columns")

    def column_names(self, check: bool) -> list[str]:
        """The header, made valid and distinct if `check`."""
        names = ["row.names"] * self.layout.has_row_names
        names += self.layout.header[len(names) :]
        return make_names(names) if check else names

    def find_column(self, key: Any, argument: str, message: str) -> int:
        """The 0-based position of a column given by its 1-based number or by either name."""
        if not isinstance(key, str):
            return as_integer(key, argument, message, low=1, high=len(self.columns)) - 1
        for names in (self.column_names(check=True), self.layout.header):
            if key in names:
                return names.index(key)
        raise RError(message, f"no column is named {key!r}, only {', '.join(names[:50])}")

    def first_text(self, column: int) -> str:
        """Where a column first holds something other than a number."""
        return place(self.layout, self.columns[column].others[0], column)

    def remedy(self, column: int) -> str:
        """What to do about that cell. Calling a number missing would lose it."""
        row = self.columns[column].others[0]
        if number := plain_number(self.columns[column].cells[row]):
            return f"R reads that number only if the file has it as {number}"
        advice = "na_strings= reads such words as missing"
        if row == 0 and not any(is_number(other.cells[0]) for other in self.columns):
            return f"if that line gives the units, delete it; otherwise {advice}"
        return advice

    def is_spoilt(self, column: int) -> bool:
        """Whether a column is text only because of a stray word among its numbers."""
        cells, others = self.columns[column].cells, self.columns[column].others
        return 0 < len({cells[row] for row in others}) <= self.columns[column].count


def detect_table(file: Source, dialect: Dialect) -> Table:
    """Read a text file or a workbook, finding what `dialect` leaves open."""
    cells = _read_cells(read_content(file), dialect)
    missing = dialect.na_strings | {""}
    with room_for_cells(sum(map(len, cells.rows)), 0, 0):
        layout = find_table(
            cells, dialect.header, dialect.fill, dialect.nrows, missing, dialect.skip is None
        )
        columns = read_columns(layout, cells.separator, dialect.dec, dialect.thousands, missing)
    return Table(layout, columns, dialect.na_strings)


def file_or_text(file: Source | None, text: Any) -> Source:
    """Whichever of R's two arguments was given. `text` is the table itself, or its lines."""
    if (file is None) == (text is None):
        raise RError("'file' must be a character string or connection", "give file or text")
    return io.StringIO("\n".join([*np.ravel(np.array(text, object)), ""])) if file is None else file


def read_content(file: Source) -> bytes | str:
    """All that the file holds, unpacked."""
    content = read_source(file, MAX_BYTES)
    return content if isinstance(content, str) else unpacked(content, MAX_BYTES, source_name(file))


def _read_cells(content: bytes | str, dialect: Dialect) -> Cells:
    skip = dialect.skip or 0
    if isinstance(content, bytes) and is_workbook(content):
        return split_workbook(content, dialect.sheet, skip)
    text = decode(content, dialect.encoding, dialect.skip_nul)
    if dialect.sheet is not None:
        raise RError("invalid 'sheet' argument", "the file is text, not a workbook")
    with room_for_lines(text):
        text, quote, comment = composed(text), dialect.quote, dialect.comment_char
        cells = split_text(text, dialect.sep, dialect.dec, quote, comment, skip)
        return cells if dialect.strip_white else with_padding(cells, text, quote, comment, skip)
