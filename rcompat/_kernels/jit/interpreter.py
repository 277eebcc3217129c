"""Run a kernel's own source in Python, with the arithmetic of its compiled form.

Its loops are made to watch the clock, and what Python does otherwise than Numba is put right: see
`arithmetic.py`.
"""

import ast
import threading
import time
from collections.abc import Callable
from functools import cache
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from rcompat._kernels.jit import arithmetic
from rcompat._kernels.jit.source import Instruction, Source


class OutOfTimeError(Exception):
    """The call has had its allowance."""


class _Timer(threading.local):
    """Limits a thread's processor time. Loops read the wall clock, which is cheaper."""

    def start(self, seconds: float) -> None:
        self.end = time.thread_time() + seconds
        self.alarm = time.perf_counter() + seconds

    def ring(self) -> None:
        if (left := self.end - time.thread_time()) <= 0:
            raise OutOfTimeError
        self.start(left)


_timer = _Timer()
_functions: dict[Source, Callable[..., Any]] = {}
_ADDED_GLOBALS = {
    "__builtins__": __builtins__,
    "_timer_": _timer,
    "_now_": time.perf_counter,
    "_divisor_": arithmetic.divisor,
    "_power_": arithmetic.power,
    "int": arithmetic.truncate,
    "pow": arithmetic.power,
}


def run(source: Source, args: tuple[Any, ...], named: dict[str, Any], seconds: float) -> Any:
    """Call a kernel, or raise `OutOfTimeError` partway."""
    function = prepared(source)
    _timer.start(seconds)
    with np.errstate(all="ignore"):
        return _as_numba_returns(function(*args, **named))


@cache
def can_run(source: Source) -> bool:
    """Whether its text is at hand, and uses nothing that would give other bits here."""
    return all(
        (definition := _definition(callee)) is not None
        and not any(map(_is_unmatched, ast.walk(definition)))
        and arithmetic.UNMATCHED.isdisjoint(callee.names() - callee.function.__globals__.keys())
        for callee in source.with_callees()
    )


def _is_unmatched(node: ast.AST) -> bool:
    """LLVM turns `x**0.5` into a square root and `2.0**x` into `exp2`, which round otherwise."""
    match node:
        case ast.BinOp(op=ast.MatMult()) | ast.AugAssign(op=ast.MatMult() | ast.Pow()):
            return True
        case ast.BinOp(a, ast.Pow(), b) | ast.Call(
            ast.Name("pow") | ast.Attribute(attr="pow" | "power"), [a, b]
        ):
            literals = [part for part in (a, b) if _is_literal(part)]
            return len(literals) == 1 and (
                literals[0] is a or any(isinstance(c, float) for c in _constants_in(b))
            )
    return False


def _is_literal(node: ast.AST) -> bool:
    return not any(isinstance(part, ast.Name) for part in ast.walk(node))


def _constants_in(node: ast.AST) -> list[Any]:
    return [part.value for part in ast.walk(node) if isinstance(part, ast.Constant)]


def prepared(source: Source) -> Callable[..., Any]:
    """The function that `run` calls."""
    if source not in _functions:
        new = {
            callee: FunctionType(
                _code(callee), dict(_ADDED_GLOBALS), None, callee.function.__defaults__
            )
            for callee in source.with_callees()
            if callee not in _functions
        }
        known = _functions | new

        def translate(value: Any) -> Any:
            if isinstance(value, Instruction):
                return value.interpreted
            return known[value] if isinstance(value, Source) else arithmetic.stand_in(value)

        for callee, made in new.items():
            made.__globals__.update(callee.translated_globals(translate))
        _functions.update(new)  # only now, since another thread may be looking
    return _functions[source]


def _code(source: Source) -> CodeType:
    if (definition := _definition(source)) is None:
        return source.function.__code__
    module = ast.Module([_rewritten(definition)], [])
    constants = compile(module, source.file, "exec").co_consts
    return next(c for c in constants if isinstance(c, CodeType) and c.co_name == definition.name)


def _definition(source: Source) -> ast.FunctionDef | None:
    return _definitions(source.text).get(source.function.__qualname__)


@cache
def _definitions(text: str) -> dict[str, ast.FunctionDef]:
    return {node.name: node for node in ast.parse(text).body if isinstance(node, ast.FunctionDef)}


def _rewritten(node: Any) -> Any:
    """A copy of a syntax tree that divides, raises to powers and adds truths as Numba does."""
    if isinstance(node, list):
        return [_rewritten(child) for child in node]
    if not isinstance(node, ast.AST) or not node._fields:
        return node
    place = {name: getattr(node, name) for name in node._attributes}
    new = type(node)(**{name: _rewritten(value) for name, value in ast.iter_fields(node)}, **place)

    def name(text: str) -> ast.Name:
        return ast.Name(text, ast.Load(), **place)

    def call(function: ast.expr, *args: ast.expr) -> ast.Call:
        return ast.Call(function, list(args), [], **place)

    match new:
        case ast.For() | ast.While():
            alarm, ring = (
                ast.Attribute(name("_timer_"), member, ast.Load(), **place)
                for member in ("alarm", "ring")
            )
            is_due = ast.Compare(call(name("_now_")), [ast.Gt()], [alarm], **place)
            new.body.insert(0, ast.If(is_due, [ast.Expr(call(ring), **place)], [], **place))
        case ast.BinOp(op=ast.Div() | ast.FloorDiv() | ast.Mod()):
            if not (isinstance(new.right, ast.Constant) and new.right.value):
                new.right = call(name("_divisor_"), new.right)
        case ast.AugAssign(op=ast.Div() | ast.FloorDiv() | ast.Mod()):
            new.value = call(name("_divisor_"), new.value)
        case ast.BinOp(op=ast.Pow()):
            # Python works out a power of two constants before Numba sees it.
            if not _is_literal(new):
                return call(name("_power_"), new.left, new.right)
        case ast.BinOp(op=ast.Add() | ast.Sub(), left=ast.Compare()):
            new.left = ast.BinOp(ast.Constant(0, **place), ast.Add(), new.left, **place)
    return new


def _as_numba_returns(value: Any) -> Any:
    if isinstance(value, np.number | np.bool_):
        return value.item()
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(_as_numba_returns, value))
    return value
