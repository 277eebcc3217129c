"""The `plot` methods of agnes, diana and mona."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rcompat._core.atomic import as_character
from rcompat._core.recycling import as_list
from rcompat._format import format_number
from rcompat._objects.generics import plot
from rcompat._objects.tables import require_length
from rcompat._plots import style
from rcompat._plots.banner import name_bars
from rcompat._plots.picture import picture
from rcompat._plots.r_graphics import colours
from rcompat.base import round as r_round
from rcompat.cluster._hierarchical.mona import Mona
from rcompat.cluster._hierarchical.twins import Twins
from rcompat.cluster._pictures.bannerplot import bannerplot, pltree
from rcompat.cluster._pictures.which_plots import chosen_plots, draw_chosen, share_options

_FOR_BANNER = ("w", "fromLeft", "border", "rev_xax", "yax_do", "yaxRight", "y_mar")


@plot.register
@picture
def plot_twins(
    x: Twins,
    ask: bool = False,
    which_plots: Any = None,
    main: str | None = None,
    sub: str | None = None,
    adj: float = 0,
    nmax_lab: int = 35,
    max_strlen: int = 5,
    xax_pretty: bool | int = True,
    *,
    labels: Any = None,
    ax: Any = None,
    **options: Any,
) -> Any:
    """Draw the banner (1) and the tree (2) of `agnes` or `diana`. R: `plot(x, ...)`.

    Args:
        which_plots: 1, 2 or both, which is the default and gives a Figure.
        sub: By default the agglomerative or divisive coefficient.
        labels: A label for each observation, or False for none.
        ax: Axes for each picture.
        options: Further arguments of `bannerplot` and `pltree`.
    """
    method, chosen = x.r_class[0], chosen_plots(ask, which_plots)
    merges = "ac" in x
    if sub is None:
        kind, coefficient = ("Agglomerative", x["ac"]) if merges else ("Divisive", x["dc"])
        sub = f"{kind} Coefficient = {format_number(r_round(coefficient, 2))}"
    for_banner, for_tree = share_options(
        options, chosen, _FOR_BANNER, ("hang", "ylab", "ann", "xlim", "ylim")
    )
    banner = partial(
        bannerplot, x, main=f"Banner of {method}" if main is None else main, sub=sub, adj=adj,
        fromLeft=merges, nmax_lab=nmax_lab, max_strlen=max_strlen, xax_pretty=xax_pretty,
        **_banner_labels(x, labels) | for_banner,
    )  # fmt: skip
    tree = partial(pltree, x, main, labels, sub=sub, **for_tree)
    return draw_chosen(chosen, (banner, tree), ax)


def _banner_labels(x: Twins, labels: Any) -> dict[str, Any]:
    """R would write these down the banner in the data's order, beside the wrong objects."""
    if labels is None or labels is False:
        return {} if labels is None else {"yax_do": False}
    names = as_list(labels)
    require_length(len(names), len(x.order), "labels", "invalid dendrogram input")
    return {"labels": [names[row - 1] for row in x.order[::-1]]}


@plot.register
@picture
def plot_mona(
    x: Mona,
    main: str | None = "Banner of mona",
    sub: str | None = None,
    xlab: str = "Separation step",
    col: Any = None,
    axes: bool = True,
    adj: float = 0,
    nmax_lab: int = 35,
    max_strlen: int = 5,
    *,
    ax: Axes | None = None,
    **options: Any,
) -> Axes:
    """Draw the step and the variable that part each two neighbours. R: `plot(x, ...)`.

    A bar of the full width joins identical rows. The arguments are those of `bannerplot`.
    """
    steps = np.where(x.step == 0, x.step.max() + 1, x.step).astype(float)
    bar, rest = (style.cluster_colour(1), "none") if col is None else colours(col, 2)
    options.setdefault("yaxRight", False)
    # These bars end where those of agnes begin, so the two colours change places.
    ax = bannerplot(
        x, w=steps[::-1], main=main, sub=sub, xlab=xlab, adj=adj, col=(rest, bar), axes=axes,
        nmax_lab=nmax_lab, max_strlen=max_strlen, ax=ax, **options,
    )  # fmt: skip
    if axes and "xax_pretty" not in options:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    if len(x.order) <= nmax_lab:
        names = [
            as_character(name)[: int(max_strlen)] if step else ""
            for name, step in zip(x.variable, x.step, strict=True)
        ]
        name_bars(ax, steps, names, 9 * options.get("cex", 1))
    return ax
