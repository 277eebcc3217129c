"""R's `read.csv`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import warn
from rcompat._core.options import as_flag, as_integer
from rcompat._files.tables.names import row_index
from rcompat._files.tables.table import Dialect, Source, Table, read_table
from rcompat._objects.tables import require_length


def read_csv(
    file: Source,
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
) -> pd.DataFrame:
    r"""Read a table from text or .xlsx, to the same doubles as R. R: `read.csv(file)`.

    What is left as None is found from the file; where that would be a guess, the error names
    the line, the column and the option that settles it. The limits are 250 MB (unpacked, for a
    workbook) and 20 million cells.

    Args:
        file: A path or an open file.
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

    >>> import io, rcompat as r
    >>> r.read_csv(io.StringIO("town;rain\nLugo;1,5\nVigo;2\n"), row_names=1)
          rain
    Lugo   1.5
    Vigo   2.0
    """
    dialect = Dialect(
        header=None if header is None else as_flag(header, "header"),
        sep=sep,
        quote=quote,
        dec=dec,
        fill=as_flag(fill, "fill"),
        comment_char=comment_char,
        na_strings=set(map(str, np.atleast_1d(na_strings))),
        encoding=encoding,
        skip=None if skip is None else as_integer(skip, "skip", low=0),
        nrows=as_integer(nrows, "nrows"),
        thousands=thousands,
        sheet=sheet,
    )
    table = read_table(file, dialect)
    frame = table.frame(as_flag(stringsAsFactors, "stringsAsFactors"))
    names = table.column_names(as_flag(check_names, "check_names"))
    position = _row_names_column(table, row_names)
    if position is not None:
        frame.index = table.row_names(position)
        del frame[position]
    elif np.ndim(row_names) > 0:
        require_length(len(row_names), len(frame), "row_names", "invalid 'row.names' length")
        frame.index = row_index(row_names, table.layout.lines)
    for column in filter(table.is_spoilt, frame.columns):
        warn(
            "a column of numbers was read as text",
            f"{table.first_text(column)}; na_strings= reads such words as missing",
        )
    return frame.set_axis([names[column] for column in frame.columns], axis="columns")


def _row_names_column(table: Table, row_names: Any) -> int | None:
    if row_names is None:
        return 0 if table.layout.has_row_names else None
    if row_names is False or np.ndim(row_names) > 0:
        return None
    return table.find_column(row_names, "row_names", "invalid 'row.names' specification")
