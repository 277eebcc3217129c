"""PAM and k-means with the number of clusters chosen by a criterion."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numpy as np

from rcompat._algorithms.kmeans import (
    best_run,
    finite_total_squares,
    hartigan_wong,
    kmeans_result,
    reported,
)
from rcompat._algorithms.sampling import draw_indices
from rcompat._algorithms.starts import Starts
from rcompat._core.conditions import RError
from rcompat._core.number_format import format_number
from rcompat._core.options import as_flag, as_integer
from rcompat._core.progress import Progress
from rcompat._core.threads import map_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum, two_pass_mean
from rcompat._objects.aliases import Counts, TableLike
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import NON_FINITE, Matrix, integer_vector, numeric_matrix
from rcompat.cluster import Clara, Pam, clara, pam
from rcompat.fpc._arguments import exact_option, is_distances, scaled, seed_stream
from rcompat.fpc._cluster_stats import cluster_stats, silhouette_widths
from rcompat.fpc._scatter import calinhara, dudahart2
from rcompat.stats import dist, kmeans

ITER_MAX = 100
#: The passes over the data that a run of k-means usually takes.
TYPICAL_PASSES = 10
_ROWS = Wording(not_numeric=NON_FINITE, not_finite=NON_FINITE)
_UNKNOWN_CRITERION = "replacement has length zero"


class Pamk(Result):
    """The result of `pamk`, which is a plain list in R.

    Attributes:
        pamobject: The fit with the best number of clusters.
        nc: That number.
        crit: The criterion for 1, 2, ... clusters; 0 where it was not tried. If 1 was tried on
            rows of data, the first value is the p-value of `dudahart2`.

    Examples:
        >>> from rcompat.fpc import pamk
        >>> best = pamk([0, 1, 5, 6, 20, 21], [2, 3])
        >>> best.pamobject.clustering
        array([1, 1, 2, 2, 3, 3])
    """

    pamobject: Pam | Clara
    nc: int
    crit: Floats


class KmeansRuns(Kmeans):
    """The result of `kmeansruns`: the components of a `Kmeans`, and two more. R: class `kmeans`.

    Attributes:
        crit: The criterion for 1, 2, ... clusters; 0 for 1, and where it was not tried.
        bestk: The best number of clusters.

    Examples:
        >>> from rcompat.fpc import kmeansruns
        >>> x = [0, 1, 5, 6, 20, 21]
        >>> fit = kmeansruns(x, [2, 3])
        >>> fit.bestk
        3
    """

    crit: Floats
    bestk: int


class OneCluster(Result):
    """The result of `kmeansruns` when the test finds one cluster. It is a plain list in R.

    Attributes:
        crit: The criterion for 1, 2, ... clusters; 0 for 1, and where it was not tried.
        bestk: The number 1.

    Examples:
        >>> from rcompat.fpc import kmeansruns
        >>> fit = kmeansruns([0, 1, 2, 3, 4], [1, 2])
        >>> fit.bestk
        1
    """

    crit: Floats
    bestk: int


def pamk(
    data: TableLike,
    krange: Counts = range(2, 11),
    criterion: str = "asw",
    usepam: bool = True,
    scaling: bool | TableLike = False,
    alpha: float = 0.001,
    diss: bool | None = None,
    critout: bool = False,
    ns: int = 10,
    seed: int | None = None,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> Pamk:
    """Run `pam` or `clara` for several k, and keep the best. R: `fpc::pamk(data, krange)`.

    Args:
        data: A table of numbers, or distances.
        krange: The numbers of clusters to try. If 1 is among them, `dudahart2` decides on it.
        criterion: "asw", the mean silhouette width; "multiasw", the same within random parts of
            a large table; or "ch", the index of Calinski and Harabasz.
        usepam: Whether to use `pam` rather than `clara`.
        scaling: True to standardise the columns, or what to divide each centred column by.
        alpha: The level of the test for one cluster.
        diss: Whether `data` is distances; by default, whether it is a `Dist`.
        critout: Whether to print each value of the criterion.
        ns: The number of parts for "multiasw".
        seed: Seeds the stream before each draw of those parts.
        rng: A private random stream.
        **options: For `pam` or `clara`.

    Returns:
        The best fit, its number of clusters and the criterion.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import pamk
        >>> pamk(r.data("ruspini")).nc
        4
    """
    criterion = exact_option(criterion, ("asw", "multiasw", "ch"), "criterion", _UNKNOWN_CRITERION)
    counts, diss = _read_krange(krange), is_distances(data, diss, "diss")
    if diss and scaling is not False:
        raise RError("distances cannot be scaled", "scale the rows before taking their distances")
    data = scaled(data, scaling)

    def score(fit: Any) -> float:
        if criterion == "asw":
            return fit.silinfo.avg_width
        if criterion == "multiasw":
            seed_stream(seed, rng)
            return _silhouette_in_parts(data, np.asarray(fit.clustering), ns, rng)
        if diss:
            return cluster_stats(data, fit, silhouette=False, wgap=False).ch
        return calinhara(data, fit.clustering)

    fits, crit = _try_each(
        lambda k: fit_medoids(data, k, usepam, diss, rng, options), score, counts, critout
    )
    best = _best(crit, fits)
    if 1 in fits and not diss:
        test = _test_one_cluster(data, getattr(fits.get(2), "clustering", None), alpha)
        best, crit[0] = 1 if test.cluster1 else best, test.p_value
    return Pamk(fits[best], best, crit)


def kmeansruns(
    data: TableLike,
    krange: Counts = range(2, 11),
    criterion: str = "ch",
    iter_max: int = ITER_MAX,
    runs: int = 100,
    scaledata: bool = False,
    alpha: float = 0.001,
    critout: bool = False,
    plot: bool = False,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> KmeansRuns | OneCluster:
    """Run `kmeans` many times for several k, and keep the best. R: `fpc::kmeansruns(data)`.

    Args:
        data: A table of numbers.
        krange: The numbers of clusters to try. If 1 is among them, `dudahart2` decides on it.
        criterion: "ch", the index of Calinski and Harabasz, or "asw", the mean silhouette width.
        iter_max: The most iterations of one run.
        runs: The number of random starts for each k.
        scaledata: Whether to standardise the columns.
        alpha: The level of the test for one cluster.
        critout: Whether to print each value of the criterion.
        plot: R's picture of every run is not implemented.
        rng: A private random stream.
        **options: For `kmeans`.

    Returns:
        The best fit with `crit` and `bestk`; or, as in R, those two alone if `bestk` is 1.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import kmeansruns
        >>> kmeansruns(r.data("ruspini"), range(2, 7), rng=r.Rng(1)).bestk
        4
    """
    if as_flag(plot, "plot"):
        raise NotImplementedError("plot=True is not implemented; draw the result with plotcluster")
    criterion = exact_option(criterion, ("ch", "asw"), "criterion", _UNKNOWN_CRITERION)
    counts, runs = _read_krange(krange), as_integer(runs, "runs", low=1)
    iter_max = as_integer(iter_max, "iter_max", "'iter.max' must be positive", low=1)
    rows = read_rows(scaled(data, as_flag(scaledata, "scaledata")), _ROWS, "data", least=2)
    distances = cache(lambda: dist(rows.values))

    def score(fit: Kmeans) -> float:
        if criterion == "ch":
            return calinhara(rows.values, fit.cluster)
        return two_pass_mean(silhouette_widths(distances(), np.asarray(fit.cluster), "lower k"))

    fits, crit = _try_each(
        lambda k: _best_kmeans(rows, k, iter_max, runs, rng, options),
        score, counts[counts > 1], critout,
    )  # fmt: skip
    if 1 in counts:
        test = _test_one_cluster(rows, getattr(fits.get(2), "cluster", None), alpha)
        if test.cluster1:
            return OneCluster(crit, 1)
    best = _best(crit, fits)
    return KmeansRuns(**vars(fits[best]), crit=crit, bestk=best)


def fit_medoids(
    data: Any, k: Any, usepam: Any, diss: bool, rng: Rng | None, options: dict[str, Any]
) -> Any:
    """`pam`, or else `clara`, which takes even distances for a table."""
    if as_flag(usepam, "usepam"):
        return pam(data, k, diss=diss, rng=rng, **options)
    return clara(data, k, rng=rng, **options)


def _read_krange(krange: Any) -> Ints:
    counts = integer_vector(krange, "krange")
    if not len(counts) or counts.min() < 1 or counts.max() < 2:
        found = f"it runs from {counts.min()} to {counts.max()}" if len(counts) else "it is empty"
        message = "subscript out of bounds" if len(counts) and counts.min() == 1 else ""
        raise RError(
            message or "invalid 'krange' argument",
            f"'krange' needs numbers from 1 up, and one of 2 or more, but {found}",
        )
    return counts


def _try_each(
    fit: Callable[[int], Any], score: Callable[[Any], float], counts: Ints, critout: Any
) -> tuple[dict[int, Any], Floats]:
    fits, scores, critout = {}, {}, as_flag(critout, "critout")
    with Progress("choosing k", len(counts)) as bar:
        for k in counts.tolist():
            fits[k] = fit(k)
            scores[k] = score(fits[k]) if k > 1 else 0.0
            if critout:
                print(f"{k}  clusters  {format_number(scores[k])} ")
            bar.advance()
    return fits, np.array([scores.get(k, 0.0) for k in range(1, max(scores) + 1)])


def _best(crit: Floats, fits: dict[int, Any]) -> int:
    """The first maximum. R looks at the zeros of numbers that it never tried too."""
    best = int(np.where(np.isnan(crit), -np.inf, crit).argmax()) + 1
    if best not in fits:
        raise RError("no number of clusters in 'krange' scores above 0", f"the scores are {crit}")
    return best


def _test_one_cluster(data: Any, halves: Any, alpha: float) -> Any:
    rows = numeric_matrix(data, "data")
    # Without a fit for 2, R tests two empty clusters.
    test = dudahart2(rows.values, np.zeros(rows.n) if halves is None else halves, alpha)
    if np.isnan(test.dh):
        raise RError(
            "argument is not interpretable as logical",
            "the test for one cluster needs complete rows that differ; leave 1 out of 'krange'",
        )
    return test


def _best_kmeans(
    rows: Matrix, k: int, iter_max: int, runs: int, rng: Rng | None, options: dict[str, Any]
) -> Kmeans:
    """R makes a call for each run, which draws otherwise than `nstart` if rows are duplicated."""
    if options:
        fits: Iterator[Kmeans] = (
            kmeans(rows.like(rows.values), k, iter_max, rng=rng, **options) for _ in range(runs)
        )
        return min(fits, key=lambda fit: fit.tot_withinss)
    x = rows.values
    starts, totss = Starts(x, k, rng), finite_total_squares(x)
    draws, cost = [starts.draw_only() for _ in range(runs)], TYPICAL_PASSES * x.size * k * runs
    ends = map_in_parallel(lambda at: hartigan_wong(x, x[at], iter_max), draws, cost, "kmeansruns")
    return kmeans_result(rows, best_run(reported(end, iter_max) for end in ends), totss)


def _silhouette_in_parts(data: Any, labels: Ints, ns: Any, rng: Rng | None) -> float:
    """The mean width when each row is compared only with those in its part of the table."""
    x, n = numeric_matrix(data, "data").values, len(labels)
    ns = as_integer(ns, "ns", low=1, high=n)
    totals = []
    for part in np.split(draw_indices(n, n, rng), np.arange(1, ns) * (n // ns)):
        widths = silhouette_widths(dist(x[part]), labels[part], "lower 'ns'")
        totals.append(len(part) * two_pass_mean(widths))
    return extended_sum(np.array(totals)) / n
