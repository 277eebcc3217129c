"""Whether a recipe can have given a side's result. Every answer here is recomputed."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from rcompat._algorithms.linkage import LINKAGES
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.replay import Replay, replay
from rcompat._objects.dist import Dist, dist_values, square_matrix
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat.cluster import diana, pam
from rcompat.stats import from_linkage, hclust
from rcompat.verification import _recipes as how
from rcompat.verification._data import Data
from rcompat.verification._kmeans_causes import is_kmeans, is_optimum
from rcompat.verification._label_causes import same_partition
from rcompat.verification._numbers import ROUNDING, close
from rcompat.verification._recipes import Recipe
from rcompat.verification._sides import Side
from rcompat.verification._trees import leaf_pairs, same_tree, shared_steps

_IN_SCIPY = {
    "single": "single", "complete": "complete", "average": "average", "mcquitty": "weighted",
    "ward.D2": "ward", how.SCIPY_CENTROID: "centroid", how.SCIPY_MEDIAN: "median",
}  # fmt: skip
_NOISE = 1e-13  # of the largest distance: what rounding leaves where 0 is meant


class Evidence(ABC):
    """What a side shows of its making, with its rows in the order of the data.

    Attributes:
        methods: Those that can have made it.
        has_magnitudes: Whether it holds distances or sums of them, and not groups alone.
        is_weak: Whether it is labels alone, which many calls give.
    """

    needs_distances = True

    def __init__(self, side: Side, data: Data, methods: tuple[str | None, ...]) -> None:
        self.side, self.data, self.methods = side, data, methods
        self.has_magnitudes, self.is_weak = True, False

    @abstractmethod
    def fits(self, recipe: Recipe, patience: int) -> bool:
        """Whether the recipe can give it, trying at most `patience` ways to break the ties."""

    def is_reproduced(self, recipe: Recipe) -> bool:
        """Whether R's or SciPy's own run of a recipe that fits gives every merge of it."""
        return False

    def is_commonplace(self, recipe: Recipe) -> bool:
        """Whether the other side's recipe gives it too, from data that are a little disturbed."""
        return False

    def call(self, recipe: Recipe) -> str | None:
        """Code that follows a recipe that fits, and gives just this result."""
        return self.data.code(recipe)


class Numbers(Evidence):
    """Distances, or a prepared table."""

    def __init__(self, side: Side, data: Data, places: Ints | None) -> None:
        super().__init__(side, data, (None,))
        self.needs_distances = isinstance(side.value, Dist)
        self.values = dist_values(side.value) if self.needs_distances else side.array
        if places is not None and self.needs_distances:
            square = square_matrix(self.values, data.n)[np.ix_(places, places)]
            self.values = square[np.triu_indices(data.n, 1)]

    def fits(self, recipe: Recipe, patience: int) -> bool:
        made = self.data.distances(recipe) if self.needs_distances else self.data.points(recipe)
        return close(made, self.values)


class Tree(Evidence):
    """A tree, with its heights or without."""

    def __init__(self, side: Side, data: Data, places: Ints | None) -> None:
        methods = ("diana",) if side.record.method == "diana" else how.TREE_METHODS
        super().__init__(side, data, methods)
        tree = side.record.merges if side.tree is None else side.tree
        assert tree is not None
        if places is not None:
            rows = np.argsort(places)[(-tree.merge).clip(min=1) - 1]
            tree = replace(tree, merge=np.where(tree.merge < 0, -rows - 1, tree.merge))
        self.tree, self.has_magnitudes = tree, side.tree is not None
        self.pairs = leaf_pairs(tree)
        step = np.arange(data.n - 1).repeat(2).reshape(-1, 2)
        self.destination, self.onward = np.empty(data.n, np.int64), np.full(data.n - 1, -1)
        self.destination[-tree.merge[tree.merge < 0] - 1] = step[tree.merge < 0]
        self.onward[tree.merge[tree.merge > 0] - 1] = step[tree.merge > 0]

    def fits(self, recipe: Recipe, patience: int) -> bool:
        d, (steps, pairs) = self.data.distances(recipe), self.pairs
        if recipe.method == "diana":
            return self._is(checked_tree(diana(Dist(d, self.data.n))))
        # Every linkage joins two leaves at their distance, which rules most recipes out at once.
        noise = _NOISE * abs(self.tree.height).max()
        heights = self.tree.height[steps]
        if self.has_magnitudes and not np.allclose(d[pairs], heights, 10 * ROUNDING, noise):
            return False
        luck, merges = np.zeros(self.data.n), self.data.n - 1
        state, stuck, _ = _replayed(d, recipe, self.destination, self.onward, luck, merges)
        found = np.sqrt(state.heights) if recipe.method in how.ROOTED else state.heights
        if stuck >= 0 or self.has_magnitudes:
            return stuck < 0 and close(found, self.tree.height)
        return close(found, np.sort(found))  # an estimator lists its merges from the lowest up

    def call(self, recipe: Recipe) -> str | None:
        return next((code for code, tree in _trees(recipe, self.data) if self._is(tree)), None)

    def is_reproduced(self, recipe: Recipe) -> bool:
        return any(self._is(tree) for _, tree in _trees(recipe, self.data))

    def _is(self, tree: Hclust) -> bool:
        if self.has_magnitudes:
            return same_tree(tree, self.tree)
        return [*shared_steps(tree, self.tree).values()] == [*range(1, self.data.n)]


