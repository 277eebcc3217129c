"""R's `fanny` class."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.generics import summary
from rcompat._core.labels import LabelledMatrix, LabelledVector
from rcompat._format import matrix_lines, print_options, vector_lines
from rcompat._format.options import digits_as_argument
from rcompat.cluster._dissimilarity import Dissimilarity, dissimilarity_lines
from rcompat.cluster._partition import Partition, silhouette_lines
from rcompat.cluster._silinfo import Silinfo


class Fanny(Partition):
    """The result of `fanny`. R: class `fanny`.

    Attributes:
        membership: n x k, each object's share in each cluster.
        coeff: Dunn's partition coefficient, from 1/k for complete fuzziness to 1 for none, and
            the same normalized to begin at 0.
        memb_exp: The membership exponent.
        clustering: The cluster in which each object has its largest share, from 1.
        k_crisp: How many clusters occur in `clustering`.
        objective: The value reached, and the tolerance.
        convergence: The number of iterations or else -1, whether they converged, and `maxit`.
        diss: The dissimilarities, if kept.
        call: The function that made it.
        silinfo: The silhouette widths of `clustering`, if it has two clusters or more.
        data: The data, standardised if they were, if kept.

    >>> import rcompat as r
    >>> r.fanny(r.data("ruspini"), 4).k_crisp
    4
    """

    r_class: ClassVar[tuple[str, ...]] = ("fanny", "partition")
    r_optional = ("silinfo", "data")

    membership: LabelledMatrix
    coeff: pd.Series
    memb_exp: float
    clustering: LabelledVector
    k_crisp: int
    objective: pd.Series
    convergence: pd.Series
    diss: Dissimilarity | None
    call: str
    silinfo: Silinfo | None
    data: LabelledMatrix | None

    def _lines(self) -> list[str]:
        return self._head_lines() + self._component_lines()

    def _r_components(self) -> dict[str, Any]:
        return super()._r_components() | {"k.crisp": float(self.k_crisp)}

    def _head_lines(self) -> list[str]:
        percentages = np.rint(100 * np.asarray(self.membership))
        header, *facts = self._fact_lines()
        return [
            f"Fuzzy Clustering object of class 'fanny' :{header}",
            *facts,
            "Membership coefficients (in %, rounded):",
            *matrix_lines(percentages, rows=getattr(self.membership, "index", None)),
            "Fuzzyness coefficients:",
            *vector_lines(self.coeff),
            "Closest hard clustering:",
            *vector_lines(self.clustering),
            *[f"k_crisp (= {self.k_crisp}) < k !!"] * (self.k_crisp < percentages.shape[1]),
        ]

    def _fact_lines(self) -> list[str]:
        facts = {
            "m.ship.expon.": self.memb_exp,
            **self.objective.to_dict(),
            **self.convergence.to_dict(),
            "n": len(self.clustering),
        }
        digits = print_options().digits
        cells = [[f"{fact:{digits + 1}.{digits}g}"] for fact in facts.values()]
        return matrix_lines(cells, list(facts), [""], quote=False)


class SummaryFanny(Fanny):
    """The components of a `Fanny`, printed in full. R: class `summary.fanny`."""

    r_class = ("summary.fanny",)

    def _lines(self) -> list[str]:
        with digits_as_argument():  # R does not hand the `digits` of `print` on to these parts
            details = silhouette_lines(self.silinfo) + dissimilarity_lines(self.diss)
        return self._head_lines() + details + self._component_lines()


@summary.register
def _summary(object: Fanny) -> SummaryFanny:
    return object._as(SummaryFanny)
