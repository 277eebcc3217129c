"""A banner: a bar between each two neighbours of a tree."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from rcompat._kernels.arrays import Floats
from rcompat._plots.style import INK, LITERAL

# Beyond this many bars, the gaps between them would only make the banner look striped.
_MOST_SEPARATED = 80


def banner_size(count: int) -> tuple[float, float]:
    """The inches for a banner of `count` named objects."""
    return 6.4, float(np.clip(1.4 + 0.14 * count, 4.6, 14))


def draw_bars(ax: Axes, starts: Floats, stops: Floats, fill: str, **edge: Any) -> None:
    """Bars at 1.5, 2.5, ..., between the objects at 1, 2, ..., as one artist."""
    is_few = len(starts) <= _MOST_SEPARATED
    middles, half = np.arange(len(starts)) + 1.5, 0.45 if is_few else 0.5
    x = np.column_stack([starts, stops, stops, starts])
    y = middles[:, None] + [-half, -half, half, half]
    bars = PolyCollection(list(np.dstack([x, y])), facecolors=fill, antialiaseds=is_few, **edge)
    ax.add_collection(bars)


def name_bars(ax: Axes, ends: Floats, names: Sequence[str], size: float) -> None:
    """Write each name, unless it is empty, just after its bar."""
    for place, (end, name) in enumerate(zip(ends, names, strict=True)):
        if name:
            ax.annotate(
                name, (end, place + 1.5), (4, 0), textcoords="offset points", va="center",
                color=INK, fontsize=size, **LITERAL,
            )  # fmt: skip
