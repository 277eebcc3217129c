"""Fuzzy analysis."""

import dataclasses
import math
from typing import Any, ClassVar, Literal

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError, warn
from rcompat._core.groups import by_first_appearance
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_matrix, label_vector
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.print_options import digits_as_argument
from rcompat._format import matrix_lines, print_options, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.aliases import Metric, TableLike
from rcompat._objects.generics import summary
from rcompat._objects.tables import numeric_matrix
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._dissimilarities.input import (
    KEEP_DISS_BELOW,
    Objects,
    Wording,
    flag_or,
    read_objects,
)
from rcompat.cluster._partitioning.fanny_search import Fit, search
from rcompat.cluster._partitioning.partition import Partition, silhouette_lines
from rcompat.cluster._partitioning.silinfo import Silinfo, silhouette_info

_METRICS = ("euclidean", "manhattan", "SqEuclidean")
_WORDING = Wording(
    no_distance="No clustering performed, NA-values in the dissimilarity matrix.",
    infinite_value="NA/NaN/Inf in foreign function call (arg 4)",
    infinite_distance="NA/NaN/Inf in foreign function call (arg 5)",
    no_values="NA/NaN/Inf in foreign function call (arg 4)",
)
_BAD_K = "'k' (number of clusters) must be in {1,2, .., n/2 -1}"
_BAD_EXPONENT = "'memb.exp' must be a finite number > 1"
_BAD_START = "'iniMem.p' must be a nonnegative n * k matrix with rowSums == 1"
_ALL_EQUAL_TOLERANCE = 1.5e-8


class Fanny(Partition):
    """The result of `fanny`. R: class `fanny`.

    Attributes:
        membership: n x k, each object's share in each cluster.
        coeff: Dunn's partition coefficient, from 1/k for complete fuzziness to 1 for none, and
            the same normalized to begin at 0.
        memb_exp: The membership exponent.
        clustering: The cluster in which each object has its largest share, from 1.
        k_crisp: How many clusters occur in `clustering`.
        objective: The value reached, and the tolerance.
        convergence: The number of iterations or else -1, whether they converged, and `maxit`.
        diss: The dissimilarities, if kept.
        call: The function that made it.
        silinfo: The silhouette widths of `clustering`, if it has two clusters or more.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> r.fanny(r.data("ruspini"), 4).k_crisp
    4
    """

    r_class: ClassVar[tuple[str, ...]] = ("fanny", "partition")
    r_optional = ("silinfo", "data")
    shapes: ClassVar = {"membership": "nk", "clustering": "n"}

    membership: LabelledMatrix
    coeff: pd.Series
    memb_exp: float
    clustering: LabelledVector
    k_crisp: int
    objective: pd.Series
    convergence: pd.Series
    diss: Dissimilarity | None
    call: str
    silinfo: Silinfo | None
    data: LabelledMatrix | None

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _r_components(self) -> dict[str, Any]:
        return super()._r_components() | {"k.crisp": float(self.k_crisp)}

    def _head_lines(self) -> list[str]:
        percentages = np.rint(100 * np.asarray(self.membership))
        header, *facts = self._fact_lines()
        return [
            f"Fuzzy Clustering object of class 'fanny' :{header}",
            *facts,
            "Membership coefficients (in %, rounded):",
            *matrix_lines(percentages, rows=getattr(self.membership, "index", None)),
            "Fuzzyness coefficients:",
            *vector_lines(self.coeff),
            "Closest hard clustering:",
            *vector_lines(self.clustering),
            *[f"k_crisp (= {self.k_crisp}) < k !!"] * (self.k_crisp < percentages.shape[1]),
        ]

    def _fact_lines(self) -> list[str]:
        facts = {
            "m.ship.expon.": self.memb_exp,
            **self.objective.to_dict(),
            **self.convergence.to_dict(),
            "n": len(self.clustering),
        }
        digits = print_options().digits
        cells = [[f"{fact:{digits + 1}.{digits}g}"] for fact in facts.values()]
        return matrix_lines(cells, list(facts), [""], quote=False)


class SummaryFanny(Fanny):
    """The components of a `Fanny`, printed in full. R: class `summary.fanny`.

    >>> import rcompat as r
    >>> r.summary(r.fanny([0, 1, 2, 9, 10, 11], 2)).clustering
    array([1, 1, 1, 2, 2, 2])
    """

    r_class = ("summary.fanny",)

    def _lines(self) -> list[str]:
        with digits_as_argument():  # R does not hand the `digits` of `print` on to these parts
            details = silhouette_lines(self.silinfo) + dissimilarity_lines(self.diss)
        return self._head_lines() + details + self._component_lines()


@summary.register
def _summary(object: Fanny) -> SummaryFanny:
    return object._as(SummaryFanny)


