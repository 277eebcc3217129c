"""k-means from small random batches of the rows."""

from typing import Any

import numpy as np

from rcompat._algorithms.kmeans import (
    EMPTY_CLUSTER,
    Run,
    best_run,
    finite_total_squares,
    kmeans_result,
    lloyd,
    two_nearest,
)
from rcompat._algorithms.sampling import draw_indices
from rcompat._algorithms.starts import kmeans_plus_plus
from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_integer
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.centres import fresh_means
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects.centres import read_centers
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat.textbook._inputs import read_measurements

_LEAST_ROWS_TO_START = 3000
_ROWS_PER_CENTRE = 10
# One draw often puts two centres in one group, and small batches seldom move either out.
_DRAWS_PER_START = 5


def minibatch_kmeans(
    x: Any,
    centers: Any,
    batch_size: int = 1024,
    iter_max: int = 100,
    nstart: int = 3,
    *,
    rng: Rng | None = None,
) -> Kmeans:
    """Approximate k-means, moving the centres after each small sample of the rows.

    The method is Sculley's (2010), "Web-scale k-means clustering": each centre is the mean of all
    the sampled rows that were ever nearest to it. At the end every row goes to its nearest centre,
    and the result holds the means and sums of squares of those clusters. A tie goes to the
    lower-numbered centre, and to the earlier run.

    Args:
        x: A table of numbers, or a vector as one column.
        centers: The initial centres as rows, or how many to draw by k-means++ from a sample.
        batch_size: The rows in a batch, drawn without replacement; all, if there are no more.
        iter_max: The number of batches in a run.
        nstart: The number of runs, of which the best is kept.
        rng: A private random stream.

    Returns:
        A `Kmeans`, with the components of `kmeans`'s result.

    >>> from rcompat.textbook import minibatch_kmeans
    >>> minibatch_kmeans([1, 2, 3, 10, 12], centers=[1, 12], batch_size=2).centers.ravel()
    array([ 2., 11.])
    """
    data = read_measurements(x)
    centers = read_centers(centers, data)
    batch_size = as_integer(batch_size, "batch_size", low=1)
    iter_max = as_integer(iter_max, "iter_max", "'iter.max' must be positive", low=1)
    nstart = as_integer(nstart, "nstart", low=1)
    totss = finite_total_squares(data.values)
    starts = (_start(data.values, centers, rng) for _ in range(nstart))
    runs = (_run(data.values, start, batch_size, iter_max, rng) for start in starts)
    result = kmeans_result(data, best_run(runs), totss)
    if not result.size.all():
        warn(EMPTY_CLUSTER, f"no row is nearest to centre {result.size.argmin() + 1}")
    return result


def _start(x: Floats, centers: int | Floats, rng: Rng | None) -> Floats:
    if not isinstance(centers, int):
        return centers.copy()
    for rows in (_sample(x, max(_LEAST_ROWS_TO_START, _ROWS_PER_CENTRE * centers), rng), x):
        if (distinct := len(distinct_rows(rows))) >= centers:
            draws = (kmeans_plus_plus(rows, centers, rng) for _ in range(_DRAWS_PER_START))
            return best_run(lloyd(rows, draw, iter_max=1) for draw in draws).centres
    raise RError(
        "more cluster centers than distinct data points.",
        f"{centers} centres were asked of {distinct} distinct rows",
    )


def _run(x: Floats, centres: Floats, batch_size: int, batches: int, rng: Rng | None) -> Run:
    seen = np.zeros(len(centres))
    for _ in range(batches):
        batch = _sample(x, batch_size, rng)
        means, sizes = fresh_means(batch, two_nearest(batch, centres)[0], len(centres))
        seen += sizes
        met = sizes > 0
        share = (sizes[met] / seen[met])[:, None]
        centres[met] = (1 - share) * centres[met] + share * means[met]
    return lloyd(x, centres, iter_max=1)._replace(iterations=batches, fault=None)


def _sample(x: Floats, size: int, rng: Rng | None) -> Floats:
    if size >= len(x):
        return x
    # With R's `useHash`, a draw takes no time in proportion to the whole of the data.
    return x[draw_indices(len(x), size, rng, use_hash=size <= len(x) / 2)]
