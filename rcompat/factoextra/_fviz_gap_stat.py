"""A picture of the gap statistic."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag
from rcompat._plots.picture import FigSize, picture
from rcompat.cluster import ClusGap
from rcompat.factoextra._gap_rule import chosen_count, read_rule

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@picture
def fviz_gap_stat(
    gap_stat: ClusGap,
    linecolor: Any = "steelblue",
    maxSE: dict[str, Any] | None = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
) -> Any:
    """Draw the gap against k, and mark the best k. R: `fviz_gap_stat(gap_stat, ...)`.

    Args:
        gap_stat: The result of `clusGap`.
        linecolor: The colour of the curve.
        maxSE: The rule of `maxSE`; by default `{"method": "firstSEmax", "SE.factor": 1}`.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return the plotted values as a DataFrame, with the marked
            k in `attrs["k"]`.

    Returns:
        The Axes, or a DataFrame of the plotted values if `plot` is False.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_gap_stat
    >>> gap = r.clusGap(r.data("ruspini"), r.pam, K_max=6, B=10, rng=r.Rng(1))
    >>> fviz_gap_stat(gap, plot=False).attrs["k"]
    4
    """
    if not isinstance(gap_stat, ClusGap):
        raise RError(
            "Only an object of class clusGap is allowed. (cluster package)",
            f"'gap_stat' is of type {type(gap_stat).__name__}",
        )
    gap, errors = gap_stat.Tab["gap"], gap_stat.Tab["SE.sim"]
    table = gap_stat.Tab.assign(
        clusters=np.arange(1, len(gap) + 1), ymin=gap - errors, ymax=gap + errors
    )
    table.attrs = {"k": chosen_count(gap_stat, read_rule(maxSE))}
    if not as_flag(plot, "plot"):
        return table
    return draw_criterion(table, "gap", "Gap statistic (k)", linecolor, ax)


def draw_criterion(
    table: pd.DataFrame, column: str, ylab: str, linecolor: Any, ax: "Axes | None"
) -> "Axes":
    """One column against "clusters", with the errors and the chosen k if the table has them."""
    from rcompat._plots import curves, style
    from rcompat._plots.r_graphics import colour

    ink, counts, values = colour(linecolor), table["clusters"].to_numpy(), table[column].to_numpy()
    ax = style.axes(ax, (5.6, 4.0))
    curves.draw_curve(ax, counts, values, ink)
    if "SE.sim" in table:
        curves.draw_errors(ax, counts, values, table["SE.sim"].to_numpy(), ink)
    if "k" in table.attrs:
        curves.mark_choice(ax, table.attrs["k"], ink)
    style.annotate(ax, "Optimal number of clusters", "Number of clusters k", ylab)
    return ax
