"""NbClust's version of the gap statistic of Tibshirani, Walther and Hastie (2001)."""

import numpy as np

from rcompat.nbclust._clusterer import GAP_REPEATS
from rcompat.nbclust._study import Partition


def gap(part: Partition) -> float:
    """How far the log dispersion lies below that of the reference."""
    expected = part.study.gap_reference.log_dispersions(part.k).mean()
    return expected - np.log(part.within_ss / (part.n - part.k))


def gap_critical(part: Partition) -> float:
    """Not below 0 when one more cluster gains less than a standard error."""
    spread = part.study.gap_reference.log_dispersions(part.k + 1).std()
    return gap(part) - gap(part.finer) + np.sqrt(1 + 1 / GAP_REPEATS) * spread
