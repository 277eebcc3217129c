"""R's `partition` class: what the results of `pam`, `clara` and `fanny` have in common."""

import dataclasses
from typing import Any, ClassVar, TypeVar

import numpy as np

from rcompat._core.coerce import Matrix
from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, LabelledVector, is_automatic, label_matrix
from rcompat._core.result import Result
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.cluster._dissimilarity import Dissimilarity
from rcompat.cluster._silinfo import Silinfo

Summary = TypeVar("Summary", bound="Partition")


class Partition(Result):
    """A division of objects into clusters. Each subclass declares the fields, in R's order."""

    #: The components that R leaves out, rather than sets to NULL, when there is nothing to keep.
    optional: ClassVar[tuple[str, ...]] = ("data",)

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in R."""
        parts = super().items()
        return [(name, x) for name, x in parts if x is not None or name not in self.optional]

    def _as(self, kind: type[Summary]) -> Summary:
        """The same components under another class, which is all that R's `summary` makes."""
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        return kind(**{field.name: getattr(self, field.name) for field in fields})

    def _component_lines(self) -> list[str]:
        return ["", "Available components:", *vector_lines(self.keys())]


def silhouette_lines(silinfo: Silinfo | None) -> list[str]:
    """The silhouette part of the summaries of `pam` and `fanny`."""
    if silinfo is None:
        return []
    return [
        "",
        "Silhouette plot information:",
        *silinfo.width_lines(),
        "Average silhouette width per cluster:",
        *vector_lines(silinfo.clus_avg_widths),
        "Average silhouette width of total data set:",
        *vector_lines([silinfo.avg_width]),
    ]


def dissimilarity_lines(diss: Dissimilarity | None) -> list[str]:
    """The part of a summary that describes the kept dissimilarities."""
    return [] if diss is None else ["", *summary(diss)._lines()]


def by_first_appearance(groups: Ints) -> tuple[Ints, Ints]:
    """Renumber groups 0..k-1, none empty, from 1 as they appear; and the old numbers in order."""
    firsts = np.full(groups.max() + 1, len(groups))
    np.minimum.at(firsts, groups, np.arange(len(groups)))
    order = np.argsort(firsts)
    return np.argsort(order)[groups] + 1, order


def medoid_rows(data: Matrix, medoids: Ints) -> LabelledMatrix:
    """The 0-based rows of the data, as the caller gave them."""
    values = data.values[medoids]
    if data.is_integer and not np.isnan(values).any():
        values = values.astype(np.int64)
    return label_matrix(values, None if data.rows is None else data.rows[medoids], data.columns)


def has_names(clustering: LabelledVector) -> bool:
    """Whether R would know the objects by names rather than by numbers."""
    return not is_automatic(getattr(clustering, "index", None))


def medoid_lines(medoids: Any, is_named: bool) -> list[str]:
    """R's `print` of rows of the data, which lose pandas' default index."""
    if not is_named and hasattr(medoids, "reset_index"):
        medoids = medoids.reset_index(drop=True)
    return matrix_lines(medoids)
