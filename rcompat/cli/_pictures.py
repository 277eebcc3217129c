"""What `--plot` draws."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

import rcompat as r
from rcompat._core.labels import is_automatic
from rcompat._objects.clusters import has_noise

_MOST_NAMES = 60


def save_picture(draw: Callable[[], Any], file: Path) -> None:
    """Draw without a display, in the format that the file's suffix names."""
    os.environ["MPLBACKEND"] = "agg"
    import matplotlib.pyplot as plt

    figure = draw().figure
    figure.savefig(file, format=file.suffix[1:].lower(), dpi=150)
    plt.close(figure)


def draw_clusters(result: Any, groups: Any, data: Any) -> Any:
    """The rows on their own two columns, on principal components, or on a map of the distances."""
    points = pd.DataFrame(r.cmdscale(data) if isinstance(data, r.Dist) else data)
    if isinstance(data, r.Dist):
        points = points.rename(columns=lambda axis: f"Coordinate {axis + 1}")
    points = points.loc[:, points.nunique() > 1]  # a constant column cannot be standardised
    points = points.fillna(points.mean())
    are_named = len(points) <= _MOST_NAMES and not is_automatic(points.index)
    clusters = result if has_noise(result) else {"data": points, "cluster": groups}
    return r.factoextra.fviz_cluster(
        clusters,
        points,
        stand=points.shape[1] > 2,
        geom=("point", "text") if are_named else "point",
        repel=are_named,
    )
