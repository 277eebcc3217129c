"""k-means that starts from the groups of a tree."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._algorithms.fun_cluster import members
from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist
from rcompat._objects.generics import plot
from rcompat._objects.hclust import Hclust
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.base import mean
from rcompat.factoextra._enhanced import kept_data
from rcompat.factoextra._hcut import group_count
from rcompat.stats import cutree, dist, hclust, kmeans, rect_hclust

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Hkmeans(Kmeans):
    """The result of `hkmeans`: the components of a `Kmeans`, and two more. R: class `hkmeans`.

    Attributes:
        data: The data.
        hclust: The tree whose groups gave the first centres.

    >>> from rcompat.factoextra import hkmeans
    >>> hkmeans([1, 2, 10], 2).hclust.method
    'ward.D2'
    """

    r_class = ("hkmeans",)
    r_frames = ("data",)

    data: Any
    hclust: Hclust

    def _lines(self) -> list[str]:
        heading, *rest = super()._lines()
        return [f"Hierarchical {heading}", *rest]


def hkmeans(
    x: Any,
    k: int,
    hc_metric: str = "euclidean",
    hc_method: str = "ward.D2",
    iter_max: int = 10,
    km_algorithm: str = "Hartigan-Wong",
) -> Hkmeans:
    """k-means from the means of a tree's groups, so without chance. R: `hkmeans(x, k, ...)`.

    Args:
        x: A table, matrix or vector of numbers.
        k: The number of clusters.
        hc_metric, hc_method: The methods of `dist` and `hclust`.
        iter_max, km_algorithm: The `iter_max` and `algorithm` of `kmeans`.

    Returns:
        An `Hkmeans`: the result of `kmeans`, with the `data` and the tree `hclust`.

    >>> import rcompat as r
    >>> from rcompat.factoextra import hkmeans
    >>> hkmeans(r.scale(r.data("USArrests")), 4).size
    array([ 8, 13, 16, 13])
    """
    if Change.CUT_CHECKS.applies and (isinstance(x, Dist) or numeric_matrix(x).is_vector):
        raise RError("x must be a matrix or data.frame", "'x' must have rows and columns")
    tree = hclust(dist(x, hc_metric), hc_method)
    centres = _group_means(x, cutree(tree, group_count(k)))
    # `kmeans` would take a lone number for a count. One cluster is the same from any start.
    start = 1 if centres.size == 1 else centres
    fit = kmeans(x, start, iter_max, algorithm=km_algorithm, rng=Rng(0))
    return Hkmeans(**vars(fit), data=kept_data(x), hclust=tree)


@picture
def hkmeans_tree(
    hkmeans: Hkmeans,
    rect_col: Any = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    **options: Any,
) -> "Axes":
    """Draw the tree from which `hkmeans` started. R: `hkmeans_tree(hkmeans, rect.col, ...)`.

    Args:
        hkmeans: The result.
        rect_col: The colours of the frames round the groups, from left to right.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        options: For `plot` of the tree, such as `cex`.

    Returns:
        The Axes.

    >>> import rcompat as r
    >>> from rcompat.factoextra import hkmeans, hkmeans_tree
    >>> len(hkmeans_tree(hkmeans(r.data("USArrests"), 3)).patches)
    3
    """
    from rcompat._plots.style import cluster_colour

    if not isinstance(hkmeans, Hkmeans):
        raise RError("'hkmeans' must be the result of hkmeans", f"not {type(hkmeans).__name__}")
    tree, k = hkmeans.hclust, len(hkmeans.size)
    if rect_col is None:
        groups = pd.unique(np.asarray(cutree(tree, k))[tree.order - 1])
        rect_col = [cluster_colour(group) for group in groups]
    drawn: Axes = plot(tree, ax=ax, **{"hang": -1, "sub": "", "xlab": ""} | options)
    rect_hclust(tree, k, border=rect_col, ax=drawn)
    return drawn


def _group_means(x: Any, groups: Any) -> Floats:
    """R's `mean` rounds integers and doubles differently, so each column keeps its type."""
    data = numeric_matrix(x)
    if isinstance(x, pd.DataFrame):
        columns = [column.to_numpy() for _, column in x.items()]
    else:
        columns = list(data.values.T.astype(np.int64 if data.is_integer else np.float64))
    return np.array([[mean(column[rows]) for column in columns] for rows in members(groups)])
