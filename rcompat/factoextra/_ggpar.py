"""The arguments with which factoextra's pictures are restyled. R: those of `ggpubr::ggpar`."""

import dataclasses
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes

from rcompat._core.conditions import RError
from rcompat._core.options import match_option
from rcompat._objects.tables import numeric_vector
from rcompat._plots import style
from rcompat._plots.r_graphics import palette_colours
from rcompat._plots.themes import apply_theme, theme_name

_SYNONYMS = {"title": "main", "subtitle": "submain"}


@dataclasses.dataclass(frozen=True)
class Look:
    """A picture's colours, titles, limits, legend and theme. A title of False is left out."""

    palette: Any = None
    main: Any = None
    submain: Any = None
    xlab: Any = None
    ylab: Any = None
    xlim: Any = None
    ylim: Any = None
    legend: str = "right"
    legend_title: str = "Cluster"
    ggtheme: str | None = None

    @classmethod
    def of(cls, options: dict[str, Any], **defaults: Any) -> Self:
        """The caller's options over a picture's own defaults, checked before anything is drawn."""
        given = {_SYNONYMS.get(name, name): value for name, value in options.items()}
        known = [field.name for field in dataclasses.fields(cls)]
        if unknown := given.keys() - known:
            raise NotImplementedError(
                f"{min(unknown)!r} is not implemented: use {', '.join(known)}, or restyle the Axes"
            )
        look = cls(**defaults | {name: value for name, value in given.items() if value is not None})
        side = match_option(look.legend, ("right", "left", "top", "bottom", "none"), "legend")
        return dataclasses.replace(look, legend=side, ggtheme=theme_name(look.ggtheme))

    def colours(self, numbers: Sequence[int]) -> list[str]:
        """The colours of clusters: the palette's in turn, or else those of their numbers."""
        if self.palette is None:
            return [style.cluster_colour(number) for number in numbers]
        return palette_colours(self.palette, len(numbers))

    def finish(self, ax: Axes, handles: Sequence[Any], names: Sequence[str]) -> Axes:
        """Add the titles and a legend to the drawn axes."""
        title = "\n".join(str(line) for line in (self.main, self.submain) if line)
        style.annotate(ax, title, self.xlab or "", self.ylab or "")
        for name, limits in (("xlim", self.xlim), ("ylim", self.ylim)):
            if limits is not None:
                ax.set(**{name: _limits(limits, name)})
        if self.legend != "none":
            self._add_legend(ax, handles, names)
        apply_theme(ax, self.ggtheme)
        return ax

    def _add_legend(self, ax: Axes, handles: Sequence[Any], names: Sequence[str]) -> None:
        places: dict[str, dict[str, Any]] = {
            "left": {"loc": "center right", "bbox_to_anchor": (-0.14, 0.5)},
            "top": {"loc": "lower center", "bbox_to_anchor": (0.5, 1.12), "ncols": 8},
            "bottom": {"loc": "upper center", "bbox_to_anchor": (0.5, -0.14), "ncols": 8},
        }
        style.legend(ax, handles, names, self.legend_title, **places.get(self.legend, {}))


def _limits(limits: Any, argument: str) -> list[float | None]:
    values = numeric_vector(limits, argument)
    if len(values) != 2:
        raise RError(f"invalid '{argument}' value", f"it has {len(values)} numbers, not 2")
    return [None if np.isnan(value) else value for value in values]
