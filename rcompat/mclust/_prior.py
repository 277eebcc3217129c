"""The conjugate prior of Fraley and Raftery (2007), as mclust applies it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._core.options import as_number
from rcompat._kernels.arrays import Floats
from rcompat._objects.tables import numeric_matrix, numeric_vector

_SETTINGS = ("shrinkage", "mean", "dof", "scale")
_DEFAULT_SHRINKAGE = 0.01


def priorControl(functionName: str = "defaultPrior", **settings: Any) -> dict[str, Any]:
    """A prior for `Mclust`, which keeps covariances from collapsing. R: `priorControl(...)`.

    Args:
        functionName: "defaultPrior", the only one there is.
        **settings: `shrinkage` (0.01) is the weight of the prior `mean` (the data's). `scale` is
            a number for spherical and diagonal models and a matrix for the others; by default it
            is the data's variance over `G ** (2 / d)`. `dof` is d + 2 whatever is given, as in R.

    Returns:
        A dict of the settings, for the `prior` argument.

    >>> import rcompat as r
    >>> from rcompat.mclust import Mclust, priorControl
    >>> Mclust(r.data("faithful"), prior=priorControl(shrinkage=0.1)).modelName
    'EEE'
    """
    if functionName != "defaultPrior":
        raise NotImplementedError(f"functionName={functionName!r}: only 'defaultPrior' exists")
    if unknown := sorted(settings.keys() - set(_SETTINGS)):
        raise RError(f"unused argument ({unknown[0]})", f"a prior has {', '.join(_SETTINGS)}")
    return {"functionName": functionName, **settings}


def read_prior(prior: Any) -> dict[str, Any] | None:
    """The `prior` argument."""
    if prior is None:
        return None
    if not isinstance(prior, Mapping):
        raise RError("invalid 'prior' argument", "make it with priorControl()")
    if prior.get("dof") is not None:
        warn("'dof' has no effect", "mclust always gives its prior d + 2 degrees of freedom")
    return priorControl(**prior)


@dataclass(frozen=True)
class Prior:
    """A prior for one model and number of components.

    Attributes:
        shrinkage: The number of rows that `mean` is worth.
        mean: What the components' means are drawn towards.
        scale: What is added to the scatter: a number, or a matrix for ellipsoidal models.
        weight: What is added to the number that divides the scatter.
        moves_means: False where R lets the prior mean add to the scatter but not move the means.
        recentres: True where R measures the scatter about the moved means.
        counts_noise: True where R divides the scatter by all the rows, those of the noise too.
    """

    shrinkage: float
    mean: Floats
    scale: Any
    weight: float
    moves_means: bool
    recentres: bool
    counts_noise: bool


def make_prior(
    settings: Mapping[str, Any], columns: Floats, G: int, model: str, *, alone: bool
) -> Prior:
    """The prior for these data. `alone` marks an M-step outside EM, which R weights differently."""
    d = len(columns)
    shrinkage, mean = _mean_prior(settings, columns)
    if alone and model == "EEV":
        shrinkage = 0.0
    scale = _scale(settings.get("scale"), columns, G, is_matrix=d > 1 and model[-1] != "I")
    weight = 0 if model == "VEV" else d + 2 + _extra_weight(model, d, G, shrinkage > 0, alone)
    return Prior(
        shrinkage,
        mean,
        0.0 if model == "EII" else scale,
        weight,
        moves_means=model != "EEI",
        recentres=alone and model == "EII",
        counts_noise=model == "E",
    )


def _extra_weight(model: str, d: int, G: int, shrunk: bool, alone: bool) -> int:
    """The weight beyond the degrees of freedom. R's departs from the paper's in several models."""
    shrunk = shrunk or (not alone and model in ("E", "V", "EII", "VVV"))
    if model in ("EEI", "EVI") and not alone:
        return 1 + shrunk
    means = G if model in ("E", "EII", "EEI", "EVI", "EEE") else 1
    base = d + 1 if model in ("EEE", "EEV", "VVV") else 2
    return base + shrunk * means * (d if model.endswith("II") else 1)


def _mean_prior(settings: Mapping[str, Any], columns: Floats) -> tuple[float, Floats]:
    shrinkage, mean = settings.get("shrinkage"), settings.get("mean")
    shrinkage = _DEFAULT_SHRINKAGE if shrinkage is None else as_number(shrinkage, "shrinkage")
    if shrinkage < 0:
        raise RError("negative value given for shrinkage")
    if mean is None:
        return (shrinkage if shrinkage > 0 else 0.0), columns.mean(axis=1)
    if not shrinkage > 0:
        raise RError("prior mean specified but not shrinkage")
    mean = numeric_vector(mean, "mean")
    if len(mean) != len(columns) or not np.isfinite(mean).all():
        raise RError("invalid prior mean", f"it must be {len(columns)} finite number(s)")
    return shrinkage, mean


def _scale(given: Any, columns: Floats, G: int, *, is_matrix: bool) -> Any:
    d, n = columns.shape
    if given is None:
        share = G ** (-2 / d)
        variances = columns.var(axis=1, ddof=1)
        if not is_matrix:
            return share * variances.mean()
        return share * (np.cov(columns) if n > d else np.diag(variances))
    scale = numeric_matrix(given, "scale").values
    if not np.isfinite(scale).all() or scale.size == 0 or scale[0, 0] < 0:
        raise RError("invalid prior scale", "it must be finite and not negative")
    if not is_matrix:
        return scale[0, 0]  # of a matrix, R reads the first entry
    if scale.shape != (d, d):
        raise RError("invalid prior scale", f"ellipsoidal models need a {d} x {d} matrix")
    return np.triu(scale) + np.triu(scale, 1).T
