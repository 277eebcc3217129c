"""Explain a difference by the pairs of recipes that give the two sides from the data."""

import itertools
from collections.abc import Iterator
from typing import Any

from rcompat.verification import _recipes as how
from rcompat.verification._causes import GROUP_COUNT, Cause, Explanation, possibly
from rcompat.verification._data import Data
from rcompat.verification._evidence import Evidence, Numbers, Partition, evidence_of
from rcompat.verification._kmeans_causes import other_optimum, seeded_call
from rcompat.verification._label_causes import matching_rows
from rcompat.verification._model_causes import other_medoids
from rcompat.verification._numbers import close
from rcompat.verification._recipes import Recipe, plain_name
from rcompat.verification._sides import Side
from rcompat.verification._ties import shown_tie

# Counted in rough nanoseconds rather than on a clock, so that a report is reproducible.
_BUDGET, _CALL_COST = 1e10, 2e5
# How many ways to break ties are tried: for the other side's own recipe, and for another.
_PATIENT, _BRIEF = 300, 12
_MOST_CALLS = 3
_FEW_ROWS = 20
_OTHER_DATA = (
    "other data: a column left out, or values weighted, transformed or moved, give these groups too"
)


class Search:
    """The search among the recipes that one side's record admits.

    Attributes:
        options: The values that each choice can take, the usual one first.
        outcomes: Whether each recipe that was tried fits.
        gave_up: Whether some were left out as too slow.
    """

    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.record = evidence, evidence.side.record
        self.options = evidence.data.options(evidence.needs_distances)
        self.options["method"] = evidence.methods
        self.outcomes: dict[Recipe, bool] = {}
        self.gave_up, self._spent = False, 0.0

    def fits(self, recipe: Recipe, patience: int = _BRIEF) -> bool:
        """Whether the recipe agrees with the record, and can give the result."""
        if not self._admits(recipe):
            return False
        if recipe not in self.outcomes or (patience > _BRIEF and not self.outcomes[recipe]):
            cost = self._cost(recipe)
            if self._spent + cost > _BUDGET:
                self.gave_up = True
                return False
            self._spent += cost
            try:
                tries = max(1, min(patience, int(_BUDGET / 5 / cost)))
                self.outcomes[recipe] = self.evidence.fits(recipe, tries)
            except (ValueError, MemoryError):  # such as scaling a constant column
                self.outcomes[recipe] = False
        return self.outcomes[recipe]

    def plainest(self) -> list[Recipe]:
        """The fitting recipes that make the fewest choices beyond the method and the metric."""
        start = self._as_recorded(Recipe(**{name: v[0] for name, v in self.options.items()}))
        if self.evidence.is_weak:  # which rules out too little to stop at the first that fit
            plain = [start._replace(method=method) for method in self.evidence.methods]
            near = (
                other for each in plain for count in (0, 1) for other in self._near(each, count)
            )
            return list(filter(self.fits, dict.fromkeys(near)))
        starts = [start._replace(method=method) for method in self.evidence.methods]
        for count in range(4):
            near = (other for each in starts for other in self._near(each, count, but="method"))
            if found := list(filter(self.fits, near)):
                return found
        return []

    def nearest(self, other: Recipe, patience: int) -> list[Recipe]:
        """The fitting recipes that depart least from the other side's.

        That the very same recipe can fit does not end the search: a tie is one cause among many.
        """
        start = self._as_recorded(other)
        found = [start] if self.fits(start, patience) else []
        if found and start != other:  # the record accounts for it, in one variant or another
            twins = (start._replace(metric=metric) for metric in self.options.get("metric", ()))
            alike = (each for each in twins if plain_name(each.metric) == plain_name(start.metric))
            return list(filter(self.fits, alike)) or found
        if found and self.evidence.is_reproduced(start):
            return found  # whatever else they did, undoing it would change nothing
        # Among hundreds of calls, some would give the same labels by chance.
        is_small = not self.evidence.has_magnitudes and self.evidence.data.n < _FEW_ROWS
        for count in (1,) if self.evidence.is_weak or is_small else (1, 2):
            rivals = filter(self.fits, self._near(start, count))
            if found := found + [each for each in rivals if not self._is_idle(each, start)]:
                break
        return found

    def _is_idle(self, recipe: Recipe, start: Recipe) -> bool:
        """Whether its departure from `start` could do no more than break a tie."""
        if recipe.precision != start.precision:
            return self.fits(recipe._replace(precision=start.precision))
        evidence, data = self.evidence, self.evidence.data
        is_alike = evidence.needs_distances and recipe.method == start.method and self.fits(start)
        if is_alike and close(data.distances(recipe), data.distances(start)):
            return True
        return not evidence.has_magnitudes and data.differ_in_unit_alone(recipe, start)

    def _near(self, start: Recipe, count: int, but: str = "") -> Iterator[Recipe]:
        """The recipes that differ from `start` in that many choices."""
        for names in itertools.combinations([name for name in self.options if name != but], count):
            others = (
                [v for v in self.options[name] if v != getattr(start, name)] for name in names
            )
            for values in itertools.product(*others):
                yield start._replace(**dict(zip(names, values, strict=True)))

    def _as_recorded(self, recipe: Recipe) -> Recipe:
        """The recipe, changed only where this side says or needs something else."""
        changes: dict[str, Any] = {}
        recorded = {"method": self.record.method, "metric": self.record.metric}
        for name, value in recipe._asdict().items():
            options = self.options.get(name, (Recipe._field_defaults[name],))
            if recorded.get(name) in options and recorded[name] != plain_name(value):
                changes[name] = recorded[name]
            elif value not in options:
                changes[name] = options[0]
        if self.record.is_squared is not None and recipe.reshaping != how.AS_DATA:
            changes["reshaping"] = how.SQUARED if self.record.is_squared else how.AS_IS
        if not self.evidence.has_magnitudes:
            changes["precision"] = how.DOUBLE
        return recipe._replace(**changes)

    def _admits(self, recipe: Recipe) -> bool:
        record = self.record
        if record.method not in (None, recipe.method):
            return False
        if recipe.precision != how.DOUBLE and not self.evidence.has_magnitudes:
            return False  # it could only break a tie, and then the tie is the cause
        if recipe.metric in ("gower", how.SYMMETRIC_GOWER):
            table = Recipe(columns=self.evidence.data.scaling)
            if recipe[:5] != table[:5]:
                return False  # `daisy` prepares the table itself
        if recipe.reshaping == how.AS_DATA:
            return record.metric in (None, "euclidean")
        is_of_metric = recipe.metric is None or record.metric in (None, plain_name(recipe.metric))
        return is_of_metric and record.is_squared in (None, recipe.reshaping == how.SQUARED)

    def _cost(self, recipe: Recipe) -> float:
        n, p = self.evidence.data.numbers.shape
        if not self.evidence.needs_distances:
            return _CALL_COST + 40 * n * p
        return _CALL_COST + n * n * (20 + p / 8 + (n / 8 if recipe.reshaping == how.AS_DATA else 0))


