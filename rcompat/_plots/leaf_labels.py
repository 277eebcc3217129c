"""The labels of a tree's leaves: as large as fits, with room made for the longest."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.style import INK, LITERAL

#: Points between a leaf and its label.
GAP = 3.0
_FULL_SIZE, _SMALLEST_SIZE, _THINNED_SIZE = 10.0, 2.0, 6.0


class LeafLabels(NamedTuple):
    """Texts from left to right, a colour for each, and R's `cex`. No texts, no labels."""

    texts: Sequence[str] = ()
    colours: Sequence[str] | None = None
    cex: float = 1.0


class Lettering(NamedTuple):
    """The leaves that get a label, the font size, and each label's length with its gaps."""

    shown: Ints
    size: float
    lengths: Floats


def fit_labels(labels: LeafLabels, spacing: float, longest: float) -> Lettering:
    """Letter leaves that are `spacing` points apart, in labels of at most `longest` points.

    Where no eye could read a label on every leaf, only every so many leaves get one.
    """
    size, step = min(_FULL_SIZE * labels.cex, 0.78 * spacing * max(labels.cex, 1)), 1
    if spacing < _SMALLEST_SIZE:
        size, step = _THINNED_SIZE, math.ceil(1.5 * _THINNED_SIZE / spacing)
    shown = np.arange(0, len(labels.texts), step)
    widths = np.array([text_width(text) for text in labels.texts[::step]])
    size = max(min(size, longest / widths.max(initial=1)), 1.0)
    return Lettering(shown, size, widths * size + 2 * GAP)


def text_width(text: str) -> float:
    """The width of text, in multiples of its font size."""
    font = FontProperties(size=_FULL_SIZE)
    measure = text_to_path.get_text_width_height_descent
    widest = max(measure(line, font, ismath=False)[0] for line in text.split("\n"))
    return 1.04 * widest / _FULL_SIZE  # hinting can widen it a little


def write_labels(
    ax: Axes, labels: LeafLabels, lettering: Lettering, tips: Floats, angles: Any, **text: Any
) -> None:
    """Write each label outward from its tip, at an angle in degrees, and never upside down."""
    angles = np.broadcast_to(angles, len(tips))
    for leaf in lettering.shown:
        angle = float(angles[leaf]) % 360
        is_turned = 90 < angle <= 270
        options: dict[str, Any] = {
            "rotation": angle - 180 * is_turned, "rotation_mode": "anchor",
            "ha": "right" if is_turned else "left", "va": "center_baseline",
            "color": labels.colours[leaf] if labels.colours else INK, "size": lettering.size,
        }  # fmt: skip
        offset = GAP * math.cos(math.radians(angle)), GAP * math.sin(math.radians(angle))
        ax.annotate(
            labels.texts[leaf], tuple(tips[leaf]), offset, textcoords="offset points",
            **options | LITERAL | text,
        )  # fmt: skip


def room(ax: Axes) -> Floats:
    """The width and height of the axes in points, once the figure has been laid out."""
    figure: Any = ax.figure
    figure = figure.figure  # a subfigure's whole figure
    if (engine := figure.get_layout_engine()) is not None:
        engine.execute(figure)
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return box.size * 72 / figure.dpi
