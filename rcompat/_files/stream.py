"""The numbers and strings in R's serialised bytes, as the manual R Internals describes them."""

import codecs
import re
import struct
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcompat._core.conditions import RError, warn
from rcompat._core.memory import require_memory

# The lowest byte of an item's flags is its type: first R's own, then those that only files have.
SYMBOL, PAIRLIST, CLOSURE, ENVIRONMENT, PROMISE, CALL, SPECIAL, BUILTIN, STRING = range(1, 10)
LOGICAL, INTEGER, REAL, COMPLEX, CHARACTER, DOTS = 10, 13, 14, 15, 16, 17
LIST, EXPRESSION, BYTECODE, POINTER, WEAK_REFERENCE, RAW, S4 = range(19, 26)
ALTREP, PAIRLIST_WITH_ATTRIBUTES, CALL_WITH_ATTRIBUTES, BASE, EMPTY = range(238, 243)
REPEAT, FIRST_OF_REPEATS = 243, 244
PERSISTENT, PACKAGE, NAMESPACE, BASE_NAMESPACE, MISSING, UNBOUND, GLOBAL, NULL = range(247, 255)
REFERENCE = 255
HAS_ATTRIBUTES, HAS_TAG = 1 << 9, 1 << 10
_IS_LATIN1, _IS_UTF8 = 1 << 14, 1 << 15

NA_INTEGER = -(2**31)
DTYPES = {LOGICAL: "i4", INTEGER: "i4", REAL: "f8", COMPLEX: "c16", RAW: "u1"}

_HEADER = re.compile(rb"(?P<workspace>RD[XAB][23]\r?\n)?(?P<format>[XAB])\r?\n")
_LONGEST_ENCODING = 64
_BYTES_FOR_A_LINE = 50


class DamageError(ValueError):
    """The bytes are not as R writes them."""


class Stream:
    """A place in R's binary format. The hot loops keep `at` in a local, and use `one` and `two`.

    Attributes:
        at: The place of the next thing to read.
        step: The room that an integer takes.
        widths: The room that an element takes, for each type of vector.
        one: The integer at a place, as a tuple.
        two: The two integers at a place.
        references: The things read so far that later items may point to: a symbol's name, or
            else the type.
    """

    def __init__(self, content: Any, start: int, order: str = ">") -> None:
        self.content, self.at, self.step = content, start, 4
        self._dtypes = {kind: np.dtype(order + dtype) for kind, dtype in DTYPES.items()}
        self.widths = {kind: dtype.itemsize for kind, dtype in self._dtypes.items()}
        self.one: Callable[[int], Any] = partial(struct.Struct(f"{order}i").unpack_from, content)
        self.two: Callable[[int], Any] = partial(struct.Struct(f"{order}2i").unpack_from, content)
        self.references: list[str | int] = []
        self.encoding = "utf-8"

    def integer(self) -> int:
        """Read one."""
        [value] = self.one(self.at)
        self.at += self.step
        return value

    def length(self, width: int) -> int:
        """Read a vector's length, if there is room left for as many elements of that width."""
        count = self.integer()
        if count == -1:
            count = self.integer() << 32 | self.integer() & 0xFFFFFFFF
        if not 0 <= count * width <= len(self.content) - self.at:
            raise DamageError(f"a vector claims {count:,} elements, which are not there")
        return count

    def numbers(self, kind: int) -> NDArray[Any]:
        """Read a length, and as many elements of a type in `DTYPES`."""
        count = self.length(self.widths[kind])
        start, self.at = self.at, self.at + count * self.widths[kind]
        return self._run(kind, start, count)

    def _run(self, kind: int, start: int, count: int) -> NDArray[Any]:
        return np.frombuffer(self.content, self._dtypes[kind], count, start).astype(DTYPES[kind])

    def gathered(self, kind: int, spans: list[tuple[int, int]]) -> NDArray[Any]:
        """The elements between each pair of places, as one new array."""
        joined = b"".join([self.content[start:stop] for start, stop in spans])
        return np.frombuffer(joined, self._dtypes[kind]).astype(DTYPES[kind])

    def strings(self, count: int) -> list[str | None]:
        """Read as many string items, with None for NA."""
        content, at, two = self.content, self.at, self.two
        texts: list[str | None] = []
        for _ in range(count):
            flags, size = two(at)
            at += 8
            if flags & 255 != STRING or size < -1:
                raise DamageError("a string was expected")
            if size < 0:
                texts.append(None)
                continue
            text = content[at : (at := at + size)]
            texts.append(text.decode() if text.isascii() else self._decoded(text, flags))
        self.at = at
        return texts

    def letters(self, size: int) -> bytes:
        """Read the bytes of a string whose size has been read."""
        self.at += size
        return self.content[self.at - size : self.at]

    def _decoded(self, text: bytes, flags: int) -> str:
        if not flags & _IS_LATIN1:
            # Text that is not in the writer's own encoding is most often UTF-8 after all.
            for encoding in ("utf-8",) if flags & _IS_UTF8 else (self.encoding, "utf-8"):
                try:
                    return text.decode(encoding)
                except UnicodeError:
                    pass
                except LookupError:
                    warn(f"unsupported conversion from '{encoding}'", "its text may be garbled")
                    self.encoding = "utf-8"
        # R's "latin1" is Windows' too, as is unmarked text from most of Windows before R 3.6.
        return text.decode("cp1252", errors="backslashreplace")


