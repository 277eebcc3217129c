"""The result of NbClust, and the vote in it."""

from collections.abc import Iterable
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.labels import LabelledVector
from rcompat._objects.result import Result


class NbClustResult(Result):
    """The result of `NbClust`, a plain list in R. All numbers are rounded to 4 decimals.

    For a single index the three tables are Series, and those that it lacks are None.

    Attributes:
        All_index: A row for each k and a column for each index.
        All_CriticalValues: The critical values of Duda, Pseudot2 and Gap, and Beale's p-values.
        Best_nc: The k that each index chooses ("Number_clusters") and its value there.
        Best_partition: Each complete row's cluster at the best k.

    >>> import rcompat as r
    >>> from rcompat.nbclust import NbClust
    >>> NbClust(r.data("ruspini"), max_nc=6, method="average", index="ch").Best_nc
    Number_clusters      4.0000
    Value_Index        425.3273
    dtype: float64
    """

    labels_field = "Best_partition"
    r_optional: ClassVar[tuple[str, ...]] = ("All_CriticalValues", "Best_nc", "Best_partition")

    All_index: pd.DataFrame | pd.Series
    All_CriticalValues: pd.DataFrame | pd.Series | None
    Best_nc: pd.DataFrame | pd.Series | None
    Best_partition: LabelledVector | None
    #: The name of a single index.
    _index: str | None = None


def count_votes(choices: Any, ks: Iterable[int]) -> dict[int, int]:
    """How many of the choices name each k of the range."""
    return {k: int(np.count_nonzero(np.asarray(choices) == k)) for k in ks}


def majority(votes: dict[int, int]) -> int:
    """The k with the most votes; the smallest on a tie."""
    return max(votes, key=votes.__getitem__)
