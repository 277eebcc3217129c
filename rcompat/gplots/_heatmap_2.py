"""The heat map of gplots, with its key, traces and notes."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from rcompat._algorithms import heat_maps
from rcompat._algorithms.palettes import colour_count
from rcompat._core.colours import colour_code
from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    label_matrix,
    label_vector,
)
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.recycling import as_list, recycled
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import two_pass_mean
from rcompat._objects.aliases import TableLike
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram, order_dendrogram
from rcompat._objects.hclust import Hclust, is_tree
from rcompat._objects.tables import Matrix, numeric_matrix, numeric_vector
from rcompat._plots import heat_map_parts as parts
from rcompat._plots.heat_map_result import HeatMapResult
from rcompat._plots.picture import FigSize
from rcompat.base import heat_colors
from rcompat.gplots._palettes import bluered, greenred, redblue, redgreen
from rcompat.stats import dist, hclust, reorder, rev

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PALETTES: dict[str, Callable[[int], list[str]]] = {
    "heat.colors": heat_colors, "bluered": bluered, "redblue": redblue, "greenred": greenred,
    "redgreen": redgreen,
}  # fmt: skip
_USUAL_BREAKS, _STRIP = 16, 0.2
_SCALED_WITH_BREAKS = (
    'Using scale="row" or scale="column" when breaks arespecified can produce unpredictable '
    "results.Please consider using only one or the other."
)


class Heatmap2(HeatMapResult):
    """The result of `heatmap_2`, a list in R. It also has `figure`, `cells` and `cell_colors`.

    Attributes:
        rowInd: The rows from the bottom to the top, 1-based.
        colInd: The columns from left to right.
        call: The function that made it.
        rowMeans: If the rows were scaled, their means, in the order of `rowInd`.
        rowSDs: Their standard deviations.
        colMeans: If the columns were scaled, their means, in the order of `colInd`.
        colSDs: Their standard deviations.
        carpet: The ordered and scaled data, held within the breaks, and transposed.
        rowDendrogram: The rows' tree. If they were not clustered, it means nothing.
        colDendrogram: The same for the columns.
        breaks: The limits of the colours' bins.
        col: The colours.
        vline: Where the columns' traces have their dashed lines.
        hline: The same for the rows' traces.
        colorTable: Each bin's `low` and `high` limit and its `color`.
        layout: R's panels, as `lmat`, `lhei` and `lwid`.

    Examples:
        >>> from rcompat.gplots import heatmap_2
        >>> fit = heatmap_2([[1, 9], [7, 3], [2, 9]], breaks=3, plot=False)
        >>> fit.breaks
        array([1., 5., 9.])
    """

    r_optional = ("rowMeans", "rowSDs", "colMeans", "colSDs", "vline", "hline")
    r_frames = ("colorTable",)

    rowInd: Ints
    colInd: Ints
    call: str
    rowMeans: LabelledVector | None
    rowSDs: LabelledVector | None
    colMeans: LabelledVector | None
    colSDs: LabelledVector | None
    carpet: LabelledMatrix
    rowDendrogram: Dendrogram
    colDendrogram: Dendrogram
    breaks: Floats
    col: list[Any]
    vline: Any
    hline: Any
    colorTable: pd.DataFrame
    layout: dict[str, Any]


def heatmap_2(
    x: TableLike,
    Rowv: Any = True,
    Colv: Any = ...,
    distfun: Callable[[Any], Any] = dist,
    hclustfun: Callable[[Any], Any] = hclust,
    dendrogram: str = "both",
    reorderfun: Callable[[Dendrogram, Any], Dendrogram] = reorder,
    symm: bool = False,
    scale: str = "none",
    na_rm: bool = True,
    revC: bool = False,
    add_expr: None = None,
    breaks: Any = None,
    symbreaks: bool | None = None,
    col: Any = "heat.colors",
    colsep: Any = (),
    rowsep: Any = (),
    sepcolor: Any = "white",
    sepwidth: Any = (0.05, 0.05),
    cellnote: Any = None,
    notecex: float = 1,
    notecol: Any = "cyan",
    na_color: Any = "transparent",
    trace: str = "column",
    tracecol: Any = "cyan",
    hline: Any = ...,
    vline: Any = ...,
    linecol: Any = None,
    margins: Any = (5, 5),
    ColSideColors: Any = None,
    RowSideColors: Any = None,
    cexRow: float | None = None,
    cexCol: float | None = None,
    labRow: Any = None,
    labCol: Any = None,
    srtRow: float | None = None,
    srtCol: float | None = None,
    adjRow: Any = None,
    adjCol: Any = None,
    offsetRow: float = 0.5,
    offsetCol: float = 0.5,
    colRow: Any = None,
    colCol: Any = None,
    key: bool = True,
    keysize: float = 1.5,
    density_info: str = "histogram",
    denscol: Any = None,
    symkey: bool | None = None,
    densadj: float = 0.25,
    key_title: Any = None,
    key_xlab: Any = None,
    key_ylab: Any = None,
    key_xtickfun: None = None,
    key_ytickfun: None = None,
    key_par: None = None,
    main: str | None = None,
    xlab: str | None = None,
    ylab: str | None = None,
    lmat: None = None,
    lhei: Any = None,
    lwid: Any = None,
    extrafun: None = None,
    *,
    plot: bool = True,
    ax: "Axes | None" = None,
    figsize: FigSize = None,
    **graphical: Any,
) -> Heatmap2:
    """A heat map with trees, a key and traces. R: `heatmap.2(x, ...)`.

    The data are clustered as they are; `scale` changes only the colours.

    Args:
        x: A table of numbers.
        Rowv: True turns the branches by the rows' means, and integers by those weights. A
            dendrogram is used as it is. False, None and NaN keep the data's order.
        Colv: The same for the columns, or "Rowv" for the value of `Rowv`. By default it is
            "Rowv" if `symm`, and otherwise True.
        distfun: Makes the distances between the rows of a table.
        hclustfun: Makes a tree from them.
        dendrogram: The trees to draw: "both", "row", "column" or "none". It changes no order.
        reorderfun: Turns a dendrogram's branches, given the weights.
        symm: Whether `x` is symmetric.
        scale: "none", "row" or "column".
        na_rm: Whether means and deviations skip missing values.
        revC: Whether to turn the rows upside down.
        add_expr: Not supported. Draw on `figure.axes[0]`, which has R's coordinates.
        breaks: The limits of the colours' bins, or how many there are.
        symbreaks: Whether they are symmetric about 0; by default, if scaled or any is negative.
        col: The colours, a function that gives so many, or the name of one of gplots' palettes.
        colsep: The numbers of columns after which to draw a line.
        rowsep: The same for the rows, from the top.
        sepcolor: The colour of those lines.
        sepwidth: Their widths for columns and rows, as shares of a cell.
        cellnote: A text for each cell, in the data's order.
        notecex: Its size, as a multiple of 10 points.
        notecol: Its colour.
        na_color: The colour of missing values.
        trace: Draw the values as a line along each "column", "row", "both" or "none".
        tracecol: The colour of the traces.
        hline: The values at which the rows' traces get a dashed line; by default the median break.
        vline: The same for the columns' traces.
        linecol: The colour of those lines; by default `tracecol`.
        margins: The least room for the column and the row labels, in lines.
        ColSideColors: A colour for each column, in the data's order.
        RowSideColors: A colour for each row.
        cexRow: The size of the row labels, as a multiple of 10 points.
        cexCol: The size of the column labels.
        labRow: The row labels, in the data's order, or NaN for none.
        labCol: The column labels.
        srtRow: The angle of the row labels, in degrees.
        srtCol: That of the column labels.
        adjRow: The row labels' alignment along and across the text, each 0, 0.5 or 1.
        adjCol: That of the column labels.
        offsetRow: The space before the row labels, in characters.
        offsetCol: That before the column labels.
        colRow: The row labels' colours, in the data's order.
        colCol: Those of the column labels.
        key: Whether to draw the colour key.
        keysize: The size of the key and the trees, where the cells have 4.
        density_info: What the key shows of the values: "histogram", "density" or "none".
        denscol: The colour of that; by default `tracecol`.
        symkey: Whether the key is symmetric about 0; by default, if the breaks are.
        densadj: The bandwidth of the density, as a multiple of the usual one.
        key_title: The key's title, or NaN for none.
        key_xlab: The title of its values.
        key_ylab: The title of its counts.
        key_xtickfun: Not supported.
        key_ytickfun: Not supported.
        key_par: Not supported.
        main: The title.
        xlab: The title of the columns.
        ylab: The title of the rows.
        lmat: Not supported.
        lhei: The relative heights of the columns' tree and of the cells.
        lwid: The relative widths of the rows' tree and of the cells.
        extrafun: Not supported.
        plot: If False, nothing is drawn until `figure` is read.
        ax: An Axes whose place the picture takes.
        figsize: The size of a new figure, in inches.
        graphical: R's other graphical parameters are not supported.

    Returns:
        The orders, trees, scaled values and colours, with the picture as `figure`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.gplots import heatmap_2
        >>> heatmap_2(r.data("USArrests").head(5), scale="column", plot=False).colInd
        array([1, 4, 3, 2])
    """
    parts.refuse_options(
        add_expr=add_expr, key_xtickfun=key_xtickfun, key_ytickfun=key_ytickfun,
        key_par=key_par or None, lmat=lmat, extrafun=extrafun, **graphical,
    )  # fmt: skip
    scale = match_option(scale, ("none", "row", "column"), "scale")
    dendrogram = match_option(dendrogram, ("both", "row", "column", "none"), "dendrogram")
    trace = match_option(trace, ("column", "row", "both", "none"), "trace")
    spread = match_option(density_info, ("histogram", "density", "none"), "density_info")
    symm, na_rm = as_flag(symm, "symm"), as_flag(na_rm, "na_rm")
    if breaks is not None and scale != "none":
        warn(_SCALED_WITH_BREAKS)
    data = heat_maps.read_cells(x, "`x'")
    Colv = ("Rowv" if symm else True) if Colv is ... else Colv
    Colv = Rowv if isinstance(Colv, str) and Colv == "Rowv" else Colv
    dendrogram = _drawn_trees(dendrogram, Rowv, Colv)

    functions, across = (distfun, hclustfun, reorderfun), heat_maps.transposed(data)
    row_tree = _tree(data, data, Rowv, "Rowv", na_rm, functions)
    column_tree = _tree(data if symm else across, across, Colv, "Colv", na_rm, functions)
    rows = np.arange(data.n)[::-1] if row_tree is None else order_dendrogram(row_tree) - 1
    columns = np.arange(data.p) if column_tree is None else order_dendrogram(column_tree) - 1
    rowInd, colInd = rows + 1, columns + 1

    cells = heat_maps.permuted(parts.indexed(data), rows, columns)
    has_negative = bool((cells.values < 0).any())
    moments: dict[str, list[Any]] = {"row": [None, None], "column": [None, None]}
    if scale != "none":
        cells, means, sds = heat_maps.standardised(cells, scale, na_rm)
        order, names = (rows, data.rows) if scale == "row" else (columns, data.columns)
        moments[scale] = [label_vector(each, _names(names, order)) for each in (means, sds)]
        heat_maps.warn_of_constant(heat_maps.name_constant(data, scale, order[sds == 0]))
    symbreaks = has_negative or scale != "none" if symbreaks is None else symbreaks
    limits, col = _breaks_and_colours(cells, breaks, as_flag(symbreaks, "symbreaks"), col, na_rm)
    cells = Matrix(cells.values.clip(limits[0], limits[-1]), cells.rows, cells.columns)
    trees = [_stand_in(data.n) if row_tree is None else row_tree]
    trees.append(_stand_in(data.p) if column_tree is None else column_tree)
    if as_flag(revC, "revC"):
        cells, rows = heat_maps.permuted(cells, np.arange(len(rows))[::-1]), rows[::-1]
        trees[0] = rev(trees[0])

    left, top = parts.base_margins(
        data, (rows, columns), margins, "`", (labRow, cexRow, RowSideColors, ylab),
        (labCol, cexCol, ColSideColors, xlab),
    )  # fmt: skip
    left.tree = trees[0].nodes if row_tree and dendrogram in ("both", "row") else ()
    top.tree = trees[1].nodes if column_tree and dendrogram in ("both", "column") else ()
    _style_labels(left, "Row", rows, data.n, srtRow, adjRow, offsetRow, colRow)
    _style_labels(top, "Col", columns, data.p, srtCol, adjCol, offsetCol, colCol)
    top.rules = numeric_vector(colsep, "colsep").tolist()
    left.rules = (len(rows) - numeric_vector(rowsep, "rowsep")).tolist()
    top.rule_width, left.rule_width = recycled(numeric_vector(sepwidth, "sepwidth").tolist(), 2)
    vline = _trace(top, vline, "vline", limits) if trace in ("both", "column") else None
    hline = _trace(left, hline, "hline", limits) if trace in ("both", "row") else None
    layout = _layout(left, top, parts.extent(keysize, "keysize"), lhei, lwid)

    shown = parts.HeatMap(
        cells, heat_maps.bins(cells.values, limits), parts.colour_codes(col, "col"), limits, left,
        top, upward=True, missing=colour_code(na_color), rule_colour=colour_code(sepcolor),
        trace_colours=(colour_code(tracecol), colour_code(linecol or tracecol)),
        number_size=10 * parts.extent(notecex, "notecex"), title=parts.text(main),
        number_colours=parts.colour_codes(notecol, "notecol"),
    )  # fmt: skip
    if cellnote is not None:
        shown.numbers = parts.cell_texts(cellnote, data, "cellnote")[np.ix_(rows, columns)]
    if as_flag(key, "key"):
        is_even = has_negative or symbreaks if symkey is None else as_flag(symkey, "symkey")
        reach = float(np.abs(limits).max())
        shown.key = parts.Key(
            in_corner=True, limits=(-reach, reach) if is_even else None, spread=spread,
            titles=_key_titles((key_title, key_xlab, key_ylab), scale, spread),
            spread_colour=colour_code(denscol or tracecol),
            smoothing=parts.extent(densadj, "densadj"),
        )  # fmt: skip
    carpet = label_matrix(
        cells.values.T.copy(), _names(data.columns, columns), _names(data.rows, rows)
    )
    table = pd.DataFrame({"low": limits[:-1], "high": limits[1:], "color": col})
    return Heatmap2(
        rowInd, colInd, "heatmap.2(...)", moments["row"][0], moments["row"][1],
        moments["column"][0], moments["column"][1], carpet, trees[0], trees[1], limits.copy(), col,
        vline, hline, table, layout,
    )._showing(shown, as_flag(plot, "plot"), ax, figsize)  # fmt: skip


def _names(labels: Any, order: Ints) -> Any:
    return None if labels is None else labels[order]


def _is_off(given: Any) -> bool:
    if isinstance(given, Dendrogram) or is_tree(given):
        return False
    is_false = isinstance(given, bool | np.bool_) and not given
    return is_false or bool(pd.isna(np.asarray(given, object)).any())


def _drawn_trees(asked: str, Rowv: Any, Colv: Any) -> str:
    for argument, given, side, other in (
        ("Rowv", Rowv, "row", "column"),
        ("Colv", Colv, "column", "row"),
    ):
        if _is_off(given) and asked in ("both", side):
            warn(
                f"Discrepancy: {argument} is FALSE, while dendrogram is `{asked}'. "
                f"Omitting {side} dendogram."
            )
            asked = other if asked == "both" else "none"
    return asked


def _tree(
    x: Matrix, weighed: Matrix, given: Any, argument: str, na_rm: bool, functions: tuple[Any, ...]
) -> Dendrogram | None:
    if isinstance(given, Dendrogram):
        if (last := order_dendrogram(given).max()) > weighed.n:
            cause = f"it has leaf {last}, and there are {weighed.n}"
            raise RError(f"{argument} dendrogram doesn't match size of x", cause)
        return given
    if _is_off(given):
        return None
    if isinstance(given, bool | np.bool_):
        given = heat_maps.row_means(weighed, na_rm)
    elif is_tree(given) or np.ndim(given) == 0 or not numeric_matrix(given, argument).is_integer:
        advice = "pass True, weights that are integers, or a tree through as_dendrogram"
        warn(f"this '{argument}' turns the clustering off, as in R", advice, PitfallWarning)
        return None
    side = "row" if argument == "Rowv" else "column"
    problem = f"{side} dendrogram ordering gave index of wrong length"
    if x.n != weighed.n:
        raise RError(problem, f"'symm' needs a square, and 'x' is {x.n} x {x.p}")
    tree = heat_maps.row_tree(x, given, argument, functions)
    if (count := tree.nodes[0].members) != x.n:
        raise RError(problem, f"the tree has {count} leaves for {x.n} {side}s")
    return tree


def _stand_in(count: int) -> Dendrogram:
    """What R returns for a side without a tree: that of points which are all equally far apart."""
    merge = np.column_stack([-np.arange(2, count + 1), np.arange(count - 1)])
    merge[0] = -1, -2
    order = np.append(np.arange(count, 2, -1), [1, 2])
    return as_dendrogram(Hclust(merge, np.full(count - 1, np.sqrt(2)), order))


def _breaks_and_colours(
    cells: Matrix, breaks: Any, is_even: bool, col: Any, na_rm: bool
) -> tuple[Floats, list[Any]]:
    if isinstance(col, str):
        if (name := col.replace("_", ".")) not in _PALETTES:
            advice = f"pass a list of colours, a function, or one of {', '.join(_PALETTES)}"
            raise RError(f"object '{col}' of mode 'function' was not found", advice)
        col = _PALETTES[name]
    if breaks is None:
        breaks = _USUAL_BREAKS if callable(col) else len(as_list(col)) + 1
    if np.size(breaks) == 1:
        breaks = _even_breaks(cells, colour_count(breaks, "breaks"), is_even, na_rm)
    limits = heat_maps.read_breaks(breaks, "breaks may not contain duplicate values")
    if (np.diff(limits) < 0).any():
        raise RError("invalid 'breaks' argument", "they must increase")
    colours = as_list(col(len(limits) - 1) if callable(col) else col)
    if len(colours) != len(limits) - 1:
        raise RError(heat_maps.UNEVEN_BREAKS, f"{len(limits)} are given for {len(colours)} colours")
    return limits, colours


def _even_breaks(cells: Matrix, count: int, is_even: bool, na_rm: bool) -> Floats:
    cells.require_finite("'from' must be a finite number", allow_na=na_rm or is_even)
    if not (known := cells.values[~np.isnan(cells.values)]).size:
        raise RError("'from' must be a finite number", "every cell is missing")
    low, high = (-abs(known).max(), abs(known).max()) if is_even else (known.min(), known.max())
    if low == high:
        raise RError("no locations are finite", f"every cell is {high:g}; pass 'breaks'")
    return np.linspace(low, high, count)


def _style_labels(margin: parts.Margin, side: str, order: Ints, count: int, *given: Any) -> None:
    srt, adj, offset, colours = given
    margin.angle = margin.angle if srt is None else as_number(srt, f"srt{side}")
    margin.offset = 6 * as_number(offset, f"offset{side}")
    if not np.isfinite([margin.angle, margin.offset]).all():
        raise RError(f"'srt{side}' and 'offset{side}' must be finite")
    if adj is not None:
        along, across, *_ = [*numeric_vector(adj, f"adj{side}"), np.nan, np.nan]
        margin.adjust = along, across
    if colours is not None:
        codes = recycled(parts.colour_codes(colours, f"col{side}"), count)
        margin.colours = [codes[place] for place in order]


def _trace(margin: parts.Margin, given: Any, argument: str, limits: Floats) -> Any:
    if given is ...:
        given = two_pass_mean(limits[(len(limits) - 1) // 2 : len(limits) // 2 + 1])
    margin.trace = [] if given is None else numeric_vector(given, argument).tolist()
    return given


def _layout(
    left: parts.Margin, top: parts.Margin, keysize: float, lhei: Any, lwid: Any
) -> dict[str, Any]:
    """R's grid of panels. Ours has its proportions, but more room for labels that need it."""
    lmat = np.array([[4.0, 3], [2, 1]])
    if top.strips:
        lmat = np.insert(lmat + 1, 1, [0, 1], axis=0)
    if left.strips:
        lmat = np.insert(lmat + (lmat > 0), 1, np.arange(len(lmat)) == len(lmat) - 1, axis=1)
    layout = {"lmat": lmat}
    for name, given, margin in (("lhei", lhei, top), ("lwid", lwid, left)):
        sizes = numeric_vector((keysize, 4) if given is None else given, name)
        if len(sizes) != 2:
            raise RError(f"{name} must have length 2", "one for the tree and one for the cells")
        margin.share = parts.extent(sizes[0], name) / parts.extent(sizes[1], name)
        layout[name] = np.insert(sizes, 1, [_STRIP] * len(margin.strips))
    return layout


def _key_titles(given: tuple[Any, ...], scale: str, spread: str) -> list[str]:
    usual = (
        "Color Key"
        + {"histogram": "\nand Histogram", "density": "\nand Density Plot"}.get(spread, ""),
        "Value" if scale == "none" else f"{scale.title()} Z-Score",
        {"histogram": "Count", "density": "Density"}.get(spread, ""),
    )
    return [
        own if title is None else parts.text(title) for title, own in zip(given, usual, strict=True)
    ]
