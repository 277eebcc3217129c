"""R's `dist` class, and the ways to make and check one."""

import dataclasses
import math
from typing import Any, ClassVar, Self

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import (
    LabelledMatrix,
    Labels,
    is_automatic,
    label_matrix,
    name_position,
    r_names,
)
from rcompat._core.memory import allocate, require_memory
from rcompat._core.options import as_flag
from rcompat._core.robject import Call, RObject, array_object, component
from rcompat._core.threads import run_in_parallel
from rcompat._format.triangles import triangle_lines
from rcompat._kernels.arrays import Floats
from rcompat._kernels.condensed import fill_square
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.from_r import attribute
from rcompat._objects.plain_values import array_value, as_labels
from rcompat._objects.tables import Matrix, as_matrix, name_non_finite, numeric_matrix

_PIECE = 2**16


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
        maxdist: From `vegdist`, the method's greatest possible value.

    >>> import rcompat as r
    >>> d = r.dist([0, 3, 7]) ** 2
    >>> d.size, d.values
    (3, array([ 9., 49., 16.]))
    """

    r_class: ClassVar[tuple[str, ...]] = ("dist",)
    #: What is printed on the diagonal.
    _diagonal: ClassVar[float] = 0.0

    size: int
    labels: Labels = None
    diag: bool = False
    upper: bool = False
    method: str | None = None
    p: float | None = None
    maxdist: float | None = dataclasses.field(default=None, kw_only=True)
    #: What a plot calls the values where R's attributes mislead, as `method` does after `1 - d`.
    _own_title: str | None = dataclasses.field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        # Kernels trust these lengths.
        object.__setattr__(self, "values", np.asarray(self.values))
        if self.values.dtype.kind in "SUc" or not isinstance(self.size, int | np.integer):
            raise RError("invalid dissimilarities", "'values' must be numbers, and 'size' a count")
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
        named = {"maxdist": self.maxdist} | named | {"method": self.method, "p": self.p}
        return {name: value for name, value in named.items() if value is not None}

    @property
    def _title(self) -> str:
        """What a plot may truly call the values, or nothing."""
        return distance_title(self._measure) if self._own_title is None else self._own_title

    @property
    def _measure(self) -> str | None:
        return self.method

    def _assign(self, name: str, value: Any) -> None:
        super()._assign(name, value)
        if name in ("values", "method", "metric"):
            vars(self)["_own_title"] = "" if name == "values" else None

    def _with_values(self, values: Any, is_square: bool = False) -> Self:
        is_named = is_square and self._title and not self._title.startswith("Squared")
        title = f"Squared {self._title}" if is_named else ""
        return dataclasses.replace(self, values=values, _own_title=title)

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
        names = r_names(self.labels, self.size)
        return triangle_lines(self.values, names, diag, upper, right, self._diagonal)

    def _r_object(self) -> RObject:
        """The vector with its attributes, which `dist` and `as.dist` set in different orders."""
        maker = "as_dist" if self.method is None else "dist"
        attributes = self.attrs | {"call": Call(f"{maker}(...)"), "class": self.r_class}
        first = dict.fromkeys(("Labels", "Size", "call") if maker == "as_dist" else ())
        held = {name: component(value) for name, value in (first | attributes).items()}
        return array_object(self.values).adding(held)

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        values, size = np.asarray(array_value(x)).ravel(), int(attribute(x, "Size"))
        diag, upper = bool(attribute(x, "Diag")), bool(attribute(x, "Upper"))
        labels = as_labels(x.attributes.get("Labels"))
        method, p, bound = (attribute(x, name) for name in ("method", "p", "maxdist"))
        if "maxdist" in x.attributes:
            bound = float(bound) if isinstance(bound, int | float) else math.nan
        return cls(values, size, labels, diag, upper, method, p, maxdist=bound)


def distance_title(method: Any) -> str:
    """A distance's name as a caption, or nothing if it has none."""
    if not isinstance(method, str) or method in ("", "unspecified"):
        return ""
    return f"{'Gower' if method == 'mixed' else method[0].upper() + method[1:]} distance"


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


