"""Other names for arguments: R's partial matching, and names that were replaced."""

import inspect
from collections.abc import Callable, Collection
from functools import cache, wraps
from typing import Any, TypeVar, cast

from rcompat._core.conditions import RError, warn

Function = TypeVar("Function", bound=Callable[..., Any])

# Whole names that travel through `**options`: there, `col` is not short for `color`.
_PASSED_ON = frozenset({"ax", "rng", "cex", "col"})


class AmbiguousArgumentError(RError, TypeError):
    """R stops here, and Python calls a wrong keyword a `TypeError`."""


def spelt_out(options: dict[str, Any], names: Collection[str]) -> dict[str, Any]:
    """The options, with each name that begins just one of `names` written in full, as in R."""
    free = [name for name in names if name not in options]
    full: dict[str, Any] = {}
    for short, value in options.items():
        matches = [] if short in names else [name for name in free if name.startswith(short)]
        if len(matches) > 1:
            raise AmbiguousArgumentError(
                f"argument {short!r} matches multiple formal arguments", ", ".join(matches)
            )
        if (name := matches[0] if matches else short) in full:
            raise AmbiguousArgumentError(
                f'formal argument "{name}" matched by multiple actual arguments'
            )
        full[name] = value
    return full


@cache
def keyword_matcher(function: Any) -> Callable[[int, dict[str, Any]], dict[str, Any]]:
    """Spells out the keywords of a call to `function` that has so many positional arguments."""
    parameters = inspect.signature(function).parameters.values()
    ordinary = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    late = [p.name for p in parameters if p.kind is p.KEYWORD_ONLY]
    whole = {*ordinary, *late}
    if any(p.kind is p.VAR_KEYWORD for p in parameters):
        whole |= _PASSED_ON
    if any(p.kind is p.VAR_POSITIONAL for p in parameters):
        late = []  # R wants whole names after `...`

    def match(positional: int, options: dict[str, Any]) -> dict[str, Any]:
        if whole.issuperset(options):
            return options
        # Keyword-only arguments come second, so that ours never make R's ambiguous.
        for names in (ordinary[positional:], set(late) - _PASSED_ON):
            exact = [name for name in options if name in whole]
            options = spelt_out(options, [*exact, *names])
        return options

    return match


@cache
def _abbreviable(function: Any) -> Any:
    from rcompat._core.frames import pandas_arguments  # `import rcompat` must not load pandas

    match = keyword_matcher(function)

    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        args, options = pandas_arguments(args, options, function)
        return function(*args, **match(len(args), options))

    return call


def abbreviable(function: Function) -> Function:
    """The function as its package exports it, taking `FUN=` for `FUNcluster=`; always one object.

    It also takes polars and Arrow tables for pandas ones.
    Not a decorator: call it only to pass a user's `**options` to a function of the same package.
    """
    return cast(Function, _abbreviable(function))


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
