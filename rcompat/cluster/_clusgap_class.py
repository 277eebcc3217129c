"""R's `clusGap` class."""

import inspect
from collections.abc import Callable
from typing import Any

import pandas as pd

from rcompat._core.options import match_option
from rcompat._core.result import Result
from rcompat._format import matrix_lines
from rcompat._format.objects import Closure
from rcompat.cluster._maxse import RULES, maxSE


class ClusGap(Result):
    """The result of `clusGap`. R: class `clusGap`.

    `r.print(gap, method="Tibs2001SEmax", SE_factor=2)` chooses k by another rule of `maxSE`.

    Attributes:
        Tab: A row for each k from 1, with the data's "logW", its mean "E.logW" over the reference
            sets, their difference "gap", and the standard error "SE.sim".
        call: The function that made it.
        spaceH0: The space in which the reference sets were drawn.
        n: The number of rows.
        B: The number of reference sets.
        FUNcluster: The clustering function. Pickling keeps it unless it is a lambda or local.

    >>> import rcompat as r
    >>> gap = r.clusGap(r.data("ruspini"), r.pam, K_max=5, B=10, rng=r.Rng(1))
    >>> gap.Tab.columns.tolist()
    ['logW', 'E.logW', 'gap', 'SE.sim']
    """

    r_class = ("clusGap",)

    Tab: pd.DataFrame
    call: str
    spaceH0: str
    n: int
    B: int
    FUNcluster: Callable[..., Any] | None

    def __getstate__(self) -> dict[str, Any]:
        is_nameless = "<" in getattr(self.FUNcluster, "__qualname__", "")
        return vars(self) | {"FUNcluster": None} if is_nameless else vars(self)

    def _lines(self, method: str = "firstSEmax", SE_factor: float = 1) -> list[str]:
        rule = match_option(method, RULES, "method")
        best = maxSE(self.Tab["gap"], self.Tab["SE.sim"], rule, SE_factor)
        allowance = f", SE.factor={SE_factor:g}" if "SE" in rule else ""
        return [
            'Clustering Gap statistic ["clusGap"] from call:',
            self.call,
            f"B={self.B} simulated reference sets, k = 1..{len(self.Tab)}; "
            f'spaceH0="{self.spaceH0}"',
            f" --> Number of clusters (method '{rule}'{allowance}): {best}",
            *matrix_lines(self.Tab, na_print="NaN"),
        ]

    def _r_components(self) -> dict[str, Any]:
        parts = super()._r_components()
        return parts | {"FUNcluster": self.FUNcluster and _closure(self.FUNcluster)}


def _closure(function: Callable[..., Any]) -> Closure:
    name = getattr(function, "__name__", "")
    closure = Closure(f"{name if name.isidentifier() else 'FUNcluster'}(...)")
    closure.parameters = [
        "..." if parameter.kind is parameter.VAR_KEYWORD else parameter.name.replace("_", ".")
        for parameter in inspect.signature(function).parameters.values()
        if parameter.kind is not parameter.KEYWORD_ONLY
    ]
    return closure
