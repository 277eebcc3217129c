"""Where `fviz_cluster` puts each row."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, is_automatic, r_names
from rcompat._format import format_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.clusters import has_noise, held_labels, read_groups
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, integer_vector, numeric_matrix, require_length
from rcompat.base import round as r_round
from rcompat.factoextra._standardise import standardised
from rcompat.stats import prcomp

_NEED_DATA = {
    "kmeans": "data is required for plotting kmeans/dbscan clusters",
    "dbscan": "data is required for plotting kmeans/dbscan clusters",
    "hcut": "The option 'data' is required for an object of class hcut.",
    "partition": "'data' must be of a vector type, was 'NULL'",
}


class ClusterMap(NamedTuple):
    """The rows in the plane.

    Attributes:
        points: Their n x 2 coordinates. One column of data is set against the clusters' ranks.
        clusters: Their labels.
        rows: Their names.
        titles: What the two axes show.
        has_noise: Whether the label 0 marks outliers.
        is_flat: Whether the data had one column.
    """

    points: Floats
    clusters: pd.Categorical
    rows: Labels
    titles: tuple[str, str]
    has_noise: bool
    is_flat: bool

    def to_frame(self) -> pd.DataFrame:
        """The coordinates and labels, with the axes' titles in `attrs`."""
        x, y = self.points.T
        table = pd.DataFrame({"x": x, "y": y, "cluster": np.asarray(self.clusters)}, self.rows)
        table.attrs = dict(zip(("xlab", "ylab"), self.titles, strict=True))
        return table


def cluster_map(result: Any, data: Any, variables: Any, stand: Any, axes: Any) -> ClusterMap:
    """Two columns as they are, and more by their principal components."""
    kinds = getattr(result, "r_class", ())
    labels, data = _labels_and_data(result, kinds, data)
    matrix = numeric_matrix(standardised(_chosen(data, variables), stand), "data")
    matrix.require_rows(1, argument="data")
    clusters = read_groups(labels, "cluster", allow_missing=True)
    mismatch = f"arguments imply differing number of rows: {matrix.n}, {len(clusters)}"
    require_length(len(clusters), matrix.n, "cluster", mismatch)
    _require_same_order(getattr(labels, "index", None), matrix.rows)
    if matrix.p > 2:
        points, titles = _components(matrix, axes)
    elif matrix.p == 2:
        points, titles = matrix.values, _column_titles(matrix)
    else:
        points = np.column_stack([matrix.values, clusters.codes + 1])
        titles = [*_column_titles(matrix), "Cluster"]
    return ClusterMap(
        points, clusters, matrix.rows, (titles[0], titles[1]), has_noise(result), matrix.p < 2
    )


def _labels_and_data(result: Any, kinds: tuple[str, ...], data: Any) -> tuple[Any, Any]:
    """As in R, data that the result holds come before the caller's."""
    is_list = isinstance(result, Mapping | Result)
    labels = held_labels(result) if is_list else None
    if labels is not None and not isinstance(result.get("data"), Dist | None):
        return labels, result["data"]
    needs_data = [_NEED_DATA[kind] for kind in kinds if kind in _NEED_DATA]
    if labels is not None and isinstance(result, Result):
        if data is None:
            message = needs_data[0] if needs_data else "data is required for plotting clusters"
            raise RError(message, "pass the rows that were clustered as 'data'")
        return labels, data
    name = kinds[0] if kinds else "list" if is_list else type(result).__name__
    raise RError(
        f"Can't handle an object of class {name}", "pass {'data': rows, 'cluster': labels}"
    )


def _require_same_order(clustered: Any, rows: Labels) -> None:
    """R would colour shuffled rows by other rows' clusters."""
    if not isinstance(clustered, pd.Index) or rows is None or clustered.equals(rows):
        return
    if set(clustered) == set(rows):
        raise RError(
            "'data' does not match the clustering",
            "it has the rows that were clustered, but in another order",
        )


def _chosen(data: Any, variables: Any) -> Any:
    if variables is None:
        return data
    table = pd.DataFrame(data)
    asked = np.atleast_1d(variables)
    if asked.dtype.kind in "iuf":
        places = integer_vector(asked, "choose_vars") - 1
    else:
        places = table.columns.get_indexer_for(asked)
    if (absent := (places < 0) | (places >= table.shape[1])).any():
        raise RError("subscript out of bounds", f"there is no column {asked[absent].tolist()[0]!r}")
    return table.iloc[:, places]


def _column_titles(matrix: Matrix) -> list[str]:
    names = r_names(matrix.columns, matrix.p)
    if is_automatic(matrix.columns):
        return [f"V{name}" for name in names]
    return [f"{name} value" if name in ("x", "y") else name for name in names]


def _components(matrix: Matrix, axes: Any) -> tuple[Floats, list[str]]:
    fit = prcomp(matrix.like(matrix.values), center=False)  # R centres only by standardising
    chosen, count = integer_vector(axes, "axes"), len(fit.sdev)
    if len(chosen) != 2:
        raise RError("axes should be of length 2", f"it has {len(chosen)} numbers")
    if chosen.min() < 1 or chosen.max() > count:
        raise RError(
            f"The value of the argument axes is incorrect. The number of axes in the data is: "
            f"{count}. Please try again with axes between 1 - {count}"
        )
    with np.errstate(invalid="ignore"):
        shares = r_round(100 * fit.sdev**2 / np.sum(fit.sdev**2), 1)
    titles = [f"Dim{axis} ({format_number(shares[axis - 1])}%)" for axis in chosen]
    return np.asarray(fit.x)[:, chosen - 1], titles
