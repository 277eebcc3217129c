"""The `plot` methods of trees and principal components."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rcompat._core.atomic import as_character
from rcompat._core.labels import r_names
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.recycling import as_list
from rcompat._objects.branches import dendrogram_branches, hclust_branches, leaf_texts
from rcompat._objects.dendrogram import Dendrogram, checked_hang
from rcompat._objects.dist import distance_title
from rcompat._objects.generics import plot
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat._objects.tables import require_length
from rcompat._plots import style
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.node_styles import draw_nodes, edge_pen, styled_labels
from rcompat._plots.parameters import Parameters, limits
from rcompat._plots.picture import picture
from rcompat._plots.tree import Side, draw_tree, tree_size, zoom
from rcompat.stats._ordination.pictures import screeplot
from rcompat.stats._ordination.prcomp import Prcomp
from rcompat.stats._ordination.princomp import Princomp


@plot.register
@picture
def plot_hclust(
    x: Hclust,
    labels: Any = None,
    hang: float = 0.1,
    check: bool = True,
    axes: bool = True,
    frame_plot: bool = False,
    ann: bool = True,
    main: str | None = "Cluster Dendrogram",
    sub: str | None = None,
    xlab: str | None = None,
    ylab: str | None = "Height",
    *,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw a tree, with its leaves at 1, 2, ... R: `plot(x, labels, hang, ...)`.

    Args:
        labels: A label for each observation, or False for none.
        hang: How far leaves hang below their forks, as a fraction of the tree's range of
            heights. If negative, they reach down to 0.
        check: The tree is checked either way.
        axes, frame_plot, ann: Whether to draw the height axis, a frame and the titles.
        sub, xlab: By default the linkage and the distance.
        graphical: `cex`, `col`, `lwd`, `lty`, `cex_main` and the rest of `Parameters`.
    """
    tree, look = checked_tree(x), Parameters.of(graphical)
    as_flag(check, "check")
    branches = hclust_branches(tree, checked_hang(hang))
    pen = edge_pen({}, look, branches)
    texts = _hclust_texts(tree, labels)
    ax = style.axes(ax, tree_size(len(texts)))
    if as_flag(ann, "ann"):
        if sub is None and tree.call and isinstance(tree.method, str):
            sub = f'{tree.call.partition("(")[0]} (*, "{tree.method}")'
        if xlab is None:
            known = tree._distance_title
            xlab = distance_title(tree.dist_method) if known is None else known
        look.write_titles(ax, main, sub, xlab, ylab)
    lettering = LeafLabels(texts, pen.colour[: len(texts)], look.cex)
    draw_tree(ax, branches, lettering, pen, span=limits(look.xlim, "xlim"))
    _finish(ax, look, frame_plot)
    ax.yaxis.set_tick_params(left=as_flag(axes, "axes"), labelleft=bool(axes))
    ax.spines["left"].set_visible(bool(axes or frame_plot))
    return ax


def _hclust_texts(tree: Hclust, labels: Any) -> list[str]:
    if labels is False or labels is np.False_:
        return []
    if labels is None:
        texts = r_names(tree.labels, len(tree.order))
    else:
        texts = [as_character(label) for label in as_list(labels)]
        require_length(len(texts), len(tree.order), "labels", "invalid dendrogram input")
    return [texts[row - 1] for row in tree.order]


