"""The tally of NbClust's indices."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._format import format_number, value_lines
from rcompat._objects.tables import numeric_matrix

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def show_votes(
    best: Any, talks: bool, draws: bool, fill: Any, outline: Any, ax: "Axes | None"
) -> Any:
    """Print and draw how many indices chose each k. As in R, one index is only printed."""
    if np.ndim(best) < 2:
        print(*value_lines(best), sep="\n")
        return best
    counts, votes = np.unique(numeric_matrix(best, "Best.nc").values[0], return_counts=True)
    names = ["NA's" if np.isnan(count) else format_number(count) for count in counts]
    winner = int(votes.argmax())
    if talks:
        print(*_tally_lines(names, votes.tolist(), names[winner]), sep="\n")
    if not draws:
        table = pd.DataFrame({"Number_clusters": counts, "freq": votes})
        table.attrs = {"k": counts[winner].item()}
        return table

    from rcompat._plots import curves, style
    from rcompat._plots.r_graphics import colour

    colours = colour(fill), colour(outline)
    ax = style.axes(ax, (5.6, 4.0))
    curves.draw_votes(ax, names, votes, *colours)
    title = f"Optimal number of clusters - k = {names[winner]}"
    style.annotate(ax, title, "Number of clusters k", "Frequency among all indices")
    return ax


def _tally_lines(names: list[str], votes: list[int], winner: str) -> list[str]:
    return [
        "Among all indices: ",
        "===================",
        *(
            f"* {count} proposed  {name} as the best number of clusters"
            for name, count in zip(names, votes, strict=True)
        ),
        "",
        "Conclusion",
        "=========================",
        f"* According to the majority rule, the best number of clusters is  {winner} .",
        "",
    ]
