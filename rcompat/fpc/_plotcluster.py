"""A partition, seen from the directions that separate its clusters best."""

import string
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._algorithms.linear_algebra import product
from rcompat._algorithms.sampling import draw_indices
from rcompat._core.atomic import is_factor
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._objects.aliases import LabelsLike, TableLike
from rcompat._objects.clusters import given_labels, read_groups, read_labels
from rcompat._objects.points import read_rows
from rcompat._objects.rng import Rng
from rcompat._plots.picture import FigSize, picture
from rcompat.fpc._arguments import exact_option
from rcompat.fpc._discrcoord import WORDING, discrcoord

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_METHODS = ("dc", "bc", "vbc", "mvdc", "adc", "awc", "arc", "nc", "wnc", "anc")
_FIXED_COLOURS, _OTHER_COLOURS = 4, 656


@picture
def plotcluster(
    x: TableLike,
    clvecd: LabelsLike,
    clnum: int | None = None,
    method: str | None = None,
    bw: bool = False,
    ignorepoints: bool = False,
    ignorenum: int = 0,
    pointsbyclvecd: bool = True,
    xlab: str | None = None,
    ylab: str | None = None,
    pch: Any = None,
    col: Any = None,
    *,
    main: str | None = None,
    sub: str | None = None,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    rng: Rng | None = None,
    **graphical: Any,
) -> "Axes":
    """Draw rows on their first two discriminant coordinates. R: `fpc::plotcluster(x, clvecd)`.

    With more than four clusters R picks colours at random. The same numbers are drawn here, so
    that a script stays in step, but the colours are those of every other plot.

    Args:
        x: A table of numbers. A single column is drawn against the labels.
        clvecd: Each row's cluster, or a result that holds them.
        clnum: For R's asymmetric projections, which are not implemented.
        method: "dc", the coordinates of `discrcoord`. The others are not implemented.
        bw: Whether to draw in black alone.
        ignorepoints: Whether to find the directions without the rows labelled `ignorenum`, which
            are then drawn as "N".
        ignorenum: That label.
        pointsbyclvecd: Whether each point is its cluster's number, rather than a plain marker.
        xlab: The title of the horizontal axis.
        ylab: That of the vertical one.
        pch: R's symbol, or one for each row.
        col: A colour, or one for each row.
        main: The title.
        sub: A line below the plot.
        ax: The Axes to draw on.
        figsize: The size of a new figure, in inches.
        rng: A private random stream.
        **graphical: `cex`, `xlim`, `ylim` and R's other graphical parameters.

    Returns:
        The Axes.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import plotcluster
        >>> x = r.scale(r.data("USArrests"))
        >>> plotcluster(x, r.pam(x, 4).clustering).get_xlabel()
        'dc 1'
    """
    from rcompat._core.recycling import as_list, recycled
    from rcompat._plots.parameters import Parameters
    from rcompat._plots.r_graphics import colours
    from rcompat._plots.style import INK, axes, cluster_colour
    from rcompat._plots.symbols import plot_points

    method = ("dc" if clnum is None else "awc") if method is None else method
    if exact_option(method, _METHODS, "method") != "dc":
        raise NotImplementedError(f"method={method!r} is not implemented; use 'dc'")
    data, look = read_rows(x, WORDING, least=2), Parameters.of(graphical)
    labels = _read_classes(clvecd, data.n)
    ignored = (labels == as_number(ignorenum, "ignorenum")) & as_flag(ignorepoints, "ignorepoints")
    points, numbers = _points(data.values, labels, ignored), labels - labels.min()
    bw, by_label = as_flag(bw, "bw"), as_flag(pointsbyclvecd, "pointsbyclvecd")
    if by_label and (extra := numbers.max() + 1 - _FIXED_COLOURS) > 0:
        draw_indices(_OTHER_COLOURS, min(extra, _OTHER_COLOURS), rng)
    if col is None:
        shown = labels if labels.min() >= 0 else numbers + 1
        col = INK if bw else [cluster_colour(label) for label in shown.tolist()]
    if pch is None:
        pch = _symbols(labels, ignored) if by_label else (numbers % 25 + 1 if bw else 1)
    ax = axes(ax)
    plot_points(ax, points, recycled(as_list(pch), data.n), colours(col, data.n), look)
    across, up = ("dc 1", "dc 2") if data.p > 1 else ("x", "cluster")
    look.write_titles(ax, main, sub, across if xlab is None else xlab, up if ylab is None else ylab)
    return ax


def _read_classes(clvecd: Any, n: int) -> Ints:
    if is_factor(labels := given_labels(clvecd, "clvecd")):
        return read_groups(labels, "clvecd", n).codes.astype(np.int64) + 1
    return read_labels(labels, "clvecd", n)


def _points(x: Floats, labels: Ints, ignored: Bools) -> Floats:
    if x.shape[1] == 1:
        return np.column_stack([x, labels])
    if np.count_nonzero(~ignored) < 2:
        raise RError("too few rows are left", "nearly all have the label 'ignorenum'")
    return product(x, discrcoord(x[~ignored], labels[~ignored]).units[:, :2])


def _symbols(labels: Ints, ignored: Bools) -> list[str]:
    digits = string.digits if labels.min() == 0 else "1234567890"
    symbols = np.array(list(digits + string.ascii_letters))
    return np.where(ignored, "N", symbols[(labels - labels.min()) % len(symbols)]).tolist()
