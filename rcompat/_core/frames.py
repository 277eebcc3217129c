"""Other libraries' tables and vectors, as the pandas and NumPy objects that stand for R's."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory

Function = TypeVar("Function", bound=Callable[..., Any])

_CLASSES = {
    "polars": ("DataFrame", "LazyFrame", "Series"),
    "pyarrow": ("Table", "RecordBatch", "Array", "ChunkedArray"),
}


def as_pandas(x: Any) -> Any:
    """The pandas twin of a polars or Arrow object or a structured array; else `x` itself.

    The members of a plain dict, list or tuple are converted too, since they may be columns.
    """
    if x is None or isinstance(x, str | int | float):
        return x
    if isinstance(x, np.ndarray):
        return x if x.dtype.names is None else _from_records(x)
    # No such object can exist until its library is imported, so we never import one.
    polars, arrow = (
        tuple(kind for name in names if (kind := getattr(sys.modules.get(library), name, None)))
        for library, names in _CLASSES.items()
    )
    if isinstance(x, polars):
        return _from_polars(x)
    if isinstance(x, arrow):  # only pyarrow knows how to restore the index that it stored
        return x.to_pandas(date_as_object=False)
    if (foreign := polars + arrow) and type(x) in (dict, list, tuple):
        members = x.values() if isinstance(x, dict) else x
        if any(issubclass(kind, foreign) for kind in set(map(type, members))):
            parts = [_unindexed(as_pandas(m)) if isinstance(m, foreign) else m for m in members]
            return dict(zip(x, parts, strict=True)) if isinstance(x, dict) else type(x)(parts)
    return x


def keeps_sparse(function: Function) -> Function:
    """Mark an exported function as one that reads sparse matrices itself."""
    vars(function)["keeps_sparse"] = True
    return function


def pandas_arguments(
    args: tuple[Any, ...], options: dict[str, Any], function: Any = None
) -> tuple[tuple[Any, ...], dict[str, Any]]:
    """A call's arguments, converted so that no function need know of other libraries' tables."""
    convert = as_pandas if hasattr(function, "keeps_sparse") else as_dense
    return tuple(map(convert, args)), {name: convert(x) for name, x in options.items()}


def as_dense(x: Any) -> Any:
    """`as_pandas`, but a SciPy sparse matrix also becomes an array, if there is room for it."""
    # Another thread may be halfway through importing it.
    if (issparse := getattr(sys.modules.get("scipy.sparse"), "issparse", None)) and issparse(x):
        shape = " x ".join(f"{length:,}" for length in x.shape)
        cells = np.prod(x.shape, dtype=np.float64)
        # Whatever their type, the cells end as doubles.
        size = cells * (8 if x.dtype == np.float64 else 8 + x.dtype.itemsize)
        require_memory(size, f"making a sparse matrix of {shape} dense", "")
        return x.toarray(order="C")
    return as_pandas(x)


def as_table(x: Any) -> Any:
    """`as_dense`, but a list of masked rows also keeps its masks, which NumPy would drop."""
    if isinstance(x, list | tuple) and any(
        issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, x))
    ):
        return [row.tolist() if isinstance(row, np.ma.MaskedArray) else row for row in x]
    return as_dense(x)


def _unindexed(x: Any) -> Any:
    """A column without the index that we gave it, by which pandas would align and pad it."""
    if not isinstance(x, pd.Series):
        return x
    return x.to_numpy() if isinstance(x.dtype, np.dtype) else x.array


def _from_records(x: Any) -> pd.DataFrame:
    if x.ndim != 1 or any(x.dtype[name].shape or x.dtype[name].names for name in x.dtype.names):
        raise RError(
            "this structured array is not a table",
            "it needs one dimension, and one value in each field",
        )
    native = x.astype(x.dtype.newbyteorder("="))
    return pd.DataFrame({name: native[name] for name in x.dtype.names})


def _from_polars(x: Any) -> pd.DataFrame | pd.Series:
    # Column by column, because polars' own `to_pandas` needs pyarrow.
    import narwhals as nw

    given = nw.from_native(x, allow_series=True)
    if isinstance(given, nw.Series):
        return _series(given).rename(given.name or None)
    frame = given.collect() if isinstance(given, nw.LazyFrame) else given
    columns = {column.name: _series(column) for column in frame.iter_columns()}
    return pd.DataFrame(columns, index=pd.RangeIndex(len(frame)))


def _series(column: Any) -> pd.Series:
    import narwhals as nw

    dtype = column.dtype
    if dtype == nw.Enum:
        return pd.Series(pd.Categorical(column.to_list(), list(dtype.categories), ordered=True))
    if dtype == nw.Categorical:
        return pd.Series(column.to_list(), dtype="category")
    if dtype.is_nested() or dtype == nw.Unknown:  # NumPy would spread some over columns
        return pd.Series(column.to_list(), dtype=object)
    # NumPy lacks the widest integers, and narrow ones with nulls would get single precision.
    if dtype.is_integer() and (column.null_count() or dtype in (nw.Int128, nw.UInt128)):
        column = column.cast(nw.Float64)
    series = pd.Series(column.to_numpy(), copy=True)
    if zone := getattr(dtype, "time_zone", None):
        return series.dt.tz_localize("UTC").dt.tz_convert(zone)
    return series
