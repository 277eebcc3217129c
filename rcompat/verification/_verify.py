"""Compare two results, or two scripts' variables."""

from typing import Any

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat.verification._data import Data
from rcompat.verification._numbers import ROUNDING
from rcompat.verification._pair import checked_tolerance, compare_sides
from rcompat.verification._reading import opened, read_sides
from rcompat.verification._report import Report
from rcompat.verification._script import are_scripts, compare_scripts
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

    Like R's `all.equal(ours, theirs)`, but it needs no R. A cause is asserted only if no other
    fits. Given a mapping of variables and a workspace, as in `verify(globals(), "run.RData")`, it
    compares the variables by name and diagnoses the first that differs.

    Args:
        ours: An rcompat result, the path of an .rds file, an rpy2 object, a SciPy linkage matrix,
            a fit from scikit-learn or kmedoids, or a vector of labels. For a whole script, a
            mapping of variables or the path of an .RData file.
        theirs: Any of those.
        tolerance: The relative error up to which doubles count as close; 0 demands every bit.
            Integers must always be equal.
        data: The table or distances that were clustered. The likely variants of the call are
            rerun on it, to find those that give theirs.
        seed: The seed to rerun `kmeans` with, in place of the common ones.

    Returns:
        A `Report`, which is true if the two agree.

    Examples:
        >>> import rcompat as r
        >>> from scipy.cluster.hierarchy import linkage
        >>> usa = r.data("USArrests")
        >>> r.verify(r.hclust(r.dist(usa), "ward.D2"), linkage(usa, "ward")).ok
        True
        >>> r.verify(r.hclust(r.dist(usa), "ward.D"), linkage(usa, "ward"), data=usa).call
        "hclust(dist(data), 'ward.D2')"
    """
    seed = None if seed is None else as_integer(seed, "seed")
    tolerance, ours, theirs = checked_tolerance(tolerance), opened(ours), opened(theirs)
    if are_scripts(ours, theirs):
        return compare_scripts(ours, theirs, tolerance, data, seed)

    def tables(side: Side) -> list[Data]:
        found = [] if data is None else [Data(data)]
        # Either will do, since one side may have dropped rows.
        if found and side.row_count and found[0].n not in (side.row_count, sides[1].row_count):
            cause = f"it has {found[0].n} rows, but ours has {side.row_count}"
            raise RError("invalid 'data' argument", cause)
        return found

    sides = read_sides(ours, theirs, [] if data is None else [data])
    return compare_sides(*sides, tolerance, tables, seed)
