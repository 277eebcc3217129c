"""The colours, widths and dashes with which a tanglegram shows where two trees differ."""

from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex
from numpy.typing import NDArray

from rcompat._core.options import as_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.branches import Branches, leaf_texts
from rcompat._objects.dendrogram import Dendrogram, renumbered_tree
from rcompat._objects.nodes import Nodes
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.node_styles import with_own_edges, with_own_labels
from rcompat._plots.parameters import magnification
from rcompat._plots.style import INK, cluster_colour
from rcompat._plots.tree import Pen
from rcompat.stats import cutree

_DOTTED = (0, (1.5, 1.5))


class Highlights(NamedTuple):
    """The arguments of `tanglegram` that style both trees alike."""

    k_labels: int | None
    k_branches: int | None
    lab_cex: float | None
    edge_lwd: float | None
    distinct_edges: bool
    colour_by_subtree: bool
    colour_by_height: bool
    width_by_height: bool

    def labels(self, nodes: Nodes) -> LeafLabels:
        """A tree's labels."""
        cex = 1 if self.lab_cex is None else magnification(self.lab_cex, "lab_cex")
        labels = with_own_labels(LeafLabels(leaf_texts(nodes), None, 0.9 * cex), nodes, 0.9)
        if self.lab_cex is not None:
            labels = labels._replace(cex=0.9 * cex, shares=None)
        if self.k_labels is not None:
            labels = labels._replace(colours=group_colours(_cut(nodes, self.k_labels)))
        return labels

    def pen(self, nodes: Nodes, tree: Branches, is_shared: NDArray[np.bool_], common: Ints) -> Pen:
        """A tree's edges. `common` numbers its leaves by the subtrees that both trees have."""
        levels = (tree.y - tree.y.min()) / (np.ptp(tree.y) or 1)
        pen = Pen(width=0.8 + 1.2 * levels) if self.width_by_height else Pen()
        if any("lwd" in node.style("edgePar") for node in nodes):
            pen = Pen()
        if self.distinct_edges:
            pen = pen._replace(dashes=["solid" if shared else _DOTTED for shared in is_shared])
        pen = with_own_edges(pen, nodes)
        if self.edge_lwd is not None:
            pen = pen._replace(width=Pen().width * magnification(self.edge_lwd, "edge_lwd"))
        if self.colour_by_subtree:
            return pen._replace(colour=group_colours(tree.groups(common)))
        if self.k_branches is not None:
            return pen._replace(colour=group_colours(tree.groups(_cut(nodes, self.k_branches))))
        if self.colour_by_height:
            return pen._replace(colour=list(map(to_hex, colormaps["viridis"](0.9 * (1 - levels)))))
        return pen


def group_colours(groups: Ints, ungrouped: str = INK) -> list[str]:
    """The colour of each group number; 0 is no group."""
    return [cluster_colour(group) if group else ungrouped for group in groups]


def _cut(nodes: Nodes, k: int) -> Ints:
    tree = renumbered_tree(Dendrogram(nodes))
    return np.asarray(cutree(tree, as_number(k, "k")))[tree.order - 1]
