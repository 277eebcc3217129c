"""Pictures for choosing the number of clusters."""

from collections.abc import Callable, Mapping
from functools import cache, partial, reduce
from operator import add
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from rcompat._algorithms.fun_cluster import Labeller, labeller, members, with_stream
from rcompat._core.changes import Change
from rcompat._core.conditions import RError, muted
from rcompat._core.exports import package_of
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._core.progress import Progress
from rcompat._kernels.arrays import Ints
from rcompat._kernels.dispersion import sum_of_squares_among
from rcompat._objects.dist import Dist, as_dist, dist_values
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix, require_length
from rcompat._plots.picture import FigSize, picture
from rcompat.base import mean
from rcompat.base import sum as r_sum
from rcompat.cluster import clusGap
from rcompat.factoextra._fviz_gap_stat import draw_criterion, fviz_gap_stat
from rcompat.factoextra._gap_rule import read_rule
from rcompat.factoextra._seeding import nbclust_stream
from rcompat.factoextra._silinfo import defined_silhouette
from rcompat.factoextra._votes import show_votes
from rcompat.stats import dist

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TITLES = {"silhouette": "Average silhouette width", "wss": "Total Within Sum of Square"}
_NOT_DATA = (
    "x should be an object of class matrix/data.frame or an object created by the function "
    "NbClust() [NbClust package]."
)


@picture
def fviz_nbclust(
    x: Any,
    FUNcluster: Callable[..., Any] | None = None,
    method: str = "silhouette",
    diss: Any = None,
    k_max: int = 10,
    nboot: int = 100,
    verbose: bool | None = None,
    barfill: Any = "steelblue",
    barcolor: Any = "steelblue",
    linecolor: Any = "steelblue",
    print_summary: bool = True,
    *,
    maxSE: dict[str, Any] | None = None,
    seed: int | Literal["auto"] | None = "auto",
    rng: Rng | None = None,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
    **options: Any,
) -> Any:
    """Draw a criterion against the number of clusters. R: `fviz_nbclust(x, FUNcluster, method)`.

    Args:
        x: A table or matrix of numbers; or the result of `NbClust`, whose votes are drawn.
        FUNcluster: Called as `FUNcluster(x, k, **options)`, like `kmeans`, `pam` or `hcut`.
        method: "silhouette", "wss" or "gap_stat".
        diss: The distances by which the first two judge the clusters; by default `dist(x)`.
        k_max: The most clusters to try.
        nboot, verbose, maxSE: The gap statistic's `B` and `verbose`, and its rule.
        barfill, barcolor, print_summary: The colours of the votes, and whether to print them.
        linecolor: The colour of a curve.
        seed: Seeds the stream (`rng`, if given); None draws from it as it stands. The default
            follows the reference: 123 for factoextra 1.0, and None from 2.0.
        rng: A private random stream.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return the plotted values as a DataFrame, with any marked
            k in `attrs["k"]`.
        **options: Passed to `FUNcluster`, such as `nstart`.

    Returns:
        The Axes, or a DataFrame of the plotted values if `plot` is False.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_nbclust
    >>> fviz_nbclust(r.data("ruspini"), r.pam, k_max=5, plot=False)["y"].round(2).tolist()
    [0.0, 0.58, 0.63, 0.74, 0.71]
    """
    with nbclust_stream(rng, seed) as check_drift:
        most = as_integer(k_max, "k_max", "k.max must bet > = 2", low=2)
        method, draws = (
            match_option(method, (*_TITLES, "gap_stat"), "method"),
            as_flag(plot, "plot"),
        )
        if isinstance(x, Mapping | Result) and "Best.nc" in list(x):
            talks = as_flag(print_summary, "print_summary")
            return show_votes(x["Best.nc"], talks, draws, barfill, barcolor, ax)
        data, function = _read_data(x), _read_function(FUNcluster)
        if method == "gap_stat":
            rule = read_rule(maxSE)
            gap = clusGap(x, function, most, nboot, verbose=verbose, rng=rng, **options)
            check_drift(lambda other: False)  # the reference sets are random numbers
            return fviz_gap_stat(gap, linecolor, rule, ax=ax, plot=draws)

        d = dist(x) if diss is None else as_dist(diss)
        require_length(d.size, data.n, "diss", "'diss' does not match 'x'")
        rows = data.like(data.values)
        labels_for = cache(labeller(function, rows, with_stream(function, options, rng)))
        table = _scores(_average_width if method == "silhouette" else _within, labels_for, d, most)
        counts = range(2 if method == "silhouette" else 1, most + 1)
        check_drift(partial(_same_groups, labels_for, counts, function, rows, options))
        if method == "silhouette":
            table.attrs = {"k": int(table["y"].argmax()) + 1}
        return draw_criterion(table, "y", _TITLES[method], linecolor, ax) if draws else table


def _same_groups(
    labels_for: Labeller, counts: range, function: Any, x: Any, options: dict[str, Any], other: Rng
) -> bool:
    """Whether another stream leads to the same partitions. It stops at the first that differs."""
    if not package_of(function) or any(name.startswith("trace") for name in options):
        return False  # running it again could be seen
    again = labeller(function, x, with_stream(function, options, other))
    try:
        with muted():
            return all(
                np.array_equal(*(pd.factorize(np.asarray(f(k)))[0] for f in (labels_for, again)))
                for k in counts
            )
    except RError:
        return False


def _scores(
    score: Callable[[Labeller, int, Dist], float], labels_for: Labeller, d: Dist, most: int
) -> pd.DataFrame:
    values = []
    with Progress("fviz_nbclust", most) as bar:
        for k in range(1, most + 1):
            values.append(score(labels_for, k, d))
            bar.advance()
    return pd.DataFrame({"clusters": np.arange(1, most + 1), "y": values})


def _average_width(labels_for: Labeller, k: int, d: Dist) -> float:
    return mean(defined_silhouette(labels_for(k), d).sil_width) if k > 1 else 0.0


def _within(labels_for: Labeller, k: int, d: Dist) -> float:
    """The sum of squares, from distances."""

    def share(rows: Ints) -> float:
        return sum_of_squares_among(dist_values(d), d.size, rows) / len(rows)

    shares = list(map(share, members(labels_for(k))))
    return r_sum(shares) if Change.NBCLUST_SUM.applies else reduce(add, shares)


def _read_data(x: Any) -> Matrix:
    data = None if isinstance(x, Dist | Result) else numeric_matrix(x)
    if data is None or data.is_vector:
        raise RError(_NOT_DATA, "'x' must have rows and columns; distances go in 'diss'")
    return data


def _read_function(function: Any) -> Callable[..., Any]:
    if function is None:
        raise RError(
            "The argument FUNcluster is required. Possible values are kmeans, pam, hcut, clara, ..."
        )
    if not callable(function):
        raise RError(
            "The argument FUNcluster should be a function. Check if you're not overriding the "
            "specified function name somewhere.",
            f"it is {function!r}",
        )
    return function
