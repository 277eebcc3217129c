"""The `plot` method of silhouettes."""

from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._core.labels import r_names
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.recycling import as_list
from rcompat._format import format_number
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.generics import plot, summary
from rcompat._plots import style
from rcompat._plots.banner import banner_size
from rcompat._plots.parameters import Parameters, limits, magnification
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colour, colours, line_type
from rcompat._plots.row_names import name_rows
from rcompat._plots.silhouettes import draw_silhouettes
from rcompat.base import round as r_round
from rcompat.cluster._dissimilarities.input import flag_or
from rcompat.cluster._validation.silhouette_class import Silhouette, sortSilhouette


@plot.register
@picture
def plot_silhouette(
    x: Silhouette,
    nmax_lab: int = 40,
    max_strlen: int = 5,
    main: str | None = None,
    sub: str | None = None,
    xlab: str = "Silhouette width",
    col: Any = None,
    do_col_sort: bool | None = None,
    border: Any = 0,
    cex_names: float | None = None,
    do_n_k: bool = True,
    do_clus_stat: bool = True,
    *,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw each object's width as a bar, with cluster 1 at the top. R: `plot(x, ...)`.

    Args:
        nmax_lab, max_strlen: Fewer objects than `nmax_lab` are named, cut to this length.
        sub: By default the average width, which the dashed line marks.
        col: A colour for all, for each cluster or for each bar; by default the clusters' own.
        do_col_sort: If False, the colours are just repeated from the bottom bar up.
        border, cex_names: The colour of the bars' edges, and the size of their names.
        do_n_k: Whether the title gives the numbers of objects and of clusters.
        do_clus_stat: Whether to write each cluster's size and average width beside it.
        graphical: `xlim`, `cex_main`, `cex_axis` and the like.
    """
    look, bars, report = Parameters.of(graphical), sortSilhouette(x), summary(x)
    widths, n = np.asarray(bars.sil_width), len(bars)
    codes, sizes = np.unique(np.asarray(bars.cluster), return_counts=True)
    inks = _bar_colours(col, flag_or(do_col_sort, "do_col_sort", True), codes, sizes)
    is_named = n < as_number(nmax_lab, "nmax_lab")

    ax = style.axes(ax, banner_size(n * is_named))
    _draw_bars(ax, widths, inks, colour(border), is_named, look)
    if is_named:
        length = as_integer(max_strlen, "max_strlen", low=0)
        size = None if cex_names is None else 10 * magnification(cex_names, "cex_names")
        name_rows(ax, "y", [name[:length] for name in r_names(bars.row_names, n)], size)
    if as_flag(do_clus_stat, "do_clus_stat"):
        _write_statistics(ax, codes, sizes, np.asarray(report.clus_avg_widths), 9 * look.cex)
    main = "Silhouette plot" if main is None else main
    if as_flag(do_n_k, "do_n_k"):
        main = f"{main}\nn = {n}, {len(codes)} clusters".strip()
    if sub is None:
        sub = f"Average silhouette width: {format_number(r_round(report.avg_width, 2))}"
    look.write_titles(ax, main, sub, xlab, None)
    ax.set(xlim=limits(look.xlim, "xlim"), ylim=limits(look.ylim, "ylim"))
    return ax


def _bar_colours(col: Any, by_cluster: bool, codes: Ints, sizes: Ints) -> list[str]:
    """From the top down."""
    if col is None:
        inks = [style.cluster_colour(int(code)) for code in codes]
    elif not by_cluster:
        return colours(col, sizes.sum())[::-1]
    elif len(as_list(col)) == len(codes):
        inks = colours(col, len(codes))
    else:
        return colours(col, sizes.sum())
    return [ink for ink, size in zip(inks, sizes, strict=True) for _ in range(size)]


def _draw_bars(
    ax: Axes, widths: Floats, inks: list[str], border: str, is_named: bool, look: Parameters
) -> None:
    runs = [(ink, len(list(run))) for ink, run in groupby(inks)]
    lengths = np.array([length for _, length in runs])
    shapes = draw_silhouettes(ax, widths, lengths, [ink for ink, _ in runs], horizontal=True)
    pen: dict[str, Any] = {"linewidth": 0.6 * look.lwd, "linestyle": line_type(look.lty)}
    if border != "none":
        for shape in shapes:
            shape.set(edgecolor=border, **pen)
    if border != "none" or is_named:
        # The bars of a run are one shape, so lines across it tell them apart.
        pairs = np.column_stack([widths[:-1], widths[1:], np.zeros(len(widths) - 1)])
        ink = "white" if border == "none" else border
        ax.hlines(np.arange(1.5, len(widths)), pairs.min(1), pairs.max(1), ink, **pen)


def _write_statistics(ax: Axes, codes: Ints, sizes: Ints, averages: Floats, points: float) -> None:
    beside: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "va": "center"}
    middles = np.cumsum(sizes) - sizes / 2 + 0.5
    for code, size, average, middle in zip(codes, sizes, averages, middles, strict=True):
        ax.text(1.02, middle, f"{code:g}:  {size} | {average:.2f}", size=points, **beside)
    ax.text(
        1.02, 1.01, "cluster:\nsize | average", transform=ax.transAxes, size=points, va="bottom"
    )
