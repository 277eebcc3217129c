"""Vector operations that add term by term, as the reference BLAS does and a tuned one does not."""

import math

from rcompat._kernels.arrays import Floats
from rcompat._kernels.jit import inline, kernel

_SQUARE_UNDERFLOWS = 2.0**-511
_MAGNIFIER = 2.0**537


@kernel
def dot(x: Floats, y: Floats) -> float:
    """The inner product: `ddot`."""
    total = 0.0
    for i in range(len(x)):
        total += x[i] * y[i]
    return total


@kernel
def add_multiple(y: Floats, factor: float, x: Floats) -> None:
    """Add `factor * x` to `y`: `daxpy`."""
    for i in range(len(y)):
        y[i] += factor * x[i]


@kernel
def rescale(x: Floats, factor: float) -> None:
    """Multiply `x` by `factor`: `dscal`."""
    for i in range(len(x)):
        x[i] *= factor


@kernel
def length(x: Floats) -> float:
    """The Euclidean norm, `dnrm2`, with tiny values summed apart so that they count (Blue 1978)."""
    ordinary = tiny = 0.0
    for value in x:
        if abs(value) < _SQUARE_UNDERFLOWS:
            tiny += (value * _MAGNIFIER) * (value * _MAGNIFIER)
        else:
            ordinary += value * value
    if tiny == 0 or ordinary == 0:
        return math.sqrt(ordinary) + math.sqrt(tiny) / _MAGNIFIER
    larger, stretch = _larger_and_stretch(math.sqrt(ordinary), math.sqrt(tiny) / _MAGNIFIER)
    return math.sqrt(larger * larger * stretch)


@inline
def hypotenuse(a: float, b: float) -> float:
    """The norm of two numbers, not both 0: LAPACK's `dlapy2`. `math.hypot` rounds otherwise."""
    larger, stretch = _larger_and_stretch(abs(a), abs(b))
    return larger * math.sqrt(stretch)


@inline
def _larger_and_stretch(a: float, b: float) -> tuple[float, float]:
    ratio = min(a, b) / max(a, b)
    return max(a, b), 1 + ratio * ratio
