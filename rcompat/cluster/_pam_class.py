"""R's `pam` class."""

from typing import ClassVar

import numpy as np
import pandas as pd

from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, LabelledVector, is_automatic, r_names
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.cluster._dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._partition import Partition, silhouette_lines
from rcompat.cluster._silinfo import Silinfo


class Pam(Partition):
    """The result of `pam`. R: class `pam`.

    Attributes:
        medoids: Each cluster's medoid: its row of the data, or else its label or number.
        id_med: The medoids' row numbers, from 1.
        clustering: Each object's cluster, from 1 in order of first appearance.
        objective: The mean dissimilarity to the nearest medoid after "build" and after "swap".
        isolation: "L*" for a cluster whose diameter is below its separation; "L" if each member
            is nearer to all its fellows than to any other object; otherwise "no".
        clusinfo: Each cluster's size, largest and mean dissimilarity to its medoid, diameter, and
            separation from the other objects.
        silinfo: The silhouette widths and their averages, or None for one cluster.
        diss: The dissimilarities, if kept.
        call: The function that made it.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> round(r.pam(r.data("ruspini"), 4).silinfo.avg_width, 6)
    0.737657
    """

    r_class: ClassVar[tuple[str, ...]] = ("pam", "partition")

    medoids: LabelledMatrix | pd.Index
    id_med: Ints
    clustering: LabelledVector
    objective: pd.Series
    isolation: pd.Series
    clusinfo: pd.DataFrame
    silinfo: Silinfo | None
    diss: Dissimilarity | None
    call: str
    data: LabelledMatrix | None

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _head_lines(self) -> list[str]:
        return [
            "Medoids:",
            *self._medoid_lines(),
            "Clustering vector:",
            *vector_lines(self.clustering),
            "Objective function:",
            *vector_lines(self.objective),
        ]

    def _medoid_lines(self) -> list[str]:
        medoids, k = self._r_medoids(), len(self.id_med)
        if isinstance(medoids, pd.Index):
            cells = np.column_stack([self.id_med.astype(str), r_names(medoids, k)])
            return matrix_lines(cells, columns=["ID", ""])
        cells = np.column_stack([self.id_med, medoids])
        columns = getattr(medoids, "columns", None)
        p = cells.shape[1] - 1
        names = [""] * p if is_automatic(columns) else r_names(columns, p)
        return matrix_lines(cells, getattr(medoids, "index", None), ["ID", *names])


class SummaryPam(Pam):
    """The components of a `Pam`, printed in full. R: class `summary.pam`."""

    r_class = ("summary.pam",)

    def _lines(self) -> list[str]:
        return [
            *self._head_lines(),
            "",
            "Numerical information per cluster:",
            *matrix_lines(self.clusinfo.astype(float)),
            "",
            "Isolated clusters:",
            *self._isolated_lines("L"),
            *self._isolated_lines("L*"),
            *silhouette_lines(self.silinfo),
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]

    def _isolated_lines(self, kind: str) -> list[str]:
        clusters = np.flatnonzero(self.isolation == kind) + 1
        first, *rest = vector_lines(clusters.astype(str), quote=False)
        return [f" {kind}-clusters: {first}", *rest]


@summary.register
def _summary(object: Pam) -> SummaryPam:
    return object._as(SummaryPam)
