"""The plot of NbClust's vote, or of one of its indices."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, match_option
from rcompat._objects.generics import plot
from rcompat._plots.choice_of_k import draw_index, draw_votes
from rcompat._plots.picture import picture
from rcompat._plots.style import annotate
from rcompat.nbclust._result import NbClustResult, count_votes, majority
from rcompat.nbclust._rules import bends


@plot.register
@picture
def plot_nbclust(
    x: NbClustResult,
    *,
    index: str | None = None,
    second_differences: bool = False,
    main: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw how many indices chose each k; or, for a single index, its values.

    Args:
        x: From `NbClust`.
        index: Draw this index instead of the vote, by its name in lower case.
        second_differences: Draw those of the index. R's NbClust shows them for "hubert" and
            "dindex", whose peak marks the knee.
        main: The title.
        ax: The axes to draw on.
    """
    differenced = as_flag(second_differences, "second_differences")
    ks = x.All_index.index.to_numpy()
    if index is None and x._index is None:
        if differenced:
            raise RError("invalid 'second_differences' argument", "name an index with index=")
        votes = count_votes(np.asarray(x.Best_nc)[0], ks)
        best, label = majority(votes), "Indices that choose k"
        ax = draw_votes(ax, votes, best)
    else:
        name, values, best = _one_index(x, index)
        label = f"{name}, second differences" if differenced else name
        ax = draw_index(ax, ks, bends(values) if differenced else values, best)
    title = f"Best number of clusters: {best}" if best else None
    annotate(ax, title if main is None else main, "Number of clusters, k", label)
    return ax


def _one_index(x: NbClustResult, index: str | None) -> tuple[str, Any, int]:
    """Its name, its values and the k of the range that it chooses, or 0."""
    table = pd.DataFrame(x.All_index if x._index is None else {x._index: x.All_index})
    names = [name.lower() for name in table.columns]
    place = 0 if index is None else names.index(match_option(index, names, "index"))
    chosen = 0 if x.Best_nc is None else np.asarray(x.Best_nc).reshape(2, -1)[0, place]
    best = int(chosen) if chosen in table.index else 0
    return table.columns[place], table.iloc[:, place].to_numpy(), best
