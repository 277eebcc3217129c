"""The `plot` method of `specc`'s result."""

import numpy as np
from matplotlib.axes import Axes

from rcompat._objects.generics import plot
from rcompat._plots import style
from rcompat._plots.picture import picture
from rcompat.kernlab._specc_class import Specc


@plot.register
@picture
def plot_specc(
    x: Specc,
    *,
    xlab: str | None = "Index",
    ylab: str | None = "Cluster",
    main: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw each row's label against its number, as R draws any vector. R: `plot(x)`.

    Args:
        xlab, ylab, main: The titles of the axes and of the picture.
    """
    ax, labels, clusters = style.axes(ax, (6.4, 3.2)), np.asarray(x), range(1, len(x.size) + 1)
    for label in clusters:
        rows = np.flatnonzero(labels == label)
        colour, marker = style.cluster_colour(label), style.cluster_marker(label)
        ax.scatter(rows + 1, labels[rows], s=16, color=colour, marker=marker)
    ax.set(yticks=clusters, ylim=(0.5, len(clusters) + 0.5))
    style.annotate(ax, main, xlab, ylab)
    return ax
