"""Text as a terminal shows it: widths, padding and escapes."""

import unicodedata
from collections.abc import Iterable

from rcompat._core.print_options import print_options

_ESCAPES = dict(zip("\\\a\b\f\n\r\t\v\0", (rf"\{letter}" for letter in "\\abfnrtv0"), strict=True))
_UNPRINTABLE = ("Cc", "Cn", "Cs", "Zl", "Zp")
_ZERO_WIDTH = ("Mn", "Me", "Cf", "Cc")


def text_width(text: str) -> int:
    """The columns that text fills: two for an East Asian character, none for an accent."""
    return len(text) if text.isascii() and text.isprintable() else sum(map(_width, text))


def widest(texts: Iterable[str]) -> int:
    """The greatest width, or 0."""
    return max(map(text_width, texts), default=0)


def pad(text: str, width: int, justify: str = "right") -> str:
    """Fill to `width` with spaces, leaving the text at the "left", "right" or "centre"."""
    spare = max(width - text_width(text), 0)
    before = {"left": 0, "centre": spare // 2, "right": spare}[justify]
    return " " * before + text + " " * (spare - before)


def escaped(text: str, quote: bool = False) -> str:
    """Text as `print` shows it, with backslash escapes."""
    if "\\" in text or not text.isprintable():
        text = "".join(map(_escaped_character, text))
    return '"' + text.replace('"', r"\"") + '"' if quote else text


def printed_names(names: Iterable[str | None]) -> list[str]:
    """Names as `print` shows them."""
    return ["<NA>" if name is None else escaped(name) for name in names]


def fill_lines(words: Iterable[str]) -> list[str]:
    """R's `cat(words, fill = TRUE)`: break between words, at the width in force."""
    lines = [""]
    for word in words:
        # R counts bytes here, and leaves the space at the end of a broken line.
        if lines[-1] and len(f"{lines[-1]}{word} ".encode()) > print_options().width:
            lines.append("")
        lines[-1] += word + " "
    return [*lines[:-1], lines[-1][:-1]]


def _width(character: str) -> int:
    if unicodedata.category(character) in _ZERO_WIDTH and character != "\N{SOFT HYPHEN}":
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def _escaped_character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if unicodedata.category(character) not in _UNPRINTABLE:
        return character
    code = ord(character)
    if code < 128:
        return rf"\{code:03o}"
    return rf"\u{code:04x}" if code <= 0xFFFF else rf"\U{{{code:06x}}}"
