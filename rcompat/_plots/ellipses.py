"""Ellipses that are hatched by density and named."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.text import Annotation

from rcompat._kernels.arrays import Floats
from rcompat._plots.style import LITERAL

# Matplotlib draws about this many lines to the inch for each character of a hatch.
_LINES_PER_SLASH = 6


def draw_ellipse(ax: Axes, outline: Floats, colour: str, hatching: float, **pen: Any) -> None:
    """A tinted outline, with `hatching` lines to the inch unless that is 0 or NaN."""
    ax.fill(*outline.T, facecolor=to_rgba(colour, 0.1), edgecolor=colour, zorder=1, **pen)
    if hatching > 0:
        slashes = "/" * math.ceil(hatching / _LINES_PER_SLASH)
        faint = to_rgba(colour, 0.35)
        ax.fill(*outline.T, facecolor="none", edgecolor=faint, linewidth=0, hatch=slashes, zorder=1)


def name_ellipse(ax: Axes, outline: Floats, name: str, colour: str) -> Annotation:
    """Write a name above the highest point of an outline."""
    return ax.annotate(
        name, tuple(outline[outline[:, 1].argmax()]), (0, 9), textcoords="offset points",
        ha="center", va="center", zorder=5, color=colour, fontweight="bold", **LITERAL,
    )  # fmt: skip


def name_nearest_point(ax: Axes, points: Floats, names: Sequence[str]) -> None:
    """Have a window's status bar name the point nearest the cursor, like R's `identify`."""

    def nearest(x: float, y: float) -> str:
        offsets = ax.transData.transform(points) - ax.transData.transform((x, y))
        return names[int(np.hypot(*offsets.T).argmin())]

    ax.format_coord = nearest  # type: ignore[method-assign]