def fanny(
    x: TableLike,
    k: int,
    diss: bool | None = None,
    memb_exp: float = 2,
    metric: Metric | Literal["SqEuclidean"] = "euclidean",
    stand: bool = False,
    iniMem_p: Any = None,
    cluster_only: bool = False,
    keep_diss: bool | None = None,
    keep_data: bool | None = None,
    maxit: int = 500,
    tol: float = 1e-15,
    trace_lev: int = 0,
) -> Fanny:
    """Share each object out among k clusters. R: `fanny(x, k)`.

    Args:
        x: A table of numbers, which may have missing values, or dissimilarities.
        k: The number of clusters, below n/2.
        diss: Whether `x` is dissimilarities; by default, whether it is a `Dist`.
        memb_exp: The membership exponent, above 1. The larger it is, the fuzzier the clusters.
        metric: "euclidean", "manhattan" or "SqEuclidean", which gives fuzzy c-means.
        stand: Whether to centre each column and divide it by its mean absolute deviation.
        iniMem_p: The n x k memberships to start from.
        cluster_only: Whether to leave out the silhouette widths, and by default the next two.
        keep_diss: Whether to keep the dissimilarities; by default, for data of under 100 rows.
        keep_data: Whether to keep the data; by default, unless `cluster_only`.
        maxit: The most iterations.
        tol: The relative change in the objective at which to stop.
        trace_lev: 1 prints a summary of the search, 2 each iteration, and 3 each object.

    Returns:
        A `Fanny` with each object's `membership` of every cluster and the nearest crisp
        `clustering`.

    >>> import rcompat as r
    >>> r.fanny([0, 1, 2, 5, 8, 9], 2).membership[:, 0].round(1)
    array([0.9, 1. , 0.9, 0.4, 0. , 0.1])
    """
    objects = read_objects(x, diss, match_option(metric, _METRICS, "metric"), stand, _WORDING)
    k = as_integer(k, "k", _BAD_K, low=1, high=objects.n // 2 - 1)
    exponent, tol = _exponent(memb_exp), _tolerance(tol)
    maxit = as_integer(maxit, "maxit", "'maxit' must be non-negative integer", low=0)
    trace_lev, is_full = (
        as_integer(trace_lev, "trace_lev"),
        not as_flag(cluster_only, "cluster_only"),
    )
    is_small_table = objects.data is not None and objects.n < KEEP_DISS_BELOW
    kept_diss = objects.kept_diss(flag_or(keep_diss, "keep_diss", is_full and is_small_table))
    kept_data = objects.kept_data(flag_or(keep_data, "keep_data", is_full))
    start = _blocks(objects.n, k) if iniMem_p is None else _given_start(iniMem_p, objects.n, k)
    fit = search(objects.distances, start, exponent, maxit, tol, trace_lev)
    clustering, columns = by_first_appearance(fit.membership.argmax(axis=1), k)
    membership, k_crisp = fit.membership[:, columns], int(clustering.max())
    if trace_lev:
        print(f"fanny()'s caddy(*, k = {k}):\n -> k_true (crisp) = {k_crisp}")
    if fit.iterations < 0:
        warn(f"FANNY algorithm has not converged in 'maxit' = {maxit} iterations")
    return Fanny(
        label_matrix(membership, objects.labels, None),
        _dunn_coefficients(fit, membership, exponent),
        exponent,
        label_vector(clustering, objects.labels),
        k_crisp,
        pd.Series([fit.objective, tol], ["objective", "tolerance"]),
        pd.Series(
            {"iterations": fit.iterations, "converged": int(fit.iterations > 0), "maxit": maxit}
        ),
        kept_diss,
        "fanny(...)",
        _silinfo(objects, clustering, membership) if is_full and k_crisp > 1 else None,
        kept_data,
        _given=objects.given,
    )


def _exponent(memb_exp: Any) -> float:
    exponent = as_number(memb_exp, "memb_exp", _BAD_EXPONENT)
    if not 1 < exponent < math.inf:  # R lets 1 through, and returns zeros
        raise RError(_BAD_EXPONENT, f"it is {exponent:g}")
    return exponent


def _tolerance(tol: Any) -> float:
    tolerance = as_number(tol, "tol")
    if not math.isfinite(tolerance):
        raise RError("NA/NaN/Inf in foreign function call (arg 26)", "'tol' must be finite")
    return tolerance


def _blocks(n: int, k: int) -> Floats:
    """R's start: runs of consecutive objects, each belonging nine tenths to one cluster."""
    block = np.minimum(np.arange(n) // (n // k), k - 1)
    return np.where(block[:, None] == np.arange(k), 0.9, 0.1 / max(k - 1, 1))


def _given_start(iniMem_p: Any, n: int, k: int) -> Floats:
    start = numeric_matrix(iniMem_p, "iniMem_p", _BAD_START).values
    if start.shape != (n, k):
        raise RError(_BAD_START, f"it is {start.shape[0]} x {start.shape[1]}, not {n} x {k}")
    if not (start >= 0).all():
        raise RError(_BAD_START, "it has a negative or missing value")
    errors = np.abs(start.sum(axis=1) - 1)
    if errors.any() and not errors[errors > 0].mean() < _ALL_EQUAL_TOLERANCE:
        worst = int(errors.argmax())
        raise RError(_BAD_START, f"row {worst + 1} sums to {start[worst].sum():.10g}")
    return start


def _dunn_coefficients(fit: Fit, membership: Floats, exponent: float) -> pd.Series:
    n, k = membership.shape
    if exponent == 2:
        dunn = fit.sizes.cumsum()[-1] / n
    else:
        dunn = np.float64(extended_sum(np.square(membership).ravel(order="F"))) / n
    with np.errstate(all="ignore"):
        normalized = (k * dunn - 1) / (k - 1)
    if np.isnan(normalized):
        raise RError(
            "missing value where TRUE/FALSE needed",
            "with k=1 the normalized coefficient is 0/0; ask for two clusters or more",
        )
    if abs(normalized) < 1e-7:
        warn("the memberships are all very close to 1/k. Maybe decrease 'memb.exp' ?")
    return pd.Series([dunn, normalized], ["dunn_coeff", "normalized"])


def _silinfo(objects: Objects, clustering: Ints, membership: Floats) -> Silinfo:
    silinfo = silhouette_info(objects.distances, clustering, objects.labels)
    # For an empty cluster R reports what its work space last held: the last object's membership.
    averages = np.append(silinfo.clus_avg_widths, membership[-1, clustering.max() :])
    return dataclasses.replace(silinfo, clus_avg_widths=averages)
