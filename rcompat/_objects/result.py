"""The base of every result: a frozen dataclass that also reads like R's list."""

import dataclasses
from collections.abc import Iterator
from typing import Any, ClassVar, dataclass_transform

import numpy as np

from rcompat._core.attributes import holds_numbers, marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.robject import Call, RObject, array_object, component
from rcompat._format.lists import default_lines
from rcompat._objects.generics import has_method
from rcompat._objects.tables import as_matrix


@dataclass_transform(frozen_default=True, eq_default=False)
class Result:
    """R's components in R's order, read as `km.tot_withinss` or `km["tot.withinss"]`.

    A subclass declares its fields and becomes a frozen dataclass. A field that is None is NULL
    or absent in R. A field whose name begins with an underscore is ours, not a component.
    """

    #: R's `class` attribute; empty for a plain list.
    r_class: ClassVar[tuple[str, ...]] = ()
    #: R's names for the fields where it is not just a dot in place of each underscore.
    r_spelling: ClassVar[dict[str, str]] = {}
    #: The fields that R's list lacks when they are None; it holds any other as NULL.
    r_optional: ClassVar[tuple[str, ...]] = ()
    #: The fields that are data frames in R; any other DataFrame of numbers is a matrix.
    r_frames: ClassVar[tuple[str, ...]] = ()
    #: The field with each row's cluster (0 for noise), for `silhouette` and `fviz_cluster`.
    labels_field: ClassVar[str] = ""

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, eq=False, repr=False)(cls)

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if holds_numbers(value) and name not in self.r_frames:
                object.__setattr__(self, name, marked_as_matrix(value))

    def keys(self) -> list[str]:
        """The components' names as R spells them, like `names(x)`."""
        return [name for name, _ in self.items()]

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in R."""
        return [
            (r_name, value)
            for name, r_name in self._names().items()
            if (value := getattr(self, name)) is not None or name not in self.r_optional
        ]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, key: str) -> Any:
        for name, r_name in self._names().items():
            if isinstance(key, str) and key in (name, r_name):
                return getattr(self, name)
        raise KeyError(f"{type(self).__name__} has no component {key!r}, only {self.keys()}")

    def __repr__(self) -> str:
        return "\n".join(self._lines())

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
            r_name: value if name in self.r_frames else _held(name, value)
            for name, r_name in self._names().items()
            if (value := getattr(self, name)) is not None or name not in self.r_optional
        }

    @classmethod
    def _names(cls) -> dict[str, str]:
        return {
            field.name: cls.r_spelling.get(field.name, field.name.replace("_", "."))
            for field in dataclasses.fields(cls)  # type: ignore[arg-type]
            if not field.name.startswith("_")
        }


def declared_labels(x: Any) -> Any:
    """The clusters in a result's `labels_field`; None if it is anything else, or has none yet."""
    return getattr(x, x.labels_field) if isinstance(x, Result) and x.labels_field else None


def refuse_result(labels: Any, argument: str) -> None:
    """Stop a whole result, passed by mistake for its labels, from being read as one label."""
    if isinstance(labels, Result):
        name = labels.labels_field or "cluster"
        raise RError(
            f"'{argument}' must be a vector of labels",
            f"it is a whole {type(labels).__name__}; pass a component, such as its '{name}'",
        )


def _held(name: str, value: Any) -> Any:
    return Call(value) if name == "call" and isinstance(value, str) else component(value)
