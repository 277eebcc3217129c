"""Looks like those of ggplot2's themes, for factoextra's `ggtheme`."""

from typing import Any

from matplotlib.axes import Axes

from rcompat._core.options import match_option

# The panel's colour, the grid's colour, and the sides that are ruled.
_FRAME = ("left", "bottom", "right", "top")
_THEMES: dict[str, tuple[str, str | None, tuple[str, ...] | None]] = {
    "classic": ("white", None, None),
    "minimal": ("white", "#ebebeb", ()),
    "bw": ("white", "#ebebeb", _FRAME),
    "light": ("white", "#dedede", _FRAME),
    "linedraw": ("white", "#bbbbbb", _FRAME),
    "gray": ("#ebebeb", "white", ()),
    "grey": ("#ebebeb", "white", ()),
    "dark": ("#7f7f7f", "#6b6b6b", ()),
    "void": ("white", None, ()),
}


def theme_name(ggtheme: Any) -> str:
    """The theme meant by "minimal", "theme_minimal" or "theme_minimal()". None is "classic"."""
    if isinstance(ggtheme, str):
        ggtheme = ggtheme.removeprefix("theme_").removesuffix("()")
    name = "classic" if ggtheme is None else ggtheme
    return match_option(name, _THEMES, "ggtheme", "'ggtheme' must name a theme")


def apply_theme(ax: Axes, ggtheme: Any) -> None:
    """Restyle finished axes. "classic" is the look that they have already."""
    name = theme_name(ggtheme)
    panel, grid, sides = _THEMES[name]
    if sides is None:
        return
    ax.set(facecolor=panel, axisbelow=True)
    if grid:
        ax.grid(color=grid, linewidth=0.7)
    for side in _FRAME:
        ax.spines[side].set_visible(side in sides)
        ax.spines[side].set_bounds(*(ax.get_ylim() if side in ("left", "right") else ax.get_xlim()))
    if name == "minimal":
        ax.tick_params(length=0)
    if name == "void":
        ax.set_axis_off()
