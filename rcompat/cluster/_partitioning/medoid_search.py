"""BUILD and SWAP, the search for medoids behind `pam` and `clara`."""

import math
import sys
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._core.threads import checkpoint, run_in_parallel
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.medoids import state, strips, swaps
from rcompat._objects.dist import square_matrix
from rcompat.cluster._partitioning.medoid_trace import PamTrace
from rcompat.cluster._partitioning.silinfo import beyond

_EPSILON = sys.float_info.epsilon
_EAGER_STRIP = 64


class SwapRule(NamedTuple):
    """One of R's ways to choose swaps. Ties and rounding set them all apart.

    Attributes:
        formula: One of those in `swaps`, or None for FastPAM1.
        own_term_first: Whether the newcomer's own term opens each sum.
        ties: What decides between equal swaps: the lowest "slot", or the lowest newcomer and
            then the lowest "leaver" or the "newcomer" and then the lowest slot.
        follows_up: Whether the other slots' best swaps are tried after the best of all.
        is_eager: Whether to take the first swap that gains anything.
        recounts: Whether the total is summed afresh after a swap, rather than adjusted.
        tolerance: The share of the total that a swap must gain.
    """

    formula: int | None
    ties: str
    own_term_first: bool = False
    follows_up: bool = False
    is_eager: bool = False
    recounts: bool = False
    tolerance: float = 16 * _EPSILON


