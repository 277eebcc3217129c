"""R's objects as our own classes. An exported class with a `_from_r` is found by its `r_class`."""

from collections.abc import Iterator
from functools import lru_cache
from importlib import import_module
from typing import Any, get_args

import numpy as np
import pandas as pd

from rcompat._core.atomic import Atomic
from rcompat._core.conditions import RError
from rcompat._core.exports import exporting_packages
from rcompat._core.labels import is_automatic, numbered
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Ints
from rcompat._objects.assignable import Assignable
from rcompat._objects.plain_values import array_value, as_labels, plain_value

NULL = RObject(None)
#: Columns that R holds as doubles, being parts of a matrix, and we as integers.
_COUNTS = ("size", "cluster", "neighbor")
_MISFITS = (AssertionError, AttributeError, LookupError, TypeError, ValueError)
#: R's own classes of data, which are NumPy's or pandas' here.
_DATA = {"data.frame", "factor", "Date", "POSIXct"}
_SEARCHED = {"sklearn"}  # it has no results, and needs scikit-learn


def from_r_object(x: RObject) -> Any:
    """Our class for R's, or else plain arrays, frames, lists and dicts."""
    try:
        if kind := _class_for(x):
            try:
                return kind._from_r(x)
            except _MISFITS as error:
                # Another package, or another version, may use the name for other components.
                if isinstance(error, RError):
                    raise
        return plain_value(x, from_r_object)
    except RError:
        raise
    except _MISFITS as error:
        name = next(iter(x.r_class), "R")
        raise RError(f"invalid '{name}' object", f"it is not as R makes one ({error!r})") from None


def fields_from_r(kind: Any, x: RObject) -> dict[str, Any]:
    """Each component under its field's name, in the form that the field's type asks for."""
    parts, fields = parts_of(x), {}
    if not isinstance(x.content, list):
        parts[_components(kind)[0]] = RObject(x.content, x.attributes | {"class": ()})
    for name, r_name in kind._names().items():
        part, types = parts.get(r_name, NULL), kind._types(name)
        if part.content is None and _is_needed(kind, name):
            raise LookupError(r_name)
        value, declared = _as_type(part, types, name), kind.__dataclass_fields__[name].type
        counts = name == kind.labels_field or {int, Ints} & {declared, *get_args(declared)}
        fields[name] = _as_integers(value) if counts and float not in types else value
    return fields


def parts_of(x: RObject) -> dict[str, RObject]:
    """The components of a list, or the attributes of anything else."""
    if isinstance(x.content, list):
        return dict(zip(x.attributes.get("names", ()), x.content, strict=False))
    return {name: part for name, part in x.attributes.items() if isinstance(part, RObject)}


def attribute(x: RObject, name: str) -> Any:
    """The value of one of R's attributes, or None."""
    return from_r_object(x.attributes.get(name, NULL))


def with_counts(frame: pd.DataFrame) -> pd.DataFrame:
    """A matrix of R's with its columns of sizes and clusters as integers."""
    counts = [name for name in _COUNTS if name in frame and frame[name].dtype.kind == "f"]
    return frame.astype(dict.fromkeys(counts, np.int64))


def with_numbers(x: Any) -> Any:
    """The same with numbered rows, where R had to name the clusters "1", "2" and so on."""
    if isinstance(x, pd.Series | pd.DataFrame) and all(str(n).isdecimal() for n in x.index):
        return x.set_axis(x.index.astype(np.int64))
    return x


def unnumbered(matrix: Any, labels: Any, axis: int = 0) -> Any:
    """A matrix along which R always numbers the clusters; an array if the data had no names."""
    frame = pd.DataFrame(matrix)
    if isinstance(labels, np.ndarray) and is_automatic(frame.axes[1 - axis]):
        return frame.to_numpy()
    return frame.set_axis(numbered(frame.shape[axis]), axis=axis)


def every_class() -> list[Any]:
    """All our classes that stand for R's. This imports their modules."""
    while _import_more():
        pass
    return _imported()