@plot.register
@picture
def plot_dendrogram(
    x: Dendrogram,
    type: str = "rectangle",
    center: bool = False,
    edge_root: bool | None = None,
    nodePar: Mapping[str, Any] | None = None,
    edgePar: Mapping[str, Any] | None = None,
    leaflab: str = "perpendicular",
    dLeaf: float | None = None,
    xlab: str = "",
    ylab: str = "",
    xaxt: str = "n",
    yaxt: str = "s",
    horiz: bool = False,
    frame_plot: bool = False,
    xlim: Any = None,
    ylim: Any = None,
    *,
    main: str | None = None,
    sub: str | None = None,
    axes: bool = True,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw a dendrogram, with its leaves at 1, 2, ... R: `plot(x, type, center, ...)`.

    A node's own attributes "edgePar", "nodePar" and "edgetext" come before the arguments.

    Args:
        type: "rectangle" or "triangle".
        center: Put a fork over the middle of its leaves, not midway between its branches.
        edge_root: Draw a stem above the root. By default, only for a single leaf.
        nodePar: Mark the nodes: "pch", "cex", "col", "bg", "lab_cex" and "lab_col", each with
            one value, or with one for forks and one for leaves.
        edgePar: Likewise "col", "lty" and "lwd" for the edges.
        leaflab: "perpendicular", "textlike" or "none".
        dLeaf: A further distance from leaf to label, in units of height.
        xaxt, yaxt: "n" hides the axis of the leaves or of the heights, and "s" shows it.
        horiz: Put the root on the left and the leaves on the right.
        graphical: `cex`, `col`, `lwd`, `lty`, `cex_main` and the rest of `Parameters`.
    """
    look = Parameters.of(graphical | {"xlim": xlim, "ylim": ylim})
    slanted = match_option(type, ("rectangle", "triangle"), "type") == "triangle"
    leaflab = match_option(leaflab, ("perpendicular", "textlike", "none"), "leaflab")
    side: Side = "right" if as_flag(horiz, "horiz") else "bottom"
    stem = x.nodes[0].is_leaf or "edgetext" in x.nodes[0].extras
    stem = stem if edge_root is None else as_flag(edge_root, "edge_root")
    branches = dendrogram_branches(x.nodes, as_flag(center, "center"), stem)
    texts = [] if leaflab == "none" else leaf_texts(x.nodes)
    labels = styled_labels(texts, nodePar, look.cex, x.nodes)
    pen = edge_pen(edgePar, look, branches, x.nodes)
    span = limits(ylim, "ylim") if horiz else limits(xlim, "xlim")

    ax = style.axes(ax, tree_size(len(labels.texts), side))
    look.write_titles(ax, main, sub, xlab, ylab)
    draw_tree(
        ax, branches, labels, pen, side=side, slanted=slanted, boxed=leaflab == "textlike",
        span=span or (0.3, x.nodes[0].width + 0.7),
        label_shift=0 if dLeaf is None else as_number(dLeaf, "dLeaf"),
    )  # fmt: skip
    draw_nodes(ax, branches, nodePar, side, x.nodes)
    _show_axes(ax, side, *(as_flag(axes, "axes") and kind != "n" for kind in (xaxt, yaxt)))
    _finish(ax, look, frame_plot)
    return ax


def _show_axes(ax: Axes, side: Side, of_leaves: bool, of_heights: bool) -> None:
    across, up = (ax.xaxis, ax.spines["bottom"]), (ax.yaxis, ax.spines["left"])
    (places, base), (heights, rule) = (across, up) if side == "bottom" else (up, across)
    if of_leaves:
        places.set_major_locator(MaxNLocator(integer=True))
    if not of_heights:
        heights.set_ticks([])
    base.set_visible(of_leaves)
    rule.set_visible(of_heights)


def _finish(ax: Axes, look: Parameters, frame_plot: bool) -> None:
    zoom(ax, look.xlim, look.ylim)
    if as_flag(frame_plot, "frame_plot"):
        ax.spines[:].set_visible(True)
        ax.spines["left"].set_bounds(*ax.get_ylim())
        ax.spines["bottom"].set_bounds(*ax.get_xlim())


@plot.register
@picture
def plot_variances(
    x: Prcomp | Princomp,
    main: str | None = None,
    npcs: int | None = None,
    type: str = "barplot",
    *,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw each component's variance: a scree plot. R: `plot(x, main, npcs, type, ...)`.

    Args:
        npcs: How many components to show; by default up to 10.
        type: "barplot" or "lines".
        graphical: `col`, `lwd`, `cex_main` and the rest of `Parameters`.
    """
    return screeplot(x, npcs, type, main, ax=ax, **graphical)
