"""`colClasses`, `as.is` and `row.names`: from a table's columns to R's data frame."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.factors import as_factor
from rcompat._files.tables.columns import LOGICAL, as_flags, typed_values
from rcompat._files.tables.names import row_index
from rcompat._files.tables.spelling import place
from rcompat._files.tables.table import Table
from rcompat._objects.tables import require_length

Classes: TypeAlias = str | Sequence[str | float | None] | Mapping[str, str | None] | None
AsIs: TypeAlias = bool | int | str | Sequence[bool] | Sequence[int] | Sequence[str] | None

_FLAGS = LOGICAL | {"true": True, "True": True, "false": False, "False": False}
_MOMENT = re.compile(
    r"(\d{1,4})[-/](\d\d?)[-/](\d\d?)(?: +(\d\d?):(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?"
)


def column_classes(given: Classes, names: list[str]) -> list[str | None]:
    """Each column's class, or None where its cells decide."""
    if isinstance(given, Mapping | pd.Series):
        if not set(given.keys()) <= set(names):
            warn("not all columns named in 'colClasses' exist", _absent(list(given.keys()), names))
        listed = [given.get(name) for name in names]
    else:
        listed = np.ravel(np.array(given, object)).tolist() or [None]
    if len(listed) > max(len(names), 1):
        cause = f"colClasses has {len(listed)} entries for {len(names)} columns"
        raise RError(f"line 1 did not have {len(listed)} elements", cause)
    return [
        None if pd.isna(kind) else str(kind)
        for kind in np.resize(np.array(listed, object), len(names))
    ]


def factor_columns(as_is: AsIs, names: list[str]) -> list[bool]:
    """Whether each column, if it is text, becomes a factor."""
    given, count = np.ravel(np.asarray(as_is)), len(names)
    if given.dtype.kind == "b" and given.size:
        return (~np.resize(given, count)).tolist()
    if given.dtype.kind == "U":
        if not set(given) <= set(names):
            warn("not all columns named in 'as.is' exist", _absent(given.tolist(), names))
        return [name not in given for name in names]
    if given.dtype.kind not in "iuf" or not ((given >= 1) & (given <= count)).all():
        raise RError("invalid numeric 'as.is' expression", f"the columns are 1 to {count}")
    return [j + 1 not in given for j in range(count)]


def _absent(given: list[str], names: list[str]) -> str:
    return f"there is no {', '.join(repr(name) for name in given if name not in names)}"


def data_frame(
    table: Table, names: list[str], classes: list[str | None], factors: list[bool], row_names: Any
) -> tuple[pd.DataFrame, list[int]]:
    """R's data frame, and the 0-based position in the file of each of its columns."""
    if table.layout.has_row_names:  # R keeps them as written
        classes = ["character", *classes[1:]]
    values = {
        j: _as_class(table, j, kind, factors[j]) for j, kind in enumerate(classes) if kind != "NULL"
    }
    index: pd.Index = pd.RangeIndex(len(table.layout.lines))
    if np.ndim(row_names) > 0:
        require_length(len(row_names), len(index), "row_names", "invalid 'row.names' length")
        index = row_index(row_names, table.layout.lines)
    elif (position := _row_names_column(table, row_names, names)) is not None:
        if position not in values:
            raise RError("invalid 'row.names' length", "colClasses leaves their column out")
        labels = values.pop(position)
        is_factor = isinstance(labels, pd.Categorical)
        index = row_index(labels.tolist() if is_factor else labels, table.layout.lines)
    frame = pd.DataFrame(values, index=range(len(index))).set_axis(index)
    return frame.set_axis([names[j] for j in values], axis="columns"), list(values)


def _row_names_column(table: Table, row_names: Any, names: list[str]) -> int | None:
    if row_names is None or row_names is False:
        return 0 if row_names is None and table.layout.has_row_names else None
    if row_names in names:
        return names.index(row_names)
    return table.find_column(row_names, "row_names", "invalid 'row.names' specification")


def _as_class(table: Table, j: int, kind: str | None, is_factor: bool) -> Any:
    if kind is None:
        return typed_values(table.columns[j], table.na_strings, is_factor)
    if kind in ("character", "factor"):
        text = [np.nan if cell in table.na_strings else cell for cell in table.columns[j].cells]
        return as_factor(np.array(text, object)) if kind == "factor" else text or np.empty(0, str)
    cells = [cell.strip() for cell in table.columns[j].cells]
    cells = ["" if cell in table.na_strings else cell for cell in cells]
    if kind in ("numeric", "double", "real", "integer"):
        return _numbers(table, j, cells, kind == "integer")
    if kind == "logical":
        _refuse(table, j, [i for i, c in enumerate(cells) if c and c not in _FLAGS], "a logical")
        return as_flags(list(map(_FLAGS.get, cells)))
    if kind in ("Date", "POSIXct"):
        return _moments(table, j, cells, kind == "POSIXct")
    if kind in ("complex", "raw"):
        raise NotImplementedError(f"colClasses={kind!r} is not supported")
    raise RError(
        f"no method or default for coercing “character” to “{kind}”",
        "colClasses takes logical, integer, numeric, character, factor, Date, POSIXct and NULL",
    )


def _numbers(table: Table, j: int, cells: list[str], are_whole: bool) -> Any:
    column = table.columns[j]
    wrong = [i for i in column.others if cells[i]]
    if not are_whole:
        _refuse(table, j, wrong, "a real")
        if column.has_bare_exponent:
            Change.BARE_EXPONENT.report_drift()
        return column.values
    if not column.is_integer:
        digits = str.maketrans("", "", "+-" + column.marks[1:])
        fits = np.abs(column.values) < 2**31
        wrong = [
            i for i, c in enumerate(cells) if c and not (fits[i] and c.translate(digits).isdigit())
        ]
        _refuse(table, j, wrong, "an integer")
    return column.values.astype(np.int64) if all(cells) else column.values


def _refuse(table: Table, j: int, rows: list[int], expected: str) -> None:
    if rows:
        got = table.columns[j].cells[rows[0]].strip()
        raise RError(f"scan() expected '{expected}', got '{got}'", place(table.layout, rows[0], j))


def _moments(table: Table, j: int, cells: list[str], has_times: bool) -> Any:
    """R's two spellings, year first. It judges by the first date, and other misfits are NA."""
    parts = pd.Series(cells, dtype=object).str.extract(f"^{_MOMENT.pattern}").astype(float)
    days = parts.iloc[:, :3].set_axis(["year", "month", "day"], axis="columns")
    moments = pd.to_datetime(days, errors="coerce")
    wrong = np.flatnonzero(moments.isna() & np.array(cells, bool))
    if len(wrong) and (has_times or not any(cells[: wrong[0]])):
        cause = place(table.layout, int(wrong[0]), j)
        raise RError("character string is not in a standard unambiguous format", cause)
    if has_times:
        moments += pd.to_timedelta((parts.iloc[:, 3:] * [3600, 60, 1]).sum(axis="columns"), "s")
    return moments.to_numpy()
