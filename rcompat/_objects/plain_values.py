"""R's vectors, factors, matrices, data frames and lists as NumPy's, pandas' and Python's."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import Atomic
from rcompat._core.attributes import marked_as_matrix, with_attributes
from rcompat._core.labels import Labels, label_matrix, label_vector
from rcompat._core.robject import Call, RObject, dimnames_of
from rcompat._objects.ragged import OTHER, Ragged

_SCALING = ("scaled:center", "scaled:scale")
_FEW_NAMES = 50
_LARGEST_EXACT_DOUBLE = 2**53


def plain_value(x: RObject, convert_part: Callable[[RObject], Any]) -> Any:
    """A vector of one element, with no name, is a scalar; a named list is a dict."""
    if x.content is None or isinstance(x.content, Call):
        return None if x.content is None else str(x.content)
    if "data.frame" in x.r_class:
        return _frame(x, convert_part)
    if isinstance(x.content, list):
        names, parts = x.attributes.get("names"), _part_values(x, convert_part)
        is_keyed = names and all(names) and len(set(names)) == len(parts)
        return dict(zip(names, parts, strict=True)) if names and is_keyed else parts
    value = array_value(x)
    return value.item() if isinstance(value, np.ndarray) and value.shape == (1,) else value


def array_value(x: RObject) -> Any:
    """A vector, factor or array of any length, in pandas if it has names."""
    values = _elements(x)
    if values.ndim == 1:
        names = x.attributes.get("names") or dimnames_of(x, 1)[0][0]
        return label_vector(values, as_labels(names))
    if values.ndim == 2:
        rows, columns = map(as_labels, dimnames_of(x, 2)[0])
        values = marked_as_matrix(label_matrix(np.ascontiguousarray(values), rows, columns))
    scaling = {name: array_value(x.attributes[name]) for name in _SCALING if name in x.attributes}
    return with_attributes(values, scaling)


def as_labels(names: Any) -> Labels:
    """R's names, from a list or a vector, as an index."""
    if isinstance(names, RObject):
        names = None if names.content is None else _elements(names)
    if isinstance(names, list) and len(names) <= _FEW_NAMES:
        return _few_labels(*names).view()
    return None if names is None else pd.Index(names)


# The cells of a list column share their names, and an index is slow to make.
@lru_cache(maxsize=32, typed=True)
def _few_labels(*names: Any) -> pd.Index:
    return pd.Index(list(names))


def exceeds_doubles(vector: Atomic) -> bool:
    """Whether it holds integers that doubles would round, as only bit64's `integer64` can in R."""
    if vector.kind != "integer":
        return False
    present = vector.values[~vector.missing]
    return bool(((present > _LARGEST_EXACT_DOUBLE) | (present < -_LARGEST_EXACT_DOUBLE)).any())


def _part_values(x: Any, convert_part: Callable[[RObject], Any]) -> list[Any]:
    if not isinstance(x, Ragged) or x.joined is None:
        return list(map(convert_part, x.content))
    arrays = {kind: vector.values for kind, vector in x.joined.items()}
    # A part with NA takes another dtype, and the others keep theirs.
    gapped = {
        kind: (vector.missing.tolist(), _elements(RObject(vector)))
        for kind, vector in x.joined.items()
        if vector.kind in ("logical", "integer") and vector.missing.any()
    }
    values = []
    for kind, start, stop in x.spans():
        if kind == OTHER:
            values.append(convert_part(x.others[start]))
            continue
        if kind in gapped and True in gapped[kind][0][start:stop]:
            part = gapped[kind][1][start:stop]
        else:
            part = arrays[kind][start:stop]
        values.append(part.item() if stop - start == 1 and type(part) is np.ndarray else part)
    return values


def _elements(x: RObject) -> Any:
    vector = x.content
    if not isinstance(vector, Atomic):
        raise TypeError("a vector was expected")
    if "factor" in x.r_class:
        return _factor(vector, _elements(x.attributes["levels"]), "ordered" in x.r_class)
    if not vector.missing.any() or vector.kind in ("numeric", "character", "complex"):
        values = vector.values
    elif vector.kind == "logical" and vector.values.ndim == 1:
        values = pd.arrays.BooleanArray(vector.values, vector.missing)
    elif vector.values.ndim == 1 and exceeds_doubles(vector):
        values = pd.arrays.IntegerArray(vector.values, vector.missing)
    else:
        values = np.where(vector.missing, np.nan, vector.values)
    if "Date" in x.r_class or "POSIXct" in x.r_class:
        return _moments(values, "D" if "Date" in x.r_class else "s")
    return values


def _factor(numbers: Atomic, levels: Any, ordered: bool) -> pd.Categorical:
    make = _factor_type if len(levels) <= _FEW_NAMES else _factor_type.__wrapped__
    dtype, codes = make(ordered, *levels)
    return pd.Categorical.from_codes(
        codes[np.where(numbers.missing, -1, numbers.values - 1)], dtype=dtype
    )


@lru_cache(maxsize=32, typed=True)
def _factor_type(ordered: bool, *levels: Any) -> tuple[pd.CategoricalDtype, Any]:
    """The dtype, and the code of each level and then of NA. pandas cannot have NA as a level."""
    given = pd.Index(np.array(levels, dtype=object))
    known = given.dropna()
    return pd.CategoricalDtype(known, ordered), np.append(known.get_indexer(given), -1)


def _moments(values: Any, unit: str) -> Any:
    """An infinite date, which R's `min` gives for no dates, is missing."""
    values = np.where(np.isinf(values), np.nan, values) if values.dtype.kind == "f" else values
    try:
        return pd.to_datetime(values, unit=unit).to_numpy()
    except (pd.errors.OutOfBoundsDatetime, OverflowError):
        # Nanoseconds end in 2262, and databases write 9999-12-31 for "never".
        return (values * (86_400.0 if unit == "D" else 1.0)).astype("datetime64[s]")


def _column(x: RObject, convert_part: Callable[[RObject], Any]) -> Any:
    if "data.frame" in x.r_class:
        return _frame(x, convert_part).to_numpy()
    if isinstance(x, Ragged) or isinstance(x.content, list):
        parts = _part_values(x, convert_part)
        return np.fromiter(parts, object, len(parts))
    return _elements(x)


def _frame(x: RObject, convert_part: Callable[[RObject], Any]) -> pd.DataFrame:
    assert isinstance(x.content, list)
    names, columns = [], []
    for name, column in zip(x.attributes.get("names", []), x.content, strict=True):
        values = _column(column, convert_part)
        # A matrix in a data frame, as `scale` leaves, is spread over columns.
        parts = [values] if values.ndim == 1 else list(values.T)
        names += [name] if len(parts) == 1 else [f"{name}.{j + 1}" for j in range(len(parts))]
        columns += parts
    rows = x.attributes["row.names"].content
    if rows.kind == "integer" and rows.missing[:1].any():
        count = int(rows.values[1])  # negative for automatic names
        index = pd.RangeIndex(-count) if count <= 0 else pd.RangeIndex(1, count + 1)
    else:
        index = pd.Index(rows.values)
    return pd.DataFrame(dict(enumerate(columns)), index=index).set_axis(names, axis="columns")
