"""Reading within a size limit, and writing all or nothing."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from rcompat._core.conditions import RError

FilePath: TypeAlias = str | os.PathLike[str]


def require_size(size: int, limit: int, what: str) -> None:
    """Refuse more than `limit` bytes. `what` is like "survey.xlsx, unpacked,"."""
    if size > limit:
        raise RError("file too large", f"{what} is over the limit of {limit / 1e6:,.0f} MB")


def read_bytes(file: FilePath, limit: int) -> bytes:
    """The whole of a file of at most `limit` bytes."""
    path = Path(file).expanduser()
    with path.open("rb") as stream:
        require_size(os.fstat(stream.fileno()).st_size, limit, str(file))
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
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(file)) from None
    try:
        yield temporary
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
