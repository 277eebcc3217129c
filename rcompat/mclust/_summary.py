"""The `summary` methods of a fitted mixture and of a BIC table."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character
from rcompat._core.labels import LabelledMatrix, LabelledVector, Labels, label_vector
from rcompat._core.number_format import format_number
from rcompat._core.options import as_flag
from rcompat._core.print_options import print_options
from rcompat._core.robject import RObject
from rcompat._format.frames import frame_lines
from rcompat._format.matrices import matrix_lines
from rcompat._format.vectors import vector_lines
from rcompat._objects.from_r import attribute
from rcompat._objects.generics import summary
from rcompat._objects.result import Result
from rcompat.mclust._arguments import read_data
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._mclust import best_fit
from rcompat.mclust._mclust_class import MclustFit
from rcompat.mclust._models import DESCRIPTIONS
from rcompat.mclust._parameters import Parameters

_TITLE = "Gaussian finite mixture model fitted by EM algorithm"


class MclustSummary(Result):
    """The `summary` of a fit. R: class `summary.Mclust`. Most components are the fit's own.

    Attributes:
        title: The heading.
        n, d, G, modelName, loglik, df, bic, icl: As in `MclustFit`.
        pro, mean: The clusters' proportions and means.
        variance: `sigma`, or for one variable each component's variance.
        noise: The volume of the noise component, or False.
        prior: The prior, if any.
        printParameters, printClassification: What printing it shows.
        classification: The labels as a factor, with the noise as its last level; None
            if they are not to be printed.

    >>> import rcompat as r
    >>> from rcompat.mclust import Mclust
    >>> r.summary(Mclust([0, 1, 2, 10, 11, 12], G=2)).pro
    array([0.5, 0.5])
    """

    r_class = ("summary.Mclust",)

    title: str
    n: int
    d: int
    G: int
    modelName: str
    loglik: float
    df: int
    bic: float
    icl: float
    pro: Any
    mean: Any
    variance: Any
    noise: float | bool
    prior: dict[str, Any] | None
    printParameters: bool
    printClassification: bool
    classification: pd.Categorical | pd.Series | None

    def _lines(self) -> list[str]:
        rule = "-" * min(len(self.title), print_options().width) + " "
        lines = [rule, *_wrapped(self.title), rule, "", *_wrapped(self._model()), ""]
        if self.prior is not None:
            lines += [f"Prior: {_prior_call(self.prior)} ", ""]
        criteria = {"log-likelihood": self.loglik, "n": self.n, "df": self.df}
        lines += frame_lines(pd.DataFrame(criteria | {"BIC": self.bic, "ICL": self.icl}, [""]))
        if self.printClassification:
            counts = pd.Series(self.classification).value_counts(sort=False)
            lines += ["", "Clustering table:", *vector_lines(counts.to_numpy(), counts.index)]
        return lines + (self._parameter_lines() if self.printParameters else [])

    def _model(self) -> str:
        if self.G == 0:
            return "Mclust model with only a noise component:"
        components = f"{self.G} component{'s' * (self.G > 1)}"
        noise = " and a noise term" if self.noise else ""
        model = f"{self.modelName} ({DESCRIPTIONS[self.modelName]})"
        return f"Mclust {model} model with {components}{noise}:"

    def _parameter_lines(self) -> list[str]:
        labels = [*range(1, self.G + 1), *[0] * bool(self.noise)]
        lines = ["", "Mixing probabilities:", *vector_lines(np.asarray(self.pro), labels)]
        if self.G == 0:
            means, variances = ["NULL"], ["[,,1]", "NULL", "[,,0]", "NULL"]
        elif self.d == 1:
            names = None if self.modelName == "X" else labels[: self.G]
            means, variances = (
                vector_lines(np.asarray(v), names) for v in (self.mean, self.variance)
            )
        else:
            means, variances = matrix_lines(self.mean), []
            names = getattr(self.mean, "index", None)
            for k in range(self.G):
                variances += [f"[,,{k + 1}]", *matrix_lines(self.variance[:, :, k], names, names)]
        lines += ["", "Means:", *means, "", "Variances:", *variances]
        if self.noise:
            lines += ["", "Hypervolume of noise component:", f"{format_number(self.noise)} "]
        return lines


@summary.register
def _of_fit(fit: MclustFit, classification: bool = True, parameters: bool = False) -> MclustSummary:
    rows: Labels = getattr(fit.classification, "index", None)
    labels = pd.Index(fit._labels())
    factor = pd.Categorical(np.asarray(fit.classification), labels)
    factor = factor if rows is None else pd.Series(factor, rows)
    pro, mean, variance = np.ones(1), None, None
    if (fitted := fit.parameters) is not None:
        pro, mean, variance = fitted.pro, fitted.mean, fitted.variance.sigma
        if fit.d == 1:
            variances = np.resize(fitted.variance.sigmasq, fit.G)
            variance = label_vector(variances, getattr(mean, "index", None))
    return MclustSummary(
        _TITLE, fit.n, fit.d, fit.G, fit.modelName, fit.loglik, fit.df,
        fit.bic, fit.icl, label_vector(pro, None if rows is None else labels), mean, variance,
        noise=fit.BIC.Vinv is not None and fit.hypvol,
        prior=fit.BIC.prior,
        printParameters=as_flag(parameters, "parameters"),
        printClassification=as_flag(classification, "classification"),
        classification=factor if classification else None,
    )  # fmt: skip


def _wrapped(text: str) -> list[str]:
    """R's `strwrap` at the console's width, with the space that `cat` leaves at the end."""
    *lines, last = textwrap.wrap(text, print_options().width - 1, break_on_hyphens=False)
    return [*lines, last + " "]


def _prior_call(prior: dict[str, Any]) -> str:
    def written(value: Any) -> str:
        texts = [as_character(number) for number in np.ravel(value, order="F").tolist()]
        return texts[0] if len(texts) == 1 else f"c({', '.join(texts)})"

    settings = [
        f"{name} = {written(value)}" for name, value in prior.items() if name != "functionName"
    ]
    return f"{prior['functionName']}({', '.join(settings)})"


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
    """The best model of a BIC table.

    Attributes:
        modelName, n, d, G, bic, loglik, parameters, z, classification, uncertainty: As in
            `MclustFit`.

    >>> import rcompat as r
    >>> from rcompat.mclust import mclustBIC
    >>> x = [0, 1, 2, 10, 11, 12]
    >>> r.summary(mclustBIC(x, G=[1, 2]), x).classification
    array([1, 1, 1, 2, 2, 2])
    """

    r_class = ("summary.mclustBIC",)
    labels_field = "classification"
    has_noise = True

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
    _best: pd.Series

    def _lines(self) -> list[str]:
        labels, counts = np.unique(self.classification, return_counts=True)
        heading = f"Classification table for model ({self._best.index[0]}): "
        return [*BestValues(self._best)._lines(), "", heading, "", *vector_lines(counts, labels)]

    def _r_object(self) -> RObject:
        return super()._r_object().adding({"bestBICvalues": pd.Series(self._best)})

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"_best": attribute(x, "bestBICvalues")}


@summary.register
def _of_table(
    object: MclustBIC, data: Any = None, G: Any = None, modelNames: Any = None
) -> BestValues | BestModel | None:
    """The best values alone if `data` is None; otherwise the best model, if any was fitted."""
    table = object.part(G, modelNames)
    best = BestValues(table.best())
    if data is None:
        return best
    if (fit := best_fit(table, read_data(data))) is None:
        return None
    return BestModel(
        fit.modelName, fit.n, fit.d, fit.G, fit.bic, fit.loglik, fit.parameters, fit.z,
        fit.classification, fit.uncertainty, best,
    )  # fmt: skip
