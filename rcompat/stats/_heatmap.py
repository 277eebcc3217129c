"""The heat map of R's stats package."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from rcompat._algorithms import heat_maps
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.options import as_flag, match_option
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.aliases import TableLike
from rcompat._objects.dendrogram import Dendrogram, order_dendrogram
from rcompat._objects.hclust import is_tree
from rcompat._objects.tables import Matrix, numeric_vector
from rcompat._plots import heat_map_parts as parts
from rcompat._plots.heat_map_result import HeatMapResult
from rcompat._plots.picture import FigSize
from rcompat.stats._dist import dist
from rcompat.stats._trees.dendrogram import reorder, rev
from rcompat.stats._trees.hclust import hclust

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_YELLOW_TO_RED = (
    "#FFFFC8", "#FFF4B7", "#FBE49A", "#F8D074", "#F7BA3C", "#F5A100", "#F28400", "#ED6200",
    "#E13C00", "#C32200", "#A20706", "#7D0025",
)  # fmt: skip


class Heatmap(HeatMapResult):
    """The result of `heatmap`, a plain list in R. It also has `figure`, `cells` and `cell_colors`.

    Attributes:
        rowInd: The rows from the bottom to the top, 1-based.
        colInd: The columns from left to right.
        Rowv: The rows' tree, if there is one and `keep_dendro` was set.
        Colv: The same for the columns.

    Examples:
        >>> import rcompat as r
        >>> fit = r.heatmap([[1, 9], [7, 3], [2, 9]], plot=False)
        >>> fit.colInd
        array([1, 2])
    """

    rowInd: Ints
    colInd: Ints
    Rowv: Dendrogram | None = None
    Colv: Dendrogram | None = None


def heatmap(
    x: TableLike,
    Rowv: Any = None,
    Colv: Any = ...,
    distfun: Callable[[Any], Any] = dist,
    hclustfun: Callable[[Any], Any] = hclust,
    reorderfun: Callable[[Dendrogram, Any], Dendrogram] = reorder,
    add_expr: None = None,
    symm: bool = False,
    revC: bool | None = None,
    scale: str | None = None,
    na_rm: bool = True,
    margins: Any = (5, 5),
    ColSideColors: Any = None,
    RowSideColors: Any = None,
    cexRow: float | None = None,
    cexCol: float | None = None,
    labRow: Any = None,
    labCol: Any = None,
    main: str | None = None,
    xlab: str | None = None,
    ylab: str | None = None,
    keep_dendro: bool = False,
    verbose: bool = False,
    *,
    col: Any = _YELLOW_TO_RED,
    breaks: Any = None,
    zlim: Any = None,
    key: bool = True,
    plot: bool = True,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> Heatmap:
    """Draw a table as colours, ordered by trees of its rows and columns. R: `heatmap(x, ...)`.

    The data are clustered as they are; `scale` changes only the colours.

    Args:
        x: A table of numbers.
        Rowv: None turns the branches by the rows' means, and a vector by those weights. True and
            False leave the order of `hclust`. A dendrogram is used as it is. NaN gives no tree.
        Colv: The same for the columns, or "Rowv" for the rows' tree. By default it is "Rowv" if
            `symm`, and otherwise None.
        distfun: Makes the distances between the rows of a table.
        hclustfun: Makes a tree from them.
        reorderfun: Turns a dendrogram's branches, given the weights.
        add_expr: Not supported. Draw on `figure.axes[0]`, which has R's coordinates.
        symm: Whether `x` is symmetric.
        revC: Whether to turn the rows upside down; by default, if `Colv` is "Rowv".
        scale: "row", "column" or "none". The default is "row", or "none" if `symm`.
        na_rm: Whether means and deviations skip missing values.
        margins: The least room for the column and the row labels, in lines.
        ColSideColors: A colour for each column, in the data's order.
        RowSideColors: A colour for each row.
        cexRow: The size of the row labels, as a multiple of 10 points.
        cexCol: The size of the column labels.
        labRow: The row labels, in the data's order, or NaN for none.
        labCol: The column labels.
        main: The title.
        xlab: The title of the columns.
        ylab: The title of the rows.
        keep_dendro: Whether to return the trees.
        verbose: Not supported.
        col: The colours, from low to high.
        breaks: The limits of their bins. Values outside are left blank.
        zlim: Without `breaks`, the lowest and the highest value to colour.
        key: Whether to add a colour key, which R lacks.
        plot: If False, nothing is drawn until `figure` is read.
        ax: An Axes whose place the picture takes.
        figsize: The size of a new figure, in inches.
        graphical: R's other graphical parameters are not supported.

    Returns:
        The orders of the rows and columns, with the picture as `figure`.

    Examples:
        >>> import rcompat as r
        >>> r.heatmap(r.data("USArrests").head(5), plot=False).rowInd
        array([4, 1, 2, 3, 5])
    """
    parts.refuse_options(add_expr=add_expr, verbose=verbose or None, **graphical)
    data = heat_maps.read_cells(x, "'x'")
    symm, na_rm = as_flag(symm, "symm"), as_flag(na_rm, "na_rm")
    scale = ("none" if symm else "row") if scale is None else scale
    scale = match_option(scale, ("row", "column", "none"), "scale")
    Colv = ("Rowv" if symm else None) if Colv is ... else Colv
    is_shared = isinstance(Colv, str) and Colv == "Rowv"
    if data.n != data.p and (symm or (is_shared and not parts.is_na(Rowv))):
        problem = 'Colv = "Rowv"' if is_shared else "symm = TRUE"
        raise RError(f"{problem} but nrow(x) != ncol(x)", f"'x' is {data.n} x {data.p}")

    functions, across = (distfun, hclustfun, reorderfun), heat_maps.transposed(data)
    row_tree = column_tree = _tree(data, data, Rowv, "Rowv", na_rm, functions)
    if not is_shared:
        column_tree = _tree(data if symm else across, across, Colv, "Colv", na_rm, functions)
    rows, columns = _order(row_tree, data.n, "row"), _order(column_tree, data.p, "column")
    result = Heatmap(rows + 1, columns + 1)

    cells = heat_maps.permuted(parts.indexed(data), rows, columns)
    if scale != "none":
        cells, _, sds = heat_maps.standardised(cells, scale, na_rm)
        constant = (rows if scale == "row" else columns)[sds == 0]
        heat_maps.warn_of_constant(heat_maps.name_constant(data, scale, constant))
    elif symm:
        cells = Matrix(cells.values.T, cells.rows, cells.columns)
    if is_shared if revC is None else as_flag(revC, "revC"):
        cells, rows = heat_maps.permuted(cells, np.arange(data.n)[::-1]), rows[::-1]
        row_tree = None if row_tree is None else rev(row_tree)
    if as_flag(keep_dendro, "keep_dendro"):
        result.Rowv, result.Colv = row_tree, column_tree

    left, top = parts.base_margins(
        data, (rows, columns), margins, "'", (labRow, cexRow, RowSideColors, ylab),
        (labCol, cexCol, ColSideColors, xlab),
    )  # fmt: skip
    left.tree, top.tree = (() if tree is None else tree.nodes for tree in (row_tree, column_tree))
    colours = parts.colour_codes(col, "col")
    bins, limits = _image_bins(cells.values, len(colours), breaks, zlim)
    shown = parts.HeatMap(cells, bins, colours, limits, left, top, True, title=parts.text(main))
    shown.key = parts.Key() if as_flag(key, "key") else None
    return result._showing(shown, as_flag(plot, "plot"), ax, figsize)


def _tree(
    x: Matrix, weighed: Matrix, given: Any, argument: str, na_rm: bool, functions: tuple[Any, ...]
) -> Dendrogram | None:
    if isinstance(given, Dendrogram) or parts.is_na(given):
        return given if isinstance(given, Dendrogram) else None
    if is_tree(given):
        raise RError(f"invalid '{argument}' argument", "convert the tree with as_dendrogram")
    if given is None:
        given = heat_maps.row_means(weighed, na_rm)
    elif isinstance(given, bool | np.bool_):
        given = bool(given) or None
        if not given:
            advice = f"for no tree, pass {argument}=float('nan'), which is R's NA"
            warn(f"{argument}=False still clusters, as in R", advice, PitfallWarning)
    return heat_maps.row_tree(x, given, argument, functions)


def _order(tree: Dendrogram | None, count: int, side: str) -> Ints:
    order = np.arange(count) if tree is None else order_dendrogram(tree) - 1
    if len(order) != count or order.max() >= count:
        cause = f"the tree has {len(order)} leaves, up to {order.max() + 1}, for {count} {side}s"
        raise RError(f"{side} dendrogram ordering gave index of wrong length", cause)
    return order


def _image_bins(values: Floats, count: int, breaks: Any, zlim: Any) -> tuple[Ints, Floats]:
    """The bins into which R's `image` puts the values, and their limits."""
    if breaks is not None:
        if len(limits := heat_maps.read_breaks(breaks, "")) != count + 1:
            raise RError(heat_maps.UNEVEN_BREAKS, f"{len(limits)} are given for {count} colours")
        if (np.diff(limits) < 0).any():
            warn("unsorted 'breaks' will be sorted before use")
            limits.sort()
        return heat_maps.bins(values, limits), limits
    finite = values[np.isfinite(values)]
    ends = np.array([finite.min(), finite.max()] if finite.size else [0, 0])
    ends = ends if zlim is None else numeric_vector(zlim, "zlim")
    if len(ends) != 2 or not np.isfinite(ends).all() or ends[0] > ends[1]:
        raise RError("invalid z limits", "'zlim' must be two finite numbers, the lower first")
    low, high = ends
    if low == high:
        low, high = (low - 0.4 * abs(low), high + 0.4 * abs(high)) if low else (-1, 1)
    places = np.floor((count - 1e-5) * ((values - low) / (high - low)) + 1e-7)
    found = np.where((places >= 0) & (places < count), places, -1).astype(np.int64)
    return found, np.linspace(low, high, count + 1)
