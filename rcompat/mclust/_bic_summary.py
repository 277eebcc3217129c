"""`summary` of a BIC table: its best values and, given the data, its best model."""

from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.labels import LabelledMatrix, LabelledVector
from rcompat._core.result import Result
from rcompat._format.matrices import matrix_lines
from rcompat._format.vectors import vector_lines
from rcompat.mclust._arguments import read_data
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._mclust import best_fit
from rcompat.mclust._parameters import Parameters


class BestValues(pd.Series):  # type: ignore[misc]
    """The best values of a BIC table, named like "EEE,3". R: class `summary.mclustBIC`."""

    r_class = ("summary.mclustBIC",)

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        values = self.to_numpy()
        rows = np.array([values, values - values[0]])
        return ["Best BIC values:", *matrix_lines(rows, ["BIC", "BIC diff"], self.index)]


class BestModel(Result):
    """The best model of a BIC table, with components as in `MclustFit`."""

    r_class = ("summary.mclustBIC",)

    modelName: str
    n: int
    d: int
    G: int
    bic: float
    loglik: float
    parameters: Parameters | None
    z: LabelledMatrix
    classification: LabelledVector
    uncertainty: LabelledVector
    _best: BestValues

    def _lines(self) -> list[str]:
        labels, counts = np.unique(self.classification, return_counts=True)
        heading = f"Classification table for model ({self._best.index[0]}): "
        return [*self._best._lines(), "", heading, "", *vector_lines(counts, labels)]


def summarise(table: MclustBIC, data: Any) -> BestValues | BestModel | None:
    """The best values alone if `data` is None; otherwise the best model, if any was fitted."""
    best = BestValues(table.best())
    if data is None:
        return best
    if (fit := best_fit(table, read_data(data))) is None:
        return None
    return BestModel(
        fit.modelName, fit.n, fit.d, fit.G, fit.bic, fit.loglik, fit.parameters, fit.z,
        fit.classification, fit.uncertainty, best,
    )  # fmt: skip
