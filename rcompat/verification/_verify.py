"""Compare two results."""

import math
from typing import Any

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number
from rcompat.verification._comparable import comparable
from rcompat.verification._compare import Comparison
from rcompat.verification._diagnosis import diagnosed
from rcompat.verification._numbers import ROUNDING
from rcompat.verification._reading import read_side
from rcompat.verification._report import Report
from rcompat.verification._reruns import checked_data
from rcompat.verification._sides import Side


def verify(
    ours: Any,
    theirs: Any,
    tolerance: float = ROUNDING,
    *,
    data: Any = None,
    seed: int | None = None,
) -> Report:
    """Compare two results component by component, and name the cause of a difference.

    Like R's `all.equal(ours, theirs)`, but it needs no R.

    Args:
        ours: An rcompat result, the path of an .rds file, an rpy2 object, a SciPy linkage matrix,
            a fitted scikit-learn clusterer, or a vector of labels.
        theirs: Any of those.
        tolerance: The relative error up to which doubles count as close; 0 demands every bit.
            Integers must always be equal.
        data: The table or `Dist` that was clustered. The likely variants of the call are rerun on
            it, to find the one that gives theirs.
        seed: The seed to rerun `kmeans` with, in place of the common ones.

    >>> import rcompat as r
    >>> from scipy.cluster.hierarchy import linkage
    >>> usa = r.data("USArrests")
    >>> r.verify(r.hclust(r.dist(usa), "ward.D2"), linkage(usa, "ward")).ok
    True
    >>> r.verify(r.hclust(r.dist(usa), "ward.D"), linkage(usa, "ward"), data=usa).call
    "hclust(dist(data), 'ward.D2')"
    """
    seed = None if seed is None else as_integer(seed, "seed")
    sides = read_side(ours, "ours"), read_side(theirs, "theirs")
    return compare_sides(*sides, checked_tolerance(tolerance), data, seed)


def checked_tolerance(tolerance: Any) -> float:
    """A finite number, at least 0."""
    if not 0 <= (number := as_number(tolerance, "tolerance")) < math.inf:
        raise RError(
            "invalid 'tolerance' argument", f"it must be finite and 0 or more, not {number}"
        )
    return number


def compare_sides(
    ours: Side, theirs: Side, tolerance: float, data: Any = None, seed: int | None = None
) -> Report:
    """The work of `verify`."""
    ours, theirs, compared, is_strict = comparable(ours, theirs)
    data = None if data is None else checked_data(data, ours)
    rows = Comparison(tolerance, is_strict).rows(*compared)
    report = Report(tuple(rows), notes=tuple(dict.fromkeys(ours.notes + theirs.notes)))
    return report if report.ok else diagnosed(report, ours, theirs, data, seed)
