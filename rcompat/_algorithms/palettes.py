"""R's palettes, to the last digit of each colour. matplotlib's conversions round otherwise."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.colours import channels
from rcompat._core.options import as_integer

_Triple = tuple[float, float, float]


class ColourSpace(NamedTuple):
    """The constants of CIE LUV to sRGB, which differ a little from one R package to another."""

    white: _Triple
    to_rgb: tuple[_Triple, _Triple, _Triple]
    linear_below: float


#: That of the package colorspace, which dendextend uses.
COLORSPACE = ColourSpace(
    (95.047, 100.0, 108.883),
    (
        (3.240479, -1.537150, -0.498535),
        (-0.969256, 1.875992, 0.041556),
        (0.055648, -0.204043, 1.057311),
    ),
    0.00304,
)
#: That of the package farver, which pheatmap uses.
FARVER = ColourSpace(
    (100 * 0.31271 / 0.32902, 100.0, 100 * (1 - 0.31271 - 0.32902) / 0.32902),
    (
        (3.2404542, -1.5371385, -0.4985314),
        (-0.9692660, 1.8760108, 0.0415560),
        (0.0556434, -0.2040259, 1.0572252),
    ),
    0.0031308,
)


def colour_count(n: Any, argument: str = "n") -> int:
    """How many colours a palette is asked for."""
    return as_integer(n, argument, low=0, high=1_000_000)


def hex_colour(levels: Iterable[float]) -> str:
    """Red, green and blue from 0 to 1 as R writes them. Each is clipped to that range."""
    return "#" + "".join(f"{int(255 * min(max(value, 0), 1) + 0.5):02X}" for value in levels)


def hcl(hue: float, chroma: float, luminance: float, space: ColourSpace) -> str:
    """The colour of a hue in degrees, for a luminance above 8."""
    white_x, white_y, white_z = space.white
    divisor, angle = white_x + 15 * white_y + 3 * white_z, math.radians(hue)
    u = chroma * math.cos(angle) / (13 * luminance) + 4 * white_x / divisor
    v = chroma * math.sin(angle) / (13 * luminance) + 9 * white_y / divisor
    y = ((luminance + 16) / 116) ** 3
    x = 9 * y * u / (4 * v)
    z = -x / 3 - 5 * y + 3 * y / v
    linear = [a * x + b * y + c * z for a, b, c in space.to_rgb]
    return hex_colour(
        1.055 * value ** (1 / 2.4) - 0.055 if value > space.linear_below else 12.92 * value
        for value in linear
    )


def rainbow_hcl(count: int) -> list[str]:
    """dendextend's default colours for so many groups."""
    return [hcl(360 * group / count, 90, 50, COLORSPACE) for group in range(count)]


def ramp(anchors: Sequence[Any], count: int, bias: float = 1, alpha: bool = False) -> list[str]:
    """R's `colorRampPalette(anchors)(count)`, which truncates each channel."""
    levels = np.array([channels(anchor)[: 3 + alpha] for anchor in anchors]) / 255
    levels = levels.repeat(2, axis=0) if len(levels) == 1 else levels
    stops = np.array([math.pow(stop, bias) for stop in np.linspace(0, 1, len(levels))])
    at = np.linspace(0, 1, count)
    left = np.searchsorted(stops, at, "right").clip(max=len(stops) - 1) - 1
    share = ((at - stops[left]) / (stops[left + 1] - stops[left]))[:, None]
    # Not np.interp, which takes the slope first and so rounds otherwise.
    mixed = np.where(share == 1, levels[-1], levels[left] + np.diff(levels, axis=0)[left] * share)
    return ["#" + bytes(row).hex().upper() for row in (255 * mixed).astype(int).tolist()]
