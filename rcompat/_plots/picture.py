"""The decorator of every function that draws: `figsize=`, fonts, and what is done last."""

import inspect
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

from rcompat._core.conditions import RError
from rcompat._objects.tables import numeric_vector

Function = TypeVar("Function", bound=Callable[..., Any])
#: A figure's width and height in inches, or None for a size that suits the picture.
FigSize = tuple[float, float] | None

_LEAST_INCHES, _MOST_INCHES = 1, 200


@dataclass
class Drawing:
    """A call that is drawing: the size asked for, its new figures, and the steps left for last."""

    figsize: FigSize = None
    new_figures: list[Any] = field(default_factory=list)
    last_steps: list[Callable[[], None]] = field(default_factory=list)


_drawing: ContextVar[Drawing | None] = ContextVar("drawing", default=None)


def drawing() -> Drawing:
    """The outermost `picture` that is running. Outside one, a record that nobody reads."""
    return _drawing.get() or Drawing()


def picture(function: Function) -> Function:
    """Give a function that returns an Axes or a Figure what every picture has.

    It takes `figsize=`, which `style.axes` and `style.figure` obey without being passed it. Its
    figure may grow to hold its labels, and its texts get fonts that have their characters.
    A public function also lists `figsize` in its signature, for type checkers and the manual.
    """

    @wraps(function)
    def draw(*args: Any, figsize: Any = None, **options: Any) -> Any:
        size = _checked_size(figsize, options.get("ax"))
        if size is None and _drawing.get() is not None:
            return function(*args, **options)
        token = _drawing.set(Drawing(size))
        try:
            return _finished(function(*args, **options), options.get("ax"))
        except BaseException:
            for figure in drawing().new_figures:  # a notebook would show the half-drawn picture
                import matplotlib.pyplot as plt

                plt.close(figure)
            raise
        finally:
            _drawing.reset(token)

    draw.__signature__ = _with_figsize(inspect.signature(function))  # type: ignore[attr-defined]
    return cast(Function, draw)


def _checked_size(figsize: Any, ax: Any) -> FigSize:
    if figsize is None:
        return None
    if ax is not None:
        raise RError("cannot use both 'figsize' and 'ax'", "the figure of 'ax' has its size")
    sides = numeric_vector(figsize, "figsize").tolist()
    if len(sides) != 2 or not all(_LEAST_INCHES <= side <= _MOST_INCHES for side in sides):
        raise RError(
            "invalid 'figsize' argument",
            f"it must be a width and a height, each from {_LEAST_INCHES} to {_MOST_INCHES} inches",
        )
    return sides[0], sides[1]


def _finished(drawn: Any, ax: Any) -> Any:
    # The second step leads from a subfigure to the whole.
    given = [each.figure.figure for each in (drawn, ax) if hasattr(each, "get_figure")]
    figures = drawing().new_figures or given[:1]
    if figures:
        from rcompat._plots.fonts import require_glyphs
        from rcompat._plots.notebook import show_once

        for step in drawing().last_steps:
            step()
        for figure in figures:
            require_glyphs(figure)
            if drawn is figure:
                show_once(figure)
    return drawn


def _with_figsize(signature: inspect.Signature) -> inspect.Signature:
    added = inspect.Parameter("figsize", inspect.Parameter.KEYWORD_ONLY, default=None)
    parameters = {"figsize": added} | dict(signature.parameters)
    in_order = sorted(parameters.values(), key=lambda each: (each.kind, each.name == "figsize"))
    return signature.replace(parameters=in_order)
