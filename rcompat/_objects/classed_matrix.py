"""A matrix that has a class in R, and so its own way of printing."""

from typing import Any, Self

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.labels import LabelledMatrix, Labels, label_matrix
from rcompat._core.robject import RObject, array_object, dimnames_of
from rcompat._objects.elementwise import Elementwise
from rcompat._objects.plain_values import array_value, as_labels
from rcompat._objects.tables import as_matrix


class ClassedMatrix(Elementwise):
    """`np.asarray` gives the numbers, and `as_matrix` gives them with their names."""

    rows: Labels
    columns: Labels

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of rows and of columns."""
        return self.values.shape

    def __getitem__(self, key: Any) -> Any:
        return self.values[key]

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        raise NotImplementedError

    def _r_object(self) -> RObject:
        return array_object(as_matrix(self)).adding({"class": self.r_class})

    @classmethod
    def _from_r(cls, x: RObject, *more: Any) -> Self:
        rows, columns = map(as_labels, dimnames_of(x, 2)[0])
        return cls(np.asarray(array_value(x)), rows, columns, *more)


@as_matrix.register
def _with_names(x: ClassedMatrix) -> LabelledMatrix:
    return marked_as_matrix(label_matrix(x.values.copy(), x.rows, x.columns))
