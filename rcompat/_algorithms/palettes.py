"""R's palettes, to the last digit of each colour. matplotlib's conversions round otherwise."""

import math
from collections.abc import Iterable
from typing import NamedTuple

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


def hex_colour(channels: Iterable[float]) -> str:
    """Red, green and blue from 0 to 1 as R writes them. Each is clipped to that range."""
    return "#" + "".join(f"{int(255 * min(max(value, 0), 1) + 0.5):02X}" for value in channels)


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
