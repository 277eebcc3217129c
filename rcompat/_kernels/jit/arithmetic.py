"""What the interpreter uses in place of Python's arithmetic, which parts from Numba's.

Python raises on division by zero and outside a function's domain, where compiled code gives Inf or
NaN. NumPy has its own `exp` and `log` on some processors, where compiled code calls the C library.

Three differences remain for a kernel's author. Numba widens before any arithmetic, so call `int` on
a boolean, or on an integer of under 64 bits that could overflow. Python's integers never wrap, so a
number that is meant to must come from an array or from `np.int64` or `np.uint64`. And compiled code
raises on zero to a negative whole power.
"""

import math
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

#: NumPy's and Python's functions of these names round, or order ties, otherwise than Numba's.
#: Unless the interpreter is asked for, a kernel that mentions one is always compiled.
UNMATCHED = frozenset(
    {"sum", "nansum", "mean", "nanmean", "average", "var", "std", "prod", "linalg"}
    | {"dot", "argsort", "partition", "argpartition", "median", "random", "gamma", "lgamma"}
)

_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_EXPONENTIAL = ("exp", "exp2", "expm1", "log", "log2", "log10", "log1p", "sqrt", "cbrt")
# The C library's functions, by their names in `math` and in NumPy.
_C_FUNCTIONS = (
    {name: name for name in _EXPONENTIAL + _TRIGONOMETRIC}
    | {f"a{name}": f"arc{name}" for name in (*_TRIGONOMETRIC, "tan2")}
    | {"pow": "power"}
)
_LONGEST_SQUARING = 0x10000


def divisor(value: Any) -> Any:
    """The same number, but NumPy's zero for Python's, by which division raises."""
    return np.array(value)[()] if type(value) in (float, int) and not value else value


def power(base: Any, exponent: Any) -> Any:
    """`base ** exponent`. For a whole exponent Numba multiplies, where Python calls `pow`."""
    if not isinstance(exponent, int | np.integer) or abs(int(exponent)) > _LONGEST_SQUARING:
        return _NUMPY.power(base, exponent)
    if exponent == 2:
        return base * base
    result = base**0
    remaining: int = abs(int(exponent))
    while remaining:
        if remaining & 1:
            result = result * base
        base, remaining = base * base, remaining >> 1
    return 1 / divisor(result) if exponent < 0 else result


def truncate(value: Any) -> int:
    """`int`, which in compiled code gives some number even for NaN and Inf."""
    return int(value) if math.isfinite(value) else -(2**63)


def stand_in(value: Any) -> Any:
    """What to use for one of a kernel's globals."""
    return _MATH if value is math else _NUMPY if value is np else value


def _total(in_math: Callable[..., float], in_numpy: np.ufunc) -> Callable[..., Any]:
    """The C library's function with no exceptions. NumPy agrees with it wherever Python raises."""

    def function(*args: Any) -> Any:
        try:
            return in_math(*args)
        except (ValueError, OverflowError):
            return in_numpy(*args, dtype=np.float64)

    return function


def _elementwise(function: Callable[..., Any]) -> Callable[..., Any]:
    on_arrays = np.vectorize(function, otypes=[np.float64])

    def either(*args: Any) -> Any:
        has_array = isinstance(args[0], np.ndarray) or isinstance(args[-1], np.ndarray)
        return on_arrays(*args) if has_array else function(*args)

    return either


_MATH: Any = ModuleType("math")
_NUMPY: Any = ModuleType("numpy")
vars(_MATH).update(vars(math), hypot=np.hypot, ldexp=np.ldexp)
vars(_NUMPY).update(vars(np))
_MATH.floor = lambda value: truncate(np.floor(value))
_MATH.ceil = lambda value: truncate(np.ceil(value))
for _in_math, _in_numpy in _C_FUNCTIONS.items():
    setattr(_MATH, _in_math, _total(getattr(math, _in_math), getattr(np, _in_numpy)))
    if _in_math != "sqrt":  # which is exact
        setattr(_NUMPY, _in_numpy, _elementwise(getattr(_MATH, _in_math)))
