"""Chernoff's faces: a row of numbers drawn as the features of a face."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.coerce import Matrix, cluster_labels, require_length
from rcompat._core.conditions import RError
from rcompat._core.labels import r_names
from rcompat._core.options import as_integer, match_option
from rcompat._format import format_number
from rcompat._kernels.arrays import Floats
from rcompat.textbook._face_shapes import FEATURES, face_shapes
from rcompat.textbook._inputs import read_measurements

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def chernoff_faces(
    x: Any,
    labels: Any = None,
    cluster: Any = None,
    features: Sequence[str] | None = None,
    ncol: int | None = None,
    main: str | None = None,
    *,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw a labelled face for each row, with a key to the column behind each feature.

    The idea is Chernoff's (1973), "The use of faces to represent points in k-dimensional space
    graphically". A feature grows in step with its column, from the least value to the greatest.
    Equal values look the same, and a feature whose column is constant or absent stays halfway.

    Args:
        x: A table of numbers with at most 15 columns.
        labels: The name under each face. By default, the row names.
        cluster: A label from 1 for each row, which colours its face; 0 is noise.
        features: The feature of each column. By default they are taken in this order: "face
            width", "face height", "smile", "eye size", "nose length", "mouth width", "brow slant",
            "eye spacing", "jaw width", "nose width", "mouth opening", "ear size", "eye opening",
            "gaze" and "brow length".
        ncol: The number of faces side by side.
        main: The title.
        ax: The axes to draw on.

    >>> import rcompat as r
    >>> from rcompat.textbook import chernoff_faces
    >>> ax = chernoff_faces(r.data("USArrests").head(6))
    >>> ax.get_legend().get_texts()[0].get_text()
    'face width: Murder (7.9 to 13.2)'
    """
    data = read_measurements(x)
    features = _read_features(features, data.p)
    names = r_names(data.rows, data.n) if labels is None else list(map(str, np.ravel(labels)))
    require_length(len(names), data.n, "labels")
    groups = None if cluster is None else cluster_labels(cluster, data.n, "cluster")
    across = math.ceil(math.sqrt(data.n)) if ncol is None else as_integer(ncol, "ncol", low=1)
    faces = face_shapes(dict(zip(features, _levels(data.values).T, strict=True)), data.n)

    from rcompat._plots.faces import draw_faces

    return draw_faces(ax, faces, names, groups, _key(data, features), min(across, data.n), main)


def _read_features(features: Sequence[str] | None, p: int) -> list[str]:
    if p > len(FEATURES):
        cause = f"'x' has {p} and a face {len(FEATURES)} features; choose some, or use prcomp"
        raise RError("too many columns", cause)
    if features is None:
        return list(FEATURES)[:p]
    chosen = [match_option(name, FEATURES, "features") for name in np.ravel(features).tolist()]
    if not len(chosen) == len(set(chosen)) == p:
        raise RError("invalid 'features' argument", f"each of the {p} column(s) needs its own")
    return chosen


def _levels(x: Floats) -> Floats:
    """Where each value lies in its column's range, from 0 to 1."""
    above_least = x / 2 - x.min(axis=0) / 2  # halved, so that no range overflows
    ranges = above_least.max(axis=0)
    return np.divide(above_least, ranges, out=np.full(x.shape, 0.5), where=ranges > 0)


def _key(data: Matrix, features: list[str]) -> list[str]:
    titles = r_names(data.columns, data.p)
    if data.columns is None:
        titles = [f"column {number}" for number in titles]
    return [
        f"{feature}: {title} ({format_number(low, digits=3)} to {format_number(high, digits=3)})"
        for feature, title, low, high in zip(
            features, titles, data.values.min(axis=0), data.values.max(axis=0), strict=True
        )
    ]
