"""A criterion against the number of clusters."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats, Ints


def draw_curve(ax: Axes, counts: Ints, values: Floats, colour: str, **line: Any) -> None:
    """Joined points, on an axis of whole numbers. `line` is for `Axes.plot`."""
    look: dict[str, Any] = {"color": colour, "marker": "o", "markersize": 5, "zorder": 3}
    ax.plot(counts, values, **look | line)
    ax.xaxis.set_major_locator(MaxNLocator(20, integer=True, steps=[1, 2, 5, 10]))


def draw_errors(ax: Axes, counts: Ints, values: Floats, errors: Floats, colour: str) -> None:
    """A bar that reaches one error above and below each value."""
    shown = np.isfinite(values) & np.isfinite(errors)
    ax.errorbar(
        counts[shown], values[shown], errors[shown], fmt="none", ecolor=colour, elinewidth=1,
        capsize=3,
    )  # fmt: skip


def mark_choice(ax: Axes, count: int, colour: str) -> None:
    """A dashed line at the chosen number."""
    ax.axvline(count, color=colour, linestyle=(0, (4, 4)), linewidth=1, zorder=1)


def draw_votes(ax: Axes, names: list[str], votes: Ints, fill: str, outline: str) -> None:
    """A bar for each candidate."""
    ax.bar(range(len(votes)), votes, 0.7, color=fill, edgecolor=outline, tick_label=names)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
