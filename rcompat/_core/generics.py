"""R's generic functions. A class's own module registers its methods: `@fitted.register`."""

import inspect
from collections.abc import Callable
from functools import singledispatch, update_wrapper
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import numpy as np
from pandas.api.types import infer_dtype

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError

if TYPE_CHECKING:
    from functools import _SingleDispatchCallable

Answer = TypeVar("Answer")


def generic(default: Callable[..., Answer]) -> "_SingleDispatchCallable[Answer]":
    """`singledispatch`, but the first argument may be passed by name, as in R."""
    dispatcher = singledispatch(default)
    first = next(iter(inspect.signature(default).parameters))

    def call(*args: Any, **options: Any) -> Answer:
        if not args and first in options:
            args = (options.pop(first),)
        return dispatcher(*args, **options)

    return update_wrapper(call, dispatcher)  # type: ignore[return-value]


def has_method(function: Any, x: Any) -> bool:
    """Whether the generic has a method for `x` other than its default."""
    return function.dispatch(type(x)) is not function.dispatch(object)


def no_method(name: str, x: Any) -> NoReturn:
    """Stop as R does when a generic has no method for a class."""
    raise RError(
        f"no applicable method for '{name}' applied to an object of class \"{type(x).__name__}\""
    )


@generic
def as_matrix(x: Any) -> Any:
    """The square matrix of a `Dist`, or a table or vector as a matrix. R: `as.matrix(x)`.

    >>> import rcompat as r
    >>> r.as_matrix(r.dist([0, 3]))
    array([[0., 3.],
           [3., 0.]])
    """
    from rcompat._core.coerce import numeric_matrix  # which itself dispatches on this generic

    matrix = numeric_matrix(x)
    keeps_type = matrix.is_integer and not np.isnan(matrix.values).any()
    is_logical = keeps_type and infer_dtype(np.ravel(x)) == "boolean"
    dtype = bool if is_logical else np.int64 if keeps_type else np.float64
    return marked_as_matrix(matrix.like(matrix.values.astype(dtype)))


@generic
def fitted(object: Any, *args: Any, **options: Any) -> Any:
    """The fitted values of a model, such as each row's k-means centre. R: `fitted(object)`.

    >>> import rcompat as r
    >>> r.fitted(r.kmeans([1, 2, 10], centers=[1, 10])).ravel()
    array([ 1.5,  1.5, 10. ])
    """
    no_method("fitted", object)


@generic
def predict(object: Any, *args: Any, **options: Any) -> Any:
    """Apply a fitted model to new rows. R: `predict(object, newdata)`.

    >>> import rcompat as r
    >>> usa = r.data("USArrests")
    >>> r.predict(r.prcomp(usa), usa.head(3)).shape
    (3, 4)
    """
    no_method("predict", object)


@generic
def summary(object: Any, *args: Any, **options: Any) -> Any:
    """A fuller account of a result, which prints as R's does. R: `summary(object)`.

    >>> import rcompat as r
    >>> report = r.summary(r.pam(r.data("ruspini"), 4))
    >>> report.id_med
    array([10, 32, 52, 70])
    """
    no_method("summary", object)


@generic
def plot_method(x: Any, *args: Any, **options: Any) -> Any:
    """The methods of `plot`. Each R package registers its own in a module named `_plot`."""
    no_method("plot", x)


def plot(x: Any, *args: Any, **options: Any) -> Any:
    """Draw a result with matplotlib. R: `plot(x, ...)`.

    Takes `ax=`, never calls `show`, and returns the Axes, or the Figure if it has several panels.

    >>> import rcompat as r
    >>> ax = r.plot(r.hclust(r.dist(r.data("USArrests"))), hang=-1)
    >>> ax.get_ylabel()
    'Height'
    """
    # The methods are loaded only now, because they import matplotlib.
    for base in type(x).__mro__:
        library, _, rest = base.__module__.partition(".")
        methods = f"rcompat.{rest.partition('.')[0]}._plot"
        if library == "rcompat" and rest and find_spec(methods):
            import_module(methods)
    return plot_method(x, *args, **options)
