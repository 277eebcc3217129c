"""The R functions that `aggregate` knows by name."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rcompat._core.coerce import numeric_matrix
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag
from rcompat.base import _sums
from rcompat.stats._moments import sd, var


def match_function(function: Any) -> Callable[..., Any]:
    """A function itself, or the one that R has under that name."""
    if function is None:
        raise RError('argument "FUN" is missing, with no default')
    found = _BY_NAME.get(function) if isinstance(function, str) else function
    if not callable(found):
        raise RError(
            f"object '{function}' of mode 'function' was not found",
            f"give a function, or one of {', '.join(map(repr, _BY_NAME))}",
        )
    return found


def _median(x: Any, na_rm: bool = False) -> float:
    return _sums.mean(numeric_matrix(x, message="need numeric data").values, 0.5, na_rm)


def _extreme(name: str, of_nothing: float, x: Any, na_rm: bool = False) -> float:
    matrix = numeric_matrix(x)
    values = matrix.values[~np.isnan(matrix.values)] if as_flag(na_rm, "na_rm") else matrix.values
    if not values.size:
        warn(f"no non-missing arguments to {name}; returning {'-' * (of_nothing < 0)}Inf")
        return of_nothing
    found = float(getattr(values, name)())
    return int(found) if matrix.is_integer and not math.isnan(found) else found


_BY_NAME: dict[str, Callable[..., Any]] = {
    "mean": _sums.mean,
    "median": _median,
    "sum": _sums.sum,
    "sd": sd,
    "var": var,
    "min": partial(_extreme, "min", math.inf),
    "max": partial(_extreme, "max", -math.inf),
    "length": len,
}
