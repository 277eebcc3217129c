"""Many measures of one partition at once."""

import math
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.agreement import count_pairs
from rcompat._core.conditions import RError, warn
from rcompat._core.groups import rows_by_cluster
from rcompat._core.labels import numbered
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_number
from rcompat._core.robject import RObject
from rcompat._core.undefined import UNDEFINED, nan_as_undefined
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.covariance import covariance_and_divisor
from rcompat._kernels.sums import extended_sum, two_pass_mean
from rcompat._kernels.validity.blocks import sum_of_squares
from rcompat._objects.aliases import DistLike, LabelsLike
from rcompat._objects.clusters import LabelWording, read_labels
from rcompat._objects.dist import Dist, dist_values
from rcompat._objects.from_r import parts_of
from rcompat._objects.points import Wording, read_dist
from rcompat._objects.result import Result
from rcompat._objects.tables import NON_FINITE
from rcompat.cluster import silhouette as silhouette_of
from rcompat.fpc._distances import SortedDistances, distances_among

_DISTANCES = Wording(missing_distance=NON_FINITE, infinite_distance=NON_FINITE)
_LABELS = LabelWording(
    missing="missing value where TRUE/FALSE needed", factor="‘max’ not meaningful for factors"
)
_NO_MINIMUM = "no non-missing arguments to min; returning Inf"
_NOT_AGGREGATE = (
    "cluster_size", "diameter", "average_distance", "median_distance", "separation",
    "average_toother", "separation_matrix", "ave_between_matrix", "n_between", "n_within",
    "within_cluster_ss", "clus_avg_silwidths", "cwidegap",
)  # fmt: skip


class ClusterStats(Result):
    """The result of `cluster_stats`, which is a plain list in R. What was not asked for is None.

    Attributes:
        n: The number of rows.
        cluster_number: The number of clusters, noise included.
        cluster_size: Each cluster's size.
        min_cluster_size: The least of those, noise aside.
        noisen: The number of noise rows.
        diameter: Each cluster's greatest distance.
        average_distance: The mean distance within each cluster.
        median_distance: The median distance within each cluster.
        separation: Each cluster's least distance to a row outside it.
        average_toother: Each cluster's mean distance to the rows outside it.
        separation_matrix: The least distance of each two clusters.
        ave_between_matrix: The mean distance of each two clusters.
        average_between: The mean distance between clusters.
        average_within: The mean of `average_distance`, weighted by the sizes.
        n_between: The number of distances between clusters.
        n_within: The number of distances within clusters.
        max_diameter: The greatest diameter.
        min_separation: The least separation.
        within_cluster_ss: The criterion of k-means, generalised to any distances.
        ave_within_cluster_ss: That for each row; only with `aggregateonly`.
        clus_avg_silwidths: Each cluster's mean silhouette width.
        avg_silwidth: The mean silhouette width.
        g2: Goodman and Kruskal's gamma.
        g3: The C index of Hubert and Levin.
        pearsongamma: The correlation of the distances with being in different clusters.
        dunn: The least separation over the greatest diameter.
        dunn2: The same ratio of mean distances.
        entropy: That of the clusters' sizes.
        wb_ratio: `average_within / average_between`.
        ch: The index of Calinski and Harabasz.
        cwidegap: Each cluster's widest gap, the longest edge of its minimum spanning tree.
        widestgap: The greatest of those.
        sindex: The mean of the smallest distances from rows to other clusters.
        corrected_rand: The adjusted Rand index with `alt_clustering`.
        vi: Meila's variation of information from `alt_clustering`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import cluster_stats
        >>> stats = cluster_stats(r.dist([0, 1, 5, 7]), [1, 1, 2, 2])
        >>> stats["within.cluster.ss"]
        2.5
    """

    n: int
    cluster_number: int
    cluster_size: Ints
    min_cluster_size: int
    noisen: int
    diameter: Floats
    average_distance: Floats
    median_distance: Floats
    separation: Floats
    average_toother: Floats
    separation_matrix: Floats
    ave_between_matrix: Floats
    average_between: float
    average_within: float
    n_between: int
    n_within: int
    max_diameter: float
    min_separation: float
    within_cluster_ss: float
    ave_within_cluster_ss: float | None
    clus_avg_silwidths: pd.Series | None
    avg_silwidth: float | None
    g2: float | None
    g3: float | None
    pearsongamma: float
    dunn: float
    dunn2: float
    entropy: float
    wb_ratio: float
    ch: float
    cwidegap: Floats | None
    widestgap: float | None
    sindex: float | None
    corrected_rand: float | None
    vi: float | None
    #: The fields that R's list lacks under the options that were given.
    _absent: tuple[str, ...] = ()

    def _present(self) -> list[str]:
        return [name for name in super()._present() if name not in self._absent]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        absent = [name for name, in_r in cls._names().items() if in_r not in parts_of(x)]
        return fields | {"_absent": tuple(absent)}


