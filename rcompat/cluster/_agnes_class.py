"""R's `agnes` class."""

from typing import ClassVar

from rcompat._core.labels import LabelledMatrix, Labels
from rcompat._format import format_number, matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.base._summary import summary
from rcompat.cluster._dissimilarity import Dissimilarity, dissimilarity_lines, quartile_lines
from rcompat.cluster._twins import Twins, order_lines


class Agnes(Twins):
    """The tree that `agnes` builds. R: class `agnes`.

    Attributes:
        order: The observations from left to right, 1-based.
        height: The distance at which each two neighbours in `order` were joined.
        ac: The agglomerative coefficient, from 0 to 1: how clear the structure is.
        merge: Row s names what step s joined: -t is observation t, +s the cluster of step s.
        diss: The dissimilarities, if kept.
        call: The function that made the tree.
        method: The linkage.
        order_lab: The labels in `order`, if the rows have any.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> tree = r.agnes(r.data("agriculture"))
    >>> round(tree.ac, 4), tree.order_lab[:3].tolist()
    (0.7819, ['B', 'NL', 'D'])
    """

    r_class: ClassVar[tuple[str, ...]] = ("agnes", "twins")

    ac: float
    merge: Ints
    diss: Dissimilarity | None
    call: str
    method: str
    order_lab: Labels = None
    data: LabelledMatrix | None = None
    _labels: Labels = None

    def _lines(self) -> list[str]:
        return [
            f"Call:\t {self.call} ",
            *self._head_lines(),
            "Height (summary):",
            *quartile_lines(summary(self.height)),
            *self._component_lines(),
        ]

    def _head_lines(self) -> list[str]:
        return [
            f"Agglomerative coefficient:  {format_number(self.ac, na='NaN')} ",
            *order_lines(self.order, self.order_lab),
        ]


class SummaryAgnes(Agnes):
    """The components of an `Agnes`, printed in full. R: class `summary.agnes`."""

    r_class = ("summary.agnes",)

    def _lines(self) -> list[str]:
        return [
            "Object of class 'agnes' from call:",
            f" {self.call} ",
            *self._head_lines(),
            "Merge:",
            *matrix_lines(self.merge),
            "Height:",
            *vector_lines(self.height),
            *dissimilarity_lines(self.diss),
            *self._component_lines(),
        ]


@summary.register
def _summary(object: Agnes) -> SummaryAgnes:
    return object._as(SummaryAgnes)
