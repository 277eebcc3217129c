"""Reading within a size limit, and writing all or nothing."""

import contextlib
import math
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from rcompat._core.conditions import RError
from rcompat._core.memory import require_memory

FilePath: TypeAlias = str | os.PathLike[str]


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


def read_bytes(file: FilePath, limit: int) -> bytes:
    """The whole of a file of at most `limit` bytes."""
    path = Path(file).expanduser()
    with path.open("rb") as stream:
        size = os.fstat(stream.fileno()).st_size
        require_size(size, limit, str(file))
        with needing_memory(size, f"reading {file}"):
            # A pipe does not tell its size.
            content = stream.read() if path.is_file() else stream.read(limit + 1)
    require_size(len(content), limit, str(file))
    return content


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
