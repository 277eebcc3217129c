"""Why two partitions differ, as far as they show it themselves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character
from rcompat.verification._causes import ROWS_REORDERED
from rcompat.verification._sides import Side

_MOST_PAIRS_SHOWN = 12


def same_partition(a: Any, b: Any) -> bool:
    """Whether two vectors of labels make the same groups."""
    return np.array_equal(pd.factorize(np.asarray(a))[0], pd.factorize(np.asarray(b))[0])


def matching_rows(ours: Side, theirs: Side) -> Any:
    """Where each of our rows is among theirs, if the names are the same in another order."""
    a, b = ours.row_names, theirs.row_names
    if (
        a is None
        or b is None
        or len(a) != len(b)
        or a.equals(b)
        or not (a.is_unique and b.is_unique)
    ):
        return None
    places = b.get_indexer(a)
    return places if (places >= 0).all() else None


def have_same_groups(ours: Side, theirs: Side) -> bool:
    """Whether they make the same groups, and call the same rows noise if both know of noise."""
    places = matching_rows(ours, theirs)
    a, b = ours.groups, theirs.groups if places is None else theirs.groups[places]
    has_other_noise = ours.has_noise and theirs.has_noise and not np.array_equal(a == 0, b == 0)
    return same_partition(a, b) and not has_other_noise


def are_indices(side: Side) -> bool:
    """Whether no value repeats, as in a leaf order or a set of medoids. Those are not groups."""
    return side.groups is not None and side.group_count == len(side.groups) and not side.is_list


def presentation(ours: Side, theirs: Side) -> Iterator[str]:
    """How two sides write down the same groups otherwise."""
    if matching_rows(ours, theirs) is not None:
        yield ROWS_REORDERED
    else:
        yield from _numbering(ours, theirs)


def index_causes(ours: Side, theirs: Side) -> Iterator[str]:
    """For two vectors in which no value repeats."""
    a, b = ours.groups, theirs.groups
    if a.dtype.kind == b.dtype.kind == "i" and len(a) > 1:
        for owner, shift in (("theirs", 1), ("ours", -1)):
            if (a - b == shift).all():
                yield f"0-based indices: each of {owner} is 1 less, and R counts from 1"


def _numbering(ours: Side, theirs: Side) -> Iterator[str]:
    a, b = (side.groups[~pd.isna(side.groups)].tolist() for side in (ours, theirs))
    pairs = sorted(set(zip(a, b, strict=True)))
    if all(left == right for left, right in pairs):
        return
    if not any(isinstance(label, str) for label in pairs[0]):
        shift = min(a) - min(b)
        lower, owner = (theirs, "theirs") if shift > 0 else (ours, "ours")
        # Noise is 0 in R and -1 in scikit-learn, so a 0 in one of R's own results is noise.
        if abs(shift) == 1 and min(a + b) in (0, -1) and not lower.is_list:
            yield f"0-based labels: {owner} count from 0, R's from 1"
            if all(left - right == shift for left, right in pairs):
                return
    shown = [" -> ".join(map(as_character, pair)) for pair in pairs[:_MOST_PAIRS_SHOWN]]
    more = ["..."] * (len(pairs) > _MOST_PAIRS_SHOWN)
    yield f"the same groups, numbered differently: {', '.join(shown + more)}"
