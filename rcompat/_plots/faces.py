"""A grid of faces, with their names and a key."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.layout import room
from rcompat._plots.lettering import SMALLEST_SIZE, fit_labels, note_thinning
from rcompat._plots.style import INK, LITERAL, annotate, axes, cluster_colour, legend

_CELL = np.array([2.3, 2.6])  # in the units of a face, which runs from -1 to 1
_INCHES_PER_UNIT, _LONGEST_SIDE = 0.45, 24.0
_PLAIN_SKIN = "#f3ede4"
_KEY_POINTS = 9


def draw_faces(
    ax: Axes | None,
    parts: Sequence[list[Floats]],
    names: list[str],
    groups: Ints | None,
    key: list[str],
    across: int,
    title: str | None,
) -> Axes:
    """`parts` are the skin, the eyes, the dark shapes and the lines, each n x points x 2."""
    down, along = np.divmod(np.arange(len(names)), across)
    centres = np.column_stack([along, -down]) * _CELL
    extent = _CELL * [across, math.ceil(len(names) / across)]
    clusters = [] if groups is None else np.unique(groups).tolist()
    entries = [*key, *(f"cluster {each}" if each > 0 else "noise" for each in clusters)]
    scale = min(_INCHES_PER_UNIT, _LONGEST_SIDE / extent.max())
    ax = axes(ax, _figure_size(scale * extent, entries))
    ax.set(xticks=[], yticks=[], frame_on=False)
    annotate(ax, title)
    handles = [Patch(visible=False)] * len(key)
    handles += [Patch(facecolor=_tint(each), edgecolor=INK) for each in clusters]
    legend(ax, handles, entries, fontsize=_KEY_POINTS, ncols=1, handlelength=1)
    inches = room(ax) / 72
    scale = (inches / extent).min()
    # The view has the shape of the axes, or matplotlib's layout would push the key off the figure.
    view, middle = inches / scale, np.array([-_CELL[0] / 2, 1.05]) + extent * [0.5, -0.5]
    ends = middle + np.outer([-0.5, 0.5], view)
    ax.set(xlim=ends[:, 0], ylim=ends[:, 1], aspect="equal")
    scale = min(scale, _INCHES_PER_UNIT)
    skin, eyes, dark, lines = (
        [outline for part in layer for outline in part + centres[:, None]] for layer in parts
    )
    tints = [_PLAIN_SKIN] if groups is None else [_tint(group) for group in groups]
    width = 2 * scale
    for layer, fill in ((skin, tints), (eyes, "white"), (dark, INK)):
        ax.add_collection(PolyCollection(layer, facecolors=fill, edgecolors=INK, linewidths=width))
    ax.add_collection(LineCollection(lines, colors=INK, linewidths=width))
    _write_names(ax, names, centres, 72 * scale)
    return ax


def _write_names(ax: Axes, names: list[str], centres: Floats, unit: float) -> None:
    """A name under each face, unless faces of `unit` points leave no room for legible ones."""
    if unit * (_CELL[1] - 2) < SMALLEST_SIZE:
        note_thinning(ax, 0, len(names))
        return
    fitted = fit_labels(names, np.inf, 0.96 * unit * _CELL[0], max(unit / 3.6, SMALLEST_SIZE))
    for (x, y), name in zip(centres, fitted.texts, strict=True):
        text = ax.text(x, y - 1.06, name, ha="center", va="top", size=fitted.size, **LITERAL)
        text.set_in_layout(False)  # it lies within its cell, and measuring thousands is slow


def _figure_size(grid: Floats, entries: list[str]) -> tuple[float, float]:
    key_width = 0.8 + 0.58 * _KEY_POINTS / 72 * max(map(len, entries))
    key_height = 0.4 + 1.55 * _KEY_POINTS / 72 * len(entries)
    return grid[0] + key_width, max(grid[1], key_height) + 0.4


def _tint(group: int) -> tuple[float, float, float]:
    red, green, blue = (0.6 + 0.4 * channel for channel in to_rgb(cluster_colour(group)))
    return red, green, blue
