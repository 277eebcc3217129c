"""The result of a heat map, which draws its picture when that is first wanted."""

from dataclasses import field
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._objects.result import Result
from rcompat._plots.heat_map_parts import HeatMap
from rcompat._plots.picture import FigSize, picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class HeatMapResult(Result):
    """What the results of the three heat maps have besides R's components."""

    _map: HeatMap | None = field(default=None, kw_only=True)
    _figsize: FigSize = field(default=None, kw_only=True)
    _figure: Any = field(default=None, kw_only=True)

    @property
    def figure(self) -> "Figure":
        """The picture. If the call did not draw it, it is drawn now."""
        if self._figure is None:
            self._figure = _draw(self._parts(), figsize=self._figsize)
        return self._figure

    @property
    def cells(self) -> pd.DataFrame:
        """The numbers as the picture has them, scaled and ordered, with its top row first."""
        return self._as_seen(self._parts().cells.values)

    @property
    def cell_colors(self) -> pd.DataFrame:
        """The colour of each of the `cells`."""
        parts = self._parts()
        return self._as_seen(np.array([*parts.colours, parts.missing], object)[parts.bins])

    def _parts(self) -> HeatMap:
        if self._map is None:
            raise RError("this heat map has no picture", "a file holds only R's components")
        return self._map

    def _as_seen(self, values: Any) -> pd.DataFrame:
        parts = self._parts()
        frame = pd.DataFrame(values, parts.cells.rows, parts.cells.columns, copy=True)
        return frame.iloc[::-1] if parts.upward else frame

    def _showing(self, parts: HeatMap, plot: bool, ax: Any, figsize: FigSize) -> Self:
        self._map, self._figsize = parts, figsize
        if plot or ax is not None:
            self._figure = _draw(parts, ax=ax, figsize=figsize)
        return self

    def _ipython_display_(self) -> None:
        """R returns these invisibly, so a cell that ends in the call shows only the picture."""
        if not hasattr(self._figure, "_ipython_display_"):
            raise NotImplementedError
        self._figure._ipython_display_()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_figure": None}


@picture
def _draw(parts: HeatMap, *, ax: Any = None, figsize: FigSize = None) -> Any:
    from rcompat._plots.heat_map import draw_heat_map

    return draw_heat_map(parts, ax)
