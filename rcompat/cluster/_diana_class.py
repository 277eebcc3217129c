"""R's `diana` class."""

from typing import ClassVar

from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, Labels
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.cluster._dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._twins import Twins, order_lines


class Diana(Twins):
    """The tree that `diana` builds. R: class `diana`.

    Attributes:
        order: The observations from left to right, 1-based.
        height: The diameter of the cluster that was split between each two neighbours in `order`.
        dc: The divisive coefficient, from 0 to 1: how clear the structure is.
        merge: The splits, from the lowest up, as if they were merges: -t is observation t, and +s
            the cluster of row s.
        diss: The dissimilarities, if kept.
        call: The function that made the tree.
        order_lab: The labels in `order`, if the rows have any.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> round(r.diana(r.data("agriculture")).dc, 4)
    0.8711
    """

    r_class: ClassVar[tuple[str, ...]] = ("diana", "twins")

    dc: float
    merge: Ints
    diss: Dissimilarity | None
    call: str
    order_lab: Labels = None
    data: LabelledMatrix | None = None
    _labels: Labels = None

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _head_lines(self) -> list[str]:
        return [
            "Merge:",
            *matrix_lines(self.merge),
            *order_lines(self.order, self.order_lab),
            "Height:",
            *vector_lines(self.height),
            "Divisive coefficient:",
            *vector_lines([self.dc], na_print="NaN"),
        ]


class SummaryDiana(Diana):
    """The components of a `Diana`, printed in full. R: class `summary.diana`."""

    r_class = ("summary.diana",)

    def _lines(self) -> list[str]:
        return self._head_lines() + dissimilarity_lines(self.diss) + self._component_lines()


@summary.register
def _summary(object: Diana) -> SummaryDiana:
    return object._as(SummaryDiana)
