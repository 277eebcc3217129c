"""The graphical parameters that R's plot methods take through `...`."""

from dataclasses import dataclass, fields
from typing import Any, Self

from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._core.options import as_integer, as_number
from rcompat._objects.tables import numeric_vector
from rcompat._plots.r_graphics import colour
from rcompat._plots.style import annotate


@dataclass(frozen=True)
class Parameters:
    """R's parameters of the same names. Each plot applies `cex`, `col`, `lwd` and `lty` itself."""

    cex: float = 1.0
    col: Any = None
    lwd: float = 1.0
    lty: Any = 1
    cex_main: float | None = None
    cex_lab: float | None = None
    cex_axis: float | None = None
    col_main: Any = None
    col_lab: Any = None
    col_axis: Any = None
    las: int = 1
    xlim: Any = None
    ylim: Any = None

    @classmethod
    def of(cls, given: dict[str, Any]) -> Self:
        """The parameters among a call's keyword arguments, which may hold nothing else."""
        known = [field.name for field in fields(cls)]
        if unknown := [name for name in given if name not in known]:
            raise NotImplementedError(
                f"the graphical parameter {unknown[0]!r} is not supported: use {', '.join(known)}"
                ", or change the Axes that is returned"
            )
        sizes = [name for name in given if name.startswith(("cex", "lwd"))]
        checked: dict[str, Any] = {name: magnification(given[name], name) for name in sizes}
        return cls(**given | checked)

    def write_titles(self, ax: Axes, main: Any, sub: Any, xlab: Any, ylab: Any) -> None:
        """R's `title`, and the style of the axes' numbers. Missing or empty texts are left out."""
        below = "\n".join(str(text) for text in (xlab, sub) if text)
        annotate(ax, main or None, below or None, ylab or None)
        for texts, cex, col in (
            ([ax.title], self.cex_main, self.col_main),
            ([ax.xaxis.label, ax.yaxis.label], self.cex_lab, self.col_lab),
        ):
            for text in texts:
                text.set_fontsize(text.get_fontsize() if cex is None else 10 * cex)
                text.set_color(text.get_color() if col is None else colour(col))
        if self.cex_axis is not None:
            ax.tick_params(labelsize=10 * self.cex_axis)
        if self.col_axis is not None:
            ax.tick_params(labelcolor=colour(self.col_axis))
        las = as_integer(self.las, "las", low=0, high=3)
        ax.tick_params("x", labelrotation=90 * (las in (2, 3)))
        ax.tick_params("y", labelrotation=90 * (las in (0, 3)))

    def set_limits(self, ax: Axes) -> None:
        """Apply whichever of `xlim` and `ylim` are given."""
        for name in ("xlim", "ylim"):
            if ends := limits(getattr(self, name), name):
                ax.set(**{name: ends})


def magnification(value: Any, argument: str) -> float:
    """A size or width, such as `cex` or `lwd`."""
    if not 0 < (size := as_number(value, argument)) < float("inf"):
        raise RError(f"invalid '{argument}' value", f"it must be positive, not {size:g}")
    return size


def limits(given: Any, argument: str) -> tuple[float, float] | None:
    """R's `xlim` or `ylim`, if given."""
    if given is None:
        return None
    ends = numeric_vector(given, argument).tolist()
    if len(ends) != 2 or not 0 < abs(ends[1] - ends[0]) < float("inf"):
        raise RError(f"invalid '{argument}' value", "it must be two different finite numbers")
    return ends[0], ends[1]
