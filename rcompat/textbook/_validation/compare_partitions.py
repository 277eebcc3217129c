"""The usual measures of agreement between two partitions, side by side."""

import math
from typing import Any, ClassVar

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.number_format import format_number
from rcompat._kernels.arrays import Ints
from rcompat._objects.clusters import read_groups
from rcompat._objects.result import Result
from rcompat.clv import (
    ExternalCounts,
    clv_Folkes_Mallows,
    clv_Jaccard,
    clv_Rand,
    confusion_matrix,
    std_ext,
)
from rcompat.mclust import adjustedRandIndex


class PartitionAgreement(Result):
    """The result of `compare_partitions`. Equal partitions have error 0, and 1 for the rest.

    Attributes:
        rand: The share of pairs of rows that both treat alike (Rand 1971).
        adjusted_rand: That, rescaled to be 0 by chance (Hubert and Arabie 1985).
        fowlkes_mallows: SS / sqrt((SS + SD)(SS + DS)) (Fowlkes and Mallows 1983).
        jaccard: SS / (SS + SD + DS).
        nmi: Mutual information over the geometric mean of the entropies (Strehl and Ghosh 2002).
        classification_error: The share of rows outside the best one-to-one matching of clusters.
            mclust's `classError` lets several clusters share a match, and so can be lower.
        pairs: The pairs of rows together in both (SS), in `a` alone (SD), in `b` alone (DS) and
            in neither (DD).

    >>> from rcompat.textbook import compare_partitions
    >>> compare_partitions([1, 1, 2, 2], [1, 1, 1, 2]).pairs.DS
    2.0
    """

    r_spelling: ClassVar[dict[str, str]] = {
        name: name for name in ("adjusted_rand", "fowlkes_mallows", "classification_error")
    }

    rand: float
    adjusted_rand: float
    fowlkes_mallows: float
    jaccard: float
    nmi: float
    classification_error: float
    pairs: ExternalCounts

    def _lines(self) -> list[str]:
        counts = "pairs together in both {:.0f}, in a alone {:.0f}, in b alone {:.0f}, apart {:.0f}"
        indices = [f"{name:21}{format_number(value)}" for name, value in self.items()[:-1]]
        return [*indices, counts.format(*dict(self.pairs).values())]


def compare_partitions(a: Any, b: Any) -> PartitionAgreement:
    """How well two partitions of the same rows agree; `PartitionAgreement` defines each index.

    The names of the clusters do not matter, and matchings that tie give the same error. An index
    whose formula is 0 / 0 is 1 if the partitions are equal and otherwise 0.

    Args:
        a, b: A label of any type for each row. Noise, such as DBSCAN's 0, is one more cluster.

    Returns:
        A `PartitionAgreement` with a component for each index.

    >>> from rcompat.textbook import compare_partitions
    >>> compare_partitions([1, 1, 1, 2, 2, 3, 3, 3], [2, 2, 2, 2, 2, 1, 1, 3])
    rand                 0.7142857
    adjusted_rand        0.36
    fowlkes_mallows      0.5698029
    jaccard              0.3846154
    nmi                  0.6702479
    classification_error 0.375
    pairs together in both 5, in a alone 2, in b alone 6, apart 15
    """
    first = read_groups(a, "a").codes.astype(np.int64) + 1
    second = read_groups(b, "b", len(first)).codes.astype(np.int64) + 1
    if len(first) < 2:
        raise RError("there are no pairs to compare", f"the partitions have {len(first)} row(s)")
    pairs = std_ext(first, second)
    if pairs.SD == pairs.DS == 0:
        return PartitionAgreement(1.0, 1.0, 1.0, 1.0, 1.0, 0.0, pairs)
    counts = confusion_matrix(first, second)
    return PartitionAgreement(
        rand=clv_Rand(pairs),
        adjusted_rand=adjustedRandIndex(first, second),
        fowlkes_mallows=clv_Folkes_Mallows(pairs) if pairs.SS else 0.0,
        jaccard=clv_Jaccard(pairs),
        nmi=_normalised_information(counts),
        classification_error=_least_error(counts),
        pairs=pairs,
    )


def _normalised_information(counts: Ints) -> float:
    if 1 in counts.shape:
        return 0.0
    first, second, joint = map(_entropy, (counts.sum(axis=1), counts.sum(axis=0), counts))
    return max(first + second - joint, 0.0) / math.sqrt(first * second)


def _entropy(counts: Ints) -> float:
    shares = counts[counts > 0] / counts.sum()
    return -float(shares @ np.log(shares))


def _least_error(counts: Ints) -> float:
    from scipy.optimize import linear_sum_assignment

    matched = counts[linear_sum_assignment(counts, maximize=True)].sum()
    return float((counts.sum() - matched) / counts.sum())
