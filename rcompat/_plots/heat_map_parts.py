"""What a clustered heat map shows, read from R's arguments. Nothing here needs matplotlib."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character
from rcompat._core.colours import TRANSPARENT, colour_code
from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, r_names
from rcompat._core.options import as_number
from rcompat._core.recycling import as_list
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.nodes import Nodes
from rcompat._objects.tables import Matrix, numeric_vector

_LINE = 10.0  # points in a line of R's margins, and in type of `cex` 1


class Strip(NamedTuple):
    """A colour beside each row or column, and the name written at its end."""

    colours: Sequence[str]
    name: str = ""


class Legend(NamedTuple):
    """A name for each colour; or, if it `is_scale`, for the first and the last."""

    title: str
    names: Sequence[str]
    colours: Sequence[str]
    is_scale: bool = False


@dataclass
class Margin:
    """What goes with the rows, or with the columns. All is in the cells' order, and in points.

    Attributes:
        depth: The room for the tree, or the least for a key in the corner.
        share: The same as a share of the cells' extent, which then comes first.
        strips: From the cells outward.
        gaps: The numbers of cells after which the map is parted.
        rules: The same for lines that are drawn over the cells.
        trace: If each row or column has a trace, the values at which to draw dashed lines.
        cell: The extent of a cell, if it is fixed.
        room: The least room for the labels.
        inches: The extent of the whole figure, if it is fixed.
    """

    labels: Sequence[str] = ()
    size: float = _LINE
    colours: Sequence[str] = ()
    angle: float = 0
    adjust: tuple[float, float] = (np.nan, np.nan)
    offset: float = 3
    title: str = ""
    tree: Nodes = ()
    depth: float = 70
    share: float | None = None
    strips: Sequence[Strip] = ()
    gaps: Sequence[int] = ()
    rules: Sequence[float] = ()
    rule_width: float = 0.05
    trace: Sequence[float] | None = None
    cell: float | None = None
    room: float = 0
    inches: float | None = None


@dataclass
class Key:
    """The colour key: a bar on the right, or a panel in the corner with the values' `spread`."""

    ticks: Sequence[float] | None = None
    names: Sequence[str] | None = None
    in_corner: bool = False
    limits: tuple[float, float] | None = None
    titles: Sequence[str] = ("", "", "")
    spread: str = "none"
    spread_colour: str = "#00FFFF"
    smoothing: float = 0.25


@dataclass
class HeatMap:
    """A whole picture. Its first row is at the top, unless it runs `upward`.

    Attributes:
        bins: Each cell's place in `colours`, or -1 for the colour `missing`.
        numbers: A text for each cell; `number_colours` are recycled down the columns.
        size: The type of the title and the legends.
    """

    cells: Matrix
    bins: Ints
    colours: Sequence[str]
    breaks: Floats
    rows: Margin
    columns: Margin
    upward: bool = False
    missing: str = TRANSPARENT
    border: str = TRANSPARENT
    key: Key | None = None
    legends: Sequence[Legend] = ()
    numbers: Any = None
    number_size: float = 8
    number_colours: Sequence[str] = ("#4D4D4D",)
    rule_colour: str = "#FFFFFF"
    trace_colours: tuple[str, str] = ("#00FFFF", "#00FFFF")
    title: str = ""
    size: float = _LINE


def indexed(x: Matrix) -> Matrix:
    """The data with pandas' default labels if it has none, for `cells` to tell its rows by."""
    rows = pd.RangeIndex(x.n) if x.rows is None else x.rows
    return Matrix(x.values, rows, pd.RangeIndex(x.p) if x.columns is None else x.columns)


def is_na(value: Any) -> bool:
    """Whether an argument is a single NA."""
    return value is pd.NA or (isinstance(value, float | np.floating) and bool(np.isnan(value)))


def text(value: Any) -> str:
    """A title or label, which is empty for None and NA."""
    return "" if value is None or is_na(value) else as_character(value)


def extent(value: Any, argument: str, *, may_be_zero: bool = False) -> float:
    """A length or a size of type."""
    number = as_number(value, argument)
    if not 0 <= number <= 1000 or not (number or may_be_zero):
        raise RError(f"invalid '{argument}' value", f"it must be above 0, up to 1000, not {number}")
    return number


def colour_codes(values: Any, argument: str) -> list[str]:
    """One colour or more, each as its code."""
    if not (given := as_list(values)):
        raise RError(f"invalid '{argument}' argument", "it has no colours")
    return [colour_code(value) for value in given]


def labels_in_order(given: Any, names: Labels, count: int, order: Ints, argument: str) -> list[str]:
    """Labels that are given in the data's order, or else the data's own. NA or "" gives none."""
    if given is False or is_na(given) or (isinstance(given, str) and not given):
        return []
    texts = r_names(names, count) if given is None else [text(label) for label in as_list(given)]
    if len(texts) != count:
        raise RError(f"'{argument}' has the wrong length", f"it has {len(texts)}, not {count}")
    return [texts[place] for place in order]


def base_margins(
    x: Matrix, orders: tuple[Ints, Ints], margins: Any, quote: str, *each: tuple[Any, ...]
) -> list[Margin]:
    """The margins from the arguments that `heatmap` and `heatmap.2` share.

    `each` has the labels, `cex`, side colours and title of the rows, and then of the columns.
    """
    problem = f"{quote}margins' must be a numeric vector of length 2"
    if len(lines := numeric_vector(margins, "margins", problem)) != 2:
        raise RError(problem)
    sides = (("Row", x.rows, x.n, lines[1], 0), ("Col", x.columns, x.p, lines[0], 90))
    made = []
    for (side, names, count, room, angle), order, given in zip(sides, orders, each, strict=True):
        labels, cex, colours, title = given
        margin = Margin(labels_in_order(labels, names, count, order, f"lab{side}"), angle=angle)
        margin.size *= 1 if cex is None else extent(cex, f"cex{side}")
        margin.room = _LINE * extent(room, "margins", may_be_zero=True)
        margin.title = text(title)
        if colours is not None:
            if len(codes := colour_codes(colours, f"{side}SideColors")) != count:
                raise RError(
                    f"'{side}SideColors' must be a character vector of length n{side.lower()}(x)",
                    f"it has {len(codes)} colours, not {count}",
                )
            margin.strips = [Strip([codes[place] for place in order])]
        made.append(margin)
    return made


def refuse_options(**given: Any) -> None:
    """Name the first of R's options that was given, but has no meaning in matplotlib."""
    if names := [name for name, value in given.items() if value is not None]:
        raise NotImplementedError(
            f"{names[0]!r} is not supported: change the result's .figure, whose first Axes holds "
            "the cells"
        )


def cell_texts(given: Any, x: Matrix, argument: str, message: str = "") -> Any:
    """A text for each cell, from a table of the same shape."""
    table = np.asarray(given, object)
    if table.shape != x.values.shape:
        cause = f"it has the shape {table.shape}, and the data {x.values.shape}"
        raise RError(message or f"invalid '{argument}' argument", cause)
    return np.vectorize(text, [object])(table)
