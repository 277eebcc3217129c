"""R's `summary` of a table: the chi-squared test that its factors are independent."""

import math

import numpy as np

from rcompat._format import format_number, print_options
from rcompat._kernels.products import row_products
from rcompat._kernels.sums import extended_sum
from rcompat._objects.result import Result
from rcompat._objects.tables import numeric_vector
from rcompat.base._round import round
from rcompat.base._table_class import Table


class SummaryTable(Result):
    """The result of `summary(table)`. R: class `summary.table`. One factor has no test.

    Attributes:
        n_vars: The number of factors.
        n_cases: The total count.
        statistic: Pearson's chi-squared.
        parameter: Its degrees of freedom.
        approx_ok: Whether every expected count is at least 5.
        p_value: The chance of a larger statistic under independence.
        call: Always None.

    >>> import rcompat as r
    >>> r.summary(r.table([1, 1, 2, 2], ["a", "a", "b", "b"])).statistic
    4.0
    """

    r_class = ("summary.table",)

    n_vars: int
    n_cases: float
    statistic: float | None = None
    parameter: float | None = None
    approx_ok: bool | None = None
    p_value: float | None = None
    call: None = None

    def _present(self) -> list[str]:
        return ["n_vars", "n_cases"] if self.statistic is None else super()._present()

    def _lines(self, digits: int | None = None) -> list[str]:
        digits = max(1, print_options().digits - 3) if digits is None else digits
        lines = [
            f"Number of cases in table: {format_number(self.n_cases)} ",
            f"Number of factors: {self.n_vars} ",
        ]
        if self.statistic is None:
            return lines
        if None in (self.parameter, self.p_value):
            raise self._damaged("it has a 'statistic', but its 'parameter' or 'p_value' is None")
        shown = self.statistic
        if 0 < shown < math.inf:
            shown = round(shown, max(0, digits - math.log10(shown)))
        return [
            *lines,
            "Test for independence of all factors:",
            f"\tChisq = {format_number(shown, na='NaN')}, "
            f"df = {format_number(self.parameter)}, "
            f"p-value = {format_number(self.p_value, digits)}",
            *([] if self.approx_ok else ["\tChi-squared approximation may be incorrect"]),
        ]


def summarise_table(object: Table) -> SummaryTable:
    """Count the cases, and with two or more factors test their independence."""
    from scipy.special import chdtrc

    observed, counts = numeric_vector(object.values.ravel(order="F"), "object"), object.values
    total, ways = counts.sum().item(), range(counts.ndim)
    if counts.ndim == 1:
        return SummaryTable(1, total)
    with np.errstate(invalid="ignore", divide="ignore"):
        shares = [counts.sum(tuple(k for k in ways if k != way)) / total for way in ways]
        grids = np.meshgrid(*shares, indexing="ij")
        expected = row_products(np.column_stack([grid.ravel("F") for grid in grids])) * total
        statistic = extended_sum((observed - expected) ** 2 / expected)
    freedom = float(counts.size - 1 - sum(levels - 1 for levels in counts.shape))
    # With no degrees of freedom, all the probability lies at 0.
    is_degenerate = freedom == 0 and not math.isnan(statistic)
    p_value = float(statistic == 0 if is_degenerate else chdtrc(freedom, statistic))
    return SummaryTable(counts.ndim, total, statistic, freedom, bool(all(expected >= 5)), p_value)
