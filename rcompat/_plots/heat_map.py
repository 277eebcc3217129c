"""A clustered heat map: the cells, and around them trees, strips, labels and titles.

The panels are placed by hand, in points. matplotlib's layout cannot hold a cell or a gap to a
given size, and would measure every label several times.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba_array

from rcompat._core.colours import TRANSPARENT
from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat._objects.branches import dendrogram_branches
from rcompat._plots import heat_map_keys as keys
from rcompat._plots import lettering, style
from rcompat._plots.heat_map_parts import HeatMap, Margin, Strip
from rcompat._plots.layout import LARGEST_SIDE, room
from rcompat._plots.leaf_labels import LeafLabels
from rcompat._plots.node_styles import with_own_edges, with_own_labels
from rcompat._plots.picture import drawing
from rcompat._plots.tree import Pen, draw_edges

# In points.
_PAD, _GAP, _STRIP, _SPACE, _NOTE = 8.0, 4.0, 10.0, 2.0, 12.0
_LEAST_SPAN, _USUAL_SPAN, _EASY_SPAN = 280.0, 420.0, 620.0
_LEAST_BORDERED = 3.0
# Up to here each cell is a shape, which stays sharp in a PDF. More are drawn as one image.
_MOST_SHAPES = 10_000


@dataclass
class _Run:
    """The room along the rows or along the columns: from the tree's side, what takes how much."""

    margin: Margin
    count: int
    total: float = 0
    start: float = 0
    tree: float = 0
    span: float = 0
    labels: float = 0

    @property
    def cell(self) -> float:
        return (self.span - _GAP * len(self.margin.gaps)) / self.count

    @property
    def centres(self) -> Floats:
        """The cells lie at 1, 2, ..., but for the gaps."""
        before = np.searchsorted(self.margin.gaps, np.arange(self.count), "right")
        return np.arange(1.0, self.count + 1) + before * _GAP / self.cell

    @property
    def limits(self) -> tuple[float, float]:
        return 0.5, 0.5 + self.span / self.cell

    def mesh(self) -> tuple[Floats, Any]:
        """The edges of the cells and gaps, and the place of each cell between them."""
        places = np.arange(self.count)
        places = places + np.searchsorted(np.unique(self.margin.gaps), places, "right")
        edges = np.full(places[-1] + 2, 0.5)
        edges[places + 1], edges[places] = self.centres + 0.5, self.centres - 0.5
        return edges, places


def draw_heat_map(shown: HeatMap, ax: Axes | None) -> Any:
    """Draw it in a new figure, or in the place of `ax`. Returns the figure."""
    rows, columns = _Run(shown.rows, shown.cells.n), _Run(shown.columns, shown.cells.p)
    fixed = room(ax) if ax is not None else np.multiply(drawing().figsize or (0, 0), 72)
    legends = _lay_out(shown, rows, columns, fixed)
    size = np.array([columns.total, rows.total])
    figure: Any = style.figure((size[0] / 72, size[1] / 72), "none") if ax is None else ax.figure
    if ax is not None:
        ax.set_axis_off()

    def panel(name: str, left: float, top: float, width: float, height: float) -> Axes:
        box = tuple(np.array([left, size[1] - top - height, width, height]) / np.tile(size, 2))
        new = figure.add_axes(box) if ax is None else ax.inset_axes(box)
        new.set(label=name, xticks=[], yticks=[], frame_on=False)
        return new

    cells = panel("cells", columns.start, rows.start, columns.span, rows.span)
    views = columns.limits, rows.limits[:: 1 if shown.upward else -1]
    palette = to_rgba_array([*shown.colours, shown.missing])
    _paint(cells, palette, shown.bins, columns, rows, shown.border)
    _draw_lines(cells, shown, rows, columns)
    cells.set(xlim=views[0], ylim=views[1])
    _draw_margins(panel, shown, rows, columns, views)
    notes = [
        _write_labels(cells, "y", rows, columns.labels, "row labels"),
        _write_labels(cells, "x", columns, rows.labels, "column labels"),
        _write_numbers(cells, shown, rows, columns),
    ]
    right = columns.start + columns.span + columns.labels + _title_room(shown.rows.title, shown)
    notes += keys.draw_legends(panel, shown, legends, right, rows.start)
    if shown.key and shown.key.in_corner:
        corner = _PAD + _title_room(shown.title, shown, 1.3)
        notes.append(keys.draw_corner_key(panel, shown, (_PAD, corner, columns.tree, rows.tree)))
    page = panel("titles", 0, 0, *size)
    page.set(xlim=(0, size[0]), ylim=(size[1], 0), navigate=False, zorder=-1)
    _write_titles(page, shown, rows, columns, "; ".join(filter(None, notes)))
    return figure


