"""Other names for arguments: R's partial matching, and names that were replaced."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from rcompat._core.conditions import warn

Function = TypeVar("Function", bound=Callable[..., Any])


def abbreviable(function: Function) -> Function:
    """Let the start of a name stand for one of R's arguments, as `FUN=` does for `FUNcluster=`.

    Keyword-only arguments are our own additions, and must be written in full.
    """
    parameters = inspect.signature(function).parameters
    of_r = [name for name, given in parameters.items() if given.kind is given.POSITIONAL_OR_KEYWORD]

    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        for short in [name for name in options if name not in parameters]:
            matches = [name for name in of_r if name.startswith(short) and name not in options]
            if len(matches) > 1:
                raise TypeError(
                    f"argument {short!r} matches multiple formal arguments: {', '.join(matches)}"
                )
            if matches:
                options[matches[0]] = options.pop(short)
        return function(*args, **options)

    return cast(Function, call)


def formerly(names: dict[str, str]) -> Callable[[Function], Function]:
    """Accept each old name for its new one, with factoextra's warning."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def call(*args: Any, **options: Any) -> Any:
            for old in [name for name in names if name in options]:
                notice = f"argument {old} is deprecated; please use {names[old]} instead."
                warn(notice.replace("_", "."))
                options[names[old]] = options.pop(old)
            return function(*args, **options)

        return cast(Function, call)

    return decorate
