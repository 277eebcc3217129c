"""Five clustering methods behind the one interface that the resampling functions call."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._algorithms.fun_cluster import with_stream
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector
from rcompat._core.options import as_integer, as_number
from rcompat._objects.aliases import Counts, DistLike, HclustMethod, TableLike
from rcompat._objects.dist import Dist, as_dist
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat.fpc._arguments import is_distances, require_given, scaled
from rcompat.fpc._choose_k import KmeansRuns, fit_medoids, kmeansruns, pamk
from rcompat.stats import cutree, dist, hclust


class CBI(Result):
    """What an interface function returns, which is a plain list in R.

    A function of your own may return a dict of `nc`, `clusterlist`, `partition` and
    `clustermethod` instead.

    Attributes:
        result: The method's own result.
        noise: Whether small groups were merged into a last cluster of noise; only for trees.
        nc: The number of clusters, noise included.
        nccl: The number without noise, if the interface gives it.
        clusterlist: For each cluster, whether each row is in it.
        partition: Each row's cluster, from 1. As in R, it is None if `kmeansruns` found one.
        clustermethod: The method's name.
        criterion: What chose the number of clusters; only for `pamkCBI`.

    Examples:
        >>> from rcompat.fpc import claraCBI
        >>> x = [0, 1, 5, 6]
        >>> fit = claraCBI(x, 2)
        >>> fit.clusterlist[0]
        array([ True,  True, False, False])
    """

    labels_field = "partition"
    r_optional = ("noise", "nccl", "criterion")

    result: Any
    noise: bool | None
    nc: int
    nccl: int | None
    clusterlist: list[LabelledVector]
    partition: LabelledVector | None
    clustermethod: str
    criterion: str | None = None

    def _present(self) -> list[str]:
        names = super()._present()
        if "nccl" in names and self.clustermethod != "hclust":  # `clusterboot` appended it
            names.append(names.pop(names.index("nccl")))
        return names


def kmeansCBI(
    data: TableLike,
    krange: Counts | None = None,
    k: int | None = None,
    scaling: bool | TableLike = False,
    runs: int = 1,
    criterion: str = "ch",
    *,
    rng: Rng | None = None,
    **options: Any,
) -> CBI:
    """k-means for `clusterboot` and `prediction_strength`. R: `fpc::kmeansCBI(data, krange)`.

    Args:
        data: A table of numbers.
        krange: The number of clusters, or several to choose from.
        k: The same, and used if both are given.
        scaling: True to standardise the columns, or what to divide each centred column by.
        runs: The number of random starts. Note that it is 1, where `kmeansruns` has 100.
        criterion: "ch" or "asw".
        rng: A private random stream.
        **options: For `kmeansruns`.

    Returns:
        The clusters, with the result of `kmeansruns`.

    Examples:
        >>> from rcompat.fpc import kmeansCBI
        >>> kmeansCBI([0, 1, 5, 6], k=2).nc
        2
    """
    counts: Any = krange if k is None else k
    require_given(counts, "krange")
    fit = kmeansruns(scaled(data, scaling), counts, criterion, runs=runs, rng=rng, **options)
    if isinstance(fit, KmeansRuns):
        return _clusters(fit, fit.cluster, fit.bestk, "kmeans")
    return CBI(fit, None, 1, None, [np.zeros(0, bool)], None, "kmeans")


def hclustCBI(
    data: TableLike,
    k: float,
    cut: str = "number",
    method: HclustMethod | None = None,
    scaling: bool | TableLike = True,
    noisecut: int = 0,
) -> CBI:
    """A tree of Euclidean distances, cut into groups. R: `fpc::hclustCBI(data, k, method = ...)`.

    Args:
        data: A table of numbers.
        k: The number of groups, or the height of the cut.
        cut: "number"; any other text makes `k` a height.
        method: The linkage, as in `hclust`. It must be given.
        scaling: True to standardise the columns, or what to divide each centred column by.
            Note that it is on by default.
        noisecut: Groups of at most so many rows are merged into one last cluster.

    Returns:
        The clusters, with the tree.

    Examples:
        >>> from rcompat.fpc import hclustCBI
        >>> hclustCBI([0, 1, 5, 6, 30], 3, method="average", noisecut=1).noise
        True
    """
    found = _cut_tree(dist(scaled(data, scaling)), k, cut, method, noisecut)
    found.clustermethod, found.nccl = "hclust/cutree", None
    return found


def disthclustCBI(
    dmatrix: DistLike, k: float, cut: str = "number", method: str | None = None, noisecut: int = 0
) -> CBI:
    """A tree of any distances, cut into groups. R: `fpc::disthclustCBI(dmatrix, k, method = ...)`.

    Args:
        dmatrix: A `Dist` or a square matrix.
        k: The number of groups, or the height of the cut.
        cut: "number"; any other text makes `k` a height.
        method: The linkage, as in `hclust`. It must be given.
        noisecut: Groups of at most so many rows are merged into one last cluster.

    Returns:
        The clusters, with the tree.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import disthclustCBI
        >>> disthclustCBI(r.dist([0, 1, 5, 6]), 2, method="average").partition
        array([1, 1, 2, 2])
    """
    return _cut_tree(as_dist(dmatrix), k, cut, method, noisecut)


def pamkCBI(
    data: TableLike,
    krange: Counts = range(2, 11),
    k: int | None = None,
    criterion: str = "asw",
    usepam: bool = True,
    scaling: bool | TableLike = False,
    diss: bool | None = None,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> CBI:
    """Medoids, with their number chosen afresh each time. R: `fpc::pamkCBI(data, krange)`.

    Args:
        data: A table of numbers, or distances.
        krange: The numbers of clusters to choose from.
        k: The same, and used if given.
        criterion: "asw", "multiasw" or "ch".
        usepam: Whether to use `pam` rather than `clara`.
        scaling: True to standardise the columns, or what to divide each centred column by.
        diss: Whether `data` is distances; by default, whether it is a `Dist`.
        rng: A private random stream.
        **options: For `pamk`.

    Returns:
        The clusters, with the result of `pamk`.

    Examples:
        >>> from rcompat.fpc import pamkCBI
        >>> pamkCBI([0, 1, 5, 6, 20, 21], [2, 3]).nc
        3
    """
    krange = krange if k is None else k
    fit = pamk(data, krange, criterion, usepam, scaling, diss=diss, rng=rng, **options)
    found = _clusters(fit, fit.pamobject.clustering, fit.nc, "pam/estimated k")
    found.criterion = criterion
    return found


def claraCBI(
    data: TableLike,
    k: int,
    usepam: bool = True,
    diss: bool | None = None,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> CBI:
    """A given number of medoids, by `pam` despite the name. R: `fpc::claraCBI(data, k)`.

    Args:
        data: A table of numbers, or distances.
        k: The number of clusters.
        usepam: Whether to use `pam` rather than `clara`.
        diss: Whether `data` is distances; by default, whether it is a `Dist`.
        rng: A private random stream.
        **options: For `pam` or `clara`.

    Returns:
        The clusters, with the fit.

    Examples:
        >>> from rcompat.fpc import claraCBI
        >>> claraCBI([0, 1, 5, 6], 2).partition
        array([1, 1, 2, 2])
    """
    fit = fit_medoids(data, k, usepam, is_distances(data, diss, "diss"), rng, options)
    return _clusters(fit, fit.clustering, as_integer(k, "k"), "clara/pam")


def bound_method(
    method: Any, distances: bool, rng: Rng | None, options: dict[str, Any]
) -> Callable[..., Any]:
    """The caller's interface function, with its options and the stream filled in."""
    require_given(method, "clustermethod")
    if not callable(method):
        raise RError(
            'could not find function "clustermethod"',
            f"pass the function itself, such as kmeansCBI, not {method!r}",
        )
    options = with_stream(method, options, rng)
    if distances and "diss" in inspect.signature(method).parameters:
        options = {"diss": True} | options
    return lambda *arguments: method(*arguments, **options)


