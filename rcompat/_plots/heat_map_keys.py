"""A heat map's colour key, and the legends of its annotations. Lengths are in points."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle

from rcompat._kernels.arrays import Floats
from rcompat._plots import lettering
from rcompat._plots.fonts import font_for
from rcompat._plots.heat_map_parts import HeatMap, Key, Legend
from rcompat._plots.style import INK, LITERAL
from rcompat._plots.tree import height_ticks

#: Makes a named Axes at a distance from the left and the top, with a width and a height.
Panel = Callable[[str, float, float, float, float], Axes]
#: The width and height that the key of `heatmap.2` needs.
CORNER = (120.0, 100.0)
#: How much wider bold type is.
BOLD_WIDTH = 1.15
_SWATCH, _SPACE, _BAR, _LONGEST = 10.0, 10.0, 150.0, 130.0
_SCALE_LINES, _MOST_COLUMNS, _DENSITY_POINTS = 4, 3, 512


class Legends(NamedTuple):
    """The height and width of the key's bar, and each legend with its place and type."""

    bar: tuple[float, float]
    placed: list[tuple[Legend, float, float]]
    size: float
    width: float
    note: str


def arrange(shown: HeatMap, height: float, cells_height: float, page_width: float) -> Legends:
    """Stack the legends in columns of at most `height`, in smaller type if that saves one."""
    size, bar = shown.size, (0.0, 0.0)
    if shown.key and not shown.key.in_corner:
        widest = lettering.label_length(_marks(shown.key, shown.breaks)[1], size)
        bar = (
            min(_BAR, max(cells_height, 0.5 * height)),
            2 * _SPACE + _SWATCH + min(widest, _LONGEST),
        )
    lines = sum(2 + _lines(legend) for legend in shown.legends)
    size = lettering.type_size(height / max(lines, 1), size)
    pitch = 1.28 * size
    longest = min(_LONGEST, 0.15 * page_width or _LONGEST)
    most_columns = 1 + int(page_width // 600) if page_width else _MOST_COLUMNS
    most = max(int(height / pitch) - 1, 1)
    if lines * pitch > most_columns * height:
        most = max(min(most, int(most_columns * height / pitch / len(shown.legends)) - 2), 2)
    placed, x, y, right, count, total = [], bar[1] + _SPACE, 0.0, bar[1], 0, 0
    for legend in shown.legends:
        names = legend.names if legend.is_scale else legend.names[:most]
        count, total = count + len(names), total + len(legend.names)
        title = lettering.shortened(legend.title, longest / size)
        names = [lettering.shortened(name, longest / size) for name in names]
        legend = legend._replace(title=title, names=names)
        if y and y + (1 + _lines(legend)) * pitch > height:
            x, y = right + _SPACE, 0.0
        placed.append((legend, x, y))
        widest = lettering.label_length(names, size) + 1.4 * size
        right = max(right, x + widest, x + BOLD_WIDTH * lettering.label_length([title], size))
        y += (2 + _lines(legend)) * pitch
    note = lettering.thinning_note(count, total, "legend entries")
    return Legends(bar, placed, size, right, note)


def heading_weight(text: str) -> str:
    """Bold, unless the text needs a second font: few of those have a bold face."""
    font = FontProperties()
    return "bold" if font_for(text, font) is font else "normal"


def _lines(legend: Legend) -> int:
    return _SCALE_LINES if legend.is_scale else len(legend.names)


def _marks(key: Key, breaks: Floats, most: int = 6) -> tuple[Sequence[float], Sequence[str]]:
    low, high = key.limits or breaks[[0, -1]]
    if key.ticks is None or key.names is None:
        ticks = height_ticks(low, high, most).tolist()
        return ticks, [
            f"{tick + 0:.10g}" for tick in np.round(ticks, 12 - int(np.log10(high - low or 1)))
        ]
    inside = [place for place, tick in enumerate(key.ticks) if low <= tick <= high]
    names = [lettering.shortened(key.names[place], _LONGEST / 10) for place in inside]
    return [key.ticks[place] for place in inside], names


def _bin_colours(shown: HeatMap) -> Floats:
    """One for each bin. pheatmap allows too many colours or too few."""
    count = len(shown.breaks) - 1
    return to_rgba_array([*shown.colours, shown.colours[-1], *[shown.missing] * count][:count])


def draw_legends(
    panel: Panel, shown: HeatMap, legends: Legends, left: float, top: float
) -> list[str]:
    """Draw the bar and the legends from that corner. Returns what there is to note."""
    if shown.key and not shown.key.in_corner:
        ax = panel("key", left + _SPACE, top + 4, _SWATCH, legends.bar[0] - 8)
        ax.pcolormesh([0, 1], shown.breaks, _bin_colours(shown)[:, None], antialiased=False)
        most = int(np.clip(legends.bar[0] / shown.size / 2, 1, 6))
        ax.set_yticks(*_marks(shown.key, shown.breaks, most), size=shown.size, **LITERAL)
        ax.tick_params(left=False, right=True, labelleft=False, labelright=True, length=2, pad=2)
    size, pitch = legends.size, 1.28 * legends.size
    for legend, x, y in legends.placed:
        lines, width = _lines(legend), legends.width - x
        ax = panel("legend", left + x, top + y, width, (1 + lines) * pitch)
        look: dict[str, Any] = {"size": size, "va": "center_baseline"} | LITERAL
        ax.text(0, 0.4, legend.title, weight=heading_weight(legend.title), **look)
        if legend.is_scale:
            edges = np.linspace(1 + lines, 1, len(legend.colours) + 1)
            ax.pcolormesh([0, size], edges, to_rgba_array(legend.colours)[:, None])
        for line, name in enumerate(legend.names, start=1):
            at = (lines, 1)[line - 1] if legend.is_scale else line
            ax.text(1.35 * size, at + 0.5, name, **look)
            if not legend.is_scale:
                ax.add_patch(Rectangle((0, at + 0.1), size, 0.8, fc=legend.colours[line - 1]))
        ax.set(xlim=(0, width), ylim=(1 + lines, 0))
    return [legends.note]


def draw_corner_key(panel: Panel, shown: HeatMap, box: tuple[float, ...]) -> str:
    """The key of `heatmap.2`, with the spread of the values, in a left, top, width and height.

    Returns a note if there is no room for it.
    """
    if box[2] < 0.6 * CORNER[0] or box[3] < 0.7 * CORNER[1]:
        return "no room for the key"
    key, size = shown.key or Key(), 7.5
    left, top, width, height = box
    title, xlab, ylab = key.titles
    before = (12 + 12 * bool(ylab) + 18) * (key.spread != "none") or 8
    above, below = 1.25 * size * len(title.splitlines()) + 6, 20 + 11 * bool(xlab)
    width, height = max(width - before - 12, 8), max(min(height - above - below, 70), 8)
    ax = panel("key", left + before, top + above, width, height)
    low, high = key.limits or shown.breaks[[0, -1]]
    edges = np.concatenate([[min(low, shown.breaks[0])], shown.breaks[1:-1], [high]])
    ax.pcolormesh(edges, [0, 1], _bin_colours(shown)[None], antialiased=False)
    pitch = lettering.label_length(_marks(key, shown.breaks)[1], lettering.SMALLEST_SIZE) + 6
    ticks, names = _marks(key, shown.breaks, int(np.clip(width / pitch, 1, 6)))
    step = int(np.ceil(pitch / width * (high - low) / np.diff(ticks).min(initial=high - low)))
    ax.set_xticks(ticks[::step], names[::step])
    if key.spread != "none":
        x, y = _spread(shown, key)
        peak = (y.max() or 1) / 0.95
        ax.plot(x, y / peak, color=key.spread_colour, linewidth=0.8)
        counts = height_ticks(0, peak, int(np.clip(height / 13, 1, 4)))
        ax.set_yticks(counts / peak, [f"{count:g}" for count in counts])
        ax.set_ylabel(
            lettering.shortened(ylab, (height + 30) / size), size=size, labelpad=2, **LITERAL
        )
    for margin in (shown.columns, shown.rows):
        for value in margin.trace or ():
            ax.axvline(value, color=shown.trace_colours[1], linestyle="--", linewidth=0.8)
    ax.set(xlim=(low, high), ylim=(0, 1), frame_on=True)
    ax.tick_params(labelsize=lettering.SMALLEST_SIZE, length=2, pad=1.5, color=INK)
    for text, write in ((title, ax.set_title), (xlab, ax.set_xlabel)):
        lines = [lettering.shortened(line, box[2] / size) for line in text.splitlines()]
        # Over the key's middle if there is room, and otherwise further left.
        middle = min(width / 2, box[2] - before - lettering.label_length(lines, size) / 2)
        write("\n".join(lines), size=size, x=middle / width, **LITERAL)
    return ""


def _spread(shown: HeatMap, key: Key) -> tuple[Floats, Floats]:
    """The outline of the values' histogram, or their Gaussian density."""
    known = shown.bins >= 0
    if key.spread == "histogram" or known.sum() < 2:
        counts = np.bincount(shown.bins[known], minlength=len(shown.breaks) - 1)
        return shown.breaks.repeat(2)[1:-1], counts.repeat(2).astype(float)
    from scipy.ndimage import gaussian_filter1d

    values = shown.cells.values[known]
    heights, edges = np.histogram(
        values, np.linspace(shown.breaks[0], shown.breaks[-1], _DENSITY_POINTS), density=True
    )
    spread = min(values.std(ddof=1), np.ptp(np.percentile(values, [25, 75])) / 1.34) or values.std()
    bandwidth = key.smoothing * 0.9 * spread * len(values) ** -0.2  # Silverman's rule, as in R
    sigma = max(bandwidth / (edges[1] - edges[0]), 0.1)
    return (edges[1:] + edges[:-1]) / 2, gaussian_filter1d(heights, sigma, mode="constant")
