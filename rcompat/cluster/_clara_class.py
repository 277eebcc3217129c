"""R's `clara` class."""

from typing import ClassVar

import pandas as pd

from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, LabelledVector, r_names
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.base._str import str_lines
from rcompat.cluster._dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._partition import Partition
from rcompat.cluster._silinfo import Silinfo


class Clara(Partition):
    """The result of `clara`. R: class `clara`.

    Attributes:
        sample: The labels of the best sample's rows, or else their numbers from 1.
        medoids: Each cluster's medoid, as a row of the data, if kept.
        i_med: The medoids' row numbers, from 1.
        clustering: Each row's cluster, from 1.
        objective: The mean distance of all rows to their medoids.
        clusinfo: Each cluster's size, largest and mean distance to its medoid, and isolation: that
            largest distance over the distance to the nearest other medoid.
        diss: The distances within the best sample.
        call: The function that made it.
        silinfo: The silhouette widths within the best sample, or None for one cluster.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> r.clara([1, 2, 3, 10, 11, 12], 2).i_med
    array([2, 5])
    """

    r_class: ClassVar[tuple[str, ...]] = ("clara", "partition")
    r_optional = ("silinfo", "data")

    sample: pd.Index | Ints
    medoids: LabelledMatrix | None
    i_med: Ints
    clustering: LabelledVector
    objective: float
    clusinfo: pd.DataFrame
    diss: Dissimilarity
    call: str
    silinfo: Silinfo | None
    data: LabelledMatrix | None

    def _lines(self) -> list[str]:
        first, *rest = str_lines(self.clustering, vec_len=7)
        return [
            f"Call:\t {self.call} ",
            *self._medoid_lines(),
            f"Objective function:\t {format_number(self.objective, na='NaN')}",
            f"Clustering vector: \t{first}",
            *rest,
            f"Cluster sizes:\t    \t {' '.join(map(format_number, self.clusinfo['size'] * 1.0))} ",
            *self._sample_lines(),
            *self._component_lines(),
        ]

    def _medoid_lines(self) -> list[str]:
        medoids = self._r_medoids()
        return ["Medoids:", *(["NULL"] if medoids is None else matrix_lines(medoids))]

    def _sample_lines(self) -> list[str]:
        sample = self.sample
        names = r_names(sample, len(sample)) if isinstance(sample, pd.Index) else sample
        return ["Best sample:", *vector_lines(names, quote=False)]


class SummaryClara(Clara):
    """The components of a `Clara`, printed in full. R: class `summary.clara`."""

    r_class = ("summary.clara",)

    def _lines(self) -> list[str]:
        averages, widths = [], []
        if (silinfo := self.silinfo) is not None:
            averages = [
                "Average silhouette width per cluster:",
                *vector_lines(silinfo.clus_avg_widths),
                f"Average silhouette width of best sample: {format_number(silinfo.avg_width)} ",
            ]
            widths = ["", "Silhouette plot information for best sample:", *silinfo.width_lines()]
        return [
            "Object of class 'clara' from call:",
            f" {self.call} ",
            *self._medoid_lines(),
            f"Objective function:\t  {format_number(self.objective, na='NaN')} ",
            "Numerical information per cluster:",
            *matrix_lines(self.clusinfo.astype(float), na_print="NaN"),
            *averages,
            "",
            *self._sample_lines(),
            "Clustering vector:",
            *vector_lines(self.clustering),
            *widths,
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]


@summary.register
def _summary(object: Clara) -> SummaryClara:
    return object._as(SummaryClara)
