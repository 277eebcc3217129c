"""R's `silhouette` class, and its summary."""

import dataclasses
from collections.abc import Callable
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, Labels, is_automatic, label_vector
from rcompat._core.robject import Call, RObject, array_object
from rcompat._format import vector_lines
from rcompat._format.lists import default_lines
from rcompat._kernels.arrays import Ints
from rcompat._objects.assignable import Assignable
from rcompat._objects.from_r import attribute, with_counts, with_numbers
from rcompat._objects.plain_values import array_value
from rcompat._objects.result import Result
from rcompat._objects.tables import as_matrix
from rcompat.base import SummaryDefault, Table, mean, summary
from rcompat.cluster._dissimilarities.dissimilarity import quartile_lines
from rcompat.cluster._partitioning.silinfo import COLUMNS


class SummarySilhouette(Result):
    """The result of `summary(silhouette, FUN=mean)`. R: class `summary.silhouette`.

    Attributes:
        si_summary: The extremes, quartiles and mean of the widths.
        clus_avg_widths: `FUN` of each cluster's widths.
        clus_sizes: The size of each cluster.
        avg_width: `FUN` of all the widths.
        call: The function that made the silhouette.
        codes: The clusters' numbers, unless they are 1..k.
        Ordered: Whether its rows were sorted.

    >>> import rcompat as r
    >>> r.summary(r.silhouette([1, 1, 2, 2], r.dist([0, 0, 5, 5]))).avg_width
    1.0
    """

    r_class = ("summary.silhouette",)

    si_summary: SummaryDefault
    clus_avg_widths: pd.Series
    clus_sizes: Table
    avg_width: float
    call: str
    codes: Ints | None
    Ordered: bool

    def _r_components(self) -> dict[str, Any]:
        as_array = array_object(self.clus_avg_widths, titles=())
        return super()._r_components() | {"clus.avg.widths": as_array}

    def _lines(self) -> list[str]:
        sizes = self.clus_sizes.values
        ids = "" if self.codes is None else f", ids = ({', '.join(map(str, self.codes))}),"
        return [
            f"Silhouette of {sizes.sum()} units in {len(sizes)} clusters from {self.call} :",
            f" Cluster sizes{ids} and average silhouette widths:",
            *vector_lines(self.clus_avg_widths.to_numpy(), pd.Index(sizes)),
            "Individual silhouette widths:",
            *quartile_lines(self.si_summary),
        ]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"clus_avg_widths": with_numbers(fields["clus_avg_widths"])}


