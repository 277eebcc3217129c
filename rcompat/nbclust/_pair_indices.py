"""Indices from the distances between rows.

Where NbClust departs from the published formula, these follow NbClust and say so.
"""

import numpy as np

from rcompat.nbclust._study import Partition


def cindex(part: Partition) -> float:
    """Hubert and Levin (1976), but scaled by the extreme distances within clusters."""
    least, greatest = part.extremes.least_within, part.extremes.greatest_within
    if part.sizes.min() == 1:  # a singleton counts as a distance of 1
        least, greatest = min(least, 1.0), max(greatest, 1.0)
    return (part.mean_within - least) / (greatest - least) if greatest > least else np.nan


def silhouette(part: Partition) -> float:
    """Rousseeuw's (1987) mean width, but a singleton counts 1 rather than 0."""
    own, company = (part.cluster, np.arange(part.n)), part.sizes[part.cluster] - 1
    inside = part.sums_to_clusters[own] / company
    to_others = part.sums_to_clusters / part.sizes[:, None]
    to_others[own] = np.inf
    outside = to_others.min(axis=0)
    return np.where(company == 0, 1.0, (outside - inside) / np.maximum(inside, outside)).mean()


def ptbiserial(part: Partition) -> float:
    """Milligan's (1980) point-biserial correlation."""
    balance = np.sqrt(float(part.pairs_within * part.pairs_between)) / part.study.pairs
    return (part.mean_between - part.mean_within) * balance / part.study.d_sd


def frey(part: Partition) -> float:
    """Frey and van Groenewoud (1972)."""
    finer = part.finer
    return (finer.mean_between - part.mean_between) / (finer.mean_within - part.mean_within)


def mcclain(part: Partition) -> float:
    """McClain and Rao (1975), but with each mean divided by its count again."""
    return (part.mean_within / part.pairs_within) / (part.mean_between / part.pairs_between)


def gamma(part: Partition) -> float:
    """Baker and Hubert (1975)."""
    concordant, discordant = part.concordance
    return (concordant - discordant) / (concordant + discordant)


def gplus(part: Partition) -> float:
    """Rohlf (1974), but over the number of distances rather than of their pairs."""
    return part.concordance[1] / part.study.pairs


def tau(part: Partition) -> float:
    """Rohlf (1974), scaled as Gplus is, so that many ties make it NaN."""
    concordant, discordant = part.concordance
    ties = part.pairs_within * part.pairs_between - concordant - discordant
    return (concordant - discordant) / np.sqrt(part.study.pairs * (part.study.pairs - ties))


def dunn(part: Partition) -> float:
    """Dunn (1974)."""
    return np.divide(part.extremes.least_between, max(part.extremes.greatest_within, 0.0))


def hubert(part: Partition) -> float:
    """Hubert and Arabie's (1985) correlation of the distances with those of the rows' centres.

    NbClust scales it by the norms of the columns' variances, not by standard deviations.
    """
    shares, apart = part.sizes / part.n, part.centre_distances
    mean_d, mean_apart = part.block_sums.sum() / part.n**2, shares @ apart @ shares
    ordered_pairs = np.outer(part.sizes, part.sizes) - np.diag(part.sizes)
    covariation = ((part.block_sums - mean_d * ordered_pairs) * (apart - mean_apart)).sum() / 2
    variances = (shares @ np.square(apart - shares @ apart))[part.cluster]
    scale = np.linalg.norm(part.study.d_column_variances) * np.linalg.norm(variances)
    return covariation / (part.study.pairs * scale)
