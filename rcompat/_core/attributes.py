"""R's attributes on a plain matrix, such as the centres that `scale` records."""

from typing import Any, Self

import numpy as np
import pandas as pd

from rcompat._core.labels import LabelledMatrix, Labels, label_vector

_MATRIX_MARK = "r_matrix"


class ArrayWithAttributes(np.ndarray[Any, Any]):
    """An array with `attrs`. Its parts, and what is computed from it, are ordinary arrays."""

    attrs: dict[str, Any]

    def __array_finalize__(self, source: Any) -> None:
        self.attrs = {}

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if return_scalar else np.asarray(array)

    def __getitem__(self, key: Any) -> Any:
        return np.asarray(self)[key]

    def __reduce_ex__(self, protocol: Any) -> Any:
        return with_attributes, (np.asarray(self), self.attrs)

    def __deepcopy__(self, memo: Any) -> Any:
        return with_attributes(np.array(self), self.attrs)

    def __repr__(self) -> str:
        return repr(np.asarray(self))


class _FrozenVector(tuple[float, ...]):
    """A vector fit for `DataFrame.attrs`.

    pandas copies those in every operation, compares them with `==` in `concat` and writes them as
    JSON in `to_parquet`. A Series there would slow the first and break the others.
    """

    labels: Labels
    made_for: tuple[int, ...]

    def __deepcopy__(self, memo: Any) -> Self:
        return self


class _FrozenValue(tuple[()]):
    """Text or a list, hidden from pandas in the same way."""

    value: Any
    made_for: tuple[int, ...]

    def __deepcopy__(self, memo: Any) -> Self:
        return self


def with_attributes(matrix: LabelledMatrix, values: dict[str, Any]) -> LabelledMatrix:
    """Record values under R's names on a matrix that we made, for `attribute` to find."""
    if not values:
        return matrix
    if isinstance(matrix, pd.DataFrame):
        matrix.attrs = {name: _freeze(value, matrix.shape) for name, value in values.items()}
        return matrix
    array = matrix.view(ArrayWithAttributes)
    array.attrs = dict(values)
    return array


def attribute(x: Any, name: str) -> Any:
    """The attribute of any of our values, or None."""
    value = getattr(x, "attrs", {}).get(name)
    if isinstance(value, _FrozenVector):
        return label_vector(np.array(value), value.labels)
    return value.value if isinstance(value, _FrozenValue) else value


def own_attributes(x: Any) -> dict[str, Any]:
    """All that `with_attributes` recorded. pandas hands them on to a part, and R does not."""
    return {
        name: attribute(x, name)
        for name, value in getattr(x, "attrs", {}).items()
        if isinstance(x, ArrayWithAttributes) or getattr(value, "made_for", None) == np.shape(x)
    }


def marked_as_matrix(x: LabelledMatrix) -> LabelledMatrix:
    """The same values, noting that R has a matrix here, which prints unlike a data frame."""
    if isinstance(x, pd.DataFrame):
        x = x.copy(deep=False)
        x.attrs = x.attrs | {_MATRIX_MARK: True}
    return x


def is_data_frame(x: Any) -> bool:
    """Whether R would have a data frame: any DataFrame but the numbers of a matrix that we made."""
    if not isinstance(x, pd.DataFrame):
        return False
    is_ours = _MATRIX_MARK in x.attrs or _FrozenVector in map(type, x.attrs.values())
    return not (is_ours and holds_numbers(x))


def holds_numbers(x: Any) -> bool:
    """Whether `x` is a DataFrame of numbers alone."""
    return isinstance(x, pd.DataFrame) and all(dtype.kind in "biuf" for dtype in x.dtypes)


def _freeze(value: Any, shape: tuple[int, ...]) -> _FrozenVector | _FrozenValue:
    frozen: _FrozenVector | _FrozenValue
    if isinstance(value, str | dict):
        frozen = _FrozenValue()
        frozen.value = value
    else:
        frozen = _FrozenVector(value.tolist())
        frozen.labels = value.index if isinstance(value, pd.Series) else None
    frozen.made_for = shape
    return frozen
