"""Reading within a size limit, and writing all or nothing."""

import contextlib
import math
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, TypeAlias

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory

FilePath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = FilePath | IO[Any]

_PIECE = 2**22


def require_size(size: int, limit: int, what: str) -> None:
    """Refuse more than `limit` bytes. `what` is like "survey.xlsx, unpacked,"."""
    if size > limit:
        raise RError("file too large", f"{what} is over the limit of {limit / 1e6:,.0f} MB")


@contextlib.contextmanager
def needing_memory(size: float, work: str, taken: float = 0) -> Iterator[None]:
    """Refuse work that needs `size` bytes beyond those `taken`, and explain if it runs out."""
    require_memory(size, work, "")
    try:
        yield
    except MemoryError as error:
        if "needs" in str(error):
            raise
        least = math.ceil((size + taken) / 1e6)
        raise MemoryError(f"{work} needs more than {least:,} MB, which is not available") from None


def source_name(file: Source) -> str:
    """What to call it in a message."""
    return "the input" if hasattr(file, "read") else str(file)


def read_source(file: Source, limit: int) -> bytes | str:
    """The whole of a file of at most `limit` bytes. One that is open as text gives text."""
    if hasattr(file, "read"):
        return _read_open(file, limit, source_name(file))
    path = Path(file).expanduser()
    with path.open("rb") as stream:
        size = os.fstat(stream.fileno()).st_size
        require_size(size, limit, str(file))
        with needing_memory(size, f"reading {file}"):
            # A pipe does not tell its size.
            return stream.read() if path.is_file() else _read_open(stream, limit, str(file))


def _read_open(file: Any, limit: int, name: str) -> Any:
    """In pieces, because asking for `limit` bytes at once reserves them all."""
    pieces, size = [], 0
    while piece := file.read(_PIECE):
        pieces.append(piece)
        require_size(size := size + len(piece), limit, name)
    return piece.join(pieces)


@contextlib.contextmanager
def replacing(file: FilePath) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `file` if the block succeeds."""
    target = Path(file).expanduser().resolve()
    if target.exists() and not target.is_file():
        raise OSError(f"cannot write {file}: it is not an ordinary file")
    temporary = target.with_name(f".{secrets.token_hex(6)}{Path(file).suffix}")
    try:
        temporary.touch(exist_ok=False)
        try:
            yield temporary
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        # The user never heard of the temporary file, and a full disk names no file at all.
        if error.errno and str(error.filename or temporary) == str(temporary):
            raise OSError(error.errno, error.strerror, os.fspath(file)) from None
        raise
