"""The room that axes have, and more of it where the figure is ours to enlarge."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._kernels.arrays import Floats
from rcompat._plots.fonts import supply_glyphs
from rcompat._plots.picture import drawing

#: No figure grows past this many inches, since a screen or a page would only shrink it again.
LARGEST_SIDE = 16.0


def room(ax: Axes) -> Floats:
    """The width and height of the axes in points, once the figure has been laid out."""
    figure = _whole_figure(ax)
    supply_glyphs(figure)
    if (engine := figure.get_layout_engine()) is not None:
        engine.execute(figure)
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return box.size * 72 / figure.dpi


def may_grow(ax: Axes) -> bool:
    """Whether the picture made the figure, and the caller left its size open."""
    return drawing().figsize is None and _whole_figure(ax) in drawing().new_figures


def enlarge(ax: Axes, points: Any) -> None:
    """Add a width and a height to the figure, as far as it may grow."""
    if may_grow(ax):
        figure = _whole_figure(ax)
        size = figure.get_size_inches()
        figure.set_size_inches((size + np.divide(points, 72)).clip(size, size.clip(LARGEST_SIDE)))


def make_room(ax: Axes, wanted: Any, *, or_stay: bool = False) -> Floats:
    """Enlarge the figure, if it may grow, until the axes have a `wanted` width and height.

    Returns the `room` that they then have. Both are in points. With `or_stay`, a figure that
    cannot grow enough keeps its size.
    """
    have, share, first = room(ax), np.ones(2), _whole_figure(ax).get_size_inches()
    if or_stay and (first + (wanted - have) / 72 > first.clip(LARGEST_SIDE)).any():
        return have
    for _ in range(3 * may_grow(ax)):
        before = _whole_figure(ax).get_size_inches()
        enlarge(ax, np.where(wanted - have > 0.5, wanted - have + 1, 0) / share)
        added = 72 * (_whole_figure(ax).get_size_inches() - before)
        if not added.any():
            break
        had, have = have, room(ax)
        # Other panels take their part of what is added.
        share = np.divide(have - had, added, out=share, where=added > 0).clip(0.1, 1)
    if or_stay and may_grow(ax) and (wanted - have > 0.5).any():
        _whole_figure(ax).set_size_inches(first)
        return room(ax)
    return have


def _whole_figure(ax: Axes) -> Any:
    figure: Any = ax.figure
    return figure.figure  # a subfigure's whole figure
