"""Our values as R must hold them: the form that printing uses, and what printing leaves out."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import Atomic, as_atomic
from rcompat._core.conditions import RError
from rcompat._core.labels import given_names, is_automatic
from rcompat._core.robject import RObject, r_object
from rcompat._objects.dendrogram import Dendrogram
from rcompat._objects.nodes import Node

_HOLDABLE = (RObject, Atomic, str, Mapping, list, tuple, type(None))
_SECONDS_IN_A_DAY = 86_400


def to_r_object(value: Any) -> RObject:
    """The value's outermost level. The parts of a list are still values."""
    if isinstance(value, Dendrogram):
        return _nested(value)
    if isinstance(value, range):
        value = np.array(value)
    is_data = np.isscalar(value) or hasattr(value, "__array__") or hasattr(value, "_r_object")
    if not (is_data or isinstance(value, _HOLDABLE)):
        raise RError("cannot convert to R", f"R has nothing like a {type(value).__name__}")
    if isinstance(value, Atomic):
        return RObject(value)
    if _is_ragged(value):
        return RObject(list(value)).adding({"names": given_names(getattr(value, "index", None))})
    if (kind := getattr(getattr(value, "dtype", None), "kind", "")) == "c":
        raise RError("cannot convert to R", "complex numbers are not supported")
    if kind == "M" and np.ndim(value) == 1:
        return _dates(value)
    x = r_object(value)
    if isinstance(value, pd.DataFrame) and "data.frame" in x.r_class:
        return x.adding({"row.names": _row_names(value.index)})
    return x


def _is_ragged(value: Any) -> bool:
    """Whether it is a Series of arrays, which is how a named list keeps a user's index."""
    is_of_objects = isinstance(value, pd.Series) and value.dtype == object
    return is_of_objects and any(isinstance(element, np.ndarray) for element in value)


def _dates(value: Any) -> RObject:
    """R's `Date` if all are midnight in no time zone, and otherwise `POSIXct`."""
    moments = pd.DatetimeIndex(value)
    zone = moments.tz and str(moments.tz)
    elapsed = (moments.tz_convert(None) if zone else moments) - pd.Timestamp("1970-01-01")
    seconds = elapsed.total_seconds().to_numpy()
    names = {"names": given_names(getattr(value, "index", None))}
    if not zone and not (seconds % _SECONDS_IN_A_DAY > 0).any():
        return RObject(as_atomic(seconds / _SECONDS_IN_A_DAY), {"class": ["Date"]}).adding(names)
    marks = {"class": ["POSIXct", "POSIXt"], "tzone": zone or "UTC"}
    return RObject(as_atomic(seconds), marks).adding(names)


def _row_names(index: pd.Index) -> Any:
    if is_automatic(index):  # R's shorthand for 1..n
        return Atomic("integer", np.array([0, -len(index)]), np.array([True, False]))
    if index.dtype.kind == "i" and np.abs(index).max() < 2**31:
        return index.to_numpy()
    return np.array(given_names(index), dtype=object)


def _nested(dendrogram: Dendrogram) -> RObject:
    finished: list[RObject] = []
    for node in reversed(dendrogram.nodes):
        finished.append(
            _leaf(node) if node.is_leaf else _fork(node, finished.pop(), finished.pop())
        )
    return finished[0].adding({"class": ["dendrogram"]})


def _leaf(node: Node) -> RObject:
    label = node.label
    if label is not None and not isinstance(label, int | np.integer):
        label = as_atomic(np.array([label], dtype=object))
    marks = {"label": label, "members": 1, "height": node.height, "leaf": True}
    return r_object(node.observation).adding(marks | node.extras)


def _fork(node: Node, left: RObject, right: RObject) -> RObject:
    return RObject([left, right], {"members": node.members, "height": node.height} | node.extras)
