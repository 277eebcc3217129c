"""Run a case with its kernels interpreted and compiled, since no bit may depend on which.

A case is small enough if its kernels take the interpreter less than `RCOMPAT_INTERPRET_SECONDS`.
Raise that to search harder for a disagreement.
"""

import contextlib
import os
import sys
import time
from dataclasses import replace
from unittest import mock

from rcompat._kernels import jit
from rcompat._kernels.jit import interpreter
from tests.harness.digest import digest

SECONDS = float(os.environ.get("RCOMPAT_INTERPRET_SECONDS", "0.04"))

_interpret = interpreter.run


class _TooLarge(BaseException):
    """Not an `Exception`, so that nothing on its way mistakes it for a failure of the call."""


class _RationedInterpreter:
    def __init__(self):
        self.calls, self._left = 0, SECONDS

    def __call__(self, kernel, args, named, seconds):
        self.calls += 1
        if not interpreter.can_run(kernel):
            return kernel.compiled()(*args, **named)
        interpreter.prepared(kernel)
        began = time.thread_time()
        with contextlib.suppress(interpreter.OutOfTimeError):
            if self._left > 0:
                answer = _interpret(kernel, args, named, self._left)
                self._left -= time.thread_time() - began
                return answer
        raise _TooLarge


def run_both_ways(case, expected):
    """The outcome of a case, which must be the same in both modes."""
    values = []

    def python(**arguments):
        value = case.python(**arguments)
        values.append(digest(_parts(value)) if case.tolerance else None)
        return value

    def run(mode):
        if "matplotlib.pyplot" in sys.modules:
            sys.modules["matplotlib.pyplot"].close("all")
        with jit.running(mode):
            return replace(case, python=python).run_python(expected)

    try:
        with mock.patch.object(interpreter, "run", _RationedInterpreter()) as rationed:
            interpreted = run("interpreted")
    except _TooLarge:
        return run("compiled")
    if rationed.calls:
        assert run("compiled") == interpreted, "compiled and interpreted kernels disagree"
        assert len(set(values)) <= 1, "compiled and interpreted kernels differ in the last bits"
    return interpreted


def _parts(value):
    """Results as plain lists, in which `digest` sees the bits that a tolerance would hide."""
    if hasattr(value, "items") and not hasattr(value, "index"):
        return [_parts(part) for _, part in value.items()]
    return [_parts(part) for part in value] if isinstance(value, list | tuple) else value
