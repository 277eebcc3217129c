"""The names of many rows along an axis."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._plots import lettering
from rcompat._plots.layout import enlarge, make_room, may_grow
from rcompat._plots.picture import drawing
from rcompat._plots.style import LITERAL

_USUAL_SIZE = 9.0
# In a figure of a fixed size, names take at most this share of the axes' room.
_NAMES_SHARE = 0.4


def name_rows(
    ax: Axes, axis: str, names: Sequence[str], size: float | None = None, what: str = "labels"
) -> None:
    """Write names at 1, 2, ... on the "x" or "y" axis, fitted as in `fit_labels`.

    The figure grows for them if it may. With a `size`, all are written, and in that size.
    `what` they are is for the note that says if some were left out.
    """
    along = "xy".index(axis)
    pitch = lettering.PITCH * (size or lettering.SMALLEST_SIZE)
    have = make_room(ax, np.eye(2)[along] * pitch * len(names), or_stay=True)
    largest = size or lettering.type_size(have[along] / len(names), _USUAL_SIZE)
    longest = max(_NAMES_SHARE * have[1 - along], 3 * largest)
    if may_grow(ax):
        longest = lettering.LONGEST_LABEL
        length = lettering.label_length(names, largest)
        enlarge(ax, np.eye(2)[1 - along] * max(length - 5 * _USUAL_SIZE, 0))
    ax.tick_params(axis, length=0)  # type: ignore[arg-type]

    def write(extent: float) -> None:
        spacing = np.inf if size else extent / len(names)
        fitted = lettering.fit_labels(names, spacing, longest, size or _USUAL_SIZE)
        look: dict[str, Any] = {"fontsize": size or fitted.size, "rotation": 90 * (axis == "x")}
        getattr(ax, f"set_{axis}ticks")(fitted.shown + 1, fitted.texts, **look, **LITERAL)
        lettering.note_thinning(ax, len(fitted.shown), len(names), axis, what)

    def refit() -> None:
        """Titles, keys and the other axis's names have since taken some of the room."""
        write(make_room(ax, np.eye(2)[along] * pitch * len(names), or_stay=True)[along])

    write(have[along])
    drawing().last_steps.append(refit)
