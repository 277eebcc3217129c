"""Find the call that gives a side's result, by running the likely ones on the data."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import checked_tree
from rcompat._objects.tables import numeric_matrix
from rcompat.stats import cutree
from rcompat.verification._kmeans_causes import is_kmeans, optimal_scalings
from rcompat.verification._label_causes import same_partition
from rcompat.verification._numbers import close
from rcompat.verification._recipes import AS_DATA, SEEDS, Recipe, recipes
from rcompat.verification._sides import Side
from rcompat.verification._trees import recorded_method, recorded_metric, same_tree

# Counted in rough nanoseconds rather than on a clock, so that a report is reproducible.
_BUDGET = 5e9
_CALL_COST, _START_COST = 5e5, 2e5
_TREES = ("hclust", "linkage", "diana")


@dataclass
class Search:
    """The search for one side's call.

    Attributes:
        tried: How many calls were run.
        gave_up: Whether the budget ran out before the calls did.
    """

    side: Side
    data: Any
    seed: int | None
    tried: int = 0
    gave_up: bool = False
    _spent: float = 0

    @property
    def k(self) -> int:
        """The number of groups, if the side has any."""
        return self.side.group_count

    @property
    def evidence(self) -> int:
        """How well the side pins its call down: 0 for bare labels, 2 if it records its method."""
        side = self.side
        if side.groups is not None and side.tree is None and not is_kmeans(side):
            return int(side.get("objective") is not None)
        return 1 if side.origin else 2

    def find(self, near: Recipe | None) -> Recipe | None:
        """The recipe that gives the side's result and departs least from `near`."""
        functions = self._functions(near)
        seeds = SEEDS if self.seed is None else (self.seed,)
        candidates = filter(self._is_possible, recipes(functions, self.data, seeds))
        if near and self.evidence == 0:
            # Among hundreds of calls some would give the same labels by chance.
            candidates = filter(lambda recipe: len([*near.causes(recipe)]) < 2, candidates)
        for recipe in sorted(candidates, key=(near or self._as_recorded(functions[0])).departures):
            if self._spent + self._cost(recipe) > _BUDGET:
                self.gave_up = True
            elif self._gives_result(recipe):
                return recipe
        return None

    def call(self, recipe: Recipe) -> str:
        """The recipe as code."""
        is_cut = recipe.function in _TREES and self.side.tree is None
        code = recipe.call(self.k)
        if is_cut and recipe.function == "linkage":
            code = f"from_linkage({code})"
        return f"cutree({code}, {self.k})" if is_cut else code

    def _functions(self, near: Recipe | None) -> list[str]:
        side, r_class = self.side, self.side.r_object.r_class
        if isinstance(side.value, Dist):
            return ["dist"]
        if side.tree is not None:
            return ["diana"] if "diana" in r_class else ["hclust"] + ["linkage"] * bool(side.origin)
        if side.groups is None:
            return ["matrix"]
        if is_kmeans(side):
            return ["kmeans"]
        if "pam" in r_class:
            return ["pam"]
        # Bare labels could come from anything, and would match too much.
        if near is None:
            return ["hclust", "linkage", "pam", "kmeans"]
        return ["hclust", "linkage"] if near.function in ("hclust", "linkage") else [near.function]

    def _as_recorded(self, function: str) -> Recipe:
        tree, needs_metric = self.side.tree, not isinstance(self.data, Dist)
        metric = (
            recorded_metric(tree) if tree is not None else getattr(self.side.value, "method", None)
        )
        return Recipe(
            function,
            metric=(metric or "euclidean") if needs_metric and function != "kmeans" else None,
            method="Hartigan-Wong" if function == "kmeans" else self._recorded_method,
        )

    @property
    def _recorded_method(self) -> str | None:
        return None if self.side.tree is None else recorded_method(self.side.tree)

    def _is_possible(self, recipe: Recipe) -> bool:
        if recipe.function == "kmeans" and not self.side.get("ifault"):
            return recipe.scaling in self._optimal_scalings
        return self._recorded_method in (None, recipe.method)

    @cached_property
    def _optimal_scalings(self) -> list[str]:
        return optimal_scalings(self.side, self.data)

    def _cost(self, recipe: Recipe) -> float:
        n, p = (self.data.size, 1) if isinstance(self.data, Dist) else self.data.shape
        if recipe.function in ("matrix", "kmeans"):
            return _CALL_COST + (_START_COST + 40 * n * p * self.k) * (recipe.start or (0, 1))[1]
        return _CALL_COST + n * n * (20 + p / 8 + (n / 8 if recipe.reshaping == AS_DATA else 0))

    def _gives_result(self, recipe: Recipe) -> bool:
        self.tried, self._spent = self.tried + 1, self._spent + self._cost(recipe)
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                return self._matches(recipe.finish(recipe.prepare(self.data), self.k), recipe)
        except (ValueError, MemoryError):  # such as scaling a constant column
            return False

    def _matches(self, result: Any, recipe: Recipe) -> bool:
        side = self.side
        if recipe.function in _TREES:
            tree = checked_tree(result)
            if side.tree is not None:
                return same_tree(tree, side.tree)
            return same_partition(cutree(tree, self.k), side.groups)
        if recipe.function == "kmeans":
            within = side.get("tot.withinss")
            is_as_tight = within is None or close(within, result.tot_withinss)
            # Many seeds reach the same groups; the numbering tells them apart.
            return is_as_tight and np.array_equal(result.cluster, side.groups)
        if recipe.function == "pam":
            objective = side.get("objective")
            is_as_tight = objective is None or close(objective, result.objective)
            return is_as_tight and same_partition(result.clustering, side.groups)
        return side.array.dtype.kind in "iuf" and close(result, side.array)


def checked_data(data: Any, side: Side) -> Any:
    """The data as a matrix or a `Dist`, with a row for each of the side's."""
    data = data if isinstance(data, Dist) else numeric_matrix(data, "data").values
    n = data.size if isinstance(data, Dist) else len(data)
    if side.row_count not in (None, n):
        raise RError("invalid 'data' argument", f"it has {n} rows, but ours has {side.row_count}")
    return data
