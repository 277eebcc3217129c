"""R's `kernel` and `kernelMatrix` classes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, label_matrix
from rcompat._core.memory import allocate
from rcompat._core.threads import run_in_order
from rcompat._format import format_number, matrix_lines
from rcompat._kernels.arrays import Floats
from rcompat._objects.generics import no_method
from rcompat._objects.result import ArrayResult
from rcompat._objects.tables import as_matrix, numeric_matrix, numeric_vector
from rcompat.kernlab._pairwise import NYSTROM_ADVICE

_PYTHON_CALL_COST = 5000
#: The kernels whose matrices R leaves without row names.
_NAMELESS = ("anovakernel", "splinekernel")


@dataclass(frozen=True, repr=False)
class Kernel:
    """A kernel function with its parameters, from `rbfdot` and the like. R: class `kernel`.

    Attributes:
        name: Its class in R, such as "rbfkernel".
        kpar: The parameters by name.

    >>> from rcompat.kernlab import polydot
    >>> polydot(degree=2)([1, 2], [3, 4])
    144.0
    """

    name: str
    kpar: dict[str, float]
    _formula: Callable[..., Floats] = field(compare=False)
    _heading: str = field(compare=False)
    _gap: str = field(compare=False, default=" ")

    def __call__(self, x: Any, y: Any = None) -> float:
        """The kernel of two vectors, or of one with itself."""
        x = numeric_vector(x, "x")
        y = x if y is None else numeric_vector(y, "y")
        return float(np.asarray(kernelMatrix(self, x[None], y[None])).item())

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        title, *label = self._heading.split("\n")
        values = (f"{name} =  {format_number(v, digits=15)}" for name, v in self.kpar.items())
        return [f"{title} ", *(f" {text} : {self._gap.join(values)} " for text in label)]


class KernelMatrix(ArrayResult):
    """A matrix of affinities, which `specc` takes in place of data. R: class `kernelMatrix`.

    Attributes:
        values: The matrix, which R calls `.Data`.

    >>> from rcompat.kernlab import as_kernelMatrix
    >>> as_kernelMatrix([[1, 0.5], [0.5, 1]]).values.shape
    (2, 2)
    """

    r_class = ("kernelMatrix",)
    r_spelling = {"values": ".Data"}  # noqa: RUF012
    shapes: ClassVar = {"values": "nm"}

    values: LabelledMatrix  # type: ignore[assignment]

    def _lines(self) -> list[str]:
        return ['An object of class "kernelMatrix"', *matrix_lines(self.values)]


@as_matrix.register
def _as_matrix(x: KernelMatrix) -> LabelledMatrix:
    return x.values


def as_kernelMatrix(x: Any, center: bool = False) -> KernelMatrix:
    """Mark a matrix as holding affinities. R: `as.kernelMatrix(x, center)`.

    Args:
        x: The affinities.
        center: Must be False: `specc` cannot use a centred matrix, whose rows sum to 0.

    Returns:
        A `KernelMatrix`, which `specc` takes in place of data.

    >>> from rcompat.kernlab import as_kernelMatrix
    >>> as_kernelMatrix([[1.0]])
    An object of class "kernelMatrix"
         [,1]
    [1,]    1
    """
    if center:
        raise NotImplementedError("as_kernelMatrix(center=True) is not implemented")
    matrix = numeric_matrix(x)
    return KernelMatrix(matrix.like(matrix.values.copy()))


def kernelMatrix(kernel: Callable[..., float], x: Any, y: Any = None) -> KernelMatrix:
    """The kernel of every pair of rows. R: `kernelMatrix(kernel, x, y)`.

    Args:
        kernel: A `Kernel`, or any symmetric function of two vectors.
        x: A table of numbers, or a vector as one column.
        y: Another with as many columns; by default `x`.

    Returns:
        A `KernelMatrix` with a row for each row of `x` and a column for each row of `y`.

    >>> from rcompat.kernlab import kernelMatrix, vanilladot
    >>> kernelMatrix(vanilladot(), [1, 2]).values
    array([[1., 2.],
           [2., 4.]])
    """
    rows = numeric_matrix(x)
    rows.require_rows(1)
    columns = rows if y is None else numeric_matrix(y, "y")
    if rows.p != columns.p:
        raise RError(
            "matrixes must have the same number of columns", f"they have {rows.p} and {columns.p}"
        )
    values = affinities(kernel, rows.values, None if y is None else columns.values)
    if isinstance(kernel, Kernel) and kernel.name in _NAMELESS:
        return KernelMatrix(values)
    return KernelMatrix(label_matrix(values, rows.rows, columns.rows))


def affinities(kernel: Callable[..., float], x: Floats, y: Floats | None = None) -> Floats:
    """`kernelMatrix` of checked arrays."""
    if isinstance(kernel, Kernel):
        with np.errstate(all="ignore"):
            return kernel._formula(x, y, **kernel.kpar)
    others = x if y is None else y
    out = allocate((len(x), len(others)), f"a kernel matrix of {len(x):,} rows", NYSTROM_ADVICE)

    def fill(start: int, stop: int) -> None:
        for i in range(start, stop):
            first = i if y is None else 0
            out[i, first:] = [kernel(x[i].copy(), other.copy()) for other in others[first:]]
            if y is None:
                out[i:, i] = out[i, i:]

    run_in_order(fill, len(x), _PYTHON_CALL_COST * out.size, "kernelMatrix")
    return out


def kpar(object: Kernel) -> dict[str, float]:
    """A kernel's parameters by name. R: `kpar(object)`.

    Args:
        object: A `Kernel`.

    Returns:
        A dict such as `{"sigma": 1.0}`.

    >>> from rcompat.kernlab import kpar, rbfdot
    >>> kpar(rbfdot(0.5))
    {'sigma': 0.5}
    """
    return dict(object.kpar) if isinstance(object, Kernel) else no_method("kpar", object)
