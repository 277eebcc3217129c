"""R's `mclustBIC` class."""

from dataclasses import replace
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.robject import RObject
from rcompat._format.matrices import matrix_lines
from rcompat._format.vectors import vector_lines
from rcompat._kernels.arrays import Ints
from rcompat._objects.from_r import with_numbers
from rcompat._objects.result import ArrayResult
from rcompat._objects.tables import as_matrix
from rcompat.mclust._control import EmControl
from rcompat.mclust._initialization import Initialization

_SHOWN = 3


class MclustBIC(ArrayResult):
    """The result of `mclustBIC`. R: class `mclustBIC`, a matrix with the rest as attributes.

    Attributes:
        table: The BIC for each number of components (rows) and model; NaN where the fit failed.
            `bic.loc`, `bic["EEE"]`, `np.asarray(bic)` and `as_matrix(bic)` read it too.
        G, modelNames, prior, Vinv, control, initialization, warn: The settings that were used.
        n, d: The numbers of rows and variables.
        oneD: Whether there is one variable.
        criterion: "BIC".
        returnCodes: How each fit ended: 0 converged, 1 and 2 out of outer and inner iterations,
            -1 singular, -3 a component emptied, 9 no start from the subset.

    >>> import rcompat as r
    >>> from rcompat.mclust import mclustBIC
    >>> round(float(mclustBIC(r.data("faithful"), G=[2, 3]).loc[3, "EEE"]), 3)
    -2314.316
    """

    r_class = ("mclustBIC",)
    shapes: ClassVar = {"table": "gm", "G": "g", "returnCodes": "gm"}

    table: pd.DataFrame
    G: Ints
    modelNames: list[str]
    prior: dict[str, Any] | None
    Vinv: float | None
    control: EmControl
    initialization: Initialization
    warn: bool
    n: int
    d: int
    oneD: bool
    criterion: str | None
    returnCodes: pd.DataFrame

    def part(self, G: Any = None, modelNames: Any = None) -> "MclustBIC":
        """The table for some of its numbers of components and models.

        Args:
            G, modelNames: The rows and the columns to keep; by default all of them.

        Returns:
            A smaller `MclustBIC`.

        >>> import rcompat as r
        >>> from rcompat.mclust import mclustBIC
        >>> table = mclustBIC(r.data("faithful"), [1, 2], ["EII", "VVV"])
        >>> table.part(G=2).shape
        (1, 2)
        """
        rows = np.isin(self.G, self.G if G is None else G)
        columns = np.isin(self.modelNames, self.modelNames if modelNames is None else modelNames)
        if not (rows.any() and columns.any()):
            raise RError("subscript out of bounds", "the table has no such 'G' or 'modelNames'")
        table, codes = self.table.loc[rows, columns], self.returnCodes.loc[rows, columns]
        return replace(self, table=table, G=self.G[rows], modelNames=list(table), returnCodes=codes)

    def ranking(self) -> list[tuple[str, int, float]]:
        """The model, G and BIC of each fitted cell, best first.

        Returns:
            A list of (model, G, BIC).

        >>> import rcompat as r
        >>> from rcompat.mclust import mclustBIC
        >>> table = mclustBIC(r.data("faithful"), [1, 2], ["EII", "VVV"])
        >>> table.ranking()[0][:2]
        ('VVV', 2)
        """
        cells = [
            (model, G, bic)
            for G, row in zip(self.G.tolist(), self.table.to_numpy().tolist(), strict=True)
            for model, bic in zip(self.modelNames, row, strict=True)
            if not np.isnan(bic)
        ]
        # R breaks a tie by G as text, and then by the model's name.
        return sorted(cells, key=lambda cell: (-cell[2], str(cell[1]), cell[0]))

    def best(self) -> pd.Series:
        """R's `pickBIC`: the best three, named like "EEE,3", with NaN for any not fitted.

        Returns:
            A Series of their BIC.

        >>> import rcompat as r
        >>> from rcompat.mclust import mclustBIC
        >>> table = mclustBIC(r.data("faithful"), [1, 2], ["EII", "VVV"])
        >>> table.best().index[0]
        'VVV,2'
        """
        count = min(_SHOWN, self.table.size)
        cells = [(f"{model},{G}", bic) for model, G, bic in self.ranking()] + [("", np.nan)] * count
        names, values = zip(*cells[:count], strict=True)
        return pd.Series(values, list(names))

    def _lines(self) -> list[str]:
        return [
            "Bayesian Information Criterion (BIC): ",
            *matrix_lines(self.table),
            "",
            f"Top {_SHOWN} models based on the BIC criterion: ",
            *vector_lines(self.best()),
        ]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {name: with_numbers(fields[name]) for name in ("table", "returnCodes")}


@as_matrix.register
def _as_matrix(x: MclustBIC) -> pd.DataFrame:
    return x.table.copy()
