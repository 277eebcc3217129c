"""What every picture shares: the axes, a cluster's colour and marker, and literal text."""

from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text

from rcompat._plots.picture import drawing

#: Pass these to any matplotlib call that draws a user's text, so that `$` and `_` stay as typed.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}
INK, MUTED = "#222222", "#8a8a8a"

# Okabe and Ito's colour-blind-safe palette without its faint yellow, then four of Paul Tol's.
_COLOURS = (
    "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9",
    "#332288", "#999933", "#882255", "#44AA99",
)  # fmt: skip
_MARKERS = "o^sDvP*"
# A thin cross, as a filled shape: matplotlib's own vanishes where markers have no outline.
_ARM = [(0.2, 0), (1, 0.8), (0.8, 1)]
_CROSS = [(z.real, z.imag) for turn in (1, 1j, -1, -1j) for z in (turn * complex(*p) for p in _ARM)]
_NOISE_MARKER = Path([*_CROSS, _CROSS[0]], closed=True)


def cluster_colour(label: int) -> str:
    """The colour of a 1-based cluster in every plot. Noise, labelled 0, is grey."""
    return _COLOURS[(label - 1) % len(_COLOURS)] if label > 0 else MUTED


def cluster_marker(label: int) -> Any:
    """Its marker, which tells clusters apart in print and when colours repeat. Noise is a cross."""
    return _MARKERS[(label - 1) % len(_MARKERS)] if label > 0 else _NOISE_MARKER


def cluster_name(label: int) -> str:
    """Its name in a legend."""
    return str(label) if label > 0 else "noise"


def figure(size: tuple[float, float], layout: str = "constrained") -> Figure:
    """A new figure of `size` inches, or of the caller's `figsize`, that clips no label."""
    new = plt.figure(figsize=drawing().figsize or size, layout=layout)
    drawing().new_figures.append(new)
    return new


def axes(ax: Axes | None, size: tuple[float, float] = (6.4, 4.6), **subplot: Any) -> Axes:
    """The caller's axes, or new ones in a `figure` of their own."""
    if ax is None:
        ax = figure(size).add_subplot(**subplot)
        if ax.name == "rectilinear":
            ax.spines[["top", "right"]].set_visible(False)
    return ax


def annotate(
    ax: Axes, title: str | None = None, x: str | None = None, y: str | None = None
) -> None:
    """Set whichever of the title and the axis labels are given."""
    for text, write in ((title, ax.set_title), (x, ax.set_xlabel), (y, ax.set_ylabel)):
        if text is not None:
            # To wrap a text, matplotlib would read any dollars in it as mathematics.
            write(str(text), wrap="$" not in str(text), **LITERAL)


def legend(
    ax: Axes, handles: Sequence[Any], names: Sequence[str], title: str | None = None, **place: Any
) -> None:
    """A legend that hides no data: to the right of the axes, unless given another `place`."""
    right: dict[str, Any] = {"loc": "center left", "bbox_to_anchor": (1.01, 0.5)}
    place = right | {"ncols": 1 + len(names) // 21} | place
    # Matplotlib drops an entry whose name begins with an underscore, so the names go in later.
    box = ax.legend(handles, [" "] * len(names), title=title, frameon=False, **place)
    for text, name in zip(box.get_texts(), names, strict=True):
        text.set_text(name)
    for marks in box.findobj(PathCollection):  # the dots of a crowded plot are too small to match
        marks.set_sizes(marks.get_sizes().clip(min=26))
    for text in box.findobj(Text):
        text.set(**LITERAL)
