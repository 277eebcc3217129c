"""The calls that a port is likely to have made, to rerun on the data."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from rcompat._algorithms.linkage import LINKAGES
from rcompat._objects.dist import Dist
from rcompat._objects.rng import Rng
from rcompat._objects.tables import as_matrix, numeric_matrix
from rcompat.base import scale
from rcompat.cluster import diana, pam
from rcompat.stats import dist, from_linkage, hclust, kmeans
from rcompat.verification import _wording as wording

AS_IS, SCALED, SCALED_BY_N = (
    "data",
    "scale(data)",
    "(data - data.mean(axis=0)) / data.std(axis=0, ddof=0)",
)
SCALINGS = (AS_IS, SCALED, SCALED_BY_N)
PLAIN, SQUARED, AS_DATA = "{}", "{} ** 2", "dist(as_matrix({}))"
METRICS = ("euclidean", "manhattan", "maximum", "canberra", "binary")
SEEDS = (123, 1, 42, 0, 1234, 2, 10, 100, 12345)

_SCIPY_METHODS = {
    "single": "single", "complete": "complete", "average": "average", "mcquitty": "weighted",
    "ward.D2": "ward", "centroid": "centroid", "median": "median",
}  # fmt: skip


@dataclass(frozen=True)
class Recipe:
    """One way from the data to a result.

    Attributes:
        function: "matrix", "dist", "hclust", "linkage" (SciPy's), "diana", "pam" or "kmeans".
        scaling: `AS_IS`, `SCALED` or `SCALED_BY_N`.
        metric: A method of `dist`, or None when the data are distances already or none are needed.
        reshaping: What is done to the distances: `PLAIN`, `SQUARED` or `AS_DATA`.
        method: The linkage, in `hclust`'s words, or the algorithm of `kmeans`.
        start: For `kmeans`: the seed, `nstart` and the sampler.
    """

    function: str
    scaling: str = AS_IS
    metric: str | None = None
    reshaping: str = PLAIN
    method: str | None = None
    start: tuple[int, int, str] | None = None

    def departures(self, other: "Recipe") -> int:
        """In how many choices the two differ."""
        return sum(getattr(self, f.name) != getattr(other, f.name) for f in fields(self))

    def prepare(self, data: Any) -> Any:
        """The table or the distances that the function is given."""
        data = scaled(data, self.scaling)
        if self.metric is not None:
            data = dist(data, self.metric)
        if self.reshaping == AS_DATA:
            return dist(as_matrix(data))
        return data**2 if self.reshaping == SQUARED else data

    def finish(self, prepared: Any, k: int) -> Any:
        """The result."""
        if self.function == "linkage":
            from scipy.cluster.hierarchy import linkage

            return from_linkage(linkage(prepared.values, _SCIPY_METHODS[str(self.method)]))
        if self.function == "hclust":
            return hclust(prepared, str(self.method))
        if self.function == "diana":
            return diana(prepared)
        if self.function == "pam":
            return pam(prepared, k)
        if self.start is not None:
            seed, nstart, sampler = self.start
            rng = Rng(seed, sample_kind=sampler)
            return kmeans(prepared, k, 10, nstart, str(self.method), rng=rng)
        return prepared

    def call(self, k: int) -> str:
        """The same as Python code."""
        given = self.scaling
        if self.metric is not None:
            given = f"dist({given}" + f", {self.metric!r}" * (self.metric != "euclidean") + ")"
        given = self.reshaping.format(given)
        if self.function == "linkage":
            return f"scipy.cluster.hierarchy.linkage({given}, {_SCIPY_METHODS[str(self.method)]!r})"
        if self.start is not None:
            seed, nstart, sampler = self.start
            seeding = f"set_seed({seed}" + ", sample_kind='Rounding'" * (sampler == "Rounding")
            algorithm = f", algorithm={self.method!r}" * (self.method != "Hartigan-Wong")
            return f"{seeding}); kmeans({given}, {k}, nstart={nstart}{algorithm})"
        return {
            "hclust": f"hclust({given}, {self.method!r})",
            "diana": f"diana({given})",
            "pam": f"pam({given}, {k})",
        }.get(self.function, given)

    def causes(self, theirs: "Recipe") -> Iterator[str]:
        """What theirs does otherwise."""
        if self.scaling != theirs.scaling:
            yield scaling_cause(self.scaling, theirs.scaling)
        if self.metric and theirs.metric and self.metric != theirs.metric:
            yield wording.other_metric(self.metric, theirs.metric)
        for reshaping, cause in ((SQUARED, wording.SQUARED), (AS_DATA, wording.SQUARE_AS_DATA)):
            if (self.reshaping == reshaping) != (theirs.reshaping == reshaping):
                yield cause
        if self.method != theirs.method:
            yield wording.other_method(
                self.method or self.function, theirs.method or theirs.function
            )
        elif self.function != theirs.function and self.method in ("centroid", "median"):
            yield wording.SQUARED_BY_SCIPY


def scaled(data: Any, scaling: str) -> Any:
    """The data under one of `SCALINGS`."""
    if scaling == AS_IS or len(data) < 2:
        return data
    if scaling == SCALED:
        return scale(data)
    with np.errstate(all="ignore"):
        return (data - np.nanmean(data, axis=0)) / np.nanstd(data, axis=0)


def scaling_cause(ours: str, theirs: str) -> str:
    """For two of `SCALINGS`."""
    return (
        "the data were scaled on one side only" if AS_IS in (ours, theirs) else wording.SCALED_BY_N
    )


def recipes(functions: list[str], data: Any, seeds: tuple[int, ...]) -> Iterator[Recipe]:
    """Every variant of the functions that the data allow, the commonest choices first."""
    is_dist = isinstance(data, Dist)
    scalings = [AS_IS] if is_dist or numeric_matrix(data).n < 2 else SCALINGS
    for function, scaling in itertools.product(functions, scalings):
        if function == "matrix" and not is_dist:
            yield Recipe(function, scaling)
        elif function == "kmeans" and not is_dist:
            starts = itertools.product(seeds, (1, 25, 10, 20, 50), ("Rejection", "Rounding"))
            for method, start in itertools.product(("Hartigan-Wong", "Lloyd", "MacQueen"), starts):
                yield Recipe(function, scaling, method=method, start=start)
        elif function not in ("matrix", "kmeans"):
            methods = {"hclust": list(LINKAGES), "linkage": list(_SCIPY_METHODS)}.get(
                function, [None]
            )
            metrics = [None] if is_dist else list(METRICS)
            for choices in itertools.product(metrics, (PLAIN, SQUARED, AS_DATA), methods):
                yield Recipe(function, scaling, *choices)
