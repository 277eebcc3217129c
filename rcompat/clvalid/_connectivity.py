"""The connectivity of Handl, Knowles and Kell (2005)."""

from typing import Any

import numpy as np

from rcompat._core.conditions import PitfallWarning, warn
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.clusters import LabelWording, read_groups
from rcompat.clvalid._distances import Distances, read_distances


def connectivity(
    distance: Any = None,
    clusters: Any = None,
    Data: Any = None,
    neighbSize: int = 10,
    method: str = "euclidean",
) -> float:
    """A penalty of 1/j for each j-th neighbour in another cluster. R: `clValid::connectivity`.

    Smaller is better. It is NaN if a label is missing or a row has too few neighbours.

    Args:
        distance: A `Dist` or a square matrix.
        clusters: Each row's label, of any type, or a result that holds them. 0 is a cluster too.
        Data: The rows themselves, used if `distance` is None.
        neighbSize: How many neighbours of each row count; at least 2.
        method: The distance for `Data`, as in `dist`.

    Returns:
        The total penalty, which is 0 if every row's neighbours share its cluster.

    >>> import rcompat as r
    >>> r.connectivity(r.dist([0, 1, 5, 7]), [1, 1, 2, 2], neighbSize=2)
    2.0
    """
    distances = read_distances(distance, Data, method, by_column=True)
    n = distances.n
    wording = LabelWording(absent='argument "clusters" is missing, with no default')
    codes = read_groups(
        clusters, "clusters", n, wording, allow_missing=True, allow_matrix=True
    ).codes
    size = as_integer(neighbSize, "neighbSize", "non-numeric matrix extent", low=2)
    if size >= n or (codes < 0).any():
        return np.nan
    return penalty(nearest_rows(distances, size), codes)


def nearest_rows(distances: Distances, size: int) -> Ints:
    """Each row's `size` nearest rows, from 0; -1 throughout for a row that has too few."""
    n = distances.n
    require_memory(32 * n * size, f"connectivity on {n:,} rows", "lower 'neighbSize'")
    near, has_gaps = np.full((n, size), -1), np.zeros(n, bool)

    def fill(start: int, stop: int) -> None:
        rows = (row for block in distances.blocks(np.arange(start, stop)) for row in block)
        for i, row in enumerate(rows, start):
            has_gaps[i] = np.isnan(row).any()
            if len(found := _neighbours(row, size)):
                near[i] = found

    run_in_parallel(fill, n, 5 * n * n, "connectivity")
    if has_gaps.any():
        cause = "as in R, the neighbours after a gap are taken for other rows; remove those rows"
        warn(f"a distance from row {has_gaps.argmax() + 1} is missing", cause, PitfallWarning)
    return near


def penalty(near: Ints, labels: Ints) -> float:
    """The connectivity of a partition, given `nearest_rows`."""
    if near.min() < 0:
        return np.nan
    weights = 1 / np.arange(1, near.shape[1] + 1)
    return extended_sum((weights * (labels[near] != labels[:, None])).ravel())


def _neighbours(row: Floats, size: int) -> Ints:
    """The nearest rows, ties going to the earlier; none if too many distances are missing."""
    row = row[~np.isnan(row)]  # R then mistakes places among these for row numbers
    if len(row) <= size:
        return np.empty(0, np.int64)
    candidates = np.flatnonzero(row <= np.partition(row, size)[size])
    # R drops the first place, which for a duplicated row is its earlier twin and not itself.
    return candidates[np.argsort(row[candidates], kind="stable")[1 : size + 1]]
