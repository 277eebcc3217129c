"""Tables whose columns need not be numbers, as daisy and mona take them."""

import numbers
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from pandas.api.types import infer_dtype

from rcompat._core.atomic import level_names
from rcompat._core.conditions import RError
from rcompat._core.factors import as_factor
from rcompat._core.frames import as_table
from rcompat._core.labels import Labels, name_position
from rcompat._kernels.arrays import Floats
from rcompat._objects.tables import numeric_matrix

_CLASSES = {
    "boolean": "logical",
    "string": "character",
    "date": "Date",
    "datetime": "POSIXct",
    "datetime64": "POSIXct",
    "timedelta": "difftime",
    "timedelta64": "difftime",
    "complex": "complex",
}


class Column(NamedTuple):
    """One variable.

    Attributes:
        name: How an error message names it.
        r_class: "numeric", "logical", "factor", "ordered", "character" or another of R's classes.
        values: Its numbers, or else the positions of its levels from 1; NaN where it is missing.
        levels: The levels, if it is not numbers.
    """

    name: str
    r_class: str
    values: Floats
    levels: list[str] | None = None

    def distinct(self) -> Floats:
        """The values that occur, in increasing order."""
        return np.unique(self.values[~np.isnan(self.values)])

    def count_levels(self) -> int:
        """R's `nlevels(as.factor(column))`, which counts a factor's unused levels too."""
        return len(self.distinct() if self.levels is None else self.levels)


class MixedTable(NamedTuple):
    """The columns, with the input's index and column names, which a bare array lacks."""

    columns: list[Column]
    rows: Labels
    names: Labels


def read_columns(x: Any, message: str) -> MixedTable:
    """Read a table, matrix or vector. `message` is R's error text for anything else."""
    x = as_table(x)
    is_bare = not isinstance(x, pd.DataFrame | pd.Series | Mapping)
    if isinstance(x, list | tuple) and len({np.size(row) for row in x}) > 1:
        raise RError(message, "the rows of 'x' differ in length")  # pandas would pad them
    try:
        frame = pd.DataFrame(dict(x) if isinstance(x, Mapping) else x)
    except (ValueError, TypeError):
        raise RError(message, f"this {type(x).__name__} cannot be read as a table") from None
    if 0 in frame.shape:
        raise RError(message, f"'x' is empty, with {len(frame)} rows and {frame.shape[1]} columns")
    rows = None if is_bare else frame.index
    names = None if is_bare or isinstance(x, pd.Series) else frame.columns
    columns = [
        _read_column(column, f"column {name_position(names, position)}")
        for position, (_, column) in enumerate(frame.items())
    ]
    return MixedTable(columns, rows, names)


def _read_column(column: pd.Series, name: str) -> Column:
    r_class = _class_of(column)
    if r_class in ("numeric", "logical"):
        return Column(name, r_class, numeric_matrix(column).values[:, 0])
    is_readable = r_class in ("factor", "ordered", "character")
    factor = as_factor(column if is_readable else column.astype(str).where(column.notna()))
    positions = np.where(factor.codes < 0, np.nan, factor.codes + 1.0)
    return Column(name, r_class, positions, level_names(factor))


def _class_of(column: pd.Series) -> str:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return "ordered" if column.dtype.ordered else "factor"
    if column.dtype.kind in "biuf":
        return "logical" if column.dtype.kind == "b" else "numeric"
    present = column.dropna()
    if (kind := infer_dtype(present)) in _CLASSES:
        return _CLASSES[kind]
    return "numeric" if all(isinstance(v, numbers.Number) for v in present) else "character"
