"""A tree cut into groups, and the colours of its edges, labels and frames."""

from typing import Any, NamedTuple, Self

import numpy as np
from matplotlib.colors import to_rgba

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_number
from rcompat._core.recycling import as_list, recycled
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.branches import (
    Branches,
    cut_height,
    dendrogram_branches,
    group_edges,
    leaf_texts,
    require_frames,
)
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram, renumbered_tree
from rcompat._objects.hclust import checked_tree, is_tree
from rcompat._objects.merges import lay_out
from rcompat._objects.nodes import styled, styled_leaves
from rcompat._plots.r_graphics import colours, line_type, palette_colours
from rcompat._plots.style import INK, cluster_colour
from rcompat.stats import cutree


class Frame(NamedTuple):
    """A group's first and last place, the height of the cut, and the look of its frame."""

    leaves: tuple[float, float]
    top: float
    style: dict[str, Any]


class GroupedTree(NamedTuple):
    """What `fviz_dend` draws.

    Attributes:
        tree: The dendrogram.
        branches: The places of the nodes.
        texts: The labels, from left to right.
        groups: The leaves' numbers from `cutree`, likewise; all 0 if the tree is not cut.
        colours: The colour of each group, by its number.
        heights: The heights of the merges.
    """

    tree: Dendrogram
    branches: Branches
    texts: list[str]
    groups: Ints
    colours: list[str]
    heights: Floats

    @classmethod
    def of(cls, x: Any, k: Any, h: Any, palette: Any) -> Self:
        """Cut any kind of tree into `k` groups, or at the height `h`."""
        x, k = _tree_and_count(x, k)
        tree = renumbered_tree(x) if isinstance(x, Dendrogram) else checked_tree(x)
        groups = np.zeros(len(tree.order), np.int64)
        if k is not None or h is not None:
            cut = cutree(tree, k) if k is not None else cutree(tree, h=as_number(h, "h"))
            groups = np.asarray(cut)[lay_out(tree.merge).leaves]
        nodes = (x := as_dendrogram(x)).nodes
        group_colours = _group_colours(palette, int(groups.max()))
        return cls(
            x, dendrogram_branches(nodes), leaf_texts(nodes), groups, group_colours, tree.height
        )

    def styled(self, lwd: float, cex: float, by_group: bool, label_cols: Any) -> Dendrogram:
        """The tree with the attributes to draw it by. Without groups it keeps its colours."""
        nodes, count = self.tree.nodes, len(self.texts)
        nodes = styled_leaves(
            styled(nodes, "edgePar", "lwd", [lwd] * len(nodes)), "lab.cex", [cex] * count
        )
        palette = [None if self.colours[0] == INK else self.colours[0], *self.colours[1:]]
        nodes = styled(
            nodes, "edgePar", "col", [palette[g] for g in self.branches.groups(self.groups)]
        )
        if label_cols is not None:
            nodes = styled_leaves(nodes, "lab.col", colours(label_cols, count))
        elif by_group:
            nodes = styled_leaves(nodes, "lab.col", [palette[group] for group in self.groups])
        return Dendrogram(nodes, self.tree.index)

    def frames(self, border: Any, lty: Any, filled: bool, width: float) -> list[Frame]:
        """A frame for each group, from left to right."""
        if not self.groups.any():
            return []
        numbers, edges = group_edges(self.groups)
        require_frames(len(numbers), self.heights)
        borders, places = self._border_colours(border), self.branches.x[self.branches.leaves]
        top, frames = cut_height(self.heights, len(numbers)), []
        for number, before, last in zip(numbers, edges, edges[1:], strict=False):
            colour = borders[number - 1]
            style = {"facecolor": to_rgba(colour, 0.2), "edgecolor": "none"}
            if not filled:
                style = {"facecolor": "none", "edgecolor": colour, "linestyle": line_type(lty)}
            frames.append(
                Frame((places[before], places[last - 1]), top, style | {"linewidth": width})
            )
        return frames

    def _border_colours(self, border: Any) -> list[str]:
        name, count = border if isinstance(border, str) else None, len(self.colours) - 1
        if name == "cluster":
            return colours(self.colours[1:], count)
        # As a border, grey is one colour, not the palette of that name.
        return (colours if name in ("gray", "grey") else palette_colours)(border, count)


def _tree_and_count(x: Any, k: Any) -> tuple[Any, float | None]:
    k = None if k is None else as_number(k, "k")
    own = getattr(x, "nbclust", None)
    if not is_tree(x) and is_tree(getattr(x, "hclust", None)):  # from hkmeans
        x, own = x.hclust, len(np.unique(x.cluster))
    if not is_tree(x):
        raise RError(
            f"Can't handle an object of class {type(x).__name__}",
            "'x' must be a tree, as from hclust, agnes, diana, hcut or as_dendrogram",
        )
    if own is not None and k not in (None, own):
        warn(f"k = {k:g} is not used", f"as in R, 'x' is drawn with its own {own} groups")
    return x, k if own is None else own


def _group_colours(palette: Any, count: int) -> list[str]:
    if palette is None:
        return [INK, *map(cluster_colour, range(1, count + 1))]
    if count == 0:
        return palette_colours(palette, 1)
    if 1 < len(as_list(palette)) < count:
        warn(
            "Length of color vector was shorter than the number of clusters"
            " - color vector was recycled"
        )
    codes = palette_colours(palette, count)
    # R's tree keeps colours as they were written.
    is_written = not isinstance(palette, str) and all(isinstance(c, str) for c in as_list(palette))
    return [INK, *(recycled(as_list(palette), count) if is_written else codes)]
