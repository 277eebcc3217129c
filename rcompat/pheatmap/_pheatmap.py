"""The heat map of the pheatmap package."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rcompat._algorithms import heat_maps
from rcompat._algorithms.palettes import ramp
from rcompat._core.colours import colour_code
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import name_position, numbered
from rcompat._core.options import as_flag, as_integer
from rcompat._core.recycling import as_list
from rcompat._files.access import replacing
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.aliases import TableLike
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.dist import Dist, as_dist
from rcompat._objects.hclust import Hclust, checked_tree, is_tree
from rcompat._objects.rng import Rng, stream
from rcompat._objects.tables import Matrix, integer_vector, numeric_matrix, numeric_vector
from rcompat._plots import heat_map_parts as parts
from rcompat._plots.heat_map_result import HeatMapResult
from rcompat._plots.picture import FigSize
from rcompat.pheatmap._annotations import coloured, read_tracks
from rcompat.stats import cor, cutree, dist, hclust, kmeans

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BLUE_TO_RED = ("#4575B4", "#91BFDB", "#E0F3F8", "#FFFFBF", "#FEE090", "#FC8D59", "#D73027")
_METHODS = (
    "ward", "ward.D", "ward.D2", "single", "complete", "average", "mcquitty", "median", "centroid"
)  # fmt: skip
_DISTANCES = ("correlation", "euclidean", "maximum", "manhattan", "canberra", "binary", "minkowski")
_ANGLES = ("270", "0", "45", "90", "315")
_FILE_TYPES = ("pdf", "png", "jpg", "jpeg", "tiff", "svg")
_NOT_FINITE = "NA/NaN/Inf in foreign function call (arg 10)"


class Pheatmap(HeatMapResult):
    """The result of `pheatmap`. It also has `figure`, `cells` and `cell_colors`.

    Attributes:
        tree_row: The rows' `Hclust`, whose `order` runs from the top down; or NaN.
        tree_col: The same for the columns, from left to right.
        kmeans: The `Kmeans` that `kmeans_k` asked for, or NaN.
        gtable: A text in place of R's picture. Ours is `figure`.

    Examples:
        >>> from rcompat.pheatmap import pheatmap
        >>> fit = pheatmap([[1, 9], [7, 3], [2, 9]], silent=True)
        >>> fit.tree_row.order
        array([2, 1, 3])
    """

    r_class = ("pheatmap",)
    r_spelling: ClassVar = {"tree_row": "tree_row", "tree_col": "tree_col"}

    tree_row: Any
    tree_col: Any
    kmeans: Any
    gtable: Any = "<gtable>"


def pheatmap(
    mat: TableLike,
    color: Any = None,
    kmeans_k: int | None = None,
    breaks: Any = None,
    border_color: Any = "grey60",
    cellwidth: float | None = None,
    cellheight: float | None = None,
    scale: str = "none",
    cluster_rows: bool | Hclust = True,
    cluster_cols: bool | Hclust = True,
    clustering_distance_rows: str | Dist = "euclidean",
    clustering_distance_cols: str | Dist = "euclidean",
    clustering_method: str = "complete",
    clustering_callback: Callable[[Hclust, Any], Hclust] | None = None,
    cutree_rows: int | None = None,
    cutree_cols: int | None = None,
    treeheight_row: float = 50,
    treeheight_col: float = 50,
    legend: bool = True,
    legend_breaks: Any = None,
    legend_labels: Any = None,
    annotation_row: Any = None,
    annotation_col: Any = None,
    annotation: Any = None,
    annotation_colors: Any = None,
    annotation_legend: bool = True,
    annotation_names_row: bool = True,
    annotation_names_col: bool = True,
    drop_levels: bool = True,
    show_rownames: bool = True,
    show_colnames: bool = True,
    main: str | None = None,
    fontsize: float = 10,
    fontsize_row: float | None = None,
    fontsize_col: float | None = None,
    angle_col: int | str = 270,
    display_numbers: Any = False,
    number_format: str = "%.2f",
    number_color: Any = "grey30",
    fontsize_number: float | None = None,
    gaps_row: Any = None,
    gaps_col: Any = None,
    labels_row: Any = None,
    labels_col: Any = None,
    filename: str | os.PathLike[str] | None = None,
    width: float | None = None,
    height: float | None = None,
    silent: bool = False,
    na_col: Any = "#DDDDDD",
    *,
    plot: bool = True,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    rng: Rng | None = None,
    **graphical: Any,
) -> Pheatmap:
    """A clustered heat map with annotations and gaps. R: `pheatmap(mat, ...)`.

    The data are scaled first and then clustered. Where R's default is NA, None and NaN both do.

    Args:
        mat: A table of numbers.
        color: The colours, from low to high; by default 100 from blue to red.
        kmeans_k: Show the centres of so many k-means clusters in place of the rows.
        breaks: The limits of the colours' bins, one more than there are colours.
        border_color: The colour of the cells' borders, or NaN for none.
        cellwidth: The width of a cell, in points.
        cellheight: Its height.
        scale: "none", "row" or "column", in full.
        cluster_rows: Whether to cluster the rows, or an `Hclust` of them.
        cluster_cols: The same for the columns.
        clustering_distance_rows: "correlation", a method of `dist` in full, or a `Dist`.
        clustering_distance_cols: The same for the columns.
        clustering_method: A method of `hclust`, in full.
        clustering_callback: Takes each tree and its table, and returns the tree to use.
        cutree_rows: Part the rows into so many groups, with gaps between them.
        cutree_cols: The same for the columns.
        treeheight_row: The depth of the rows' tree, in points.
        treeheight_col: That of the columns' tree.
        legend: Whether to draw the colour key.
        legend_breaks: The values to mark on it.
        legend_labels: Their texts.
        annotation_row: A DataFrame of factors, text or numbers, matched to the rows by its index.
        annotation_col: The same, with the columns' names as its index.
        annotation: An older name for `annotation_col`.
        annotation_colors: For an annotation's name, a dict from its levels to colours, or the
            colours of a ramp for its numbers.
        annotation_legend: Whether to draw the annotations' legends.
        annotation_names_row: Whether to write the names of the rows' annotations.
        annotation_names_col: The same for the columns' annotations.
        drop_levels: Whether to leave out the levels that do not occur.
        show_rownames: Whether to label the rows.
        show_colnames: Whether to label the columns.
        main: The title.
        fontsize: The size of type, in points.
        fontsize_row: That of the row labels.
        fontsize_col: That of the column labels.
        angle_col: Their angle: 270, 0, 45, 90 or 315.
        display_numbers: Whether to write each cell's value, or a table of texts to write.
        number_format: The format of the values, as for `%`.
        number_color: Their colour.
        fontsize_number: Their size; by default 0.8 times `fontsize`.
        gaps_row: If the rows are not clustered, the numbers of rows after which to leave a gap.
        gaps_col: The same for the columns.
        labels_row: The row labels, in the data's order.
        labels_col: The column labels.
        filename: Write the picture to this pdf, png, jpg, tiff or svg file, and do not show it.
        width: The figure's width, in inches.
        height: Its height.
        silent: If True, nothing is drawn until `figure` is read.
        na_col: The colour of missing values.
        plot: False is the same as `silent=True`.
        ax: An Axes whose place the picture takes.
        figsize: The size of a new figure, in inches.
        rng: A private random stream, for `kmeans_k`.
        graphical: R's other graphical parameters are not supported.

    Returns:
        The trees and the k-means fit, with the picture as `figure`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.pheatmap import pheatmap
        >>> fit = pheatmap(r.data("USArrests"), scale="column", cutree_rows=4, silent=True)
        >>> int(r.cutree(fit.tree_row, 4)["Texas"])
        2
    """
    parts.refuse_options(**graphical)
    file_type = _file_type(filename) if _is_given(filename) else None
    data = numeric_matrix(mat, "mat")
    data.require_rows(1, argument="mat")
    data, constant = _scaled(data, scale)
    colours = ramp(_BLUE_TO_RED, 100) if color is None else parts.colour_codes(color, "color")
    limits = _breaks(data, breaks, len(colours), True) if scale != "none" else None
    fit: Any = np.nan
    if _is_given(kmeans_k):
        if constant:
            raise RError("NA/NaN/Inf in foreign function call (arg 1)", constant)
        fit = kmeans(data.like(data.values), kmeans_k, iter_max=100, rng=rng)
        data = Matrix(np.array(fit.centers), numbered(len(fit.size)), data.columns)
        if labels_row is None:
            labels_row = [f"Cluster: {i} Size: {size}" for i, size in enumerate(fit.size, 1)]

    how = clustering_method, clustering_callback, constant
    tree_row, rows = _tree(data, cluster_rows, clustering_distance_rows, "row", *how)
    # R clusters the columns once the rows are in order, which shows in the distances' last bits.
    across = heat_maps.transposed(heat_maps.permuted(data, rows))
    tree_col, columns = _tree(across, cluster_cols, clustering_distance_cols, "column", *how)
    heat_maps.warn_of_constant(constant)
    cells = heat_maps.permuted(parts.indexed(data), rows, columns)
    limits = _breaks(data, breaks, len(colours), False) if limits is None else limits

    size = parts.extent(fontsize, "fontsize")
    left = _margin("row", tree_row, data.n, treeheight_row, cutree_rows, gaps_row)
    top = _margin("col", tree_col, data.p, treeheight_col, cutree_cols, gaps_col)
    left.cell, top.cell = _length(cellheight, "cellheight"), _length(cellwidth, "cellwidth")
    left.inches, top.inches = _length(height, "height"), _length(width, "width")
    left.size = _length(fontsize_row, "fontsize_row") or size
    top.size, top.angle = _length(fontsize_col, "fontsize_col") or size, _angle(angle_col)
    if as_flag(show_rownames, "show_rownames") and not (labels_row is None is data.rows):
        left.labels = parts.labels_in_order(labels_row, data.rows, data.n, rows, "labels_row")
    if as_flag(show_colnames, "show_colnames") and not (labels_col is None is data.columns):
        top.labels = parts.labels_in_order(labels_col, data.columns, data.p, columns, "labels_col")

    drop = as_flag(drop_levels, "drop_levels")
    annotation_col = _or_none(annotation_col if _is_given(annotation_col) else annotation)
    beside = read_tracks(_or_none(annotation_row), cells.rows, data.rows is not None, "row", drop)
    above = read_tracks(annotation_col, cells.columns, data.columns is not None, "column", drop)
    strips, legends = coloured(beside + above, _or_none(annotation_colors), stream(rng))
    left.strips = _named(strips[: len(beside)], annotation_names_row, "annotation_names_row")
    top.strips = _named(strips[len(beside) :], annotation_names_col, "annotation_names_col")

    shown = parts.HeatMap(
        cells, _bins(cells.values, limits, len(colours)), colours, limits, left, top,
        missing=colour_code(na_col), border=colour_code(border_color), title=parts.text(main),
        key=_key(legend_breaks, legend_labels) if as_flag(legend, "legend") else None,
        legends=legends[::-1] if as_flag(annotation_legend, "annotation_legend") else (),
        number_size=_length(fontsize_number, "fontsize_number") or 0.8 * size, size=size,
        number_colours=parts.colour_codes(number_color, "number_color"),
    )  # fmt: skip
    if (numbers := _numbers(data, display_numbers, number_format)) is not None:
        shown.numbers = numbers[np.ix_(rows, columns)]
    is_drawn = as_flag(plot, "plot") and not as_flag(silent, "silent")
    result = Pheatmap(tree_row, tree_col, fit)._showing(shown, is_drawn, ax, figsize)
    if file_type:
        _save(result.figure, filename, file_type, close=ax is None)
    return result


def _is_given(value: Any) -> bool:
    return value is not None and not parts.is_na(value)


def _or_none(value: Any) -> Any:
    return value if _is_given(value) else None


def _length(value: Any, argument: str) -> float | None:
    return parts.extent(value, argument) if _is_given(value) else None


def _scaled(x: Matrix, scale: Any) -> tuple[Matrix, str]:
    """The scaled data, and the words for any row or column that is constant."""
    if not isinstance(scale, str) or scale not in ("none", "row", "column"):
        problem = "scale argument shoud take values: 'none', 'row' or 'column'"
        raise RError(problem, f"it is {scale!r}")
    if scale == "none":
        return x, ""
    scaled, _, sds = heat_maps.standardised(x, scale, centre_first=False)
    return scaled, heat_maps.name_constant(x, scale, np.flatnonzero(sds == 0))


def _tree(
    x: Matrix, given: Any, distance: Any, side: str, method: str, callback: Any, constant: str
) -> tuple[Any, Ints]:
    """The tree of the rows of `x`, or NaN, and their 0-based order."""
    argument = f"cluster_{side[:3]}s"
    if isinstance(given, Dendrogram):
        raise RError("invalid 'y' type in 'x || y'", f"convert '{argument}' with as_hclust")
    if is_tree(given):
        tree = given
    elif not as_flag(given, argument):
        return np.nan, np.arange(x.n)
    else:
        if method not in _METHODS:
            choices = f"{', '.join(map(repr, _METHODS[:-1]))} or {_METHODS[-1]!r}."
            raise RError(f"clustering method has to one form the list: {choices}")
        tree = hclust(_distances(x, distance, side, constant), method)
        if callback is not None:
            tree, argument = callback(tree, x.like(x.values.copy())), "clustering_callback"
    if not is_tree(tree) or isinstance(tree, Dendrogram):
        raise RError(f"'{argument}' must return an hclust", "convert its tree with as_hclust")
    if len((tree := checked_tree(tree)).order) != x.n:
        cause = f"its tree has {len(tree.order)} leaves for {x.n} {side}s"
        raise RError(f"'{argument}' does not match 'mat'", cause)
    return tree, tree.order - 1


def _distances(x: Matrix, distance: Any, side: str, constant: str) -> Dist:
    argument = f"clustering_distance_{side[:3]}s"
    if isinstance(distance, Dist):
        if distance.size != x.n:
            cause = f"it describes {distance.size} objects for {x.n} {side}s"
            raise RError(f"'{argument}' does not match 'mat'", cause)
        return distance
    if not isinstance(distance, str) or distance not in _DISTANCES:
        raise RError(
            "distance has to be a dissimilarity structure as produced by dist or one measure  form "
            f"the list: {', '.join(map(repr, _DISTANCES))}",
            f"'{argument}' is neither",
        )
    if distance != "correlation":
        d = dist(x.like(x.values), distance)
    else:
        d = as_dist(1 - cor(heat_maps.transposed(x).like(x.values.T)))
        flawed = np.flatnonzero(~(np.ptp(x.values, axis=1) > 0))
        if len(flawed) and not constant:
            name = name_position(x.rows, flawed[0])
            constant = f"{side} {name} is constant or has a missing value, so it has no correlation"
    if constant and np.isnan(np.asarray(d)).any():
        raise RError(_NOT_FINITE, constant)
    return d


def _breaks(x: Matrix, given: Any, count: int, is_even: bool) -> Floats:
    repeated = "'breaks' are not unique"
    if _is_given(given):
        limits = np.sort(heat_maps.read_breaks(given, repeated))
        if abs(len(limits) - 1 - count) > 1:
            cause = f"{len(limits)} are given for {count} colours, and R does not spread these"
            warn("there should be one more break than colours", cause, PitfallWarning)
        return limits
    x.require_finite("'from' must be a finite number", allow_na=True)
    if not (known := x.values[~np.isnan(x.values)]).size:
        raise RError(
            "'from' must be a finite number", "every cell is missing, or constant if scaled"
        )
    low, high = (-abs(known).max(), abs(known).max()) if is_even else (known.min(), known.max())
    if low == high:
        raise RError(repeated, f"every cell is {high:g}; pass 'breaks'")
    return np.linspace(low, high, count + 1)


def _bins(values: Floats, limits: Floats, count: int) -> Ints:
    """What is above the last break is in one more bin, and the last colour serves one more too."""
    found = np.searchsorted(limits[1:], values)
    return np.where(np.isnan(values) | (found > count), -1, found.clip(max=count - 1))


def _margin(side: str, tree: Any, count: int, depth: Any, groups: Any, gaps: Any) -> parts.Margin:
    margin = parts.Margin(depth=parts.extent(depth, f"treeheight_{side}", may_be_zero=True))
    if isinstance(tree, Hclust):
        margin.tree = as_dendrogram(tree).nodes if margin.depth else ()
        if _is_given(groups):
            labels = np.asarray(cutree(tree, as_integer(groups, f"cutree_{side}s")))
            margin.gaps = (np.flatnonzero(np.diff(labels[tree.order - 1])) + 1).tolist()
        if _is_given(gaps):
            cause = f"as in R, it needs cluster_{side}s=False"
            warn(f"'gaps_{side}' has no effect", cause, PitfallWarning)
        return margin
    if _is_given(groups):
        warn(f"'cutree_{side}s' has no effect", "there is no tree to cut", PitfallWarning)
    if _is_given(gaps):
        margin.gaps = sorted(integer_vector(gaps, f"gaps_{side}").tolist())
        if not all(0 <= gap <= count for gap in margin.gaps):
            raise RError(
                "Gaps do not match with matrix size", f"'gaps_{side}' must be 0 to {count}"
            )
    return margin


def _angle(given: Any) -> float:
    if (angle := parts.text(given)) not in _ANGLES:
        raise RError(
            f"'arg' should be one of {', '.join(f'“{each}”' for each in _ANGLES)}",
            f"angle_col={given!r} is unknown",
        )
    return float(angle)


def _named(strips: list[parts.Strip], is_named: Any, argument: str) -> list[parts.Strip]:
    return strips if as_flag(is_named, argument) else [parts.Strip(each.colours) for each in strips]


def _key(ticks: Any, names: Any) -> parts.Key:
    if not _is_given(ticks):
        if _is_given(names):
            warn("'legend_labels' has no effect", "it needs 'legend_breaks'", PitfallWarning)
        return parts.Key()
    places = numeric_vector(ticks, "legend_breaks").tolist()
    texts = [parts.text(name) for name in (as_list(names) if _is_given(names) else places)]
    if len(texts) != len(places):
        raise RError("Lengths of legend_breaks and legend_labels must be the same")
    return parts.Key(places, texts)


def _numbers(x: Matrix, given: Any, pattern: str) -> Any:
    if np.ndim(given):
        problem = "If display_numbers provided as matrix, its dimensions have to match with mat"
        return parts.cell_texts(given, x, "display_numbers", problem)
    if not as_flag(given, "display_numbers"):
        return None
    try:
        written = np.where(np.isnan(x.values), 0, x.values)
        return np.where(np.isnan(x.values), "NA", np.char.mod(pattern, written))
    except (TypeError, ValueError, OverflowError):
        cause = f"{pattern!r} is not the format of one number, such as '%.2f'"
        raise RError("invalid 'number_format' argument", cause) from None


def _file_type(filename: Any) -> str:
    if (ending := os.path.splitext(filename)[1][1:].lower()) == "bmp":
        raise NotImplementedError("a 'filename' that ends in .bmp is not supported: use .png")
    if ending not in _FILE_TYPES:
        raise RError("File type should be: pdf, png, bmp, jpg, tiff", f"it is {ending!r}")
    return ending


def _save(figure: Any, filename: Any, file_type: str, close: bool) -> None:
    import matplotlib.pyplot as plt

    if close:
        plt.close(figure)
    with replacing(filename) as file:
        figure.figure.savefig(file, format=file_type, dpi=300)
