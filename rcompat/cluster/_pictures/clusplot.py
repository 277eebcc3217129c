"""A partition in two dimensions, with an ellipse round each cluster."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer
from rcompat._format import format_number
from rcompat._objects.generics import generic
from rcompat._objects.tables import numeric_matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.base import round as r_round
from rcompat.cluster._partitioning.partition import Partition
from rcompat.cluster._pictures.clusplot_layout import lay_out
from rcompat.cluster._pictures.plane import given_plane, plane_of_data, plane_of_dissimilarities

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@generic
@picture
def clusplot(
    x: Any,
    clus: Any = None,
    diss: bool = False,
    s_x_2d: Mapping[str, Any] | None = None,
    stand: bool = False,
    lines: int = 2,
    shade: bool = False,
    color: bool = False,
    labels: int = 0,
    plotchar: bool = True,
    col_p: Any = None,
    col_txt: Any = None,
    col_clus: Any = None,
    cex: float = 1,
    cex_txt: float | None = None,
    span: bool = True,
    add: bool = False,
    xlim: Any = None,
    ylim: Any = None,
    main: str | None = "CLUSPLOT",
    sub: str | None = None,
    xlab: str = "Component 1",
    ylab: str = "Component 2",
    verbose: bool = False,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
    **graphical: Any,
) -> Any:
    """Draw clusters as ellipses on two principal components. R: `clusplot(x, clus, ...)`.

    For a result of `pam`, `clara` or `fanny` the call is `clusplot(x, main, dist, ...)`, where
    `dist` gives the dissimilarities if the result has not kept complete data.

    Args:
        x: The data, whose missing values take their column's median; or dissimilarities.
        clus: Each object's cluster.
        diss: Whether `x` holds dissimilarities, which are drawn by classical scaling.
        s_x_2d: Coordinates to use instead: {"x": n x 2, "labs": names, "var_dec": share}.
        stand: Whether to standardise the two components.
        lines: Join ellipses that do not overlap by their centres (1) or edges (2), or not (0).
        shade, color: Whether denser ellipses get closer hatching, and whether colour shows
            density: red, blue, purple and green, from sparse to dense.
        labels: Name the points (3), the ellipses (4) or both (2). With 1 and 5, a window's
            status bar names the point nearest the cursor; 5 also names the ellipses.
        plotchar: Whether each cluster has its own symbol.
        col_p, col_txt, col_clus: The colours of points, their names and the ellipses; by
            default the clusters' own. With `color`, `col_clus` has four, from sparse to dense.
        cex, cex_txt: The size of the points and of their names.
        span: Whether an ellipse is the smallest possible, or follows the cluster's covariance.
        add: Whether to add only the ellipses and labels to `ax` or the current axes.
        xlim, ylim: The ranges of the axes.
        main, xlab, ylab: The title and the labels of the axes.
        sub: By default, the variability explained.
        verbose: Not supported; `plot=False` gives the numbers of the ellipses.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return the numbers as a `Clusplot`.
        graphical: `lwd`, `lty`, `cex_main` and the like.

    Returns:
        The Axes, or a `Clusplot` if `plot` is False.

    >>> import rcompat as r
    >>> iris = r.data("iris")
    >>> ax = r.clusplot(iris.iloc[:, :4], iris["Species"])
    >>> ax.get_xlabel().splitlines()[1]
    'These two components explain 95.81 % of the point variability.'
    """
    if as_flag(verbose, "verbose"):
        raise NotImplementedError("verbose=True: pass plot=False to see the ellipses' numbers")
    if s_x_2d is not None:
        plane = given_plane(s_x_2d)
    else:
        plane = plane_of_dissimilarities(x) if as_flag(diss, "diss") else plane_of_data(x)
    if as_flag(stand, "stand"):
        plane = plane.standardised()
    layout = lay_out(plane, clus, as_integer(lines, "lines"), as_flag(span, "span"))
    if not as_flag(plot, "plot"):
        return layout

    from rcompat._plots.parameters import Parameters
    from rcompat.cluster._pictures.clusplot_picture import Look, draw_clusplot

    if "col" in graphical:
        raise RError("'col' matches multiple formal arguments", "use col_p, col_txt or col_clus")
    if sub is None:
        percent = format_number(r_round(100 * plane.explained, 2))
        sub = f"These two components explain {percent} % of the point variability."
    general = Parameters.of(graphical | {"cex": cex, "xlim": xlim, "ylim": ylim})
    look = Look(general, shade, color, labels, plotchar, col_p, col_txt, col_clus, cex_txt)
    return draw_clusplot(ax, layout, look, as_flag(add, "add"), (main, sub, xlab, ylab))


@clusplot.register
def _of_partition(x: Partition, main: str | None = None, dist: Any = None, **options: Any) -> Any:
    return partition_clusplot(x, x["data"], dist, main, **options)


def partition_clusplot(x: Partition, data: Any, dist: Any, main: str | None, **options: Any) -> Any:
    """R draws the data if they are complete or were clustered by clara, else dissimilarities."""
    method = x.r_class[0].removeprefix("summary.")
    main = f"Clusplot of {method}" if main is None else main
    is_clara = method == "clara"  # which keeps only its sample's dissimilarities
    if data is not None and (is_clara or not np.isnan(numeric_matrix(data, "data").values).any()):
        dist = None
    elif dist is None and not is_clara:
        dist = x._given if x["diss"] is None else x["diss"]
    if dist is None and data is None and options.get("s_x_2d") is None:
        raise RError("no diss nor data found", f"{method} kept neither; pass them as 'dist'")
    source = data if dist is None else dist
    return clusplot(source, x["clustering"], dist is not None, main=main, **options)
