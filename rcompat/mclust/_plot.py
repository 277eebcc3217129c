"""`plot` of a fitted mixture and of a BIC table."""

from collections.abc import Mapping
from itertools import permutations
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic
from rcompat._core.options import as_flag, match_option
from rcompat._objects.generics import plot
from rcompat._objects.tables import integer_vector
from rcompat._plots import mixtures, style
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import as_list, colours, recycled, symbol
from rcompat._plots.scatter import draw_points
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
_PANEL_INCHES = 1.9
# A model keeps its colour and marker whichever others are drawn.
_STYLE_NUMBERS = {
    name: number
    for names in (DESCRIPTIONS, UNIVARIATE, MULTIVARIATE)
    for number, name in enumerate(names, 1)
}


@plot.register
@picture
def _plot_bic(
    x: MclustBIC,
    G: Any = None,
    modelNames: Any = None,
    symbols: Any = None,
    colors: Any = None,
    xlab: str | None = None,
    ylab: str | None = "BIC",
    legendArgs: Mapping[str, Any] | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """BIC against the number of components, a curve for each model.

    `symbols` and `colors` are R's, one for each model. `legendArgs` go to matplotlib's `legend`.
    """
    shown = x.part(G, modelNames)
    names, ax = shown.modelNames, axes(ax)
    styles = _curve_styles(names, symbols, colors)
    curves = mixtures.draw_criterion(ax, shown.G, np.asarray(shown), styles)
    if legendArgs is None:
        legend(ax, curves, names, "Model")
    else:
        ax.legend(curves, names, **legendArgs)
    annotate(ax, x="Number of components" if xlab is None else xlab, y=ylab)
    return ax


@plot.register
@picture
def _plot_fit(
    x: MclustFit,
    what: Any = tuple(_TITLES),
    dimens: Any = None,
    xlab: str | None = None,
    ylab: str | None = None,
    addEllipses: bool = True,
    main: bool | str | None = False,
    *,
    ax: Axes | None = None,
) -> Axes | Figure:
    """Any of "BIC", "classification", "uncertainty" and "density", by default all in one figure.

    `dimens` chooses variables, from 1. Three or more give a matrix of all their pairs.
    """
    kinds = [match_option(kind, _TITLES, "what") for kind in np.ravel(what).tolist()]
    variables, ellipses = _variables(dimens, x.d), as_flag(addEllipses, "addEllipses")

    def title(kind: str) -> str | None:
        return main if isinstance(main, str) else _TITLES[kind] if main or len(kinds) > 1 else None

    def draw(kind: str, panel: Axes) -> Axes:
        if kind == "BIC":
            _plot_bic(x.BIC, ax=panel)
        else:
            _draw_panel(panel, x, kind, variables, ellipses)
            _label_panel(panel, x, kind, variables)
        annotate(panel, title(kind), xlab, ylab)
        return panel

    if kinds == ["BIC"] or (len(kinds) == 1 and len(variables) <= 2):
        return draw(kinds[0], axes(ax))
    if ax is not None or not kinds:
        raise RError("cannot draw on one 'ax'", "choose one 'what' and at most two 'dimens'")
    for kind, part in zip(kinds, parts := _subfigures(len(kinds), len(variables)), strict=False):
        if kind == "BIC" or len(variables) <= 2:
            draw(kind, part.subplots()).spines[["top", "right"]].set_visible(False)
        else:
            _draw_pairs(part, x, kind, variables, ellipses)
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
    rows, side = -(-count // columns), _PANEL_INCHES * variables
    width, height = (5.6, 4.2) if variables <= 2 else (side + 0.9, side)
    figure = style.figure((width * columns, height * rows))
    return list(figure.subfigures(rows, columns, squeeze=False).flat)


def _draw_panel(ax: Axes, fit: MclustFit, kind: str, variables: list[int], ellipses: bool) -> None:
    view = project(fit, variables)
    labels, uncertainty = np.asarray(fit.classification), np.asarray(fit.uncertainty)
    if kind == "density":
        mixtures.draw_density(ax, *view.density(), view.points)
    elif len(variables) == 1 and kind == "classification":
        mixtures.draw_strips(ax, view.points[:, 0], labels)
    elif len(variables) == 1:
        mixtures.draw_spikes(ax, view.points[:, 0], labels, uncertainty)
    else:
        if kind == "classification":
            draw_points(ax, view.points, labels, with_legend=False)
        else:
            mixtures.draw_uncertainty(ax, view.points, labels, uncertainty)
        if ellipses:
            mixtures.draw_components(ax, view.means, view.covariances)


def _label_panel(ax: Axes, fit: MclustFit, kind: str, variables: list[int]) -> None:
    names = [_variable_name(fit, variable) for variable in variables]
    has_strips = len(variables) == 1 and kind == "classification"
    annotate(
        ax, None, names[0], names[1] if names[1:] else "Cluster" if has_strips else _TITLES[kind]
    )
    if not has_strips:
        _add_legend(ax, fit, kind)


def _draw_pairs(
    part: SubFigure, fit: MclustFit, kind: str, variables: list[int], ellipses: bool
) -> None:
    count = len(variables)
    grid = part.subplots(count, count, sharex="col", sharey="row")
    for row, column in permutations(range(count), 2):
        _draw_panel(grid[row, column], fit, kind, [variables[column], variables[row]], ellipses)
    for panel, variable in zip(grid.diagonal(), variables, strict=True):
        place = {"ha": "center", "va": "center", "transform": panel.transAxes}
        panel.text(0.5, 0.5, _variable_name(fit, variable), **place, **LITERAL)
    _add_legend(grid[(count - 1) // 2, -1], fit, kind)


def _add_legend(ax: Axes, fit: MclustFit, kind: str) -> None:
    if kind != "density":
        labels = np.asarray(fit.classification)
        mixtures.cluster_legend(ax, labels, with_markers=kind == "classification")


def _variable_name(fit: MclustFit, variable: int) -> str:
    columns = getattr(fit.data, "columns", None)
    return (
        f"Variable {variable + 1}"
        if columns is None or is_automatic(columns)
        else str(columns[variable])
    )
