"""A mixture's parameters in the form that R reports them."""

import math
from typing import Any

import numpy as np

from rcompat._core.labels import (
    LabelledMatrix,
    LabelledVector,
    Labels,
    label_matrix,
    label_vector,
    numbered,
)
from rcompat._core.memory import require_memory
from rcompat._core.robject import RObject, array_object, dimnames_of
from rcompat._kernels.arrays import Floats
from rcompat._objects.from_r import NULL, parts_of, with_numbers
from rcompat._objects.plain_values import as_labels
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix, numeric_vector
from rcompat.mclust._mixture import Covariances, FactoredCovariances, Mixture, for_each

# The components that each model has in R, in R's order.
_COMPONENTS = {
    "X": "sigmasq",
    "XII": "sigmasq Sigma sigma scale",
    "XXI": "Sigma sigma scale shape",
    "XXX": "Sigma cholSigma cholsigma sigma",
    "E": "sigmasq",
    "V": "sigmasq scale",
    "EII": "sigma Sigma sigmasq scale",
    "VII": "sigma sigmasq scale",
    "EEI": "sigma Sigma scale shape",
    **dict.fromkeys(("VEI", "EVI"), "sigma scale shape"),
    "VVI": "sigma sigmasq scale shape",
    "EEE": "sigma Sigma cholSigma",
    **dict.fromkeys(("VEE", "EVE", "VVE", "EEV", "VEV", "EVV"), "sigma scale shape orientation"),
    "VVV": "sigma cholsigma",
}


class Variance(Result):
    """The covariances of a mixture. R: `mclustVariance`. What a model lacks is None.

    A part that varies between components has them along its last axis.

    Attributes:
        modelName, d, G: The model and the numbers of variables and components.
        sigma: Every covariance, d x d x G.
        Sigma: The covariance, if components share it.
        sigmasq: The variance of a spherical or univariate model.
        scale, shape, orientation: A covariance is `scale * O @ diag(shape) @ O.T`.
        cholSigma, cholsigma: Upper triangular factors of `Sigma` and `sigma`.
    """

    modelName: str
    d: int
    G: int
    sigma: Floats | None = None
    Sigma: LabelledMatrix | None = None
    sigmasq: Any = None
    scale: Any = None
    shape: LabelledMatrix | None = None
    orientation: LabelledMatrix | None = None
    cholSigma: LabelledMatrix | None = None
    cholsigma: Floats | None = None
    _variables: Labels = None

    def _present(self) -> list[str]:
        names = ["modelName", "d", "G", *_COMPONENTS[self.modelName].split()]
        return [name for name in names if getattr(self, name) is not None]

    def _r_components(self) -> dict[str, Any]:
        # pandas has no place for the names of an array with three dimensions.
        axes = [self._variables, self._variables, None]
        return {
            name: array_object(part, axes) if np.ndim(self[name]) == 3 else part
            for name, part in super()._r_components().items()
        }

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {
            "_variables": as_labels(dimnames_of(parts_of(x).get("sigma", NULL), 3)[0][0])
        }

    def _covariances(self, d: int, G: int) -> Covariances | FactoredCovariances:
        """The components that R's E-step reads, with the clusters along the first axis."""

        def read(name: str, *shape: int) -> Floats:
            values, size = np.asarray(self[name], np.float64), math.prod(shape)
            if self[name] is None or values.size not in (size, size * G):
                raise self._damaged(f"its '{name}' does not fit {G} cluster(s) of {d} variable(s)")
            return np.ascontiguousarray(np.moveaxis(values.reshape(*shape, -1), -1, 0))

        model = self.modelName
        if model in ("EEE", "XXX", "VVV"):
            return FactoredCovariances(read("cholsigma" if model == "VVV" else "cholSigma", d, d))
        if model[1:] in ("", "II"):
            return Covariances(read("sigmasq"), np.ones((1, d)))
        axes = None if model[2] == "I" else read("orientation", d, d)
        return Covariances(read("scale"), read("shape", d), axes)


class Parameters(Result):
    """The parameters of a mixture.

    Attributes:
        pro: The components' proportions, with that of the noise last.
        mean: Their means as columns; for one variable, a vector.
        variance: Their covariances.
        Vinv: The density of the noise, if there is any.
    """

    pro: Floats
    mean: LabelledMatrix | LabelledVector
    variance: Variance
    Vinv: float | None
    _from_em: bool

    def _present(self) -> list[str]:
        return super()._present()[: 3 + self._from_em]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        mean = with_numbers(fields["mean"]) if np.ndim(fields["mean"]) == 1 else fields["mean"]
        return fields | {"mean": mean, "_from_em": "Vinv" in parts_of(x)}

    def _mixture(self, d: int, G: int) -> Mixture:
        """What `describe_mixture` took apart, or what was assigned since."""
        pro, mean = numeric_vector(self.pro, "pro"), numeric_vector(self.mean, "mean")
        if len(pro) != G + (self.Vinv is not None) or len(mean) != G * d:
            raise self._damaged(f"'pro' and 'mean' must fit {G} cluster(s) of {d} variable(s)")
        covariances = self.variance._covariances(d, G)
        return Mixture(pro, mean.reshape(G, d), covariances, self.Vinv, self._from_em)


def describe_mixture(mixture: Mixture, model: str, data: Matrix) -> Parameters:
    """The parameters under the names of the data."""
    G, d = mixture.means.shape
    require_memory(3 * 8 * G * d * d, f"the covariances of {d:,} variables", advice="")
    if d == 1:
        is_named = data.rows is not None and model != "X"
        mean = label_vector(mixture.means.ravel(), numbered(G) if is_named else None)
    else:
        mean = label_matrix(mixture.means.T, data.columns, None)
    sigma = for_each(mixture.covariances.matrices(), G)
    parts = {"sigma": _last(sigma), "Sigma": label_matrix(sigma[0], data.columns, data.columns)}
    if isinstance(mixture.covariances, FactoredCovariances):
        parts |= _factors(mixture.covariances, model, data)
    else:
        parts |= _geometry(mixture.covariances, model, data)
    if model == "VVI" and mixture.from_em:
        parts["sigmasq"] = None
    kept = {name: parts[name] for name in _COMPONENTS[model].split()}
    variance = Variance(model, d, G, **kept, _variables=data.columns)
    return Parameters(mixture.proportions, mean, variance, mixture.noise_density, mixture.from_em)


def _factors(covariances: FactoredCovariances, model: str, data: Matrix) -> dict[str, Any]:
    first = covariances.factors[0]
    if model == "XXX":
        return {"cholSigma": first, "cholsigma": first}
    shared = label_matrix(first, data.columns, data.columns)
    return {"cholSigma": shared, "cholsigma": _last(covariances.factors)}


def _geometry(covariances: Covariances, model: str, data: Matrix) -> dict[str, Any]:
    volumes, shapes, axes, _ = covariances
    scale = volumes if model[0] == "V" else volumes.item()
    parts: dict[str, Any] = {"sigmasq": scale, "scale": scale, "shape": shapes[0]}
    if model[1:2] == "V":
        names = numbered(len(shapes)) if axes is None else None
        parts["shape"] = label_matrix(shapes.T, None, names)
    if axes is not None:
        shared = label_matrix(axes[0], data.columns, data.columns)
        parts["orientation"] = _last(axes) if model[2] == "V" else shared
    return parts


def _last(matrices: Floats) -> Floats:
    """R keeps the components along the last axis."""
    return np.moveaxis(matrices, 0, -1)
