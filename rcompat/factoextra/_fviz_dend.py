"""A tree with its groups in colour."""

from typing import TYPE_CHECKING, Any

from rcompat._core.options import as_flag, as_number, match_option
from rcompat._plots.picture import FigSize, picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_IGRAPH_LAYOUTS = ("layout_with_drl", "layout.gem", "layout.mds", "layout_with_lgl")


@picture
def fviz_dend(
    x: Any,
    k: int | None = None,
    h: float | None = None,
    k_colors: Any = None,
    palette: Any = None,
    show_labels: bool = True,
    color_labels_by_k: bool = True,
    label_cols: Any = None,
    labels_track_height: float | None = None,
    repel: bool = False,
    lwd: float = 0.7,
    type: str = "rectangle",
    phylo_layout: str = "layout.auto",
    rect: bool = False,
    rect_border: Any = "gray",
    rect_lty: Any = 2,
    rect_fill: bool = False,
    lower_rect: float | None = None,
    horiz: bool = False,
    cex: float = 0.8,
    main: str | None = "Cluster Dendrogram",
    xlab: str = "",
    ylab: str = "Height",
    sub: str | None = None,
    ggtheme: str | None = None,
    *,
    xlim: Any = None,
    ylim: Any = None,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
) -> "Axes":
    """Draw a tree with a colour for each group. R: `fviz_dend(x, k, ...)`.

    The groups are those of `cutree`, and have the colours that they have in every other plot.

    Args:
        x: A dendrogram, or the result of `hclust`, `agnes`, `diana`, `hcut`, `eclust` or
            `hkmeans`. The last three bring their own `k`.
        k, h: The number of groups, or else the height of the cut.
        k_colors, palette: The colours of groups 1, 2, ..., or a palette such as "jco" or "Set2".
        show_labels, color_labels_by_k: Whether to write the labels, and in their groups' colours.
        label_cols: Other colours for the labels, from left to right.
        labels_track_height: The room for the labels, in units of height. By default, enough.
        repel: Put a phylogenic tree's labels on a ring even if they have room at their leaves.
        lwd, cex: The width of the lines and the size of the labels.
        type: "rectangle", "circular" or "phylogenic".
        phylo_layout: "layout.auto" for an unrooted tree, or "layout_as_tree".
        rect: Frame each group, unless the tree is phylogenic.
        rect_border, rect_lty, rect_fill: The frames' colours, line type, and whether to shade
            them. The border "cluster" is each group's own colour.
        lower_rect: The height at which the frames begin. By default, below the labels.
        horiz: Put the root of a rectangular tree on the left.
        main, xlab, ylab, sub: The titles; `ylab` is that of the heights.
        ggtheme: The name of a theme of ggplot2, such as "minimal" or "theme_bw".
        xlim, ylim: The part of the picture to show, as for `ggpar`. The leaves are at 1, 2, ...
        ax: Axes to draw on.
        figsize: The figure's width and height in inches.

    Returns:
        The Axes. `r.attr(ax, "dendrogram")` is the tree, with the colours that it was drawn in.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_dend
    >>> tree = r.hclust(r.dist(r.data("USArrests")), "ward.D2")
    >>> len(fviz_dend(tree, k=4, rect=True).patches)
    4
    """
    from rcompat._plots import style
    from rcompat._plots.leaf_labels import LeafLabels
    from rcompat._plots.node_styles import with_own_edges, with_own_labels
    from rcompat._plots.parameters import Parameters, limits, magnification
    from rcompat._plots.round_tree import draw_circular, draw_sector, draw_unrooted, round_size
    from rcompat._plots.themes import apply_theme, theme_name
    from rcompat._plots.tree import Pen, Side, draw_box, draw_tree, tree_size, zoom
    from rcompat.factoextra._grouped_tree import GroupedTree

    shape, theme = _shape(type, phylo_layout), theme_name(ggtheme)
    side: Side = "right" if as_flag(horiz, "horiz") else "bottom"
    tree = GroupedTree.of(x, k, h, k_colors if palette is None else palette)
    lwd, cex = magnification(lwd, "lwd"), magnification(cex, "cex")
    drawn = tree.styled(lwd, cex, as_flag(color_labels_by_k, "color_labels_by_k"), label_cols)
    pen = with_own_edges(Pen(), drawn.nodes)._replace(width=1.5 * lwd)
    texts = tree.texts if as_flag(show_labels, "show_labels") else []
    labels = with_own_labels(LeafLabels(texts, None, cex), drawn.nodes)
    frames = []
    if as_flag(rect, "rect"):
        frames = tree.frames(rect_border, rect_lty, as_flag(rect_fill, "rect_fill"), pen.width)
    floor = None if lower_rect is None else as_number(lower_rect, "lower_rect")

    is_round, count = shape in ("circular", "phylogenic"), len(labels.texts)
    ax = style.axes(ax, round_size(count) if is_round else tree_size(count, side))
    titles = (xlab, "") if is_round else (ylab, xlab) if horiz else (xlab, ylab)
    Parameters().write_titles(ax, main, sub, *titles)
    if shape == "circular":
        dial = draw_circular(ax, tree.branches, labels, pen)
        for frame in frames:
            draw_sector(ax, dial, frame.leaves, frame.top, floor, **frame.style)
    elif shape == "phylogenic":
        draw_unrooted(ax, tree.branches, labels, pen, as_flag(repel, "repel"))
    else:
        span = limits(ylim, "ylim") if horiz else limits(xlim, "xlim")
        slanted = shape == "layout_as_tree"
        draw_tree(ax, tree.branches, labels, pen, side=side, slanted=slanted, span=span)
        _lower_floor(ax, side, labels_track_height, floor)
        for frame in frames:
            draw_box(ax, frame.leaves, frame.top, floor, side, **frame.style)
    zoom(ax, xlim, ylim)
    apply_theme(ax, theme)
    vars(ax)["attrs"] = {"dendrogram": drawn}
    return ax


def _shape(type: str, phylo_layout: str) -> str:
    shape = match_option(type, ("rectangle", "circular", "phylogenic"), "type")
    layouts = ("layout.auto", "layout_as_tree", *_IGRAPH_LAYOUTS)
    layout = match_option(phylo_layout, layouts, "phylo_layout")
    if shape != "phylogenic" or layout == "layout.auto":
        return shape
    if layout in _IGRAPH_LAYOUTS:
        raise NotImplementedError(
            f"phylo_layout={layout!r} needs igraph: use 'layout.auto' or 'layout_as_tree'"
        )
    return layout


def _lower_floor(ax: "Axes", side: str, track: float | None, floor: float | None) -> None:
    """Extend the height axis to the room that was asked for the labels and the frames."""
    lows = [] if floor is None else [floor]
    if track is not None:
        lows.append(-as_number(track, "labels_track_height"))
    if side == "bottom":
        ax.set_ylim(bottom=min([ax.get_ylim()[0], *lows]))
    else:
        ax.set_xlim(right=min([ax.get_xlim()[1], *lows]))
