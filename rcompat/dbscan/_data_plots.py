"""The package's two plotting functions, and what its `plot` methods share with them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from rcompat._core.conditions import RError
from rcompat._core.labels import is_automatic, r_names
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.recycling import as_list
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.clusters import LabelWording, read_labels
from rcompat._objects.tables import numeric_matrix
from rcompat._plots import density, style
from rcompat._plots.parameters import Parameters, magnification
from rcompat._plots.picture import FigSize, picture
from rcompat._plots.r_graphics import colours, line_type
from rcompat._plots.scatter import convex_hull
from rcompat.dbscan._knn import kNNdist, neighbour_count
from rcompat.dbscan._optics import Optics
from rcompat.stats import prcomp

_NO_LABELS = "Could not get cluster assignment vector from cl."


@picture
def kNNdistplot(
    x: Any,
    k: int | None = None,
    minPts: int | None = None,
    *,
    main: str | None = None,
    xlab: str | None = "Points sorted by distance",
    ylab: str | None = None,
    ax: Axes | None = None,
    figsize: FigSize = None,
    **options: Any,
) -> Axes:
    """Draw the sorted distances to the k-th neighbour. R: `dbscan::kNNdistplot(x, k, minPts)`.

    The height of the curve's knee is a good `eps` for `dbscan`.

    Args:
        x: A table of numbers or a `Dist`.
        k: Which neighbour.
        minPts: In place of `k`, the `minPts` meant for `dbscan`; then k is one less.
        main, xlab, ylab: The title and the labels of the axes.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        **options: Passed to `kNN`.

    Returns:
        The Axes.

    >>> import rcompat as r
    >>> r.dbscan.kNNdistplot(r.data("faithful"), minPts=5).get_ylabel()
    '4-NN distance'
    """
    if k is None and minPts is None:
        raise RError("k or minPts need to be specified.")
    k = neighbour_count(as_integer(minPts, "minPts") - 1 if k is None else k)
    distances = np.sort(kNNdist(x, k, **options))
    ax = style.axes(ax)
    ax.plot(np.arange(1, len(distances) + 1), distances, color=style.cluster_colour(1))
    ax.grid(axis="y", linewidth=0.4, alpha=0.6)
    return finish(ax, Parameters(), main, xlab, f"{k}-NN distance" if ylab is None else ylab)


@picture
def hullplot(
    x: Any,
    cl: Any,
    col: Any = None,
    cex: float = 0.5,
    hull_lwd: float = 1,
    hull_lty: Any = 1,
    solid: bool = True,
    alpha: float = 0.2,
    main: str | None = "Convex Cluster Hulls",
    *,
    pch: Any = None,
    xlab: str | None = None,
    ylab: str | None = None,
    ax: Axes | None = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> Axes:
    """Draw the points with a convex hull round each cluster. R: `dbscan::hullplot(x, cl, ...)`.

    Args:
        x: A table of numbers. One of more than two columns is shown by its principal components.
        cl: The labels, or a result that has `cluster`. The hulls of `extractXi` nest.
        col: The colour of noise, and then those of the clusters.
        cex, pch: The size and symbol of the points. By default noise is drawn as crosses.
        hull_lwd, hull_lty: The width and type of a hull's outline.
        solid, alpha: Whether to fill the hulls, and how opaquely.
        main, xlab, ylab: The title and the labels of the axes.
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        **graphical: `xlim`, `cex_main` and R's other parameters of the titles and axes.

    Returns:
        The Axes.

    >>> import rcompat as r
    >>> faithful = r.scale(r.data("faithful"))
    >>> len(r.dbscan.hullplot(faithful, r.dbscan.dbscan(faithful, eps=0.3)).patches)
    2
    """
    look, (points, names) = Parameters.of(graphical), plane_of(x, "x", project=True)
    labels, palette, cex = (
        read_labels(cl, "cl", len(points), LabelWording(absent=_NO_LABELS)),
        cluster_palette(col),
        magnification(cex, "cex"),
    )
    if not 0 <= (opacity := as_number(alpha, "alpha")) <= 1:
        raise RError("invalid 'alpha' argument", f"it must be from 0 to 1, not {opacity:g}")
    opacity *= as_flag(solid, "solid")
    pen = {"linewidth": magnification(hull_lwd, "hull_lwd"), "linestyle": line_type(hull_lty)}
    ax = style.axes(ax)
    for label, rows in _members(cl, labels):
        shade = palette(label)
        ax.fill(*convex_hull(points[rows]).T, fc=to_rgba(shade, opacity), ec=shade, **pen)
    for shown, is_noise in ((labels > 0, False), (labels <= 0, True)):
        shades = [palette(label) for label in labels[shown].tolist()]
        shape = pch if pch is not None else density.NOISE if is_noise else 16
        density.draw_symbols(ax, points[shown], shades, shape, cex, look.lwd)
    return finish(ax, look, main, xlab or names[0], ylab or names[1])


def cluster_palette(col: Any) -> density.Palette:
    """The colour of each label: the first of `col` is for noise, and the rest are recycled."""
    if col is None:
        return style.cluster_colour
    noise, *others = colours(col, len(as_list(col)))
    others = others or [noise]
    return lambda label: others[(label - 1) % len(others)] if label > 0 else noise


def plane_of(x: Any, argument: str, *, project: bool) -> tuple[Floats, list[str]]:
    """Two coordinates with their names: the first two columns, or else principal components."""
    data = numeric_matrix(x, argument)
    data.require_rows(1, argument=argument)
    data.require_finite("need finite 'xlim' values")
    if data.p < 2:
        raise RError("subscript out of bounds", f"'{argument}' needs two columns to be drawn")
    if project and data.p > 2 and data.n > 1:
        return np.asarray(prcomp(data.values).x)[:, :2], ["PC1", "PC2"]
    names = ["", ""] if is_automatic(data.columns) else r_names(data.columns, data.p)
    return data.values[:, :2], names[:2]


def finish(ax: Axes, look: Parameters, main: Any, xlab: Any, ylab: Any) -> Axes:
    """Write the titles and apply any limits."""
    look.write_titles(ax, main, None, xlab, ylab)
    look.set_limits(ax)
    return ax


def _members(cl: Any, labels: Ints) -> list[tuple[int, Ints]]:
    """Each cluster with its rows, outer clusters first."""
    if isinstance(cl, Optics) and cl.clusters_xi is not None and not np.isnan(cl.xi):
        valleys = sorted(cl.clusters_xi.to_numpy().tolist(), key=lambda row: row[0] - row[1])
        return [(label, cl.order[first - 1 : last] - 1) for first, last, label in valleys]
    return [(label, np.flatnonzero(labels == label)) for label in np.unique(labels[labels > 0])]
