"""How a `clusplot` looks."""

from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.text import Annotation

from rcompat._core.atomic import level_names
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer
from rcompat._core.recycling import as_list
from rcompat._plots import style
from rcompat._plots.ellipses import draw_ellipse, name_ellipse, name_nearest_point
from rcompat._plots.parameters import Parameters, limits, magnification
from rcompat._plots.point_labels import Repeller, label_points
from rcompat._plots.r_graphics import colours, line_type
from rcompat._plots.scatter import ellipse, point_area
from rcompat.cluster._partitioning.pam import pam
from rcompat.cluster._pictures.clusplot_layout import Clusplot

# R's red, blue, purple and green, in shades that colour-blind readers can tell apart.
_SPARSE_TO_DENSE = ("#D55E00", "#0072B2", "#CC79A7", "#009E73")
_MOST_REPELLED = 200


class Look(NamedTuple):
    """The arguments of `clusplot` of the same names."""

    general: Parameters
    shade: bool
    color: bool
    labels: int
    plotchar: bool
    col_p: Any
    col_txt: Any
    col_clus: Any
    cex_txt: float | None


def draw_clusplot(
    ax: Axes | None, picture: Clusplot, look: Look, add: bool, titles: tuple[Any, Any, Any, Any]
) -> Axes:
    """Draw the points, ellipses, lines and labels. The titles are main, sub, xlab and ylab."""
    labels, numbers = as_integer(look.labels, "labels"), _cluster_numbers(picture)
    own = [style.cluster_colour(number) for number in numbers]
    by_density = as_flag(look.color, "color")  # then a colour must not also mean a cluster
    inks = [style.INK if by_density else own[code] for code in picture._clusters.codes]
    if look.col_p is not None:
        inks = colours(look.col_p, len(inks))
    outline_inks = _ellipse_colours(picture, look, own)

    ax = plt.gca() if add and ax is None else style.axes(ax)
    headings = _draw_ellipses(ax, picture, look, outline_inks, named=labels in (2, 4, 5))
    ax.add_collection(LineCollection(picture._gaps, colors=style.MUTED, linewidths=0.8, zorder=0.5))
    if not add:
        if by_density:
            _add_density_key(ax, _density_scale(look), outline_inks)
        _draw_points(ax, picture, look, inks, numbers)
        look.general.write_titles(ax, *titles)
        ax.margins(0.08 if labels in (2, 3, 4, 5) else 0.04)
        ax.set(xlim=limits(look.general.xlim, "xlim"), ylim=limits(look.general.ylim, "ylim"))
    if labels in (2, 3):
        texts = headings + _name_points(ax, picture, look, inks)
        if len(texts) <= _MOST_REPELLED:
            ax.add_artist(Repeller(ax, texts, np.empty((0, 2))))
    elif labels in (1, 5):
        name_nearest_point(ax, picture._plane.points, picture._plane.names)
    return ax


def _cluster_numbers(picture: Clusplot) -> list[int]:
    """A cluster's own number, so that it has its usual colour; for names, their rank."""
    levels = picture._clusters.categories
    if levels.dtype.kind in "iuf" and all(level >= 0 and level % 1 == 0 for level in levels):
        return [int(level) for level in levels]
    return list(range(1, len(levels) + 1))


def _ellipse_colours(picture: Clusplot, look: Look, own: list[str]) -> list[str]:
    if not as_flag(look.color, "color"):
        return own if look.col_clus is None else colours(look.col_clus, len(own))
    scale = _density_scale(look)
    if len(scale) < min(len(own), 4):
        raise RError("'col.clus' should have length 4 when color is TRUE", f"it has {len(scale)}")
    densities = np.nan_to_num(picture.Shading, nan=41)  # a line is denser than any ellipse
    order = np.argsort(densities, kind="stable")
    grades = np.arange(len(own)) if len(own) <= 4 else pam(densities[order], 4).clustering - 1
    return colours([scale[grade] for grade in grades[np.argsort(order)]], len(own))


def _density_scale(look: Look) -> list[str]:
    given = _SPARSE_TO_DENSE if look.col_clus is None else as_list(look.col_clus)
    return colours(given, len(given))


def _add_density_key(ax: Axes, scale: list[str], used: list[str]) -> None:
    shown = [ink for ink in dict.fromkeys(scale) if ink in used]
    if len(shown) > 1:
        handles = [Line2D([], [], color=ink, linewidth=2) for ink in shown]
        names = ["lowest", *[""] * (len(shown) - 2), "highest"]
        place = {"loc": "lower left", "bbox_to_anchor": (1.01, 0), "labelspacing": 0.1}
        style.legend(ax, handles, names, "Density", **place)
        key: Any = ax.get_legend()
        ax.add_artist(key).set_clip_on(False)  # the clusters' legend would replace it
        ax.legend_ = None


def _draw_ellipses(
    ax: Axes, picture: Clusplot, look: Look, inks: list[str], named: bool
) -> list[Annotation]:
    pen = {"linewidth": look.general.lwd, "linestyle": line_type(look.general.lty)}
    shading = picture.Shading * as_flag(look.shade, "shade")
    names, headings = level_names(picture._clusters), []
    for shape, ink, hatching, name in zip(picture._ellipses, inks, shading, names, strict=True):
        outline = ellipse(shape.centre, shape.shape())
        draw_ellipse(ax, outline, ink, hatching, **pen)
        if named:
            headings.append(name_ellipse(ax, outline, name, ink))
    return headings


def _draw_points(
    ax: Axes, picture: Clusplot, look: Look, inks: list[str], numbers: list[int]
) -> None:
    points, codes = picture._plane.points, picture._clusters.codes
    area = point_area(len(points)) * look.general.cex**2
    varied = as_flag(look.plotchar, "plotchar")
    handles = [
        ax.scatter(
            points[codes == code, 0], points[codes == code, 1], s=area, linewidths=0, zorder=2,
            color=[inks[row] for row in np.flatnonzero(codes == code)],
            marker=style.cluster_marker(number) if varied else "o",
        )
        for code, number in enumerate(numbers)
    ]  # fmt: skip
    if varied or (look.col_p is None and not look.color):
        top: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
        style.legend(
            ax, handles, level_names(picture._clusters), "Cluster", **top if look.color else {}
        )


def _name_points(ax: Axes, picture: Clusplot, look: Look, inks: list[str]) -> list[Annotation]:
    points, names = picture._plane.points, picture._plane.names
    size = 8 * magnification(look.general.cex if look.cex_txt is None else look.cex_txt, "cex_txt")
    if look.col_txt is not None:
        inks = colours(look.col_txt, len(names))
    return [
        label_points(ax, point[None], [name], ink, size, lift=size)[0]
        for point, name, ink in zip(points, names, inks, strict=True)
    ]
