"""The one reader of cluster labels, from a vector or from whatever result holds them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError
from rcompat._core.factors import as_factor
from rcompat._core.frames import as_pandas
from rcompat._kernels.arrays import Ints
from rcompat._objects.result import Result
from rcompat._objects.tables import integer_vector, numeric_vector, require_length

#: What R's packages call each row's cluster, for a plain list, which cannot declare it.
LABEL_COMPONENTS = ("cluster", "clustering", "classification", "Best.partition", ".Data")


class LabelWording(NamedTuple):
    """R's messages for labels that it refuses, which differ by package. Ours stand in for "".

    Attributes:
        absent: For None, or a list without labels.
        length: For the wrong number of them.
        missing: For an NA.
        not_numbers, fraction: For text and for fractions, where whole numbers are needed.
        factor: For a factor, where whole numbers are needed.
    """

    absent: str = ""
    length: str = ""
    missing: str = ""
    not_numbers: str = ""
    fraction: str = ""
    factor: str = ""


_OURS = LabelWording()


def held_labels(x: Any) -> Any:
    """The labels that a result declares or a list holds; None if there are none."""
    if isinstance(x, Result) and x.labels_field:
        x._check()
        return getattr(x, x.labels_field)
    if isinstance(x, Result | Mapping | pd.DataFrame):
        found = (x.get(name) for name in LABEL_COMPONENTS)
    else:
        found = (getattr(x, name, None) for name in LABEL_COMPONENTS[:2])
    return next((labels for labels in found if labels is not None and np.ndim(labels)), None)


def has_noise(x: Any) -> bool:
    """Whether it is a result in which the label 0 marks noise."""
    return isinstance(x, Result) and x.has_noise


def given_labels(x: Any, argument: str, wording: LabelWording = _OURS) -> Any:
    """The labels that it holds, or else the argument itself."""
    x = as_pandas(x)
    if not isinstance(x, pd.Series) and (held := held_labels(x)) is not None:
        return held
    if x is None or isinstance(x, Result | Mapping):
        raise RError(
            wording.absent or f"'{argument}' must be a vector of labels",
            f"'{argument}' is None" if x is None else f"this {type(x).__name__} holds no clusters",
        )
    return x


def read_labels(x: Any, argument: str, n: int | None = None, wording: LabelWording = _OURS) -> Ints:
    """A whole number for each of n rows."""
    labels = given_labels(x, argument, wording)
    if wording.factor and is_factor(labels):
        raise RError(wording.factor, f"pass the codes of '{argument}', plus 1")
    numbers = numeric_vector(labels, argument, wording.not_numbers)
    if n is not None:
        require_length(len(numbers), n, argument, wording.length)
    if wording.missing and not (finite := np.isfinite(numbers)).all():
        place = finite.argmin()
        raise RError(wording.missing, f"element {place + 1} of '{argument}' is {numbers[place]}")
    return integer_vector(numbers, argument, wording.fraction)


def read_groups(
    x: Any,
    argument: str,
    n: int | None = None,
    wording: LabelWording = _OURS,
    *,
    allow_missing: bool = False,
    allow_matrix: bool = False,
) -> pd.Categorical:
    """A label of any type for each of n rows, without unused levels."""
    labels, message = given_labels(x, argument, wording), f"'{argument}' must be a vector of labels"
    if (rank := np.ndim(labels)) != 1:
        if not allow_matrix:
            shape = f"has {rank} dimensions" if rank else "is a single object"
            raise RError(message, f"it {shape}, of type {type(labels).__name__}")
        labels = np.ravel(labels, order="F")
    groups = as_factor(labels).remove_unused_categories()
    if n is not None:
        require_length(len(groups), n, argument, wording.length)
    if not allow_missing and (missing := groups.isna()).any():
        raise RError(wording.missing or message, f"element {missing.argmax() + 1} is missing")
    return groups
