"""The statistic of Hopkins and Skellam (1954), which asks whether there are clusters at all."""

import copy
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rcompat._algorithms.linear_algebra import product
from rcompat._algorithms.neighbours import Search, Space
from rcompat._algorithms.sampling import draw_indices
from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer
from rcompat._core.threads import run_in_parallel
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._kernels.power import powers
from rcompat._kernels.sums import extended_sum, row_totals
from rcompat._objects.aliases import TableLike
from rcompat._objects.dist import Dist
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng, stream
from rcompat._objects.tables import Matrix
from rcompat._plots.picture import FigSize, picture
from rcompat.base import runif
from rcompat.factoextra._fviz_dist import fviz_dist
from rcompat.stats import dist

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NOT_A_TABLE = "data must be data.frame or matrix"
_WORDING = Wording(
    not_numeric="data must contain numeric values only",
    infinite_value="'data' must be finite",
    squares=True,
)
_OLD_SEED = 123
_ROWS_AT_ONCE = 64


class ClustTendency(Result):
    """The result of `get_clust_tendency`, which is a plain list in R.

    Attributes:
        hopkins_stat: About 0.5 for uniform rows, and near 1 for clustered ones.
        plot: The Axes of the ordered distances, if they were drawn.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.factoextra import get_clust_tendency
        >>> tendency = get_clust_tendency(r.data("ruspini"), 10, graph=False)
        >>> tendency.hopkins_stat > 0.5
        True
    """

    r_spelling: ClassVar[dict[str, str]] = {"hopkins_stat": "hopkins_stat"}

    hopkins_stat: float
    plot: Any

    def _r_components(self) -> dict[str, Any]:
        return super()._r_components() | {"plot": None}  # R cannot hold matplotlib's axes


@picture
def get_clust_tendency(
    data: TableLike,
    n: int,
    graph: bool = True,
    gradient: Mapping[str, Any] | None = None,
    seed: int | None = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    rng: Rng | None = None,
) -> ClustTendency:
    """Compare rows with uniform points by their nearest neighbours. R: `get_clust_tendency`.

    The answer follows `set_reference`. factoextra 1.0.7 sums the distances, and 2.0.0 their powers
    to the number of columns, which gives values much nearer to 1.

    Args:
        data: A table of numbers. Rows with a missing value are dropped.
        n: How many rows to pick, and how many uniform points to make; fewer than there are rows.
        graph: Whether to draw the ordered distances, as `fviz_dist` does.
        gradient: Its colours.
        seed: Under 1.0.7 it seeds the stream, and is 123 by default. Under 2.0.0 the stream is used
            as it stands, or is left untouched if a seed is given.
        ax: The Axes to draw on.
        figsize: The size of a new figure, in inches.
        rng: A private random stream.

    Returns:
        The statistic and the picture.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.factoextra import get_clust_tendency
        >>> x = r.scale(r.data("iris").iloc[:, :4])
        >>> round(get_clust_tendency(x, 149, graph=False).hopkins_stat, 7)
        0.8184781
    """
    is_new, graph = Change.HOPKINS.applies, as_flag(graph, "graph")
    if seed is not None or not is_new:
        rng = copy.copy(stream(rng)) if is_new else stream(rng)
        rng._seed(_OLD_SEED if seed is None else seed)
    if isinstance(data, Dist) or (table := read_rows(data, _WORDING, "data")).is_vector:
        raise RError(_NOT_A_TABLE, "pass the rows themselves, with one or more columns")
    x = table.complete_rows().values
    n = as_integer(n, "n", "n must be a positive integer", low=1)
    if len(x) < 2:
        raise RError("data must contain at least two complete rows", f"it has {len(x)}")
    if n >= (rows := len(x) if is_new else table.n):
        raise RError("n must be no larger than num of samples", f"it must be below {rows}")
    lows, highs = np.repeat(x.min(axis=0), n), np.repeat(x.max(axis=0), n)
    uniform = runif(len(lows), lows, highs, rng=rng).reshape(-1, n).T.copy()
    from_uniform, from_rows = (_powered_gaps if is_new else _plain_gaps)(x, uniform, rng)
    with np.errstate(all="ignore"):
        total = extended_sum(from_uniform)
        statistic = nan_as_undefined(np.divide(total, total + extended_sum(from_rows)))
    Change.HOPKINS.report_drift()
    drawn = fviz_dist(dist(x), show_labels=False, gradient=gradient, ax=ax) if graph else None
    return ClustTendency(statistic, drawn)


def _plain_gaps(x: Floats, uniform: Floats, rng: Rng | None) -> tuple[Floats, Floats]:
    """Under 1.0.7: the distances to the nearest row, and from picked rows to the nearest other."""
    picked = x[np.rint(runif(len(uniform), 1, len(x), rng=rng)).astype(np.int64) - 1]
    # A tree's search can round its way past the very nearest.
    space = Space(Matrix(x[distinct_rows(x)]), Search("linear"), "get_clust_tendency")
    from_rows = space.nearest(min(2, space.n), Matrix(picked))[1][:, -1]
    from_rows[(picked == x[0]).all(axis=1)] = 0  # R forgets to pass over the first row
    return np.sqrt(space.nearest(1, Matrix(uniform))[1][:, 0]), np.sqrt(from_rows)


def _powered_gaps(x: Floats, uniform: Floats, rng: Rng | None) -> tuple[Floats, Floats]:
    """The same under 2.0.0, raised to the number of columns."""
    picked = x[draw_indices(len(x), len(uniform), rng, replace=True)]
    squares = _least_squares(uniform, x, -np.inf), _least_squares(picked, x, 2.0**-52)
    columns, by_products = np.array([float(x.shape[1])]), Change.SMALL_POWERS.applies
    first, second = (powers(np.sqrt(each), columns, by_products) for each in squares)
    return first, second


def _least_squares(points: Floats, x: Floats, above: float) -> Floats:
    """Each point's least squared distance above a limit, or 0 if there is none.

    R expands the square. Its rounding can make a row its own neighbour, so ours must match.
    """
    own, others = (row_totals(each * each, False, False) for each in (points, x))
    least, columns = np.empty(len(points)), x.T.copy()

    def fill(start: int, stop: int) -> None:
        for first in range(start, stop, _ROWS_AT_ONCE):
            some = slice(first, min(first + _ROWS_AT_ONCE, stop))
            squares = (own[some, None] + others - 2 * product(points[some], columns)).clip(0)
            least[some] = squares.min(axis=1, where=squares > above, initial=np.inf)

    run_in_parallel(fill, len(points), len(points) * (x.size + 5 * len(x)), "get_clust_tendency")
    return np.where(np.isinf(least), 0.0, least)
