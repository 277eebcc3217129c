"""R's `print`."""

import builtins
import inspect
from collections.abc import Callable
from typing import Any

import pandas as pd

from rcompat._core.arguments import spelt_out
from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer
from rcompat._format import frame_lines, using_options, value_lines
from rcompat._format.lists import has_own_layout


def print(
    x: Any,
    digits: int | None = None,
    quote: bool | None = None,
    na_print: str | None = None,
    print_gap: int | None = None,
    right: bool | None = None,
    max: int | None = None,
    width: int | None = None,
    **options: Any,
) -> None:
    """Write a result, vector, matrix, data frame or list as R does. R: `print(x, ...)`.

    A 2-D array is R's matrix and a dict its list. A DataFrame is its data frame, unless it came
    from `as_matrix`, `scale` or a result in which R has a matrix. NaN reads NA, unless it is
    a 0/0 of this library's, such as a constant column after `scale`.

    Args:
        x: Any value.
        digits: The significant digits, 7 by default.
        quote: Whether text is quoted.
        na_print: The text for missing values.
        print_gap: The spaces between columns.
        right: Whether text is aligned to the right.
        max: About the most entries to show, 99,999 by default.
        width: The length of a line, 80 by default. It acts like R's `options(width = )`.
        **options: The further arguments of R's method, such as `diag` and `upper` for a `Dist`,
            `zero_print` for a table and `row_names` for a data frame.

    >>> import rcompat as r
    >>> r.print(r.dist([0, 1 / 3, 7]), digits=3, diag=True)
          1     2     3
    1 0.000
    2 0.333 0.000
    3 7.000 6.667 0.000
    """
    digits = _limited(digits, "digits", f"invalid printing digits {digits}", 1, 22)
    settings = {
        "digits": digits,
        "asked_digits": digits,
        "width": _limited(width, "width", "invalid printing width", 10, 10_000),
        "max_print": _limited(max, "max", "invalid 'max' argument", 0),
        "gap": _limited(print_gap, "print_gap", "'gap' must be non-negative integer", 0, 1024),
    }
    if not isinstance(na_print, str | None):
        raise RError("invalid 'na.print' specification", "'na_print' must be text")
    options = spelt_out(options, _parameters(x._lines if has_own_layout(x) else frame_lines))
    options |= {"quote": quote, "na_print": na_print, "right": right}
    given = {name: _checked(name, value) for name, value in options.items() if value is not None}
    with using_options(**settings):
        builtins.print(*_lines(x, digits, given), sep="\n")


def _lines(x: Any, digits: int | None, options: dict[str, Any]) -> list[str]:
    if has_own_layout(x):
        accepted = _parameters(x._lines)
        _require_accepted(x, options, accepted)
        if digits is not None and "digits" in accepted:
            options["digits"] = digits
        return x._lines(**options)
    if isinstance(x, pd.DataFrame) and "row_names" in options:
        _require_accepted(x, options, _parameters(frame_lines))
        return frame_lines(x, **options)
    _require_accepted(x, options, ["quote", "na_print", "right"])
    return value_lines(x, **options)


def _parameters(method: Callable[..., Any]) -> list[str]:
    return list(inspect.signature(method).parameters)


def _require_accepted(x: Any, options: dict[str, Any], accepted: list[str]) -> None:
    for name in options:
        if name not in accepted:
            raise NotImplementedError(f"print has no option {name!r} for a {type(x).__name__}")


def _limited(
    value: Any, argument: str, message: str, low: int, high: int = 2**31 - 1
) -> int | None:
    return None if value is None else as_integer(value, argument, message, low=low, high=high)


def _checked(name: str, value: Any) -> Any:
    return as_flag(value, name) if name in ("quote", "right", "diag", "upper") else value
