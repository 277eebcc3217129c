"""The data that were clustered: the choices they leave open, and what a recipe makes of them."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.distances import condensed_distances
from rcompat._core.frames import as_dense
from rcompat._kernels.arrays import Floats
from rcompat._objects.dist import Dist, as_dist, dist_values, square_matrix
from rcompat._objects.tables import numeric_matrix
from rcompat.base import scale
from rcompat.cluster import daisy
from rcompat.verification import _recipes as how
from rcompat.verification._numbers import close, is_distance_matrix
from rcompat.verification._recipes import AS_IS, Recipe

_KEPT_NUMBERS, _CONTROLS = 2e7, 8
_BY_SCIPY = {"correlation": "correlation", "cosine": "cosine", how.SCIPY_CANBERRA: "canberra"}
_BY_SCIPY |= {"bray": "braycurtis"}
_COLUMN_SCALINGS = (how.SCALED, how.SCALED_BY_N, how.TO_RANGE)


class Data:
    """A table, a `Dist`, or a square matrix that is both.

    Attributes:
        name: What the calls in a report call it.
        n: The number of rows.
        numbers: The table's numeric and logical columns.
        frame: The table, if it has factors or logical columns.
        given: The distances, if they were given.
        scaling: How its columns are scaled already.
    """

    def __init__(self, data: Any, name: str = "data") -> None:
        data = as_dense(data)
        self.name, self.frame = name, _mixed_frame(data)
        self.given = data if isinstance(data, Dist) else None
        self.numbers = np.empty((data.size, 0)) if isinstance(data, Dist) else self._numbers(data)
        self.n = len(self.numbers)
        if is_distance_matrix(self.numbers) and self.n > 1:
            self.given = as_dist(self.numbers)
        fitting = (s for s in _COLUMN_SCALINGS if close(_scaled(self.numbers, s), self.numbers))
        self.scaling = next(fitting, AS_IS) if self.numbers.size and self.n > 1 else AS_IS
        # Many recipes share their first steps.
        self._points = lru_cache(int(_KEPT_NUMBERS / (self.numbers.size + 1)))(self._new_points)
        self._distances = lru_cache(int(_KEPT_NUMBERS / (self.n**2 + 1)) + 1)(self._new_distances)

    def options(self, needs_distances: bool) -> dict[str, tuple[Any, ...]]:
        """The values that each choice but the method can take here, the usual one first."""
        found: dict[str, tuple[Any, ...]] = {}
        if needs_distances:
            found["reshaping"] = (AS_IS, how.SQUARED, how.AS_DATA)
            if self.given is not None:
                return found | {"precision": (how.DOUBLE, how.SINGLE_DISTANCES)}
            found["metric"] = self._metrics()
        found["columns"] = tuple(dict.fromkeys((self.scaling, *_COLUMN_SCALINGS)))
        found["precision"] = (how.DOUBLE, how.SINGLE_POINTS, how.SINGLE_INPUT)
        found["precision"] += (how.SINGLE_DISTANCES,) * needs_distances
        if self.numbers.shape[1] > 1:
            found["rows"] = (AS_IS, how.ROWS_SCALED, how.ROWS_SCALED_BY_N)
        if np.isnan(self.numbers).any():
            found["missing"] = (how.BY_R, how.SKIPPED, how.ZEROS, how.MEANS, how.LATE_ZEROS)
        if self.frame is not None and self.frame.shape[1] > self.numbers.shape[1]:
            found["factors"] = (how.LEFT_OUT, how.AS_CODES, how.AS_DUMMIES)
        return found

    def points(self, recipe: Recipe) -> Floats:
        """The matrix that the recipe prepares. It is shared, so never write to it."""
        return self._points(recipe._replace(metric=None, reshaping=AS_IS, method=None))

    def distances(self, recipe: Recipe) -> Floats:
        """The condensed distances that the recipe prepares, likewise."""
        return self._distances(recipe._replace(method=None))

    def disturbed(self, recipe: Recipe) -> Iterator[Floats]:
        """The recipe's distances after changes that no recipe makes, to serve as controls."""
        chance, x, metric = np.random.default_rng(0), self.points(recipe), str(recipe.metric)
        if recipe.metric in (None, "gower", how.SYMMETRIC_GOWER) or recipe.reshaping != AS_IS:
            d = self.distances(recipe)
            yield from (d * chance.uniform(0.9, 1.1, len(d)) for _ in range(_CONTROLS))
            return
        p = x.shape[1]
        tables = [np.delete(x, column, axis=1) for column in range(min(p, _CONTROLS) * (p > 1))]
        tables += [np.log(x - min(np.nanmin(x) - 1, 0)), np.sqrt(x - min(np.nanmin(x), 0))]
        spread = np.nanstd(x, axis=0) / 10
        tables += [x + spread * chance.uniform(-1, 1, x.shape) for _ in range(_CONTROLS)]
        tables += [x * chance.uniform(0.7, 1.3, p) for _ in range(_CONTROLS)]
        yield from (_measured(numeric_matrix(table).values, metric, False) for table in tables)

    def differ_in_unit_alone(self, a: Recipe, b: Recipe) -> bool:
        """Whether the two scale the columns otherwise, yet all by one factor."""
        if a._replace(columns=b.columns) != b or not self.numbers.size:
            return False
        here, there = (np.nanstd(self.points(each), axis=0) for each in (a, b))
        is_shift_harmless = a.metric in (None, "euclidean", "manhattan", "maximum")
        return is_shift_harmless and close(here * there.max(), there * here.max())

    def code(self, recipe: Recipe) -> str | None:
        """The preparation as Python code, unless no short call makes it."""
        if recipe[:3] != Recipe()[:3] or recipe.metric in (
            how.SYMMETRIC_GOWER,
            how.PROXY_CORRELATION,
        ):
            return None
        code = self.name
        if recipe.metric == "gower":
            code = f"daisy({code}, 'gower')"
        elif self.given is not None and recipe.method != "kmeans":
            code = f"as_dist({code})" if self.numbers.size else code
        else:
            if self.frame is not None and self.frame.shape[1] > self.numbers.shape[1]:
                code += ".select_dtypes(['number', 'bool'])"
            code = code if recipe.columns == self.scaling else recipe.columns.format(code)
            code = recipe.rows.format(
                code if recipe.rows == AS_IS or " " not in code else f"({code})"
            )
            if recipe.metric in _BY_SCIPY:
                code = (
                    f"as_dist(scipy.spatial.distance.pdist({code}, {_BY_SCIPY[recipe.metric]!r}))"
                )
            elif recipe.metric:
                code = (
                    f"dist({code}" + f", {recipe.metric!r}" * (recipe.metric != "euclidean") + ")"
                )
        return recipe.reshaping.format(code)

    def _numbers(self, data: Any) -> Floats:
        if self.frame is None:
            return numeric_matrix(data, "data").values
        return self.frame.select_dtypes(exclude="category").to_numpy(float, na_value=np.nan)

    def _metrics(self) -> tuple[str, ...]:
        x, found = self.numbers, [*how.R_METRICS, "correlation", "cosine", how.PROXY_CORRELATION]
        found += ["binary", how.SCIPY_CANBERRA] * bool((x == 0).any())
        found += ["bray"] * bool((x >= 0).all())
        if self.frame is not None:
            found += ["gower"] + [how.SYMMETRIC_GOWER] * bool(_logicals(self.frame))
        return tuple(found)

    def _new_points(self, recipe: Recipe) -> Floats:
        x: Any = self.numbers
        if self.frame is not None and recipe.factors != how.LEFT_OUT:
            factors = self.frame.select_dtypes("category")
            if recipe.factors == how.AS_CODES:
                coded = factors.apply(lambda column: column.cat.codes.replace(-1, np.nan) + 1)
            else:
                coded = pd.get_dummies(factors)
            x = np.column_stack([x, coded.to_numpy(float)])
        if recipe.missing in (how.ZEROS, how.MEANS):
            x = np.where(
                np.isnan(x), 0 if recipe.missing == how.ZEROS else np.nanmean(x, axis=0), x
            )
        if recipe.precision == how.SINGLE_INPUT:
            x = _in_single(x)
        if recipe.columns != self.scaling:
            x = _scaled(x, recipe.columns)
        if recipe.rows != AS_IS:
            x = _scaled(x.T, how.SCALED if recipe.rows == how.ROWS_SCALED else how.SCALED_BY_N).T
        if recipe.missing == how.LATE_ZEROS:
            x = np.where(np.isnan(x), 0, x)
        return numeric_matrix(_in_single(x) if recipe.precision == how.SINGLE_POINTS else x).values

    def _new_distances(self, recipe: Recipe) -> Floats:
        if recipe.reshaping != AS_IS:
            d = self.distances(recipe._replace(reshaping=AS_IS))
            if recipe.reshaping == how.SQUARED:
                return d * d
            return condensed_distances(square_matrix(d, self.n))
        if recipe.precision == how.SINGLE_DISTANCES:
            return _in_single(self.distances(recipe._replace(precision=how.DOUBLE)))
        if self.given is not None:
            return dist_values(self.given)
        if self.frame is not None and recipe.metric in ("gower", how.SYMMETRIC_GOWER):
            kinds = {"symm": _logicals(self.frame)} if recipe.metric != "gower" else None
            return dist_values(daisy(self.frame, "gower", type=kinds))
        return _measured(self.points(recipe), str(recipe.metric), recipe.missing == how.SKIPPED)


