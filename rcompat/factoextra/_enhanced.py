"""The results of `hcut` and `eclust`: another function's result, with components added."""

import dataclasses
from typing import Any, ClassVar, TypeVar

import numpy as np
import pandas as pd

from rcompat._core.attributes import with_attributes
from rcompat._core.robject import RObject
from rcompat._objects.dist import Dist
from rcompat._objects.from_r import parts_of
from rcompat._objects.hclust import Hclust
from rcompat._objects.kmeans import Kmeans
from rcompat._objects.plain_values import array_value
from rcompat._objects.result import Result
from rcompat.cluster import (
    Agnes,
    Clara,
    ClusGap,
    Diana,
    Fanny,
    Pam,
    SummaryAgnes,
    SummaryClara,
    SummaryDiana,
    SummaryFanny,
    SummaryPam,
)
from rcompat.factoextra._silinfo import FramedSilinfo


class Enhanced(Result):
    """The components that factoextra adds. R's list has them in the order of their adding.

    Attributes:
        cluster: Each row's cluster.
        nbclust: The number of clusters.
        silinfo: The silhouette widths and their averages.
        size: The number of rows in each cluster.
        data: What was clustered.
        clust_plot: The picture that `eclust` drew, if any.
        gap_stat: The gap statistic, if `eclust` chose the number of clusters by it.
    """

    r_spelling = {"clust_plot": "clust_plot", "gap_stat": "gap_stat"}  # noqa: RUF012
    r_frames = ("data",)

    _: dataclasses.KW_ONLY
    cluster: Any = None
    nbclust: Any = None
    silinfo: FramedSilinfo | Any = None
    size: Any = None
    data: Any = None
    clust_plot: Any = None
    gap_stat: ClusGap | None = None
    _listed: tuple[str, ...] = ()  # type: ignore[misc]

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.labels_field == "clustering":  # R's `fit$cluster` completes the name
            vars(self)["cluster"] = self["clustering"]

    def _assign(self, name: str, value: Any) -> None:
        for alias in (
            {"cluster", self.labels_field} if name in ("cluster", "clustering") else {name}
        ):
            super()._assign(alias or name, value)

    def _present(self) -> list[str]:
        is_alias = self.labels_field == "clustering" and "cluster" not in self._listed
        return [name for name in super()._present() if name != "cluster" or not is_alias]

    def _r_components(self) -> dict[str, Any]:
        parts = super()._r_components() | {"clust_plot": None}  # R cannot hold matplotlib's axes
        if self.gap_stat is None and self.nbclust is not None:
            parts["nbclust"] = float(self.nbclust)
        if isinstance(self, Agnes | Diana):  # R's cutree finds no labels in these trees
            parts["cluster"] = np.asarray(self.cluster)
        return {name: parts[name] for name in self}

    def _as(self, kind: Any) -> Any:
        return _variant(Enhanced, kind)(
            **{
                name: getattr(self, name)
                for name in vars(self)
                if name not in ("_added", "_emptied")
            }
        )

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        size = None if fields["size"] is None else array_value(parts_of(x)["size"])
        return super()._restore(fields | {"size": size}, x)


class Hcut(Enhanced):
    """The result of `hcut`, which is also an `Hclust`, `Agnes` or `Diana`. R: class `hcut`.

    Attributes:
        cluster: Each row's group, from 1.
        nbclust: The number of groups.
        silinfo: The silhouette's `widths`, `clus_avg_widths` and `avg_width`; None for one group.
        size: The number of rows in each group.
        data: The data, standardised if they were.

    >>> from rcompat.factoextra import hcut
    >>> hcut([[0], [1], [5], [7], [8]], 2).size
    array([2, 3])
    """

    labels_field = "cluster"


class Eclust(Enhanced):
    """The result of `eclust`, which is also that of its clustering function. R: class `eclust`.

    Attributes:
        cluster: Each row's cluster, from 1.
        nbclust: The number of clusters.
        silinfo: The silhouette's `widths`, `clus_avg_widths` and `avg_width`; None for one cluster.
        data: The data, standardised if they were.
        clust_plot: The Axes of a partition's picture, if one was drawn.
        gap_stat: The `ClusGap` by which the number was chosen, if it was.

    >>> from rcompat.factoextra import eclust
    >>> eclust([0, 1, 5, 7, 8], "pam", 2, graph=False).cluster
    array([1, 1, 2, 2, 2])
    >>> for method in ("kmeans", "clara", "fanny", "hclust", "agnes", "diana"):
    ...     print(eclust([0, 1, 2, 7, 8, 9], method, 2, graph=False).r_class[0], end=" ")
    kmeans clara fanny hclust agnes diana
    """


class HcutHclust(Hcut, Hclust):
    r_class: ClassVar[Any] = (*Hclust.r_class, "hcut")


class HcutAgnes(Hcut, Agnes):
    r_class: ClassVar[Any] = (*Agnes.r_class, "hcut")


class HcutDiana(Hcut, Diana):
    r_class: ClassVar[Any] = (*Diana.r_class, "hcut")


class EclustHclust(Eclust, HcutHclust):
    r_class: ClassVar[Any] = (*HcutHclust.r_class, "eclust")


class EclustAgnes(Eclust, HcutAgnes):
    r_class: ClassVar[Any] = (*HcutAgnes.r_class, "eclust")


class EclustDiana(Eclust, HcutDiana):
    r_class: ClassVar[Any] = (*HcutDiana.r_class, "eclust")


class EclustKmeans(Eclust, Kmeans):
    r_class: ClassVar[Any] = (*Kmeans.r_class, "eclust")


class EclustPam(Eclust, Pam):
    r_class: ClassVar[Any] = (*Pam.r_class, "eclust")


class EclustClara(Eclust, Clara):
    r_class: ClassVar[Any] = (*Clara.r_class, "eclust")


class EclustFanny(Eclust, Fanny):
    r_class: ClassVar[Any] = (*Fanny.r_class, "eclust")


class EnhancedSummaryAgnes(Enhanced, SummaryAgnes):
    pass


class EnhancedSummaryDiana(Enhanced, SummaryDiana):
    pass


class EnhancedSummaryPam(Enhanced, SummaryPam):
    pass


class EnhancedSummaryClara(Enhanced, SummaryClara):
    pass


class EnhancedSummaryFanny(Enhanced, SummaryFanny):
    pass


Kind = TypeVar("Kind", bound=Enhanced)


def enhance(result: Result, kind: type[Kind], **added: Any) -> Kind:
    """The result with further components. As in R, one that is None is not added."""
    added = {name: part for name, part in added.items() if part is not None}
    listed = tuple(dict.fromkeys([*result.keys(), *added]))
    fields: dict[str, Any] = vars(result) | added | {"_listed": listed}
    return _variant(kind, type(result))(**fields)


def kept_data(x: Any) -> Any:
    """A copy of the caller's data for a result to hold."""
    if isinstance(x, Dist):
        return x
    if isinstance(x, pd.DataFrame | pd.Series):
        return x.copy()
    if isinstance(x, dict):
        return pd.DataFrame(x)
    return with_attributes(np.array(x), getattr(x, "attrs", {}))


def _variant(kind: type[Kind], original: type) -> type[Kind]:
    return next(variant for variant in kind.__subclasses__() if original in variant.__bases__)
