"""What `proxy.dist` and `proxy.simil` give besides a `Dist`."""

import math
from typing import Any, ClassVar, Self

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.labels import LabelledMatrix, Labels, given_names, label_matrix
from rcompat._core.robject import RObject, array_object, dimnames_of
from rcompat._format import format_numbers, matrix_lines
from rcompat._objects.dist import Dist
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.from_r import attribute
from rcompat._objects.plain_values import array_value, as_labels
from rcompat._objects.tables import as_matrix


class Simil(Dist):
    """The similarities of every pair of objects. R: class `simil`.

    As in R, it is a `Dist` too, and `hclust` takes its numbers as they are. `proxy.as_dist` turns
    them into distances first.

    Examples:
        >>> from rcompat import proxy
        >>> s = proxy.simil([[1, 0], [3, 4], [0, 2]], "cosine")
        >>> s.values
        array([0.6, 0. , 0.8])
    """

    r_class: ClassVar[tuple[str, ...]] = ("simil", "dist")
    _diagonal: ClassVar[float] = math.nan

    @property
    def _title(self) -> str:
        return super()._title.replace("distance", "similarity")


class Crossdist(Elementwise):
    """The distances from the rows of one table to those of another. R: class `crossdist`.

    `np.asarray` gives the numbers, and `r.as_matrix` gives them with their names.

    Attributes:
        values: A row for each row of `x`, and a column for each row of `y`.
        rows: The index of `x`, or None for a bare array.
        columns: The index of `y`, or None for a bare array.
        method: The measure's name.

    Examples:
        >>> from rcompat import proxy
        >>> d = proxy.dist([[0, 0], [3, 0]], [[0, 4]])
        >>> d.values
        array([[4.],
               [5.]])
    """

    r_class: ClassVar[tuple[str, ...]] = ("crossdist",)

    rows: Labels
    columns: Labels
    method: str

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        return {"method": self.method}

    def __getitem__(self, key: Any) -> Any:
        return self.values[key]

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        cells = np.array(format_numbers(self.values), object).reshape(self.values.shape)
        names = given_names(self.rows), given_names(self.columns)
        return matrix_lines(cells, *names, quote=False, right=True)

    def _r_object(self) -> RObject:
        return array_object(as_matrix(self)).adding({"class": self.r_class} | self.attrs)

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        rows, columns = map(as_labels, dimnames_of(x, 2)[0])
        return cls(np.asarray(array_value(x)), rows, columns, attribute(x, "method"))


class Crosssimil(Crossdist):
    """The similarities of the rows of one table to those of another. R: class `crosssimil`.

    Examples:
        >>> from rcompat import proxy
        >>> s = proxy.simil([[1, 0]], [[3, 4], [0, 2]], "cosine")
        >>> s.values
        array([[0.6, 0. ]])
    """

    r_class: ClassVar[tuple[str, ...]] = ("crosssimil", "crossdist")


@as_matrix.register
def _cross_as_matrix(x: Crossdist) -> LabelledMatrix:
    return marked_as_matrix(label_matrix(x.values.copy(), x.rows, x.columns))
