"""Fuzzy c-means clustering."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, label_matrix, label_vector, numbered
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._kernels.arrays import Floats
from rcompat._kernels.cmeans import Fit
from rcompat._objects.rng import Rng
from rcompat._objects.tables import NON_FINITE, Matrix, numeric_matrix
from rcompat.e1071._arguments import (
    finite_number,
    initial_centres,
    relative_tolerance,
    scaled_weights,
)
from rcompat.e1071._fclust import Fclust
from rcompat.e1071._iterations import batch_iterations, converge, online_iterations, start_fit

_DEFAULT_RATE = 0.3


def cmeans(
    x: Any,
    centers: Any = None,
    iter_max: int = 100,
    verbose: bool = False,
    dist: str = "euclidean",
    method: str = "cmeans",
    m: float = 2,
    rate_par: float | None = None,
    weights: Any = 1,
    control: Mapping[str, Any] | None = None,
    *,
    rng: Rng | None = None,
) -> Fclust:
    """Give each row a share in every cluster. R: `cmeans(x, centers, ...)`.

    Args:
        x: A table of numbers, or a vector as one column.
        centers: The number of clusters, at least 2, or their initial centres as rows.
        iter_max: The most iterations.
        verbose: Whether to print the objective after each iteration.
        dist: "euclidean" for squared distances and means, or "manhattan" for medians.
        method: "cmeans", or "ufcl" to move the centres after each row.
        m: The fuzziness, above 1.
        rate_par: The learning rate of "ufcl"; 0.3 by default.
        weights: The rows' weights, recycled as in R.
        control: May hold "reltol", the relative change in the objective that ends the fit.
        rng: A private random stream. The rows are shuffled even if the centres are given.

    Returns:
        An `Fclust` with the `centers`, each row's `membership` and its nearest crisp `cluster`.

    >>> import rcompat as r
    >>> from rcompat.e1071 import cmeans
    >>> r.set_seed(1)
    >>> round(cmeans(r.data("iris").iloc[:, :4], 3).withinerror, 5)
    0.40337
    """
    data = numeric_matrix(x, message=NON_FINITE)
    data.require_rows(1)
    data.require_finite()
    dist = match_option(dist, ("euclidean", "manhattan"), "dist", "invalid distance")
    method = match_option(method, ("cmeans", "ufcl"), "method", "invalid clustering method")
    iter_max = as_integer(iter_max, "iter_max", "Argument 'iter.max' must be positive.", low=1)
    verbose, reltol = as_flag(verbose, "verbose"), relative_tolerance(control)
    m = finite_number(m, "m", "NA/NaN/Inf in foreign function call (arg 7)")
    weights = scaled_weights(weights, data.n)
    centres = initial_centres(centers, data, rng)
    shuffle = draw_indices(data.n, data.n, rng)
    fit = start_fit(data.values[shuffle], weights[shuffle], m, dist == "manhattan", centres.values)
    if method == "ufcl":
        rate = _DEFAULT_RATE if rate_par is None else rate_par
        rate = finite_number(rate, "rate_par", "NA/NaN/Inf in foreign function call (arg 12)")
        iterations = online_iterations(fit, iter_max, rate)
    else:
        iterations = batch_iterations(fit, iter_max)
    count, error = converge(fit, iterations, reltol, verbose)
    _require_numbers(fit)
    membership = np.empty_like(fit.memberships)
    membership[shuffle] = fit.memberships
    return _result(data, fit.centres, centres.columns, membership, count, error)


def _require_numbers(fit: Fit) -> None:
    """R returns NaN memberships and no labels."""
    if not (np.isfinite(fit.memberships).all() and np.isfinite(fit.centres).all()):
        raise RError(
            "the memberships are not finite",
            f"with m = {fit.m:g} the powers of the distances overflow or vanish, or a centre "
            "attracts no weight; use an 'm' further above 1, rescaled data or other centres",
        )


def _result(
    data: Matrix, centres: Floats, columns: Labels, membership: Floats, count: int, error: float
) -> Fclust:
    cluster = membership.argmax(axis=1)
    sizes = np.bincount(cluster)
    clusters = None if data.rows is None and columns is None else numbered(len(centres))
    return Fclust(
        centers=label_matrix(centres, clusters, columns),
        size=sizes[sizes > 0],
        cluster=label_vector(cluster + 1, data.rows),
        membership=label_matrix(membership, data.rows, None if data.rows is None else clusters),
        iter=count,
        withinerror=error,
        call="cmeans(...)",
    )
