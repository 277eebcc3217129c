"""Pictures of density-based clusterings: reachabilities, condensed trees and neighbour graphs."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.r_graphics import line_type, symbol
from rcompat._plots.style import INK, MUTED, cluster_colour, cluster_marker

Palette = Callable[[int], str]

#: In place of one of R's symbols: the cross that is noise in every plot.
NOISE = object()
_POINTS_ACROSS = 400  # about the width of the axes, in typographic points


def draw_symbols(
    ax: Axes, points: Floats, colours: Sequence[str], pch: Any, cex: float, lwd: float
) -> None:
    """Scatter n x 2 points, each in its own colour, with one of R's symbols."""
    names = np.array(colours)
    for colour in dict.fromkeys(colours):
        if pch is NOISE:
            look = {"marker": cluster_marker(0), "color": colour, "ms": 10 * cex, "mew": 0}
        else:
            look = symbol(pch, colour, "white") | {"ms": 6 * cex, "mew": 0.7 * lwd}
        ax.plot(*points[names == colour].T, linestyle="none", zorder=3, **look)


def draw_links(ax: Axes, starts: Floats, ends: Floats, colour: str, lwd: float, lty: Any) -> None:
    """Join each of m x 2 points to its counterpart."""
    segments: Any = np.stack([starts, ends], axis=1)
    links = LineCollection(segments, colors=colour, linewidths=lwd, linestyles=[line_type(lty)])
    ax.add_collection(links)
    ax.autoscale_view()


def draw_reachabilities(
    ax: Axes, heights: Floats, colours: Sequence[str], lwd: float, lty: Any
) -> None:
    """A bar at 1, 2, ... for each height. An infinite one is dashed, and runs to the top."""
    positions, is_finite = np.arange(1, len(heights) + 1), np.isfinite(heights)
    top = 1.05 * (heights[is_finite].max(initial=0) or 1)
    width = lwd * float(np.clip(0.8 * _POINTS_ACROSS / len(heights), 0.5, 6))
    shades = np.array(colours)[is_finite].tolist()
    ax.vlines(positions[is_finite], 0, heights[is_finite], shades, line_type(lty), linewidth=width)
    ax.vlines(positions[~is_finite], 0, top, MUTED, "dashed", linewidth=min(width, 0.8))
    ax.set_ylim(0, top)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))


def draw_valleys(ax: Axes, valleys: Ints, labels: Ints, palette: Palette) -> None:
    """Underline each valley, given by its first and last position, below those that it holds."""
    depths = np.zeros(valleys.max(initial=0) + 1, np.int64)
    rows = np.zeros(len(valleys), np.int64)
    for index in np.argsort(valleys[:, 1] - valleys[:, 0], kind="stable"):
        stretch = depths[valleys[index, 0] : valleys[index, 1] + 1]
        stretch[:] = rows[index] = stretch.max() + 1
    top, deepest = ax.get_ylim()[1], int(rows.max(initial=1))
    gap = top * min(0.03, 0.3 / deepest)
    shades = [palette(label) for label in labels]
    ax.hlines(-gap * rows, valleys[:, 0], valleys[:, 1], shades, linewidth=2)
    ticks = [tick for tick in ax.get_yticks() if 0 <= tick <= top]
    ax.set(yticks=ticks, ylim=(-gap * (deepest + 1), top))
    ax.spines["left"].set_bounds(0, top)


def draw_tapers(ax: Axes, boxes: Floats, counts: Floats, gradient: Sequence[str]) -> None:
    """Fill boxes, each a row of left, right, bottom and top, coloured by how many points remain."""
    corners: Any = np.stack([boxes[:, [0, 1, 1, 0]], boxes[:, [2, 2, 3, 3]]], axis=-1)
    scale = LinearSegmentedColormap.from_list("gradient", list(gradient))
    tapers = PolyCollection(
        corners, array=counts, cmap=scale, norm=Normalize(0, counts.max()),
        edgecolors="face", linewidths=0.8, zorder=3,
    )  # fmt: skip
    ax.add_collection(tapers)
    ax.autoscale_view()
    ticks = MaxNLocator(5, integer=True)
    ax.figure.colorbar(tapers, ax=ax, label="Points remaining", shrink=0.6, ticks=ticks)
    ax.set_xticks([])
    ax.spines[["top", "right", "bottom"]].set_visible(False)


def frame_cluster(ax: Axes, box: Sequence[float], label: int) -> None:
    """Draw a numbered frame, given as left, right, bottom and top."""
    left, right, bottom, top = box
    size = right - left, top - bottom
    ax.add_patch(Rectangle((left, bottom), *size, fill=False, ec=cluster_colour(label), zorder=4))
    ax.annotate(
        str(label), ((left + right) / 2, bottom), (0, -3), textcoords="offset points",
        ha="center", va="top", color=INK, fontsize=9, annotation_clip=False,
    )  # fmt: skip
