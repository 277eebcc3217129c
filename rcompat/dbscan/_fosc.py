"""Flat clusters from any tree, cut at different heights in different branches."""

from typing import Any, ClassVar

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat._objects.result import Result
from rcompat.dbscan._condensed_tree import condense
from rcompat.dbscan._constraints import read_constraints
from rcompat.dbscan._selection import by_constraints, by_stability


class ScoredHclust(Hclust):
    """An `Hclust` with four more components, which have an entry for each merge.

    Attributes:
        cluster: The cluster that the merge belongs to.
        stability: That cluster's stability.
        constraint: The share of the constraints that it meets, if there are any.
        total: From dbscan 1.2.1, the score of the best choice at or below the cluster. Before
            that, `constraint` again.
    """

    cluster: Ints | None = None
    stability: Floats | None = None
    constraint: Floats | None = None
    total: Floats | None = None


class Fosc(Result):
    """The result of `extractFOSC`, a plain list in R.

    Attributes:
        cluster: Each row's cluster; noise is 0. The numbers count every split, so they have gaps.
        hc: The tree, with the `cluster`, `stability`, `constraint` and `total` of each merge.

    >>> import rcompat as r
    >>> r.dbscan.extractFOSC(r.hclust(r.dist([0, 1, 7, 9]))).hc.stability.round(2)
    array([1.78, 0.78, 0.  ])
    """

    labels_field = "cluster"
    has_noise = True
    shapes: ClassVar = {"cluster": "n"}

    cluster: Ints
    hc: ScoredHclust


def extractFOSC(
    x: Hclust,
    constraints: Any = None,
    alpha: float = 0,
    minPts: int = 2,
    prune_unstable: bool = False,
    validate_constraints: bool = False,
) -> Fosc:
    """Choose the best clusters of a tree, at any heights. R: `dbscan::extractFOSC(x, ...)`.

    Args:
        x: A tree from `hclust`, or the `hc` of `hdbscan`.
        constraints: Pairs that should or should not share a cluster; without them, the most stable
            clusters are chosen. Either a mapping of row numbers such as `{12: [49, -47]}`, for 12
            with 49 and apart from 47, or 1, -1 or 0 for every pair, as a matrix or in `Dist` order.
        alpha: The weight of stability against the constraints, from 0 to 1.
        minPts: The least size of a cluster.
        prune_unstable: Make noise of branches that are less stable than their parents.
        validate_constraints: Add the converse of each constraint in a mapping.

    Returns:
        A `Fosc` with each row's `cluster`, 0 for noise, and the tree `hc` with its clusters'
        scores.

    >>> import rcompat as r
    >>> r.dbscan.extractFOSC(r.hclust(r.dist([0, 1, 7, 9, 30]))).cluster
    array([1, 1, 2, 2, 0])
    """
    if not isinstance(x, Hclust):
        message = "extractFOSC expects 'x' to be a valid hclust object."
        raise RError(message, f"it is of type {type(x).__name__}; as_hclust converts other trees")
    least = as_integer(minPts, "minPts", "minPts must be at least 2.", low=2)
    if not 0 <= (weight := as_number(alpha, "alpha")) <= 1:
        raise RError("alpha can only takes values between [0, 1].", f"it is {weight:g}")
    prune = as_flag(prune_unstable, "prune_unstable")
    make_mutual = as_flag(validate_constraints, "validate_constraints")
    x = checked_tree(x)
    tree = condense(x.merge, x.height, least)
    if constraints is None:
        kind, selection = "stability-based", by_stability(tree, prune)
    else:
        wishes = read_constraints(constraints, len(x.order), make_mutual)
        kind = "mixed-objective" if weight else "constraint-based"
        selection = by_constraints(tree, wishes, weight, prune)
    met, total = selection.met[tree.step_cluster], selection.total[tree.step_cluster]
    if constraints is not None and (met != total).any():
        Change.FOSC_TOTAL.report_drift()
    earlier = (None, None) if constraints is None else (met, met)
    shares = (met, total) if Change.FOSC_TOTAL.applies else earlier
    method = f"{x.method or ''} (w/ {kind} extraction)".lstrip()
    scores: tuple[Any, ...] = tree.step_cluster, tree.stability[tree.step_cluster], *shares
    hc = ScoredHclust(x.merge, x.height, x.order, x.labels, method, x.call, x.dist_method, *scores)
    return Fosc(tree.labels(selection.clusters), hc)
