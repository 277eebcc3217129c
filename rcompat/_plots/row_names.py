"""The names of many rows along an axis."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from rcompat._plots.style import LITERAL

_SMALLEST, _LARGEST = 4.0, 9.0


def name_rows(ax: Axes, axis: str, names: Sequence[str], size: float | None = None) -> None:
    """Write names at 1, 2, ... on the "x" or "y" axis, by default as large as there is room for.

    If even the smallest type would overlap, only every second, third, ... name is written.
    """
    box = ax.get_window_extent()
    room = 72 * (box.width if axis == "x" else box.height) / ax.figure.dpi / len(names)
    step = math.ceil(_SMALLEST / room) if size is None else 1
    look: dict[str, Any] = {"fontsize": size or min(0.9 * room * step, _LARGEST), **LITERAL}
    if axis == "x":
        look["rotation"] = 90
    getattr(ax, f"set_{axis}ticks")(range(1, len(names) + 1, step), names[::step], **look)
    ax.tick_params(axis, length=0)  # type: ignore[arg-type]
