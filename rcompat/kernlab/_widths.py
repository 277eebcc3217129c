"""Choose the width of the Gaussian kernel: one for all rows, or one for each."""

import math
from contextlib import closing

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, name_position
from rcompat._core.threads import map_in_parallel
from rcompat._kernels.arrays import Floats
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._kernels.sums import two_pass_mean
from rcompat.base import sample_int
from rcompat.kernlab._embedding import Clusterer, degree_scales, embed
from rcompat.kernlab._pairwise import exp, power, squared_distances

_LARGEST_SCALE_RANGE = 1e4
_LOCAL_NEIGHBOURS = 5
_GIVE_SIGMA = "give the width yourself, as in kpar={'sigma': 1}"


def automatic_sigma(x: Floats, sample_size: float, clusterer: Clusterer) -> float:
    """The sigma with which a sample of the rows forms the tightest clusters."""
    sample = x[sample_int(len(x), sample_size, rng=clusterer.rng) - 1]
    sample = sample[distinct_rows(sample)]
    if min(sample.shape) < 2:
        raise RError(
            "'x' must be an array of at least two dimensions",
            f"the sample has {len(sample)} distinct row(s) and {x.shape[1]} column(s), and "
            f"choosing a width takes two of each; {_GIVE_SIGMA}",
        )
    distances = np.sqrt(np.maximum(squared_distances(sample), 0))
    widths, squares = _candidate_widths(distances), distances * distances
    if clusterer.k > len(sample):
        raise RError(
            "subscript out of bounds",
            f"{clusterer.k} centres were asked of a sample of {len(sample)} distinct rows",
        )

    def embedding_at(width: float) -> Floats | None:
        affinity = exp(squares / (-2 * (width * width)))
        np.fill_diagonal(affinity, 0)
        scales = degree_scales(affinity)
        is_usable = np.isfinite(scales).all() and np.ptp(scales) < _LARGEST_SCALE_RANGE
        return embed(affinity, scales, clusterer.k, assume_symmetric=True) if is_usable else None

    embeddings = map_in_parallel(embedding_at, widths, len(widths) * len(sample) ** 3, "specc")
    with closing(embeddings):  # type: ignore[type-var]
        spreads = [np.inf if rows is None else clusterer(rows).tot_withinss for rows in embeddings]
    return float(power(np.array(widths), -2)[np.argmin(spreads)]) / 2


def local_affinities(x: Floats, rows: Labels) -> Floats:
    """Zelnik-Manor and Perona's (2004). A row's width is the median of its 5 least distances."""
    message = "infinite or missing values in 'x'"
    if len(x) < _LOCAL_NEIGHBOURS:
        raise RError(message, f"kpar='local' needs {_LOCAL_NEIGHBOURS} rows, not {len(x)}")
    squares, middle = np.maximum(squared_distances(x), 0), _LOCAL_NEIGHBOURS // 2
    widths = np.sqrt(np.partition(squares, middle)[:, middle])
    if not widths.all():
        row = name_position(rows, int(widths.argmin()))
        raise RError(message, f"row {row} occurs three times or more, so its local width is 0")
    squares /= np.outer(-widths, widths)
    return exp(squares)


def _candidate_widths(distances: Floats) -> list[float]:
    """Fine steps around the mean distance, and half-octaves out to the least and the greatest."""
    least = distances[~np.eye(len(distances), dtype=bool)].min()
    greatest, mean = distances.max(), two_pass_mean(distances.ravel(order="F"))
    if least == 0:
        raise RError(
            "'from' must be a finite number",
            f"two rows differ by less than rounding error; centre the data, or {_GIVE_SIGMA}",
        )
    low, high = max(mean / 2, least), min(2 * mean, greatest)
    return [
        *_half_octaves(math.log2(least), math.log2(low) - 0.5),
        *_sequence(low, 0.9 * mean, 0.05 * mean),
        *_sequence(mean, high, 0.08 * mean),
        *_half_octaves(math.log2(high) + 0.5, math.log2(greatest)),
    ]


def _half_octaves(first: float, last: float) -> list[float]:
    return [2.0**exponent for exponent in _sequence(first, last, min(last - first, 0.5))]


def _sequence(first: float, last: float, step: float) -> list[float]:
    """R's `seq(first, last, step)`."""
    span = last - first
    if span * step < 0:
        raise RError(
            "wrong sign in 'by' argument",
            f"the sampled rows are too few or too evenly spaced to choose a width; {_GIVE_SIGMA}",
        )
    if span == 0 or abs(span) / max(abs(first), abs(last)) < 100 * 2.0**-52:
        return [first]
    clamp = min if step > 0 else max
    return [clamp(first + i * step, last) for i in range(int(span / step + 1e-10) + 1)]
