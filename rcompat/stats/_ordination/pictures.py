"""The pictures of principal components: the biplot and the scree plot."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from rcompat._core.atomic import as_character
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import is_automatic, r_names
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.recycling import as_list
from rcompat._kernels.arrays import Floats
from rcompat._objects.generics import no_method
from rcompat._objects.tables import as_matrix, integer_vector, require_length
from rcompat._plots import style
from rcompat._plots.curves import draw_curve
from rcompat._plots.parameters import Parameters, limits, magnification
from rcompat._plots.picture import FigSize, picture
from rcompat._plots.r_graphics import colours, line_type
from rcompat.stats._ordination.prcomp import Prcomp
from rcompat.stats._ordination.princomp import Princomp

_ARROW_REACH = 0.8
_MARGIN = 0.04


class _Frame(NamedTuple):
    """The limits of the observations' axes, and how many times wider the variables' are."""

    x: Floats
    y: Floats
    ratio: float


@picture
def biplot(
    x: Prcomp | Princomp,
    choices: Any = (1, 2),
    scale: float = 1,
    pc_biplot: bool = False,
    *,
    var_axes: bool = True,
    col: Any = None,
    cex: Any = 1,
    xlabs: Any = None,
    ylabs: Any = None,
    expand: float = 1,
    xlim: Any = None,
    ylim: Any = None,
    arrow_len: float = 0.1,
    main: str | None = None,
    sub: str | None = None,
    xlab: str | None = None,
    ylab: str | None = None,
    ax: Axes | None = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> Axes:
    """Draw the observations and the variables on two components. R: `biplot(x, choices, scale)`.

    Args:
        x: The result of `prcomp` or `princomp`, with its scores.
        choices: The two components, counted from 1.
        scale: From 0 to 1, how much of each component's spread goes to the variables.
        pc_biplot: Whether to scale as Gabriel (1971) does.
        var_axes: Whether to draw an arrow towards each variable.
        col: One colour, or one for the observations and one for the variables.
        cex: The size of the text, likewise.
        xlabs: The observations' labels, in place of the row names.
        ylabs: The variables' labels.
        expand: A factor for the length of the arrows.
        xlim, ylim: The limits of the observations' axes.
        arrow_len: The length of the arrows' heads, in inches.
        main, sub, xlab, ylab: The titles.
        ax: Axes to draw on.
        figsize: The figure's width and height in inches.
        graphical: `lwd`, `cex_main` and the like.

    Returns:
        The Axes, in the observations' coordinates. The variables' are marked on the top and right.

    Examples:
        >>> import rcompat as r
        >>> r.biplot(r.prcomp(r.data("USArrests"), scale_=True), cex=0.7).get_xlabel()
        'PC1'
    """
    look = Parameters.of(graphical)
    rows, variables = _coordinates(x, choices, as_number(scale, "scale"), pc_biplot)
    frame = _frame(
        rows.to_numpy(), variables.to_numpy(), xlim, ylim, magnification(expand, "expand")
    )
    row_names = _labels(xlabs, rows.index, "", "xlabs")
    variable_names = _labels(ylabs, variables.index, "Var ", "ylabs")
    inks = colours(["black", "#DF536B"] if col is None else col, 2)
    sizes = [8 * magnification(size, "cex") for size in np.resize(cex, 2)]

    ax = style.axes(ax, (6.4, 6.4))
    titles = [rows.columns[i] if title is None else title for i, title in enumerate((xlab, ylab))]
    look.write_titles(ax, main, sub, *titles)
    _draw_frame(ax, frame, inks[1])
    ends = variables.to_numpy() / frame.ratio
    for points, names, ink, size in zip(
        (rows.to_numpy(), ends), (row_names, variable_names), inks, sizes, strict=True
    ):
        pen: dict[str, Any] = {"color": ink, "fontsize": size, "ha": "center", "va": "center"}
        for (across, up), name in zip(points, names, strict=True):
            ax.text(
                across, up, name, clip_on=not (xlim is None and ylim is None), **pen | style.LITERAL
            )
    head = {"arrowstyle": "->", "mutation_scale": 140 * as_number(arrow_len, "arrow_len")}
    arrow = head | {"color": inks[1], "linewidth": look.lwd, "shrinkA": 0, "shrinkB": 0}
    for end in ends if as_flag(var_axes, "var_axes") else ():
        ax.annotate("", _ARROW_REACH * end, (0, 0), arrowprops=arrow)
    return ax


def _coordinates(
    fit: Any, choices: Any, scale: float, pc_biplot: bool
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Where the observations and the variables lie."""
    if not isinstance(fit, Prcomp | Princomp):
        no_method("biplot", fit)
    fit._check()
    scores, weights = (
        (fit.x, fit.rotation) if isinstance(fit, Prcomp) else (fit.scores, fit.loadings)
    )
    chosen = integer_vector(choices, "choices") - 1
    if len(chosen) != 2:
        raise RError("length of choices must be 2", f"it is {len(chosen)}")
    if scores is None:
        raise RError("object 'x' has no scores", "make the fit with its scores")
    if not np.isin(chosen, range(scores.shape[1])).all():
        raise RError("subscript out of bounds", f"'choices' must be from 1 to {scores.shape[1]}")
    if not 0 <= scale <= 1:
        warn("'scale' is outside [0, 1]")
    root = math.sqrt(len(scores))
    spreads = np.asarray(fit.sdev)[chosen] * root
    if scale and not spreads.all():
        raise RError("need finite 'xlim' values", "a chosen component has no variance")
    factors = spreads**scale / (root if as_flag(pc_biplot, "pc_biplot") else 1)
    return scores.iloc[:, chosen] / factors, as_matrix(weights).iloc[:, chosen] * factors


