"""One side of a comparison, and the ways to look at it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_atomic, as_character
from rcompat._core.labels import Labels, is_automatic
from rcompat._core.robject import RObject
from rcompat._objects.clusters import has_noise, held_labels
from rcompat._objects.dendrogram import Dendrogram, renumbered_tree
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import Hclust, checked_tree, is_tree
from rcompat._objects.result import Result
from rcompat._objects.to_r import to_r_object
from rcompat.verification._records import Record, record_of

_WHOLE = re.compile(r"0|-?[1-9]\d{0,14}")


@dataclass
class Side:
    """One result, seen in each way that it can be.

    Attributes:
        value: As Python has it.
        r_object: As R has it.
        origin: "SciPy" or "scikit-learn" if it was translated from theirs, and so is partial.
        notes: What the reader should know about that.
        stated: The record of the estimator or tree that it was made from.
    """

    value: Any
    r_object: RObject
    origin: str = ""
    notes: list[str] = field(default_factory=list)
    stated: Record | None = None

    @cached_property
    def record(self) -> Record:
        """What it says about its own making."""
        return self.stated or record_of(self.value, self.r_object.r_class, self.tree)

    @property
    def has_noise(self) -> bool:
        """Whether its label 0 marks noise."""
        return has_noise(self.value) or self.record.method in ("dbscan", "hdbscan")

    @property
    def loss(self) -> float | None:
        """The total distance to its medoids, if it has any."""
        if self.record.method != "pam" or self.get("objective") is None:
            return self.get("loss") if self.origin else None
        return float(np.asarray(self.get("objective"))[-1]) * len(self.groups)

    def get(self, name: str) -> Any:
        """A component by its name in R, or None."""
        return dict(self.value.items()).get(name) if self.is_list else None

    @property
    def is_list(self) -> bool:
        """Whether it has named components."""
        return isinstance(self.value, Result | Mapping) and isinstance(self.r_object.content, list)

    @cached_property
    def tree(self) -> Hclust | None:
        """Its tree."""
        if isinstance(self.value, Dendrogram):
            return renumbered_tree(self.value)
        return checked_tree(self.value) if is_tree(self.value) else self.get("tree")

    @cached_property
    def groups(self) -> Any:
        """Its cluster labels as an array: numbers if they are all whole, or else text."""
        if self._labels is None:
            return None
        vector = as_atomic(self._labels)
        values, missing = vector.values.ravel(), vector.missing.ravel()
        # The levels of a factor are text, even if they were numbers.
        if vector.kind == "character" and not all(map(_WHOLE.fullmatch, values[~missing])):
            return np.where(missing, np.array(None), values)
        numbers = np.where(missing, np.nan, values).astype(float)
        if not (np.isfinite(numbers) & (numbers == np.floor(numbers)))[~missing].all():
            return None
        return numbers if missing.any() else numbers.astype(np.int64)

    @property
    def group_count(self) -> int:
        """How many labels it uses."""
        return 0 if self.groups is None else pd.Series(self.groups).nunique()

    @cached_property
    def _labels(self) -> Any:
        if self.is_list:
            return labels if np.ndim(labels := held_labels(self.value)) == 1 else None
        is_vector = (
            self.array.ndim > 0 and self.array.size > 0 and self.array.shape[1:] in ((), (1,))
        )
        return self.value if is_vector and not isinstance(self.value, Dist | Dendrogram) else None

    @property
    def kind(self) -> str:
        """What a message calls it."""
        if self.tree is not None:
            return "a tree"
        if isinstance(self.value, Dist):
            return "distances"
        if self.groups is not None:
            return "a partition"
        if self.r_object.r_class[:1] in ((), ("data.frame",)):
            return "a list" if self.array.ndim == 0 else "an array"
        return f"a '{self.r_object.r_class[0]}' object"

    @cached_property
    def array(self) -> Any:
        """Its elements, if it is a vector, matrix or table; otherwise an array of no dimension."""
        is_array = hasattr(self.value, "__array__") or not isinstance(self.r_object.content, list)
        return np.asarray(self.value) if is_array else np.array(None)

    @property
    def row_count(self) -> int | None:
        """The number of its observations, if it is a tree, a partition or distances."""
        if self.tree is not None:
            return len(self.tree.order)
        if isinstance(self.value, Dist):
            return self.value.size
        return None if self.groups is None else len(self.groups)

    @cached_property
    def row_names(self) -> Labels:
        """The names of its observations, as text."""
        owner = next(x for x in (self.tree, self._labels, self.value, self) if x is not None)
        names = getattr(owner, "labels" if isinstance(owner, Hclust | Dist) else "index", None)
        if not isinstance(names, pd.Index) or is_automatic(names):
            return None
        return names.map(as_character)


def side_of(value: Any, origin: str = "", note: str = "", record: Record | None = None) -> Side:
    """A side made from a value in Python."""
    return Side(value, to_r_object(value), origin, [note] if note else [], record)
