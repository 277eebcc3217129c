"""A fitted mixture as it appears in one or two of its variables."""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats
from rcompat.mclust._mclust_class import MclustFit
from rcompat.mclust._mixture import for_each

_MARGIN = 0.08
_GRID_POINTS = {1: 500, 2: 120}


class Projection(NamedTuple):
    """The rows, and the marginal Gaussians with their proportions, in some of the variables."""

    points: Floats
    proportions: Floats
    means: Floats
    covariances: Floats

    def density(self) -> tuple[list[Floats], Floats]:
        """A grid a little wider than the data, and the density of the Gaussians on it."""
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        margin, size = _MARGIN * (high - low), _GRID_POINTS[len(low)]
        grid = list(np.linspace(low - margin, high + margin, size).T)
        places = np.stack(np.meshgrid(*grid, indexing="ij"), axis=-1)
        density = np.zeros(places.shape[:-1])
        for share, mean, covariance in zip(
            self.proportions, self.means, self.covariances, strict=False
        ):
            gaps = places - mean
            squares = (gaps @ np.linalg.inv(covariance) * gaps).sum(axis=-1)
            density += share * np.exp(-squares / 2) / np.sqrt(np.linalg.det(2 * np.pi * covariance))
        return grid, density


def project(fit: MclustFit, variables: list[int]) -> Projection:
    """Keep the variables at these 0-based positions."""
    points, kept = np.asarray(fit.data)[:, variables], len(variables)
    if (mixture := fit._mixture) is None:
        return Projection(points, np.empty(0), np.empty((0, kept)), np.empty((0, kept, kept)))
    covariances = for_each(mixture.covariances.matrices(), fit.G)[:, variables][:, :, variables]
    return Projection(points, mixture.proportions, mixture.means[:, variables], covariances)
