"""Turn whatever a user passes into the arrays that kernels take, or say why not."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import infer_dtype

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.frames import as_table
from rcompat._core.labels import LabelledMatrix, Labels, label_matrix, name_position
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.generics import generic, has_method

NON_FINITE = "NA/NaN/Inf in foreign function call (arg 1)"
#: No sum of squares of numbers up to this size overflows.
LARGEST_SQUARABLE = 1e150


@dataclass(frozen=True)
class Matrix:
    """Numbers with the names they came with.

    Attributes:
        values: n x p doubles in C order, NaN for NA. It may be the caller's own array, so copy
            it before writing to it or keeping it in a result.
        rows: The input's index, or None for a bare array.
        columns: The input's columns, or None for a bare array or a Series.
        is_integer: Whether R would store it as integer or logical, which changes `mean`.
        is_vector: Whether the input had one dimension.
    """

    values: Floats
    rows: Labels = None
    columns: Labels = None
    is_integer: bool = False
    is_vector: bool = False

    @property
    def n(self) -> int:
        """The number of rows."""
        return self.values.shape[0]

    @property
    def p(self) -> int:
        """The number of columns."""
        return self.values.shape[1]

    def like(self, values: Floats) -> LabelledMatrix:
        """Values of the same shape under the same names."""
        return label_matrix(values, self.rows, self.columns)

    def complete_rows(self) -> "Matrix":
        """R's `na.omit`: the rows that have no missing value."""
        kept = ~np.isnan(self.values).any(axis=1)
        rows = None if self.rows is None else self.rows[kept]
        return self if kept.all() else replace(self, values=self.values[kept], rows=rows)

    def name_cell(self, row: int, column: int) -> str:
        """How an error message names the cell at 0-based positions."""
        return f"row {name_position(self.rows, row)}, column {name_position(self.columns, column)}"

    def require_rows(self, least: int, message: str = "", argument: str = "x") -> None:
        """Refuse data with no columns or too few rows. `message` is R's error text."""
        if self.n < least or self.p == 0:
            raise RError(
                message or f"'{argument}' has too little data",
                f"'{argument}' {'is empty, with' if self.values.size == 0 else 'has'} {self.n} "
                f"row(s) and {self.p} column(s); at least {least} and 1 are needed",
            )

    def require_finite(self, message: str = NON_FINITE, *, allow_na: bool = False) -> None:
        """Refuse NaN and Inf, or Inf alone, naming the first. `message` is R's error text."""
        bad = np.isinf(self.values) if allow_na else ~np.isfinite(self.values)
        if bad.any():
            row, column = divmod(int(bad.argmax()), self.p)
            found = name_non_finite(self.values[row, column])
            raise RError(message, f"{self.name_cell(row, column)} is {found}")

    def require_squarable(self, argument: str = "x") -> None:
        """Refuse numbers whose squares would overflow, naming the first."""
        too_large = (self.values > LARGEST_SQUARABLE) | (self.values < -LARGEST_SQUARABLE)
        if too_large.any():
            cell = self.name_cell(*divmod(int(too_large.argmax()), self.p))
            raise RError(f"'{argument}' needs rescaling", f"the square of {cell} would overflow")


def name_non_finite(value: float) -> str:
    """How an error message names a value that is not finite."""
    return "missing (NaN)" if np.isnan(value) else "infinite (Inf)"


def not_numeric() -> str:
    """What R's `colMeans` and its kin, and so `scale` and `prcomp`, say of text."""
    return "'x' must be numeric" + " or complex" * Change.NOTES_AND_MESSAGES.applies


def numeric_matrix(x: Any, argument: str = "x", message: str = "") -> Matrix:
    """Read a table, matrix or vector (one column) of numbers, like R's `as.matrix`.

    `message` is R's error text for input that is not numeric.
    """
    if isinstance(x, Matrix):
        return x
    message = message or f"'{argument}' must be numeric"
    x = as_matrix(x) if has_method(as_matrix, x) else as_table(x)
    if isinstance(x, Mapping):
        x = _frame_from_columns(x, argument, message)
    if isinstance(x, pd.DataFrame):
        values, is_integer = _frame_values(x, message)
        return Matrix(_for_kernels(values), x.index, x.columns, is_integer)
    if isinstance(x, pd.Series | pd.Index | pd.api.extensions.ExtensionArray):
        values, is_integer = _column_values(pd.Series(x), f"'{argument}'", message)
        rows = x.index if isinstance(x, pd.Series) else None
        return Matrix(_for_kernels(values[:, None]), rows, None, is_integer, is_vector=True)
    return _bare_matrix(x, argument, message)


def numeric_vector(x: Any, argument: str = "x", message: str = "") -> Floats:
    """Read a vector of numbers; a matrix is read column by column, as R stores it."""
    if has_method(as_matrix, x):
        x = np.asarray(x)
    return numeric_matrix(x, argument, message).values.ravel(order="F")


