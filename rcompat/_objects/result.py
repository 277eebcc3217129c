"""The base of every result: a dataclass that is read and assigned like R's list."""

import dataclasses
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from numpy.lib.mixins import NDArrayOperatorsMixin

from rcompat._core.attributes import holds_numbers, marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.robject import Call, RObject, array_object, component
from rcompat._format.lists import default_lines
from rcompat._kernels.arrays import Floats
from rcompat._objects.assignable import Assignable
from rcompat._objects.from_r import fields_from_r, from_r_object, parts_of
from rcompat._objects.generics import has_method
from rcompat._objects.tables import as_matrix


class Result(Assignable):
    """R's components in R's order, read as `km.tot_withinss` or `km["tot.withinss"]`.

    A component is assigned in the same two ways, and `keys`, `values`, `items`, `get`, `in` and
    `len` work as for a dict. A subclass declares its fields. A field that
    is None is NULL or absent in R. One whose name begins with an underscore is not a component.
    """

    #: R's names for the fields where it is not just a dot in place of each underscore.
    r_spelling: ClassVar[dict[str, str]] = {}
    #: The fields that R's list lacks when they are None; it holds any other as NULL.
    r_optional: ClassVar[tuple[str, ...]] = ()
    #: The fields that are data frames in R; any other DataFrame of numbers is a matrix.
    r_frames: ClassVar[tuple[str, ...]] = ()
    #: The field with each row's cluster, for every function that takes labels.
    labels_field: ClassVar[str] = ""
    #: Whether the label 0 marks noise.
    has_noise: ClassVar[bool] = False
    #: The axes of the fields that must fit together, a letter each: {"centers": "kp", "size": "k"}.
    shapes: ClassVar[dict[str, str]] = {}
    #: The fields that count from 1 along one of those axes: {"id_med": "n"}.
    positions: ClassVar[dict[str, str]] = {}
    #: The columns that a table must keep: {"clusinfo": ("size",)}.
    needed_columns: ClassVar[dict[str, tuple[str, ...]]] = {}
    #: The fields that were assigned None although their type does not allow it.
    _emptied: ClassVar[tuple[str, ...]] = ()
    #: Components that no field holds. Only a result that was read from R can have or gain any.
    _added: ClassVar[Mapping[str, Any] | None] = None
    #: The components' names and order in R's list, where the class alone does not settle them.
    _listed: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if holds_numbers(value) and name not in self.r_frames:
                vars(self)[name] = marked_as_matrix(value)

    def keys(self) -> list[str]:
        """The components' names as R spells them, like `names(x)`.

        Returns:
            The names, in R's order.

        >>> import rcompat as r
        >>> r.kmeans([1, 2, 10], [1, 10]).keys()[:3]
        ['cluster', 'centers', 'totss']
        """
        return [name for name, _ in self.items()]

    def values(self) -> list[Any]:
        """The components.

        Returns:
            The values, in the order of `keys`.

        >>> import rcompat as r
        >>> r.kmeans([1, 2, 10], [1, 10]).values()[0]
        array([1, 1, 2])
        """
        return [value for _, value in self.items()]

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in R.

        Returns:
            Pairs of name and value, in R's order.

        >>> import rcompat as r
        >>> r.kmeans([1, 2, 10], [1, 10]).items()[0]
        ('cluster', array([1, 1, 2]))
        """
        names = self._names()
        own = [(names[name], getattr(self, name)) for name in self._present()]
        places = {name: place for place, name in enumerate(self._listed)}
        parts = [*own, *(self._added or {}).items()]
        return sorted(parts, key=lambda part: places.get(part[0], len(places)))

    def get(self, key: str, default: Any = None) -> Any:
        """A component, or the default if R's list has none of that name.

        Args:
            key: The component's name, as R or Python spells it.
            default: What to give if there is no such component.

        Returns:
            The component's value, or `default`.

        >>> import rcompat as r
        >>> r.kmeans([1, 2, 10], [1, 10]).get("tot.withinss")
        0.5
        """
        return self[key] if key in self else default  # noqa: SIM401

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __len__(self) -> int:
        return len(self.keys())

    def __contains__(self, key: Any) -> bool:
        return self._field(key) in self._present() or key in list(self._added or ())

    def __getitem__(self, key: str) -> Any:
        if name := self._field(key):
            return getattr(self, name)
        if self._added and key in self._added:
            return self._added[key]
        raise self._no_component(key)

    def __setitem__(self, key: str, value: Any) -> None:
        if name := self._field(key):
            setattr(self, name, value)
            return
        if self._added is None or not isinstance(key, str):
            raise self._no_component(key)
        if key not in self._added and get_close_matches(key, self._names().values(), 1, 0.85):
            raise self._no_component(key)
        vars(self)["_added"] = {**self._added, key: value}

    def __repr__(self) -> str:
        self._check()
        return "\n".join("NULL" if line is None else line for line in self._lines())

    @property
    def __array_struct__(self) -> Any:
        """Without this NumPy would take a result, which has a length, for a list of its names."""
        if hasattr(self, "__array__"):
            raise AttributeError("__array_struct__")
        holder = np.empty((), object)
        holder[()] = self
        return holder.__array_struct__

    def _assign(self, name: str, value: Any) -> None:
        is_matrix = holds_numbers(value) and name not in self.r_frames
        vars(self)[name] = marked_as_matrix(value) if is_matrix else value
        # R scripts drop the call to compare two results.
        if value is None and name != "call" and not {type(None), Any} & set(self._types(name)):
            vars(self)["_emptied"] = (*self._emptied, name)

    def _check(self) -> None:
        """Refuse components that assignment has left unfit for one another."""
        for name, value in vars(self).items():
            if value is None and name in self._emptied and name not in self.r_optional:
                raise self._damaged(f"its '{name}' is None")
            if isinstance(value, Result) and not name.startswith("_"):
                value._check()
        for name, columns in self.needed_columns.items():
            for column in columns:
                if column not in getattr(getattr(self, name), "columns", ()):
                    raise self._damaged(f"its '{name}' has no column '{column}'")
        self._check_shapes()

    def _check_shapes(self) -> None:
        sizes: dict[str, tuple[int, str]] = {}
        for name, axes in self.shapes.items():
            value = getattr(self, name)
            if value is None and type(None) in self._types(name):
                continue
            if len(shape := getattr(value, "shape", ())) != len(axes):
                wanted = ("number", "vector", "matrix", "array")[len(axes)]
                raise self._damaged(f"its '{name}' is not a {wanted}")
            is_names = pd.Index in self._types(name)
            may_be_text = is_names or name in (self.labels_field, *self.r_frames)
            if not may_be_text and np.asarray(value).dtype.kind not in "biuf":
                raise self._damaged(f"its '{name}' must hold numbers")
            for axis, size in zip(axes, shape, strict=True):
                expected, other = sizes.setdefault(axis, (size, name))
                if size != expected:
                    raise self._damaged(f"'{name}' has size {size} where '{other}' has {expected}")
        for name, axis in self.positions.items():
            self._check_positions(name, sizes[axis][0])

    def _check_positions(self, name: str, size: int) -> None:
        values = np.asarray(getattr(self, name))
        if (stray := (values < 1) | (values > size) | (values % 1 > 0)).any():
            raise self._damaged(f"its '{name}' holds {values[stray][0]}, not one of 1 to {size}")
        may_lack_some = self.__dataclass_fields__[name].type is Floats
        if values.dtype.kind not in "iu" and not may_lack_some:
            raise self._damaged(f"its '{name}' must hold integers")

    def _damaged(self, cause: str) -> RError:
        return RError(f"invalid '{(*self.r_class, type(self).__name__)[0]}' object", cause)

    def _no_component(self, key: Any) -> KeyError:
        return KeyError(f"{type(self).__name__} has no component {key!r}, only {self.keys()}")

    def _present(self) -> list[str]:
        """The fields that R's list has."""
        return [
            name
            for name, r_name in self._names().items()
            if getattr(self, name) is not None
            or (r_name in self._listed if self._listed else name not in self.r_optional)
        ]

    def _lines(self) -> list[str]:
        """What R's `print` writes."""
        return default_lines(self._r_object())

    _lines.is_default = True  # type: ignore[attr-defined]

    def _r_object(self) -> RObject:
        """The result as R holds it, for `str`, `summary` and printing as a plain list."""
        if hasattr(self, "__array__"):
            held = array_object(as_matrix(self) if has_method(as_matrix, self) else np.array(self))
        else:
            parts = self._r_components()
            held = RObject(list(parts.values()), {"names": list(parts)})
        attributes = getattr(self, "attrs", {}) | {"class": self.r_class}
        return held.adding({name: _held(name, value) for name, value in attributes.items()})

    def _r_components(self) -> dict[str, Any]:
        """The components that R's list has, in the form that it has them."""
        return {
            name: value if self._field(name) in ("", *self.r_frames) else _held(name, value)
            for name, value in self.items()
        }

    @classmethod
    def _from_r(cls, x: RObject) -> Any:
        """The result from R's list. Override `_restore` to put the fields into shape."""
        result = cls(**cls._restore(fields_from_r(cls, x), x))
        if isinstance(x.content, list):
            parts = parts_of(x)
            vars(result)["_listed"] = tuple(parts)
            own = result.keys()
            vars(result)["_added"] = {
                name: from_r_object(part) for name, part in parts.items() if name not in own
            }
        return result

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        """The constructor's arguments, given each component in the form of its field's type."""
        return fields

    @classmethod
    def _names(cls) -> dict[str, str]:
        return _r_names(cls)  # type: ignore[arg-type]

    @classmethod
    def _field(cls, key: Any) -> str:
        """The field of that name in R or in Python, or ""."""
        names = cls._names().items() if isinstance(key, str) else ()
        return next((pair[0] for pair in names if key in pair), "")


