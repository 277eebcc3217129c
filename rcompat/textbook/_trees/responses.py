"""The variable that a tree of splits explains: numbers, or classes."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import two_pass_mean
from rcompat._objects.tables import numeric_matrix, require_length

#: For each of several tables: the test's statistic, its degrees of freedom and its p-value.
Test = tuple[Floats, Floats, Floats]


@dataclass(frozen=True)
class Numbers:
    """A measured response, judged by sums of squares."""

    values: Floats

    @classmethod
    def read(cls, y: Any, n: int) -> "Numbers":
        """One finite number for each of n rows."""
        data = numeric_matrix(y, "y")
        if data.p != 1:
            raise RError("'y' must be a vector", f"it has {data.p} columns")
        require_length(data.n, n, "y")
        data.require_finite("'y' must be finite")
        return cls(data.values[:, 0])

    def typical(self, rows: Ints) -> float:
        """The mean."""
        return two_pass_mean(self.values[rows])

    def residuals(self, rows: Ints) -> Floats:
        """The values less their mean; exactly 0 if they are all alike."""
        shifted = self.values[rows] - self.values[rows[0]]
        return shifted - shifted.mean()

    def deviance(self, rows: Ints) -> float:
        """The sum of squares."""
        return float(np.square(self.residuals(rows)).sum())

    def tabulate(self, rows: Ints, categories: Ints) -> Floats:
        """For each category, which adds up when they merge: its count, sum and sum of squares."""
        residuals = self.residuals(rows)
        return np.column_stack([np.bincount(categories, residuals**power) for power in range(3)])

    def sizes(self, table: Floats) -> Floats:
        """The number of rows in each category."""
        return table[:, 0]

    def test(self, tables: Floats) -> Test:
        """The F test of equal means, for a stack of tables."""
        from scipy.special import fdtrc

        counts, sums, squares = np.moveaxis(tables, -1, 0)
        n, k = counts.sum(axis=1), counts.shape[1]
        means = sums / counts
        between = (counts * np.square(means - (sums.sum(axis=1) / n)[:, None])).sum(axis=1)
        within = np.maximum(squares - sums * means, 0).sum(axis=1)
        # Equal means can differ by rounding, which would be significant if `within` were 0.
        differs = (between > np.finfo(float).eps * squares.sum(axis=1)) & (n > k)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.where(differs, between / (k - 1) / (within / (n - k)), 0.0)
        return ratio, np.full(len(n), k - 1.0), fdtrc(k - 1, np.maximum(n - k, 1), ratio)


@dataclass(frozen=True)
class Classes:
    """A categorical response, judged by its counts."""

    values: pd.Categorical

    def typical(self, rows: Ints) -> Any:
        """The commonest class, the first of them on a tie."""
        return self.values.categories[np.bincount(self.values.codes[rows]).argmax()]

    def deviance(self, rows: Ints) -> float:
        """-2 times the multinomial log-likelihood."""
        counts = np.unique(self.values.codes[rows], return_counts=True)[1]
        return float(2 * (counts * np.log(len(rows) / counts)).sum())

    def tabulate(self, rows: Ints, categories: Ints) -> Floats:
        """For each category, which adds up when they merge: its count of each class."""
        present, classes = np.unique(self.values.codes[rows], return_inverse=True)
        table = np.zeros((categories.max() + 1, len(present)))
        np.add.at(table, (categories, classes), 1)
        return table

    def sizes(self, table: Floats) -> Floats:
        """The number of rows in each category."""
        return table.sum(axis=1)

    def test(self, tables: Floats) -> Test:
        """Pearson's test, without continuity correction or empty classes, for a stack of tables."""
        from scipy.special import chdtrc

        across, down = tables.sum(axis=2, keepdims=True), tables.sum(axis=1, keepdims=True)
        expected = across * down / across.sum(axis=1, keepdims=True)
        terms = np.square(tables - expected) / np.where(expected > 0, expected, 1)
        statistic = terms.sum(axis=(1, 2))
        freedom = (tables.shape[1] - 1.0) * ((down > 0).sum(axis=(1, 2)) - 1)
        return statistic, freedom, chdtrc(np.maximum(freedom, 1), statistic)
