"""Palettes between two or three colours."""

from typing import Any

import numpy as np

from rcompat._algorithms.palettes import colour_count, hex_colour
from rcompat._core.colours import channels
from rcompat._core.conditions import RError


def colorpanel(n: int, low: Any, mid: Any = None, high: Any = None) -> list[str]:
    """Colours in even steps from one to another. R: `colorpanel(n, low, mid, high)`.

    Args:
        n: How many. If it is even, the middle colour appears twice.
        low: The first colour.
        mid: The middle colour, or the last if `high` is not given.
        high: The last colour.

    Returns:
        The colours' codes.

    Examples:
        >>> from rcompat.gplots import colorpanel
        >>> colorpanel(3, "red", "blue")
        ['#FF0000', '#800080', '#0000FF']
    """
    count = colour_count(n)
    anchors = [channels(colour)[:3] for colour in (low, mid, high) if colour is not None]
    if len(anchors) < 2:
        raise RError('argument "high" is missing, with no default')
    if len(anchors) == 2:
        return _steps(anchors[0], anchors[1], count)
    half = (count + 1) // 2
    return _steps(anchors[0], anchors[1], half) + _steps(anchors[1], anchors[2], half)[count % 2 :]


def _steps(first: tuple[int, ...], last: tuple[int, ...], count: int) -> list[str]:
    # A channel at a time: NumPy rounds all of them otherwise if one is constant.
    levels = [np.linspace(*ends, count) / 255 for ends in zip(first, last, strict=True)]
    return [hex_colour(level) for level in zip(*levels, strict=True)]


def bluered(n: int) -> list[str]:
    """Colours from blue through white to red. R: `bluered(n)`.

    Args:
        n: How many.

    Returns:
        The colours' codes.

    Examples:
        >>> from rcompat.gplots import bluered
        >>> bluered(3)
        ['#0000FF', '#FFFFFF', '#FF0000']
    """
    return colorpanel(n, "blue", "white", "red")


def redblue(n: int) -> list[str]:
    """Colours from red through white to blue. R: `redblue(n)`.

    Args:
        n: How many.

    Returns:
        The colours' codes.

    Examples:
        >>> from rcompat.gplots import redblue
        >>> redblue(3)
        ['#FF0000', '#FFFFFF', '#0000FF']
    """
    return colorpanel(n, "red", "white", "blue")


def greenred(n: int) -> list[str]:
    """Colours from green through black to red. R: `greenred(n)`.

    Args:
        n: How many.

    Returns:
        The colours' codes.

    Examples:
        >>> from rcompat.gplots import greenred
        >>> greenred(3)
        ['#00FF00', '#000000', '#FF0000']
    """
    return colorpanel(n, "green", "black", "red")


def redgreen(n: int) -> list[str]:
    """Colours from red through black to green. R: `redgreen(n)`.

    Args:
        n: How many.

    Returns:
        The colours' codes.

    Examples:
        >>> from rcompat.gplots import redgreen
        >>> redgreen(3)
        ['#FF0000', '#000000', '#00FF00']
    """
    return colorpanel(n, "red", "black", "green")
