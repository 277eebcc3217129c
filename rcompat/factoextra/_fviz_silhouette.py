"""A picture of silhouette widths."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._core.options import as_flag
from rcompat._format import format_number, frame_lines
from rcompat._objects.tables import as_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.base import mean
from rcompat.base import round as r_round
from rcompat.cluster import Clara, Fanny, Pam, Silhouette
from rcompat.factoextra._enhanced import Enhanced
from rcompat.factoextra._silinfo import cluster_averages

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@picture
def fviz_silhouette(
    sil_obj: Any,
    label: bool = False,
    print_summary: bool = True,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
    **look: Any,
) -> Any:
    """Draw each row's silhouette width as a bar. R: `fviz_silhouette(sil.obj, ...)`.

    Args:
        sil_obj: The result of `silhouette`, `pam`, `clara`, `fanny`, `hcut` or `eclust`.
        label: Whether to name the bars.
        print_summary: Whether to print each cluster's size and average width.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return the bars, from left to right, as a DataFrame.
        look: `palette`, `main`, `submain`, `xlab`, `ylab`, `xlim`, `ylim`, `legend`,
            `legend_title` and `ggtheme`, as for R's `ggpar`.

    Returns:
        The Axes, or a DataFrame of the plotted values if `plot` is False.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_silhouette
    >>> ax = fviz_silhouette(r.pam(r.data("ruspini"), 2))
      cluster size ave.sil.width
    1       1   35          0.58
    2       2   40          0.59
    """
    bars, names = _sorted_widths(sil_obj)
    codes, sizes = np.unique(bars["cluster"], return_counts=True)
    if as_flag(print_summary, "print_summary"):
        averages = r_round(cluster_averages(bars), 2)
        table = pd.DataFrame({"cluster": codes, "size": sizes, "ave.sil.width": averages}, codes)
        print(*frame_lines(table), sep="\n")
    if not as_flag(plot, "plot"):
        return bars

    from rcompat._plots.row_names import name_rows
    from rcompat._plots.silhouettes import draw_silhouettes
    from rcompat._plots.style import axes
    from rcompat.factoextra._ggpar import Look

    average = format_number(r_round(mean(bars["sil_width"]), 2))
    title = f"Clusters silhouette plot\nAverage silhouette width: {average}"
    style, is_named = Look.of(look, main=title, ylab="Silhouette width Si"), as_flag(label, "label")
    ax = axes(ax)
    shapes = draw_silhouettes(
        ax, bars["sil_width"].to_numpy(), sizes, style.colours(codes.tolist())
    )
    if is_named:
        name_rows(ax, "x", names)
    return style.finish(ax, shapes, [str(code) for code in codes])


def _sorted_widths(x: Any) -> tuple[pd.DataFrame, list[str]]:
    """The widths by cluster and from the widest down, and the names that R gives their rows."""
    if isinstance(x, Silhouette):
        own = getattr(x.cluster, "index", x.row_names)
        shown = own if x.row_names is None else x.row_names
        widths = as_matrix(x).set_axis(pd.RangeIndex(1, len(x) + 1) if own is None else own)
    elif isinstance(x, Pam | Clara | Fanny | Enhanced):
        if (info := x["silinfo"]) is None:
            raise RError("invalid argument to unary operator", "one cluster has no silhouette")
        widths = info.widths.astype({"cluster": np.int64})
        shown = widths.index if is_automatic(info._row_names) else info._row_names
    else:
        raise RError(
            f"Don't support an oject of class {getattr(x, 'r_class', [type(x).__name__])[0]}",
            "pass silhouette(labels, dist(data))",
        )
    order = np.lexsort((-widths["sil_width"], widths["cluster"]))
    names = r_names(shown, len(widths))
    return widths.iloc[order], [names[row] for row in order]