def integer_vector(x: Any, argument: str, message: str = "") -> Ints:
    """Read a vector of whole numbers, such as cluster labels or row numbers."""
    values = numeric_vector(x, argument, message)
    whole = (values == np.trunc(values)) & (np.abs(values) <= 2**53)
    if not whole.all():
        first = int(whole.argmin())
        raise RError(
            message or f"'{argument}' must hold whole numbers",
            f"element {first + 1} of '{argument}' is {values[first]}",
        )
    return values.astype(np.int64)


def require_length(length: int, n: int, argument: str, message: str = "") -> None:
    """Refuse a vector that does not have one element for each of n rows."""
    if length != n:
        raise RError(
            message or f"'{argument}' has the wrong length",
            f"'{argument}' has length {length}, but there are {n} observations",
        )


def _for_kernels(values: Any) -> Floats:
    # Numba would compile a second version of each kernel for read-only or strided arrays.
    return np.require(values, np.float64, ["C", "W", "A", "E"])


def _frame_from_columns(x: Mapping[Any, Any], argument: str, message: str) -> pd.DataFrame:
    try:
        return pd.DataFrame(dict(x))
    except ValueError as error:
        raise RError(message, f"'{argument}' is not a table ({error})") from None


def _frame_values(frame: pd.DataFrame, message: str) -> tuple[Any, bool]:
    if all(isinstance(dtype, np.dtype) and dtype.kind in "biuf" for dtype in frame.dtypes):
        is_integer = all(dtype.kind != "f" for dtype in frame.dtypes)
        return frame.to_numpy(dtype=np.float64), is_integer
    columns = [
        _column_values(column, f"column {name_position(frame.columns, position)}", message)
        for position, (_, column) in enumerate(frame.items())
    ]
    return np.column_stack([values for values, _ in columns]), all(flag for _, flag in columns)


def _column_values(column: pd.Series, name: str, message: str) -> tuple[Any, bool]:
    if isinstance(column.dtype, pd.CategoricalDtype):
        raise RError(message, f"{name} is a factor (categorical), not numbers")
    if column.dtype.kind in "biuf":
        return column.to_numpy(np.float64, na_value=np.nan), column.dtype.kind != "f"
    missing = column.isna().to_numpy()
    present = column.to_numpy(dtype=object)[~missing]
    for value in present:
        if isinstance(value, str | bytes):
            raise RError(message, f"{name} holds text, such as {value!r}")
        if not _is_real(value):
            raise RError(message, f"{name} holds {type(value).__name__} values, not numbers")
    values = np.full(len(column), np.nan)
    values[~missing] = present
    return values, infer_dtype(present) in ("integer", "boolean")


def _is_real(value: Any) -> bool:
    # Decimal, which databases return, is a Number but neither Real nor Complex.
    is_decimal = isinstance(value, numbers.Number) and not isinstance(value, numbers.Complex)
    is_duration = isinstance(value, np.timedelta64)
    return (isinstance(value, numbers.Real | np.bool_) or is_decimal) and not is_duration


def _bare_matrix(x: Any, argument: str, message: str) -> Matrix:
    if isinstance(x, np.ma.MaskedArray):
        x = np.where(np.ma.getmaskarray(x), np.nan if x.dtype.kind == "f" else None, x.data)  # type: ignore[arg-type]
    try:
        array = np.asarray(x)
    except ValueError:
        raise RError(message, f"the rows of '{argument}' differ in length") from None
    if array.ndim > 2:
        raise RError(message, f"'{argument}' has {array.ndim} dimensions, not 1 or 2")
    if array.ndim == 0 and array.dtype == object and not _is_real(array.item()):
        raise RError(message, f"'{argument}' is of type {type(x).__name__}, not a table of numbers")
    is_vector = array.ndim < 2
    if array.dtype.kind in "US":
        array = np.asarray(x, dtype=object)  # one word in a list must not turn its numbers to text
    if is_vector:
        array = array.reshape(-1, 1)
    if array.dtype.kind in "biuf":
        return Matrix(_for_kernels(array), None, None, array.dtype.kind != "f", is_vector)
    names = [f"'{argument}'"] if is_vector else [f"column {j + 1}" for j in range(array.shape[1])]
    values, is_integer = np.empty(array.shape), True
    for j, name in enumerate(names):
        values[:, j], whole = _column_values(pd.Series(array[:, j]), name, message)
        is_integer &= whole
    return Matrix(values, None, None, is_integer, is_vector)


@generic
def as_matrix(x: Any) -> Any:
    """The square matrix of a `Dist`, or a table or vector as a matrix. R: `as.matrix(x)`.

    Args:
        x: A `Dist`, a table or vector of numbers, or a result that is a matrix in R.

    Returns:
        A DataFrame that prints as R's matrix if `x` has names, and otherwise an array.

    >>> import rcompat as r
    >>> r.as_matrix(r.dist([0, 3]))
    array([[0., 3.],
           [3., 0.]])
    """

    matrix = numeric_matrix(x := as_table(x))
    keeps_type = matrix.is_integer and not np.isnan(matrix.values).any()
    is_logical = keeps_type and infer_dtype(np.ravel(x)) == "boolean"
    dtype = bool if is_logical else np.int64 if keeps_type else np.float64
    return marked_as_matrix(matrix.like(matrix.values.astype(dtype)))
