"""R's `read.csv`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag, as_integer
from rcompat._files.access import Source, needing_memory
from rcompat._files.tables.classes import AsIs, Classes, column_classes, data_frame, factor_columns
from rcompat._files.tables.table import Dialect, Table, detect_table, file_or_text


def read_csv(
    file: Source | None = None,
    header: bool | None = None,
    sep: str | None = None,
    quote: str = '"',
    dec: str | None = None,
    fill: bool = False,
    comment_char: str = "",
    *,
    row_names: Any = None,
    na_strings: str | Sequence[str] = "NA",
    encoding: str | None = None,
    skip: int | None = None,
    nrows: int = -1,
    check_names: bool = True,
    stringsAsFactors: bool = False,
    thousands: str = "",
    sheet: int | str | None = None,
    col_names: Sequence[str] | None = None,
    colClasses: Classes = None,
    as_is: AsIs = None,
    strip_white: bool = True,
    fileEncoding: str = "",
    text: str | Sequence[str] | None = None,
    skipNul: bool = False,
    numerals: str = "allow.loss",
    blank_lines_skip: bool = True,
    allowEscapes: bool = False,
    flush: bool = False,
) -> pd.DataFrame:
    r"""Read a table from text or .xlsx, to the same doubles as R. R: `read.csv(file)`.

    What is left as None is found from the file; where that would be a guess, the error names
    the line, the column and the option that settles it. The limits are 250 MB, unpacked, and
    20 million cells.

    Args:
        file: A path or an open file, plain or compressed.
        header: Whether the first row names the columns. One field short, it means row names.
        sep: The separator; "" is any white space.
        quote: The quotation mark; "" is none.
        dec: The decimal mark.
        fill: Whether short rows end in missing values. R's default is to let them.
        comment_char: What begins a comment.
        row_names: The name or 1-based number of their column, or the names; False for none.
        na_strings: The spellings of a missing value. Among numbers, an empty cell is one too.
        encoding: Needed for other than UTF-8, UTF-16 and Windows-1252.
        skip: How many lines come before the header.
        nrows: The most rows to read; negative is all.
        check_names: Whether column names become valid and distinct R names, like `Urban.Pop`.
        stringsAsFactors: Whether text becomes `Categorical`.
        thousands: The mark between groups of three digits.
        sheet: A workbook's sheet, by name or 1-based number.
        col_names: Names for the columns, in place of the header's.
        colClasses: R's class for every column, a list of them, or a dict by column name. None
            leaves a column's class to be found, and "NULL" drops the column.
        as_is: The columns of text that do not become factors: flags, numbers or names.
        strip_white: Whether to drop the spaces round a cell of text. R's default is to keep them.
        fileEncoding: R's name for `encoding`.
        text: The table itself, or its lines, in place of a file.
        skipNul: Whether to drop NUL bytes rather than refuse the file.
        numerals: Only R's default; `read_table` has the others.
        blank_lines_skip: Likewise.
        allowEscapes: Not supported.
        flush: Only R's default; `read_table` has the other.

    Returns:
        The data frame, with any row names as its index.

    >>> import io, rcompat as r
    >>> r.read_csv(io.StringIO("town;rain\nLugo;1,5\nVigo;2\n"), row_names=1)
          rain
    Lugo   1.5
    Vigo   2.0
    """
    for name, is_default in {
        "numerals": "allow.loss".startswith(numerals),
        "blank_lines_skip": as_flag(blank_lines_skip, "blank_lines_skip"),
        "flush": not as_flag(flush, "flush"),
    }.items():
        if not is_default:
            raise NotImplementedError(f"{name}: read_table(file, header=True, sep=',') has it")
    if as_flag(allowEscapes, "allowEscapes"):
        raise NotImplementedError("allowEscapes=True is not supported")
    dialect = Dialect(
        header=None if header is None else as_flag(header, "header"),
        sep=sep,
        quote=quote,
        dec=dec,
        fill=as_flag(fill, "fill"),
        comment_char=comment_char,
        na_strings=set(map(str, np.atleast_1d(na_strings))),
        encoding=fileEncoding or (None if encoding == "unknown" else encoding),
        skip=None if skip is None else as_integer(skip, "skip", low=0),
        nrows=as_integer(nrows, "nrows"),
        thousands=thousands,
        sheet=sheet,
        strip_white=as_flag(strip_white, "strip_white"),
        skip_nul=as_flag(skipNul, "skipNul"),
    )
    table = detect_table(file_or_text(file, text), dialect)
    if col_names is not None:
        table = _renamed(table, list(map(str, np.ravel(col_names))))
    names = table.column_names(as_flag(check_names, "check_names"))
    as_is = not as_flag(stringsAsFactors, "stringsAsFactors") if as_is is None else as_is
    classes, factors = column_classes(colClasses, names), factor_columns(as_is, names)
    with needing_memory(8 * len(names) * len(table.layout.lines), "making the data frame"):
        frame, positions = data_frame(table, names, classes, factors, row_names)
    for j in positions:
        if classes[j] is None and table.is_spoilt(j):
            warn(
                "a column of numbers was read as text",
                f"{table.first_text(j)}; {table.remedy(j)}",
            )
    return frame


def _renamed(table: Table, names: list[str]) -> Table:
    corner = [""] * table.layout.has_row_names
    count = len(table.columns) - len(corner)
    if len(names) != count:
        cause = f"there are {len(names)} names for {count} columns"
        raise RError("header and 'col.names' are of different lengths", cause)
    return replace(table, layout=replace(table.layout, header=corner + names))