def _frame(rows: Floats, variables: Floats, xlim: Any, ylim: Any, expand: float) -> _Frame:
    def extents(points: Floats) -> Floats:
        return np.column_stack([-np.abs(points.min(axis=0)), np.abs(points.max(axis=0))])

    own = extents(rows)
    if xlim is None and ylim is None:
        own[:] = own.min(), own.max()
    with np.errstate(all="ignore"):
        ratios = extents(variables) / own
    if not (ratios := ratios[np.isfinite(ratios)]).any():
        raise RError("need finite 'xlim' values", "the chosen components have no variance")
    given = limits(xlim, "xlim"), limits(ylim, "ylim")
    x, y = (np.array(ends or default) for ends, default in zip(given, own, strict=True))
    return _Frame(x, y, ratios.max() / expand)


def _labels(given: Any, names: pd.Index, prefix: str, argument: str) -> list[str]:
    if given is None:
        return [prefix * is_automatic(names) + name for name in r_names(names, len(names))]
    require_length(len(as_list(given)), len(names), argument)
    return [as_character(label) for label in as_list(given)]


def _draw_frame(ax: Axes, frame: _Frame, ink: Any) -> None:
    for set_limits, (low, high) in ((ax.set_xlim, frame.x), (ax.set_ylim, frame.y)):
        set_limits(low - _MARGIN * (high - low), high + _MARGIN * (high - low))
    ax.set_box_aspect(1)
    ways = (lambda value: value * frame.ratio, lambda value: value / frame.ratio)
    for second in (ax.secondary_xaxis("top", ways), ax.secondary_yaxis("right", ways)):
        second.tick_params(color=ink, labelcolor=ink)


@picture
def screeplot(
    x: Prcomp | Princomp,
    npcs: int | None = None,
    type: str = "barplot",
    main: str | None = None,
    *,
    ax: Axes | None = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> Axes:
    """Draw the variance of each component. R: `screeplot(x, npcs, type, main)`.

    Args:
        x: The result of `prcomp` or `princomp`.
        npcs: How many components to show; by default up to 10.
        type: "barplot" or "lines".
        main: The title.
        ax: Axes to draw on.
        figsize: The figure's width and height in inches.
        graphical: `col`, `lwd`, `cex_main` and the like.

    Returns:
        The Axes, with the components at 1, 2, ...

    Examples:
        >>> import rcompat as r
        >>> r.screeplot(r.princomp(r.data("USArrests"), cor=True), type="lines").get_ylabel()
        'Variances'
    """
    if not isinstance(x, Prcomp | Princomp):
        no_method("screeplot", x)
    x._check()
    look, most = Parameters.of(graphical), len(x.sdev)
    count = min(10, most) if npcs is None else as_integer(npcs, "npcs", low=1, high=most)
    has_bars = match_option(type, ("barplot", "lines"), "type") == "barplot"
    places, variances = np.arange(1, count + 1), np.square(np.asarray(x.sdev)[:count])
    shades = colours(style.cluster_colour(1) if look.col is None else look.col, count)
    ax = style.axes(ax)
    if has_bars:
        ax.bar(places, variances, color=shades, tick_label=places)
    else:
        pen = {"linewidth": 1.5 * look.lwd, "linestyle": line_type(look.lty)}
        draw_curve(ax, places, variances, shades[0], markersize=5 * look.cex, **pen)
    look.write_titles(ax, main, None, "Component", "Variances")
    ax.set(xlim=limits(look.xlim, "xlim"), ylim=limits(look.ylim, "ylim"))
    return ax
