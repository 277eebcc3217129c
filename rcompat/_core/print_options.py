"""R's options for printing, kept per thread and task so that they reach every nested `print`."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class PrintOptions(NamedTuple):
    """R's `digits`, `width`, `max.print`, `scipen` and `print.gap`, with R's defaults.

    `asked_digits` is the argument of `print`, which some methods hand on only if it was given.
    """

    digits: int = 7
    width: int = 80
    max_print: int = 99_999
    scipen: int = 0
    gap: int = 1
    asked_digits: int | None = None


_DEFAULTS = PrintOptions()


_in_force = ContextVar("print_options", default=_DEFAULTS)


def print_options() -> PrintOptions:
    """The options in force."""
    return _in_force.get()


@contextmanager
def digits_as_argument() -> Iterator[int | None]:
    """For a part to which R hands `digits` as an argument: yields that, and restores the option."""
    asked = print_options().asked_digits
    token = _in_force.set(print_options()._replace(digits=_DEFAULTS.digits, asked_digits=None))
    try:
        yield asked
    finally:
        _in_force.reset(token)


@contextmanager
def using_options(**changes: int | None) -> Iterator[None]:
    """Change some options for a while. None leaves one as it is."""
    given = {name: value for name, value in changes.items() if value is not None}
    token = _in_force.set(print_options()._replace(**given))
    try:
        yield
    finally:
        _in_force.reset(token)