def as_dist(m: Any, diag: bool | None = None, upper: bool | None = None) -> Dist:
    """A `Dist` from a square matrix or a condensed vector. R: `as.dist(m, diag, upper)`.

    As in R, only the lower triangle is read. `diag` and `upper` affect printing alone.

    Args:
        m: A square matrix, a condensed vector in SciPy's order, or a `Dist`.
        diag, upper: Whether to print the diagonal and the upper triangle.

    Returns:
        A `Dist`, labelled with the names of the matrix if it has any.

    >>> import rcompat as r
    >>> r.as_dist([[0, 9, 9], [1, 0, 9], [2, 3, 0]]).values
    array([1, 2, 3])
    """
    d = m if isinstance(m, Dist) else dist_of_matrix(numeric_matrix(m, "m"), "m")
    return dataclasses.replace(
        d,
        diag=d.diag if diag is None else as_flag(diag, "diag"),
        upper=d.upper if upper is None else as_flag(upper, "upper"),
    )


def require_dist(d: Any, argument: str = "d", message: str = "invalid dissimilarities") -> Dist:
    """Refuse anything but a `Dist`, and say how to make one. `message` is R's error text."""
    if isinstance(d, Dist):
        return d
    raise RError(
        message,
        f"'{argument}' must be a Dist, not of type {type(d).__name__}; use dist(x) for rows of "
        "data, or as_dist(m) for distances in a square matrix or a condensed vector",
    )


def finite_dist_values(d: Dist, message: str) -> Floats:
    """`dist_values`, refusing NaN and Inf by the pair's names. `message` is R's error text."""
    values = dist_values(d)

    def check(start: int, stop: int) -> None:
        for first in range(start, stop, _PIECE):  # in pieces, to take no quadratic memory
            finite = np.isfinite(values[first : min(first + _PIECE, stop)])
            if not finite.all():
                place = first + int(finite.argmin())
                raise RError(message, f"{name_pair(d, place)} is {name_non_finite(values[place])}")

    run_in_parallel(check, len(values), len(values) / 2, "checking distances")
    return values


def name_pair(d: Dist, place: int) -> str:
    """How an error message names the distance at a 0-based place of the vector."""
    row_ends = np.cumsum(np.arange(d.size - 1, 0, -1))
    i = int(np.searchsorted(row_ends, place, side="right"))
    j = d.size - int(row_ends[i] - place)
    return f"the distance of rows {name_position(d.labels, i)} and {name_position(d.labels, j)}"


def dist_of_matrix(matrix: Matrix, argument: str, message: str = "") -> Dist:
    """`as_dist` of numbers that were read. `message` is R's error text for the wrong shape."""
    n = matrix.n
    if matrix.is_vector:
        n, values, labels = _objects_for(n, message), matrix.values.flatten(), None
    elif matrix.p != n:
        # R warns and goes on, reading whatever lies under the diagonal.
        cause = f"'{argument}' is {n} x {matrix.p}; use dist(x) for rows of data"
        raise RError(message or "non-square matrix", cause)
    else:
        values = allocate(n * (n - 1) // 2, f"as_dist on {n:,} rows")
        np.concatenate([np.empty(0), *(matrix.values[i + 1 :, i] for i in range(n))], out=values)
        by_columns = is_automatic(matrix.rows) and not is_automatic(matrix.columns)
        labels = matrix.columns if by_columns else matrix.rows
    keeps_integers = matrix.is_integer and not np.isnan(values).any()
    return Dist(values.astype(np.int64) if keeps_integers else values, n, labels)


def _objects_for(pairs: int, message: str) -> int:
    n = (1 + math.isqrt(1 + 8 * pairs)) // 2
    if n * (n - 1) // 2 != pairs:
        raise RError(
            message or "dissimilarities of improper length",
            f"{pairs} values are not the n(n-1)/2 pairs of any number of objects",
        )
    return n


def refuse_dist(x: Any, argument: str, advice: str = "pass the rows themselves") -> None:
    """Stop a `Dist` from being read as n rows of n measurements."""
    if isinstance(x, Dist):
        raise RError(f"'{argument}' is a Dist", advice)
