"""Row and column names: pandas in, pandas out; arrays in, arrays out."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.atomic import as_character

#: The input's own index, or None when the input was a bare array.
Labels: TypeAlias = pd.Index | None
LabelledVector: TypeAlias = pd.Series | NDArray[Any]
LabelledMatrix: TypeAlias = pd.DataFrame | NDArray[Any]


def label_vector(values: NDArray[Any], labels: Labels) -> LabelledVector:
    """A Series if there are labels, otherwise the array itself."""
    return values if labels is None else pd.Series(values, index=labels, copy=False)


def label_matrix(values: NDArray[Any], rows: Labels, columns: Labels) -> LabelledMatrix:
    """A DataFrame if either side has labels, otherwise the array itself."""
    if rows is None and columns is None:
        return values
    return pd.DataFrame(values, index=rows, columns=columns, copy=False)


def numbered(count: int) -> pd.Index:
    """The labels 1..count, which R gives to clusters."""
    return pd.RangeIndex(1, count + 1)


def is_automatic(labels: Labels) -> bool:
    """Whether R would see no names of the user's: none at all, or pandas' default 0..n-1."""
    return labels is None or (
        isinstance(labels, pd.RangeIndex) and labels.start == 0 and labels.step == 1
    )


def r_names(labels: Labels, count: int) -> list[str]:
    """The names as R prints them; automatic ones are "1".."count"."""
    if labels is None or is_automatic(labels):
        return [str(number) for number in range(1, count + 1)]
    return [as_character(label) for label in labels]


def name_position(labels: Labels, position: int) -> str:
    """How an error message names the row or column at a 0-based position."""
    if labels is None:
        return str(position + 1)
    label = labels[position]
    label = label.item() if isinstance(label, np.generic) else label
    if isinstance(label, str):
        return repr(label)
    return f"{position + 1} (label {label})"


def given_names(labels: Any) -> list[Any] | None:
    """An index or any sequence as R's names, with None for NA; pandas' default index is none."""
    if is_automatic(labels):
        return None
    return [None if pd.isna(label) else as_character(label) for label in labels]
