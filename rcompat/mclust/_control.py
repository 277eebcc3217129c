"""The settings of EM."""

import math
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.result import Result
from rcompat._objects.tables import numeric_vector

EPSILON = sys.float_info.epsilon
ROOT_EPSILON = math.sqrt(EPSILON)
_NO_LIMIT = 2**31 - 1


class EmControl(Result):
    """The result of `emControl`, whose arguments are its components.

    Attributes:
        eps, tol, itmax, equalPro: The arguments of `emControl`.

    >>> from rcompat.mclust import emControl
    >>> emControl(itmax=50).itmax
    array([        50, 2147483647])
    """

    eps: float
    tol: Floats
    itmax: Any
    equalPro: bool


def emControl(
    eps: float = EPSILON,
    tol: Any = (1e-5, ROOT_EPSILON),
    itmax: Any = (_NO_LIMIT, _NO_LIMIT),
    equalPro: bool = False,
) -> EmControl:
    """Settings for the `control` argument of `Mclust`. R: `emControl(...)`.

    Args:
        eps: The threshold below which a covariance counts as singular.
        tol: The relative change at which EM stops, then the same for the iteration within an
            M-step. One number serves for both.
        itmax: The most iterations of EM, then of that inner iteration. One number limits EM only.
        equalPro: Whether the components must have equal proportions.

    Returns:
        An `EmControl` that holds the settings.

    >>> import rcompat as r
    >>> from rcompat.mclust import Mclust, emControl
    >>> Mclust(r.data("faithful"), 2, "VVV", control=emControl(equalPro=True)).df
    10
    """
    eps = as_number(eps, "eps")
    tolerances, limits = _one_or_two(tol, "tol"), _one_or_two(itmax, "itmax")
    for name, values in (("eps", np.array([eps])), ("tol", tolerances)):
        if not (values >= 0).all():
            raise RError(f"{name} is negative" if (values < 0).any() else f"{name} is missing")
        if (values >= 1).any():
            raise RError(f"{name} is not less than 1")
    if (limits < 0).any():
        raise RError("itmax is negative")
    limits = np.append(limits, _NO_LIMIT)[:2].clip(max=_NO_LIMIT).astype(np.int64)
    return EmControl(eps, np.resize(tolerances, 2), limits, as_flag(equalPro, "equalPro"))


def read_control(control: Any) -> EmControl:
    """The `control` argument: None, the result of `emControl`, or a dict of its arguments."""
    if control is None:
        return emControl()
    if not isinstance(control, EmControl | Mapping):
        raise RError("invalid 'control' argument", "make it with emControl()")
    return emControl(**dict(control.items()))


def _one_or_two(value: Any, argument: str) -> Floats:
    values = numeric_vector(value, argument)
    if len(values) not in (1, 2) or np.isnan(values).any():
        raise RError(f"invalid '{argument}' argument", "it must be one or two numbers")
    return values
