"""A progress bar for work that runs past two seconds, shown only where a person is watching."""

import time
from contextvars import ContextVar
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Self

from rcompat._kernels.jit.notice import is_watched

DELAY_SECONDS = 2.0

_inside_a_bar: ContextVar[bool] = ContextVar("inside_a_bar", default=False)


class Progress:
    """Counts work done: `with Progress("clusGap", B) as bar: ... bar.advance()`.

    Only the outermost of nested bars is drawn. With no `total` it shows a plain count.
    """

    def __init__(self, title: str, total: int | None = None) -> None:
        self._title = title
        self._total = total
        self._done = 0
        self._bar: Any = None

    def __enter__(self) -> Self:
        self._may_draw = not _inside_a_bar.get()
        self._token = _inside_a_bar.set(True)
        self._started = time.monotonic()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        _inside_a_bar.reset(self._token)
        if self._bar is not None:
            self._bar.close()
        # Numba buries a Ctrl-C that lands while a kernel hands back an array.
        while isinstance(error, SystemError):
            error = error.__cause__
            if isinstance(error, KeyboardInterrupt):
                raise KeyboardInterrupt from None

    def advance(self, steps: int = 1) -> None:
        """Record finished steps."""
        self._done += steps
        if self._bar is not None:
            self._bar.update(steps)
        elif self._may_draw and time.monotonic() - self._started > DELAY_SECONDS:
            self._may_draw = False
            if is_watched():
                # In a notebook without ipywidgets, tqdm.auto warns before it falls back on text.
                bars = import_module("tqdm.auto" if find_spec("ipywidgets") else "tqdm")
                self._bar = bars.tqdm(
                    desc=self._title, total=self._total, initial=self._done, leave=False
                )
