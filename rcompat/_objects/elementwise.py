"""Arithmetic that keeps a value's class and attributes, as R's does."""

import dataclasses
from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import NDArray

from rcompat._core.changes import Change
from rcompat._core.conditions import RError, warn
from rcompat._core.memory import require_memory
from rcompat._core.undefined import mark_undefined
from rcompat._kernels.power import powers
from rcompat._kernels.rounding import rounded
from rcompat._objects.assignable import Assignable

#: So many powers nearly always show a difference, if there is one.
_LIKELY_ENOUGH = 1000


class Elementwise(NDArrayOperatorsMixin, Assignable):
    """An array with attributes. Operators, NumPy's ufuncs and `round` give another of its kind."""

    values: NDArray[Any]

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __round__(self, digits: int = 0) -> Self:
        cells = rounded(self.values.astype(np.float64).ravel(), np.array([float(digits)]))
        return self._with_values(cells.reshape(self.values.shape))

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        shapes = {item.values.shape for item in inputs if isinstance(item, Elementwise)}
        if method == "__call__" and len(shapes) > 1:
            found = " and ".join(map(str, sorted(shapes)))
            raise RError("non-conformable arrays", f"their shapes are {found}")
        if any(isinstance(target, Elementwise) for target in options.get("out", ())):
            del options["out"]  # `x /= 2` makes a new value, as in R
        arrays = [item.values if isinstance(item, Elementwise) else item for item in inputs]
        if method != "__call__":
            return getattr(ufunc, method)(*arrays, **options)
        require_memory(self.values.nbytes, f"arithmetic on {self.values.size:,} values")
        is_power = ufunc is np.power and not options
        result = _r_power(*arrays) if is_power else _applied(ufunc, arrays, options)
        is_like_self = isinstance(result, np.ndarray) and result.shape == self.values.shape
        if is_like_self and result.dtype.kind in "iuf":
            is_square = ufunc is np.square or (is_power and np.array_equal(arrays[1], 2))
            return self._with_values(result, is_square)
        return result

    def _with_values(self, values: NDArray[Any], is_square: bool = False) -> Self:
        """Another of its kind, with values that were computed from its own."""
        return dataclasses.replace(self, values=values)


def _applied(ufunc: Any, arrays: list[Any], options: dict[str, Any]) -> Any:
    """R's operators are silent about Inf and NaN, and its functions warn of NaN alone."""
    faults: list[str] = []
    with np.errstate(all="ignore", invalid="call", call=lambda fault, _: faults.append(fault)):
        result = ufunc(*arrays, **options)
    if faults and isinstance(result, np.ndarray) and result.dtype.kind == "f":
        mark_undefined(result, *arrays)
        if len(arrays) == 1:
            warn("NaNs produced")
    return result


def _r_power(base: Any, exponent: Any) -> NDArray[Any]:
    if np.ndim(exponent) == 0 and exponent == 2:  # the common case needs no compiling
        with np.errstate(over="ignore"):
            return np.square(base, dtype=np.float64)
    shape = np.broadcast_shapes(np.shape(base), np.shape(exponent))
    operands = [x if np.size(x) == 1 else np.broadcast_to(x, shape) for x in (base, exponent)]
    bases, exponents = (np.require(x, np.float64, ["C", "W"]).ravel() for x in operands)
    result = powers(bases, exponents, Change.SMALL_POWERS.applies)
    if Change.SMALL_POWERS.is_watched and np.isin(exponents, (3, 4)).any():
        for stop in (_LIKELY_ENOUGH, None):
            other = powers(bases[:stop], exponents[:stop], True)
            if not np.array_equal(other, result[:stop], equal_nan=True):
                Change.SMALL_POWERS.report_drift("^")
                break
    return result.reshape(shape)