def cluster_stats(
    d: DistLike | None = None,
    clustering: LabelsLike | None = None,
    alt_clustering: LabelsLike | None = None,
    noisecluster: bool = False,
    silhouette: bool = True,
    G2: bool = False,
    G3: bool = False,
    wgap: bool = True,
    sepindex: bool = True,
    sepprob: float = 0.1,
    sepwithnoise: bool = True,
    compareonly: bool = False,
    aggregateonly: bool = False,
) -> ClusterStats:
    """Measure a partition in some thirty ways. R: `fpc::cluster.stats(d, clustering)`.

    Args:
        d: A `Dist` or a square matrix of distances.
        clustering: Each row's cluster, from 1, or a result that holds them. Other whole numbers
            are renumbered with a warning, so the noise of `dbscan` becomes cluster 1.
        alt_clustering: A second partition, to compare with the first.
        noisecluster: Whether the last cluster is noise, which most indices then leave out.
        silhouette: Whether to find the silhouette widths.
        G2: Whether to find `g2`.
        G3: Whether to find `g3`.
        wgap: Whether to find the widest gaps.
        sepindex: Whether to find `sindex`.
        sepprob: The share of the rows that `sindex` averages over.
        sepwithnoise: Whether noise counts in `sindex` and `min_separation`.
        compareonly: Give `corrected_rand` and `vi` alone, which need no `d`.
        aggregateonly: Give only what sums up the whole partition.

    Returns:
        The measures, which `ClusterStats` lists.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import cluster_stats
        >>> d = r.dist(r.scale(r.data("USArrests")))
        >>> stats = cluster_stats(d, r.cutree(r.hclust(d, "ward.D2"), 4))
        >>> round(stats.dunn, 4), round(stats.avg_silwidth, 4)
        (0.1604, 0.337)
    """
    found: dict[str, Any] = dict.fromkeys(ClusterStats._names())
    if as_flag(compareonly, "compareonly"):
        found |= _compare(_read_clusters(clustering, "clustering"), alt_clustering)
        return ClusterStats(**found, _absent=tuple(found)[:-2])
    d = read_dist(d, _DISTANCES, "d")
    cluster = _read_clusters(clustering, "clustering", d.size)
    found |= _compare(cluster, alt_clustering)
    sizes, sepwithnoise = np.bincount(cluster), as_flag(sepwithnoise, "sepwithnoise")
    if not (proper := len(sizes) - as_flag(noisecluster, "noisecluster")):
        raise RError("there are no clusters", "the only one is noise, since noisecluster=True")
    if len(sizes) == 1:
        warn(_NO_MINIMUM, "there is only one cluster")
    if as_flag(silhouette, "silhouette"):
        found |= _silhouette_means(d, cluster, proper)
    parts = SortedDistances(d, cluster, proper, as_flag(wgap, "wgap"))
    found |= _summaries(parts, sizes, proper, sepwithnoise)
    found |= _sums_of_squares(d, cluster, parts.within.squares[:proper])
    if wgap:
        gaps = parts.within.widest_gap[:proper]
        found |= {"cwidegap": gaps, "widestgap": float(gaps.max())}
    if as_flag(sepindex, "sepindex"):
        nearest = parts.nearest if sepwithnoise else parts.nearest_proper[cluster < proper]
        found["sindex"] = _mean_of_least(nearest, sepprob)
    found |= _rank_indices(parts, as_flag(G2, "G2"), as_flag(G3, "G3"))
    is_brief = as_flag(aggregateonly, "aggregateonly")
    absent = _NOT_AGGREGATE if is_brief else ("ave_within_cluster_ss",)
    found |= dict.fromkeys(absent)
    return ClusterStats(**found, _absent=absent)


