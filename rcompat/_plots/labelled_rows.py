"""The rows of a table, drawn by cluster, for results that do not keep their data."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._kernels.arrays import Ints
from rcompat._objects.dist import refuse_dist
from rcompat._objects.tables import numeric_matrix
from rcompat._plots import scatter, style
from rcompat._plots.parameters import Parameters

_MOST_COLUMNS = 12


def draw_labelled_rows(
    ax: Axes | None,
    data: Any,
    labels: Ints,
    look: Parameters,
    pch: Any,
    titles: tuple[Any, Any, Any],
) -> Axes | Figure:
    """One column against the row numbers, two against each other, or more in all their pairs.

    The titles are R's `main`, `xlab` and `ylab`.
    """
    values, names = _columns(data, len(labels))
    (main, xlab, ylab), clusters = titles, scatter.ClusterLook(look.col, pch, look.cex)

    def draw(panel: Axes, pair: list[int]) -> None:
        scatter.draw_points(panel, values[:, pair], labels, clusters, with_legend=False)
        look.write_titles(panel, None, None, None, None)
        look.set_limits(panel)

    if len(names) == 2:
        draw(ax := style.axes(ax), [0, 1])
        scatter.cluster_legend(ax, labels, clusters)
        xlab, ylab = names[0] if xlab is None else xlab, names[1] if ylab is None else ylab
        look.write_titles(ax, main, None, xlab, ylab)
        return ax
    if ax is not None:
        raise RError("cannot draw on one 'ax'", f"choose two of the {len(names)} columns of 'data'")
    figure = style.figure(scatter.pairs_size(len(names)))
    scatter.cluster_legend(scatter.draw_pairs(figure, names, draw), labels, clusters)
    writers = figure.suptitle, figure.supxlabel, figure.supylabel
    for text, write in zip(titles, writers, strict=True):
        if text:
            write(str(text), **style.LITERAL)
    return figure


def _columns(data: Any, n: int) -> tuple[Any, list[str]]:
    if data is None:
        raise RError(
            'argument "data" is missing, with no default',
            "the result does not keep its rows, so write plot(result, data)",
        )
    refuse_dist(data, "data", "pass the rows themselves, or cmdscale of the distances")
    table = numeric_matrix(data, "data")
    if table.n != n:
        raise RError("invalid 'data' argument", f"it has {table.n} rows, but {n} were clustered")
    if not 0 < table.p <= _MOST_COLUMNS:
        cause = f"choose from 1 to {_MOST_COLUMNS} of the {table.p} columns, or use hullplot"
        raise RError("figure margins too large", cause)
    is_unnamed = is_automatic(table.columns)
    names = [f"var {name}" if is_unnamed else name for name in r_names(table.columns, table.p)]
    if table.p == 1:
        return np.column_stack([np.arange(1, n + 1), table.values]), ["Index", *names]
    return table.values, names