class Partition(Evidence):
    """Labels, and whatever else k-means or k-medoids left with them."""

    def __init__(self, side: Side, data: Data, places: Ints | None, method: str | None) -> None:
        self.needs_distances = method != "kmeans"
        is_named = method in ("kmeans", "pam", "diana")
        super().__init__(side, data, (method,) if is_named else how.TREE_METHODS)
        self.codes = pd.factorize(side.groups if places is None else side.groups[places])[0]
        self.k, self.medoids = side.group_count, side.get("id.med")
        if self.medoids is not None:
            self.medoids = np.asarray(self.medoids) - 1
            self.medoids = self.medoids if places is None else np.argsort(places)[self.medoids]
        self.has_magnitudes = is_kmeans(side) or side.loss is not None
        self.is_weak = not self.has_magnitudes

    def fits(self, recipe: Recipe, patience: int) -> bool:
        if recipe.method == "kmeans":
            points = self.data.points(recipe)
            return is_optimum(self.side, self.codes, points, may_be_short=self.side.get("ifault"))
        d = self.data.distances(recipe)
        if recipe.method == "pam":
            return self._has_medoids(square_matrix(d, self.data.n))
        if recipe.method == "diana":
            return self._is_cut(checked_tree(diana(Dist(d, self.data.n))))
        return self._can_be_cut(d, recipe, patience)

    def call(self, recipe: Recipe) -> str | None:
        if recipe.method == "pam":
            given, d = self.data.code(recipe), Dist(self.data.distances(recipe), self.data.n)
            fit = pam(d, self.k)
            is_same = self.medoids is None or {*fit.id_med - 1} == {*self.medoids}
            is_same &= same_partition(fit.clustering, self.codes)
            return f"pam({given}, {self.k})" if given and is_same else None
        for code, tree in _trees(recipe, self.data):
            if code and self._is_cut(tree):
                code = f"from_linkage({code})" if code.startswith("scipy") else code
                return f"cutree({code}, {self.k})"
        return None

    def is_commonplace(self, recipe: Recipe) -> bool:
        if not self.is_weak or recipe.method not in ("pam", *how.TREE_METHODS):
            return False
        luck, onward = np.zeros(n := self.data.n), np.arange(self.k)
        return any(
            self._has_medoids(square_matrix(d, n))
            if recipe.method == "pam"
            else _replayed(d, recipe, self.codes, onward, luck, n - self.k)[1] < 0
            for d in self.data.disturbed(recipe)
        )

    def _is_cut(self, tree: Hclust) -> bool:
        """Whether its first merges, which leave k clusters, all stay within a group."""
        groups = self.codes.tolist()  # of the rows, and then of each step's cluster
        for pair in tree.merge[: self.data.n - self.k].tolist():
            left, right = (
                groups[-part - 1 if part < 0 else self.data.n + part - 1] for part in pair
            )
            if left != right:
                return False
            groups.append(left)
        return True

    def _can_be_cut(self, d: Floats, recipe: Recipe, patience: int) -> bool:
        """A local search over the ways to break ties, since there can be too many to try all."""
        n, chance = self.data.n, np.random.default_rng(0)
        luck, onward = np.zeros(n), np.arange(self.k)
        kept, fewest, blamed = luck, n, np.ones(n, bool)
        for attempt in range(patience):
            state, stuck, had_choice = _replayed(d, recipe, self.codes, onward, luck, n - self.k)
            if stuck < 0 or not had_choice:
                return stuck < 0
            if attempt == 0 and any(self._is_cut(tree) for _, tree in _trees(recipe, self.data)):
                return True
            # Build on the run that got furthest, but now and then leave a dead end.
            if (left := int(np.count_nonzero(state.weight))) <= fewest or chance.random() < 0.15:
                kept, fewest = luck, left
                blamed = (state.owner == stuck) | (state.owner == state.partner[0, stuck])
            luck = np.where(chance.random(n) < np.where(blamed, 0.5, 0.05), chance.random(n), kept)
        return False

    def _has_medoids(self, square: Floats) -> bool:
        """Whether each row is with its nearest medoid, at the cost that the side states."""
        medoids = self.medoids
        if medoids is None:
            members = (np.flatnonzero(self.codes == group) for group in range(self.k))
            medoids = np.array([m[square[np.ix_(m, m)].sum(axis=0).argmin()] for m in members])
        if sorted(self.codes[medoids]) != list(range(self.k)):
            return False
        own = square[np.arange(len(square)), medoids[np.argsort(self.codes[medoids])][self.codes]]
        costs = square[:, medoids].min(axis=1).sum(), self.side.loss or own.sum()
        return all(math.isclose(own.sum(), cost, rel_tol=ROUNDING) for cost in costs)


