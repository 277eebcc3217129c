"""R's objects as our own classes. A class that has a `_from_r` is found by its `r_class`."""

import re
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import Atomic
from rcompat._core.conditions import RError
from rcompat._core.robject import RObject
from rcompat._objects.assignable import Assignable
from rcompat._objects.plain_values import array_value, as_labels, plain_value

NULL = RObject(None)
#: Columns that R holds as doubles, being parts of a matrix, and we as integers.
_COUNTS = ("size", "cluster", "neighbor")
_MISFITS = (AssertionError, AttributeError, LookupError, TypeError, ValueError)


def from_r_object(x: RObject) -> Any:
    """Our class for R's, or else plain arrays, frames, lists and dicts."""
    try:
        if kind := _class_for(x):
            try:
                return _read_as(kind, x)
            except _MISFITS:
                # Another package, or another version, may use the name for other components.
                if getattr(kind, "refuses_misfits", False):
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
        parts[next(iter(kind._names().values()))] = RObject(x.content, x.attributes | {"class": ()})
    for name, r_name in kind._names().items():
        part, types = parts.get(r_name, NULL), kind._types(name)
        if part.content is None and not {type(None), Any} & set(types) and name != "call":
            raise RError(f"invalid '{(*x.r_class, 'R')[0]}' object", f"it has no '{r_name}'")
        fields[name] = _as_type(part, types, name)
    return fields


def parts_of(x: RObject) -> dict[str, RObject]:
    """The components of a list, or the attributes of anything else."""
    if isinstance(x.content, list):
        return dict(zip(x.attributes.get("names", ()), x.content, strict=True))
    return {name: part for name, part in x.attributes.items() if isinstance(part, RObject)}


def attribute(x: RObject, name: str) -> Any:
    """The value of one of R's attributes, or None."""
    return from_r_object(x.attributes.get(name, NULL))


def with_counts(frame: pd.DataFrame) -> pd.DataFrame:
    """A matrix of R's with its columns of sizes and clusters as integers."""
    counts = [name for name in _COUNTS if name in frame and frame[name].dtype.kind == "f"]
    return frame.astype(dict.fromkeys(counts, np.int64))


def every_class() -> list[Any]:
    """All the classes that stand for R's, public or not. This imports their modules."""
    for module in _sources():
        import_module(module)
    return [kind for kind in _descendants(Assignable) if kind.__module__ in _sources()]


def _read_as(kind: Any, x: RObject) -> Any:
    result = kind._from_r(x)
    if isinstance(x.content, list) and hasattr(kind, "_names"):
        for name, part in parts_of(x).items():
            if name not in result.keys() and part.content is not None:  # noqa: SIM118
                vars(result)["_added"] = {**result._added, name: from_r_object(part)}
    return result


def _as_type(part: RObject, types: list[Any], name: str) -> Any:
    if part.content is None:
        return None
    for kind in types:
        if hasattr(kind, "_from_r_part"):
            return kind._from_r_part(part)
    if ours := [kind for kind in types if hasattr(kind, "_names")]:
        is_own = [kind for kind in ours if set(parts_of(part)) <= set(kind._names().values())]
        return _read_as((is_own or ours)[0], part)
    is_text = getattr(part.content, "kind", "") == "character"
    if pd.Index in types and (is_text or name == "labels"):
        return as_labels(part)
    is_plain = isinstance(part.content, Atomic) and "dist" not in part.r_class
    if is_plain and float in types and pd.isna(array_value(part)).tolist() == [True]:
        return np.nan  # R's bare NA is logical
    if is_plain and list in types:
        return np.ravel(array_value(part)).tolist()
    if is_plain and not {int, float, str, bool, Any} & set(types):
        return array_value(part)
    return from_r_object(part)


def _class_for(x: RObject) -> Any:
    """The class that shares most of R's classes with it, and then most of its components.

    A plain list must have exactly the components, and they must tell enough: three, or clusters.
    """
    names = list(x.attributes.get("names", ())) if isinstance(x.content, list) else []
    if "data.frame" in x.r_class or not (x.r_class or names):
        return None
    for r_class in x.r_class:
        _import_declaring(rf'^    r_class\b.*"{re.escape(r_class)}"')
    if kinds := [k for k in _readable() if k.r_class and k.r_class[0] in x.r_class]:
        known = {name for kind in kinds for name in _components(kind)}
        _import_with_fields([name for name in names if name not in known])
    elif x.r_class:
        return None
    else:
        _import_with_fields(names)

    def misfit(kind: Any) -> tuple[int, int, int]:
        own = _components(kind)
        return len({*kind.r_class} ^ {*x.r_class}), len({*names} - {*own}), len(kind.__mro__)

    def fits(kind: Any) -> bool:
        if x.r_class or kind.r_class:
            return bool(kind.r_class) and kind.r_class[0] in x.r_class
        optional = {kind._names()[name] for name in kind.r_optional}
        expected = [name for name in _components(kind) if name in names or name not in optional]
        return names == expected and (len(names) > 2 or bool(kind.labels_field))

    return min(filter(fits, _readable()), key=misfit, default=None)


def _components(kind: Any) -> list[str]:
    return list(kind._names().values()) if hasattr(kind, "_names") else []


def _readable() -> list[Any]:
    return [
        k for k in _descendants(Assignable) if hasattr(k, "_from_r") and k.__module__ in _sources()
    ]


def _descendants(kind: type) -> Iterator[Any]:
    for child in kind.__subclasses__():
        if next(base for base in child.__bases__ if issubclass(base, Assignable)) is kind:
            yield child
            yield from _descendants(child)


def _import_with_fields(names: list[Any]) -> None:
    if names and all(names) and len(names) < 50:
        _import_declaring(*(rf"^    {re.escape(name.replace('.', '_'))}: " for name in names))


def _import_declaring(*patterns: str) -> None:
    for module in _modules_with(patterns):
        import_module(module)


@cache
def _modules_with(patterns: tuple[str, ...]) -> list[str]:
    return [
        module
        for module, text in _sources().items()
        if all(re.search(pattern, text, re.MULTILINE) for pattern in patterns)
    ]


@cache
def _sources() -> dict[str, str]:
    """The text of each module that has a subclass. Searching it is far quicker than importing."""
    root, found = Path(__file__).parents[1], {}
    for path in sorted(root.rglob("*.py")):
        parts = path.relative_to(root.parent).with_suffix("").parts
        if parts[1] not in ("_kernels", "_plots", "_files", "cli", "sklearn"):
            text = path.read_text(encoding="utf-8")
            if re.search(r"\nclass \w+\((?!NamedTuple)", text):
                found[".".join(parts)] = text
    return found
