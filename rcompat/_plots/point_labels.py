"""Names beside points, moved apart on request."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.text import Annotation, Text
from matplotlib.transforms import IdentityTransform

from rcompat._kernels.arrays import Floats
from rcompat._plots.lettering import NOTE_STYLE, thinning_note
from rcompat._plots.style import LITERAL, MUTED

# Above and below are tried first, then the sides, then ever finer angles.
_ANGLES = np.pi / 8 * np.array([4, 12, 0, 8, 2, 6, 10, 14, 1, 3, 5, 7, 9, 11, 13, 15])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
# In points: the gaps to try between a point and its label, and the space that each keeps clear.
_GAPS = (3.5, 7, 12, 18, 25, 33, 42, 52, 64, 80, 100)
_POINT_RADIUS, _LANDMARK_RADIUS, _PADDING = 2.0, 5.0, 0.8


def label_points(
    ax: Axes, points: Floats, names: Sequence[str], colour: str, size: float, lift: float
) -> list[Annotation]:
    """Write each name `lift` points above its place, dark enough to read on a tint of `colour`."""
    red, green, blue = (0.72 * part for part in to_rgb(colour))
    return [
        ax.annotate(
            name, tuple(point), (0, lift), textcoords="offset points", ha="center", va="center",
            color=(red, green, blue), fontsize=size, zorder=5, **LITERAL,
        )
        for point, name in zip(points, names, strict=True)
    ]  # fmt: skip


class Repeller(Artist):
    """Moves labels off each other and off the points, and says how many found no room.

    `landmarks` are the m x 2 places of larger marks to keep clear of.
    It acts as the axes are drawn, because only then is their size settled.
    """

    zorder = 4

    def __init__(self, ax: Axes, labels: Sequence[Annotation], landmarks: Floats) -> None:
        super().__init__()
        self._ax, self._labels, self._landmarks = ax, labels, landmarks
        self._leaders = LineCollection([], colors=MUTED, linewidths=0.5)
        self._leaders.set(transform=IdentityTransform(), figure=ax.figure)
        self.note = Text(0.995, 0.005, ha="right", va="bottom", **NOTE_STYLE)
        self.note.set(transform=ax.transAxes, figure=ax.figure)
        self._arranged_for: tuple[Any, ...] = ()
        for artist in (self, *labels):
            artist.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        view = self._ax.bbox.bounds, self._ax.viewLim.bounds, renderer.points_to_pixels(1.0)
        if view != self._arranged_for:
            self._arrange(renderer)
            self._arranged_for = view
        self._leaders.draw(renderer)
        self.note.draw(renderer)

    def _arrange(self, renderer: Any) -> None:
        unit = renderer.points_to_pixels(1.0)
        anchors = self._ax.transData.transform([label.xy for label in self._labels]) / unit
        for label in self._labels:
            label.set_visible(True)
        sizes = np.array([label.get_window_extent(renderer).size for label in self._labels]) / unit
        frame = self._ax.bbox.get_points() / unit
        landmarks = self._ax.transData.transform(self._landmarks) / unit
        centres = _free_places(anchors, sizes / 2 + _PADDING, landmarks, frame)
        leaders = []
        for label, anchor, centre, size in zip(self._labels, anchors, centres, sizes, strict=True):
            label.set_visible(not np.isnan(centre[0]))
            label.xyann = tuple(np.nan_to_num(centre - anchor))
            nearest = anchor.clip(centre - size / 2, centre + size / 2)
            if np.hypot(*(nearest - anchor)) > _GAPS[1]:
                leaders.append(unit * np.array([anchor, nearest]))
        self._leaders.set_segments(leaders)
        self.note.set_text(thinning_note(int(np.isfinite(centres[:, 0]).sum()), len(centres)))


def _free_places(anchors: Floats, halves: Floats, landmarks: Floats, frame: Floats) -> Floats:
    """The centre of the nearest free box for each label, or NaN. The most crowded choose first."""
    n = len(anchors)
    centres = np.vstack([np.full((n, 2), np.nan), anchors, landmarks])
    radii = np.repeat([_POINT_RADIUS, _LANDMARK_RADIUS], [n, len(landmarks)])
    extents = np.vstack([halves, np.column_stack([radii, radii])])
    crowding = [
        (np.abs(anchors - a) < 2 * h).all(1).sum() for a, h in zip(anchors, halves, strict=True)
    ]
    for i in np.argsort(np.negative(crowding), kind="stable"):
        to_edge = _DIRECTIONS / np.abs(_DIRECTIONS).max(1, keepdims=True) * halves[i]
        for gap in _GAPS:
            places = anchors[i] + to_edge + gap * _DIRECTIONS
            near = (np.abs(centres - anchors[i]) < extents + 2 * halves[i] + gap).all(1)
            overlaps = np.abs(places[:, None] - centres[near]) < extents[near] + halves[i]
            inside = (places - halves[i] >= frame[0]) & (places + halves[i] <= frame[1])
            free = inside.all(1) & ~overlaps.all(2).any(1)
            if free.any():
                centres[i] = places[free.argmax()]
                break
    return centres[:n]
