"""R's `summary.silhouette` class."""

from typing import Any

import pandas as pd

from rcompat._core.result import Result
from rcompat._format import vector_lines
from rcompat._format.objects import array_object
from rcompat._kernels.arrays import Ints
from rcompat.base._summary_class import SummaryDefault
from rcompat.base._table_class import Table
from rcompat.cluster._dissimilarity import quartile_lines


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
