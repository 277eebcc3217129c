"""The kinds of compression that R's connections undo, told by their first bytes."""

import gzip
import io
import lzma
import re
import sys
import zlib
from importlib import import_module
from typing import Any

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory
from rcompat._files.access import needing_memory, require_size

_LIBRARIES = {
    "gzip": "gzip",
    "bzip2": "bz2",
    "xz": "lzma",
    "zstd": "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd",
}
METHODS = tuple(_LIBRARIES)
_MARKS = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](1AY&SY|\x17rE8P\x90))"
    rb"|(?P<xz>\xfd7zXZ|\]\0\0\x80\0)|(?P<zstd>\x28\xb5\x2f\xfd)"
)
_PIECE = 2**22


def packed(content: bytes, method: str) -> bytes:
    """The bytes, compressed by one of `METHODS`."""
    if method == "gzip":  # Doubles hardly shrink, so the quickest level loses little.
        return gzip.compress(content, compresslevel=1, mtime=0)
    return import_module(_LIBRARIES[method]).compress(content)


def unpacked(content: bytes, limit: int, name: str) -> bytes:
    """The bytes with any compression undone, if they then number at most `limit`."""
    mark = _MARKS.match(content)
    if mark is None:
        return content
    library: Any = import_module(_LIBRARIES[str(mark.lastgroup)])
    # Gzip ends with its size. That of a file cut short is noise, so trust only a possible one.
    declared = int.from_bytes(content[-4:], "little")
    if library is gzip and 100 * len(content) < declared < 1100 * len(content):
        require_size(declared, limit, f"{name}, unpacked,")
        require_memory(declared, f"unpacking {name}", "")
    whole = io.BytesIO()
    damage = (EOFError, OSError, zlib.error, lzma.LZMAError, getattr(library, "ZstdError", OSError))
    try:
        with library.open(io.BytesIO(content)) as stream:
            while True:
                with needing_memory(_PIECE, f"unpacking {name}", taken=whole.tell()):
                    if not whole.write(stream.read(_PIECE)):
                        return whole.getvalue()
                require_size(whole.tell(), limit, f"{name}, unpacked,")
    except damage as error:
        cause = f"{name} is damaged, or cut short ({mark.lastgroup}: {error})"
        raise RError("error reading from connection", cause) from None