def _as_type(part: RObject, types: list[Any], name: str) -> Any:
    if part.content is None:
        return None
    if ours := [kind for kind in types if hasattr(kind, "_from_r") and "dist" not in kind.r_class]:
        return min(ours, key=lambda kind: len({*parts_of(part)} ^ {*_components(kind)}))._from_r(
            part
        )
    is_text = getattr(part.content, "kind", "") == "character"
    if pd.Index in types and (is_text or name in ("labels", "Labels")):
        return as_labels(part)
    if not isinstance(part.content, Atomic) or "dist" in part.r_class:
        return from_r_object(part)
    values = array_value(part)
    if float in types and part.content.missing.tolist() == [True] and np.ndim(values) == 1:
        return np.nan  # R's bare NA is logical
    if sequence := {list, tuple} & set(types):
        return sequence.pop()(np.ravel(values).tolist())
    return from_r_object(part) if {int, float, str, bool, Any} & set(types) else values


def _as_integers(value: Any) -> Any:
    """R holds many counts and labels as doubles."""
    numbers = np.asarray(value)
    if numbers.dtype.kind != "f" or not np.isfinite(numbers).all() or (numbers % 1).any():
        return value
    return value.astype(np.int64) if numbers.ndim else int(value)


def _class_for(x: RObject) -> Any:
    if "class" not in x.attributes and "names" not in x.attributes:
        return None
    names = tuple(x.attributes.get("names", ())) if isinstance(x.content, list) else ()
    is_data = _DATA & {*x.r_class} or not isinstance(x.content, list | Atomic)
    if is_data or not (x.r_class or len(names) > 1):
        return None
    frames = frozenset(name for name, part in parts_of(x).items() if "data.frame" in part.r_class)
    return _best_class(x.r_class, names, frames)


@lru_cache(maxsize=256)  # a list column asks the same for each of its cells
def _best_class(r_class: tuple[str, ...], names: tuple[str, ...], frames: frozenset[str]) -> Any:
    """The class that shares most of R's classes with an object, and then most of its components.

    A plain list must have only its components, and enough to tell it by: three, or clusters.
    """

    def fits(kind: Any) -> bool:
        if not hasattr(kind, "_from_r"):
            return False
        if r_class or kind.r_class:
            return bool(kind.r_class) and kind.r_class[0] in r_class
        own = kind._names() if hasattr(kind, "_names") else {}
        needed = {r_name for name, r_name in own.items() if _is_needed(kind, name)}
        is_telling = len(names) > 2 or getattr(kind, "labels_field", "") in own
        return (
            is_telling
            and needed <= {*names} <= {*own.values()}
            and len(needed or own) <= len(names)
        )

    def misfit(kind: Any) -> tuple[int, int, int]:
        unknown = {*names} - {*_components(kind)} | frames - {*getattr(kind, "r_frames", ())}
        return len({*kind.r_class} ^ {*r_class}), len(unknown), len(kind.__mro__)

    # Importing every package takes a while, so stop at a perfect fit.
    while True:
        best = min(filter(fits, _imported()), key=misfit, default=None)
        if (best and misfit(best)[:2] == (0, 0)) or not _import_more():
            return best


def _import_more() -> bool:
    """Import the classes of one more package, if any is left."""
    for package in exporting_packages():
        if package not in _SEARCHED:
            module = import_module(f"rcompat.{package}")
            for name in dir(module):
                if name[0].isupper():
                    getattr(module, name)
            _SEARCHED.add(package)
            return True
    return False


def _is_needed(kind: Any, name: str) -> bool:
    return not {type(None), Any} & {*kind._types(name)} and name != "call"


def _components(kind: Any) -> list[str]:
    return list(kind._names().values()) if hasattr(kind, "_names") else []


def _imported() -> list[Any]:
    kinds = dict.fromkeys(_descendants(Assignable))
    return [kind for kind in kinds if kind.__module__.startswith("rcompat.")]


def _descendants(kind: Any) -> Iterator[Any]:
    for child in kind.__subclasses__():
        yield child
        yield from _descendants(child)
