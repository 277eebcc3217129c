"""How an index's values choose a number of clusters. They see the values before rounding."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat.nbclust._report import print_no_structure


class Curve(NamedTuple):
    """An index over the range of k, with its critical values (NaN if it has none)."""

    name: str
    ks: Ints
    values: Floats
    critical: Floats
    alpha: float


#: The best k and its value; or, as in R, a single number if the index is NaN at every k.
Choice: TypeAlias = tuple[float, ...]
Rule: TypeAlias = Callable[[Curve], Choice]

_NOTHING_FOUND = (np.nan, np.nan)


def highest(curve: Curve) -> Choice:
    """The largest value."""
    return _extreme(curve, curve.values, "max")


def lowest(curve: Curve) -> Choice:
    """The smallest value."""
    return _extreme(curve, curve.values, "min")


def largest_difference(curve: Curve) -> Choice:
    """The largest change from the k before."""
    return _extreme(curve, np.abs(np.diff(curve.values, prepend=np.nan)), "max")


def largest_second_difference(curve: Curve) -> Choice:
    """The largest second difference."""
    return _extreme(curve, bends(curve.values), "max")


def smallest_second_difference(curve: Curve) -> Choice:
    """The smallest second difference."""
    return _extreme(curve, bends(curve.values), "min")


def first_above_critical(curve: Curve) -> Choice:
    """Duda's rule."""
    return _first_reaching(curve, curve.values, curve.critical)


def first_below_critical(curve: Curve) -> Choice:
    """The rule of the pseudo t squared."""
    return _first_reaching(curve, curve.critical, curve.values)


def first_not_significant(curve: Curve) -> Choice:
    """Beale's rule, whose critical values are p-values."""
    return _first_reaching(curve, curve.critical, curve.alpha)


def first_within_an_error(curve: Curve) -> Choice:
    """The rule of the gap statistic."""
    return _first_reaching(curve, curve.critical, 0.0)


def before_first_below_one(curve: Curve) -> Choice:
    """Frey's rule, which may choose the k just below the range."""
    _refuse_nan(curve, np.isnan(curve.values))
    hits = np.flatnonzero(curve.values < 1)
    if len(hits) == 0:
        print_no_structure()
        return _NOTHING_FOUND
    return curve.ks[hits[0]] - 1, curve.values[hits[0] - 1] if hits[0] else np.nan


def graphical(curve: Curve) -> Choice:
    """No choice: the reader looks for a knee in the plot."""
    return 0, 0


def bends(values: Floats) -> Floats:
    """Second differences, with NaN at both ends."""
    return np.diff(values, 2, prepend=np.nan, append=np.nan)


def _extreme(curve: Curve, scores: Floats, kind: str) -> Choice:
    if np.isnan(scores).all():
        of_nothing = "-Inf" if kind == "max" else "Inf"
        warn(
            f"no non-missing arguments to {kind}; returning {of_nothing}",
            f"{curve.name} is NaN at every k, so it fills one cell of Best_nc instead of two; as "
            "in R, any later cells move up one place, and the vote counts them where they land",
        )
        return (float(of_nothing),)
    best = np.nanmax(scores) if kind == "max" else np.nanmin(scores)
    return curve.ks[np.argmax(scores == best)], best


def _first_reaching(curve: Curve, scores: Floats, bounds: Floats | float) -> Choice:
    hits = np.flatnonzero(scores >= bounds)
    tried = hits[0] if len(hits) else None
    _refuse_nan(curve, (np.isnan(scores) | np.isnan(bounds))[:tried])
    return _NOTHING_FOUND if tried is None else (curve.ks[tried], curve.values[tried])


def _refuse_nan(curve: Curve, is_nan: Bools) -> None:
    if is_nan.any():
        raise RError(
            "missing value where TRUE/FALSE needed",
            f"the test of {curve.name} is NaN at k = {curve.ks[is_nan.argmax()]}; leave that k "
            "out of the range, or choose another index",
        )
