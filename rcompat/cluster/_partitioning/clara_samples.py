"""Draw `clara`'s samples, find the medoids of each, and keep the best."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import warn
from rcompat._core.memory import allocate
from rcompat._core.progress import Progress
from rcompat._core.threads import run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.medoids.rows import Rows, fill_sample_distances, running_total, score_rows
from rcompat.cluster._partitioning.medoid_search import MedoidSearch, SwapRule
from rcompat.cluster._partitioning.medoid_trace import ClaraTrace, PamTrace

#: How many different numbers `clara`'s own generator has.
PERIOD = 2**16

#: Gives the next so many numbers between 0 and 1.
Uniforms = Callable[[int], Floats]


class Trial(NamedTuple):
    """A sample and how well its medoids serve all the rows. Rows count from 0.

    Attributes:
        sample: Its rows, ascending.
        distances: Their condensed distances.
        medoids: The medoids' rows, ascending.
        nearest: For every row, the place in `medoids` of the nearest.
        to_medoid: The distance to it.
        score: The sum of those distances.
    """

    sample: Ints
    distances: Floats
    medoids: Ints
    nearest: Ints
    to_medoid: Floats
    score: float


def own_generator() -> Uniforms:
    """Kaufman and Rousseeuw's congruential generator, which starts afresh in every call."""

    def numbers() -> Iterator[float]:
        state = 0
        while True:
            state = (5761 * state + 999) % PERIOD
            yield state / PERIOD

    source = numbers()
    return lambda count: np.fromiter(islice(source, count), float)


def best_trial(
    rows: Rows,
    k: int,
    samples: int,
    size: int,
    rule: SwapRule,
    uniforms: Uniforms,
    trace: ClaraTrace,
) -> Trial | None:
    """The first sample with the least score, or None if missing values spoil them all."""
    n = rows.columns.shape[1]
    best, void_samples, had_idle_medoid = None, 0, False
    trace.beginning(size, samples, n)
    with Progress("clara", samples) as bar:
        for number in range(1, samples + 1):
            sample = _draw(n, size, [] if best is None else best.medoids.tolist(), uniforms)
            trace.sampled(number, min(size, n - size), void_samples)
            if (distances := _sample_distances(rows, sample)) is None:
                trace.lacked_distances()
                trial = None
            else:
                medoids = sample[_medoids(distances, size, k, rule)]
                trial = _evaluate_sample(rows, sample, distances, medoids, trace)
            if trial is None:
                void_samples += 1
            elif best is None or trial.score < best.score:
                best = trial
                had_idle_medoid |= not np.bincount(best.nearest, minlength=k).all()
            if size == n and best is not None:
                break
            bar.advance()
    if best is None:
        trace.gave_up(sampled=size < n)
    if had_idle_medoid:
        warn(
            "a medoid was nearest to no row, not even its own, and R's result is then undefined",
            "missing values or rows of zeros make it indistinguishable from another",
        )
    return best


def _draw(n: int, size: int, kept: list[int], uniforms: Uniforms) -> Ints:
    """A sample that holds `kept`. For more than half of the rows, R draws those to leave out."""
    is_complement = 2 * size > n
    taken, wanted = set(kept), n - size + len(kept) if is_complement else size
    while len(taken) < wanted:
        taken.update((n * uniforms(wanted - len(taken))).astype(np.int64).tolist())
    if is_complement:
        return np.delete(np.arange(n), list(taken.difference(kept)))
    return np.array(sorted(taken))


def _sample_distances(rows: Rows, sample: Ints) -> Floats | None:
    size = len(sample)
    out = allocate(size * (size - 1) // 2, f"a sample of {size:,} rows", "lower 'sampsize'")
    fill = partial(fill_sample_distances, rows._replace(columns=rows.columns.take(sample, 1)), out)
    return out if all(run_in_parallel(fill, size, len(rows.columns) * len(out), "clara")) else None


def _medoids(distances: Floats, size: int, k: int, rule: SwapRule) -> Ints:
    search = MedoidSearch(distances, size, k, PamTrace(0, size), on_pass=lambda: None)
    search.build()
    if k > 1:
        search.swap(rule)
    return np.sort(search.medoids.slots)


def _evaluate_sample(
    rows: Rows, sample: Ints, distances: Floats, medoids: Ints, trace: ClaraTrace
) -> Trial | None:
    p, n = rows.columns.shape
    nearest, to_medoid = np.empty(n, np.int64), np.empty(n)
    score = partial(score_rows, rows, medoids, nearest, to_medoid)
    run_in_parallel(score, n, n * len(medoids) * (p + 2) / 4, "clara")
    placed = n if nearest.min() >= 0 else int(nearest.argmin())  # R stops at the first that is not
    total = running_total(to_medoid[:placed])
    trace.scored(total / n)
    return Trial(sample, distances, medoids, nearest, to_medoid, total) if placed == n else None