class _AsciiStream(Stream):
    """The format of `ascii=TRUE`, which has a line for each number and string."""

    def __init__(self, content: bytes, start: int) -> None:
        require_memory(_BYTES_FOR_A_LINE * content.count(b"\n"), "reading R's ASCII format", "")
        lines = content[start:].replace(b"\r\n", b"\n").split(b"\n")[:-1]
        super().__init__(lines, 0)
        self.step, self.widths = 1, dict.fromkeys(DTYPES, 1) | {COMPLEX: 2}
        self.one = lambda at: (int(lines[at]),)
        self.two = lambda at: (int(lines[at]), int(lines[at + 1]))

    def _run(self, kind: int, start: int, count: int) -> NDArray[Any]:
        return self.gathered(kind, [(start, start + count * self.widths[kind])])

    def gathered(self, kind: int, spans: list[tuple[int, int]]) -> NDArray[Any]:
        words = [word for start, stop in spans for word in self.content[start:stop]]
        if kind == RAW:
            return np.array([int(word, 16) for word in words], np.uint8)
        if kind in (LOGICAL, INTEGER):
            return np.array([NA_INTEGER if word == b"NA" else int(word) for word in words], "i4")
        return np.array(list(map(_real, words)), np.float64).view(DTYPES[kind])

    def strings(self, count: int) -> list[str | None]:
        texts: list[str | None] = []
        for _ in range(count):
            flags, size = self.integer(), self.integer()
            if flags & 255 != STRING or size < -1:
                raise DamageError("a string was expected")
            texts.append(None if size < 0 else self._decoded(self.letters(size), flags))
        return texts

    def letters(self, size: int) -> bytes:
        self.at += 1
        return re.sub(rb"\\([0-7]{1,3}|.)", _unescaped, self.content[self.at - 1])


def opened(content: bytes, name: str) -> tuple[Stream, bool]:
    """The stream at its first item, and whether that holds the variables of a workspace."""
    header = _HEADER.match(content)
    if header is None:
        raise RError("unknown input format", f"{name} is neither an .rds nor an .RData file")
    if header["format"] == b"A":
        stream: Stream = _AsciiStream(content, header.end())
    else:
        stream = Stream(content, header.end(), ">" if header["format"] == b"X" else "<")
    version, _writer, _oldest_reader = stream.integer(), stream.integer(), stream.integer()
    if version not in (2, 3):
        raise DamageError(f"its format is version {version}, and only 2 and 3 are known")
    if version == 3:
        if not 0 <= (size := stream.integer()) <= _LONGEST_ENCODING:
            raise DamageError("the header names no encoding")
        stream.encoding = stream.letters(size).decode("ascii") or "utf-8"
    return stream, bool(header["workspace"])


def _real(word: bytes) -> float:
    if word == b"NA":
        return np.nan
    return float.fromhex(word.decode()) if b"x" in word else float(word)


def _unescaped(escape: re.Match[bytes]) -> bytes:
    is_known = escape[1][0] in b"01234567abfnrtv"
    return codecs.decode(escape[0], "unicode_escape").encode("latin1") if is_known else escape[1]
