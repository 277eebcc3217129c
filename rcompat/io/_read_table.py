"""R's `read.table`, and its versions for tabs and semicolons."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._files.access import Source
from rcompat._files.tables.cells import room_for_table
from rcompat._files.tables.classes import AsIs, Classes, column_classes, data_frame, factor_columns
from rcompat._files.tables.columns import read_column
from rcompat._files.tables.decoding import decode
from rcompat._files.tables.scan import Rules, Scanner, scan_table
from rcompat._files.tables.table import Table, file_or_text, read_content
from rcompat._files.tables.workbook import is_workbook


def read_table(
    file: Source | None = None,
    header: bool | None = None,
    sep: str = "",
    quote: str = "\"'",
    dec: str = ".",
    numerals: str = "allow.loss",
    row_names: Any = None,
    col_names: Sequence[str] | None = None,
    as_is: AsIs = None,
    na_strings: str | Sequence[str] = "NA",
    colClasses: Classes = None,
    nrows: int = -1,
    skip: int = 0,
    check_names: bool = True,
    fill: bool | None = None,
    strip_white: bool = False,
    blank_lines_skip: bool = True,
    comment_char: str = "#",
    allowEscapes: bool = False,
    flush: bool = False,
    stringsAsFactors: bool = False,
    fileEncoding: str = "",
    encoding: str = "unknown",
    text: str | Sequence[str] | None = None,
    skipNul: bool = False,
) -> pd.DataFrame:
    r"""Read a text table by R's rules and defaults. R: `read.table(file)`.

    Unlike `read_csv` it guesses nothing. The limits are 250 MB, unpacked, and 20 million cells.

    Args:
        file: A path or an open file, plain or compressed.
        header: Whether the first line names the columns. By default, if it is one field short.
        sep: The separator; "" is any white space.
        quote: The quotation marks; "" is none.
        dec: The decimal mark.
        numerals: For numbers with more digits than a double holds: "allow.loss", "warn.loss",
            or "no.loss", which leaves their column as text.
        row_names: The name or 1-based number of their column, or the names; False for R's NULL.
        col_names: The names of the columns.
        as_is: The columns of text that do not become factors: flags, numbers or names.
        na_strings: The spellings of a missing value. Among numbers, an empty cell is one too.
        colClasses: R's class for every column, a list of them, or a dict by column name. None
            leaves a column's class to be found, and "NULL" drops the column.
        nrows: The most rows to read; negative is all.
        skip: How many lines to pass over first.
        check_names: Whether column names become valid and distinct R names.
        fill: Whether short rows end in empty cells. By default, if blank lines are kept.
        strip_white: Whether to drop the spaces round a cell.
        blank_lines_skip: Whether to pass over empty lines.
        comment_char: What begins a comment; "" is nothing.
        allowEscapes: Not supported.
        flush: Whether to ignore what follows a line's last column.
        stringsAsFactors: Whether text becomes `Categorical`, unless `as_is` is given.
        fileEncoding: Needed for other than UTF-8, UTF-16 and Windows-1252.
        encoding: "latin1" or "UTF-8" serves as `fileEncoding`.
        text: The table itself, or its lines, in place of a file.
        skipNul: Whether to drop NUL bytes rather than refuse the file.

    Returns:
        The data frame, with R's row names as its index.

    >>> import rcompat as r
    >>> r.read_table(text="rain days\n'La Coruña' 1.5 9\nVigo 2 12  # a wet year")
               rain  days
    La Coruña   1.5     9
    Vigo        2.0    12
    """
    if as_flag(allowEscapes, "allowEscapes"):
        raise NotImplementedError("allowEscapes=True is not supported")
    numerals = match_option(numerals, ("allow.loss", "warn.loss", "no.loss"), "numerals")
    _check_marks(sep, quote, dec, comment_char)
    skips_blanks = as_flag(blank_lines_skip, "blank_lines_skip")
    rules = Rules(
        header=None if header is None else as_flag(header, "header"),
        col_names=None if col_names is None else list(map(str, np.ravel(col_names))),
        nrows=as_integer(nrows, "nrows"),
        skip=max(0, as_integer(skip, "skip")),
        fill=not skips_blanks if fill is None else as_flag(fill, "fill"),
        strip_white=as_flag(strip_white, "strip_white"),
        blank_lines_skip=skips_blanks,
        flush=as_flag(flush, "flush"),
    )
    known = fileEncoding or (encoding if encoding in ("latin1", "UTF-8") else None)
    content = _text(file, text, known, as_flag(skipNul, "skipNul"))
    na = set(map(str, np.atleast_1d(na_strings)))
    with room_for_table(content, sep):
        layout = scan_table(content, Scanner(sep, quote, comment_char), rules)
        columns = [read_column(cells, dec, None, na | {""}) for cells in layout.columns]
        table = Table(layout, columns, na)
        names = table.column_names(as_flag(check_names, "check_names"))
        as_is = not as_flag(stringsAsFactors, "stringsAsFactors") if as_is is None else as_is
        classes, factors = column_classes(colClasses, names), factor_columns(as_is, names)
        if numerals != "allow.loss":
            classes = _heeding_lost_digits(table, classes, factors, numerals)
        return data_frame(table, names, classes, factors, row_names)[0]


def _check_marks(sep: Any, quote: Any, dec: Any, comment_char: Any) -> None:
    for mark, pattern, message in (
        (sep, ".?", "invalid 'sep' value: must be one byte"),
        (quote, ".*", "invalid quote symbol set"),
        (dec, r"\D", "invalid decimal separator"),
        (comment_char, ".?", "invalid 'comment.char' argument"),
    ):
        if not (isinstance(mark, str) and mark.isascii() and re.fullmatch(pattern, mark)):
            raise RError(message, f"it is {mark!r}")
    if sep and sep in quote:
        raise RError("invalid quote symbol set", f"{sep!r} is also the separator")


def _text(file: Source | None, text: Any, encoding: str | None, skip_nul: bool) -> str:
    content = read_content(file_or_text(file, text))
    if isinstance(content, bytes) and is_workbook(content):
        raise RError("not a text table", "it is a workbook or an archive; read_csv reads .xlsx")
    return decode(content, encoding, skip_nul)


def _heeding_lost_digits(
    table: Table, classes: list[str | None], factors: list[bool], numerals: str
) -> list[str | None]:
    classes = list(classes)
    for j, column in enumerate(table.columns):
        if classes[j] is None and column.is_numeric and not column.is_integer:
            lossy = [cell for cell in column.cells if _loses_digits(cell)]
            if lossy and numerals == "no.loss":
                classes[j] = "factor" if factors[j] else "character"
            elif lossy:
                warn(f'accuracy loss in conversion from "{lossy[0]}" to numeric')
    return classes


def _loses_digits(cell: str) -> bool:
    return int(re.sub(r"[eE].*|\D", "", cell).lstrip("0")[:20] or 0) >= 2**53


def read_delim(
    file: Source | None = None,
    header: bool = True,
    sep: str = "\t",
    quote: str = '"',
    dec: str = ".",
    fill: bool = True,
    comment_char: str = "",
    **options: Any,
) -> pd.DataFrame:
    r"""Read a table with tabs. R: `read.delim(file)`.

    Args:
        file: A path or an open file, plain or compressed.
        header: Whether the first line names the columns.
        sep: The separator.
        quote: The quotation marks.
        dec: The decimal mark.
        fill: Whether short rows end in empty cells.
        comment_char: What begins a comment.
        **options: The other arguments of `read_table`.

    Returns:
        The data frame.

    >>> import rcompat as r
    >>> r.read_delim(text="town\train\nLugo\t1.5")
       town  rain
    0  Lugo   1.5
    """
    return read_table(
        file, header, sep, quote, dec, fill=fill, comment_char=comment_char, **options
    )


def read_delim2(
    file: Source | None = None,
    header: bool = True,
    sep: str = "\t",
    quote: str = '"',
    dec: str = ",",
    fill: bool = True,
    comment_char: str = "",
    **options: Any,
) -> pd.DataFrame:
    r"""Read a table with tabs and decimal commas. R: `read.delim2(file)`.

    Args:
        file: A path or an open file, plain or compressed.
        header: Whether the first line names the columns.
        sep: The separator.
        quote: The quotation marks.
        dec: The decimal mark.
        fill: Whether short rows end in empty cells.
        comment_char: What begins a comment.
        **options: The other arguments of `read_table`.

    Returns:
        The data frame.

    >>> import rcompat as r
    >>> r.read_delim2(text="town\train\nLugo\t1,5")
       town  rain
    0  Lugo   1.5
    """
    return read_table(
        file, header, sep, quote, dec, fill=fill, comment_char=comment_char, **options
    )


def read_csv2(
    file: Source | None = None,
    header: bool = True,
    sep: str = ";",
    quote: str = '"',
    dec: str = ",",
    fill: bool = True,
    comment_char: str = "",
    **options: Any,
) -> pd.DataFrame:
    r"""Read a table with semicolons and decimal commas. R: `read.csv2(file)`.

    Args:
        file: A path or an open file, plain or compressed.
        header: Whether the first line names the columns.
        sep: The separator.
        quote: The quotation marks.
        dec: The decimal mark.
        fill: Whether short rows end in empty cells.
        comment_char: What begins a comment.
        **options: The other arguments of `read_table`.

    Returns:
        The data frame.

    >>> import rcompat as r
    >>> r.read_csv2(text="town;rain\nLugo;1,5")
       town  rain
    0  Lugo   1.5
    """
    return read_table(
        file, header, sep, quote, dec, fill=fill, comment_char=comment_char, **options
    )
