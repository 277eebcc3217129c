"""The `plot` methods of the cluster package."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, match_option
from rcompat._objects.generics import plot
from rcompat._plots import style
from rcompat._plots.curves import draw_curve, draw_errors
from rcompat._plots.parameters import Parameters, limits
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colour, line_type
from rcompat.cluster._partitioning.partition import Partition
from rcompat.cluster._pictures import trees  # noqa: F401  (it registers their methods)
from rcompat.cluster._pictures.clusplot import partition_clusplot
from rcompat.cluster._pictures.silhouette import plot_silhouette
from rcompat.cluster._pictures.which_plots import chosen_plots, draw_chosen, share_options
from rcompat.cluster._validation.clusgap import ClusGap
from rcompat.cluster._validation.silhouette import silhouette

_FOR_CLUSPLOT = ("s_x_2d", "col_p", "col_txt", "col_clus", "cex", "cex_txt", "xlab", "ylab")
_FOR_SILHOUETTE = ("col", "do_col_sort", "border", "cex_names", "do_n_k", "do_clus_stat")
_CURVE_TYPES: dict[str, dict[str, Any]] = {
    "b": {}, "o": {}, "l": {"marker": ""}, "p": {"linestyle": ""},
    "s": {"marker": "", "drawstyle": "steps-post"}, "n": {"marker": "", "linestyle": ""},
}  # fmt: skip


@plot.register
@picture
def plot_partition(
    x: Partition,
    ask: bool = False,
    which_plots: Any = None,
    nmax_lab: int = 40,
    max_strlen: int = 5,
    data: Any = None,
    dist: Any = None,
    stand: bool = False,
    lines: int = 2,
    shade: bool = False,
    color: bool = False,
    labels: int = 0,
    plotchar: bool = True,
    span: bool = True,
    xlim: Any = None,
    ylim: Any = None,
    main: str | None = None,
    *,
    ax: Any = None,
    **options: Any,
) -> Any:
    """Draw the clusplot (1) and silhouette (2) of `pam`, `clara` or `fanny`. R: `plot(x, ...)`.

    Args:
        which_plots: 1, 2 or both, which is the default and gives a Figure.
        data, dist: What was clustered, if `x` has not kept it.
        ax: Axes for each picture.
        options: Further arguments of `clusplot`, and of `plot` for a silhouette.
    """
    chosen = chosen_plots(ask, which_plots)
    if 2 in chosen and x["silinfo"] is None:
        raise RError("invalid partition object", "one cluster has no silhouette; use which_plots=1")
    for_map, for_bars = share_options(options, chosen, _FOR_CLUSPLOT, _FOR_SILHOUETTE)
    cluster_map = partial(
        partition_clusplot, x, x["data"] if data is None else data, dist, main, stand=stand,
        lines=lines, shade=shade, color=color, labels=labels, plotchar=plotchar, span=span,
        xlim=xlim, ylim=ylim, **for_map,
    )  # fmt: skip

    def bars(ax: Axes | None) -> Axes:
        return plot_silhouette(silhouette(x), nmax_lab, max_strlen, main, ax=ax, **for_bars)

    return draw_chosen(chosen, (cluster_map, bars), ax)


@plot.register
@picture
def plot_gap(
    x: ClusGap,
    type: str = "b",
    xlab: str = "k",
    ylab: str = "Gap",
    main: str | None = None,
    do_arrows: bool = True,
    arrowArgs: Mapping[str, Any] | None = None,
    *,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw the gap statistic against the number of clusters. R: `plot(x, ...)`.

    Args:
        type: "b" or "o" for points and lines, "p", "l", "s" for steps, or "n" for nothing.
        do_arrows: Whether to draw a bar of one standard error above and below each gap.
        arrowArgs: The bars' colour, as {"col": ...}.
        graphical: `col`, `lwd`, `lty`, `cex`, `xlim`, `ylim`, `cex_main` and the like.
    """
    look, arrows = Parameters.of(graphical), dict(arrowArgs or {})
    bar_ink = colour(arrows.pop("col", style.MUTED))
    if arrows:
        raise NotImplementedError(f"arrowArgs takes only 'col', not {next(iter(arrows))!r}")
    pen = {
        "linewidth": 1.5 * look.lwd,
        "linestyle": line_type(look.lty),
        "markersize": 5 * look.cex,
    }
    pen |= _CURVE_TYPES[match_option(type, _CURVE_TYPES, "type", "invalid plot type")]
    counts, gaps = np.arange(1, len(x.Tab) + 1), x.Tab["gap"].to_numpy()
    ink = style.cluster_colour(1) if look.col is None else colour(look.col)

    ax = style.axes(ax)
    draw_curve(ax, counts, gaps, ink, **pen)
    if as_flag(do_arrows, "do_arrows"):
        draw_errors(ax, counts, gaps, x.Tab["SE.sim"].to_numpy(), bar_ink)
    look.write_titles(ax, "Gap statistic" if main is None else main, None, xlab, ylab)
    ax.set(xlim=limits(look.xlim, "xlim"), ylim=limits(look.ylim, "ylim"))
    return ax
