"""The result of `clValid`, and the functions that read it."""

from collections.abc import Collection, Sequence
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, match_option
from rcompat._core.robject import Call, RObject, array_object, dimnames_of
from rcompat._format import format_numbers, frame_lines, print_options
from rcompat._format.lists import default_lines
from rcompat._kernels.arrays import Ints
from rcompat._kernels.rounding import rounded
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.from_r import parts_of
from rcompat._objects.generics import no_method, summary
from rcompat._objects.result import Result

#: The others are better when smaller.
LARGER_IS_BETTER = ("Dunn", "Silhouette")


class Measures(Elementwise):
    """R's array of measure x number of clusters x method, which `np.asarray` gives.

    `m["Dunn", 3, "pam"]` looks a value up by names. A `:` keeps an axis, as in `m[:, :, "pam"]`.

    Attributes:
        values: The array.
        axes: The measures, the numbers of clusters and the methods.

    Examples:
        >>> import rcompat as r
        >>> table = r.clValid(r.data("USArrests"), [2, 3], "pam", "internal").measures
        >>> table["Dunn", :, "pam"].round(4).to_dict()
        {2: 0.1033, 3: 0.2503}
    """

    axes: tuple[pd.Index, ...]

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return self.values.shape

    def to_pandas(self) -> pd.DataFrame:
        """A row for each method and measure, and a column for each number of clusters.

        Returns:
            A DataFrame of the measures.

        >>> import rcompat as r
        >>> r.clValid(r.data("USArrests"), [2, 3], "pam", "internal").measures.to_pandas().shape
        (3, 2)
        """
        names, counts, methods = self.axes
        rows = pd.MultiIndex.from_product([methods, names], names=["method", "measure"])
        return pd.DataFrame(self.values.transpose(2, 0, 1).reshape(len(rows), -1), rows, counts)

    def __getitem__(self, key: Any) -> Any:
        keys = [*(key if isinstance(key, tuple) else [key]), slice(None), slice(None)][:3]
        values, axes = self.values, list[pd.Index]()
        for axis, wanted in zip(self.axes, keys, strict=True):
            places = wanted if isinstance(wanted, slice) else _places(axis, wanted)
            values = values[(slice(None),) * len(axes) + (places,)]
            axes += [] if isinstance(places, int) else [axis[places]]
        kinds: Any = (float, pd.Series, pd.DataFrame, lambda cells, *each: Measures(cells, each))
        return kinds[len(axes)](values.copy(), *axes)

    def __repr__(self) -> str:
        return "\n".join(default_lines(self._r_object()))

    def _r_object(self) -> RObject:
        return array_object(self.values, self.axes)

    @classmethod
    def _from_r(cls, x: RObject) -> "Measures":
        names, counts, methods = map(pd.Index, dimnames_of(x, 3)[0])
        content: Any = x.content
        return cls(np.asarray(content.values, np.float64), (names, counts.astype(int), methods))


def _places(axis: pd.Index, wanted: Any) -> Any:
    if np.ndim(wanted):
        return [_places(axis, each) for each in wanted]
    if str(wanted) not in (names := list(map(str, axis))):
        raise KeyError(f"{wanted!r} is not one of {', '.join(names)}")
    return names.index(str(wanted))


class ClValid(Result):
    """The result of `clValid`. R: class `clValid`.

    Attributes:
        clusterObjs: For each method its tree, or else a dict of its fits under "2", "3" and so on.
        measures: The values, by measure, number of clusters and method.
        measNames: The measures.
        clMethods: The methods.
        labels: The rows' names.
        nClust: The numbers of clusters.
        validation: The kinds of validation.
        metric: The distance.
        method: The linkage.
        neighbSize: The number of neighbours for the connectivity.
        annotation: None, as biological validation is not implemented.
        GOcategory: As given.
        goTermFreq: As given.
        call: The function that made it.

    Examples:
        >>> import rcompat as r
        >>> compared = r.clValid(r.data("USArrests").head(12), [2, 3])
        >>> compared.measNames
        ['APN', 'AD', 'ADM', 'FOM']
    """

    r_class = ("clValid",)
    shapes: ClassVar[dict[str, str]] = {"measures": "mkc", "nClust": "k"}

    clusterObjs: dict[str, Any]
    measures: Measures
    measNames: list[str]
    clMethods: list[str]
    labels: pd.Index
    nClust: Ints
    validation: list[str]
    metric: str
    method: str
    neighbSize: int
    annotation: Any
    GOcategory: str
    goTermFreq: float
    call: str

    def _check(self) -> None:
        super()._check()
        if not isinstance(self.measures, Measures):
            raise self._damaged("its 'measures' have lost their names")

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        # An empty slot holds a symbol in R's files.
        is_empty = isinstance(getattr(parts_of(x).get("annotation"), "content", None), Call)
        return fields | ({"annotation": None} if is_empty else {})

    def _lines(self) -> list[str]:
        names = _block("Validation measures:", self.measNames)
        return ["", "Call:", self.call, "", *self._settings(), *names]

    def _settings(self) -> list[str]:
        counts = [f"{k:.0f}" for k in self.nClust]
        return _block("Clustering Methods:", self.clMethods) + _block("Cluster sizes:", counts)