class ArrayResult(NDArrayOperatorsMixin, Result):
    """A vector or matrix of R's, in the first field, whose other fields are its attributes."""

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes."""
        return {name: value for name, value in self.items()[1:] if value is not None}

    @property
    def _array(self) -> Any:
        return getattr(self, next(iter(self._names())))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array(self._array, dtype=dtype, copy=copy)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if any(isinstance(target, ArrayResult) for target in options.get("out", ())):
            del options["out"]  # `x -= 1` makes a new value, as in R
        arrays = [x._array if isinstance(x, ArrayResult) else x for x in inputs]
        return getattr(ufunc, method)(*arrays, **options)

    __hash__ = object.__hash__

    def __len__(self) -> int:
        return len(self._array)

    def __getitem__(self, key: Any) -> Any:
        is_ours = isinstance(key, str) and key not in getattr(self._array, "keys", tuple)()
        return super().__getitem__(key) if is_ours or self._field(key) else self._array[key]

    def __getattr__(self, name: str) -> Any:
        """What the array or table itself offers, such as `shape` and `loc`."""
        if name.startswith("_") or not hasattr(self._array, name):
            raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
        return getattr(self._array, name)


def _held(name: str, value: Any) -> Any:
    return Call(value) if name == "call" and isinstance(value, str) else component(value)


@cache  # every look-up of a component asks
def _r_names(kind: Any) -> dict[str, str]:
    return {
        field.name: kind.r_spelling.get(field.name, field.name.replace("_", "."))
        for field in dataclasses.fields(kind)
        if not field.name.startswith("_")
    }
