"""Two trees face to face."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._kernels.arrays import Floats
from rcompat._objects.dendrogram import as_dendrogram
from rcompat._objects.nodes import Nodes
from rcompat._objects.tables import numeric_vector
from rcompat._plots.picture import FigSize, picture
from rcompat.dendextend._agreement import common_subtrees, shared_nodes
from rcompat.dendextend._dendlist import pair_of
from rcompat.dendextend._entanglement import match_leaves
from rcompat.dendextend._reshape import hung, intersected, ranked, sorted_by_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@picture
def tanglegram(
    dend1: Any,
    dend2: Any = None,
    sort: bool = False,
    color_lines: Any = None,
    lwd: float = 3.5,
    edge_lwd: float | None = None,
    columns_width: Any = (5, 3, 5),
    margin_top: float = 3,
    margin_bottom: float = 2.5,
    margin_inner: float = 3,
    margin_outer: float = 0.5,
    left_dendo_mar: Any = None,
    right_dendo_mar: Any = None,
    intersecting: bool = False,
    dLeaf: float | None = None,
    dLeaf_left: float | None = None,
    dLeaf_right: float | None = None,
    axes: bool = True,
    type: str = "r",
    lab_cex: float | None = None,
    remove_nodePar: bool = False,
    main: str = "",
    main_left: str = "",
    main_right: str = "",
    sub: str = "",
    k_labels: int | None = None,
    k_branches: int | None = None,
    rank_branches: bool = False,
    hang: bool = False,
    match_order_by_labels: bool = True,
    cex_main: float = 2,
    cex_main_left: float | None = None,
    cex_main_right: float | None = None,
    cex_sub: float | None = None,
    highlight_distinct_edges: bool = True,
    common_subtrees_color_lines: bool = True,
    common_subtrees_color_lines_default_single_leaf_color: Any = "grey",
    common_subtrees_color_branches: bool = False,
    highlight_branches_col: bool = False,
    highlight_branches_lwd: bool = True,
    faster: bool = False,
    just_one: bool = True,
    *,
    which: Any = (1, 2),
    ax: "Axes | None" = None,
    figsize: FigSize = None,
) -> "Figure":
    """Draw two trees with a line between each leaf's two places. R: `tanglegram(dend1, dend2)`.

    Branches that only one tree has are dotted, and the lines of a subtree that both have share
    a colour. What `set` and `color_branches` gave the trees comes before that.

    Args:
        dend1, dend2: Dendrograms, or any other trees. Or `dend1` alone, as a dendlist, whose
            names become the titles.
        sort: Turn the branches towards the order of the labels.
        color_lines: The lines' colours, from the bottom of the left tree upward.
        lwd, edge_lwd: The widths of the lines and of the trees' edges.
        columns_width: The relative widths of the panels.
        margin_top, margin_bottom, margin_inner, margin_outer: In lines of text. The inner margin
            grows to hold the labels.
        left_dendo_mar, right_dendo_mar: One tree's margins: bottom, left, top and right.
        intersecting: Drop the leaves that only one tree has. R does by default; here, unless
            this is set, they are an error.
        dLeaf, dLeaf_left, dLeaf_right: A further distance from leaf to label, in units of height.
        axes: Draw the height axes.
        type: "rectangle" or "triangle".
        lab_cex, cex_main, cex_main_left, cex_main_right, cex_sub: The sizes of the texts.
        main, main_left, main_right, sub: The titles.
        k_labels, k_branches: Colour the labels or the edges by this many groups.
        rank_branches: Make the heights 1, 2, ..., to show the shapes alone.
        hang: Hang the leaves below their forks.
        match_order_by_labels: Pair the leaves by label, not by their rows in the data.
        highlight_distinct_edges: Dot the branches that the other tree lacks.
        common_subtrees_color_lines, common_subtrees_color_branches: Colour the shared subtrees.
        common_subtrees_color_lines_default_single_leaf_color: The colour of the other lines.
        highlight_branches_col, highlight_branches_lwd: Show an edge's height by colour or width.
        faster: Leave out what is highlighted by default.
        remove_nodePar: Leave out the symbols, and the labels' own colours and sizes.
        just_one: Never needed, because `ax` shares a figure.
        which: The two trees of a dendlist.
        ax: Axes whose room the three panels take.
        figsize: The figure's width and height in inches.

    Returns:
        The Figure, of three panels.

    >>> import rcompat as r
    >>> from rcompat.dendextend import tanglegram
    >>> d = r.dist(r.data("USArrests"))
    >>> len(tanglegram(r.hclust(d, "single"), r.hclust(d, "complete")).axes)
    3
    """
    from rcompat._objects.branches import dendrogram_branches
    from rcompat._plots import facing_trees
    from rcompat._plots.parameters import magnification
    from rcompat._plots.r_graphics import colour, colours
    from rcompat.dendextend._highlights import Highlights, group_colours

    dend1, dend2, names = pair_of(dend1, dend2, which)
    if names is not None:
        main_left, main_right = main_left or names[0], main_right or names[1]
    trees = _prepared(dend1, dend2, intersecting, sort, rank_branches, hang, remove_nodePar)
    method = "labels" if as_flag(match_order_by_labels, "match_order_by_labels") else "order"
    on_left = match_leaves(*trees, method, "; intersecting=True drops such leaves")
    shared = shared_nodes(*trees, on_left.argsort()), shared_nodes(*trees[::-1], on_left)
    common = common_subtrees(trees[0], shared[0])

    in_full = not as_flag(faster, "faster")
    highlights = Highlights(
        k_labels, k_branches, lab_cex, edge_lwd, in_full and highlight_distinct_edges,
        common_subtrees_color_branches, highlight_branches_col, in_full and highlight_branches_lwd,
    )  # fmt: skip
    usual = _lengths([margin_bottom, margin_outer, margin_top, margin_inner], 4, "margins")
    margins = (
        usual if left_dendo_mar is None else _lengths(left_dendo_mar, 4, "left_dendo_mar"),
        usual
        if right_dendo_mar is None
        else _lengths(right_dendo_mar, 4, "right_dendo_mar")[[0, 3, 2, 1]],
    )
    halves = []
    for side, (subtrees, shift) in enumerate(
        [(common, dLeaf_left), (common[on_left], dLeaf_right)]
    ):
        nodes = trees[side]
        tree = dendrogram_branches(nodes)
        pen = highlights.pen(nodes, tree, shared[side], subtrees)
        shift = abs(as_number((dLeaf or 0) if shift is None else shift, "dLeaf"))
        halves.append(
            facing_trees.Half(tree, highlights.labels(nodes), pen, margins[side], shift, nodes)
        )
    plain = colour(common_subtrees_color_lines_default_single_leaf_color)
    lines = group_colours(common * (in_full and common_subtrees_color_lines), plain)
    lines = lines if color_lines is None else colours(color_lines, len(common))
    slanted = match_option(type, ("rectangle", "triangle"), "type") == "triangle"
    *sizes, sub_size = [
        magnification(cex_main if cex is None else cex, "cex_main")
        for cex in (cex_main_left, cex_main, cex_main_right, cex_sub)
    ]

    left, right = halves
    panels = facing_trees.panels(ax, left, right, _lengths(columns_width, 3, "columns_width"))
    facing_trees.draw_half(panels[0], left, "right", slanted, as_flag(axes, "axes"))
    facing_trees.draw_half(panels[2], right, "left", slanted, axes)
    facing_trees.draw_links(panels, left, right, on_left, lines, magnification(lwd, "lwd") / 2)
    facing_trees.write_titles(panels, (main_left, main, main_right), sizes, sub, sub_size)
    return panels[0].figure.figure


def _prepared(
    dend1: Any,
    dend2: Any,
    intersecting: bool,
    sort: bool,
    rank_branches: bool,
    hang: bool,
    remove_nodePar: bool,
) -> tuple[Nodes, Nodes]:
    first, second = as_dendrogram(dend1).nodes, as_dendrogram(dend2).nodes
    if as_flag(intersecting, "intersecting"):
        first, second = intersected(first, second)
    for change, is_asked in (
        (sorted_by_label, as_flag(sort, "sort")),
        (ranked, as_flag(rank_branches, "rank_branches")),
        (hung, as_flag(hang, "hang")),
        (_without_node_styles, as_flag(remove_nodePar, "remove_nodePar")),
    ):
        if is_asked:
            first, second = change(first), change(second)
    return first, second


def _without_node_styles(nodes: Nodes) -> Nodes:
    return [node.with_extra("nodePar", None) for node in nodes]


def _lengths(given: Any, count: int, argument: str) -> Floats:
    lengths = numeric_vector(given, argument)
    is_valid = np.isfinite(lengths) & (lengths > 0 if argument == "columns_width" else lengths >= 0)
    if len(lengths) != count or not is_valid.all():
        raise RError(f"invalid '{argument}' argument", f"it must be {count} positive numbers")
    return lengths
