"""The rounds of `clusterboot`, each of which gives every cluster's greatest Jaccard value."""

from collections.abc import Callable, Generator
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np

from rcompat._algorithms.kmeans import Run, hartigan_wong, reported
from rcompat._algorithms.starts import Starts
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._core.threads import map_as_made
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._objects.tables import numeric_matrix
from rcompat.fpc._choose_k import ITER_MAX, TYPICAL_PASSES
from rcompat.fpc._interfaces import part_of
from rcompat.fpc._resampling import Resample, Resampler


class Clusters(NamedTuple):
    """Whether each row, a column, is in each cluster; the first `proper` are not noise."""

    members: Bools
    proper: int


def read_clusters(found: Any, n: int, noisemethod: bool) -> Clusters:
    """Those that an interface function found among n rows. They may overlap."""
    count = as_integer(part_of(found, "nc"), "nc", low=0)
    listed = [np.asarray(each, bool) for each in part_of(found, "clusterlist")][:count]
    # When `kmeansruns` finds one cluster it lists no rows, and R scores that as no match.
    listed = [each if each.size else np.zeros(n, bool) for each in listed]
    if len(listed) != count or any(each.shape != (n,) for each in listed):
        raise RError("invalid 'clusterlist'", f"it must hold 'nc' = {count} vectors of length {n}")
    if noisemethod and found.get("nccl") is None:
        raise RError(
            "argument is of length zero",
            "noisemethod=True needs a method that returns 'nccl', such as disthclustCBI",
        )
    proper = as_integer(found["nccl"], "nccl", low=0, high=count) if noisemethod else count
    return Clusters(np.array(listed, bool).reshape(count, n), proper)


def any_rounds(
    resampler: Resampler,
    scheme: str,
    count: int,
    original: Clusters,
    method: Callable[..., Any],
    noisemethod: bool,
) -> Generator[Floats, None, None]:
    """One after another, since the method may draw from the stream between two resamples."""
    for _round in range(count):
        rows, _, compared = resample = resampler.draw(scheme)
        found = read_clusters(method(resampler.data_of(resample)), len(rows), noisemethod)
        before = original.members.take(rows[compared], axis=1).astype(np.float64)
        after = found.members[:, compared].astype(np.float64)
        shared = before @ after.T  # counts, so no order of addition can change them
        shared[: original.proper, found.proper :] = shared[original.proper :, : found.proper] = 0
        yield _best_matches(shared, before.sum(axis=1), after.sum(axis=1))


def kmeans_rounds(
    resampler: Resampler, scheme: str, count: int, original: Ints, k: int
) -> Generator[Floats, None, None]:
    """The same for k-means. It draws only its start, so many runs can share the threads."""
    x = numeric_matrix(resampler.table).values

    def draw() -> tuple[Resample, Floats, Ints]:
        resample = resampler.draw(scheme)
        values = x.take(resample.rows, axis=0) if resample.values is None else resample.values
        return resample, values, Starts(values, k, resampler.rng).draw_only()

    def run(drawn: tuple[Resample, Floats, Ints]) -> tuple[Run, Floats]:
        (rows, _, compared), values, start = drawn
        end = hartigan_wong(values, values[start], ITER_MAX)
        cells = (original[rows] * k + end.cluster)[compared]
        shared = np.bincount(cells, minlength=k * k).reshape(k, k)
        return end, _best_matches(shared, shared.sum(axis=1), shared.sum(axis=0))

    ends: Any = map_as_made(run, draw, count, TYPICAL_PASSES * x.size * k * count, "clusterboot")
    with closing(ends):
        for end, scores in ends:
            reported(end, ITER_MAX)
            yield scores


def _best_matches(shared: Any, sizes: Any, new_sizes: Any) -> Floats:
    """From the rows that each old and new cluster share. One that has no rows scores 0."""
    return (shared / np.maximum(sizes[:, None] + new_sizes - shared, 1)).max(axis=1, initial=0)
