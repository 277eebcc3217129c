"""A picture of a distance matrix."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import r_names
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_number
from rcompat._objects.dist import dist_values, require_dist, square_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.stats import hclust

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RED_WHITE_BLUE = {"low": "#B2182B", "mid": "white", "high": "#2166AC"}


@picture
def fviz_dist(
    dist_obj: Any,
    order: bool = True,
    show_labels: bool = True,
    lab_size: float | None = None,
    gradient: Mapping[str, Any] | None = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
) -> Any:
    """Draw distances as colours, with similar rows together. R: `fviz_dist(dist.obj, ...)`.

    Args:
        dist_obj: A `Dist`.
        order: Whether to arrange the rows as the leaves of the "ward.D2" tree.
        show_labels, lab_size: Whether to name the rows, and how large; by default, to fit.
        gradient: The colours "low", "high" and, for the mean, "mid", which may be left out. By
            default red, blue and white.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return the square as a DataFrame in the picture's order.
            A bare array's rows are numbered from 1.

    Returns:
        The Axes, or the square DataFrame of distances if `plot` is False.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_dist
    >>> fviz_dist(r.dist([0, 9, 1, 7]), plot=False).index.tolist()
    [1, 3, 2, 4]
    """
    d = require_dist(dist_obj, "dist_obj", "An object of class dist is required.")
    rows = hclust(d, "ward.D2").order - 1 if as_flag(order, "order") else np.arange(d.size)
    require_memory(24 * d.size**2, f"a picture of the distances of {d.size:,} rows", advice="")
    square = square_matrix(dist_values(d), d.size)[np.ix_(rows, rows)]
    if not as_flag(plot, "plot"):
        labels = pd.Index(rows + 1) if d.labels is None else d.labels[rows]
        return pd.DataFrame(square, labels, labels, copy=False)

    from rcompat._plots.heatmap import draw_heatmap
    from rcompat._plots.row_names import name_rows
    from rcompat._plots.style import axes

    colours = _read_gradient(_RED_WHITE_BLUE if gradient is None else gradient)
    size = None if lab_size is None else as_number(lab_size, "lab_size")
    side = float(np.clip(2.5 + d.size * (size or 7) / 72, 5, 10))
    ax = axes(ax, (side + 0.9, side))
    draw_heatmap(ax, square, *colours)
    if as_flag(show_labels, "show_labels"):
        names = r_names(d.labels, d.size)
        for axis in "xy":
            name_rows(ax, axis, [names[row] for row in rows], size)
    return ax


def _read_gradient(gradient: Any) -> tuple[str, str | None, str]:
    from rcompat._plots.r_graphics import colour

    if not isinstance(gradient, Mapping) or gradient.keys() - {"mid"} != {"low", "high"}:
        raise RError("invalid 'gradient'", "give a dict of 'low', 'high' and perhaps 'mid'")
    mid = gradient.get("mid")
    return colour(gradient["low"]), None if mid is None else colour(mid), colour(gradient["high"])
