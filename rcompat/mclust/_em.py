"""The EM algorithm for one model."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.threads import checkpoint
from rcompat._kernels.arrays import Floats
from rcompat.mclust import _covariances as direct
from rcompat.mclust import _failures as failures
from rcompat.mclust import _iterated_covariances as iterated
from rcompat.mclust._control import EmControl, emControl
from rcompat.mclust._failures import Unfittable, require_above
from rcompat.mclust._mixture import Covariances, FactoredCovariances, Mixture
from rcompat.mclust._models import single_component
from rcompat.mclust._moments import Moments
from rcompat.mclust._prior import Prior, make_prior

_ESTIMATORS: dict[str, Callable[[Moments, Any, EmControl], Covariances | FactoredCovariances]] = {
    "E": direct.eii, "V": direct.vii, "EII": direct.eii, "VII": direct.vii,
    "EEI": direct.eei, "VEI": iterated.vei, "EVI": direct.evi, "VVI": direct.vvi,
    "EEE": direct.eee, "VEE": iterated.vee, "EVE": iterated.eve, "VVE": iterated.vve,
    "EEV": direct.eev, "VEV": iterated.vev, "EVV": direct.evv, "VVV": direct.vvv,
}  # fmt: skip


class Fit(NamedTuple):
    """A mixture, the G x n memberships and the log-likelihood under it, and R's return code."""

    mixture: Mixture
    z: Floats
    loglik: float
    code: int


@dataclass(frozen=True)
class Em:
    """One model and how to fit it. Its methods raise `Unfittable` where R gives NA.

    Attributes:
        noise_density: If set, the last row of memberships is that of uniform noise.
        signed: Whether factors and axes need R's signs, which only a reported fit does.
    """

    model: str
    control: EmControl
    prior: dict[str, Any] | None = None
    noise_density: float | None = None
    signed: bool = False

    def run(self, columns: Floats, z: Floats) -> Fit:
        """Alternate M-steps and E-steps, from the memberships `z`."""
        prior = self._prior_for(columns, z, alone=False)
        mixture, before, settled = None, math.inf, True
        for _ in range(max(int(self.control.itmax[0]), 1)):
            checkpoint()
            mixture = self._maximise(self._moments(columns, z, prior), z, mixture)
            settled &= mixture.covariances.settled
            z, loglik = expect(mixture, columns)
            if abs(loglik - before) / (1 + abs(loglik)) <= self.control.tol[0]:
                code = failures.CONVERGED
                break
            before, code = loglik, failures.OUT_OF_ITERATIONS
        assert mixture is not None
        return Fit(mixture, z, loglik, code if settled else failures.OUT_OF_PASSES)

    def maximise_once(self, columns: Floats, z: Floats) -> Mixture:
        """R's `mstep`, which differs in small ways from an M-step within EM."""
        prior = self._prior_for(columns, z, alone=True)
        moments = self._moments(columns, z, prior)
        if self.model == "EEE" and prior is None:
            require_above(moments.counts, 1)
        return (
            replace(self, control=emControl())._maximise(moments, z, None)._replace(from_em=False)
        )

    def fit_single(self, columns: Floats) -> Fit:
        """One Gaussian, which needs no iteration and fails only on a variance of exactly 0."""
        single = replace(self, model=single_component(self.model).replace("X", "V"))
        d, n = columns.shape
        z = np.ones((1, n))
        prior = single._prior_for(columns, z, alone=True)
        moments = Moments(columns, z, prior, signed=self.signed, single=True)
        try:
            covariances = _ESTIMATORS[single.model](moments, None, emControl(eps=0))
        except Unfittable:
            raise Unfittable(failures.SINGULAR) from None
        mixture = Mixture(np.ones(1), moments.means, covariances, from_em=False)
        if prior is not None:
            return Fit(mixture, *expect(mixture, columns), failures.CONVERGED)
        loglik = -n / 2 * (d * (1 + math.log(2 * math.pi)) + covariances.log_determinants().item())
        return Fit(mixture, z, loglik, failures.CONVERGED)

    def _gaussians(self, z: Floats) -> Floats:
        return z if self.noise_density is None else z[:-1]

    def _prior_for(self, columns: Floats, z: Floats, *, alone: bool) -> Prior | None:
        if self.prior is None:
            return None
        return make_prior(self.prior, columns, len(self._gaussians(z)), self.model, alone=alone)

    def _moments(self, columns: Floats, z: Floats, prior: Prior | None) -> Moments:
        moments = Moments(columns, self._gaussians(z), prior, signed=self.signed)
        if moments.counts.min() > math.sqrt(self.control.eps):
            return moments
        # With one variable R looks at the variance first, and that of an empty component is 0.
        if self.model == "E":
            require_above(np.nansum(moments.squares()) / z.shape[1], self.control.eps)
        raise Unfittable(failures.SINGULAR if self.model == "V" else failures.EMPTY_COMPONENT)

    def _maximise(self, moments: Moments, z: Floats, previous: Mixture | None) -> Mixture:
        try:
            before = previous.covariances if previous else None
            covariances = _ESTIMATORS[self.model](moments, before, self.control)
        except np.linalg.LinAlgError:
            raise Unfittable from None
        proportions = moments.counts / z.shape[1]
        noise = 0.0 if self.noise_density is None else z[-1].mean()
        if self.control.equalPro:
            proportions = np.full(moments.G, (1 - noise) / moments.G)
        if self.noise_density is not None:
            proportions = np.append(proportions, noise)
        return Mixture(proportions, moments.means, covariances, self.noise_density)


def expect(mixture: Mixture, columns: Floats) -> tuple[Floats, float]:
    """An E-step that ends the fit if the log-likelihood is not finite."""
    z, loglik = mixture.expect(columns)
    if not math.isfinite(loglik):
        raise Unfittable
    return z, loglik
