"""Python's containers as R's atomic vectors: a type, values and names."""

import numbers
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import infer_dtype

from rcompat._core.frames import as_table
from rcompat._core.number_format import format_number
from rcompat._core.undefined import is_undefined

_KINDS = {"b": "logical", "i": "integer", "u": "integer", "f": "numeric"}
_INFERRED = {
    "boolean": "logical",
    "integer": "integer",
    "floating": "numeric",
    "decimal": "numeric",
}


@dataclass(frozen=True)
class Atomic:
    """A vector of one of R's types.

    Attributes:
        kind: "logical", "integer", "numeric" or "character"; in R's files also "complex" or "raw".
        values: The elements. What stands at a missing place means nothing.
        missing: Where R has NA.
    """

    kind: str
    values: NDArray[Any]
    missing: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, key: Any) -> Self:
        return replace(self, values=self.values[key], missing=self.missing[key])

    def tolist(self) -> list[Any]:
        """The elements, with None for NA."""
        return np.where(self.missing, None, self.values.astype(object)).tolist()  # type: ignore[call-overload]


def as_atomic(x: Any) -> Atomic:
    """Read a scalar, vector or matrix; a factor gives its labels."""
    if isinstance(x, Atomic):
        return x
    if is_factor(x := as_table(x)):
        factor = pd.Categorical(x)
        labels = np.array([*level_names(factor), ""], dtype=object)
        return Atomic("character", labels[factor.codes], factor.codes < 0)
    values = _as_array(x)
    if values.dtype.kind in _KINDS:
        return Atomic(_KINDS[values.dtype.kind], values, np.isnan(values))
    missing = pd.isna(values)
    kind = _kind_of_nothing(x) if missing.all() else _common_kind(values[~missing])
    if kind == "character":
        texts = np.array([as_character(value) for value in values.flat], dtype=object)
        return Atomic(kind, texts.reshape(values.shape), missing)
    if kind == "numeric":
        return Atomic(kind, np.where(missing, np.nan, values).astype(np.float64), missing)
    filled = np.array(np.where(missing, False, values).tolist())
    return Atomic(kind, filled.astype(np.float64) if filled.dtype == object else filled, missing)


def as_character(value: Any) -> str:
    """R's `as.character` of one value."""
    if type(value) is str:
        return value
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return format_number(float(value), 15)
    if isinstance(value, pd.Timestamp) and value == value.normalize():
        return str(value.date())
    return str(value)


def is_factor(x: Any) -> bool:
    """Whether `x` is categorical."""
    return isinstance(getattr(x, "dtype", None), pd.CategoricalDtype)


def level_names(factor: pd.Categorical) -> list[str]:
    """R's `levels`."""
    return [as_character(level) for level in factor.categories]


def _as_array(x: Any) -> NDArray[Any]:
    if isinstance(x, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(x), None, x.data.astype(object))  # type: ignore[call-overload]
    if isinstance(x, np.matrix):  # whose rows and columns stay two-dimensional
        x = np.asarray(x)
    if isinstance(x, float) and is_undefined(x):  # any other lone NaN is R's logical NA
        return np.array([x])
    dtypes = list(x.dtypes) if isinstance(x, pd.DataFrame) else [getattr(x, "dtype", None)]
    if all(isinstance(dtype, np.dtype) and dtype.kind in _KINDS for dtype in dtypes):
        return x.to_numpy(np.result_type(*dtypes)) if len(dtypes) > 1 else np.atleast_1d(x)
    if isinstance(x, np.ndarray) and x.dtype.kind == "M":
        return np.asarray(pd.Index(x.ravel()), dtype=object).reshape(x.shape)
    return np.atleast_1d(np.asarray(x, dtype=object))


def _common_kind(values: NDArray[np.object_]) -> str:
    """The type to which R's `c` would raise them all."""
    inferred = infer_dtype(values)
    if inferred.startswith("mixed") and all(isinstance(v, numbers.Real | np.bool_) for v in values):
        return "numeric"
    return _INFERRED.get(inferred, "character")


def _kind_of_nothing(x: Any) -> str:
    """The type of a vector that is empty or all NA, which only its dtype can tell."""
    if hasattr(x, "dtype"):
        return _KINDS.get(x.dtype.kind, "character")
    return "logical"
