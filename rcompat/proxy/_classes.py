"""What `proxy.dist` and `proxy.simil` give besides a `Dist`."""

import math
from typing import Any, ClassVar, Self

import numpy as np

from rcompat._core.labels import given_names
from rcompat._core.robject import RObject
from rcompat._format import format_numbers, matrix_lines
from rcompat._objects.classed_matrix import ClassedMatrix
from rcompat._objects.dist import Dist
from rcompat._objects.from_r import attribute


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


class Crossdist(ClassedMatrix):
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

    method: str

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        return {"method": self.method}

    def _lines(self) -> list[str]:
        cells = np.array(format_numbers(self.values), object).reshape(self.values.shape)
        names = given_names(self.rows), given_names(self.columns)
        return matrix_lines(cells, *names, quote=False, right=True)

    def _r_object(self) -> RObject:
        return super()._r_object().adding(self.attrs)

    @classmethod
    def _from_r(cls, x: RObject, *more: Any) -> Self:
        return super()._from_r(x, attribute(x, "method"))


class Crosssimil(Crossdist):
    """The similarities of the rows of one table to those of another. R: class `crosssimil`.

    Examples:
        >>> from rcompat import proxy
        >>> s = proxy.simil([[1, 0]], [[3, 4], [0, 2]], "cosine")
        >>> s.values
        array([[0.6, 0. ]])
    """

    r_class: ClassVar[tuple[str, ...]] = ("crosssimil", "crossdist")
