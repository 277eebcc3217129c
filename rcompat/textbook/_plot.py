"""The `plot` methods of the textbooks' results."""

import numpy as np
from matplotlib.axes import Axes

from rcompat._objects.generics import plot
from rcompat._plots import style
from rcompat._plots.decision_tree import Box, draw_decision_tree
from rcompat._plots.picture import picture
from rcompat.textbook._trees.segmentation import Segmentation, yval_text


@plot.register
@picture
def plot_segmentation(x: Segmentation, main: str | None = None, *, ax: Axes | None = None) -> Axes:
    """Draw the conditions, with each node's mean or class and size. `as_hclust` shows the rows.

    Args:
        main: The title.
    """
    places = np.cumsum(x.frame["cluster"].to_numpy() > 0) - 1.0
    for place, node in reversed(list(enumerate(x._nodes))):
        if node.children:
            places[place] = (places[node.children[0]] + places[node.children[-1]]) / 2
    boxes = []
    for place, node, row in zip(places, x._nodes, x.frame.itertuples(), strict=True):
        title = f"cluster {row.cluster}\n" if row.cluster else ""
        text = f"{title}{yval_text(row.yval, 4)}\nn = {row.n}"
        boxes.append(Box(place, node.depth, node.parent, row.split, text, row.cluster))
    ax = draw_decision_tree(boxes, ax)
    style.annotate(ax, main)
    return ax
