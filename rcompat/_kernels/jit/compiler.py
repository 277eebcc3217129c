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
_OPTIONS = {"nogil": True, "error_model": "numpy"}

_dispatchers: dict[tuple[Source, bool], Any] = {}
_making = threading.RLock()


def dispatcher(source: Source) -> Any:
    """The function that compiles the kernel for each signature with which Python calls it."""
    with _making:
        if (source, True) not in _dispatchers:
            # A helper's way in from Python takes as long to compile as the helper itself.
            roles = {callee: not callee.is_helper for callee in source.with_callees()}
            wanted = {*roles.items(), (source, True)}
            # None is published until all are whole, in case of Ctrl-C.
            new = {key: _dispatcher(*key) for key in wanted - _dispatchers.keys()}
            known = _dispatchers | new

            def translate(value: Any) -> Any:
                if isinstance(value, Instruction):
                    return getattr(instructions, value.name)
                return known[value, roles[value]] if isinstance(value, Source) else value

            for (callee, _), made in new.items():
                made.py_func.__globals__.update(callee.translated_globals(translate))
            _dispatchers.update(new)
        return _dispatchers[source, True]


def _dispatcher(source: Source, for_python: bool) -> Any:
    written = source.function
    namespace = {"__name__": written.__module__, "__builtins__": __builtins__}
    function = FunctionType(written.__code__, namespace, None, written.__defaults__)
    savings = {"no_cfunc_wrapper": True, "no_cpython_wrapper": not for_python}
    options = _OPTIONS | {name: value for name, value in savings.items() if _is_option(name)}
    made = numba.njit(forceinline=source.is_inline, **options)(function)
    if for_python and cache.can_keep(source):
        with contextlib.suppress(AttributeError):
            made._cache = _DiskCache(source, made._cache)
    return made


def _is_option(name: str) -> bool:
    """Whether Numba still has an option that it does not document."""
    with contextlib.suppress(Exception):
        from numba.core.cpu import CPUTargetOptions

        return hasattr(CPUTargetOptions, name)
    return False


class _DiskCache:
    """Takes the place of a dispatcher's cache.

    It relies on Numba's private interface. Should that move, or a file not load, in whatever way,
    the kernel is compiled afresh.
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
