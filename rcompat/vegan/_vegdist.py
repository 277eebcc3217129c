"""Dissimilarities between the sites of a community table."""

import math
from functools import partial
from typing import Any

import numpy as np

from rcompat._algorithms.distances import condensed_distances, match_dist_method
from rcompat._algorithms.eigen import symmetric_eigen
from rcompat._algorithms.linear_algebra import EPSILON, all_equal, product
from rcompat._algorithms.scaling import scale_columns
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import Labels, name_position
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag
from rcompat._core.threads import run_in_parallel
from rcompat._core.undefined import UNDEFINED
from rcompat._kernels import community
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_totals, row_totals
from rcompat._objects.aliases import TableLike
from rcompat._objects.dist import Dist, name_pair, refuse_dist
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.stats import cov
from rcompat.vegan._decostand import LINE_BREAK, decostand

_KERNELS = {
    "manhattan": community.MANHATTAN, "euclidean": community.EUCLIDEAN,
    "canberra": community.CANBERRA, "bray": community.BRAY, "kulczynski": community.KULCZYNSKI,
    "gower": community.GOWER, "morisita": community.MORISITA, "horn": community.HORN,
    "mountford": community.MOUNTFORD, "jaccard": community.JACCARD, "raup": community.RAUP,
    "binomial": community.BINOMIAL, "chao": community.CHAO, "altGower": community.ALT_GOWER,
    "cao": community.CAO, "mahalanobis": community.EUCLIDEAN, "clark": community.CLARK,
    "chisq": community.EUCLIDEAN, "chord": community.CHORD, "hellinger": community.HELLINGER,
    "aitchison": community.EUCLIDEAN, "robust.aitchison": community.EUCLIDEAN,
}  # fmt: skip
_STANDARDISED_BY = {
    "gower": "range", "chisq": "chi.square", "aitchison": "clr", "robust.aitchison": "rclr"
}  # fmt: skip
_AT_MOST_1 = "canberra bray kulczynski morisita horn jaccard raup chao clark"
_MAXDIST = dict.fromkeys(_AT_MOST_1.split(), 1.0)
_MAXDIST |= {"chord": math.sqrt(2), "hellinger": math.sqrt(2), "mountford": math.log(2)}
_FOR_ANY_DATA = ("manhattan", "euclidean", "gower", "mahalanobis")


def vegdist(
    x: TableLike,
    method: str = "bray",
    binary: bool = False,
    diag: bool = False,
    upper: bool = False,
    na_rm: bool = False,
    *,
    pseudocount: float = 0,
    impute: bool = True,
) -> Dist:
    """The dissimilarity of every pair of sites. R: `vegan::vegdist(x, method, binary)`.

    Args:
        x: Abundances, with a row for each site and a column for each species.
        method: "bray", "jaccard", "kulczynski", "canberra", "clark", "gower", "altGower",
            "manhattan", "euclidean", "chord", "hellinger", "chisq", "mahalanobis", "horn",
            "morisita", "chao", "cao", "binomial", "mountford", "raup", "aitchison" or
            "robust.aitchison".
        binary: Whether to reduce the table to presence and absence first.
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        na_rm: Whether to allow missing values. A pair then uses the columns that both rows have,
            and unlike in `dist` the sum is not scaled up.
        pseudocount: For "aitchison", as in `decostand`.
        impute: For "robust.aitchison", as in `decostand`.

    Returns:
        A `Dist`. Its `maxdist` is the method's greatest possible value, or NaN if it has none.

    Examples:
        >>> from rcompat.vegan import vegdist
        >>> vegdist([[4, 0, 1], [1, 3, 1], [0, 2, 3]])
            1   2
        2 0.6
        3 0.8 0.4
    """
    method = match_dist_method(method, _KERNELS)
    diag, upper, na_rm = as_flag(diag, "diag"), as_flag(upper, "upper"), as_flag(na_rm, "na_rm")
    table = _read(x, as_flag(binary, "binary"), na_rm)
    _warn_of_empty_rows_and_negatives(table, method)
    values = _transformed(table, method, na_rm, pseudocount=pseudocount, impute=impute)
    if method in ("morisita", "chao", "cao"):
        _warn_unless_counts(table, method)
    values = _dissimilarities(values, _KERNELS[method])
    name, maxdist = f"binary {method}" if binary else method, _MAXDIST.get(method, math.nan)
    d = Dist(values, table.n, table.rows, diag, upper, name, maxdist=maxdist)
    if len(d) and np.isnan(values.max()):
        warn("missing values in results", f"the first is {name_pair(d, int(values.argmax()))}")
    return d


