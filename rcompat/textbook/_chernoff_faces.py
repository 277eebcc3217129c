"""Chernoff's faces: a row of numbers drawn as the features of a face."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import r_names
from rcompat._core.options import as_integer, match_option
from rcompat._format import format_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.clusters import read_labels
from rcompat._objects.tables import Matrix, require_length
from rcompat._plots.picture import FigSize, picture
from rcompat.textbook._inputs import read_measurements

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: Each feature's measure at a column's least and greatest value, the most striking first. No
#: combination of them lets one part cross another.
FEATURES = {
    "face width": (0.62, 0.88),
    "face height": (0.72, 0.98),
    "smile": (-0.13, 0.13),
    "eye size": (0.09, 0.18),
    "nose length": (0.1, 0.34),
    "mouth width": (0.14, 0.42),
    "brow slant": (-0.07, 0.07),
    "eye spacing": (0.24, 0.44),
    "jaw width": (-0.28, 0.28),
    "nose width": (0.04, 0.16),
    "mouth opening": (0.0, 0.07),
    "ear size": (0.05, 0.15),
    "eye opening": (0.5, 0.95),
    "gaze": (-0.5, 0.5),
    "brow length": (0.07, 0.18),
}

_TURN = np.linspace(0, 2 * np.pi, 49)
_COS, _SIN = np.cos(_TURN), np.sin(_TURN)
_ENDS = np.array([-1.0, 1.0])
_EYE_LEVEL, _BROW_LEVEL, _NOSE_TOP, _MOUTH_LEVEL = 0.2, 0.5, 0.08, -0.53


@picture
def chernoff_faces(
    x: Any,
    labels: Any = None,
    cluster: Any = None,
    features: Sequence[str] | None = None,
    ncol: int | None = None,
    main: str | None = None,
    *,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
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
        figsize: The figure's width and height in inches.

    Returns:
        The Axes.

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
    groups = None if cluster is None else read_labels(cluster, "cluster", data.n)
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


class Faces(NamedTuple):
    """The parts of n faces in the order of drawing. A part is n x points x 2."""

    skin: list[Floats]
    eyes: list[Floats]
    dark: list[Floats]
    lines: list[Floats]


def face_shapes(levels: Mapping[str, Floats], n: int) -> Faces:
    """The faces whose features stand at these levels from 0 to 1, and the rest halfway."""
    size = {
        name: low + (high - low) * levels.get(name, np.full(n, 0.5))[:, None]
        for name, (low, high) in FEATURES.items()
    }

    def part(x: Floats, y: Floats) -> Floats:
        # Parts are placed in proportion to the head, so that they stay inside it.
        return np.stack(np.broadcast_arrays(x * size["face width"], y * size["face height"]), -1)

    jaw = 1 + size["jaw width"] * np.square(np.minimum(_SIN, 0))
    ear, eye, opening = size["ear size"], size["eye size"], size["eye opening"]
    ears, eyes, pupils, brows = [], [], [], []
    for side in _ENDS:
        middle = side * size["eye spacing"]
        ears.append(part(side * 0.98 + ear * _COS, 1.5 * ear * _SIN))
        eyes.append(part(middle + eye * _COS, _EYE_LEVEL + eye * opening * _SIN))
        pupil = middle + eye * (size["gaze"] + 0.4 * _COS)
        pupils.append(part(pupil, _EYE_LEVEL + 0.36 * eye * _SIN))
        brow = middle + side * size["brow length"] * _ENDS
        brows.append(part(brow, _BROW_LEVEL + size["brow slant"] * _ENDS))
    nose = part(size["nose width"] * [0, -1, 1, 0], _NOSE_TOP - size["nose length"] * [0, 1, 1, 0])
    lips = size["smile"] * (np.square(_COS) - 0.5) * 1.6 + size["mouth opening"] * _SIN
    mouth = part(size["mouth width"] * _COS, _MOUTH_LEVEL + lips)
    return Faces([*ears, part(jaw * _COS, _SIN)], eyes, [*pupils, mouth], [*brows, nose])
