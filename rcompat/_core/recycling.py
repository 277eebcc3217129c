"""R's habit of taking one value for a vector, and of repeating a vector that is too short."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcompat._core.conditions import RError


def as_list(values: Any) -> list[Any]:
    """R's view of an argument: one value is a vector of length 1."""
    return list(values) if np.iterable(values) and not isinstance(values, str) else [values]


def recycled(values: Sequence[Any], count: int) -> list[Any]:
    """The values, repeated or cut short to `count`."""
    if not values:
        raise RError("a graphical parameter has the wrong length", "it is empty")
    return [values[place % len(values)] for place in range(count)]
