"""Build a tree and cut it."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._algorithms.fun_cluster import SHORTCUTS, Labeller
from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._objects.dist import Dist, require_dist
from rcompat._objects.tables import numeric_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.cluster import agnes, diana
from rcompat.factoextra._enhanced import Hcut, enhance, kept_data
from rcompat.factoextra._fviz_dend import fviz_dend
from rcompat.factoextra._get_dist import get_dist
from rcompat.factoextra._silinfo import no_silhouette, silinfo
from rcompat.factoextra._standardise import standardised
from rcompat.stats import cutree, hclust

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TREE_FUNCTIONS = ("hclust", "agnes", "diana")
_NOT_DIST = {
    False: "missing value where TRUE/FALSE needed",
    True: "When isdiss = TRUE, x must be an object of class dist",
}


@picture
def hcut(
    x: Any,
    k: int = 2,
    isdiss: bool | None = None,
    hc_func: str = "hclust",
    hc_method: str = "ward.D2",
    hc_metric: str = "euclidean",
    stand: bool = False,
    graph: bool = False,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    **unused: Any,
) -> Hcut:
    """A tree with its k groups and their silhouette. R: `hcut(x, k, ...)`.

    Args:
        x: A table or matrix of numbers, or a `Dist`.
        k: The number of groups.
        isdiss: Whether `x` holds distances; by default, whether it is a `Dist`.
        hc_func: "hclust", "agnes" or "diana".
        hc_method: The linkage of the first two.
        hc_metric: A method of `get_dist`.
        stand: Whether to `scale` the columns first; before factoextra 2.0, distances too.
        graph: Whether to draw the tree, on `ax` if that is given.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        unused: R takes any other argument and ignores it. Here it gets a warning.

    Returns:
        An `Hcut`: the tree, with each row's `cluster`, the `size` of each and `silinfo`.

    >>> import rcompat as r
    >>> from rcompat.factoextra import hcut
    >>> groups = hcut(r.data("USArrests"), 4, stand=True)
    >>> groups.size, round(groups.silinfo.avg_width, 3)
    (array([ 7, 12, 19, 12]), 0.337)
    """
    count, draws = group_count(k, "the condition has length > 1"), as_flag(graph, "graph")
    x, d, tree = _grow(x, isdiss, hc_func, hc_method, hc_metric, stand, **unused)
    cluster = cutree(tree, count)
    result = enhance(
        tree,
        Hcut,
        cluster=cluster,
        nbclust=int(count) if count.is_integer() else count,
        silinfo=silinfo(cluster, d) if count > 1 else None,
        size=np.bincount(cluster)[1:],
        data=kept_data(x),
    )
    if draws:
        fviz_dend(result, ax=ax)
    return result


def group_count(k: Any, several: str = "") -> float:
    """The `k` of `hcut` and `hkmeans`. factoextra 2.0.0 refuses 1, which its own callers pass."""
    if not Change.CUT_CHECKS.applies:
        return as_number(k, "k", several)
    count = as_number(k, "k", message := "k must be a single integer >= 2")
    if not (count >= 1 and count.is_integer()):
        raise RError(message, f"'k' is {count:g}")
    return count


def warn_unused(options: dict[str, Any]) -> None:
    """Say that arguments which R would swallow have no effect."""
    if options:
        warn(
            f"unused argument(s) {', '.join(options)}",
            "R ignores them too; the tree follows 'hc_method' and 'hc_metric'",
        )


def _grow(
    x: Any,
    isdiss: bool | None = None,
    hc_func: str = "hclust",
    hc_method: str = "ward.D2",
    hc_metric: str = "euclidean",
    stand: bool = False,
    **unused: Any,
) -> tuple[Any, Dist, Any]:
    """The data as they are clustered, their distances and their tree."""
    warn_unused(unused)
    if not isinstance(x, Dist) and numeric_matrix(x).is_vector:
        raise RError(
            "The data must be of class matrix, data.frame, or dist", "'x' has one dimension"
        )
    if isinstance(x, Dist) and as_flag(stand, "stand"):
        Change.HCUT_DISTANCES.report_drift()
        stand = not Change.HCUT_DISTANCES.applies
    x = standardised(x, stand)
    function = match_option(hc_func, TREE_FUNCTIONS, "hc_func")
    if isinstance(x, Dist) if isdiss is None else as_flag(isdiss, "isdiss"):
        d = require_dist(x, "x", _NOT_DIST[Change.CUT_CHECKS.applies])
    else:
        d = get_dist(x, hc_metric)
    if function == "hclust":
        return x, d, hclust(d, hc_method)
    if function == "diana":
        return x, d, diana(d)
    return x, d, agnes(d, method="ward" if hc_method in ("ward.D", "ward.D2") else hc_method)


def _cuts_of_one_tree(x: Any, graph: bool = False, **options: Any) -> Labeller:
    """`hcut` for many k: the tree is the same for all, and nobody reads the silhouettes."""
    if as_flag(graph, "graph"):
        return lambda k: hcut(x, k, graph=True, **options).cluster
    _, d, tree = _grow(x, **options)

    def cut(k: int) -> Any:
        if k == d.size:
            raise no_silhouette(k, d.size)
        return cutree(tree, k)

    return cut


SHORTCUTS[hcut] = _cuts_of_one_tree