def part_of(found: Any, name: str) -> Any:
    """A component that every interface function must return."""
    if (part := found.get(name) if hasattr(found, "get") else None) is None:
        is_one = name == "partition" and isinstance(found, CBI)
        raise RError(
            f"'clustermethod' returned no '{name}'",
            "kmeansruns found one cluster, and so gave no labels"
            if is_one
            else "it must be an interface function, such as kmeansCBI; see the class CBI",
        )
    return part


def _clusters(fit: Any, labels: LabelledVector, count: int, name: str) -> CBI:
    return CBI(fit, None, count, None, [labels == i + 1 for i in range(count)], labels, name)


def _cut_tree(d: Dist, k: Any, cut: str, method: Any, noisecut: Any) -> CBI:
    require_given(method, "method")
    tree, k = hclust(d, method), as_number(k, "k")
    labels = np.asarray(cutree(tree, k) if cut == "number" else cutree(tree, h=k))
    is_kept = np.bincount(labels)[1:] > as_number(noisecut, "noisecut")
    kept, has_noise = int(is_kept.sum()), not is_kept.all()
    labels = np.where(is_kept, is_kept.cumsum(), kept + 1)[labels - 1]
    found = _clusters(tree, label_vector(labels, d.labels), kept + has_noise, "hclust")
    found.noise, found.nccl = has_noise, kept
    return found
