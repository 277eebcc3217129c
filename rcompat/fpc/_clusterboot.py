"""How well each cluster survives resampling (Hennig 2007)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.arguments import abbreviable
from rcompat._core.conditions import RError
from rcompat._core.frames import as_table
from rcompat._core.labels import LabelledVector
from rcompat._core.memory import allocate
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.progress import Progress
from rcompat._format import format_number, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import two_pass_mean
from rcompat._objects.aliases import TableLike
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix
from rcompat.fpc._arguments import exact_option, is_distances, seed_stream
from rcompat.fpc._interfaces import CBI, bound_method, kmeansCBI, part_of
from rcompat.fpc._jaccard import any_rounds, kmeans_rounds, read_clusters
from rcompat.fpc._resampling import SCHEMES, Resampler

_STATISTICS = {
    "mean": ("mean:", "mean"),
    "dissolution": ("dissolved:", "brd"),
    "recovery": ("recovered:", "recover"),
}


class Clboot(Result):
    """The result of `clusterboot`. R: class `clboot`.

    Each scheme has the four components that are described here for "boot". They are None for a
    scheme that was not used.

    Attributes:
        result: What the interface function made of the whole data.
        partition: Each row's cluster in it.
        nc: The number of clusters, noise included.
        nccl: The number without noise.
        clustermethod: The method's name.
        B: The number of resamples of each scheme.
        noisemethod: Whether a last cluster may be noise.
        bootmethod: The schemes.
        multipleboot: Whether the bootstrap kept repeated rows.
        dissolution: The Jaccard value up to which a cluster counts as dissolved.
        recover: The value above which it counts as recovered.
        bootresult: Each cluster's best Jaccard value, with a column for each resample.
        bootmean: Each cluster's mean. Above 0.75 is stable, and below 0.6 is not to be trusted.
        bootbrd: How often each cluster dissolved.
        bootrecover: How often each was recovered.
        jitterresult: `bootresult` for "jitter".
        jittermean: `bootmean` for "jitter".
        jitterbrd: `bootbrd` for "jitter".
        jitterrecover: `bootrecover` for "jitter".
        subsetresult: `bootresult` for "subset".
        subsetmean: `bootmean` for "subset".
        subsetbrd: `bootbrd` for "subset".
        subsetrecover: `bootrecover` for "subset".
        bojitresult: `bootresult` for "bojit".
        bojitmean: `bootmean` for "bojit".
        bojitbrd: `bootbrd` for "bojit".
        bojitrecover: `bootrecover` for "bojit".
        noiseresult: `bootresult` for "noise".
        noisemean: `bootmean` for "noise".
        noisebrd: `bootbrd` for "noise".
        noiserecover: `bootrecover` for "noise".

    Examples:
        >>> from rcompat.fpc import claraCBI, clusterboot
        >>> x = [0, 1, 2, 3, 20, 21, 22, 23]
        >>> fit = clusterboot(x, B=3, clustermethod=claraCBI, k=2, seed=1, count=False)
        >>> fit.bootresult.shape
        (2, 3)
    """

    r_class = ("clboot",)
    labels_field = "partition"

    result: Any
    partition: LabelledVector
    nc: int
    nccl: int
    clustermethod: str
    B: int
    noisemethod: bool
    bootmethod: list[str]
    multipleboot: bool
    dissolution: float
    recover: float
    bootresult: Floats | None = None
    bootmean: Floats | None = None
    bootbrd: Ints | None = None
    bootrecover: Ints | None = None
    jitterresult: Floats | None = None
    jittermean: Floats | None = None
    jitterbrd: Ints | None = None
    jitterrecover: Ints | None = None
    subsetresult: Floats | None = None
    subsetmean: Floats | None = None
    subsetbrd: Ints | None = None
    subsetrecover: Ints | None = None
    bojitresult: Floats | None = None
    bojitmean: Floats | None = None
    bojitbrd: Ints | None = None
    bojitrecover: Ints | None = None
    noiseresult: Floats | None = None
    noisemean: Floats | None = None
    noisebrd: Ints | None = None
    noiserecover: Ints | None = None

    def _check(self) -> None:
        super()._check()
        for scheme in self.bootmethod:
            if np.ndim(self.get(f"{scheme}result")) != 2:
                raise self._damaged(f"its '{scheme}result' is not a matrix")

    def _lines(self, statistics: Any = tuple(_STATISTICS)) -> list[str]:
        wanted = [exact_option(each, _STATISTICS, "statistics") for each in _texts(statistics)]
        lines = [
            "* Cluster stability assessment *",
            f"Cluster method:  {self.clustermethod} ",
            "Full clustering results are given as parameter result",
            "of the clusterboot object, which also provides further statistics",
            "of the resampling results.",
            f"Number of resampling runs:  {format_number(float(self.B))} ",
            "",
            f"Number of clusters found in data:  {self.nc:.0f} ",
            "",
        ]
        if self.noisemethod and self.nccl < self.nc:
            lines += ["The last cluster corresponds to noise/outliers", ""]
        for scheme in self.bootmethod:
            remark = "(omitting multiple points) " * (scheme == "boot" and not self.multipleboot)
            heading = f" Clusterwise Jaccard {SCHEMES[scheme]} {remark}"
            for name, (title, suffix) in _STATISTICS.items():
                if name in wanted:
                    lines += [heading + title, *vector_lines(self[scheme + suffix])]
                    heading = ""
        return lines


def clusterboot(
    data: TableLike,
    B: int = 100,
    distances: bool | None = None,
    bootmethod: str | Sequence[str] = "boot",
    bscompare: bool = True,
    multipleboot: bool = False,
    jittertuning: float = 0.05,
    noisetuning: Sequence[float] = (0.05, 4),
    subtuning: int | None = None,
    clustermethod: Callable[..., Any] | None = None,
    noisemethod: bool = False,
    count: bool = True,
    showplots: bool = False,
    dissolution: float = 0.5,
    recover: float = 0.75,
    seed: int | None = None,
    datatomatrix: bool = True,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> Clboot:
    """Cluster resamples, and see how well each cluster recurs. R: `fpc::clusterboot(data, B)`.

    Args:
        data: A table of numbers, or distances.
        B: The number of resamples of each scheme.
        distances: Whether `data` is distances; by default, whether it is a `Dist`.
        bootmethod: One or more schemes: "boot" draws rows with replacement, "subset" without,
            "jitter" adds a little noise to all, "bojit" does that after "boot", and "noise"
            replaces a few rows by uniform noise. Distances allow only the first two.
        bscompare: Must stay True where rows repeat, since R otherwise compares only two.
        multipleboot: Whether "boot" keeps a row as often as it is drawn.
        jittertuning: Which quantile of the gaps between rows is the jitter's standard deviation.
        noisetuning: The chance that "noise" replaces a row, and its reach in standard deviations.
        subtuning: The size of a subset; by default, half the rows.
        clustermethod: `kmeansCBI`, `hclustCBI`, `disthclustCBI`, `pamkCBI`, `claraCBI`, or a
            function of your own that returns what `CBI` describes.
        noisemethod: Whether a last cluster of noise is compared with noise alone.
        count: Whether to print R's line for each resample. Otherwise a long run shows a bar.
        showplots: R's picture of every resample is not implemented.
        dissolution: The Jaccard value up to which a cluster counts as dissolved.
        recover: The value above which it counts as recovered.
        seed: Seeds the stream first.
        datatomatrix: False hands the method a DataFrame's rows as they are, text included.
        rng: A private random stream.
        **options: For `clustermethod`, such as `k`.

    Returns:
        Each cluster's greatest Jaccard similarity to a cluster of each resample, and summaries.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.fpc import clusterboot, kmeansCBI
        >>> x = r.scale(r.data("USArrests"))
        >>> fit = clusterboot(x, B=20, clustermethod=kmeansCBI, k=2, seed=1, count=False)
        >>> fit.bootbrd
        array([0, 0])
    """
    distances, B = is_distances(data, distances, "distances"), as_integer(B, "B", low=1)
    method = bound_method(clustermethod, distances, rng, options)
    if as_flag(showplots, "showplots"):
        raise NotImplementedError("showplots=True is not implemented; plot the result instead")
    table = _read_table(data, distances, as_flag(datatomatrix, "datatomatrix"))
    multipleboot = as_flag(multipleboot, "multipleboot")
    schemes = _read_schemes(bootmethod, datatomatrix and not distances, bscompare, multipleboot)
    noisemethod, count = as_flag(noisemethod, "noisemethod"), as_flag(count, "count")
    dissolution, recover = as_number(dissolution, "dissolution"), as_number(recover, "recover")
    resampler = Resampler(table, distances, multipleboot, jittertuning, noisetuning, subtuning, rng)
    seed_stream(seed, rng)
    whole = method(table.copy())
    partition = part_of(whole, "partition")
    original = read_clusters(whole, len(table), noisemethod)
    nc, k = len(original.members), None if distances else _plain_k(clustermethod, options)
    fit = Clboot(
        _with_nccl(whole, original.proper), partition, nc, original.proper,
        whole.get("clustermethod", ""), B, noisemethod, schemes, multipleboot, dissolution, recover,
    )  # fmt: skip
    with Progress("clusterboot", B * len(schemes)) as bar:
        for scheme in schemes:
            scores = allocate((nc, B), f"{B:,} resamples", "lower 'B'")
            rounds = (
                kmeans_rounds(resampler, scheme, B, np.asarray(partition) - 1, k)
                if k
                else any_rounds(resampler, scheme, B, original, method, noisemethod)
            )
            with closing(rounds):
                for b in range(B):
                    if count:
                        print(f"{scheme} {b + 1} ")
                    else:
                        bar.advance()
                    scores[:, b] = _next_round(rounds, scheme)
            fit[f"{scheme}result"] = scores
            fit[f"{scheme}mean"] = np.array([two_pass_mean(row) for row in scores])
            fit[f"{scheme}brd"] = (scores <= dissolution).sum(axis=1)
            fit[f"{scheme}recover"] = (scores > recover).sum(axis=1)
    return fit


def _texts(value: Any) -> list[Any]:
    return np.ravel(np.asarray(value, dtype=object)).tolist()


def _read_table(data: Any, distances: bool, must_be_numbers: bool) -> Any:
    if not (must_be_numbers or distances) and isinstance(table := as_table(data), pd.DataFrame):
        return table
    matrix = numeric_matrix(data, "data")
    matrix.require_rows(2, argument="data")
    if distances and matrix.n != matrix.p:
        raise RError("non-square matrix", f"'data' is {matrix.n} x {matrix.p}, and not distances")
    return matrix.like(matrix.values)


def _read_schemes(given: Any, has_numbers: bool, bscompare: Any, multipleboot: bool) -> list[str]:
    schemes = [exact_option(scheme, SCHEMES, "bootmethod") for scheme in _texts(given)]
    if not schemes:
        raise RError("invalid 'bootmethod' argument", "it is empty")
    if not has_numbers and (others := set(schemes) - {"boot", "subset"}):
        raise RError(f"bootmethod={min(others)!r} needs rows of numbers", "use 'boot' or 'subset'")
    repeats = "bojit" in schemes or (multipleboot and "boot" in schemes)
    if not as_flag(bscompare, "bscompare") and repeats:
        raise RError(
            "bscompare=False cannot be used with repeated rows",
            "R would compare only the first two rows of each resample",
        )
    return schemes


def _next_round(rounds: Iterator[Floats], scheme: str) -> Floats:
    try:
        return next(rounds)
    except RError as error:
        error.add_note(f"The whole data were clustered, but not a resample of {scheme!r}.")
        raise


def _with_nccl(found: Any, nccl: int) -> Any:
    if isinstance(found, CBI):
        found.nccl = nccl
    return {**found, "nccl": nccl} if isinstance(found, Mapping) else found


def _plain_k(method: Any, options: dict[str, Any]) -> int | None:
    """The number of clusters, if the method is one run of k-means and nothing more."""
    if method not in (kmeansCBI, abbreviable(kmeansCBI)) or set(options) - {"k", "krange"}:
        return None
    counts = np.ravel(options["krange"] if options.get("k") is None else options["k"])
    return int(counts[0]) if len(counts) == 1 else None
