"""Bytes to text."""

import codecs
import re
import unicodedata

from rcompat._core.conditions import RError
from rcompat._files.access import needing_memory

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# What other code pages look like when read as Windows-1252, and Western text does not.
_HIGH, _RARE = r"[^\0-\x7f]", r"[¤¦¨¬¯¶\xb8÷]"
_GARBLED = re.compile(f"{_HIGH * 4}|{_HIGH}{_RARE}|{_RARE}{_HIGH}")


def decode(content: bytes | str, encoding: str | None, skip_nul: bool = False) -> str:
    """The text, with Unix line ends. Unless it is named, the encoding is found."""
    with needing_memory(2 * len(content), "reading the text"):
        if isinstance(content, str):
            content, encoding = content.encode(errors="replace"), "utf-8"
        if content.startswith((b"X\n\0\0\0", b"RDX2\nX\n", b"RDX3\nX\n")):
            raise RError("not a text table", "it is one of R's own files, which read_rds reads")
        text = _decoded(content, encoding)
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        if "\0" in text and not skip_nul:
            line = text.count("\n", 0, text.index("\0")) + 1
            raise RError("not a text table", f"line {line} holds a NUL byte; is the file binary?")
        # DOS ends a file with Ctrl-Z.
        return text.replace("\0", "").removeprefix("\ufeff").removesuffix("\x1a")


def _decoded(content: bytes, encoding: str | None) -> str:
    """In the given encoding, or else UTF-8, UTF-16, UTF-32 or Windows-1252."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    known = encoding or marked or _unmarked_utf16(content)
    try:
        text = content.decode(_python_name(known or "utf-8"))
    except UnicodeDecodeError as error:
        text = _as_windows_1252(content) if known is None else ""
        if not text:
            raise _undecodable(content, error.start, known) from None
    except LookupError:
        raise RError("invalid 'encoding' argument", f"{encoding!r} is not an encoding") from None
    return text


def composed(text: str) -> str:
    """With each accent joined to its letter: macOS keeps them apart, and then names differ."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _python_name(encoding: str) -> str:
    return {"UTF-8-BOM": "utf-8", "UCS-2LE": "utf-16-le"}.get(encoding.upper(), encoding)


def _unmarked_utf16(content: bytes) -> str | None:
    """Digits and separators have a zero in every other byte."""
    even, odd = content[:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) <= min(len(content), 4000) // 4 or 4 * min(even, odd) > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _as_windows_1252(content: bytes) -> str:
    """The text, or "" if the bytes are partly UTF-8 or look like another code page."""
    if re.search(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]", content):
        return ""
    try:
        text = content.decode("cp1252")
    except UnicodeDecodeError:
        return ""
    return "" if _GARBLED.search(text) else text


def _undecodable(content: bytes, position: int, tried: str | None) -> RError:
    lines = re.split(rb"\r\n|\r|\n", content[:position])
    advice = "name the file's encoding, such as encoding='gbk' or encoding='cp1251'"
    if b"\0" not in content:  # every byte is a character in Latin-1
        advice = f"encoding='latin1' reads it, rightly if it is Western European; if not, {advice}"
    return RError(
        "invalid input found on input connection",
        f"line {len(lines)}, byte {len(lines[-1]) + 1} is not {tried or 'UTF-8 or Windows-1252'} "
        f"text; {advice}",
    )