def _read(x: Any, binary: bool, na_rm: bool) -> Matrix:
    refuse_dist(x, "x")
    table = numeric_matrix(x, "x", "input data must be numeric")
    table.require_rows(1)
    if not na_rm and (missing := np.isnan(table.values)).any():
        cell = table.name_cell(*divmod(int(missing.argmax()), table.p))
        raise RError("missing values are not allowed with argument 'na.rm = FALSE'", f"see {cell}")
    table.require_finite("input data must be finite", allow_na=True)
    return numeric_matrix(decostand(table.like(table.values), "pa")) if binary else table


def _warn_of_empty_rows_and_negatives(table: Matrix, method: str) -> None:
    values, named = table.values, f"method “{method}”"
    if method not in (*_FOR_ANY_DATA, "chisq"):
        text = f"you have empty rows: their dissimilarities may be{LINE_BREAK}meaningless in"
        _warn_of_first(row_totals(values, True, False) == 0, f"{text} {named}", "row", table.rows)
    if method not in (*_FOR_ANY_DATA, "canberra", "chord", "hellinger"):
        text = f"results may be meaningless because data have negative entries{LINE_BREAK}in"
        _warn_of_first((values < 0).any(axis=1), f"{text} {named}", "row", table.rows)
    if method in ("raup", "chisq"):
        text = f"data have empty species which influence the results in{LINE_BREAK}{named}"
        _warn_of_first(column_totals(values, True, False) == 0, text, "column", table.columns)


def _warn_of_first(flags: Any, message: str, kind: str, labels: Labels) -> None:
    if flags.any():
        warn(message, f"see {kind} {name_position(labels, int(flags.argmax()))}")


def _warn_unless_counts(table: Matrix, method: str) -> None:
    values, doubt = table.values, "results may be meaningless with"
    if not all_equal(np.rint(values), values):
        warn(f"{doubt} non-integer data in method “{method}”")
    if method != "morisita":
        return
    table.require_finite("missing value where TRUE/FALSE needed")
    if ((values > 0) & (values < 1)).any():
        warn(f"{doubt} positive values < 1 in “morisita”")
    if np.rint(values.max()) == 1:
        warn(f"{doubt} largest integer 1 in “morisita”")
    elif len(rows := np.flatnonzero(np.rint(values.max(axis=1)) <= 1)):
        warn(f"“morisita” expects some counts > 1, none in row(s) {', '.join(map(str, rows + 1))}")


def _transformed(table: Matrix, method: str, na_rm: bool, **options: Any) -> Floats:
    if method == "mahalanobis":
        return _whitened(table, na_rm)
    if method not in _STANDARDISED_BY:
        return table.values
    na_rm = method == "gower" or (na_rm and method == "chisq")
    standardised = decostand(
        table.like(table.values), _STANDARDISED_BY[method], na_rm=na_rm, **options
    )
    return numeric_matrix(standardised).values


def _whitened(table: Matrix, na_rm: bool) -> Floats:
    """The centred rows times the inverse root of their covariance, over its non-null space."""
    centred, _, _ = scale_columns(table, scale=False)
    covariance = np.asarray(cov(centred, use="pairwise" if na_rm else "all.obs"))
    values, vectors = symmetric_eigen(covariance, "the covariance of x")
    kept = values > math.sqrt(EPSILON) * max(1, values[0])
    axes = vectors[:, kept]
    return product(centred, product(axes, np.sqrt(1 / values[kept])[:, None] * axes.T))


def _dissimilarities(table: Floats, method: int) -> Floats:
    (n, p), is_complete = table.shape, bool(np.isfinite(table).all())
    if is_complete and method in (community.MANHATTAN, community.EUCLIDEAN):
        out = condensed_distances(table, "euclidean" if method else "manhattan")
        out[out < community.NEGLIGIBLE] = 0
        return out
    out = allocate(n * (n - 1) // 2, f"vegdist on {n:,} rows")
    if is_complete and method in (community.BRAY, community.JACCARD):
        has_counts = (table == np.rint(table)).all() and np.abs(table).max() * p < 2**52
        totals = table.sum(axis=1) if has_counts else np.empty(0)
        fill = partial(community.fill_bray, table, totals, method == community.JACCARD)
        cost = 4 + p / 2
    else:
        fill, cost = partial(community.fill_community, table, method), 5 * (p + 1)
    run_in_parallel(partial(fill, UNDEFINED, out), n, cost * len(out), "vegdist")
    return out
