"""Choose k, cluster and draw, in one call."""

import dataclasses
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._algorithms.fun_cluster import with_stream
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.cluster import clara, clusGap, fanny, pam
from rcompat.factoextra._enhanced import Eclust, enhance, kept_data
from rcompat.factoextra._fviz_cluster import fviz_cluster
from rcompat.factoextra._gap_rule import chosen_count, read_rule
from rcompat.factoextra._get_dist import get_dist
from rcompat.factoextra._hcut import TREE_FUNCTIONS, hcut, warn_unused
from rcompat.factoextra._seeding import eclust_stream
from rcompat.factoextra._silinfo import silinfo
from rcompat.factoextra._standardise import standardised
from rcompat.stats import dist, kmeans

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PARTITIONERS: dict[str, Callable[..., Any]] = {
    "kmeans": kmeans, "pam": pam, "clara": clara, "fanny": fanny,
}  # fmt: skip


@picture
def eclust(
    x: Any,
    FUNcluster: str = "kmeans",
    k: Any = None,
    k_max: int = 10,
    stand: bool = False,
    graph: bool = True,
    hc_metric: str = "euclidean",
    hc_method: str = "ward.D2",
    gap_maxSE: dict[str, Any] | None = None,
    nboot: int = 100,
    verbose: bool | None = None,
    seed: int | None = 123,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    rng: Rng | None = None,
    **options: Any,
) -> Eclust:
    """Cluster, with a silhouette, a picture and a choice of k. R: `eclust(x, FUNcluster, k)`.

    As in R, a partition's silhouette comes from `dist(x)` of all rows, whatever its own metric.

    Args:
        x: A table, matrix or vector of numbers.
        FUNcluster: "kmeans", "pam", "clara", "fanny", "hclust", "agnes" or "diana".
        k: The number of clusters, or the first centres of k-means. By default the gap statistic
            chooses; for any tree, R computes that with `hcut`'s defaults.
        k_max, nboot, verbose: The `K_max`, `B` and `verbose` of `clusGap`.
        stand: Whether to `scale` the columns first.
        graph: Whether to draw the clusters or the tree, on `ax` if that is given.
        hc_metric, hc_method: A tree's distance and linkage.
        gap_maxSE: The rule of `maxSE`; by default `{"method": "firstSEmax", "SE.factor": 1}`.
        seed: As in R, the stream (`rng`, if given) is seeded with this, whatever came before.
            From factoextra 2.0 it is put back afterwards.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        rng: A private random stream.
        options: For the partitioning function, such as `nstart`.

    Returns:
        An `Eclust`: the clustering function's result, with `silinfo`, `nbclust` and any `gap_stat`
        added.

    >>> import rcompat as r
    >>> from rcompat.factoextra import eclust
    >>> eclust(r.data("ruspini"), "pam", k_max=6, nboot=10, graph=False).nbclust
    4
    """
    with eclust_stream(rng, seed):
        x = standardised(x, stand)
        name, draws = _match_function(FUNcluster), as_flag(graph, "graph")
        function: Callable[..., Any] = _PARTITIONERS.get(name, hcut)
        if function is hcut:
            warn_unused(options)
            options = {}
        gap = None
        if k is None:
            rule = read_rule(gap_maxSE)
            gap = clusGap(x, function, k_max, nboot, verbose=verbose, rng=rng, **options)
            k = chosen_count(gap, rule)
        if function is hcut:
            d = get_dist(x, hc_metric)
            tree = hcut(d, k, hc_func=name, hc_method=hc_method, graph=draws, ax=ax)
            return enhance(tree, Eclust, data=kept_data(x), gap_stat=gap)

        fit = function(x, k, **with_stream(function, options, rng))
        count = _cluster_count(fit, k)
        labels = fit.cluster if name == "kmeans" else fit.clustering
        return enhance(
            fit if name == "kmeans" else dataclasses.replace(fit, call="fun_clust(...)"),
            Eclust,
            clust_plot=_picture(fit, x, ax) if draws else None,
            silinfo=silinfo(labels, dist(x)) if count > 1 else None,
            nbclust=count,
            data=kept_data(x),
            gap_stat=gap,
        )


def _match_function(name: Any) -> str:
    if not isinstance(name, str):
        raise RError("'arg' must be NULL or a character vector", "name 'FUNcluster', as in 'pam'")
    return match_option(name, (*_PARTITIONERS, *TREE_FUNCTIONS), "FUNcluster")


def _cluster_count(fit: Any, k: Any) -> float:
    if not isinstance(fit, Result):
        raise RError("$ operator is invalid for atomic vectors", "eclust cannot use 'cluster_only'")
    count = as_number(k, "k") if np.size(k) == 1 else float(len(fit["size"]))
    return int(count) if count.is_integer() else count


def _picture(fit: Any, x: Any, ax: "Axes | None") -> Any:
    """As in R, neither distances nor one column make a picture."""
    if isinstance(x, Dist) or numeric_matrix(x).p < 2:
        return None

    return fviz_cluster(fit, x, ax=ax)