class Silhouette(Assignable):
    """How well each object sits in its cluster. R: class `silhouette`.

    `np.asarray` gives R's matrix of three columns, and `as_matrix` the same as a DataFrame. A
    column is `sil.sil_width`, `sil["sil_width"]` or `sil[:, "sil_width"]`, under the input's index
    if it had one. Any other subscript works as on the array.

    Attributes:
        cluster: Each object's cluster.
        neighbor: The other cluster that is nearest to it on average.
        sil_width: Its width, from -1 to 1.
        ordered: Whether the rows go by cluster and decreasing width, not as in the input.
        call: The function that made it.
        codes: The clusters' numbers, unless they are 1..k.
        iOrd: After `sortSilhouette`, the former place of each row, from 1.
        row_names: The names that R gives the rows, which it does only when they are ordered.

    >>> import rcompat as r
    >>> r.silhouette([1, 1, 2], r.dist([0, 1, 5]))["sil_width"]
    array([0.8 , 0.75, 0.  ])
    """

    r_class: ClassVar[tuple[str, ...]] = ("silhouette",)

    cluster: LabelledVector
    neighbor: LabelledVector
    sil_width: LabelledVector
    ordered: bool
    call: str
    codes: Ints | None = None
    iOrd: Ints | None = None
    row_names: Labels = None
    _was_resorted: bool = False

    def __post_init__(self) -> None:
        rows = [self[name] for name in COLUMNS] + [
            v for v in (self.iOrd, self.row_names) if v is not None
        ]
        if len(shapes := {np.shape(v) for v in rows}) > 1 or np.ndim(self.cluster) != 1:
            raise RError("invalid silhouette structure", f"its columns have the shapes {shapes}")

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        named = {"codes": self.codes, "Ordered": self.ordered, "call": self.call, "iOrd": self.iOrd}
        return {name: value for name, value in named.items() if value is not None}

    @property
    def shape(self) -> tuple[int, int]:
        """R's `dim`."""
        return len(self), len(COLUMNS)

    def __len__(self) -> int:
        return len(self.cluster)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a Silhouette keeps its columns apart, so its array is a copy")
        return np.asarray(np.column_stack([self[name] for name in COLUMNS]), dtype=dtype)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            if key not in COLUMNS:
                raise KeyError(f"Silhouette has no column {key!r}, only {COLUMNS}")
            return getattr(self, key)
        if isinstance(key, tuple) and len(key) == 2 and isinstance(key[1], str):
            column = self[key[1]]
            return (column.iloc if isinstance(column, pd.Series) else column)[key[0]]
        return np.asarray(self)[key]

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        return default_lines(self._r_object())

    def _r_object(self) -> RObject:
        attributes = self.attrs | {"call": Call(self.call), "class": self.r_class}
        if self.iOrd is not None:  # R shows attributes in the order in which it set them
            last = ("iOrd", "Ordered") if self._was_resorted else ("iOrd",)
            attributes |= {name: attributes.pop(name) for name in last}
        return array_object(as_matrix(self).astype(float)).adding(attributes)

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        widths = with_counts(array_value(x))
        rows = None if is_automatic(widths.index) else widths.index
        cluster, neighbor, width = (label_vector(v.to_numpy(), rows) for _, v in widths.items())
        codes, places = (
            array_value(x.attributes[name]) if name in x.attributes else None
            for name in ("codes", "iOrd")
        )
        ordered, call = attribute(x, "Ordered"), attribute(x, "call")
        return cls(cluster, neighbor, width, ordered, call, codes, places, rows)


@as_matrix.register
def _as_matrix(x: Silhouette) -> pd.DataFrame:
    return pd.DataFrame({name: np.asarray(x[name]) for name in COLUMNS}, x.row_names)


@summary.register
def _summary(object: Silhouette, FUN: Callable[[Any], Any] = mean) -> SummarySilhouette:
    clusters, widths = np.asarray(object.cluster), np.asarray(object.sil_width)
    codes, sizes = np.unique(clusters, return_counts=True)
    averages = pd.Series([FUN(widths[clusters == code]) for code in codes], codes)
    counts = Table(sizes, (pd.Index(codes),), ("cl",))
    return SummarySilhouette(
        summary(widths), averages, counts, FUN(widths), object.call, object.codes, object.ordered
    )


def sortSilhouette(object: Silhouette) -> Silhouette:
    """Order the rows by cluster and then by decreasing width. R: `sortSilhouette(object)`.

    Args:
        object: The result of `silhouette`.

    Returns:
        A sorted `Silhouette`, whose `iOrd` gives each row's place before sorting.

    >>> import rcompat as r
    >>> r.sortSilhouette(r.silhouette([2, 1, 1], r.dist([5, 1, 0]))).iOrd
    array([3, 2, 1])
    """
    if not isinstance(object, Silhouette):
        raise RError("invalid silhouette structure", f"'object' is of type {type(object).__name__}")
    if object.ordered:
        places = np.arange(1, len(object) + 1) if object.iOrd is None else object.iOrd
        return dataclasses.replace(object, iOrd=places)
    order = np.lexsort((-np.asarray(object.sil_width), object.cluster))
    columns = {name: object[order, name] for name in COLUMNS}
    names = pd.Index(order + 1)
    return dataclasses.replace(
        object, **columns, ordered=True, iOrd=order + 1, row_names=names, _was_resorted=True
    )
