"""Measuring the text that a figure really draws, and tables with awkward names."""

from typing import NamedTuple
from unittest import mock

import numpy as np
import pandas as pd
from matplotlib.text import Text
from matplotlib.transforms import Bbox

import rcompat as r

LONG_NAME = "United Kingdom of Great Britain and Northern Ireland"


class Drawn(NamedTuple):
    text: str
    size: float
    box: Bbox
    angle: float


def drawn_texts(picture):
    """Every text that is painted when the figure of an Axes, or a Figure, is drawn."""
    figure, found, paint = picture.figure.figure, {}, Text.draw

    def record(text, renderer):
        paint(text, renderer)
        if text.get_visible() and text.get_text().strip():
            box = Text.get_window_extent(text, renderer)
            found[id(text)] = Drawn(text.get_text(), text.get_fontsize(), box, text.get_rotation())

    with mock.patch.object(Text, "draw", record):
        figure.draw_without_rendering()
    return list(found.values())


def assert_legible(picture, *, may_touch=False):
    """No text is under 6.5 points or off the canvas, and no level or upright ones overlap."""
    texts, canvas = drawn_texts(picture), picture.figure.figure.bbox.padded(1)
    assert [(t.text, t.size) for t in texts if t.size < 6.5] == []
    assert [t.text for t in texts if Bbox.union([canvas, t.box]).bounds != canvas.bounds] == []
    square = [t for t in texts if t.angle % 90 == 0 and not may_touch]
    boxes = [t.box.padded(-0.6) for t in square]
    assert [t.text for t, b in zip(square, boxes, strict=True) if b.count_overlaps(boxes) > 1] == []
    return texts


def one_long_name():
    return r.data("USArrests").head(20).rename(index={"Florida": LONG_NAME})


def all_long_names():
    return r.data("USArrests").head(30).rename(index="Department of Corrections, {}".format)


def many_rows(n=300):
    values = np.random.default_rng(1).integers(0, 1000, (n, 3))
    return pd.DataFrame(values, [f"patient_{row:03d}_baseline" for row in range(n)])
