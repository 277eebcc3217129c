"""A picture of clusters in the plane."""

from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._core.arguments import formerly
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._plots.picture import FigSize, picture
from rcompat.factoextra._cluster_map import cluster_map

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 300
# Older tutorials and R's own examples use these names.
_FORMER_NAMES = {
    "frame": "ellipse",
    "frame_type": "ellipse_type",
    "frame_level": "ellipse_level",
    "frame_alpha": "ellipse_alpha",
    "title": "main",
}


@formerly(_FORMER_NAMES)
@picture
def fviz_cluster(
    object: Any,
    data: Any = None,
    choose_vars: Any = None,
    stand: bool = True,
    axes: Any = (1, 2),
    geom: Any = None,
    repel: bool = False,
    show_clust_cent: bool = True,
    ellipse: bool = True,
    ellipse_type: str = "convex",
    ellipse_level: float = 0.95,
    ellipse_alpha: float = 0.2,
    shape: Any = None,
    pointsize: float = 1.5,
    labelsize: float = 12,
    main: str | None = "Cluster plot",
    xlab: str | bool | None = None,
    ylab: str | bool | None = None,
    outlier_color: Any = None,
    outlier_shape: Any = None,
    outlier_pointsize: float | None = None,
    outlier_labelsize: float | None = None,
    ggtheme: str | None = None,
    *,
    star_plot: bool = False,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    plot: bool = True,
    **look: Any,
) -> Any:
    """Draw the rows by cluster, on two principal components. R: `fviz_cluster(object, data)`.

    Two columns are drawn as they are, and one column as a line of points for each cluster.

    Args:
        object: The result of `kmeans`, `pam`, `clara`, `fanny`, `hcut`, `eclust`, `hkmeans`,
            `dbscan` or `Mclust`; or `{"data": rows, "cluster": labels}`. Unlike R, also that of
            `hdbscan`, `kcca`, `fastkmed`, `clarans` and the other methods that label the rows.
        data: The rows that were clustered, if `object` does not hold them.
        choose_vars: The columns to use, by name or by number from 1.
        stand: Whether to `scale` them. If not, R does not centre the components either.
        axes: The two components to show.
        geom: "point", "text" or both. By default both, but only points for over 300 rows.
        repel: Move the labels apart, leaving out any for which there is no room.
        show_clust_cent, star_plot: Mark each cluster's mean, and join it to the points.
        ellipse, ellipse_type: Whether to outline the clusters, and how: "convex" for the hull;
            "norm" or "t" for that distribution's ellipse; "confidence" for the mean's; "euclid"
            for a circle whose radius is the level.
        ellipse_level, ellipse_alpha: The ellipses' probability, and the opacity of the shading.
        shape, pointsize, labelsize: R's `pch`, or one for each cluster; and the sizes.
        main, xlab, ylab: The titles. False leaves one out.
        outlier_color, outlier_shape, outlier_pointsize, outlier_labelsize: The same for noise,
            which is by default a grey cross, as in every other plot.
        ggtheme: The name of a theme of ggplot2, such as "minimal" or "theme_bw".
        ax: The matplotlib Axes to draw on; by default a new figure.
        figsize: The figure's width and height in inches.
        plot: If False, draw nothing and return a DataFrame of "x", "y" and "cluster".
        look: `palette`, `submain`, `xlim`, `ylim`, `legend` and `legend_title`, as for `ggpar`.

    Returns:
        The Axes, or a DataFrame of the points if `plot` is False.

    >>> import rcompat as r
    >>> from rcompat.factoextra import fviz_cluster
    >>> fviz_cluster(r.pam(r.scale(r.data("USArrests")), 4), repel=True).get_xlabel()
    'Dim1 (62%)'
    """
    plan = cluster_map(object, data, choose_vars, stand, axes)
    if not as_flag(plot, "plot"):
        return plan.to_frame()

    from rcompat._plots.style import axes as new_axes
    from rcompat.factoextra._cluster_picture import Layers, Marks, draw_groups, groups_of
    from rcompat.factoextra._ggpar import Look
    from rcompat.factoextra._outlines import OUTLINES

    titles = {"main": main, "xlab": xlab, "ylab": ylab, "ggtheme": ggtheme}
    style = Look.of(titles | look, xlab=plan.titles[0], ylab=plan.titles[1])
    marks = Marks(shape, _amount(pointsize, "pointsize"), _amount(labelsize, "labelsize"))
    noise = Marks(
        outlier_shape,
        _amount(pointsize if outlier_pointsize is None else outlier_pointsize, "outlier_pointsize"),
        _amount(labelsize if outlier_labelsize is None else outlier_labelsize, "outlier_labelsize"),
    )
    kind, geoms = (
        match_option(ellipse_type, OUTLINES, "ellipse_type"),
        _geoms(geom, len(plan.points)),
    )
    layers = Layers(
        points="point" in geoms,
        text="text" in geoms and marks.labelsize > 0,
        repel=as_flag(repel, "repel"),
        centres=as_flag(show_clust_cent, "show_clust_cent"),
        stars=as_flag(star_plot, "star_plot"),
        outline=kind if as_flag(ellipse, "ellipse") else None,
        level=_level(ellipse_level, kind),
        alpha=_amount(ellipse_alpha, "ellipse_alpha", most=1),
    )
    groups = groups_of(plan, style, marks, noise, outlier_color)
    ax = new_axes(ax, (7.2, 5.4))
    return style.finish(ax, draw_groups(ax, plan, groups, layers), [group.name for group in groups])


def _geoms(geom: Any, n: int) -> list[str]:
    if geom is None:
        return ["point", "text"] if n <= _MOST_LABELS else ["point"]
    return [match_option(name, ("point", "text"), "geom") for name in np.atleast_1d(geom).tolist()]


def _amount(value: Any, argument: str, most: float = 1000) -> float:
    number = as_number(value, argument)
    if not 0 <= number <= most:
        raise RError(f"invalid '{argument}' argument", f"{number:g} is not from 0 to {most:g}")
    return number


def _level(value: Any, kind: str) -> float:
    level = as_number(value, "ellipse_level")
    if not 0 < level < (np.inf if kind in ("convex", "euclid") else 1):
        raise RError("invalid 'ellipse_level' argument", f"{level:g} is out of range for {kind!r}")
    return level