def _lay_out(shown: HeatMap, rows: _Run, columns: _Run, fixed: Floats) -> keys.Legends:
    """Share out the height and then the width. A side that is not `fixed` is as long as needed."""
    least = [0.0, 0.0]
    if shown.numbers is not None:
        size = min(shown.number_size, 8)
        least = [lettering.label_length(_distinct(shown.numbers), size) + 3, 1.3 * size]
    corner = keys.CORNER if shown.key and shown.key.in_corner else (0, 0)
    above = _PAD + _title_room(shown.title, shown, 1.3)
    below = _PAD + _NOTE + _title_room(shown.columns.title, shown)
    _share(rows, shown.columns, (above, below), fixed[1], least[1], corner[1], 90, shown)
    legends = keys.arrange(shown, rows.total - rows.start - _PAD - _NOTE, rows.span, fixed[0])
    after = _PAD + _title_room(shown.rows.title, shown) + legends.width
    # Slanted column labels reach past the first or the last column.
    slant = math.sin(math.radians(2 * shown.columns.angle))
    reach = rows.labels * abs(slant) * bool(shown.columns.labels)
    before = _PAD + max(reach * (slant > 0) - _beside(shown.rows, corner[0]), 0)
    columns.labels = max(reach * (slant < 0) - legends.width, 0)
    _share(columns, shown.rows, (before, after), fixed[0], least[0], corner[0], 0, shown)
    return legends


def _beside(margin: Margin, corner: float) -> float:
    """The least room for a margin's tree and strips."""
    return max(min(margin.depth, 30) * bool(margin.tree), corner) + _strips_room(margin)


def _strips_room(margin: Margin) -> float:
    return (_STRIP + _SPACE) * len(margin.strips) + _SPACE


def _share(
    run: _Run,
    across: Margin,
    ends: tuple[float, float],
    fixed: float,
    least_cell: float,
    corner: float,
    upright: float,
    shown: HeatMap,
) -> None:
    """Lay out one direction: the tree and strips of `across`, the cells, and its labels."""
    total = fixed or 72 * (run.margin.inches or 0)
    tilt = math.radians(across.angle - upright)
    length = lettering.label_length(across.labels, across.size) * abs(math.cos(tilt))
    length += across.size * (1.3 * abs(math.sin(tilt)) + 0.3) + max(across.offset, 0)
    names = lettering.label_length([strip.name for strip in run.margin.strips], shown.size)
    run.labels = max(
        length * bool(across.labels), across.room, keys.BOLD_WIDTH * names + 6, run.labels
    )
    has_tree = bool(across.tree)
    strips = _strips_room(across)
    if total:
        free = total - sum(ends) - strips
        run.labels = min(run.labels, 0.33 * free)
        free -= run.labels
        wanted = free * across.share / (1 + across.share) if across.share else across.depth
        run.tree = max(min(wanted, 0.4 * free) * has_tree, min(corner, 0.45 * free))
        run.span = min(free - run.tree, _asked_span(run) or np.inf)
    else:
        most = 72 * LARGEST_SIDE - sum(ends) - strips - run.labels - max(across.depth, corner)
        run.span = _asked_span(run) or _good_span(run, least_cell, most)
        wanted = across.share * min(run.span, _LEAST_SPAN) if across.share else across.depth
        run.tree = max(wanted * has_tree, corner)
    run.start = ends[0] + run.tree + strips
    run.total = total or run.start + run.span + run.labels + ends[1]
    if run.cell <= 0 or run.span < (_asked_span(run) or 0):
        raise RError("figure margins too large", "the figure has no room for the cells")
    if run.total > 72 * 200:
        raise RError("the figure is too large", "a side is over 200 inches; use smaller cells")


