"""R's colours, palettes, line types and symbols, in matplotlib's terms."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import ListedColormap, is_color_like, to_hex

from rcompat._core.colours import TRANSPARENT, colour_code
from rcompat._core.conditions import RError
from rcompat._core.options import as_integer
from rcompat._core.recycling import as_list, recycled

_JOURNALS = {
    "npg": "E64B35 4DBBD5 00A087 3C5488 F39B7F 8491B4 91D1C2 DC0000 7E6148 B09C85",
    "aaas": "3B4992 EE0000 008B45 631879 008280 BB0021 5F559B A20056 808180 1B1919",
    "lancet": "00468B ED0000 42B540 0099B4 925E9F FDAF91 AD002A ADB6B6 1B1919",
    "jco": "0073C2 EFC000 868686 CD534C 7AA6DC 003C67 8F7700 3B3B3B A73030 4A6990",
    "uchicago": "800000 767676 FFA319 8A9045 155F83 C16622 8F3931 58593F 350E20",
    "ucscgb": "FF0000 FF9900 FFCC00 00FF00 6699FF CC33FF 99991E 999999 FF00CC CC0000",
    "simpsons": "FED439 709AE1 8A9197 D2AF81 FD7446 D5E4A2 197EC0 F05C3B 46732E 71D0F5",
    "rickandmorty": "FAFD7C 82491E 24325F B7E4F9 FB6467 526E2D E762D7 E89242 FAE48B A6EEE6",
}
_LINE_TYPES: dict[str, Any] = {
    "blank": (0, (0, 1)), "solid": "solid", "dashed": (0, (4, 4)), "dotted": (0, (1, 3)),
    "dotdash": (0, (1, 3, 4, 3)), "longdash": (0, (7, 3)), "twodash": (0, (2, 2, 6, 2)),
}  # fmt: skip
_SYMBOLS = "so^+xDvX*P8*PXsso^Do.osD^v"


def colour(value: Any) -> str:
    """One colour: a number in R's palette, one of R's names, or anything matplotlib reads."""
    code = colour_code(value)
    return "none" if code == TRANSPARENT else code


def colours(values: Any, count: int) -> list[str]:
    """One colour or several, recycled to `count`."""
    return recycled([colour(value) for value in as_list(values)], count)


def palette_colours(palette: Any, count: int) -> list[str]:
    """The same, but a Brewer, journal or matplotlib palette may be named, as in factoextra."""
    if not isinstance(palette, str):
        return colours(palette, count)
    if palette in _JOURNALS:
        return recycled([f"#{code}" for code in _JOURNALS[palette].split()], count)
    if palette in ("grey", "gray"):
        return [to_hex((level,) * 3) for level in np.linspace(0.2, 0.7, count)]
    if palette not in colormaps or is_color_like(palette):
        return colours(palette, count)
    scale = colormaps[palette]
    if isinstance(scale, ListedColormap) and scale.N <= 20:
        return [to_hex(scale(number % scale.N)) for number in range(count)]
    return [to_hex(scale(level)) for level in np.linspace(0.15, 0.95, count)]


def line_type(lty: Any) -> Any:
    """R's `lty`, by number or by name."""
    if not isinstance(lty, str):
        number = as_integer(lty, "lty", low=0)
        lty = list(_LINE_TYPES)[number and 1 + (number - 1) % 6]
    if lty not in _LINE_TYPES:
        raise RError("invalid line type", f"{lty!r} is not one of {', '.join(_LINE_TYPES)}")
    return _LINE_TYPES[lty]


def symbol(pch: Any, col: str, bg: str) -> dict[str, Any]:
    """The arguments of `Axes.plot` for R's `pch`: 0-14 are hollow, 15-20 solid, 21-25 `bg`."""
    if isinstance(pch, str):
        return {"marker": f"${pch[:1]}$", "color": col}
    if pch is None or np.isnan(pch):
        return {"marker": "none"}
    number = as_integer(pch, "pch", low=0, high=len(_SYMBOLS) - 1)
    face = "none" if number < 15 else col if number < 21 else bg
    return {"marker": _SYMBOLS[number], "markeredgecolor": col, "markerfacecolor": face}