def silhouette_widths(d: Dist, labels: Ints, advice: str) -> Floats:
    """The widths in row order, or an error with the advice where there are none."""
    if not 1 < (k := len(np.unique(labels))) < len(labels):
        raise RError(
            "$ operator is invalid for atomic vectors",
            f"{k} cluster(s) of {len(labels)} row(s) have no silhouette; {advice}",
        )
    return np.array(silhouette_of(labels, d).sil_width)


def _read_clusters(x: Any, argument: str, n: int | None = None) -> Ints:
    """Each row's cluster, from 0."""
    labels, cluster = np.unique(read_labels(x, argument, n, _LABELS), return_inverse=True)
    if not len(labels):
        raise RError("there are no clusters", f"'{argument}' is empty")
    if labels[-1] != len(labels):
        warn(f"{argument.replace('_', '.')} renumbered because maximum != number of clusters")
    elif labels[0] < 1:  # R misses these, and then loses their rows
        raise RError(
            f"the labels in '{argument}' must count from 1",
            f"they run from {labels[0]} to {labels[-1]} with a gap",
        )
    return cluster


def _summaries(
    parts: SortedDistances, sizes: Ints, proper: int, sepwithnoise: bool
) -> dict[str, Any]:
    k, within, between = len(sizes), parts.within, parts.joined[parts.n_within :]
    apart = ~np.eye(k, dtype=bool)
    separation = parts.least.min(axis=1, where=apart, initial=np.inf)
    least_mean = parts.mean[:proper, :proper].min(where=apart[:proper, :proper], initial=np.inf)
    diameter = float(np.fmax.reduce(within.diameter[:proper], initial=-np.inf))
    greatest_mean = np.fmax.reduce(within.mean[:proper], initial=-np.inf)
    has_pairs = sizes > 1
    mean_within = _ratio(extended_sum((within.mean * sizes)[has_pairs]), sizes[has_pairs].sum())
    mean_between = nan_as_undefined(two_pass_mean(between))
    pearsongamma = _pearson_gamma(parts)
    if parts.n_within == 0:
        warn("no non-missing arguments to max; returning -Inf", "no cluster has two rows")
    if proper == 1 < k:
        warn(_NO_MINIMUM, "there is only one cluster besides the noise")
    least_separation = separation[: k if sepwithnoise else proper].min() if k > 1 else UNDEFINED
    return {
        "n": int(sizes.sum()),
        "cluster_number": k,
        "cluster_size": sizes,
        "min_cluster_size": int(sizes[:proper].min()),
        "noisen": int(sizes[proper:].sum()),
        "diameter": within.diameter,
        "average_distance": within.mean,
        "median_distance": within.median,
        "separation": separation,
        "average_toother": parts.to_others,
        "separation_matrix": parts.least,
        "ave_between_matrix": parts.mean,
        "average_between": mean_between,
        "average_within": mean_within,
        "n_between": len(between),
        "n_within": parts.n_within,
        "max_diameter": diameter,
        "min_separation": float(least_separation),
        "pearsongamma": pearsongamma,
        "dunn": _ratio(separation[:proper].min(), diameter),
        "dunn2": _ratio(least_mean, greatest_mean),
        "entropy": _entropy(sizes),
        "wb_ratio": _ratio(mean_within, mean_between),
    }


