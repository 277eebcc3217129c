"""Compile kernels with Numba.

Never `fastmath`, which reorders sums, and never `parallel`, which aborts after a fork.
"""

import contextlib
import pickle
import threading
from types import FunctionType
from typing import Any

import numba

from rcompat._kernels.jit import cache, instructions
from rcompat._kernels.jit.notice import announce_compiling
from rcompat._kernels.jit.source import Instruction, Source

# "numpy" makes division by zero give Inf or NaN, as in R.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}

_dispatchers: dict[Source, Any] = {}
_making = threading.RLock()


def dispatcher(source: Source) -> Any:
    """The function that compiles the kernel for each signature with which it is called."""
    with _making:
        if source not in _dispatchers:
            # None is published until all are whole, in case of Ctrl-C.
            new = {s: _dispatcher(s) for s in source.with_callees() if s not in _dispatchers}
            known = _dispatchers | new

            def translate(value: Any) -> Any:
                if isinstance(value, Instruction):
                    return getattr(instructions, value.name)
                return known[value] if isinstance(value, Source) else value

            for callee, made in new.items():
                made.py_func.__globals__.update(callee.translated_globals(translate))
            _dispatchers.update(new)
        return _dispatchers[source]


def _dispatcher(source: Source) -> Any:
    written = source.function
    namespace = {"__name__": written.__module__, "__builtins__": __builtins__}
    function = FunctionType(written.__code__, namespace, None, written.__defaults__)
    made = numba.njit(forceinline=source.is_inline, **_OPTIONS)(function)
    if cache.can_keep(source):
        with contextlib.suppress(AttributeError):
            made._cache = _DiskCache(source, made._cache)
    return made


class _DiskCache:
    """Takes the place of a dispatcher's cache.

    All our use of Numba's private interface is here. Should that move, or a file not load, in
    whatever way, the kernel is compiled afresh.
    """

    def __init__(self, source: Source, no_cache: Any) -> None:
        self._source = source
        self._no_cache = no_cache

    def __getattr__(self, name: str) -> Any:
        return getattr(self._no_cache, name)

    def load_overload(self, *args: Any, **named: Any) -> Any:
        with contextlib.suppress(Exception):
            from numba.core.compiler import CompileResult
            from numba.core.runtime import rtsys

            signature, context = args
            if code := cache.read(self._source, _key(signature, context.codegen())):
                # Numba would first load its whole compiler, a third of the wait for a result.
                rtsys.initialize(context)
                return CompileResult._rebuild(context, *pickle.loads(code))
        announce_compiling()
        return None

    def save_overload(self, *args: Any, **named: Any) -> None:
        with contextlib.suppress(Exception):
            from numba.core.serialize import dumps

            signature, result = args
            if not result.library.has_dynamic_globals:  # addresses in this process
                cache.write(self._source, _key(signature, result.codegen), dumps(result._reduce()))


def _key(signature: Any, codegen: Any) -> str:
    return repr((numba.__version__, codegen.magic_tuple(), numba.config.BOUNDSCHECK, signature))
