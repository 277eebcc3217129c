"""Choose a number of clusters from a criterion and its standard errors."""

from typing import Any

import numpy as np

from rcompat._algorithms.fun_cluster import RULES
from rcompat._core.conditions import RError
from rcompat._core.options import as_number, match_option
from rcompat._kernels.arrays import Floats
from rcompat._objects.tables import numeric_vector


def maxSE(f: Any, SE_f: Any, method: str = "firstSEmax", SE_factor: float = 1) -> int:
    """The place, from 1, of a maximum of `f`, allowing for noise. R: `maxSE(f, SE.f, method)`.

    Args:
        f: A criterion for k = 1, 2, ..., such as the gap statistic.
        SE_f: Its standard errors.
        method: "globalmax" or "firstmax", the first local maximum; "globalSEmax" or "firstSEmax",
            the first k within the allowance of that maximum; or "Tibs2001SEmax", the first k
            within the allowance of k + 1.
        SE_factor: The allowance, in standard errors.

    Returns:
        The chosen place, which for a gap statistic is the number of clusters.

    >>> import rcompat as r
    >>> [r.maxSE([2, 4.8, 5, 4, 7], [0.3] * 5, rule) for rule in ("firstSEmax", "globalmax")]
    [2, 5]
    """
    rule = match_option(method, RULES, "method")
    values = numeric_vector(f, "f")
    with np.errstate(invalid="ignore"):
        floors = values - _scaled_standard_errors(SE_f, SE_factor, len(values))
        if rule == "Tibs2001SEmax":
            return _first_at_least(values[:-1], floors[1:])
        if rule.startswith("first"):
            peak = _first_at_least(np.zeros(len(values) - 1), np.diff(values))
        else:
            peak = _highest(values)
    return _first_at_least(values[: peak - 1], floors[peak - 1]) if "SE" in rule else peak


def _scaled_standard_errors(errors: Any, factor: Any, count: int) -> Floats:
    errors, factor = numeric_vector(errors, "SE_f"), as_number(factor, "SE_factor")
    if count == 0:
        raise RError("(K <- length(f)) >= 1 is not TRUE", "'f' is empty")
    if len(errors) != count:
        raise RError("K == length(SE.f) is not TRUE", f"{len(errors)} errors for {count} values")
    if not (valid := errors >= 0).all():
        raise RError(
            "SE.f >= 0 are not all TRUE" if count > 1 else "SE.f >= 0 is not TRUE",
            f"the standard error for k = {valid.argmin() + 1} is {errors[valid.argmin()]}",
        )
    if not factor >= 0:
        raise RError("SE.factor >= 0 is not TRUE", f"it is {factor}")
    return factor * errors


def _first_at_least(values: Floats, bounds: Floats) -> int:
    """The first place where a value reaches its bound, or else the place after the last."""
    reached = values >= bounds
    if reached.any():
        return int(reached.argmax()) + 1
    if (np.isnan(values) | np.isnan(bounds)).any():
        raise RError("missing value where TRUE/FALSE needed", "'f' holds NaN where it matters")
    return len(values) + 1


def _highest(values: Floats) -> int:
    if np.isnan(values).all():
        raise RError("'f' has no maximum", "all of it is missing (NaN)")
    return int((values == np.nanmax(values)).argmax()) + 1
