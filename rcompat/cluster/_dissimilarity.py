"""R's `dissimilarity` class."""

import dataclasses
from typing import Any, ClassVar

from rcompat.stats._dist_class import Dist


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Dissimilarity(Dist):
    """A `Dist` made or kept by the cluster package. R: class `dissimilarity`.

    Attributes:
        metric: "euclidean", "manhattan", "mixed" for Gower's coefficient, or "unspecified".
        types: For Gower's coefficient, a letter for each column: I for interval-scaled, N nominal,
            O ordinal, T ratio-scaled and ranked, S symmetric binary, A asymmetric binary.
        na_message: Present if some pair has no dissimilarity.

    >>> import rcompat as r
    >>> d = r.daisy(r.data("flower"))
    >>> d.size, d.metric, "".join(d.types)
    (18, 'mixed', 'NNNNOOII')
    """

    r_class: ClassVar[tuple[str, ...]] = ("dissimilarity", "dist")

    metric: str = "unspecified"
    types: tuple[str, ...] | None = None
    na_message: str | None = None

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        named = {"NA.message": self.na_message, "Metric": self.metric, "Types": self.types}
        return super().attrs | {name: value for name, value in named.items() if value is not None}


def as_dissimilarity(d: Dist) -> Dissimilarity:
    """The same distances, without a copy, under the cluster package's class."""
    if isinstance(d, Dissimilarity):
        return d
    return Dissimilarity(d.values, d.size, d.labels, d.diag, d.upper, d.method, d.p)
