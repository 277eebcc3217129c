"""Data and settings, and the fit of any one model and number of components to them."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.tables import Matrix
from rcompat.mclust._control import ROOT_EPSILON, EmControl
from rcompat.mclust._em import Em, Fit, expect
from rcompat.mclust._failures import NO_START, Unfittable
from rcompat.mclust._initialization import Initialization
from rcompat.mclust._models import count_parameters

# R makes the closing M-step for these as well, and then discards it.
_NEVER_REESTIMATED = ("VEE", "EVE", "VVE", "VEV")
_TRACE_OF_MEMBERSHIP = math.sqrt(2.0**-53)


@dataclass(frozen=True)
class Problem:
    """What every cell of a BIC table shares. `noise_density` is None without a noise component."""

    data: Matrix
    control: EmControl
    prior: dict[str, Any] | None
    start: Initialization
    noise_density: float | None
    warn: bool
    _partitions: dict[int, Ints] = field(default_factory=dict)

    @cached_property
    def columns(self) -> Floats:
        """The data as the kernels take them, d x n."""
        return np.ascontiguousarray(self.data.values.T)

    def is_single(self, model: str, G: int) -> bool:
        """Whether the fit is one Gaussian and nothing else."""
        return model.startswith("X") or (G == 1 and self.noise_density is None)

    def partition(self, G: int) -> Ints:
        """The start that all models with G components share."""
        if G not in self._partitions:
            self._partitions[G] = self.start.partition(self.data.values, G)
        return self._partitions[G]

    def count_parameters(self, model: str, G: int) -> int:
        """The degrees of freedom."""
        noise, equal = self.noise_density is not None, self.control.equalPro
        return count_parameters(model, self.data.p, G, equal_pro=equal, noise=noise)

    def bic(self, model: str, G: int, loglik: float) -> float:
        """The criterion, with the sign that makes larger better."""
        return 2 * loglik - self.count_parameters(model, G) * math.log(self.data.n)

    def noise_loglik(self) -> float:
        """The log-likelihood with no Gaussian at all."""
        assert self.noise_density is not None
        return self.data.n * math.log(self.noise_density)

    @np.errstate(all="ignore")  # a failing fit is told by its NaNs
    def fit(self, model: str, G: int, *, signed: bool = False) -> Fit:
        """Run EM from the start. Raises `Unfittable` where R gives NA."""
        em = Em(model, self.control, self.prior, self.noise_density, signed)
        if self.is_single(model, G):
            return em.fit_single(self.columns)
        return em.run(self.columns, self._first_memberships(model, G))

    @np.errstate(all="ignore")
    def final_fit(self, model: str, G: int) -> Fit:
        """The fit as `Mclust` reports it, whose parameters may be one M-step ahead of the rest."""
        fit = self.fit(model, G, signed=True)
        if self.is_single(model, G) or model in _NEVER_REESTIMATED or self.start.noise is not None:
            return fit
        drift = ((fit.mixture.proportions - fit.z.mean(axis=1)) ** 2).sum()
        if self.start.subset is None and drift <= ROOT_EPSILON:
            return fit
        em = Em(model, self.control, self.prior, signed=True)
        try:
            return fit._replace(mixture=em.maximise_once(self.columns, fit.z))
        except Unfittable:
            return fit

    def _first_memberships(self, model: str, G: int) -> Floats:
        rows, noise = self.start.rows(self.data.n), self.start.noise
        z = np.zeros((G + (noise is not None), self.data.n))
        z[self.partition(G), rows] = 1
        if self.warn and not z[:G].any(axis=1).all():
            # Only when asked to warn does R keep an empty class alive.
            z = z.clip(_TRACE_OF_MEMBERSHIP)
            z /= z.sum(axis=0)
        if self.start.subset is not None:
            sample = np.ascontiguousarray(self.columns[:, rows])
            memberships = (self.partition(G) == np.arange(G)[:, None]).astype(float)
            try:
                mixture = Em(model, self.control, self.prior).maximise_once(sample, memberships)
                z[:G], _ = expect(mixture, self.columns)
            except Unfittable:
                raise Unfittable(NO_START) from None
        if noise is not None:
            z[:G, noise - 1], z[G, noise - 1] = 0, 1
        return z


def hypervolume(x: Floats) -> float:
    """R's `hypvol`: the smaller box round the data, on its own axes or its principal ones."""
    centred = x - x.mean(axis=0)
    scores = centred @ np.linalg.svd(centred, full_matrices=False).Vh.T
    return float(min(np.ptp(x, axis=0).prod(), np.ptp(scores, axis=0).prod()))
