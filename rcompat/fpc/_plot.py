"""The package's methods of `plot`."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._objects.generics import plot
from rcompat._objects.points import read_rows
from rcompat._objects.tables import numeric_vector, require_length
from rcompat._plots import style
from rcompat._plots.parameters import Parameters, limits
from rcompat._plots.picture import picture
from rcompat._plots.symbols import plot_points
from rcompat.fpc._arguments import require_given
from rcompat.fpc._clusterboot import Clboot
from rcompat.fpc._dbscan import WORDING, Dbscan

_CIRCLE, _TRIANGLE = 1, 2
_MOST_COLUMNS, _MOST_CLUSTERS = 8, 40


@plot.register
@picture
def plot_clboot(x: Clboot, xlim: Any = (0, 1), breaks: Any = None) -> Figure:
    """Draw a histogram of the Jaccard values for each cluster and scheme. R: `plot(x)`.

    Args:
        xlim: The ends of the horizontal axes.
        breaks: The edges of the bars; by default, every 0.05 from 0 to 1.
    """
    edges = np.linspace(0, 1, 21) if breaks is None else np.unique(numeric_vector(breaks, "breaks"))
    if len(edges) < 2 or not np.isfinite(edges).all():
        raise RError("invalid 'breaks' argument", "it must be two or more finite edges")
    if x.nc > _MOST_CLUSTERS:
        raise RError("figure margins too large", f"at most {_MOST_CLUSTERS} clusters fit")
    figure = style.figure((1.5 + 2.8 * len(x.bootmethod), 0.9 + 1.1 * x.nc))
    panels = figure.subplots(x.nc, len(x.bootmethod), sharex=True, sharey=True, squeeze=False)
    for column, scheme in zip(panels.T, x.bootmethod, strict=True):
        for number, (ax, values) in enumerate(zip(column, x[f"{scheme}result"], strict=True), 1):
            label = number if number <= x.nccl else 0
            # R's bars include their right edge.
            counts = np.histogram(-values + 1e-9 * (values > edges[0]), -edges[::-1])[0][::-1]
            ax.stairs(counts, edges, fill=True, color=style.cluster_colour(label))
            ax.set_xlim(limits(xlim, "xlim"))
            ax.yaxis.set_major_locator(MaxNLocator(3, integer=True))
            ax.spines[["top", "right"]].set_visible(False)
            style.annotate(panels[number - 1, 0], y=f"cluster {label}" if label else "noise")
        style.annotate(column[0], scheme)
        style.annotate(column[-1], x="Jaccard similarity")
    return figure


@plot.register
@picture
def plot_dbscan(
    x: Dbscan,
    data: Any = None,
    *,
    main: str | None = None,
    xlab: str | None = None,
    ylab: str | None = None,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes | Figure:
    """Draw the rows by cluster: seeds as triangles, the others as circles. R: `plot(x, data)`.

    Args:
        data: The rows that were clustered. More than two columns give a panel for each pair.
        main: The title.
        xlab: The title of the horizontal axis.
        ylab: That of the vertical one.
        graphical: `cex`, `xlim`, `ylim` and R's other graphical parameters.
    """
    require_given(data, "data")
    rows, look = read_rows(data, WORDING, "data"), Parameters.of(graphical)
    require_length(rows.n, len(x.cluster), "data")
    values, p = rows.values, rows.p
    names = [f"column {j + 1}" for j in range(p)]
    names = names if is_automatic(rows.columns) else r_names(rows.columns, p)
    pch = np.where(np.zeros(rows.n) if x.isseed is None else x.isseed, _TRIANGLE, _CIRCLE).tolist()
    col = [style.cluster_colour(int(label)) for label in x.cluster]
    if p == 1:
        values, names = np.column_stack([np.arange(1, rows.n + 1), values]), ["Index", *names]
    if p <= 2:
        plot_points(ax := style.axes(ax), values, pch, col, look)
        look.write_titles(ax, main, None, xlab or names[0], ylab or names[1])
        return ax
    if p > _MOST_COLUMNS or ax is not None or xlab or ylab:
        advice = "choose two columns, or use plotcluster or fviz_cluster"
        raise RError(f"cannot draw {p} columns in this way", advice)
    figure = style.figure((1.2 + 1.9 * (p - 1),) * 2)
    panels = figure.subplots(p - 1, p - 1, sharex="col", sharey="row")
    for (i, j), panel in np.ndenumerate(panels):
        if j > i:
            panel.remove()
            continue
        plot_points(panel, values[:, [j, i + 1]], pch, col, look)
        look.write_titles(panel, None, None, names[j] * (i == p - 2), names[i + 1] * (j == 0))
    if main:
        figure.suptitle(str(main), **style.LITERAL)
    return figure