class MedoidSearch:
    """Finds k medoids: `build` or `start_from`, then `swap`.

    Attributes:
        medoids: The current medoids, and each object's place among them.
        total: The sum of the dissimilarities to the nearest medoid, as R keeps count of it.
        largest: The largest dissimilarity.
    """

    def __init__(
        self, distances: Floats, n: int, k: int, trace: PamTrace, on_pass: Callable[[], None]
    ) -> None:
        self.largest = float(np.fmax.reduce(distances, initial=0.0))
        if not math.isfinite(4 * n * beyond(self.largest)):
            raise RError("the sums of the dissimilarities overflow", "rescale the data")
        self.medoids = state.Medoids(
            square_matrix(distances, n), beyond(self.largest), slots=np.zeros(k, np.int64),
            nearest=np.empty(n, np.int64), first=np.empty(n), second=np.empty(n),
            removal=np.empty(k),
        )  # fmt: skip
        self.total = math.nan
        self._n, self._trace, self._on_pass = n, trace, on_pass

    def build(self) -> None:
        """Choose the medoids one by one, each time the object that lowers the total most."""
        square, n = self.medoids.square, self._n
        first, gains = np.full(n, self.medoids.beyond), np.empty(n)
        chosen: list[int] = []
        for _ in self.medoids.slots:
            run_in_parallel(partial(strips.build_gains, square, first, gains), n, n * n / 2, "pam")
            gains[chosen] = -1.0
            chosen.append(n - 1 - int(gains[::-1].argmax()))  # R keeps the last on a tie
            np.fmin(first, square[chosen[-1]], out=first)
            self._trace.built(chosen[-1])
            self._on_pass()
        self.start_from(np.array(chosen))

    def start_from(self, medoids: Ints) -> None:
        """Begin with these objects, counted from 0."""
        self.medoids.slots[:] = np.sort(medoids)
        self.total = state.assign_objects(self.medoids)
        self._trace.started(self.medoids)

    def swap(self, rule: SwapRule) -> None:
        """Exchange medoids for other objects until no exchange lowers the total."""
        visited = set()
        newcomer: int | None = -1
        while newcomer is not None:
            place = self.medoids.slots.tobytes(), newcomer
            if place in visited:
                warn(
                    "the swap phase was stopped because it went round in a circle",
                    "rounding makes equally good medoids look better than each other, "
                    "and R would never return",
                )
                return
            visited.add(place)
            newcomer = self._swap_first(rule, newcomer) if rule.is_eager else self._swap_best(rule)
            self._on_pass()

    def _swap_best(self, rule: SwapRule) -> int | None:
        """Make the best swap and return its newcomer, if it gains enough."""
        changes, newcomers = self._best_for_each_slot(rule)
        slots = np.arange(len(changes))
        tie_breaks = {
            "slot": (slots,),
            "newcomer": (slots, newcomers),
            "leaver": (self.medoids.slots, newcomers),
        }
        best, *others = np.lexsort((*tie_breaks[rule.ties], changes))
        if not self._gains_enough(rule, changes[best]):
            return None
        self._exchange(rule, best, newcomers[best], changes[best])
        for slot in others if rule.follows_up else ():
            change = swaps.swap_changes(self.medoids, swaps.ORIGINAL, False, newcomers[slot])[slot]
            if not self._gains_enough(rule, max(changes[slot], change)):
                break
            self._exchange(rule, slot, newcomers[slot], change, is_follow_up=True)
        return int(newcomers[best])

    def _swap_first(self, rule: SwapRule, last: int) -> int | None:
        """Like `_swap_best`, for the first gain in a round that begins after the last newcomer."""
        for start, stop in ((last + 1, self._n), (0, last + 1)):
            for left in range(start, stop, _EAGER_STRIP):
                checkpoint()
                right = min(left + _EAGER_STRIP, stop)
                changes = strips.fastpam_changes(self.medoids, rule.own_term_first, left, right)
                if (gaining := changes.min(axis=0) < 0).any():
                    column = int(gaining.argmax())
                    slot = int(changes[:, column].argmin())
                    if not self._gains_enough(rule, changes[slot, column]):
                        return None
                    self._exchange(rule, slot, left + column, changes[slot, column])
                    return left + column
        return None

    def _best_for_each_slot(self, rule: SwapRule) -> tuple[Floats, Ints]:
        """Each slot's least change and its newcomer; exact wherever the choice depends on it."""
        n, medoids = self._n, self.medoids
        if rule.formula == swaps.CLARA:
            candidates = np.delete(np.arange(n), medoids.slots)
        else:
            least = np.empty(n)
            scan = partial(strips.best_fastpam_swaps, medoids, rule.own_term_first, least)
            pieces = run_in_parallel(scan, n, n * n, "pam")
            if rule.formula is None:
                return _first_least(pieces)
            candidates = self._contenders(least, rule)
        formula = rule.formula

        def evaluate(start: int, stop: int) -> tuple[Floats, Ints]:
            return swaps.best_swaps(medoids, formula, rule.own_term_first, candidates[start:stop])

        cost = 4 * n * len(candidates)
        return _first_least(run_in_parallel(evaluate, len(candidates), cost, "pam"))

    def _contenders(self, estimates: Floats, rule: SwapRule) -> Ints:
        """The newcomers that might be best, given FastPAM1's differently rounded changes."""
        least = estimates.min()
        # Well above the rounding error of two sums of n terms, whose sizes add up to `size`.
        size = 3 * self.medoids.removal.max() + abs(least)
        slack = 8 * (self._n + 4) * _EPSILON * size
        if not self._gains_enough(rule, least - slack):
            return np.empty(0, np.int64)
        return np.flatnonzero(estimates <= least + slack)

    def _gains_enough(self, rule: SwapRule, change: float) -> bool:
        return bool(change < -rule.tolerance * abs(self.total))

    def _exchange(
        self, rule: SwapRule, slot: int, newcomer: int, change: float, is_follow_up: bool = False
    ) -> None:
        self._trace.swapped(newcomer, self.medoids.slots[slot], self.total, change, is_follow_up)
        self.medoids.slots[slot] = newcomer
        recounted = state.assign_objects(self.medoids)
        self.total = recounted if rule.recounts else self.total + float(change)


def _first_least(pieces: list[tuple[Floats, Ints]]) -> tuple[Floats, Ints]:
    """Join each slot's best swaps from consecutive runs of newcomers."""
    changes, newcomers = pieces[0]
    for later_changes, later_newcomers in pieces[1:]:
        newcomers = np.where(later_changes < changes, later_newcomers, newcomers)
        changes = np.minimum(changes, later_changes)
    return changes, newcomers
