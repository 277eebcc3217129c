"""R's `dissimilarity` class."""

from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from rcompat._core.labels import is_automatic
from rcompat._core.print_options import digits_as_argument
from rcompat._core.robject import RObject, array_object, component
from rcompat._objects.dist import Dist
from rcompat._objects.from_r import attribute
from rcompat._objects.result import Result
from rcompat.base import SummaryDefault, summary


class Dissimilarity(Dist):
    """A `Dist` made or kept by the cluster package. R: class `dissimilarity`.

    Attributes:
        metric: "euclidean", "manhattan", "mixed" for Gower's coefficient, or "unspecified".
        types: For Gower's coefficient, a letter for each column: I for interval-scaled, N nominal,
            O ordinal, T ratio-scaled and ranked, S symmetric binary, A asymmetric binary.
        na_message: Present if some pair has no dissimilarity.

    >>> import rcompat as r
    >>> d = r.daisy(r.data("flower"))
    >>> d.size, d.metric, "".join(d.types)
    (18, 'mixed', 'NNNNOOII')
    """

    r_class: ClassVar[tuple[str, ...]] = ("dissimilarity", "dist")

    metric: str = "unspecified"
    types: tuple[str, ...] | None = None
    na_message: str | None = None
    #: `daisy` lists the labels before its other attributes, and the clustering functions after.
    _labels_lead: bool = False

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        if self.metric == "unspecified":
            return super().attrs | {"Metric": self.metric}
        named: dict[str, Any] = {"NA.message": self.na_message}
        named |= {"Labels": None} if self._labels_lead else {}
        named |= {"Size": self.size, "Metric": self.metric, "Types": self.types}
        named |= {"Labels": self.labels, "Diag": self.diag or None, "Upper": self.upper or None}
        return {name: value for name, value in named.items() if value is not None}

    @property
    def _measure(self) -> str | None:
        return self.method if self.metric == "unspecified" else self.metric

    def _lines(
        self,
        diag: bool | None = None,
        upper: bool | None = None,
        justify: str = "none",
        right: bool = True,
    ) -> list[str]:
        triangle = super()._lines(diag, upper, justify, right)
        return ["Dissimilarities :", *triangle, "", *_footer(self.metric, self.types, self.size)]

    def _r_object(self) -> RObject:
        if self.metric == "unspecified":
            held = super()._r_object()
            held.attributes["Metric"] = held.attributes.pop("Metric")  # it is added last
            return held.adding({"Size": float(self.size)})
        attributes = {name: component(value) for name, value in self.attrs.items()}
        return array_object(self.values).adding(attributes | {"class": self.r_class})

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        d, types = super()._from_r(x), attribute(x, "Types")
        d.metric, d.na_message = attribute(x, "Metric") or "unspecified", attribute(x, "NA.message")
        d.types = None if types is None else tuple(np.ravel(types).tolist())
        return d


class SummaryDissimilarity(Result):
    """The quartiles of some dissimilarities. R: class `summary.dissimilarity`.

    Attributes:
        summ: Their extremes, quartiles and mean.
        n: How many there are.
        NA_message, Labels, Size, Metric, Types: The attributes of the `Dissimilarity`.

    >>> import rcompat as r
    >>> r.summary(r.daisy([[0], [1], [5]])).n
    3
    """

    r_class = ("summary.dissimilarity",)
    r_optional = ("NA_message", "Labels", "Types")

    summ: SummaryDefault
    n: int
    NA_message: str | None
    Labels: pd.Index | None
    Size: int
    Metric: str
    Types: tuple[str, ...] | None

    def _lines(self) -> list[str]:
        footer = _footer(self.Metric, self.Types, self.Size)
        return [f"{self.n} dissimilarities, summarized :", *quartile_lines(self.summ), *footer]


@summary.register
def _summary(
    object: Dissimilarity, digits: int = 5, quantile_type: int = 7
) -> SummaryDissimilarity:
    figures = summary(object.values, digits=digits, quantile_type=quantile_type)
    labels = None if is_automatic(object.labels) else object.labels
    return SummaryDissimilarity(
        figures, len(object), object.na_message, labels, object.size, object.metric, object.types
    )


def as_dissimilarity(d: Dist) -> Dissimilarity:
    """The same distances, without a copy, under the cluster package's class."""
    if isinstance(d, Dissimilarity):
        return d
    return Dissimilarity(
        d.values, d.size, d.labels, d.diag, d.upper, d.method, d.p, _own_title=d._own_title
    )


def dissimilarity_lines(diss: Dissimilarity | None) -> list[str]:
    """The part of a summary on the kept dissimilarities, whose figures `digits` rounds."""
    if diss is None:
        return []
    with digits_as_argument() as digits:
        report = summary(diss) if digits is None else summary(diss, digits=digits)
        return ["", *report._lines()]


def quartile_lines(figures: SummaryDefault) -> list[str]:
    """A summary within a result, to which R hands the `digits` of `print` as an argument."""
    with digits_as_argument() as digits:
        return figures._lines(digits)


def _footer(metric: str, types: tuple[str, ...] | None, size: int) -> list[str]:
    letters = "" if types is None else f";  Types = {', '.join(types)} "
    return [f"Metric :  {metric} {letters}", f"Number of objects : {size}"]
