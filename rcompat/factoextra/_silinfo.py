"""Silhouette widths as factoextra keeps them."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic
from rcompat._objects.dist import Dist
from rcompat.base import mean
from rcompat.cluster import Silhouette, Silinfo, silhouette


class FramedSilinfo(Silinfo):
    """A `silinfo` whose `widths` are a data frame in R, with `cluster` as a factor."""

    r_frames = ("widths",)

    def _r_components(self) -> dict[str, Any]:
        widths = self._r_widths().assign(cluster=self.widths["cluster"].array)
        return super()._r_components() | {"widths": widths}


def silinfo(cluster: Any, d: Dist) -> FramedSilinfo:
    """The widths of two or more clusters, by cluster and then from the widest down."""
    widths = defined_silhouette(cluster, d)
    order = np.lexsort((-np.asarray(widths.sil_width), widths.cluster))
    numbers = pd.Index(order + 1)
    table = pd.DataFrame(
        {name: np.asarray(widths[name])[order] for name in ("cluster", "neighbor", "sil_width")},
        numbers if d.labels is None else d.labels[order],
    ).astype({"cluster": "category"})
    row_names = numbers if is_automatic(d.labels) else None
    return FramedSilinfo(table, cluster_averages(table), mean(table["sil_width"]), row_names)


def cluster_averages(widths: pd.DataFrame) -> Any:
    """The mean "sil_width" of each "cluster"."""
    clusters, values = np.asarray(widths["cluster"]), widths["sil_width"].to_numpy()
    return np.array([mean(values[clusters == code]) for code in np.unique(clusters)])


def defined_silhouette(cluster: Any, d: Dist) -> Silhouette:
    """`silhouette`, with an error in place of its NA."""
    widths = silhouette(cluster, d)
    if not isinstance(widths, Silhouette):
        raise no_silhouette(len(np.unique(cluster)), d.size)
    return widths


def no_silhouette(k: int, n: int) -> RError:
    """The error for one cluster, or for one to each row."""
    return RError(
        "incorrect number of dimensions",
        f"silhouette widths need from 2 to {n - 1} clusters of these {n} rows, not {k}",
    )
