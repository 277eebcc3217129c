"""The labels of a tree's leaves: each written outward from its tip."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from rcompat._kernels.arrays import Floats
from rcompat._plots.lettering import FULL_SIZE, Lettering, fit_labels, note_thinning
from rcompat._plots.style import INK, LITERAL

#: Points between a leaf and its label.
GAP = 3.0


class LeafLabels(NamedTuple):
    """Texts from left to right, a colour for each, and R's `cex`. No texts, no labels.

    `shares` makes some labels smaller than `cex`.
    """

    texts: Sequence[str] = ()
    colours: Sequence[str] | None = None
    cex: float = 1.0
    shares: Sequence[float] | None = None

    @property
    def size(self) -> float:
        """The font size where there is room for it."""
        return FULL_SIZE * self.cex

    def fitted(self, spacing: float, longest: float) -> Lettering:
        """As `fit_labels`, with a gap at both ends of each length."""
        lettering = fit_labels(self.texts, spacing, longest, self.size)
        return lettering._replace(lengths=lettering.lengths + 2 * GAP)


def write_labels(
    ax: Axes, labels: LeafLabels, lettering: Lettering, tips: Floats, angles: Any, **text: Any
) -> None:
    """Write each label outward from its tip, at an angle in degrees, and never upside down."""
    angles = np.broadcast_to(angles, len(tips))
    note_thinning(ax, len(lettering.shown), lettering.total)
    for leaf, written in zip(lettering.shown, lettering.texts, strict=True):
        angle = float(angles[leaf]) % 360
        is_turned = 90 < angle <= 270
        options: dict[str, Any] = {
            "rotation": angle - 180 * is_turned, "rotation_mode": "anchor",
            "ha": "right" if is_turned else "left", "va": "center_baseline",
            "color": labels.colours[leaf] if labels.colours else INK,
            "size": lettering.size * (labels.shares[leaf] if labels.shares else 1),
        }  # fmt: skip
        offset = GAP * math.cos(math.radians(angle)), GAP * math.sin(math.radians(angle))
        ax.annotate(
            written, tuple(tips[leaf]), offset, textcoords="offset points",
            **options | LITERAL | text,
        )  # fmt: skip
