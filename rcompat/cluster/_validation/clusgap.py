"""The gap statistic of Tibshirani, Walther and Hastie (2001)."""

import inspect
import math
from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._algorithms.fun_cluster import RULES, labeller, members, with_stream
from rcompat._algorithms.linear_algebra import product
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.progress import Progress
from rcompat._core.robject import Closure, RObject
from rcompat._core.threads import run_in_order
from rcompat._format import matrix_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.dispersion import add_pair_terms
from rcompat._kernels.sums import column_means, extended_sum
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.base import runif
from rcompat.cluster._validation.maxse import maxSE
from rcompat.stats import var

_BAD_B = "'B' has to be a positive integer"
_DOTS_PER_LINE = 50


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
    shapes: ClassVar = {"Tab": "kc"}
    needed_columns: ClassVar = {"Tab": ("gap", "SE.sim")}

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

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"FUNcluster": None}  # R's function is not ours to call


def _closure(function: Callable[..., Any]) -> Closure:
    name = getattr(function, "__name__", "")
    closure = Closure(f"{name if name.isidentifier() else 'FUNcluster'}(...)")
    closure.parameters = [
        "..." if parameter.kind is parameter.VAR_KEYWORD else parameter.name.replace("_", ".")
        for parameter in inspect.signature(function).parameters.values()
        if parameter.kind is not parameter.KEYWORD_ONLY
    ]
    return closure


def clusGap(
    x: Any,
    FUNcluster: Callable[..., Any],
    K_max: int,
    B: int = 100,
    d_power: float = 1,
    spaceH0: str = "scaledPCA",
    verbose: bool | None = None,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> ClusGap:
    """How much tighter the clusters are than in uniform data. R: `clusGap(x, FUNcluster, K.max)`.

    Args:
        x: A table or matrix of numbers.
        FUNcluster: Called as `FUNcluster(array, k, **options)`, like `kmeans`, `pam` or `hcut`.
            Your own may return `{"cluster": labels}`.
        K_max: The most clusters to try.
        B: The number of reference sets.
        d_power: The power of the distances; the paper has 2.
        spaceH0: Draw the sets in a box along the principal axes, "scaledPCA", or along the
            columns, "original".
        verbose: True prints R's dots and False nothing. By default a long run has a progress bar.
        rng: A private stream, which `FUNcluster` gets too if it has a parameter `rng`.
        **options: Passed to `FUNcluster`, such as `nstart`.

    Returns:
        A `ClusGap` whose `Tab` has a row for each k, with the gap and its standard error.

    >>> import rcompat as r
    >>> r.set_seed(1)
    >>> gap = r.clusGap(r.data("ruspini"), r.kmeans, K_max=6, B=20, nstart=10)
    >>> r.maxSE(gap.Tab["gap"], gap.Tab["SE.sim"])
    4
    """
    data = _read_data(x, FUNcluster)
    most = as_integer(K_max, "K_max", "K.max >= 2 is not TRUE", low=2)
    sets, power = _read_set_count(B), as_number(d_power, "d_power")
    space = match_option(spaceH0, ("scaledPCA", "original"), "spaceH0")
    say = partial(_say, verbose is not None and as_flag(verbose, "verbose"))
    measure = partial(
        _log_dispersions, FUNcluster, with_stream(FUNcluster, options, rng), most, power
    )

    simulated = []
    with Progress("clusGap", sets) as bar:
        say(f"Clustering k = 1,2,..., K.max (= {most}): .. ")
        observed = measure(data.values)
        say(f'done\nBootstrapping, b = 1,2,..., B (= {sets})  [one "." per sample]:\n')
        box = _ReferenceBox(data.values, rotated=space == "scaledPCA")
        for done in range(1, sets + 1):
            simulated.append(measure(box.draw(rng)))
            say(f". {done} \n" if done % _DOTS_PER_LINE == 0 or done == sets else ".")
            if verbose is None:
                bar.advance()
    table = _gap_table(observed, np.array(simulated))
    return ClusGap(table, "clusGap(...)", space, data.n, sets, FUNcluster)


class _ReferenceBox:
    """The smallest box round the data, with its edges along the columns or the principal axes."""

    def __init__(self, x: Floats, rotated: bool) -> None:
        self._n, self._means = len(x), column_means(x)
        scores = x - self._means
        self._axes = np.linalg.svd(scores, full_matrices=False).Vh if rotated else None
        if self._axes is not None:
            scores = product(scores, self._axes.T)
        self._low, self._high = scores.min(0).repeat(self._n), scores.max(0).repeat(self._n)

    def draw(self, rng: Rng | None) -> Floats:
        """As many uniform points as the data have, drawn a column at a time."""
        points = runif(len(self._low), self._low, self._high, rng=rng).reshape(-1, self._n).T
        if self._axes is not None:
            points = product(points, self._axes)
        return np.ascontiguousarray(points + self._means)


def _log_dispersions(
    function: Callable[..., Any], options: dict[str, Any], most: int, power: float, x: Floats
) -> Floats:
    """log W for k = 1..most. One cluster needs no call of the function."""
    labels_for, logs = labeller(function, x, options), np.empty(most)
    for k in range(1, most + 1):
        clusters = [x[rows] for rows in members(labels_for(k))] if k > 1 else [x]
        within = 0.5 * extended_sum(
            np.array([_within_dispersion(points, power) for points in clusters])
        )
        logs[k - 1] = math.log(within) if within else -math.inf
    return logs


def _within_dispersion(points: Floats, power: float) -> float:
    total = np.zeros(2)
    add = partial(add_pair_terms, np.ascontiguousarray(points.T), power, total)
    run_in_order(add, len(points), len(points) * (points.size + 8 * len(points)) / 4, "clusGap")
    return float(total[0])


def _gap_table(observed: Floats, simulated: Floats) -> pd.DataFrame:
    expected = column_means(simulated)
    variances = np.array([var(column) for column in simulated.T])
    with np.errstate(invalid="ignore"):
        gap, errors = expected - observed, np.sqrt((1 + 1 / len(simulated)) * variances)
    return pd.DataFrame({"logW": observed, "E.logW": expected, "gap": gap, "SE.sim": errors})


def _say(aloud: bool, text: str) -> None:
    if aloud:
        print(text, end="", flush=True)


def _read_data(x: Any, function: Any) -> Matrix:
    if not callable(function):
        raise RError("is.function(FUNcluster) is not TRUE", f"pass r.kmeans, say, not {function!r}")
    data = None if isinstance(x, Dist) else numeric_matrix(x)
    if data is None or data.is_vector:
        raise RError("length(dim(x)) == 2 is not TRUE", "'x' must have rows and columns of data")
    data.require_rows(1)
    data.require_finite("infinite or missing values in 'x'")
    return data


def _read_set_count(B: Any) -> int:
    count = as_integer(B, "B", _BAD_B, low=1)
    if count != as_number(B, "B"):
        raise RError(_BAD_B, f"it is {B}")
    return count
