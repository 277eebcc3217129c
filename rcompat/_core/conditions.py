"""R's errors, warnings and messages."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

_PACKAGE_FOLDER = os.path.dirname(os.path.dirname(__file__)) + os.sep
_is_muted = ContextVar("is_muted", default=False)


class RError(ValueError):
    """Raised where R stops. The text is R's message, then the cause in the caller's terms.

    >>> import rcompat as r
    >>> r.hclust(r.dist([1.0]))
    Traceback (most recent call last):
    rcompat.RError: must have n >= 2 objects to cluster: 'd' describes 1
    """

    __module__ = "rcompat"

    def __init__(self, message: str, cause: str = "") -> None:
        super().__init__(_joined(message, cause))


class RWarning(UserWarning):
    """Emitted, at the caller's line, where R warns.

    >>> import warnings, rcompat as r
    >>> warnings.simplefilter("default", r.RWarning)
    """

    __module__ = "rcompat"


class PitfallWarning(UserWarning):
    """Emitted where R silently does what the caller is unlikely to mean. The result is still R's.

    >>> import warnings, rcompat as r
    >>> warnings.simplefilter("default", r.PitfallWarning)
    """

    __module__ = "rcompat"


def warn(message: str, cause: str = "", category: type[Warning] = RWarning) -> None:
    """Emit a warning at the first line outside this library."""
    if _is_muted.get():
        return
    warnings.warn(_joined(message, cause), category, stacklevel=caller()[1])


def caller() -> tuple[FrameType | None, int]:
    """The first frame outside this library, and its level if the one that asks is 1."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None and _is_ours(frame):
        frame, level = frame.f_back, level + 1
    return frame, level


@contextmanager
def muted() -> Iterator[None]:
    """Hold back our warnings in this thread, during work that the user did not ask for."""
    token = _is_muted.set(True)
    try:
        yield
    finally:
        _is_muted.reset(token)


def message(text: str) -> None:
    """R's `message`: a note on standard error."""
    print(text, file=sys.stderr)


def _is_ours(frame: FrameType) -> bool:
    # Generics and operators reach us through these two modules.
    passes_through = frame.f_globals.get("__name__") in ("functools", "numpy.lib.mixins")
    return passes_through or frame.f_code.co_filename.startswith(_PACKAGE_FOLDER)


def _joined(message: str, cause: str) -> str:
    if not cause:
        return message
    if message.endswith((".", "!", "?", "\n")):
        gap = "" if message.endswith("\n") else " "
        return f"{message}{gap}{cause[0].upper()}{cause[1:]}"
    return f"{message}: {cause}"