class Reruns:
    """The two searches on one set of data. Its rows are taken to be in the order of ours.

    Bare labels are taken to be of the other side's family of methods; if both are bare, of
    `method`'s, where None stands for the linkages.
    """

    def __init__(
        self, ours: Side, theirs: Side, data: Data, seed: int | None, method: str | None
    ) -> None:
        self.sides, self.data, self.seed = (ours, theirs), data, seed
        self.places = matching_rows(ours, theirs)
        a = evidence_of(ours, data, None, theirs.record.method or method)
        b = evidence_of(theirs, data, self.places, ours.record.method or method)
        has_numbers = isinstance(a, Numbers) or isinstance(b, Numbers)
        is_possible = ours.kind == theirs.kind or not has_numbers
        self.searches = [Search(a), Search(b)] if a and b and is_possible else []
        self.is_anchored = False

    @property
    def gave_up(self) -> bool:
        """Whether some recipes were left out as too slow."""
        return any(search.gave_up for search in self.searches)

    @property
    def is_weak(self) -> bool:
        """Whether a side is labels alone."""
        return any(search.evidence.is_weak for search in self.searches)

    def explanations(self) -> list[Explanation]:
        """One for each pair of recipes that fit and are as alike as can be."""
        if not self.searches:
            return []
        have_magnitudes = all(search.evidence.has_magnitudes for search in self.searches)
        found: dict[Any, tuple[Recipe, Recipe]] = {}
        pairs = sorted(self._pairs(), key=lambda pair: pair[0].reshaping != pair[1].reshaping)
        for a, b in pairs:  # of two that cannot be told apart, keep the one that squares nothing
            key = (a, b) if have_magnitudes else (a.without_magnitudes(), b.without_magnitudes())
            found.setdefault(key, (a, b))
        explained: list[Explanation] = []
        for key, (a, b) in found.items():
            causes = min(a.differences(b), key[0].differences(key[1]), key=len)
            each = self._explanation(causes, b, wants_call=len(explained) < _MOST_CALLS)
            # What was left out may have fitted as well.
            explained.append(each._replace(is_shown=not (self.gave_up and self.is_weak)))
        return explained + self._controls([*found.values()])

    def _controls(self, pairs: list[tuple[Recipe, Recipe]]) -> list[Explanation]:
        """Labels that some disturbance of the data gives as well prove nothing about a recipe."""
        blamed = {tuple(cause.text for cause in a.differences(b)) for a, b in pairs}
        if len(blamed) != 1 or blamed == {()}:
            return []  # nothing would be asserted, or only a tie, which any disturbance breaks
        (a, b), (ours, theirs) = pairs[0], (search.evidence for search in self.searches)
        is_commonplace = theirs.is_commonplace(a) or ours.is_commonplace(b)
        return possibly(_OTHER_DATA) if is_commonplace else []

    def _pairs(self) -> Iterator[tuple[Recipe, Recipe]]:
        """Pin down the side that shows more, then look for the other near it."""
        strengths = [
            (not s.evidence.is_weak, s.evidence.has_magnitudes, bool(s.record.method))
            for s in self.searches
        ]
        step = 1 if strengths[0] >= strengths[1] else -1
        anchor, other = self.searches[::step]
        recipes = anchor.plainest()
        self.is_anchored = bool(recipes)
        for recipe in recipes:
            for found in other.nearest(recipe, _PATIENT // len(recipes) + _BRIEF):
                pair = self._reconciled(recipe, found, anchor), found
                yield pair if step == 1 else (pair[1], pair[0])

    def _reconciled(self, recipe: Recipe, other: Recipe, search: Search) -> Recipe:
        """Take over each of the other's choices that makes no difference to this side."""
        if not search.evidence.has_magnitudes or len(recipe.differences(other)) < 2:
            return recipe
        for name, value in other._asdict().items():
            changed = recipe._replace(**{name: value})
            if name in search.options and value in search.options[name] and search.fits(changed):
                recipe = changed
        return recipe

    def _explanation(self, causes: tuple[Cause, ...], b: Recipe, wants_call: bool) -> Explanation:
        (ours, theirs), evidence = self.sides, self.searches[1].evidence
        call = evidence.call(b) if wants_call and self.places is None else None
        counts = ours.group_count, theirs.group_count
        if all(counts) and counts[0] != counts[1] and not (ours.tree and theirs.tree):
            causes = (*causes, Cause(GROUP_COUNT, *map(str, counts)))
        if b.method == "kmeans" and isinstance(evidence, Partition):
            x, code = self.data.points(b), self.data.code(b) if self.places is None else None
            if not causes:
                return other_optimum(ours, theirs, x, code, self.seed)
            call = seeded_call(theirs, x, code, self.seed) if wants_call else None
        if not causes and b.method == "pam":
            return Explanation((other_medoids(ours, theirs),), call)
        if not causes and b.method:
            return Explanation((shown_tie(ours, theirs, self.places),), call)
        return Explanation(causes, call)
