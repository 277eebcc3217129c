"""The curves of a comparison."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, match_option
from rcompat._core.recycling import as_list, recycled
from rcompat._objects.generics import plot
from rcompat._plots import style
from rcompat._plots.curves import draw_curve
from rcompat._plots.parameters import Parameters, limits
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colours, line_type, symbol
from rcompat.clvalid import _result
from rcompat.clvalid._result import LARGER_IS_BETTER, ClValid

_PLACES = {
    "topright": "upper right", "topleft": "upper left", "top": "upper center",
    "bottomright": "lower right", "bottomleft": "lower left", "bottom": "lower center",
    "right": "center right", "left": "center left", "center": "center",
}  # fmt: skip
_MOST_COLUMNS = 4
_TYPES = {"b": {}, "o": {}, "l": {"marker": "none"}, "p": {"linestyle": "none"}}


@plot.register
@picture
def plot_clvalid(
    x: ClValid,
    measures: Any = None,
    legend: bool = True,
    legendLoc: str | None = None,
    main: str | None = None,
    pch: Any = None,
    type: str = "b",
    ask: bool = False,
    *,
    ax: Axes | None = None,
    **graphical: Any,
) -> Axes | Figure:
    """Draw each measure against the number of clusters, with a curve for each method. R: `plot(x)`.

    Args:
        measures: Those to draw, each in a panel; by default, all.
        legend: Whether to name the methods.
        legendLoc: Where, such as "topright"; by default, beside the panels.
        main: The title.
        pch: R's symbol for each method.
        type: "b" for points and lines, "l" or "p".
        ask: R's pause between pictures, which panels make needless.
        graphical: `col`, `lwd`, `cex` and R's other graphical parameters.
    """
    table, look = _result.measures(x, measures), Parameters.of(graphical)
    names, counts, methods = table.axes
    if ax is not None and len(names) > 1:
        raise RError("one Axes holds one measure", "choose it with measures=, or leave out ax=")
    pens, order = _pens(len(methods), pch, type, look), np.argsort(counts)
    panels = [style.axes(ax)] if len(names) == 1 else _panels(len(names))
    for panel, name, values in zip(panels, names, table.values, strict=True):
        for curve, pen in zip(values.T, pens, strict=True):
            draw_curve(panel, counts.to_numpy()[order], curve[order], pen["color"], **pen)
        better = f"{name} ({'larger' if name in LARGER_IS_BETTER else 'smaller'} is better)"
        look.write_titles(
            panel, main if len(names) == 1 else None, None, "Number of clusters", better
        )
        panel.set(xlim=limits(look.xlim, "xlim"), ylim=limits(look.ylim, "ylim"))
    if as_flag(legend, "legend"):
        place = legendLoc and _PLACES[match_option(legendLoc, _PLACES, "legendLoc")]
        inside = {"loc": place, "bbox_to_anchor": None} if place else {}
        style.legend(panels[-1], panels[-1].lines[-len(methods) :], list(methods), **inside)
        if len(names) > _MOST_COLUMNS and len(names) % 2:  # it lies in the spare cell
            panels[-1].get_legend().set_in_layout(False)  # type: ignore[union-attr]
    if len(names) == 1:
        return panels[0]
    figure: Any = panels[0].figure
    if main:
        figure.suptitle(str(main), **style.LITERAL)
    return figure


def _panels(count: int) -> list[Axes]:
    rows = math.ceil(count / _MOST_COLUMNS)
    columns = math.ceil(count / rows)
    figure = style.figure((1.2 + 3.1 * columns, 0.3 + 3.1 * rows))
    panels = [figure.add_subplot(rows, columns, place + 1) for place in range(count)]
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
    return panels


def _pens(count: int, pch: Any, type: str, look: Parameters) -> list[dict[str, Any]]:
    numbers = range(1, count + 1)
    shades = colours(
        list(map(style.cluster_colour, numbers)) if look.col is None else look.col, count
    )
    if pch is None:
        marks = [{"marker": style.cluster_marker(number)} for number in numbers]
    else:
        marks = list(map(symbol, recycled(as_list(pch), count), shades, ["white"] * count))
    kind = _TYPES[match_option(type, _TYPES, "type")]
    return [
        {"color": shade, "linewidth": 1.5 * look.lwd, "markersize": 5 * look.cex}
        | {"linestyle": line_type(lty)} | mark | kind
        for shade, mark, lty in zip(shades, marks, recycled(as_list(look.lty), count), strict=True)
    ]  # fmt: skip
