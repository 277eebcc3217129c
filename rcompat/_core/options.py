"""Scalar arguments: option strings, counts, numbers and flags."""

import math
import numbers
from collections.abc import Collection
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.synonyms import equivalent


def match_option(value: Any, choices: Collection[str], argument: str, message: str = "") -> str:
    """The choice that `value` is or uniquely begins, like R's `match.arg`.

    `message` is R's error text, for a function that words its own.
    """
    if not isinstance(value, str):
        candidates = []
    elif value in choices:
        return value
    else:
        candidates = [choice for choice in choices if value and choice.startswith(value)]
    if len(candidates) == 1:
        return candidates[0]
    problem = f"{argument}={value!r} is {'ambiguous' if candidates else 'unknown'}"
    if isinstance(value, str) and (advice := equivalent(value, choices)):
        problem += f"; {advice}"
    elif message:
        problem += f"; use one of {', '.join(map(repr, choices))}"
    if message:
        raise RError(message, problem)
    raise RError(f"'arg' should be one of {', '.join(f'“{c}”' for c in choices)}", problem)


def as_number(value: Any, argument: str, message: str = "") -> float:
    """One number, which may be NaN or infinite. As in R, a vector of length 1 will do."""
    if not isinstance(value, numbers.Real):
        array = np.asarray(value, dtype=object)
        if array.size != 1 or not isinstance(array.item(), numbers.Real | np.bool_):
            raise _invalid(argument, message, f"must be a single number, not {_brief(value)}")
        value = array.item()
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def as_integer(
    value: Any,
    argument: str,
    message: str = "",
    *,
    low: float = -(2**31 - 1),
    high: float = 2**31 - 1,
) -> int:
    """One number, truncated as by R's `as.integer`, from `low` to `high` inclusive."""
    number = as_number(value, argument, message)
    if not math.isfinite(number):
        raise _invalid(argument, message, f"must be a finite number, not {number}")
    if int(number) < low:
        raise _invalid(argument, message, f"must be at least {low:.0f}, not {number:.15g}")
    if int(number) > high:
        raise _invalid(argument, message, f"must be at most {high:.0f}, not {number:.15g}")
    return int(number)


def as_flag(value: Any, argument: str, message: str = "") -> bool:
    """True or False. Text is refused, because Python would read "FALSE" as true."""
    if isinstance(value, numbers.Real | np.bool_) and not math.isnan(value):
        return bool(value)
    raise _invalid(argument, message, f"must be True or False, not {_brief(value)}")


def _invalid(argument: str, message: str, problem: str) -> RError:
    return RError(message or f"invalid '{argument}' argument", f"'{argument}' {problem}")


def _brief(value: Any) -> str:
    return repr(value) if value is None or np.isscalar(value) else f"a {type(value).__name__}"
