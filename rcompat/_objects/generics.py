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
        method = dispatch(args[0].__class__)
        return method(*args, **keyword_matcher(method)(len(args), options))

    def dispatch(kind: type) -> Callable[..., Answer]:
        _load_methods(default.__name__, kind)
        return dispatcher.dispatch(kind)

    vars(update_wrapper(call, dispatcher))["dispatch"] = dispatch
    return call  # type: ignore[return-value]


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


def no_method(name: str, x: Any, cause: str = "") -> NoReturn:
    """Stop as R does when a generic has no method for a class."""
    raise RError(
        f"no applicable method for '{name}' applied to an object of class \"{type(x).__name__}\"",
        cause,
    )


@cast("Declares[Fitted]", generic)
def fitted(object: Any, *args: Any, **options: Any) -> Any:
    """The fitted values of a model, such as each row's k-means centre. R: `fitted(object)`.

    Args:
        object: A result, such as that of `kmeans`.
        *args, **options: The arguments of R's method, such as `method="classes"` for `kmeans`.

    Returns:
        What R's method gives; for `kmeans`, a matrix with the centre of each row's cluster.

    >>> import rcompat as r
    >>> r.fitted(r.kmeans([1, 2, 10], centers=[1, 10])).ravel()
    array([ 1.5,  1.5, 10. ])
    """
    no_method("fitted", object)


@cast("Declares[Predict]", generic)
def predict(object: Any, *args: Any, **options: Any) -> Any:
    """Apply a fitted model to new rows. R: `predict(object, newdata)`.

    Args:
        object: A result, such as that of `prcomp`, `dbscan`, `Mclust` or `kcca`.
        *args, **options: The arguments of R's method, of which the first is `newdata`.

    Returns:
        What R's method gives: scores for `prcomp`, labels for `dbscan`, and labels with memberships
        for `Mclust`.

    >>> import rcompat as r
    >>> usa = r.data("USArrests")
    >>> r.predict(r.prcomp(usa), usa.head(3)).shape
    (3, 4)
    """
    no_method("predict", object)


@cast("Declares[Summary]", generic)
def summary(object: Any, *args: Any, **options: Any) -> Any:
    """A fuller account of a result, which prints as R's does. R: `summary(object)`.

    Args:
        object: A result, vector, matrix or data frame.
        *args, **options: The arguments of R's method, such as `parameters=True` for `Mclust`.

    Returns:
        A result with the components of R's summary.

    >>> import rcompat as r
    >>> report = r.summary(r.pam(r.data("ruspini"), 4))
    >>> report.id_med
    array([10, 32, 52, 70])
    """
    no_method("summary", object)


@cast("Declares[Plot]", generic)
def plot(x: Any, *args: Any, **options: Any) -> Any:
    """Draw a result with matplotlib. R: `plot(x, ...)`.

    Every method takes `ax=`, or `figsize=` in inches. Without either, the figure grows to hold
    its labels. The result's class chooses the picture and the other options. Where the list has
    `...`, R's graphical parameters also work: `cex`, `col`, `lwd`, `lty`, `xlim`, `ylim`, `las`,
    and `cex_` or `col_` followed by `main`, `lab` or `axis`.

    - `hclust`: the tree.
      `labels, hang, check, axes, frame_plot, ann, main, sub, xlab, ylab, ...`
    - `as_dendrogram`: the tree, upright or on its side.
      `type, center, edge_root, nodePar, edgePar, leaflab, dLeaf, xlab, ylab, xaxt, yaxt, horiz,
      frame_plot, xlim, ylim, main, sub, axes, ...`
    - `dendextend.dendlist`: the tanglegram of two of its trees.
      `which, ...`
    - `prcomp`, `princomp`: the variances of the components.
      `main, npcs, type, ...`
    - `pam`, `clara`, `fanny`: the clusplot and the silhouette.
      `ask, which_plots, nmax_lab, max_strlen, data, dist, stand, lines, shade, color, labels,
      plotchar, span, xlim, ylim, main, ...`
    - `agnes`, `diana`: the banner and the tree.
      `ask, which_plots, main, sub, adj, nmax_lab, max_strlen, xax_pretty, labels, ...`
    - `mona`: the banner.
      `main, sub, xlab, col, axes, adj, nmax_lab, max_strlen, ...`
    - `silhouette`: a bar for each row.
      `nmax_lab, max_strlen, main, sub, xlab, col, do_col_sort, border, cex_names, do_n_k,
      do_clus_stat, ...`
    - `clusGap`: the gap against the number of clusters.
      `type, xlab, ylab, main, do_arrows, arrowArgs, ...`
    - `dbscan`, `sNNclust`, `jpclust`: the rows of `data` by cluster.
      `data, pch, main, xlab, ylab, ...`
    - `optics`: the reachabilities.
      `cluster, predecessor, order_labels, xlab, ylab, main, ...`
    - `hdbscan`: the condensed tree.
      `scale, gradient, show_flat, xlab, ylab, main, ...`
    - `kNN`, `frNN`, `sNN`: the rows of `data`, joined to their neighbours.
      `data, main, pch, col, linecol, xlab, ylab, ...`
    - `Mclust`: BIC, the classification, its uncertainty and the density.
      `what, dimens, xlab, ylab, addEllipses, main, symbols, colors, ...`
    - `mclustBIC`: a curve for each model.
      `G, modelNames, symbols, colors, xlab, ylab, legendArgs, main, ...`
    - `NbClust`: the votes for each number of clusters, or one index.
      `index, second_differences, main`
    - `specc`: each row's label.
      `xlab, ylab, main`
    - `clValid`: each measure against the number of clusters.
      `measures, legend, legendLoc, main, pch, type, ask, ...`
    - `clusterboot`: histograms of the Jaccard values.
      `xlim, breaks`
    - `fpc.dbscan`: the rows of `data` by cluster, with seeds as triangles.
      `data, main, xlab, ylab, ...`
    - `aid`, `chaid`: the tree of conditions.
      `main`

    The manual's reference page on plot methods explains each option, and so does
    `help(r.plot.dispatch(type(x)))`.

    Args:
        x: The result to draw.
        *args, **options: The arguments of its method, which are listed above.

    Returns:
        The Axes, or the Figure if it has several panels. Nothing calls `plt.show()`.

    >>> import rcompat as r
    >>> ax = r.plot(r.hclust(r.dist(r.data("USArrests"))), hang=-1)
    >>> ax.get_ylabel()
    'Height'
    """
    if package_of(type(x)) is None:
        cause = (
            "it draws rcompat's results; for plain numbers use matplotlib, as in "
            "plt.scatter(x, y, c=labels), or pandas.plotting.scatter_matrix(table)"
        )
    elif getattr(x, "labels_field", ""):
        cause = "to draw its clusters, use clusplot(data, labels) or factoextra's fviz_cluster"
    else:
        cause = "help(rcompat.plot) lists what it draws"
    no_method("plot", x, cause)
