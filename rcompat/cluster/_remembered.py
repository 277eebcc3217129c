"""The dissimilarities that a partition was made from, for its plot.

A result does not keep dissimilarities that it was given. To plot one, R evaluates the argument of
its call again, which Python cannot. So they are held aside for as long as the result lives.
"""

from typing import TypeVar
from weakref import WeakKeyDictionary

from rcompat.cluster._dissimilarity import Dissimilarity
from rcompat.cluster._partition import Partition

Fit = TypeVar("Fit", bound=Partition)

# 16 MB of distances. Any more would be a burden to hold, and too many for classical scaling.
_MOST_OBJECTS = 2000
_GIVEN: WeakKeyDictionary[Partition, Dissimilarity] = WeakKeyDictionary()


def remembering(fit: Fit, given: Dissimilarity | None) -> Fit:
    """Hold the dissimilarities aside, if there are any, and pass the result on."""
    if given is not None and given.size <= _MOST_OBJECTS:
        _GIVEN[fit] = given
    return fit


def dissimilarities_of(fit: Partition) -> Dissimilarity | None:
    """Those that the result has kept, or else was given."""
    return _GIVEN.get(fit) if fit["diss"] is None else fit["diss"]
