"""What an M-step needs of the data: each component's weight, mean and scatter."""

from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._kernels.arrays import Floats
from rcompat._kernels.mixtures.moments import add_products, add_scatter, add_squares
from rcompat._kernels.mixtures.triangles import factor_each, rotate_in
from rcompat.mclust._prior import Prior

# A Cholesky pivot that keeps less of its variable's scatter than this has lost too many digits.
_WELL_CONDITIONED = 1e-5


class Moments:
    """The moments of d x n `columns` under G x n memberships `z`.

    Attributes:
        counts: Each component's total membership.
        means: G x d, drawn towards the prior's mean if there is one.
        scale: The prior's addition to a scatter, or 0.
        weight: The prior's addition to the number that divides a scatter, or 0.
    """

    def __init__(
        self, columns: Floats, z: Floats, prior: Prior | None, *, signed: bool, single: bool = False
    ) -> None:
        """`signed` asks for triangular factors with R's signs, which take longer.

        `single` rounds the mean as R does for a lone Gaussian, dividing before it adds. That
        rounding is all the variance that a constant column has.
        """
        self._columns, self._z, self._signed = columns, z, signed
        self.G, (self.d, n) = len(z), columns.shape
        self.counts: Floats = z.sum(axis=1)
        sums = np.zeros((self.G, self.d))
        add_products(z / n if single else z, columns, n, sums)
        self._centres = self.means = sums if single else sums / self.counts[:, None]
        self.scale: Any = prior.scale if prior else 0.0
        self.weight = prior.weight if prior else 0.0
        if prior and prior.counts_noise:
            self.weight += n - self.counts.sum()
        # The distance of each mean from the prior's counts as one more row of deviations.
        self._prior_rows: Floats | None = None
        if prior and prior.shrinkage:
            gaps = prior.mean - self._centres
            pull = (prior.shrinkage / (prior.shrinkage + self.counts))[:, None]
            self._prior_rows = np.sqrt(pull * self.counts[:, None]) * gaps
            if prior.moves_means:
                self.means = self._centres + pull * gaps
            if prior.recentres:
                self._centres = self.means

    def squares(self) -> Floats:
        """The diagonals of the scatter matrices, G x d."""
        out = np.zeros((self.G, self.d))
        add_squares(self._columns, self._z, self._centres, out)
        return out if self._prior_rows is None else out + self._prior_rows**2

    def scatter(self) -> Floats:
        """The scatter matrices, G x d x d."""
        out = np.zeros((self.G, self.d, self.d))
        add_scatter(self._columns, self._z, self._centres, out)
        if self._prior_rows is not None:
            out += self._prior_rows[:, :, None] * self._prior_rows[:, None, :]
        return out

    def factors(self, *, pooled: bool = False) -> Floats:
        """An upper triangular factor of each scatter matrix plus `scale`, or of their sum plus it.

        Rotating the rows in, as R does, is accurate however singular the scatter is. Factoring
        the matrix is much quicker, and agrees with it otherwise.
        """
        members = [range(self.G)] if pooled else [range(k, k + 1) for k in range(self.G)]
        if self._signed:
            return np.array([self._rotated(components) for components in members])
        scatter = self.scatter()
        scatter = (scatter.sum(axis=0, keepdims=True) if pooled else scatter) + self.scale
        factors, kept = scatter.copy(), np.empty(len(scatter))
        factor_each(factors, kept)
        for k in np.flatnonzero(kept < _WELL_CONDITIONED):
            factors[k] = self._rotated(members[k])
        return factors

    def _rotated(self, components: range) -> Floats:
        factor = self._factor_of_scale()
        for k in components:
            rows = (self._columns.T - self._centres[k]) * np.sqrt(self._z[k])[:, None]
            rotate_in(np.ascontiguousarray(rows), factor)
            if self._prior_rows is not None:
                rotate_in(-self._prior_rows[k : k + 1], factor)
        return factor

    def _factor_of_scale(self) -> Floats:
        if not np.any(self.scale):
            return np.zeros((self.d, self.d))
        factor, kept = self.scale[None].copy(), np.empty(1)
        factor_each(factor, kept)
        if not kept[0]:
            raise RError(
                "the prior's scale is not positive definite",
                "by default it is the data's covariance; is a column constant or redundant?",
            )
        return factor[0]
