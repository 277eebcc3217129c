"""The axes of a banner."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rcompat._core.options import as_integer
from rcompat._plots.parameters import Parameters
from rcompat._plots.row_names import name_rows


def object_axis(ax: Axes, n: int, names: list[str], on_right: bool, look: Parameters) -> None:
    """The objects at 1..n from the top down, with their names if there are any."""
    ax.set(ylim=(n, 1), yticks=[])
    if on_right:
        ax.yaxis.tick_right()
    if names:
        name_rows(ax, "y", names, None if look.cex == 1 else 9 * look.cex)


def height_axis(
    ax: Axes, top: float, falls: bool, pretty: bool | int, is_shown: bool, is_framed: bool
) -> None:
    """The heights from 0 to `top`. `pretty` is R's `xax.pretty`."""
    ends = (0.0, top if top > 0 else 1.0)
    ax.set_xlim(ends[::-1] if falls else ends)
    count = as_integer(pretty, "xax_pretty", low=0)
    if not is_shown:
        ax.set_xticks([])
    elif count == 0:
        ax.set_xticks(np.linspace(0, math.floor(top) or ends[1], 11))
    elif count > 1:
        ax.xaxis.set_major_locator(MaxNLocator(count, steps=[1, 2, 5, 10]))
    ax.spines[:].set_visible(is_framed)
    ax.spines["bottom"].set_visible(is_framed or is_shown)
