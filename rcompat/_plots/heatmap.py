"""A square of dissimilarities as colours."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

from rcompat._kernels.arrays import Floats
from rcompat._plots.layout import enlarge, may_grow, room
from rcompat._plots.picture import drawing


def draw_heatmap(ax: Axes, square: Floats, low: str, mid: str | None, high: str) -> None:
    """Cells at 1, 2, ... from the lower left, with a key. `mid` is the colour of the mean."""
    known = np.isfinite(square)
    least, most = square.min(where=known, initial=0), square.max(where=known, initial=0)
    stops = [(0.0, low), (1.0, high)]
    if mid is not None and least < most:
        stops.insert(1, ((square.mean(where=known) - least) / (most - least), mid))
    scale = LinearSegmentedColormap.from_list("dissimilarity", stops).with_extremes(bad="grey")
    edge = len(square) + 0.5
    # A fixed aspect ratio would mislead matplotlib's layout, which then clips long labels.
    image = ax.imshow(
        square, scale, vmin=least, vmax=most if least < most else 1, origin="lower",
        extent=(0.5, edge, 0.5, edge), interpolation_stage="data", aspect="auto",
        interpolation="nearest" if len(square) < 400 else "antialiased",
    )  # fmt: skip
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    key = ax.figure.colorbar(image, ax.inset_axes((1.03, 0.25, 0.03, 0.5)), label="Dissimilarity")
    key.outline.set_visible(False)
    if may_grow(ax):
        drawing().last_steps.append(lambda: _make_square(ax))


def _make_square(ax: Axes) -> None:
    sides = room(ax)
    enlarge(ax, sides.max() - sides)
