"""The k-means++ start, for the methods that have no start of R's to follow."""

from rcompat._kernels.arrays import Floats
from rcompat.base._rng import Rng
from rcompat.flexclust._family import kccaFamily
from rcompat.flexclust._starts import first_centres


def spread_centres(x: Floats, k: int, rng: Rng | None) -> Floats:
    """k distinct rows, drawn as `kcca` draws them. A single centre needs no draw."""
    if k == 1:
        return x[:1].copy()
    centres, _ = first_centres(x, k, kccaFamily("kmeans"), "kmeanspp", rng)
    return centres
