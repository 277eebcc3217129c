"""R's `which.plots`: one or both of a result's two pictures."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag
from rcompat._objects.tables import integer_vector
from rcompat._plots import style

Options = dict[str, Any]


def chosen_plots(ask: bool, which_plots: Any) -> list[int]:
    """The numbers of the pictures to draw, in order."""
    if which_plots is None:
        if as_flag(ask, "ask"):
            raise NotImplementedError("ask=True: there is no menu; choose with which_plots")
        return [1, 2]
    chosen: list[int] = integer_vector(which_plots, "which_plots").tolist()
    if not chosen or not set(chosen) <= {1, 2}:
        raise RError("invalid 'which.plots' argument", f"use 1, 2 or both, not {chosen}")
    return chosen


def share_options(
    options: Options, chosen: list[int], first_only: Collection[str], second_only: Collection[str]
) -> tuple[Options, Options]:
    """The options for each picture. One that is drawn alone gets them all, so none is dropped."""
    if len(set(chosen)) == 1:
        return options, options
    return (
        {name: value for name, value in options.items() if name not in second_only},
        {name: value for name, value in options.items() if name not in first_only},
    )


def draw_chosen(chosen: list[int], pictures: Sequence[Callable[..., Axes]], ax: Any) -> Any:
    """One picture gives its Axes. Several go side by side, and give the Figure."""
    if ax is not None:
        panels = np.ravel(ax).tolist()
    elif len(chosen) == 1:
        panels = [None]
    else:
        figure = style.figure((6.2 * len(chosen), 5))
        panels = list(figure.subplots(1, len(chosen), gridspec_kw={"wspace": 0.06}))
        for panel in panels:
            panel.spines[["top", "right"]].set_visible(False)
    if len(panels) != len(chosen):
        raise RError(
            f"cannot draw {len(chosen)} plots on {len(panels)} 'ax'",
            "choose one with which_plots, or pass an Axes for each",
        )
    drawn = [pictures[number - 1](ax=panel) for number, panel in zip(chosen, panels, strict=True)]
    return drawn[0] if len(drawn) == 1 else drawn[0].figure
