"""R's `mona` class."""

from typing import Any

from numpy.typing import NDArray

from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, Labels, r_names
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat.cluster._listing import Listing
from rcompat.cluster._twins import order_lines


class Mona(Listing):
    """The tree that `mona` builds. R: class `mona`.

    Attributes:
        data: The data as 0 and 1, with missing values filled in.
        hasNA: Whether any were missing.
        order: The observations from left to right, 1-based.
        variable: The column that separated each two neighbours in `order`, by name or else by
            number. It is "NULL", or 0, between identical rows.
        step: The depth of that split, from 1 at the root; 0 between identical rows.
        order_lab: The labels in `order`, if the rows have any.
        call: The function that made the tree.

    >>> import rcompat as r
    >>> tree = r.mona(r.data("animals"))
    >>> tree.variable[tree.step == 1].tolist()
    ['war']
    """

    r_class = ("mona",)

    data: LabelledMatrix
    hasNA: bool
    order: Ints
    variable: NDArray[Any]
    step: Ints
    order_lab: Labels
    call: str

    def _lines(self) -> list[str]:
        n, p = self.data.shape
        return [
            f"mona(x, ..) fit;  x of dimension {n}x{p}",
            *(self._revised_lines() if self.hasNA else []),
            *order_lines(self.order, self.order_lab),
            "Variable used:",
            *vector_lines(self.variable, quote=False),
            "Separation step:",
            *vector_lines(self.step),
            *self._component_lines(),
        ]

    def _revised_lines(self) -> list[str]:
        index = getattr(self.data, "index", None)
        rows = None if index is None else r_names(index, len(index))
        return ["Because of NA's, revised data:", *matrix_lines(self.data, rows)]


class SummaryMona(Mona):
    """The components of a `Mona`, which print the same. R: class `summary.mona`."""

    r_class = ("summary.mona",)


@summary.register
def _summary(object: Mona) -> SummaryMona:
    return object._as(SummaryMona)