def _sums_of_squares(d: Dist, cluster: Ints, squares: Floats) -> dict[str, float]:
    k = len(squares)
    rows = np.flatnonzero(cluster < k)
    within = float(np.cumsum(squares / np.bincount(cluster)[:k])[-1])
    total = sum_of_squares(dist_values(d if len(rows) == d.size else distances_among(d, rows)))
    return {
        "within_cluster_ss": within,
        "ave_within_cluster_ss": within / len(rows),
        "ch": _ratio((total / len(rows) - within) * (len(rows) - k), within * (k - 1)),
    }


def _silhouette_means(d: Dist, cluster: Ints, proper: int) -> dict[str, Any]:
    widths = silhouette_widths(d, cluster, "pass silhouette=False")
    means = [two_pass_mean(widths[rows]) for rows in rows_by_cluster(cluster)]
    return {
        "clus_avg_silwidths": pd.Series(means, numbered(len(means))),
        "avg_silwidth": two_pass_mean(widths[cluster < proper]),
    }


def _pearson_gamma(parts: SortedDistances) -> float:
    distances = parts.joined
    if len(distances) < 2:
        return np.nan
    require_memory(distances.nbytes, f"cluster_stats on {len(distances):,} distances")
    is_between = np.zeros(len(distances))
    is_between[parts.n_within :] = 1.0
    means = two_pass_mean(distances), two_pass_mean(is_between)
    covariance, divisor = covariance_and_divisor(distances, is_between, *means)
    if divisor == 0:
        warn("the standard deviation is zero", "'pearsongamma' is NaN")
        return np.nan
    return float(np.clip(covariance / divisor, -1.0, 1.0))


def _rank_indices(parts: SortedDistances, g2: bool, g3: bool) -> dict[str, float]:
    """These come last, since they sort the distances in place."""
    within, between = np.split(parts.joined, [parts.n_within])
    found, total = {}, extended_sum(within) if g3 else 0.0
    if g2:
        within.sort()
        between.sort()
        concordant = int(np.searchsorted(within, between).sum())
        discordant = int(np.searchsorted(between, within).sum())
        found["g2"] = _ratio(concordant - discordant, concordant + discordant)
    if g3:
        parts.joined.sort()
        least = extended_sum(parts.joined[: len(within)])
        greatest = extended_sum(parts.joined[len(between) :])
        found["g3"] = _ratio(total - least, greatest - least)
    return found


def _mean_of_least(nearest: Floats, sepprob: Any) -> float:
    if not 0 <= (share := as_number(sepprob, "sepprob")) <= 1:
        raise RError("invalid 'sepprob' argument", f"it must be from 0 to 1, not {share}")
    return two_pass_mean(np.sort(nearest)[: max(1, int(len(nearest) * share))])


def _compare(first: Ints, alt_clustering: Any) -> dict[str, float]:
    if alt_clustering is None:
        return {}
    second, n = _read_clusters(alt_clustering, "alt_clustering", len(first)), len(first)
    rows, columns = np.bincount(first), np.bincount(second)
    cells, counts = np.unique(first * len(columns) + second, return_counts=True)
    chances = (rows / n)[cells // len(columns)] * (columns / n)[cells % len(columns)]
    information = float(np.cumsum(_times_log(counts / n, counts / n / chances))[-1])
    return {
        "corrected_rand": count_pairs(first, second).adjusted_rand(),
        "vi": _entropy(rows) + _entropy(columns) - 2 * information,
    }


def _entropy(sizes: Ints) -> float:
    shares = sizes / sizes.sum()
    return -extended_sum(_times_log(shares, shares))


def _times_log(factors: Floats, values: Floats) -> Floats:
    # NumPy's array logarithm differs from the C library's on some processors.
    return factors * np.array([math.log(value) for value in values])


def _ratio(numerator: Any, denominator: Any) -> float:
    with np.errstate(all="ignore"):
        return nan_as_undefined(np.divide(float(numerator), float(denominator)))
