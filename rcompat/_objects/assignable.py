"""Assignment to the parts of an object, as in R's `hc$labels <- names`."""

import dataclasses
from difflib import get_close_matches
from functools import cache
from types import UnionType
from typing import Any, ClassVar, Union, dataclass_transform, get_args, get_origin

import numpy as np
import pandas as pd


@dataclass_transform(eq_default=False, field_specifiers=(dataclasses.field,))
class Assignable:
    """The base of R's classes. A subclass becomes a dataclass, whose fields can be assigned."""

    #: R's `class` attribute; empty for a plain list.
    r_class: ClassVar[tuple[str, ...]] = ()
    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]
    _field_names: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(eq=False, repr=False)(cls)
        cls._field_names = tuple(field.name for field in dataclasses.fields(cls))

    def __setattr__(self, name: str, value: Any) -> None:
        if name in vars(self):
            self._assign(name, _as_declared(value, self._types(name)))
            return
        fields = self._field_names
        if name not in fields and not isinstance(getattr(type(self), name, None), property):
            hint = "".join(f"; did you mean {n!r}?" for n in get_close_matches(name, fields, 1))
            raise AttributeError(f"{type(self).__name__} has no component {name!r}{hint}")
        super().__setattr__(name, value)

    def _assign(self, name: str, value: Any) -> None:
        """Make the object anew, so that its constructor checks the value before it is kept."""
        vars(self).update(vars(dataclasses.replace(self, **{name: value})))

    @classmethod
    @cache
    def _types(cls, name: str) -> list[Any]:
        """The classes that a field's annotation allows."""
        declared = cls.__dataclass_fields__[name].type
        options = get_args(declared) if get_origin(declared) in (Union, UnionType) else [declared]
        return [_bare(option) for option in options]


def _bare(annotation: Any) -> Any:
    """`np.ndarray` for `NDArray[np.int64]`, which may be an alias of an alias."""
    origin = get_origin(annotation) or getattr(annotation, "__value__", None)
    return annotation if origin is None else _bare(origin)


def _as_declared(value: Any, types: list[Any]) -> Any:
    """A list stands for R's vector, so it becomes the array or the names that the field holds."""
    if any(isinstance(value, kind) for kind in types if isinstance(kind, type) and kind is not Any):
        return value
    if pd.Index in types and np.ndim(value) == 1:
        is_text = np.asarray(value).dtype.kind in "OUT"
        if is_text or np.ndarray not in types:
            return pd.Index(value)
    if isinstance(value, list | tuple | range | pd.Series | pd.DataFrame) and np.ndarray in types:
        return np.array(value)
    if isinstance(value, list | np.ndarray) and pd.DataFrame in types and np.ndim(value) == 2:
        return pd.DataFrame(value)
    if isinstance(value, list | np.ndarray) and pd.Series in types and np.ndim(value) == 1:
        return pd.Series(value)
    return value
