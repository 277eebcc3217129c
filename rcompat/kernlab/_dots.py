"""kernlab's kernel functions."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from rcompat._core.conditions import RError
from rcompat._core.options import as_number
from rcompat.kernlab import _formulas as formulas
from rcompat.kernlab._kernel_class import Kernel


def rbfdot(sigma: float = 1) -> Kernel:
    """The Gaussian kernel, exp(-sigma |x - y|^2). R: `rbfdot(sigma)`.

    Args:
        sigma: The inverse width. The larger it is, the faster affinity falls with distance.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> round(rbfdot(0.5)([0, 0], [1, 1]), 4)
    0.3679
    """
    heading = "Gaussian Radial Basis kernel function.\nHyperparameter"
    return Kernel("rbfkernel", _numbers(sigma=sigma), formulas.gaussian, heading)


def laplacedot(sigma: float = 1) -> Kernel:
    """The Laplace kernel, exp(-sigma |x - y|). R: `laplacedot(sigma)`.

    Args:
        sigma: The inverse width. The larger it is, the faster affinity falls with distance.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> round(laplacedot(0.2)([0, 0], [3, 4]), 4)
    0.3679
    """
    heading = "Laplace kernel function.\nHyperparameter"
    return Kernel("laplacekernel", _numbers(sigma=sigma), formulas.laplace, heading)


def vanilladot() -> Kernel:
    """The linear kernel, <x, y>. R: `vanilladot()`.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> vanilladot()([1, 2], [3, 4])
    11.0
    """
    return Kernel("vanillakernel", {}, formulas.linear, "Linear (vanilla) kernel function.")


def polydot(degree: float = 1, scale: float = 1, offset: float = 1) -> Kernel:
    """The polynomial kernel, (scale <x, y> + offset)^degree. R: `polydot(degree, scale, offset)`.

    Args:
        degree: The power.
        scale, offset: What the inner product is multiplied by, and what is then added.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> polydot(3)([1], [1])
    8.0
    """
    parameters = _numbers(degree=degree, scale=scale, offset=offset)
    heading = "Polynomial kernel function.\nHyperparameters"
    return Kernel("polykernel", parameters, formulas.polynomial, heading, "  ")


def tanhdot(scale: float = 1, offset: float = 1) -> Kernel:
    """The kernel tanh(scale <x, y> + offset). R: `tanhdot(scale, offset)`.

    Args:
        scale, offset: What the inner product is multiplied by, and what is then added.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> tanhdot()([1], [-1])
    0.0
    """
    parameters = _numbers(scale=scale, offset=offset)
    heading = "Hyperbolic Tangent kernel function.\nHyperparameters"
    return Kernel("tanhkernel", parameters, formulas.hyperbolic_tangent, heading, "  ")


def besseldot(sigma: float = 1, order: float = 1, degree: float = 1) -> Kernel:
    """A Bessel function of sigma |x - y|, to a power. R: `besseldot(sigma, order, degree)`.

    Args:
        sigma: The inverse width, by which distances are multiplied.
        order: The order of the Bessel function, above -1 and at most 150.
        degree: The power.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> round(besseldot()([0], [1]), 4)
    0.8801
    """
    parameters = _numbers(sigma=sigma, order=order, degree=degree)
    if not -1 < parameters["order"] <= 150:
        raise RError(
            "invalid 'order' argument", f"it must be above -1 and at most 150, not {order}"
        )
    heading = "Bessel kernel function.\nHyperparameter"
    return Kernel("besselkernel", parameters, formulas.bessel, heading)


def anovadot(sigma: float = 1, degree: float = 1) -> Kernel:
    """The sum of each column's Gaussian kernel, to a power. R: `anovadot(sigma, degree)`.

    Args:
        sigma: The inverse width of each column's Gaussian kernel.
        degree: The power.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> anovadot(degree=2)([1, 2, 3])
    9.0
    """
    heading = "Anova RBF kernel function.\nHyperparameter"
    return Kernel("anovakernel", _numbers(sigma=sigma, degree=degree), formulas.anova, heading)


def splinedot() -> Kernel:
    """The product of each column's linear spline kernel. R: `splinedot()`.

    Returns:
        A `Kernel`, which is called with two vectors.

    >>> splinedot()([3])
    19.0
    """
    return Kernel("splinekernel", {}, formulas.spline, "Spline kernel function.")


_MAKERS: dict[str, Callable[..., Kernel]] = {
    maker.__name__: maker
    for maker in (rbfdot, laplacedot, vanilladot, polydot, tanhdot, besseldot, anovadot, splinedot)
}


def chosen_kernel(kernel: Any, kpar: Any) -> Callable[..., float]:
    """The kernel that a name or a maker gives with `kpar`, or the function that was given."""
    if isinstance(kernel, str):
        if kernel == "stringdot":
            raise NotImplementedError("kernel='stringdot' is not implemented")
        if kernel not in _MAKERS:
            raise RError(f'could not find function "{kernel}"', f"use one of {', '.join(_MAKERS)}")
        kernel = _MAKERS[kernel]
    if not callable(kernel):
        raise RError("kernel must inherit from class `kernel'", "it must be a name or a function")
    if inspect.unwrap(kernel) not in _MAKERS.values():  # the package exports wrappers
        return kernel
    if not isinstance(kpar, Mapping | list | tuple):
        raise RError("second argument must be a list", "'kpar' must be a dict, like {'sigma': 1}")
    named, unnamed = (kpar, ()) if isinstance(kpar, Mapping) else ({}, kpar)
    try:
        inspect.signature(kernel).bind(*unnamed, **named)
    except TypeError as error:
        raise RError("unused argument", f"{kernel.__name__} {error}") from None
    return kernel(*unnamed, **named)


def _numbers(**parameters: Any) -> dict[str, float]:
    return {name: as_number(value, name) for name, value in parameters.items()}