class SummaryClValid(Result):
    """What `summary` prints of a `ClValid`.

    Attributes:
        measures: The rounded values, with a row for each method and measure.
        optimalScores: The best of each measure, as from `optimalScores` but skipping NaN.

    Examples:
        >>> import rcompat as r
        >>> report = r.summary(r.clValid(r.data("USArrests").head(12), [2, 3]))
        >>> report.measures.shape
        (4, 2)
    """

    r_frames = ("optimalScores",)

    measures: pd.DataFrame
    optimalScores: pd.DataFrame
    _settings: Sequence[str] = ()

    def _lines(self) -> list[str]:
        return [
            "",
            *self._settings,
            "Validation Measures:",
            *_flat_table_lines(self.measures),
            "",
            "Optimal Scores:",
            "",
            *frame_lines(self.optimalScores, right=False),
            "",
        ]


def measures(object: ClValid, measures: str | Sequence[str] | None = None) -> Measures:
    """The values of a comparison. R: `clValid::measures(object, measures)`.

    Args:
        object: From `clValid`.
        measures: The names of those that are wanted; by default, all.

    Returns:
        An array of measure x number of clusters x method.

    Examples:
        >>> import rcompat as r
        >>> r.measures(r.clValid(r.data("USArrests"), [2, 3]), "APN").shape
        (1, 2, 1)
    """
    table = _checked(object, "measures").measures
    return table[several_options(measures, list(table.axes[0]), "measures")]


def optimalScores(object: ClValid, measures: str | Sequence[str] | None = None) -> pd.DataFrame:
    """Each measure's best value, and where it is. R: `clValid::optimalScores(object, measures)`.

    Args:
        object: From `clValid`.
        measures: The names of those that are wanted; by default, all.

    Returns:
        `Score`, `Method` and `Clusters`, which as in R is text. A tie goes to the first method,
        and then to the first number of clusters.

    Examples:
        >>> import rcompat as r
        >>> compared = r.clValid(r.data("USArrests"), range(2, 5), ["hier", "pam"], "internal")
        >>> r.optimalScores(compared).loc["Silhouette", "Clusters"]
        '2'
    """
    table = _checked(object, "optimalScores").measures
    table = table[several_options(measures, list(table.axes[0]), "measures")]
    if len(gaps := np.argwhere(np.isnan(table.values))):
        name, k, method = (axis[at] for axis, at in zip(table.axes, gaps[0], strict=True))
        raise RError(
            "subscript out of bounds",
            f"{name} is missing for {method} with {k} clusters; "
            "summary(object).optimalScores skips missing values",
        )
    return _best(table)


def clusters(object: ClValid, method: str | None = None) -> Any:
    """What one method made of the whole table. R: `clValid::clusters(object, method)`.

    Args:
        object: From `clValid`.
        method: Its name; by default, the first.

    Returns:
        The tree, or a dict of the fits under "2", "3" and so on.

    Examples:
        >>> import rcompat as r
        >>> r.clusters(r.clValid(r.data("USArrests"), [2, 3], "pam", "internal"))["2"].id_med
        array([22, 16])
    """
    fits = _checked(object, "clusters").clusterObjs
    return fits[next(iter(fits)) if method is None else match_option(method, fits, "method")]


@summary.register
def _summary(object: ClValid, digits: int | None = None) -> SummaryClValid:
    digits = max(3, print_options().digits - 3) if digits is None else as_integer(digits, "digits")
    best = _best(object.measures)
    best["Score"] = rounded(np.array(best["Score"]), np.array([float(digits)]))
    return SummaryClValid(round(object.measures, digits).to_pandas(), best, object._settings())


def several_options(given: Any, choices: Collection[str], argument: str) -> list[str]:
    """R's `match.arg(several.ok = TRUE)`, but a name that matches nothing is never dropped."""
    if given is None:
        return list(choices)
    names = np.ravel(np.asarray(given, dtype=object)).tolist() or [None]
    return [match_option(name, choices, argument) for name in names]


def _checked(x: Any, function: str) -> ClValid:
    if not isinstance(x, ClValid):
        no_method(function, x)
    x._check()
    return x


def _best(table: Measures) -> pd.DataFrame:
    names, counts, methods = table.axes
    rows: list[Any] = []
    for name, values in zip(names, table.values, strict=True):
        costs = -values.T if name in LARGER_IS_BETTER else values.T
        if np.isnan(costs).all():
            rows.append((np.nan, None, None))
        else:
            method, k = np.argwhere(costs == np.nanmin(costs))[0]
            rows.append((values[k, method], methods[method], str(counts[k])))
    return pd.DataFrame(rows, names, ["Score", "Method", "Clusters"])


def _block(title: str, words: Sequence[str]) -> list[str]:
    return [title, f" {' '.join(words)} ", ""]


def _flat_table_lines(table: pd.DataFrame) -> list[str]:
    """R's `ftable`: one format for all cells, and each method named once."""
    methods, names = ([*table.index.get_level_values(level)] for level in (0, 1))
    methods = [method * (name == names[0]) for method, name in zip(methods, names, strict=True)]
    cells = np.reshape(format_numbers(table.to_numpy().ravel()), table.shape).T.tolist()
    columns = [_padded(["", "", *side], str.ljust) for side in (methods, names, [""] * len(names))]
    columns += [
        _padded([str(k), "", *each], str.rjust) for k, each in zip(table, cells, strict=True)
    ]
    return [" ".join(line) for line in zip(*columns, strict=True)]


def _padded(texts: list[str], justify: Any) -> list[str]:
    width = max(map(len, texts))
    return [justify(text, width) for text in texts]