def evidence_of(side: Side, data: Data, places: Ints | None, method: str | None) -> Evidence | None:
    """None if no recipe makes such a side. Bare labels are taken to be of `method`'s family."""
    record = side.record
    if record.is_opaque or record.method not in (None, "kmeans", "pam", "diana", *LINKAGES):
        return None
    if side.tree is not None or record.merges is not None:
        return Tree(side, data, places)
    if side.groups is None:
        is_table = side.array.ndim == 2 and side.array.dtype.kind in "iuf"
        return Numbers(side, data, places) if is_table or isinstance(side.value, Dist) else None
    method = "kmeans" if is_kmeans(side) else record.method or method
    is_informative = 1 < side.group_count < data.n and not pd.isna(side.groups).any()
    if method == "kmeans" and not data.numbers.size:
        return None
    is_known = method in (None, "kmeans", "pam", "diana", *LINKAGES)
    return Partition(side, data, places, method) if is_informative and is_known else None


def _replayed(
    d: Floats, recipe: Recipe, destination: Ints, onward: Ints, luck: Floats, steps: int
) -> tuple[Replay, int, bool]:
    n, method = len(luck), str(recipe.method)
    d = d * d if method in how.ROOTED else d.copy()
    state = Replay(
        d, np.ones(n), destination.astype(np.int64), onward, luck, np.arange(n),
        np.zeros(len(onward)), np.full((2, n), np.inf), np.full((2, n), -1),
    )  # fmt: skip
    if not math.isfinite(largest := float(d.max())):
        return state, 0, False
    return state, *replay(state, LINKAGES[how.ROOTED.get(method, method)], steps, _NOISE * largest)


def _trees(recipe: Recipe, data: Data) -> Iterator[tuple[str | None, Hclust]]:
    """The recipe's tree with R's way of breaking ties, then with SciPy's; each with its code."""
    from scipy.cluster.hierarchy import linkage

    if (method := recipe.method) == "kmeans":
        return
    values = data.distances(recipe)
    variants = [(data.code(recipe), values)]
    if recipe.reshaping == how.SQUARED:  # "sqeuclidean" keeps the ties that a root would blur
        variants.append((None, values.round(10)))
    for given, d in variants:
        if method == "diana":
            yield given and f"diana({given})", checked_tree(diana(Dist(d, data.n)))
        if method in LINKAGES:
            yield given and f"hclust({given}, {method!r})", hclust(Dist(d, data.n), method)
        if name := _IN_SCIPY.get(str(method)):
            code = given and f"scipy.cluster.hierarchy.linkage({given}, {name!r})"
            yield code, from_linkage(linkage(d, name))