def _measured(x: Floats, metric: str, skips_missing: bool) -> Floats:
    from scipy.spatial.distance import pdist

    if metric == how.PROXY_CORRELATION:
        return np.asarray(1 - abs(1 - pdist(x, "correlation")))
    if metric in _BY_SCIPY:
        return np.asarray(pdist(x, _BY_SCIPY[metric]))
    if skips_missing and metric in ("euclidean", "manhattan"):
        power = 2 if metric == "euclidean" else 1
        sums = [np.nansum(abs(x[i + 1 :] - x[i]) ** power, axis=1) for i in range(len(x))]
        return np.sqrt(np.concatenate(sums)) if power == 2 else np.concatenate(sums)
    return condensed_distances(x, metric)


def _mixed_frame(data: Any) -> pd.DataFrame | None:
    """The table with its text as factors, unless it is all numbers."""
    if not isinstance(data, pd.DataFrame):
        return None
    frame = data.infer_objects().set_axis(range(data.shape[1]), axis=1)
    others = [name for name, kind in frame.dtypes.items() if kind.kind not in "biuf"]
    return frame.astype(dict.fromkeys(others, "category")) if others or _logicals(frame) else None


def _logicals(frame: pd.DataFrame) -> list[int]:
    return [number for number, kind in enumerate(frame.dtypes, start=1) if kind.kind == "b"]


def _in_single(x: Floats) -> Floats:
    return x.astype(np.float32).astype(np.float64)


def _scaled(x: Floats, scaling: str) -> Floats:
    if scaling == AS_IS or not x.size:
        return x
    if scaling == how.SCALED:
        return np.asarray(scale(x))
    # Like scikit-learn's scalers, these leave a constant column at 0.
    if scaling == how.TO_RANGE:
        centre, spread = np.nanmin(x, axis=0), np.nanmax(x, axis=0) - np.nanmin(x, axis=0)
    else:
        centre, spread = np.nanmean(x, axis=0), np.nanstd(x, axis=0)
    return np.asarray((x - centre) / np.where(spread > 0, spread, 1))
