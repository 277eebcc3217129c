"""The `plot` methods of clusterings, orderings, condensed trees and neighbours."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag
from rcompat._core.recycling import as_list
from rcompat._objects.generics import plot
from rcompat._objects.tables import require_length
from rcompat._plots import density, style
from rcompat._plots.labelled_rows import draw_labelled_rows
from rcompat._plots.parameters import Parameters, magnification
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colour, colours
from rcompat.dbscan import _tree_shape
from rcompat.dbscan._data_plots import cluster_palette, finish, plane_of
from rcompat.dbscan._dbscan import Dbscan
from rcompat.dbscan._frnn import FrNN, graph_of
from rcompat.dbscan._hdbscan import Hdbscan
from rcompat.dbscan._knn import KNN
from rcompat.dbscan._optics import Optics
from rcompat.dbscan._selection import by_stability
from rcompat.dbscan._shared_clustering import GeneralClustering

_SCALE_THAT_FITS = 10


@plot.register(Dbscan)
@plot.register(GeneralClustering)
@picture
def plot_clusters(
    x: Dbscan | GeneralClustering,
    data: Any = None,
    *,
    pch: Any = None,
    main: str | None = None,
    xlab: str | None = None,
    ylab: str | None = None,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes | Figure:
    """Draw the rows by cluster, with noise as grey crosses. R, with fpc: `plot(x, data)`.

    Args:
        data: The table that was clustered. Three or more columns give a matrix of all their pairs.
        pch: R's symbol for each cluster.
        graphical: `col` for each cluster, `cex`, `xlim` and R's other graphical parameters.
    """
    labels = np.asarray(x.cluster)
    return draw_labelled_rows(ax, data, labels, Parameters.of(graphical), pch, (main, xlab, ylab))


@plot.register
@picture
def plot_optics(
    x: Optics,
    cluster: bool = True,
    predecessor: bool = False,
    *,
    order_labels: bool = False,
    xlab: str | None = "Order",
    ylab: str | None = "Reachability dist.",
    main: str | None = "Reachability Plot",
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw the reachabilities in their order, where clusters are valleys. R: `plot(x, ...)`.

    Args:
        cluster: Colour any extracted clusters, and show the cut or underline the nested valleys.
        predecessor: Join the top of each bar to the position of its predecessor.
        order_labels: Write the row number over each bar.
        graphical: `cex`, `col`, `lwd`, `lty`, `cex_main` and the rest of `Parameters`.
    """
    look, visited = Parameters.of(graphical), x.order - 1
    heights, labels = x.reachdist[visited], x.cluster if as_flag(cluster, "cluster") else None
    palette = cluster_palette(look.col)
    if labels is None:
        shades = colours(style.INK if look.col is None else look.col, len(heights))
    else:
        shades = [palette(label) for label in labels[visited].tolist()]
    ax = style.axes(ax, (7.2, 4.0))
    density.draw_reachabilities(ax, heights, shades, look.lwd, look.lty)
    tops = np.c_[np.arange(1, len(heights) + 1), heights][np.isfinite(heights)]
    reached = visited[np.isfinite(heights)]
    if as_flag(predecessor, "predecessor"):
        sources = np.argsort(visited)[x.predecessor[reached].astype(np.int64) - 1] + 1
        density.draw_links(ax, tops, np.c_[sources, tops[:, 1]], style.MUTED, 0.4, "solid")
    if as_flag(order_labels, "order_labels"):
        for (position, top), row in zip(tops.tolist(), reached + 1, strict=True):
            ax.text(position, top, str(row), ha="center", va="bottom", fontsize=8 * look.cex)
    if labels is not None and np.isfinite(x.eps_cl):
        ax.axhline(x.eps_cl, color=style.INK, linestyle="dashed", linewidth=0.8)
    elif labels is not None and x.clusters_xi is not None:
        table = x.clusters_xi.to_numpy()
        density.draw_valleys(ax, table[:, :2], table[:, 2], palette)
    return finish(ax, look, main, xlab, ylab)