def _asked_span(run: _Run) -> float | None:
    cell = run.margin.cell
    return None if cell is None else cell * run.count + _GAP * len(run.margin.gaps)


def _good_span(run: _Run, least_cell: float, most: float) -> float:
    """Room for a label on every cell, or for its number, if the figure can be that large."""
    margin = run.margin
    lettered = lettering.PITCH * min(margin.size, lettering.SMALLEST_SIZE) * bool(margin.labels)
    needed = [cell * run.count + 1 for cell in (lettered, least_cell)]
    gaps = _GAP * len(margin.gaps)
    if needed[0] + gaps > most:
        return _USUAL_SPAN + gaps
    easy = min(1.3 * margin.size * run.count, _EASY_SPAN if margin.labels else _USUAL_SPAN)
    return gaps + max(_LEAST_SPAN, easy, *(span for span in needed if span + gaps <= most))


def _title_room(title: str, shown: HeatMap, scale: float = 1) -> float:
    return 1.25 * scale * shown.size * len(title.splitlines()) + 6 * bool(title)


def _paint(ax: Axes, palette: Floats, bins: Any, across: _Run, down: _Run, border: str) -> None:
    """Fill the cells from a palette of RGBA, leaving the gaps clear."""
    (x, columns), (y, rows) = across.mesh(), down.mesh()
    image = np.zeros((len(y) - 1, len(x) - 1, 4), np.uint8)
    image[np.ix_(rows, columns)] = np.round(255 * palette).astype(np.uint8)[bins]
    if bins.size > _MOST_SHAPES:
        ax.pcolorfast(x, y, image)
    else:
        ax.pcolormesh(x, y, image, antialiased=False)
    if border != TRANSPARENT and min(across.cell, down.cell) >= _LEAST_BORDERED:
        lines = [[(at, a), (at, b)] for at in x for a, b in _blocks(down)]
        lines += [[(a, at), (b, at)] for at in y for a, b in _blocks(across)]
        ax.add_collection(LineCollection(lines, colors=border, linewidths=0.5, clip_on=False))


def _blocks(run: _Run) -> list[tuple[float, float]]:
    """The ends of each stretch between gaps."""
    parts = np.split(run.centres, run.margin.gaps)
    return [(part[0] - 0.5, part[-1] + 0.5) for part in parts if len(part)]


