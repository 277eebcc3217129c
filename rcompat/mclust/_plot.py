"""`plot` of a fitted mixture and of a BIC table."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic
from rcompat._core.options import as_flag, match_option
from rcompat._core.recycling import as_list, recycled
from rcompat._objects.generics import plot
from rcompat._objects.tables import integer_vector
from rcompat._plots import mixtures, style
from rcompat._plots.parameters import Parameters
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colours, line_type, symbol
from rcompat._plots.scatter import ClusterLook, cluster_legend, draw_pairs, draw_points, pairs_size
from rcompat._plots.style import LITERAL, annotate, axes, cluster_colour, cluster_marker, legend
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._mclust_class import MclustFit
from rcompat.mclust._models import DESCRIPTIONS, MULTIVARIATE, UNIVARIATE
from rcompat.mclust._projection import project

_TITLES = {
    "BIC": "Model selection",
    "classification": "Classification",
    "uncertainty": "Uncertainty",
    "density": "Density",
}
# A model keeps its colour and marker whichever others are drawn.
_STYLE_NUMBERS = {
    name: number
    for names in (DESCRIPTIONS, UNIVARIATE, MULTIVARIATE)
    for number, name in enumerate(names, 1)
}


class _Look(NamedTuple):
    general: Parameters
    clusters: ClusterLook
    has_ellipses: bool


@plot.register
@picture
def plot_bic(
    x: MclustBIC,
    G: Any = None,
    modelNames: Any = None,
    symbols: Any = None,
    colors: Any = None,
    xlab: str | None = None,
    ylab: str | None = "BIC",
    legendArgs: Mapping[str, Any] | None = None,
    *,
    main: str | None = None,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes:
    """Draw BIC against the number of components, with a curve for each model. R: `plot(x, ...)`.

    Args:
        G, modelNames: The numbers of components and the models to show; by default, all.
        symbols, colors: R's `pch` and colour for each model. `col` is the same as `colors`.
        legendArgs: Arguments for matplotlib's `legend`.
        graphical: `cex`, `lwd`, `lty`, `ylim` and R's other graphical parameters.
    """
    shown, look = x.part(G, modelNames), Parameters.of(graphical)
    names, ax = shown.modelNames, axes(ax)
    pen = {"markersize": 4.5 * look.cex, "linewidth": look.lwd, "linestyle": line_type(look.lty)}
    inks = look.col if colors is None else colors
    styles = [each | pen for each in _curve_styles(names, symbols, inks)]
    curves = mixtures.draw_criterion(ax, shown.G, np.asarray(shown), styles)
    if legendArgs is None:
        legend(ax, curves, names, "Model")
    else:
        ax.legend(curves, names, **legendArgs)
    look.write_titles(ax, main, None, "Number of components" if xlab is None else xlab, ylab)
    look.set_limits(ax)
    return ax


@plot.register
@picture
def plot_mixture(
    x: MclustFit,
    what: Any = tuple(_TITLES),
    dimens: Any = None,
    xlab: str | None = None,
    ylab: str | None = None,
    addEllipses: bool = True,
    main: bool | str | None = False,
    *,
    symbols: Any = None,
    colors: Any = None,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes | Figure:
    """Draw a mixture's BIC, classification, uncertainty and density. R: `plot(x, what, ...)`.

    Args:
        what: Any of "BIC", "classification", "uncertainty" and "density". By default all four
            are drawn in one figure.
        dimens: The variables to show, from 1. Three or more give a matrix of all their pairs.
        addEllipses: Draw each component at one standard deviation.
        symbols, colors: R's `pch` and colour for each cluster, or for each model if BIC is drawn
            alone. `col` is the same as `colors`. The density has the first colour.
        graphical: `cex`, `lwd`, `lty`, `xlim` and R's other graphical parameters.
    """
    kinds = [match_option(kind, _TITLES, "what") for kind in np.ravel(what).tolist()]
    variables, general = _variables(dimens, x.d), Parameters.of(graphical)
    clusters = ClusterLook(general.col if colors is None else colors, symbols, general.cex)
    look = _Look(general, clusters, as_flag(addEllipses, "addEllipses"))

    def title(kind: str) -> str | None:
        return main if isinstance(main, str) else _TITLES[kind] if main or len(kinds) > 1 else None

    def draw(kind: str, panel: Axes) -> Axes:
        if kinds == ["BIC"]:
            plot_bic(x.BIC, symbols=symbols, colors=colors, ax=panel, **graphical)
        elif kind == "BIC":
            plot_bic(x.BIC, ax=panel)
        else:
            _draw_panel(panel, x, kind, variables, look)
            _label_panel(panel, x, kind, variables, clusters)
        annotate(panel, title(kind), xlab, ylab)
        general.write_titles(panel, None, None, None, None)
        return panel

    if kinds == ["BIC"] or (len(kinds) == 1 and len(variables) <= 2):
        return draw(kinds[0], axes(ax))
    if ax is not None or not kinds:
        raise RError("cannot draw on one 'ax'", "choose one 'what' and at most two 'dimens'")
    for kind, part in zip(kinds, parts := _subfigures(len(kinds), len(variables)), strict=False):
        if kind == "BIC" or len(variables) <= 2:
            draw(kind, part.subplots()).spines[["top", "right"]].set_visible(False)
        else:
            _draw_pairs(part, x, kind, variables, look)
            part.suptitle(title(kind) or "", **LITERAL)
    return parts[0].figure


def _curve_styles(names: list[str], symbols: Any, colors: Any) -> list[dict[str, Any]]:
    numbers = [_STYLE_NUMBERS[name] for name in names]
    inks = colours(map(cluster_colour, numbers) if colors is None else colors, len(names))
    if symbols is None:
        marks = [{"marker": cluster_marker(number)} for number in numbers]
    else:
        given = recycled(as_list(symbols), len(names))
        marks = [symbol(pch, ink, "white") for pch, ink in zip(given, inks, strict=True)]
    return [mark | {"color": ink} for mark, ink in zip(marks, inks, strict=True)]


def _variables(dimens: Any, d: int) -> list[int]:
    chosen = np.arange(1, d + 1) if dimens is None else integer_vector(dimens, "dimens")
    if not (len(set(chosen)) == len(chosen) > 0 and chosen.min() >= 1 and chosen.max() <= d):
        raise RError("invalid 'dimens' argument", f"it must be distinct numbers from 1 to {d}")
    return (chosen - 1).tolist()


def _subfigures(count: int, variables: int) -> list[SubFigure]:
    columns = min(count, 2)
    rows = -(-count // columns)
    width, height = (5.6, 4.2) if variables <= 2 else pairs_size(variables)
    figure = style.figure((width * columns, height * rows))
    return list(figure.subfigures(rows, columns, squeeze=False).flat)


def _draw_panel(ax: Axes, fit: MclustFit, kind: str, variables: list[int], look: _Look) -> None:
    view, (general, clusters, has_ellipses) = project(fit, variables), look
    labels, uncertainty = np.asarray(fit.classification), np.asarray(fit.uncertainty)
    if kind == "density":
        pen = {"linewidth": 1.5 * general.lwd, "linestyle": line_type(general.lty)}
        mixtures.draw_density(ax, *view.density(), view.points, color=clusters.colour(1), **pen)
    elif len(variables) == 1 and kind == "classification":
        mixtures.draw_strips(ax, view.points[:, 0], labels, clusters)
    elif len(variables) == 1:
        mixtures.draw_spikes(ax, view.points[:, 0], labels, uncertainty, clusters)
    else:
        if kind == "classification":
            draw_points(ax, view.points, labels, clusters, with_legend=False)
        else:
            mixtures.draw_uncertainty(ax, view.points, labels, uncertainty, clusters)
        if has_ellipses:
            mixtures.draw_components(ax, view.means, view.covariances)
    general.set_limits(ax)


def _label_panel(
    ax: Axes, fit: MclustFit, kind: str, variables: list[int], clusters: ClusterLook
) -> None:
    names = [_variable_name(fit, variable) for variable in variables]
    has_strips = len(variables) == 1 and kind == "classification"
    annotate(
        ax, None, names[0], names[1] if names[1:] else "Cluster" if has_strips else _TITLES[kind]
    )
    if not has_strips:
        _add_legend(ax, fit, kind, clusters)


def _draw_pairs(
    part: SubFigure, fit: MclustFit, kind: str, variables: list[int], look: _Look
) -> None:
    def draw(panel: Axes, pair: list[int]) -> None:
        _draw_panel(panel, fit, kind, [variables[place] for place in pair], look)
        look.general.write_titles(panel, None, None, None, None)

    beside = draw_pairs(part, [_variable_name(fit, variable) for variable in variables], draw)
    _add_legend(beside, fit, kind, look.clusters)


def _add_legend(ax: Axes, fit: MclustFit, kind: str, clusters: ClusterLook) -> None:
    if kind != "density":
        shown = clusters if kind == "classification" else clusters._replace(pch=16)
        cluster_legend(ax, np.asarray(fit.classification), shown)


def _variable_name(fit: MclustFit, variable: int) -> str:
    columns = getattr(fit.data, "columns", None)
    return (
        f"Variable {variable + 1}"
        if columns is None or is_automatic(columns)
        else str(columns[variable])
    )
