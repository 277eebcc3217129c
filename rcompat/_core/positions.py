"""Rows picked from a table with pandas' default index, which counts from 0 where R has no names.

Such rows keep their index, so that they align with the table. A mark says what R shows instead.
"""

from typing import Any

import pandas as pd

_MARK = "r_numbers_rows"


def indexed_by_position(rows: pd.DataFrame, *, numbered: bool) -> pd.DataFrame:
    """The same rows, noting whether R numbers them from 1 or leaves them without names."""
    rows = rows.copy(deep=False)
    rows.attrs = rows.attrs | {_MARK: numbered}
    return rows


def with_r_row_names(x: Any) -> Any:
    """Marked rows, or a column of them, under R's row names; any other value as it is."""
    is_marked = isinstance(x, pd.DataFrame | pd.Series) and _MARK in x.attrs
    if not is_marked or x.index.dtype.kind != "i":
        return x
    renamed = x.set_axis(x.index + 1) if x.attrs[_MARK] else x.reset_index(drop=True)
    renamed.attrs = {name: value for name, value in x.attrs.items() if name != _MARK}
    return renamed
