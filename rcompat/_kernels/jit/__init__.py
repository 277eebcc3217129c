"""`@kernel`, and the one place that chooses between interpreting a loop and compiling it.

Compiling takes seconds, and even loading compiled code takes longer than all the work on a small
table. So a kernel is interpreted until that has cost about as much as the switch would. A call
that overruns this allowance is undone and made again compiled, so no kernel needs to know its cost.
"""

import functools
import importlib
import math
import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal, TypeVar, cast, get_args

import numpy as np

from rcompat._kernels.jit import cache, interpreter
from rcompat._kernels.jit.source import KERNELS_FOLDER, Source

Function = TypeVar("Function", bound=Callable[..., Any])
Mode = Literal["auto", "compiled", "interpreted"]

#: The simple operations in all of the job that the calls now being made are pieces of.
job_cost: ContextVar[float] = ContextVar("job_cost", default=0.0)

# Processor seconds, all on the low side: switching a little early is never a surprise.
_TO_START_NUMBA, _TO_START_COMPILER, _TO_LOAD = 0.3, 0.3, 0.005
_TO_COMPILE_A_BYTE = 3e-4
_TO_INTERPRET_AN_OPERATION = 3e-7

_forced: ContextVar[Mode | None] = ContextVar("forced", default=None)


def kernel(function: Function) -> Function:
    """Make a loop fast: compiled when that pays, without the GIL, and cached on disk."""
    return cast(Function, Kernel(function, is_inline=False))


def inline(function: Function) -> Function:
    """The same for a small helper, which is compiled into the kernels that call it."""
    return cast(Function, Kernel(function, is_inline=True))


@contextmanager
def running(mode: Mode) -> Iterator[None]:
    """Override `RCOMPAT_KERNELS` in this thread and in the workers that it starts."""
    token = _forced.set(mode)
    try:
        yield
    finally:
        _forced.reset(token)


class Kernel(Source):
    """A function that runs interpreted or compiled, with the same bits."""

    _spent_by_all = 0.0
    _has_started_numba = False

    def __init__(self, function: Callable[..., Any], is_inline: bool) -> None:
        super().__init__(function, is_inline)
        functools.update_wrapper(self, function)
        self._compiled: Callable[..., Any] | None = None
        self._spent = 0.0

    def __call__(self, *args: Any, **named: Any) -> Any:
        """Run it. Once compiled it stays so."""
        forced = _forced.get()
        if self._compiled is not None and forced != "interpreted":
            return self._compiled(*args, **named)
        mode = _mode(forced)
        if mode == "interpreted":
            return interpreter.run(self, args, named, math.inf)
        if mode == "auto":
            try:
                return self._try_interpreting(args, named)
            except interpreter.OutOfTimeError:
                pass
        return self.compiled()(*args, **named)

    def __reduce__(self) -> str:
        return self.function.__qualname__

    @property
    def is_compiled(self) -> bool:
        """Whether calls have gone over to Numba."""
        return self._compiled is not None

    def compiled(self) -> Any:
        """Numba's dispatcher."""
        from rcompat._kernels.jit import compiler

        Kernel._has_started_numba = True
        self._compiled = compiler.dispatcher(self)
        return self._compiled

    def _try_interpreting(self, args: tuple[Any, ...], named: dict[str, Any]) -> Any:
        """Raises `OutOfTimeError`, with the arguments as they were, if compiling is quicker."""
        arrays, allowance = list(_arrays_in((*args, *named.values()))), self._allowance()
        operations = max(job_cost.get(), sum(array.size for array in arrays))
        if operations * _TO_INTERPRET_AN_OPERATION >= allowance or not interpreter.can_run(self):
            raise interpreter.OutOfTimeError
        began = time.thread_time()
        before = [(array, array.copy()) for array in arrays if array.flags.writeable]
        try:
            return interpreter.run(self, args, named, allowance)
        except interpreter.OutOfTimeError:
            for array, copy in before:
                if array.tobytes() != copy.tobytes():  # other threads may be reading an input
                    array[...] = copy
            raise
        finally:
            spent = time.thread_time() - began
            self._spent += spent
            Kernel._spent_by_all += spent

    def _allowance(self) -> float:
        """The seconds left before interpreting has cost what switching would."""
        own, shared = self._price
        if Kernel._has_started_numba:
            return own - self._spent
        return max(own - self._spent, own + shared - Kernel._spent_by_all)

    @functools.cached_property
    def _price(self) -> tuple[float, float]:
        """The seconds that switching takes: for this kernel, and once for all."""
        if cache.holds(self):
            return _TO_LOAD, _TO_START_NUMBA
        size = sum(len(source.function.__code__.co_code) for source in self.with_callees())
        return size * _TO_COMPILE_A_BYTE, _TO_START_NUMBA + _TO_START_COMPILER


def all_kernels() -> list[Kernel]:
    """Every kernel and helper in the library."""
    found = []
    for file in sorted(KERNELS_FOLDER.rglob("*.py")):
        if re.search(r"^@(kernel|inline)$", file.read_text(encoding="utf-8"), re.M):
            parts = file.relative_to(KERNELS_FOLDER).with_suffix("").parts
            module = importlib.import_module(".".join(("rcompat._kernels", *parts)))
            found += [value for value in vars(module).values() if isinstance(value, Kernel)]
    return list(dict.fromkeys(found))


def is_jit_disabled() -> bool:
    """Numba's own switch, which overrides ours."""
    return os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")


def _mode(forced: Mode | None) -> str:
    if is_jit_disabled():
        return "interpreted"
    mode = forced or os.environ.get("RCOMPAT_KERNELS", "").strip() or "auto"
    if mode not in get_args(Mode):
        raise ValueError(f"RCOMPAT_KERNELS must be auto, compiled or interpreted, not {mode!r}")
    return mode


def _arrays_in(values: tuple[Any, ...]) -> Iterator[np.ndarray[Any, Any]]:
    for value in values:
        if isinstance(value, np.ndarray):
            yield value
        elif isinstance(value, tuple):
            yield from _arrays_in(value)
