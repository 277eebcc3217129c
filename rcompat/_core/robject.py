"""Any of our values as R would hold it: content and attributes. `print` and `str` read this."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from rcompat._core.atomic import Atomic, as_atomic, is_factor, level_names
from rcompat._core.attributes import holds_numbers, is_data_frame, own_attributes
from rcompat._core.frames import as_dense
from rcompat._core.labels import given_names, is_automatic, r_names
from rcompat._core.positions import with_r_row_names


class Call(str):
    """The text of a call, which R holds as language and prints without quotes."""


class Closure(Call):
    """A Python function in a result. R cannot hold one, so it stands there as a call of it."""

    parameters: list[str]


class Placeholder(Call):
    """Stands for something in R's file that is not data.

    Attributes:
        kind: "plot", "function", "environment", "other" or "unreadable".
    """

    kind: str

    def __new__(cls, text: str, kind: str = "other") -> Self:
        self = super().__new__(cls, text)
        self.kind = kind
        return self


@dataclass(frozen=True)
class RObject:
    """One object of R's. A class of ours describes itself with a method `_r_object`.

    Attributes:
        content: The elements, in the shape of the vector or array; the parts of a list, as any
            values; a call; or None for NULL.
        attributes: All but `dim`, by R's names and in R's order.
    """

    content: Atomic | list[Any] | Call | None
    attributes: dict[str, Any] = field(default_factory=dict)

    @property
    def r_class(self) -> tuple[str, ...]:
        """The `class` attribute."""
        return tuple(self.attributes.get("class", ()))

    def adding(self, attributes: Mapping[str, Any]) -> Self:
        """The same with further attributes, leaving out those that are None or empty."""
        present = {name: value for name, value in attributes.items() if not _is_nothing(value)}
        return replace(self, attributes=self.attributes | present)


def r_object(x: Any) -> RObject:
    """R's view of a value."""
    if isinstance(x, RObject):
        return x
    if x is None or isinstance(x, Call):
        return RObject(x)
    if hasattr(x, "_r_object"):
        return x._r_object()
    x = as_dense(x)
    if isinstance(x, Mapping):
        return RObject(list(x.values())).adding({"names": given_names(list(x))})
    if is_data_frame(x):
        columns = [column.reset_index(drop=True) for _, column in x.items()]
        return RObject(columns, {"names": column_names(x), "class": ["data.frame"]})
    if isinstance(x, list | tuple) and not _is_rectangular(x):
        return RObject(list(x))
    if isinstance(x, pd.Series) and len(x) and all(isinstance(part, np.ndarray) for part in x):
        return RObject(list(x)).adding({"names": given_names(x.index)})
    return array_object(x)


def array_object(x: Any, axes: Any = None, titles: Any = None) -> RObject:
    """A vector, factor, matrix or array, named by `axes` or else by its own pandas labels."""
    x = with_r_row_names(x)
    if is_factor(x):
        factor = pd.Categorical(x)
        plain = RObject(Atomic("integer", factor.codes + 1, factor.codes < 0))
        r_class = ["ordered", "factor"] if factor.ordered else ["factor"]
        plain = replace(plain, attributes={"levels": level_names(factor), "class": r_class})
    else:
        plain = RObject(as_atomic(x))
    names = [given_names(axis) for axis in axes or getattr(x, "axes", [None])]
    if titles is None and np.ndim(x) < 2:
        plain = plain.adding({"names": names[0]})
    elif any(axis is not None for axis in names):
        dimnames = RObject([RObject(_texts(axis)) for axis in names]).adding({"names": titles})
        plain = plain.adding({"dimnames": dimnames})
    return plain.adding(own_attributes(x))


def component(value: Any) -> Any:
    """A part of a result as R holds it: numbers in a DataFrame are a matrix, and labels text."""
    if isinstance(value, pd.Index):
        return None if is_automatic(value) else RObject(_texts(given_names(value)))
    if holds_numbers(value):
        return array_object(value)
    if isinstance(value, dict):
        return {name: component(part) for name, part in value.items()}
    return value


def column_names(x: pd.DataFrame) -> list[str]:
    """The names of a data frame's columns; pandas' default ones are R's V1, V2, ..."""
    names = r_names(x.columns, x.shape[1])
    return [f"V{name}" for name in names] if is_automatic(x.columns) else names


def dimnames_of(x: RObject, count: int) -> tuple[list[Any], list[str] | None]:
    """The names along each of `count` dimensions, and the dimensions' own names."""
    if "dimnames" not in x.attributes:
        return [None] * count, None
    dimnames = x.attributes["dimnames"]
    names = [axis.content and axis.content.tolist() for axis in dimnames.content]
    return [axis or None for axis in names], dimnames.attributes.get("names")


def _texts(names: list[Any] | None) -> Atomic | None:
    if not names:
        return None
    values = np.array(names, dtype=object)
    return Atomic("character", values, pd.isna(values))


def _is_nothing(value: Any) -> bool:
    return value is None or (isinstance(value, list | tuple) and not value)


def _is_rectangular(x: Any) -> bool:
    """Whether a Python list is R's vector or matrix. Any other, such as of arrays, is a list."""
    if all(isinstance(row, list | tuple) for row in x) and len(set(map(len, x))) == 1:
        x = [cell for row in x for cell in row]
    return bool(x) and all(map(pd.api.types.is_scalar, x))
