"""Write one of our values as R's record of it would read, so that the two can be diffed."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rcompat._core.attributes import attribute
from rcompat._core.labels import is_automatic, r_names
from rcompat._objects.generics import has_method
from rcompat._objects.result import Result
from rcompat._objects.tables import as_matrix
from tests.harness.records import NULL, child_path, plain_number, shortened, type_of

_SHAPE_ATTRIBUTES = {"@names", "@dim", "@dimnames", "@row.names", "@levels", "@class"}
#: A tolerance is relative to each number, or to this share of the largest in its column if that is
#: more: what should be zero holds the rounding errors of its neighbours.
_FLOOR = 1e-3


class OfExtent(float):
    """A tolerance for a picture's coordinates: a share of the largest, wherever the origin is."""


@dataclass(frozen=True)
class Mirror:
    tolerance: float = 0.0
    ignore: tuple = ()

    def of(self, ours, theirs, path=""):
        """`theirs` settles only what Python leaves open, such as whether 1..n counts as names."""
        theirs = theirs or NULL
        if ours is None or (isinstance(ours, pd.Index) and is_automatic(ours) and theirs == NULL):
            return NULL
        if type_of(theirs) == "call":
            return {"call": ours}
        if type_of(theirs) == "list" or not _is_atomic(ours):
            node = self._list(ours, theirs, path)
        else:
            node = self._atomic(ours, theirs, path)
        if r_class := _class_of(ours, theirs):
            node["@class"] = r_class
        for key in theirs.keys() - _SHAPE_ATTRIBUTES - {type_of(theirs)}:
            node[key] = self.of(attribute(ours, key[1:]), theirs[key], path + key)
        kept = {key: part for key, part in node.items() if path + key not in self.ignore}
        return {key: kept[key] for key in sorted(kept, key=lambda key: (key[0] == "@", key))}

    def _list(self, ours, theirs, path):
        parts = theirs.get("list", {})
        if isinstance(ours, pd.DataFrame):
            columns = {str(name): column.array for name, column in ours.items()}
            row_names = r_names(ours.index, len(ours))
            if "@names" in theirs:
                columns = list(columns.values())
            node = self._list(columns, theirs, path) | {"@row.names": shortened(row_names)}
            return node | ({"@names": list(ours.columns)} if "@names" in theirs else {})
        if isinstance(ours, Result | Mapping):
            named = parts if isinstance(parts, dict) else {}
            return {
                "list": {
                    str(name): self.of(part, named.get(str(name)), child_path(path, name))
                    for name, part in ours.items()
                    if child_path(path, name) not in self.ignore
                }
            }
        guides = iter(parts if isinstance(parts, list) else [])
        return {"list": [self.of(part, next(guides, None), path) for part in ours]}

    def _atomic(self, ours, theirs, path):
        if len(theirs.get("@dim", ())) == 2 and has_method(as_matrix, ours):
            ours = as_matrix(ours)
        attributes = {}
        if isinstance(getattr(ours, "dtype", None), pd.CategoricalDtype):
            factor = pd.Categorical(ours)
            attributes["@levels"] = [str(level) for level in factor.categories]
            values = np.where(factor.codes < 0, None, factor.codes + 1)
        elif isinstance(ours, pd.Index) and type_of(theirs) == "character":
            values = np.array(r_names(ours, len(ours)), dtype=object)
        else:
            values = np.atleast_1d(ours)
        if values.ndim > 1 or len(theirs.get("@dim", ())) == 1:
            attributes["@dim"] = list(values.shape)
            axes = getattr(ours, "axes", [None] * values.ndim)
            r_axes = theirs.get("@dimnames", [None] * values.ndim)
            dimnames = list(map(_names, axes, values.shape, r_axes))
            attributes["@dimnames"] = dimnames if any(dimnames) else None
        else:
            index = getattr(ours, "axes", [None])[0]
            attributes["@names"] = _names(index, len(values), theirs.get("@names"))
        vector = self._vector(values.ravel(order="F").tolist(), theirs)
        return vector | {key: value for key, value in attributes.items() if value is not None}

    def _vector(self, values, theirs):
        present = [value for value in values if not pd.isna(value)]
        kind = _storage(present, len(present) < len(values), type_of(theirs))
        convert = {"logical": bool, "integer": int, "character": str}.get(kind, _as_double)
        values = [None if pd.isna(value) else convert(value) for value in values]
        if kind == "double" and self.tolerance:
            return {kind: _forgiven(values, theirs, self.tolerance)}
        return {kind: shortened(values)}


def _is_atomic(value):
    if isinstance(value, list | tuple):
        return all(np.isscalar(item) or item is None for item in value)
    return hasattr(value, "__array__") or np.isscalar(value)


def _class_of(ours, theirs):
    """Ours has to have R's class, unless pandas or NumPy holds it. A dict has none."""
    if hasattr(ours, "r_class"):
        return list(ours.r_class) if "@class" in theirs else None
    r_class = theirs.get("@class")
    if isinstance(ours, pd.DataFrame) and type_of(theirs) == "list":
        return r_class if "data.frame" in (r_class or ()) else ["data.frame"]
    return None if type_of(theirs) == "list" else r_class


def _as_double(value):
    return plain_number(float(value))


def _storage(present, has_missing, r_type):
    if not present and r_type != "NULL":
        return r_type
    if any(isinstance(value, str) for value in present):
        return "character"
    if all(isinstance(value, bool | np.bool_) for value in present):
        return "logical"
    if all(isinstance(value, numbers.Integral) for value in present):
        return "double" if r_type == "double" else "integer"  # R keeps many counts in doubles
    is_whole = all(float(value).is_integer() for value in present)
    # NumPy holds NA only in doubles.
    return r_type if has_missing and is_whole and r_type in ("integer", "logical") else "double"


def _names(labels, count, theirs):
    if is_automatic(labels):
        return theirs if theirs == shortened(r_names(None, count)) else None
    names = zip(labels, r_names(labels, count), strict=True)
    return shortened([None if pd.isna(label) else name for label, name in names])


def _forgiven(ours, node, tolerance):
    """Ours, with R's number in place of each that is close enough to it."""
    theirs = node.get("double") or []
    if not ours or len(ours) != len(theirs):
        return ours
    sizes = np.array([abs(value) if isinstance(value, float) else 0.0 for value in theirs])
    columns = sizes.reshape(-1, node.get("@dim", [len(theirs)])[0])
    floors = _FLOOR * columns.max(axis=1, keepdims=True)
    scales = np.maximum(columns, sizes.max() if isinstance(tolerance, OfExtent) else floors).ravel()
    return [
        b if isinstance(a, float) and isinstance(b, float) and abs(a - b) <= slack else a
        for a, b, slack in zip(ours, theirs, tolerance * scales, strict=True)
    ]