@plot.register
@picture
def plot_hdbscan(
    x: Hdbscan,
    scale: float | str = "suggest",
    gradient: Any = None,
    show_flat: bool = False,
    *,
    xlab: str | None = None,
    ylab: str | None = "eps value",
    main: str | None = "HDBSCAN*",
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw each cluster as it narrows and splits with a falling radius. R: `plot(x, ...)`.

    Args:
        scale: The lower, the wider the clusters. At 10, as suggested, they never overlap.
        gradient: The colours from few points to many; by default, light to dark blue.
        show_flat: Frame the chosen clusters, with their numbers.
        graphical: `col`, `lwd`, `lty`, `cex_main` and the rest of `Parameters`.
    """
    look, tree = Parameters.of(graphical), x._condensed
    point_width = 1 if scale == "suggest" else _SCALE_THAT_FITS / magnification(scale, "scale")
    gradient = ("#6BAED6", "#08306B") if gradient is None else gradient
    shades = colours(gradient, max(len(as_list(gradient)), 2))
    centres, widths = _tree_shape.lanes(tree)
    ax = style.axes(ax, (float(np.clip(2 + 0.22 * (tree.left == 0).sum(), 6.4, 14)), 4.6))
    ink = colour(style.INK if look.col is None else look.col)
    density.draw_links(ax, *_tree_shape.forks(tree, centres), ink, 0.8 * look.lwd, look.lty)
    density.draw_tapers(ax, *_tree_shape.tapers(tree, centres, point_width), shades)
    ax.set(xlim=(-0.51 * widths[0], 0.51 * widths[0]), ylim=(0, 1.02 * _tree_shape.top(tree)))
    if as_flag(show_flat, "show_flat") and x.cluster.any():
        lowest = tree.lowest_exits()
        for label, cluster in enumerate(by_stability(tree).clusters, start=1):
            half = widths[cluster] / 2 - _tree_shape.gap(tree) / 6
            sides = centres[cluster] - half, centres[cluster] + half
            density.frame_cluster(ax, (*sides, lowest[cluster], tree.birth[cluster]), label)
    return finish(ax, look, main, xlab, ylab)


@plot.register(KNN)
@plot.register(FrNN)
@picture
def plot_neighbours(
    x: KNN | FrNN,
    data: Any,
    main: str | None = None,
    pch: Any = 16,
    col: Any = None,
    linecol: Any = "gray",
    *,
    xlab: str | None = None,
    ylab: str | None = None,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Join each point to its neighbours, on the first two columns. R: `plot(x, data, ...)`.

    Args:
        data: The table in which the neighbours were found.
        pch, col: The symbol and the colours of the points.
        linecol: The colour of the links.
        graphical: `cex`, `lwd`, `lty`, `cex_main` and the rest of `Parameters`.
    """
    look, (points, names) = Parameters.of(graphical), plane_of(data, "data", project=False)
    require_length(len(points), len(x.id), "data")
    if isinstance(x, FrNN):
        offsets, ends, _ = graph_of(x)
        starts, title = (
            np.repeat(np.arange(len(points)), np.diff(offsets)),
            f"frNN graph (eps = {x.eps:g})",
        )
    else:
        ids = x.id.to_numpy()
        starts, ends = np.nonzero(ids > 0)[0], ids[ids > 0].astype(np.int64) - 1
        title = f"{x.r_class[0]} graph (k = {x.k})"
        if ends.max(initial=0) >= len(points):
            raise RError(
                "invalid kNN object", "it holds the neighbours of a query, not of the data"
            )
    ax = style.axes(ax)
    density.draw_links(ax, points[starts], points[ends], colour(linecol), 0.5 * look.lwd, look.lty)
    shades = colours(style.INK if col is None else col, len(points))
    density.draw_symbols(ax, points, shades, pch, 0.6 * look.cex, look.lwd)
    return finish(ax, look, title if main is None else main, xlab or names[0], ylab or names[1])
