"""The one way to compile a loop.

Never `fastmath`, which reorders sums, and never `parallel`, which aborts after a fork.
"""

import contextlib
import hashlib
import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

#: Forces the arithmetic that machines without x87 registers use, so that it can be tested.
FORCE_PORTABLE = os.environ.get("RCOMPAT_PORTABLE_EXTENDED", "0") not in ("", "0")

# "numpy" makes division by zero give Inf or NaN, as in R.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_KERNEL_IMPORT = re.compile(r"^\s*from rcompat\._kernels([\w.]*) import (\([^)]*\)|.*)", re.M)
_FOLDER = Path(__file__).parent


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and keep the machine code if a folder is writable."""
    compiled = numba.njit(**_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:
        with contextlib.suppress(RuntimeError):  # Numba's word for "no writable folder"
            compiled._cache = _KernelCache(function)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """Compile a small helper into the kernels that call it."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


class _KernelCache(FunctionCache):  # type: ignore[misc]
    """Numba's cache, but aware of helpers in other files and never a cause of failure."""

    def _index_key(self, *args: Any) -> Any:
        source = _fingerprint(Path(self._py_func.__code__.co_filename))
        return (*super()._index_key(*args), source, numba.config.BOUNDSCHECK, FORCE_PORTABLE)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # Numba would first load its whole compiler, a third of the wait for a first result.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # a damaged file can fail to unpickle in any way; compile afresh
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *args: Any) -> None:
        with contextlib.suppress(Exception):  # a full disk, or a damaged index that is read-only
            super().save_overload(*args)


@cache
def _fingerprint(file: Path) -> str:
    """A hash of a kernel's file and of every kernel file that it imports, however indirectly."""
    sources: dict[Path, str] = {}
    waiting = [file]
    while waiting:
        path = waiting.pop()
        if path in sources or not path.is_file():
            continue
        sources[path] = path.read_text(encoding="utf-8")
        for module, names in _KERNEL_IMPORT.findall(sources[path]):
            parent = _FOLDER.joinpath(*module.split("."))
            waiting += [parent.with_suffix(".py"), parent / "__init__.py"]
            waiting += [parent / f"{name}.py" for name in re.findall(r"\w+", names)]
    return hashlib.sha256("".join(sorted(sources.values())).encode()).hexdigest()
