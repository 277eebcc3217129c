"""R's `dist` class."""

import dataclasses
from typing import Any, ClassVar

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.generics import as_matrix
from rcompat._core.labels import LabelledMatrix, Labels, label_matrix, r_names
from rcompat._core.memory import allocate, require_memory
from rcompat._core.threads import run_in_parallel
from rcompat._format.objects import Call, RObject, array_object, component
from rcompat._format.triangles import triangle_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.condensed import fill_square
from rcompat.base._elementwise import Elementwise


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Dist(Elementwise):
    """The distances of every pair of objects. R: class `dist`. Make one with `dist` or `as_dist`.

    `np.asarray(d)` is the vector, without a copy, and arithmetic gives another `Dist`.

    Attributes:
        values: The pairs (1,2), (1,3), ..., (2,3), ..., which is also SciPy's condensed order.
        size: The number of objects; `len(d)` is the number of pairs.
        labels: The index of the data, or None for a bare array.
        diag: Whether to print the diagonal.
        upper: Whether to print the upper triangle.
        method: The distance's name, if known.
        p: The power of a Minkowski distance.

    >>> import rcompat as r
    >>> d = r.dist([0, 3, 7]) ** 2
    >>> d.size, d.values
    (3, array([ 9., 49., 16.]))
    """

    r_class: ClassVar[tuple[str, ...]] = ("dist",)

    size: int
    labels: Labels = None
    diag: bool = False
    upper: bool = False
    method: str | None = None
    p: float | None = None

    def __post_init__(self) -> None:
        # Kernels trust these lengths.
        object.__setattr__(self, "values", np.asarray(self.values))
        if self.size < 0 or self.values.shape != (self.size * (self.size - 1) // 2,):
            raise RError(
                "dissimilarities of improper length",
                f"{self.values.size} values are not the pairs of {self.size} objects",
            )
        if self.labels is not None and len(self.labels) != self.size:
            raise RError("invalid labels", f"{len(self.labels)} for {self.size} objects")

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        named = {"Size": self.size, "Labels": self.labels, "Diag": self.diag, "Upper": self.upper}
        named |= {"method": self.method, "p": self.p}
        return {name: value for name, value in named.items() if value is not None}

    def __getitem__(self, key: Any) -> Any:
        return self.values[key]

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(
        self,
        diag: bool | None = None,
        upper: bool | None = None,
        justify: str = "none",
        right: bool = True,
    ) -> list[str]:
        """What R's `print` writes. `justify` is for text, so as in R it changes nothing."""
        if not len(self):
            return [f"{self.r_class[0]}(0)"]
        diag, upper = self.diag if diag is None else diag, self.upper if upper is None else upper
        return triangle_lines(self.values, r_names(self.labels, self.size), diag, upper, right)

    def _r_object(self) -> RObject:
        """The vector with its attributes, which `dist` and `as.dist` set in different orders."""
        maker = "as_dist" if self.method is None else "dist"
        attributes = self.attrs | {"call": Call(f"{maker}(...)"), "class": self.r_class}
        first = dict.fromkeys(("Labels", "Size", "call") if maker == "as_dist" else ())
        held = {name: component(value) for name, value in (first | attributes).items()}
        return array_object(self.values).adding(held)


def dist_values(d: Dist) -> Floats:
    """The doubles for a kernel. Usually the `Dist`'s own array, so never write to it."""
    if d.values.dtype != np.float64 or not d.values.flags.writeable:
        require_memory(8 * len(d), f"converting the distances of {d.size:,} objects")
    return np.require(d.values, np.float64, ["C", "W", "A", "E"])


@as_matrix.register
def _dist_as_matrix(d: Dist) -> LabelledMatrix:
    square = square_matrix(dist_values(d), d.size)
    return marked_as_matrix(label_matrix(square, d.labels, d.labels))


def square_matrix(values: Floats, n: int) -> Floats:
    """The symmetric n x n matrix of a condensed vector."""
    square = allocate((n, n), f"a square matrix of {n:,} rows")
    run_in_parallel(lambda *rows: fill_square(values, square, *rows), n, 2 * n * n, "as_matrix")
    return square
