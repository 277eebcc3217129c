"""Spectral clustering."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from rcompat._algorithms.sampling import draw_indices
from rcompat._core.conditions import RError
from rcompat._core.labels import label_vector
from rcompat._core.memory import require_memory
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._kernels.arrays import Floats
from rcompat._kernels.sums import column_means, extended_sum
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.kernlab._dots import chosen_kernel, rbfdot
from rcompat.kernlab._embedding import Clusterer, checked_scales, embed, embed_by_nystrom
from rcompat.kernlab._kernel_class import Kernel, KernelMatrix, affinities
from rcompat.kernlab._pairwise import NYSTROM_ADVICE
from rcompat.kernlab._specc_class import Specc
from rcompat.kernlab._widths import automatic_sigma, local_affinities

_BAD_CENTERS = "centers must be a number or a matrix"
_MATRICES_HELD = 4
#: Beyond this, an inner product could overflow.
_LARGEST_VALUE = 1e150


def specc(
    x: Any,
    centers: Any = None,
    kernel: Any = "rbfdot",
    kpar: Any = "automatic",
    nystrom_red: bool = False,
    nystrom_sample: float | None = None,
    iterations: int = 200,
    mod_sample: float = 0.75,
    na_action: str = "na.omit",
    *,
    rng: Rng | None = None,
) -> Specc:
    """Run k-means on the leading eigenvectors of the rows' affinities. R: `specc(x, centers, ...)`.

    The result has the bits of an R with the reference BLAS. One case is beyond that: on data far
    from the origin R may use its asymmetric eigensolver, and if the leading eigenvalues also tie,
    rounding chooses other labels. Centring the data makes that rarer.

    Args:
        x: A table of numbers, or a `KernelMatrix` of affinities.
        centers: The number of clusters, or a square of initial centres among the eigenvectors.
        kernel: A name such as "laplacedot", a `Kernel`, or a function of two vectors. As in R,
            it counts only if `kpar` is a dict, which may be empty.
        kpar: The named kernel's parameters; "automatic" to search for the best Gaussian kernel;
            or "local" for a Gaussian kernel with a width for each row.
        nystrom_red: Whether to estimate the eigenvectors from the affinities to a sample.
        nystrom_sample: The size of that sample; by default a sixth of the rows.
        iterations: The most iterations of k-means.
        mod_sample: The share of the rows on which "automatic" searches.
        na_action: "na.omit" leaves out the rows with a missing value, and "na.fail" refuses them.
        rng: A private random stream.

    Returns:
        A `Specc`, which is the vector of labels and also has `centers`, `size` and `withinss`.

    >>> import rcompat as r
    >>> from rcompat.kernlab import specc
    >>> r.set_seed(1)
    >>> sorted(specc(r.data("ruspini"), 4).size.tolist())
    [15, 17, 20, 23]
    """
    iterations = as_integer(iterations, "iterations", "'iter.max' must be positive", low=1)
    nystrom_red = as_flag(nystrom_red, "nystrom_red")
    if isinstance(x, KernelMatrix):
        return _of_affinities(numeric_matrix(x), centers, nystrom_red, iterations, rng)
    data = _complete_rows(x, na_action)
    clusterer = Clusterer(_read_centers(centers, data.n, nystrom_red), iterations, rng)
    if nystrom_red:
        used = data.n / 6 if nystrom_sample is None else as_number(nystrom_sample, "nystrom_sample")
    else:
        used = data.n
    require_memory(8 * _MATRICES_HELD * data.n * used, f"specc on {data.n:,} rows", NYSTROM_ADVICE)
    if not isinstance(kpar, str):
        kernel = chosen_kernel(kernel, kpar)
    elif match_option(kpar, ("automatic", "local"), "kpar") == "automatic":
        sample_size = as_number(mod_sample, "mod_sample") * used
        kernel = rbfdot(automatic_sigma(data.values, sample_size, clusterer))
    elif nystrom_red:
        raise RError("Local Scaling not supported for nystrom reduction.")
    else:
        fit = _cluster(local_affinities(data.values, data.rows), data, clusterer)
        return _result(fit, data, "Localy scaled RBF kernel")
    if nystrom_red:
        return _by_nystrom(data, kernel, used, clusterer)
    affinity = affinities(kernel, data.values)
    if isinstance(kernel, Kernel) and kernel.name == "rbfkernel":
        np.fill_diagonal(affinity, 0)
    return _result(_cluster(affinity, data, clusterer), data, kernel)


def _complete_rows(x: Any, na_action: str) -> Matrix:
    if isinstance(x, str) or (isinstance(x, list) and x and all(isinstance(s, str) for s in x)):
        raise NotImplementedError("specc takes no formula and no list of strings; pass a table")
    data = numeric_matrix(x, message="non-numeric argument to binary operator")
    action = na_action.replace("_", ".") if isinstance(na_action, str) else na_action
    action = match_option(action, ("na.omit", "na.exclude", "na.fail"), "na_action")
    if action == "na.fail" and np.isnan(data.values).any():
        data.require_finite("missing values in object")
    data.require_finite("infinite or missing values in 'x'", allow_na=True)
    data = data.complete_rows()
    data.require_rows(2)
    if np.abs(data.values).max() > _LARGEST_VALUE:
        raise RError("infinite or missing values in 'x'", "the data are too large; rescale them")
    return data


def _read_centers(centers: Any, n: int, by_nystrom: bool) -> int | Floats:
    if centers is None:
        raise RError(_BAD_CENTERS)
    given = numeric_matrix(centers, "centers", _BAD_CENTERS)
    if given.values.size != 1 and given.is_vector:
        raise RError("invalid 'times' argument", "'centers' must be one number or a matrix")
    k = as_integer(given.values, "centers") if given.values.size == 1 else given.n
    if k > n:
        raise RError("more cluster centers than data points.", f"{k} for {n} rows")
    if k < (1 if by_nystrom else 2):
        raise RError(
            "'x' must be an array of at least two dimensions", f"{k} centre(s) are too few"
        )
    return k if given.values.size == 1 else given.values


def _cluster(affinity: Floats, data: Matrix, clusterer: Clusterer) -> Kmeans:
    return clusterer(embed(affinity, checked_scales(affinity, data.rows), clusterer.k))


def _by_nystrom(
    data: Matrix, kernel: Callable[..., float], sample_size: float, clusterer: Clusterer
) -> Specc:
    size = as_integer(sample_size, "nystrom_sample", low=2, high=data.n - 2)
    shuffle = draw_indices(data.n, data.n, clusterer.rng)
    x = data.values[shuffle]
    affinity = np.vstack([affinities(kernel, x[:size]), affinities(kernel, x[size:], x[:size])])
    fit = clusterer(embed_by_nystrom(affinity, clusterer.k)[np.argsort(shuffle)])
    # R's labels are in the order of the data, but it takes the centres from the shuffled rows.
    return _result(fit, replace(data, values=x), kernel)


def _of_affinities(
    affinity: Matrix, centers: Any, nystrom_red: bool, iterations: int, rng: Rng | None
) -> Specc:
    """A matrix that is not square holds the affinities of all the rows to the first few."""
    affinity.require_rows(2)
    affinity.require_finite("infinite or missing values in 'x'")
    if affinity.n < affinity.p:
        affinity = Matrix(affinity.values.T.copy(), affinity.columns)
    is_square = affinity.n == affinity.p
    if is_square and nystrom_red:
        raise RError("non-conformable arguments", "nystrom_red needs only some of the columns")
    clusterer = Clusterer(_read_centers(centers, affinity.n, not is_square), iterations, rng)
    if is_square:
        _require_symmetric(affinity)
        fit = _cluster(affinity.values, affinity, clusterer)
    else:
        fit = clusterer(embed_by_nystrom(affinity.values, clusterer.k))
    labels = label_vector(np.asarray(fit.cluster), affinity.rows)
    return Specc(labels, np.zeros((1, 1)), fit.size, "Kernel Matrix used as input.", np.zeros(1))


def _require_symmetric(affinity: Matrix) -> None:
    """R goes on, with eigenvectors that may be complex."""
    values = affinity.values
    if (differs := np.abs(values - values.T) > 1e-6 * np.abs(values).max()).any():
        cell = affinity.name_cell(*divmod(int(differs.argmax()), affinity.n))
        raise RError("the kernel matrix is not symmetric", f"{cell} differs from its mirror image")


def _result(fit: Kmeans, data: Matrix, kernel: Callable[..., float] | str) -> Specc:
    labels = np.asarray(fit.cluster)
    groups = [data.values[labels == label] for label in range(1, len(fit.size) + 1)]
    centres = np.array([column_means(group) for group in groups])
    # R recycles the centre down the columns, where it should run along the rows.
    gaps = [g.ravel(order="F") - np.tile(c, len(g)) for g, c in zip(groups, centres, strict=True)]
    withinss = np.array([extended_sum(gap * gap) for gap in gaps])
    return Specc(label_vector(labels, data.rows), centres, fit.size, kernel, withinss)
