"""The centres from which k-means starts, drawn as R draws them."""

from functools import partial

import numpy as np

from rcompat._algorithms.sampling import draw_indices, draw_weighted, read_prob
from rcompat._core.conditions import RError
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.centroids import fill_distances
from rcompat._kernels.kmeans.distinct import distinct_rows
from rcompat._objects.rng import Rng


class Starts:
    """Draws the rows of `x` that serve as initial centres."""

    def __init__(self, x: Floats, k: int, rng: Rng | None) -> None:
        self._x, self._k, self._rng = x, k, rng
        self._distinct: Ints | None = None

    def draw_only(self) -> Ints:
        """For a single start, R tries all rows first, to spare the search for distinct ones."""
        if self._k > len(self._x):
            raise RError(
                "cannot take a sample larger than the population when 'replace = FALSE'",
                f"more cluster centers ({self._k}) than rows ({len(self._x)})",
            )
        rows = draw_indices(len(self._x), self._k, self._rng)
        return rows if len(distinct_rows(self._x[rows])) == self._k else self.draw()

    def draw(self) -> Ints:
        """A sample of the distinct rows."""
        if self._distinct is None:
            self._distinct = distinct_rows(self._x)
        if self._k > len(self._distinct):
            raise RError(
                "more cluster centers than distinct data points.",
                f"{self._k} centres were asked of {len(self._distinct)} distinct rows",
            )
        return self._distinct[draw_indices(len(self._distinct), self._k, self._rng)]


def distinct_candidates(x: Floats, k: int) -> Floats:
    """The distinct rows, or flexclust's error if there are fewer than k."""
    candidates = x[distinct_rows(x)]
    if k > len(candidates):
        raise RError(
            "k larger than number of distinct complete data points in x",
            f"{k} were asked of {len(candidates)}",
        )
    return candidates


def kmeans_plus_plus(x: Floats, k: int, rng: Rng | None, *, euclidean: bool = True) -> Floats:
    """The k rows of Arthur and Vassilvitskii (2007), drawn as `kcca` draws them."""
    if k == 1:  # a single centre needs no draw
        return x[:1].copy()
    candidates = distinct_candidates(x, k)
    chosen = draw_indices(len(candidates), 1, rng).tolist()
    gaps = np.full(len(candidates), np.inf)
    while len(chosen) < k:
        latest = centre_distances(candidates, candidates[chosen[-1:]], euclidean)
        gaps = np.minimum(gaps, latest[:, 0])
        chances = read_prob(np.square(gaps), len(candidates), 1)
        chosen.append(draw_weighted(chances, 1, False, rng)[0])
    return candidates[chosen]


def centre_distances(x: Floats, centres: Floats, euclidean: bool) -> Floats:
    """flexclust's Euclidean or Manhattan distance from each row to each centre."""
    work = f"kcca on {len(x):,} rows and {len(centres):,} centres"
    out = allocate((len(x), len(centres)), work, "kmeans needs less")
    fill = partial(fill_distances, x, centres, euclidean, out)
    run_in_parallel(fill, len(x), 2 * x.size * len(centres), "kcca")
    if not np.isfinite(out.max(initial=0.0)):
        raise RError("the distances to the centres are not finite", "the data need rescaling")
    return out
