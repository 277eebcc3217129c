"""Fitting a row of labels: how large, which to shorten, and which to leave out."""

import bisect
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from rcompat._kernels.arrays import Floats, Ints
from rcompat._plots.fonts import font_for

#: In points: the smallest type that is used unless the caller asks for less, and the usual type.
SMALLEST_SIZE, FULL_SIZE = 6.5, 10.0
#: The distance from one label to the next, in font sizes, below which they would touch.
PITCH = 1.08
#: A figure grows for a label of up to this many points. A longer one is shortened.
LONGEST_LABEL = 290.0
NOTE_STYLE: dict[str, Any] = {"size": 8, "color": "#666666", "style": "italic"}

_EASY_PITCH, _MOST_CHARACTERS, _MOST_MEASURED = 1 / 0.78, 400, 20
_NEVER_ODD = 12  # font sizes, or about 22 letters
_NOTE = "thinning note"


class Lettering(NamedTuple):
    """Which of `total` labels are written, their texts, the font size and their lengths."""

    total: int
    shown: Ints
    texts: list[str]
    size: float
    lengths: Floats


def fit_labels(
    texts: Sequence[str], spacing: float, longest: float, size: float = FULL_SIZE
) -> Lettering:
    """Letter places that are `spacing` points apart, in labels of at most `longest` points.

    The type shrinks from `size` if the places are close or most labels are long, but not below
    `SMALLEST_SIZE`. After that, only every so many places get a label, and the labels that are
    still too long lose their middles. Call `note_thinning` with the result.
    """
    least = min(size, SMALLEST_SIZE)
    size = type_size(spacing, size)
    step = max(math.ceil(PITCH * least / max(spacing, 1e-9) - 1e-6), 1)
    written = list(texts[::step])
    widths = np.array([text_width(text) for text in written])
    if written:
        size = max(min(size, longest / max(float(np.median(widths)), 1)), least)
    for place in np.flatnonzero(widths * size > longest + 1e-6):
        written[place] = shortened(written[place], longest / size)
        widths[place] = text_width(written[place])
    return Lettering(len(texts), np.arange(0, len(texts), step), written, size, widths * size)


def type_size(spacing: float, size: float) -> float:
    """The largest type up to `size` that suits the spacing. One over `FULL_SIZE` may crowd."""
    return max(
        min(size, spacing / _EASY_PITCH * max(size / FULL_SIZE, 1)), min(size, SMALLEST_SIZE)
    )


def label_length(texts: Sequence[str], size: float) -> float:
    """The points that a figure should set aside for the longest label."""
    longest = sorted(texts, key=lambda text: len(text.encode(errors="replace")))[-_MOST_MEASURED:]
    return min(size * max(map(text_width, longest), default=0), LONGEST_LABEL)


def usual_length(texts: Sequence[str], size: float) -> float:
    """The same where a long label would push all the others away, so that the odd one is cut."""
    by_length = sorted(texts, key=len)
    usual = label_length(by_length[: math.ceil(0.9 * len(texts))], size)
    return min(label_length(texts, size), max(1.3 * usual, _NEVER_ODD * size))


def text_width(text: str) -> float:
    """The width of text, in multiples of its font size."""
    text = text[:_MOST_CHARACTERS]  # which is more than any figure has room for
    font = font_for(text, FontProperties(size=FULL_SIZE))
    measure = text_to_path.get_text_width_height_descent
    widest = max(measure(line, font, ismath=False)[0] for line in text.split("\n"))
    return 1.04 * widest / FULL_SIZE  # hinting can widen it a little


def shortened(text: str, width: float) -> str:
    """The text within `width` font sizes. It keeps both ends, since either may tell it apart."""

    def cut(kept: int) -> str:
        return f"{text[: kept - kept // 3].rstrip()}…{text[len(text) - kept // 3 :].lstrip()}"

    if text_width(text) <= width:
        return text
    tried = range(1, min(len(text), _MOST_CHARACTERS))
    return cut(max(bisect.bisect(tried, width, key=lambda kept: text_width(cut(kept))), 1))


def note_thinning(ax: Axes, shown: int, count: int, key: str = "", what: str = "labels") -> None:
    """Say under the axes if labels were left out. A later call with the same `key` replaces it."""
    notes: dict[str, str] = vars(ax).setdefault("_thinning_notes", {})
    notes[key] = thinning_note(shown, count, what)
    for old in [text for text in ax.texts if text.get_gid() == _NOTE]:
        old.remove()
    if said := "; ".join(dict.fromkeys(filter(None, notes.values()))):
        ax.annotate(
            said, (1, 0), (0, -1), xycoords=("axes fraction", ax.xaxis.label), gid=_NOTE,
            textcoords="offset points", ha="right", va="top", annotation_clip=False, **NOTE_STYLE,
        )  # fmt: skip


def thinning_note(shown: int, count: int, what: str = "labels") -> str:
    """The words for it, or none."""
    return f"{shown:,} of {count:,} {what} shown" if shown < count else ""
