"""Machine code on disk, a file for each kernel and signature.

Numba's own cache cannot be consulted without importing Numba, ignores a folder that is read-only,
misses a change to a helper in another file, and after a failed write can serve old code. Here a
file's name is a hash of all that its content depends on, so it is either right or absent.
"""

import contextlib
import hashlib
import os
import sys
import tempfile
from functools import cache
from pathlib import Path

from rcompat._kernels.jit.source import KERNELS_FOLDER, Source

_BESIDE_PACKAGE = KERNELS_FOLDER / "__pycache__"
_DIGEST_SIZE = hashlib.sha256().digest_size


def folders() -> list[Path]:
    """Code is read from any of these, and written to the first that takes it."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "rcompat", "kernels")]
    default = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    home = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    user = Path(os.path.expanduser(home or default), "rcompat", "kernels")
    return [_BESIDE_PACKAGE, user] if user.is_absolute() else [_BESIDE_PACKAGE]


def writable_folder() -> Path:
    """The first of the folders that takes a file."""
    for folder in folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    names = " or ".join(map(str, folders()))
    raise OSError(f"cannot write to {names}; set NUMBA_CACHE_DIR to a folder for compiled code")


def can_keep(source: Source) -> bool:
    """Whether it has machine code of its own, and a file by which to tell when that is stale."""
    return bool(source.text) and not source.is_inline


def holds(source: Source) -> bool:
    """Whether there was code for some signature when this process first looked."""
    return any(_stem(source) in _stems_in(folder) for folder in folders())


def read(source: Source, key: str) -> bytes | None:
    """What was written for this kernel and key, if it is whole."""
    for folder in folders():
        with contextlib.suppress(OSError):
            content = (folder / _file_name(source, key)).read_bytes()
            digest, code = content[:_DIGEST_SIZE], content[_DIGEST_SIZE:]
            if hashlib.sha256(code).digest() == digest:
                return code
    return None


def write(source: Source, key: str, code: bytes) -> None:
    """Keep the code if some folder has room for it."""
    for folder in folders():
        draft = folder / f"{os.urandom(8).hex()}.tmp"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(folder / _file_name(source, key))
        except OSError:
            continue
        finally:
            with contextlib.suppress(OSError):
                draft.unlink()
        return


def _stem(source: Source) -> str:
    return f"{source.name}-{source.fingerprint}-{sys.implementation.cache_tag}"


def _file_name(source: Source, key: str) -> str:
    return f"{_stem(source)}-{hashlib.sha256(key.encode()).hexdigest()[:16]}.kernel"


@cache
def _stems_in(folder: Path) -> set[str]:
    try:
        return {name.rpartition("-")[0] for name in os.listdir(folder)}
    except OSError:
        return set()
