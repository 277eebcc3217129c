"""The two pictures of a tree from `agnes` or `diana`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.generics import no_method, plot
from rcompat._objects.hclust import as_hclust
from rcompat._objects.result import Result
from rcompat._objects.tables import integer_vector, numeric_vector, require_length
from rcompat._plots.picture import FigSize, picture
from rcompat.cluster._dissimilarities.input import flag_or
from rcompat.cluster._hierarchical.twins import Twins

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@picture
def pltree(
    x: Twins, main: str | None = None, labels: Any = None, ylab: str = "Height", **options: Any
) -> Any:
    """Draw the tree of `agnes` or `diana`. R: `pltree(x, main, labels, ylab, ...)`.

    Args:
        x: The result of `agnes` or `diana`.
        main, ylab: The title and the label of the axis of heights.
        labels: A label for each observation, or False for none.
        figsize: The figure's width and height in inches.
        options: `hang`, `cex`, `ax` and whatever else `plot` takes for an `Hclust`.

    Returns:
        The Axes.

    >>> import rcompat as r
    >>> r.pltree(r.agnes(r.data("agriculture")), hang=-1).get_title()
    'Dendrogram of agnes'
    """
    if not isinstance(x, Twins):
        no_method("pltree", x)
    if not isinstance(getattr(x, "method", None), str):
        options.setdefault("sub", "")
    main = f"Dendrogram of {x.r_class[0]}" if main is None else main
    return plot(as_hclust(x), labels, main=main, ylab=ylab, **options)


@picture
def bannerplot(
    x: Any,
    w: Any = None,
    fromLeft: bool = True,
    main: str | None = None,
    sub: str | None = None,
    xlab: str = "Height",
    adj: float = 0,
    col: Any = None,
    border: Any = 0,
    axes: bool = True,
    frame_plot: bool | None = None,
    rev_xax: bool | None = None,
    xax_pretty: bool | int = True,
    labels: Any = None,
    nmax_lab: int = 35,
    max_strlen: int = 5,
    yax_do: bool | None = None,
    yaxRight: bool | None = None,
    y_mar: float | None = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> "Axes":
    """Draw a bar between each two neighbours of a tree. R: `bannerplot(x, ...)`.

    A bar covers the heights at which the two are in one cluster.

    Args:
        x: A tree, or a dict of its "height", "order" and perhaps "order.lab".
        w, labels: The heights and the names to use instead, from the bottom up.
        fromLeft: Whether the bars end on the right, as for `agnes`, or start on the left.
        main, sub, xlab: The title, the subtitle and the label of the axis of heights.
        adj: Where the title goes, from 0 on the left to 1 on the right.
        col, border: The colours of a bar and of the rest of its row, and that of their edges.
        axes, frame_plot: Whether to draw the axes, and a frame; by default both or neither.
        rev_xax: Whether heights fall from left to right, as they do by default. As in R, it
            has no effect with `fromLeft`.
        xax_pretty: About how many round numbers to mark, or False for ten equal steps.
        nmax_lab, max_strlen: The most objects that are named, and the length of a name.
        yax_do, yaxRight: Whether to name the objects regardless, and on the right.
        y_mar: Not supported, since the margin is fitted to the names.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        graphical: `cex`, `cex_main`, `cex_axis` and the like.

    Returns:
        The Axes.

    >>> import rcompat as r
    >>> ax = r.bannerplot(r.agnes(r.data("agriculture")))
    >>> [name.get_text() for name in ax.get_yticklabels()][:4]
    ['B', 'NL', 'D', 'F']
    """
    from rcompat._plots import banner, style
    from rcompat._plots.parameters import Parameters, limits
    from rcompat._plots.r_graphics import colour, colours, line_type
    from rcompat.cluster._pictures.banner_axes import height_axis, object_axis

    if y_mar is not None:
        raise NotImplementedError("y_mar: the margin is fitted to the names")
    look, heights = Parameters.of(graphical), _heights(x, w)
    n, top = len(heights) + 1, heights.max()
    from_left, has_axes = as_flag(fromLeft, "fromLeft"), as_flag(axes, "axes")
    is_named = flag_or(yax_do, "yax_do", has_axes and n <= as_number(nmax_lab, "nmax_lab"))
    names = _names(x, labels, n, max_strlen) if is_named else []
    falls = flag_or(rev_xax, "rev_xax", True) and not from_left
    bar, rest = (style.cluster_colour(1), "none") if col is None else colours(col, 2)
    edge = {"edgecolor": colour(border), "lw": 0.6 * look.lwd, "ls": line_type(look.lty)}

    # Where the axis runs against the bars, it measures them from their other end.
    tips, root = (heights, top) if falls or from_left else (top - heights, 0.0)
    ax = style.axes(ax, banner.banner_size(len(names)))
    banner.draw_bars(ax, tips, np.full(n - 1, root), bar, **edge)
    banner.draw_bars(ax, np.full(n - 1, top - root), tips, rest, **edge)
    object_axis(ax, n, names, flag_or(yaxRight, "yaxRight", from_left), look)
    height_axis(ax, top, falls, xax_pretty, has_axes, flag_or(frame_plot, "frame_plot", has_axes))
    ax.set(xlim=limits(look.xlim, "xlim"), ylim=limits(look.ylim, "ylim"))
    look.write_titles(ax, main, sub, xlab, None)
    side = as_number(adj, "adj")
    ax.title.set(x=side, ha="left" if side < 0.5 else "right" if side > 0.5 else "center")
    return ax


def _component(x: Any, name: str) -> Any:
    return dict(x.items()).get(name) if isinstance(x, Result | Mapping) else None


def _heights(x: Any, w: Any) -> Floats:
    """From the top down."""
    given = _component(x, "height") if w is None else w
    if given is None:
        raise RError("'height' must be a vector or a matrix", "pass a tree, or its heights as 'w'")
    heights = numeric_vector(given, "w")
    if not len(heights) or not np.isfinite(heights).all():
        raise RError("need finite 'xlim' values", "a banner needs one or more finite heights")
    return heights if w is None else heights[::-1]


def _names(x: Any, labels: Any, n: int, max_strlen: int) -> list[str]:
    """From the top down."""
    if labels is not None:
        names = [as_character(label) for label in labels][::-1]
    elif (ordered := _component(x, "order.lab")) is not None:
        length = as_integer(max_strlen, "max_strlen", low=0)
        names = [as_character(label)[:length] for label in ordered]
    elif (order := _component(x, "order")) is not None:
        names = [str(row) for row in integer_vector(order, "order")]
    else:
        return []
    require_length(len(names), n, "labels", "'at' and 'labels' lengths differ")
    return names
