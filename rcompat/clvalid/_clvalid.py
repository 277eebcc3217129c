"""Compare clustering methods and numbers of clusters (Brock, Pihur, Datta and Datta 2008)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import PitfallWarning, RError, message, warn
from rcompat._core.labels import is_automatic, name_position, numbered
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.progress import Progress
from rcompat._core.undefined import nan_as_undefined
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import two_pass_mean
from rcompat._objects.aliases import Counts, Linkage, Metric, TableLike
from rcompat._objects.dist import Dist, square_matrix
from rcompat._objects.points import Wording, read_rows
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix, numeric_vector
from rcompat.cluster import silhouette
from rcompat.clvalid._connectivity import nearest_rows, penalty
from rcompat.clvalid._distances import read_distances
from rcompat.clvalid._dunn import dunn
from rcompat.clvalid._methods import TREES, Clusterer
from rcompat.clvalid._result import ClValid, Measures, several_options
from rcompat.clvalid._stability import STABILITY, Stability

METHODS = (
    "hierarchical", "kmeans", "diana", "fanny", "som", "model", "sota", "pam", "clara", "agnes",
)  # fmt: skip
INTERNAL = ("Connectivity", "Dunn", "Silhouette")

_WORDING = Wording(
    not_numeric="data frame 'obj' contains non-numeric data",
    infinite_value="'obj' must be finite",
    squares=True,
)
_NOT_A_TABLE = "argument 'obj' must be a matrix, data.frame, or ExpressionSet object"
_BAD_COUNTS = "argument 'nClust' must be a positive integer vector"
# The memory for the distances of tables that lack a column, which every method and size reuses.
_BYTES_TO_KEEP = 2**28


def clValid(
    obj: TableLike,
    nClust: Counts,
    clMethods: str | Sequence[str] = "hierarchical",
    validation: str | Sequence[str] = "stability",
    maxitems: int = 600,
    metric: Metric = "euclidean",
    method: Linkage = "average",
    neighbSize: int = 10,
    annotation: None = None,
    GOcategory: str = "all",
    goTermFreq: float = 0.05,
    dropEvidence: None = None,
    verbose: bool = False,
    *,
    rng: Rng | None = None,
    **options: Any,
) -> ClValid:
    """Score several methods at several numbers of clusters. R: `clValid::clValid(obj, nClust)`.

    Args:
        obj: A table of numbers.
        nClust: The numbers of clusters.
        clMethods: Any of "hierarchical", "kmeans", "diana", "fanny", "model", "pam", "clara" and
            "agnes". k-means starts from the hierarchical clusters, so it draws nothing.
        validation: "internal" for Connectivity, Dunn and Silhouette; "stability" for APN, AD, ADM
            and FOM, which cluster again without each column in turn; or both.
        maxitems: As in R, more rows than this are refused.
        metric: "euclidean", "manhattan" or "correlation".
        method: The linkage: "average", "single", "complete" or "ward". That is "ward.D" for
            "hierarchical" and "kmeans", but like "ward.D2" for "agnes".
        neighbSize: The number of neighbours for the connectivity.
        annotation: For biological validation, which is not implemented.
        GOcategory: The same.
        goTermFreq: The same.
        dropEvidence: The same.
        verbose: Whether to print R's line after each step. Otherwise a long run shows a bar.
        rng: A private random stream.
        **options: For every method but "hierarchical".

    Returns:
        The scores and the fits, for `summary`, `optimalScores`, `measures`, `clusters` and `plot`.

    Examples:
        >>> import rcompat as r
        >>> x = r.scale(r.data("USArrests"))
        >>> compared = r.clValid(x, range(2, 6), ["hierarchical", "kmeans", "pam"], "internal")
        >>> round(compared.measures["Silhouette", 2, "pam"], 4)
        0.4085
    """
    methods = _read_methods(clMethods)
    kinds = several_options(validation, ("internal", "stability", "biological"), "validation")
    if "biological" in kinds or annotation is not None or dropEvidence is not None:
        raise NotImplementedError("biological validation, with 'annotation', is not implemented")
    metric = match_option(metric, ("euclidean", "correlation", "manhattan"), "metric")
    method = match_option(method, ("ward", "single", "complete", "average"), "method")
    data = _read_table(obj, maxitems, "stability" in kinds)
    counts = _read_counts(nClust, data.n, "internal" in kinds)
    neighbSize = as_integer(neighbSize, "neighbSize", low=2)
    _point_out(data, methods, metric, method, options)
    whole = Clusterer(data, metric, method, options, rng)
    names = STABILITY * ("stability" in kinds) + INTERNAL * ("internal" in kinds)
    values, fits = np.empty((len(names), len(counts), len(methods))), dict[str, Any]()
    steps = len(methods) * len(counts) * (1 + data.p * ("stability" in kinds))
    with Progress("clValid", steps) as bar:
        judge = _Judge(whole, kinds, neighbSize, as_flag(verbose, "verbose"), bar)
        for slab, name in zip(values.T, methods, strict=True):
            for line, k in zip(slab, counts.tolist(), strict=True):
                fit, labels = whole.fit(name, k)
                fits[name] = fit if name in TREES else fits.get(name, {}) | {str(k): fit}
                line[:] = judge.scores(name, k, labels)
    table = Measures(values, (pd.Index(names), pd.Index(counts), pd.Index(methods)))
    rows = numbered(data.n) if is_automatic(data.rows) else data.rows
    return ClValid(
        fits, table, list(names), methods, rows, counts, kinds, metric, method, neighbSize, None,
        GOcategory, goTermFreq, "clValid(...)",
    )  # fmt: skip


@dataclass
class _Judge:
    """Scores the partitions of one table."""

    whole: Clusterer
    kinds: list[str]
    neighbours: int
    verbose: bool
    bar: Progress

    def scores(self, method: str, k: int, labels: Ints) -> Any:
        """The stability measures and then the internal ones, as far as they are wanted."""
        if len(np.unique(labels)) != k:
            warn(
                f"{method} unable to find {k} clusters, returning NA for these validation measures"
            )
            return np.nan
        found: list[float] = []
        if "internal" in self.kinds:
            d = self.whole.distances()
            widths = np.array(silhouette(labels, d).sil_width)
            found = [penalty(self._near, labels), dunn(d, labels), two_pass_mean(widths)]
            self._say("Finished internal validation", method, k)
        self._advance()
        return self._stability(method, k, labels) + found if "stability" in self.kinds else found

    def _stability(self, method: str, k: int, labels: Ints) -> list[float]:
        stability, p = Stability(self.whole.data, self._square, labels), self.whole.data.p
        totals, quarters = np.zeros(len(STABILITY)), 0
        for column, reduced in enumerate(self._without_each):
            try:
                totals += stability.terms(reduced.labels(method, k), column)
            except RError as error:
                name = name_position(self.whole.data.columns, column)
                error.add_note(f"This is {method} with k = {k}, on 'obj' without column {name}.")
                raise
            if quarters < 3 and 4 * (column + 1) >= (quarters + 1) * p:
                quarters += 1
                self._say(f"Stability validation {25 * quarters}% finished", method, k)
            self._advance()
        self._say("Finished stability validation", method, k)
        return list(map(nan_as_undefined, totals / p))

    def _say(self, step: str, method: str, k: int) -> None:
        if self.verbose:
            print(f'[1] "{step}, {method} {k} clusters"')

    def _advance(self) -> None:
        if not self.verbose:
            self.bar.advance()

    @cached_property
    def _near(self) -> Ints:
        distances = read_distances(self.whole.distances(), None, "")
        return nearest_rows(distances, min(self.neighbours, distances.n))

    @cached_property
    def _square(self) -> Floats:
        return square_matrix(self.whole.distances().values, self.whole.data.n)

    @cached_property
    def _without_each(self) -> list[Clusterer]:
        room = _BYTES_TO_KEEP // (4 * self.whole.data.n**2)
        return [
            replace(self.whole, without=j, keeps_distances=j < room)
            for j in range(self.whole.data.p)
        ]


def _read_methods(given: Any) -> list[str]:
    names = [str(name).lower() for name in np.ravel(np.asarray(given, dtype=object))]
    methods = several_options(names, METHODS, "clMethods")
    if lacking := [name for name in methods if name in ("som", "sota")]:
        raise NotImplementedError(f"clMethods={lacking[0]!r} is not implemented")
    return methods


def _read_table(obj: Any, maxitems: Any, leaves_columns_out: bool) -> Matrix:
    if isinstance(obj, Dist):
        raise RError(_NOT_A_TABLE, "it is a Dist; pass the rows themselves")
    data = read_rows(obj, _WORDING, "obj", least=2)
    if data.is_vector:
        raise RError(_NOT_A_TABLE, "it has one dimension")
    if data.n > as_number(maxitems, "maxitems"):
        raise RError(
            "The number of items to be clustered is larger than 'maxitems'\n"
            "  Either decrease the number of rows (items) or increase 'maxitems'\n",
            f"pass maxitems={data.n}",
        )
    if leaves_columns_out and data.p < 2:
        raise RError("stability needs two or more columns", "use validation='internal'")
    return data


def _read_counts(nClust: Any, n: int, is_internal: bool) -> Ints:
    counts = np.floor(numeric_vector(nClust, "nClust", _BAD_COUNTS))
    if not len(counts) or not counts.min() >= 1:
        raise RError(_BAD_COUNTS, f"it holds {counts.min():g}" if len(counts) else "it is empty")
    if counts.max() > n:
        raise RError(f"elements of 'k' must be between 1 and {n}", f"'nClust' has {counts.max():g}")
    if is_internal and (counts.min() == 1 or counts.max() == n):
        raise RError(
            "incorrect number of dimensions", f"internal measures need 'nClust' from 2 to {n - 1}"
        )
    return counts.astype(np.int64)


def _point_out(
    data: Matrix, methods: list[str], metric: str, linkage: str, options: dict[str, Any]
) -> None:
    """R's warnings and its message, once each, and a word on options that it would swallow."""
    if metric == "correlation" and "clara" in methods:
        warn(
            "'clara' currently only works with 'euclidean' or 'manhattan' metrics - metric will "
            "be changed to 'euclidean'  "
        )
    if is_automatic(data.rows):
        warn("rownames for data not specified, using 1:nrow(data)")
    if linkage == "ward" and {"hierarchical", "kmeans"} & set(methods):
        message('The "ward" method has been renamed to "ward.D"; note new "ward.D2"')
    if options and set(methods) == {"hierarchical"}:
        warn(
            f"{next(iter(options))!r} is not used", "'hierarchical' has no options", PitfallWarning
        )
