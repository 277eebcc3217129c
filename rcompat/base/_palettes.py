"""The palettes of R's package grDevices that heat maps are given."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._algorithms.palettes import colour_count, hex_colour, ramp
from rcompat._core.colours import colour_code
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number, match_option
from rcompat._core.recycling import as_list


def colorRampPalette(
    colors: Any,
    bias: float = 1,
    space: str = "rgb",
    interpolate: str = "linear",
    alpha: bool = False,
) -> Callable[[int], list[str]]:
    """A palette that passes through the given colours. R: `colorRampPalette(colors, ...)`.

    Args:
        colors: R's names, codes such as "#4575B4", or numbers in R's palette.
        bias: Above 1, the later colours lie further apart.
        space: Only "rgb" is supported.
        interpolate: Only "linear" is supported.
        alpha: Whether to interpolate opacity too.

    Returns:
        A function that gives so many colours.

    Examples:
        >>> import rcompat as r
        >>> r.colorRampPalette(["navy", "white", "firebrick3"])(5)
        ['#000080', '#7F7FBF', '#FFFFFF', '#E69292', '#CD2626']
    """
    if match_option(space, ("rgb", "Lab"), "space") != "rgb":
        raise NotImplementedError('space="Lab" is not supported')
    if match_option(interpolate, ("linear", "spline"), "interpolate") != "linear":
        raise NotImplementedError('interpolate="spline" is not supported')
    if not 0 < (bias := as_number(bias, "bias")) < np.inf:
        raise RError("'bias' must be positive")
    if not (anchors := [colour_code(colour) for colour in as_list(colors)]):
        raise RError("need at least two non-NA values to interpolate", "'colors' is empty")
    alpha = as_flag(alpha, "alpha")
    return lambda n: ramp(anchors, colour_count(n), bias, alpha)


def heat_colors(n: int, alpha: float | None = None, rev: bool = False) -> list[str]:
    """Colours from red through yellow to near white. R: `heat.colors(n, alpha, rev)`.

    Args:
        n: How many.
        alpha: An opacity from 0 to 1.
        rev: Whether to reverse them.

    Returns:
        The colours' codes.

    Examples:
        >>> import rcompat as r
        >>> r.heat_colors(4)
        ['#FF0000', '#FF8000', '#FFFF00', '#FFFF80']
    """
    count = colour_count(n)
    opacity = [] if alpha is None else [as_number(alpha, "alpha")]
    if not all(0 <= level <= 1 for level in opacity):
        raise RError("invalid hsv color", f"'alpha' must be from 0 to 1, not {alpha}")
    pale = count // 4
    levels = [(1, 1 - (1 - 6 * hue), 0) for hue in np.linspace(0, 1 / 6, count - pale)]
    if pale:
        saturations = np.linspace(1 - 1 / (2 * pale), 1 / (2 * pale), pale)
        levels += [(1, 1, 1 - saturation) for saturation in saturations]
    colours = [hex_colour([*level, *opacity]) for level in levels]
    return colours[::-1] if as_flag(rev, "rev") else colours
