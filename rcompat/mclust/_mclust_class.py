"""R's `Mclust` class, and its `summary` and `predict`."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_matrix, label_vector
from rcompat._format.vectors import vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.generics import predict
from rcompat._objects.result import Result
from rcompat.mclust._arguments import read_rows
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._mixture import Mixture
from rcompat.mclust._parameters import Parameters


class MclustFit(Result):
    """The result of `Mclust`. R: class `Mclust`.

    Attributes:
        call: "Mclust(...)".
        data: The data, as a matrix.
        modelName: The chosen model.
        n, d: The numbers of rows and variables.
        G: The chosen number of Gaussian components.
        BIC: The criterion for everything that was tried.
        loglik: The log-likelihood.
        df: The number of free parameters.
        bic: The chosen model's BIC.
        icl: That, less a penalty for overlap between components.
        hypvol: The volume that the noise is spread over, or NaN without noise.
        parameters: The proportions, means and covariances.
        z: Each row's probability of belonging to each component, with the noise last.
        classification: Each row's most probable component, from 1; noise is 0.
        uncertainty: 1 minus that component's probability.

    >>> import rcompat as r
    >>> from rcompat.mclust import Mclust
    >>> fit = Mclust(r.data("faithful"), G=2)
    >>> r.predict(fit, [[2.0, 55], [4.5, 80]]).classification
    array([2, 1])
    """

    labels_field = "classification"
    has_noise = True
    r_class = ("Mclust",)
    shapes: ClassVar = {"data": "np", "z": "nk", "classification": "n", "uncertainty": "n"}

    call: str
    data: LabelledMatrix
    modelName: str
    n: int
    d: int
    G: int
    BIC: MclustBIC
    loglik: float
    df: int
    bic: float
    icl: float
    hypvol: float
    parameters: Parameters | None
    z: LabelledMatrix
    classification: LabelledVector
    uncertainty: LabelledVector

    def _check(self) -> None:
        super()._check()
        if self.G and np.size(getattr(self.parameters, "pro", ())) < self.G:
            raise self._damaged(f"its 'parameters' must have a 'pro' for each of {self.G} clusters")

    @property
    def _mixture(self) -> Mixture | None:
        """None if there is only noise."""
        return None if self.parameters is None else self.parameters._mixture(self.d, self.G)

    def _labels(self) -> list[int]:
        """The label of each column of `z`."""
        return [*range(1, self.G + 1), *[0] * (self.BIC.Vinv is not None)]

    def _lines(self) -> list[str]:
        noise = "" if self.BIC.Vinv is None else " + noise component"
        model = f"({self.modelName},{self.G}){noise}" if self.G else "single noise component"
        return [
            f"'Mclust' model object: {model} ",
            "",
            "Available components: ",
            *vector_lines(self.keys()),
        ]


class Prediction(Result):
    """What `predict` says of new rows.

    Attributes:
        classification: Each row's most probable cluster.
        z: Each row's probability of belonging to each cluster.
    """

    labels_field = "classification"
    has_noise = True

    classification: LabelledVector
    z: LabelledMatrix

    def _r_components(self) -> dict[str, Any]:
        # R names the rows of z at most. The labels keep the data's index here all the same.
        return super()._r_components() | {"classification": np.asarray(self.classification)}


def most_probable(z: Floats, G: int) -> Ints:
    """The label of each column of memberships. A component after the G-th is noise, labelled 0."""
    return (z.argmax(axis=0) + 1) % (G + 1)


@predict.register
def _predict(object: MclustFit, newdata: Any = None) -> Prediction:
    given = object.data if newdata is None else newdata
    rows = read_rows(given, "newdata", "NA/NaN/Inf in foreign function call (arg 2)")
    if rows.p != object.d:
        raise RError(
            "newdata must match ncol of object data", f"it has {rows.p} column(s), not {object.d}"
        )
    z = np.ones((1, rows.n))
    if (mixture := object._mixture) is not None:
        with np.errstate(divide="ignore"):  # the noise may have a proportion of 0
            # Unlike its E-step, R's predict does not cut the tiniest memberships to 0.
            z, _ = mixture.expect(np.ascontiguousarray(rows.values.T), -np.inf)
    if np.isnan(z).any():
        row = int(np.isnan(z[0]).argmax()) + 1
        raise RError("cannot compute E-step", f"row {row} is too far from every component")
    labels = None if rows.rows is None else pd.Index(object._labels())
    memberships = label_matrix(z.T, None if Change.MCLUST_NAMES.applies else rows.rows, labels)
    return Prediction(label_vector(most_probable(z, object.G), rows.rows), memberships)
