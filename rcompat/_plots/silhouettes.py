"""Silhouette widths as bars."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.style import INK


def draw_silhouettes(
    ax: Axes, widths: Floats, sizes: Ints, colours: Sequence[str], *, horizontal: bool = False
) -> list[Artist]:
    """Bars at 1, 2, ... for widths that are sorted by cluster, and a dashed line at their mean.

    Each cluster is one shape, so many rows cost little. Returns the shapes, for a legend.
    """
    fill = ax.fill_betweenx if horizontal else ax.fill_between
    shapes: list[Artist] = []
    for stop, size, colour in zip(np.cumsum(sizes), sizes, colours, strict=True):
        edges = np.arange(stop - size, stop + 1).repeat(2)[1:-1] + 0.5
        shapes.append(fill(edges, widths[stop - size : stop].repeat(2), color=colour, linewidth=0))
    rule = ax.axvline if horizontal else ax.axhline
    rule(0, color=INK, linewidth=0.6)
    rule(widths.mean(), color=INK, linewidth=1, linestyle=(0, (4, 4)))
    rows, extent = (0.5, len(widths) + 0.5), (min(0.0, 1.1 * widths.min()), 1.0)
    if horizontal:
        ax.set(xlim=extent, ylim=rows[::-1], yticks=[])
    else:
        ax.set(xlim=rows, ylim=extent, xticks=[])
    ax.spines["left" if horizontal else "bottom"].set_visible(False)
    return shapes
