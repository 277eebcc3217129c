"""Fonts for the characters that the user's own font lacks, such as Chinese ones in DejaVu Sans."""

import contextlib
import unicodedata
import warnings
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib import font_manager
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from rcompat._core.conditions import PitfallWarning, warn

# From 3.11, matplotlib has this font of placeholders, which claims to have every character.
_PLACEHOLDERS = "Last Resort High-Efficiency"
_REMEDY = (
    "install a font that has them and restart Python. For Chinese, Japanese and Korean, Noto Sans "
    "CJK will do (on Debian and Ubuntu: apt install fonts-noto-cjk)"
)


def font_for(text: str, font: FontProperties) -> FontProperties:
    """`font`, followed by whatever other installed fonts the text needs."""
    if text.isascii() or not (lacking := _lacking(text, font)):
        return font
    families = list(font.get_family())
    while lacking and (best := _best_family(lacking)):
        families.append(best[0])
        lacking -= best[1]
    if lacking:
        families += _hushed(lacking)
    font = font.copy()
    font.set_family(list(dict.fromkeys(families)))
    return font


def supply_glyphs(figure: Any) -> list[Text]:
    """Give each text in the figure the fonts that it needs. Returns those that are not ASCII."""
    texts = [text for text in figure.findobj(Text) if not text.get_text().isascii()]
    for text in texts:
        text.set_fontproperties(font_for(text.get_text(), text.get_fontproperties()))
    return texts


def require_glyphs(figure: Any) -> None:
    """The same, with one warning if some characters are in no installed font."""
    texts = supply_glyphs(figure)
    lacking = {char for t in texts for char in _lacking(t.get_text(), t.get_fontproperties())}
    if lacking:
        examples = " ".join(sorted(lacking)[:5]) + " ..." * (len(lacking) > 5)
        problem = f"no installed font has the characters {examples}, so they show as boxes"
        warn(problem, _REMEDY, PitfallWarning)


def _lacking(text: str, font: FontProperties) -> frozenset[str]:
    # Line ends, joiners and direction marks need no glyph.
    chars = frozenset(c for c in text if unicodedata.category(c) not in ("Cc", "Cf"))
    for family in font.get_family():
        if family != _PLACEHOLDERS:
            one = font.copy()
            one.set_family(family)
            chars -= _glyphs(fontManager.findfont(one), chars)
    return chars


def _glyphs(file: str, chars: frozenset[str]) -> frozenset[str]:
    try:
        face: FT2Font = font_manager.get_font(file)
    except (OSError, RuntimeError):  # removed since matplotlib listed it, or not scalable
        return frozenset()
    return frozenset(char for char in chars if face.get_char_index(ord(char)))


def _best_family(chars: frozenset[str]) -> tuple[str, frozenset[str]] | None:
    """The family that has most of the characters, and which of them it has."""
    _add_new_fonts()
    found = {
        name: frozenset(char for char in chars if _has(bits, ord(char)))
        for name, bits in _repertoires(len(fontManager.ttflist))
    }
    found = {name: own for name, own in found.items() if own}

    def rank(name: str) -> tuple[Any, ...]:
        return -len(found[name]), "Serif" in name or "Mono" in name, "Sans" not in name, name

    return (best := min(found, key=rank), found[best]) if found else None


def _has(bits: bytes, code: int) -> bool:
    return code < 8 * len(bits) and bool(bits[code // 8] >> code % 8 & 1)


@lru_cache(maxsize=1)
def _repertoires(fonts_known: int) -> list[tuple[str, bytes]]:
    """Each family, with a bit set for each character of its plainest face.

    The argument renews the cache when a font is added.
    """
    faces = sorted(
        fontManager.ttflist,
        key=lambda face: (face.style == "normal", face.weight in (400, "normal")),
    )
    repertoires = []
    for name, file in {face.name: face.fname for face in faces}.items():
        # The TeX fonts that come with matplotlib keep symbols at the places of other characters.
        if name != _PLACEHOLDERS and not name.startswith("cm"):
            with contextlib.suppress(OSError, RuntimeError):
                counts = np.bincount(np.fromiter(FT2Font(file).get_charmap(), np.int64))
                repertoires.append((name, np.packbits(counts, bitorder="little").tobytes()))
    return repertoires


@cache
def _add_new_fonts() -> None:
    """Matplotlib lists the system's fonts once, and so misses any that were installed later."""
    known = {face.fname for face in fontManager.ttflist}
    for file in sorted(set(font_manager.findSystemFonts()) - known):
        with contextlib.suppress(Exception):  # as in matplotlib, a broken font is passed over
            fontManager.addfont(file)


def _hushed(chars: frozenset[str]) -> list[str]:
    """The last families for characters that no font has: matplotlib would warn of each one."""
    if any(face.name == _PLACEHOLDERS for face in fontManager.ttflist):
        return [_PLACEHOLDERS]
    for char in chars:
        warnings.filterwarnings("ignore", f"Glyph {ord(char)} ", UserWarning)
    return []