def _draw_lines(ax: Axes, shown: HeatMap, rows: _Run, columns: _Run) -> None:
    """The separators and the traces of `heatmap.2`."""
    low, high = shown.breaks[[0, -1]]
    for run, values, order in ((columns, shown.cells.values.T, 1), (rows, shown.cells.values, -1)):
        margin, length = run.margin, values.shape[1]
        for rule in margin.rules:
            edge = rule + 0.5
            # R's are outlined, so that they show however small the cells are.
            (ax.axvspan if order == 1 else ax.axhspan)(
                edge, edge + order * margin.rule_width, color=shown.rule_colour, lw=0.75, zorder=3
            )
        if margin.trace is None:
            continue
        starts = run.centres[:, None] - 0.5
        across = (starts + (values - low) / (high - low)).repeat(2, axis=1)
        along = np.broadcast_to(np.arange(1, 2 * length + 1) // 2 + 0.5, across.shape)
        traces = np.stack([across, along][::order], axis=-1)
        marks = (starts + (np.array(margin.trace) - low) / (high - low)).ravel()
        dashed = [np.array([(at, 0.5), (at, length + 0.5)])[:, ::order] for at in marks]
        width = float(np.clip(min(rows.cell, columns.cell) / 4, 0.25, 0.75))
        for lines, colour, dashes in zip(
            (list(traces), dashed), shown.trace_colours, ("-", "--"), strict=True
        ):
            ax.add_collection(
                LineCollection(lines, colors=colour, linewidths=width, linestyles=dashes)
            )


def _draw_margins(panel: keys.Panel, shown: HeatMap, rows: _Run, columns: _Run, views: Any) -> None:
    """The strips and the tree to the left of the rows, and those above the columns."""
    for run, other, name, order in ((columns, rows, "column", 1), (rows, columns, "row", -1)):
        margin, (along, deep) = run.margin, ("x", "y")[::order]
        edge, view = other.start - _SPACE, {f"{along}lim": views["xy".index(along)]}
        for strip in margin.strips:
            edge -= _STRIP + _SPACE
            place = (run.start, edge + _SPACE / 2)[::order] + (run.span, _STRIP)[::order]
            ax = panel(f"{name} strip", *place)
            _draw_strip(ax, strip, run, order, shown)
            ax.set(**view, **{f"{deep}lim": (0.5, 1.5)})
        if margin.tree:
            place = (run.start, edge - other.tree)[::order] + (run.span, other.tree)[::order]
            ax = panel(f"{name} tree", *place)
            tree = dendrogram_branches(margin.tree)
            tree = tree._replace(x=np.interp(tree.x, np.arange(1, run.count + 1), run.centres))
            draw_edges(ax, tree.edges()[..., ::order], with_own_edges(Pen(), margin.tree), run.cell)
            heights = min(tree.y.min(), 0), 1.02 * tree.y.max() or 1
            ax.set(**view, **{f"{deep}lim": heights[::order]})


def _draw_strip(ax: Axes, strip: Strip, run: _Run, order: int, shown: HeatMap) -> None:
    """Above the columns, or beside the rows if `order` is -1."""
    codes, bins = np.unique(strip.colours, return_inverse=True)
    across, down = (run, _Run(Margin(), 1, span=_STRIP))[::order]
    palette = to_rgba_array(codes.tolist())
    _paint(ax, palette, bins.reshape((1, -1)[::order]), across, down, shown.border)
    if strip.name:
        longest = (run.labels - 4) / keys.BOLD_WIDTH
        fitted = lettering.fit_labels([strip.name], np.inf, longest, min(shown.size, _STRIP))
        (ax.yaxis if order == 1 else ax.xaxis).set_ticks(
            [1], fitted.texts, size=fitted.size, weight=keys.heading_weight(strip.name),
            rotation=270 * (order == -1), **style.LITERAL,
        )  # fmt: skip
        ax.tick_params(length=0, pad=3, labelleft=False, labelright=True)


def _write_labels(ax: Axes, axis: Any, run: _Run, longest: float, what: str) -> str:
    """Label the rows on the right or the columns below. Returns a note if some were left out."""
    margin = run.margin
    if not margin.labels:
        return ""
    tilt = math.radians(margin.angle - 90 * (axis == "x"))
    outward, sideways = abs(math.cos(tilt)), abs(math.sin(tilt))
    longest -= max(margin.offset, 0)
    step, spacing, size = 1, run.cell * outward, margin.size
    if outward < 0.3:  # the labels lie end to end
        wide = min(lettering.label_length(margin.labels, lettering.SMALLEST_SIZE), 60)
        step, spacing = math.ceil((wide + 4) / run.cell), np.inf
        longest = step * run.cell - 4
        fitting = longest / (lettering.label_length(margin.labels, 1) or 1)
        size = min(size, max(fitting, lettering.SMALLEST_SIZE))
    else:
        longest = (longest - margin.size * sideways) / outward
    first = min(step, run.count) // 2
    fitted = lettering.fit_labels(margin.labels[first::step], spacing, longest, size)
    places = first + fitted.shown * step
    look: dict[str, Any] = {"size": fitted.size, "rotation": margin.angle} | _alignment(
        margin, axis
    )
    ax.tick_params(axis, length=0, pad=margin.offset, labelleft=False, labelright=axis == "y")
    getattr(ax, f"set_{axis}ticks")(run.centres[places], fitted.texts, **look, **style.LITERAL)
    labels = LeafLabels(margin.labels, margin.colours)
    if colours := margin.colours or with_own_labels(labels, margin.tree).colours:
        for text, place in zip(getattr(ax, f"get_{axis}ticklabels")(), places, strict=True):
            text.set_color(colours[place])
    return lettering.thinning_note(len(places), run.count, what)


def _alignment(margin: Margin, axis: str) -> dict[str, str]:
    """Each label runs away from its cell, unless R's `adj` says otherwise."""
    away = math.cos(math.radians(margin.angle + 90 * (axis == "x")))
    along, across = 0.5 - 0.5 * np.sign(away), 0.5
    if abs(away) < 0.3:
        is_top_nearest = math.sin(math.radians(margin.angle + 90 * (axis == "x"))) > 0
        along, across = 0.5, float(is_top_nearest)
    given = np.where(np.isnan(margin.adjust), (along, across), margin.adjust)
    first, second = np.round(2 * given.clip(0, 1)).astype(int)
    return {
        "rotation_mode": "anchor",
        "ha": ("left", "center", "right")[first],
        "va": ("bottom", "center_baseline", "top")[second],
    }


def _distinct(numbers: Any) -> Sequence[str]:
    return list(dict.fromkeys(numbers.ravel().tolist()))


def _write_numbers(ax: Axes, shown: HeatMap, rows: _Run, columns: _Run) -> str:
    """Write in the cells. Returns a note if they are too small for it."""
    if shown.numbers is None:
        return ""
    wide = lettering.label_length(_distinct(shown.numbers), 1)
    size = min(shown.number_size, rows.cell / lettering.PITCH, (columns.cell - 1) / (wide or 1))
    if size < min(shown.number_size, lettering.SMALLEST_SIZE):
        return "the cells are too small for their numbers"
    x, y, colours = columns.centres.tolist(), rows.centres.tolist(), shown.number_colours
    for (row, column), text in np.ndenumerate(shown.numbers):
        if text:
            colour = colours[(column * rows.count + row) % len(colours)]
            ax.text(
                x[column], y[row], text, size=size, color=colour, ha="center",
                va="center_baseline", in_layout=False, **style.LITERAL,
            )  # fmt: skip
    return ""


def _write_titles(page: Axes, shown: HeatMap, rows: _Run, columns: _Run, note: str) -> None:
    x, y = columns.start + columns.span / 2, rows.start + rows.span / 2
    right = columns.start + columns.span + columns.labels
    for title, at, scale, look in (
        (shown.title, (x, _PAD), 1.3, {"weight": keys.heading_weight(shown.title)}),
        (shown.columns.title, (x, rows.start + rows.span + rows.labels + 4), 1, {}),
        (shown.rows.title, (right + 4, y), 1, {"rotation": 90, "rotation_mode": "anchor"}),
    ):
        if title:
            along = int("rotation" in look)
            whole = (columns, rows)[along].total - 2 * _PAD
            bold = keys.BOLD_WIDTH if "weight" in look else 1
            lines = title.splitlines()
            size = whole / bold / max(*map(lettering.text_width, lines), 1)
            size = min(scale * shown.size, max(size, lettering.SMALLEST_SIZE))
            lines = [lettering.shortened(line, whole / bold / size + 1e-6) for line in lines]
            half = bold * size * max(map(lettering.text_width, lines)) / 2
            place = list(at)
            place[along] = min(max(at[along], _PAD + half), _PAD + whole - half)
            options: dict[str, Any] = {"size": size, "ha": "center", "va": "top"} | look
            page.text(place[0], place[1], "\n".join(lines), **options, **style.LITERAL)
    if note:
        corner = columns.total - _PAD, rows.total - _PAD / 2
        page.text(*corner, note, ha="right", va="bottom", wrap=True, **lettering.NOTE_STYLE)
