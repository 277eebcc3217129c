"""R's generic functions. A class's own module registers its methods: `@fitted.register`."""

import inspect
from collections.abc import Callable
from functools import cache, singledispatch, update_wrapper
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar, cast

from rcompat._core.arguments import keyword_matcher
from rcompat._core.conditions import RError
from rcompat._core.exports import package_of
from rcompat._core.frames import pandas_arguments

if TYPE_CHECKING:
    from functools import _SingleDispatchCallable

    from rcompat._objects.answers import Declares, Fitted, Plot, Predict, Summary

Answer = TypeVar("Answer")


def generic(default: Callable[..., Answer]) -> "_SingleDispatchCallable[Answer]":
    """`singledispatch`, but as in R the first argument may be named, and any name abbreviated."""
    dispatcher = singledispatch(default)
    first = next(iter(inspect.signature(default).parameters))

    def call(*args: Any, **options: Any) -> Answer:
        args, options = pandas_arguments(args, options)
        if not args:
            options = keyword_matcher(default)(0, options)
            if first not in options:
                raise TypeError(f'argument "{first}" is missing, with no default')
            args = (options.pop(first),)
        if hasattr(type(args[0]), "_check"):
            args[0]._check()  # a result's components may have been assigned
        _load_methods(default.__name__, args[0].__class__)
        method = dispatcher.dispatch(args[0].__class__)
        return method(*args, **keyword_matcher(method)(len(args), options))

    return update_wrapper(call, dispatcher)  # type: ignore[return-value]


@cache
def _load_methods(name: str, kind: type) -> None:
    """Import the module that a package names after a generic, such as `stats._plot`.

    Methods live there if they need more than their class does: matplotlib, or a new fit.
    """
    for package in {package_of(base) for base in kind.__mro__} - {None}:
        if find_spec(methods := f"rcompat.{package}._{name}"):
            import_module(methods)


def has_method(function: Any, x: Any) -> bool:
    """Whether the generic has a method for `x` other than its default."""
    return function.dispatch(type(x)) is not function.dispatch(object)


def no_method(name: str, x: Any) -> NoReturn:
    """Stop as R does when a generic has no method for a class."""
    raise RError(
        f"no applicable method for '{name}' applied to an object of class \"{type(x).__name__}\""
    )


@cast("Declares[Fitted]", generic)
def fitted(object: Any, *args: Any, **options: Any) -> Any:
    """The fitted values of a model, such as each row's k-means centre. R: `fitted(object)`.

    >>> import rcompat as r
    >>> r.fitted(r.kmeans([1, 2, 10], centers=[1, 10])).ravel()
    array([ 1.5,  1.5, 10. ])
    """
    no_method("fitted", object)


@cast("Declares[Predict]", generic)
def predict(object: Any, *args: Any, **options: Any) -> Any:
    """Apply a fitted model to new rows. R: `predict(object, newdata)`.

    >>> import rcompat as r
    >>> usa = r.data("USArrests")
    >>> r.predict(r.prcomp(usa), usa.head(3)).shape
    (3, 4)
    """
    no_method("predict", object)


@cast("Declares[Summary]", generic)
def summary(object: Any, *args: Any, **options: Any) -> Any:
    """A fuller account of a result, which prints as R's does. R: `summary(object)`.

    >>> import rcompat as r
    >>> report = r.summary(r.pam(r.data("ruspini"), 4))
    >>> report.id_med
    array([10, 32, 52, 70])
    """
    no_method("summary", object)


@cast("Declares[Plot]", generic)
def plot(x: Any, *args: Any, **options: Any) -> Any:
    """Draw a result with matplotlib. R: `plot(x, ...)`.

    Takes `ax=`, never calls `show`, and returns the Axes, or the Figure if it has several panels.

    >>> import rcompat as r
    >>> ax = r.plot(r.hclust(r.dist(r.data("USArrests"))), hang=-1)
    >>> ax.get_ylabel()
    'Height'
    """
    no_method("plot", x)
