"""Points that each have one of R's symbols, or a character, and a colour."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from rcompat._kernels.arrays import Floats
from rcompat._plots.density import draw_symbols
from rcompat._plots.parameters import Parameters, limits


def plot_points(
    ax: Axes, points: Floats, pch: Sequence[Any], col: Sequence[str], look: Parameters
) -> None:
    """R's `plot(points, pch = pch, col = col)`, for n x 2 points."""
    alike: dict[tuple[Any, str], list[int]] = defaultdict(list)
    for row, kind in enumerate(zip(pch, col, strict=True)):
        alike[kind].append(row)
    for (shape, colour), rows in alike.items():
        if isinstance(shape, str):
            ax.plot(*points[rows].T, linestyle="none", ms=7 * look.cex, **_character(shape, colour))
        else:
            draw_symbols(ax, points[rows], [colour] * len(rows), shape, look.cex, look.lwd)
    for name in ("xlim", "ylim"):
        if ends := limits(getattr(look, name), name):
            ax.set(**{name: ends})


def _character(text: str, colour: str) -> dict[str, Any]:
    """Its outline, centred. Matplotlib's own text markers would read it as mathematics."""
    if not text[:1].strip():
        return {"marker": "none"}
    outline = TextPath((0, 0), text[0].replace("$", r"\$"), usetex=False)
    box = outline.get_extents()
    centred = outline.transformed(Affine2D().translate(*-box.get_points().mean(axis=0)))
    return {"marker": centred, "color": colour, "markeredgewidth": 0.25}
