"""Votes for the number of clusters, and an index against it."""

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.style import INK, MUTED, axes, cluster_colour

_SIZE = (6.0, 3.8)
_MOST_TICKS = 20


def draw_votes(ax: Axes | None, votes: dict[int, int], winner: int) -> Axes:
    """A bar for each k, with the winner's in colour."""
    ax = axes(ax, _SIZE)
    colours = [cluster_colour(1) if k == winner else MUTED for k in votes]
    bars = ax.bar(list(votes), list(votes.values()), width=0.72, color=colours)
    ax.bar_label(bars, [str(count or "") for count in votes.values()], padding=2, color=INK)
    ax.margins(y=0.1)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    _tick_each_k(ax, list(votes))
    return ax


def draw_index(ax: Axes | None, ks: Ints, values: Floats, best: int) -> Axes:
    """A line through the values, with a rule at `best` unless that is 0."""
    ax = axes(ax, _SIZE)
    ax.plot(ks, values, marker="o", markersize=4.5, color=cluster_colour(1))
    if best:
        ax.axvline(best, color=MUTED, linestyle="--", linewidth=1, zorder=0)
    _tick_each_k(ax, ks.tolist())
    return ax


def _tick_each_k(ax: Axes, ks: list[int]) -> None:
    ax.set_xticks(ks[:: 1 + (len(ks) - 1) // _MOST_TICKS])
    ax.set_xlim(ks[0] - 0.6, ks[-1] + 0.6)
