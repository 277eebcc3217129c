"""The silhouette widths that `pam`, `clara` and `fanny` keep."""

from functools import partial
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.labels import Labels, is_automatic
from rcompat._core.positions import indexed_by_position, with_r_row_names
from rcompat._core.robject import RObject, component
from rcompat._core.threads import run_in_parallel
from rcompat._format import list_lines, matrix_lines
from rcompat._kernels import silhouette
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.from_r import with_counts
from rcompat._objects.result import Result

COLUMNS = ("cluster", "neighbor", "sil_width")


class Silinfo(Result):
    """The `silinfo` component of a partition.

    Attributes:
        widths: Each object's cluster, neighbor and sil_width, by cluster and then by decreasing
            width. The index is the input's own, or the row numbers from 1 for a bare array.
        clus_avg_widths: Each cluster's average width.
        avg_width: The average over all objects.

    >>> import rcompat as r
    >>> r.pam([0, 0, 9, 9], 2).silinfo.avg_width
    1.0
    """

    needed_columns: ClassVar = {"widths": COLUMNS}

    widths: pd.DataFrame
    clus_avg_widths: Floats
    avg_width: float
    #: The row names that R shows: pandas' default index counts from 1 there.
    _row_names: Labels = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self._row_names is not None and not self.widths.index.equals(self._row_names):
            object.__setattr__(self, "widths", indexed_by_position(self.widths, numbered=True))

    def _assign(self, name: str, value: Any) -> None:
        super()._assign(name, value)
        if name == "widths" and self._row_names is not None and isinstance(value, pd.DataFrame):
            vars(self)["_row_names"] = with_r_row_names(value).index

    def width_lines(self) -> list[str]:
        """R's `print` of `widths`.

        Returns:
            The printed lines.

        >>> import rcompat as r
        >>> r.pam([0, 0, 9, 9], 2).silinfo.width_lines()[0].split()
        ['cluster', 'neighbor', 'sil_width']
        """
        return matrix_lines(self._r_widths())

    def _lines(self) -> list[str]:
        averages = {"clus.avg.widths": self.clus_avg_widths, "avg.width": self.avg_width}
        return ["$widths", *self.width_lines(), "", *list_lines(averages)]

    def _r_widths(self) -> pd.DataFrame:
        return with_r_row_names(self.widths).astype(float)

    def _r_components(self) -> dict[str, Any]:
        return super()._r_components() | {"widths": component(self._r_widths())}

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"widths": with_counts(fields["widths"])}


def silhouette_info(
    distances: Floats, clustering: Ints, labels: Labels, rows: Ints | None = None
) -> Silinfo:
    """The widths of two or more clusters numbered from 1, given condensed distances.

    `rows` are the 0-based rows of the input that the objects stand for, if they are a sample.
    """
    clusters = clustering - 1
    sizes = np.bincount(clusters)
    (within, between, neighbor), _ = average_dissimilarities(distances, clusters, sizes)
    if (is_alone := np.isinf(between)).any():  # no neighbor: Jaccard's distances can be NaN
        between[is_alone], neighbor[is_alone] = beyond(np.nanmax(distances, initial=0.0)), -2
    widths = np.where(sizes[clusters] == 1, 0.0, _widths(within, between))
    order = np.lexsort((-widths, clusters))
    places = order if rows is None else rows[order]
    numbers = pd.Index(places + 1)
    table = pd.DataFrame(
        dict(zip(COLUMNS, (clustering[order], neighbor[order] + 1, widths[order]), strict=True)),
        index=numbers if labels is None else labels[places],
    )
    sums = np.bincount(clusters[order], widths[order])  # adds one term at a time, as R does
    with np.errstate(invalid="ignore"):
        averages = sums / sizes
    overall = float(sums.cumsum()[-1] / len(widths))
    return Silinfo(table, averages, overall, numbers if is_automatic(labels) else None)


def beyond(largest: float) -> float:
    """What stands for infinity in the cluster package, given the largest dissimilarity."""
    return 1.1 * largest + 1


def _widths(within: Floats, between: Floats) -> Floats:
    """This rounds differently from `silhouette`, and stays in range for negative averages."""
    with np.errstate(all="ignore"):
        ratios = np.where(within < between, 1 - within / between, between / within - 1)
    cases = [(within > 0) & (between > 0), within > 0, (within <= 0) & (between > 0)]
    return np.select(cases, [ratios, -1.0, 1.0], 0.0)


def average_dissimilarities(
    d: Floats, clusters: Ints, sizes: Ints
) -> tuple[silhouette.Averages, bool]:
    """From a condensed vector or a square matrix; and whether every sum was finite."""
    n = len(clusters)
    averages = silhouette.Averages(np.empty(n), np.empty(n), np.empty(n, np.int64))
    fill = silhouette.fill_averages if d.ndim == 1 else silhouette.fill_averages_from_square
    finite = run_in_parallel(partial(fill, d, clusters, sizes, averages), n, n * n, "silhouette")
    return averages, all(finite)
