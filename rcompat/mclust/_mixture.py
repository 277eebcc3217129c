"""A mixture's parameters, and the memberships that follow from them."""

import math
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat._kernels.mixtures import expectation


class Covariances(NamedTuple):
    """Covariances as volume, shape and axes. A part that components share is held once.

    Attributes:
        volumes: The geometric mean of a component's variances along its axes; 1 or G of them.
        shapes: Those variances over the volume, as 1 or G rows.
        axes: 1 or G matrices with the axes as columns; None for the coordinate axes.
        settled: False if an inner iteration ran out of passes.
    """

    volumes: Floats
    shapes: Floats
    axes: Floats | None = None
    settled: bool = True

    def variances(self) -> Floats:
        """The variances along the axes."""
        return self.volumes[:, None] * self.shapes

    def log_determinants(self) -> Floats:
        """Of each covariance."""
        return self.shapes.shape[1] * np.log(self.volumes)

    def whitening(self) -> Floats | None:
        """Matrices that turn rows of deviations to unit covariance; None if they are diagonal."""
        return None if self.axes is None else self.axes / np.sqrt(self.variances())[:, None, :]

    def matrices(self) -> Floats:
        """The covariances themselves, 1 or G of them."""
        axes = np.eye(self.shapes.shape[1])[None] if self.axes is None else self.axes
        roots = axes * np.sqrt(self.variances())[:, None, :]
        return roots @ roots.mT


class FactoredCovariances(NamedTuple):
    """Covariances as 1 or G upper triangular factors, with the methods of `Covariances`."""

    factors: Floats
    settled: bool = True

    def pivots(self) -> Floats:
        """The magnitudes of the factors' diagonals."""
        return np.abs(self.factors.diagonal(axis1=1, axis2=2))

    def log_determinants(self) -> Floats:
        """Of each covariance."""
        return 2 * np.log(self.pivots()).sum(axis=1)

    def whitening(self) -> Floats:
        """Matrices that turn rows of deviations to unit covariance."""
        return np.linalg.inv(self.factors).astype(np.float64, copy=False)

    def matrices(self) -> Floats:
        """The covariances themselves, 1 or G of them."""
        return self.factors.mT @ self.factors


class Mixture(NamedTuple):
    """G Gaussians, and uniform noise as a last component if `noise_density` is set.

    `from_em` is False for the result of a lone M-step, which R reports with other components.
    """

    proportions: Floats
    means: Floats
    covariances: Covariances | FactoredCovariances
    noise_density: float | None = None
    from_em: bool = True

    def log_terms(self, columns: Floats) -> Floats:
        """The log of each component's proportion times its density, at d x n `columns`."""
        (G, d), covariances = self.means.shape, self.covariances
        peaks = np.log(self.proportions)
        peaks[:G] -= (covariances.log_determinants() + d * math.log(2 * math.pi)) / 2
        if self.noise_density is not None:
            peaks[G] += math.log(self.noise_density)
        terms = peaks[:, None].repeat(columns.shape[1], axis=1)
        if (whitening := covariances.whitening()) is not None:
            whitening = for_each(whitening, G)
            expectation.subtract_whitened_distances(columns, self.means, whitening, terms)
        elif isinstance(covariances, Covariances):
            variances = for_each(covariances.variances(), G)
            expectation.subtract_diagonal_distances(columns, self.means, variances, terms)
        return terms

    def expect(self, columns: Floats, floor: float = expectation.UNDERFLOW) -> tuple[Floats, float]:
        """The E-step: the memberships of d x n `columns`, and their log-likelihood."""
        z = self.log_terms(columns)
        return z, expectation.normalise(z, floor)


def for_each(parts: Floats, G: int) -> Floats:
    """One part for each of G components, from one each or one for all."""
    return parts.repeat(G // len(parts), axis=0)
