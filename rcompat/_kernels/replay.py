"""Whether a linkage can arrive at a given tree or partition, if its ties may fall either way.

Each cluster has a *destination*: the step that must absorb it, or the group that it must stay in.
Only two clusters with one destination may merge, and only while no other pair is nearer.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.condensed import row_offset
from rcompat._kernels.jit import kernel
from rcompat._kernels.linkage import _lance_williams

#: Distances within this ratio are tied. The nudge that chooses among them is well inside it.
_TIED, _NUDGE = 1e-9, 1e-10


class Replay(NamedTuple):
    """The clusters so far, each under the index of its first observation. All is overwritten.

    Attributes:
        d: Their condensed distances.
        weight: Their sizes; 0 once absorbed.
        destination: Each one's destination.
        onward: For each destination, that of the cluster which a merge there makes.
        luck: Numbers in [0, 1) that choose among tied pairs.
        owner: Each observation's cluster.
        heights: For each destination, the height of the last merge there.
        gap, partner: Row 0 has each one's nearest later cluster, and row 1 the nearest allowed.
    """

    d: Floats
    weight: Floats
    destination: Ints
    onward: Ints
    luck: Floats
    owner: Ints
    heights: Floats
    gap: Floats
    partner: Ints


@kernel
def _consider(state: Replay, k: int, start: int, stop: int) -> None:
    """Offer the clusters start..stop-1 to k as partners."""
    d, weight, destination, onward, luck, _, _, gap, partner = state
    row = row_offset(len(weight), k)
    for other in range(start, stop):
        if weight[other] > 0:
            distance = d[row + other]
            if distance < gap[0, k]:
                gap[0, k], partner[0, k] = distance, other
            if destination[other] == destination[k]:
                delay = (luck[k] + luck[other]) % 1 + destination[k] / len(onward)
                nudged = distance + abs(distance) * _NUDGE * delay
                if nudged < gap[1, k]:
                    gap[1, k], partner[1, k] = nudged, other


@kernel
def replay(state: Replay, method: int, steps: int, noise: float) -> tuple[int, bool]:
    """Make that many merges. Distances that differ by no more than `noise` are tied too.

    Returns the cluster whose nearest neighbour was not allowed, or -1 if all went well; and
    whether a tie offered a choice on the way.
    """
    d, weight, destination, onward, _, owner, heights, gap, partner = state
    n, had_choice = len(weight), False
    for k in range(n):
        _consider(state, k, k + 1, n)
    for _ in range(steps):
        nearest, i = int(np.argmin(gap[0])), int(np.argmin(gap[1]))
        j, limit = partner[1, i], gap[0, nearest] + _TIED * abs(gap[0, nearest]) + noise
        if not gap[1, i] <= limit < np.inf:
            return nearest, had_choice
        wi, wj, place = weight[i], weight[j], destination[i]
        height = heights[place] = d[row_offset(n, i) + j]
        weight[i], weight[j], destination[i] = wi + wj, 0, onward[place]
        gap[0, j] = gap[1, j] = np.inf
        for k in range(n):
            if owner[k] == j:
                owner[k] = i
            if weight[k] > 0 and k != i:
                ik = row_offset(n, min(i, k)) + max(i, k)
                jk = row_offset(n, min(j, k)) + max(j, k)
                if destination[k] == place and min(d[ik], d[jk]) <= limit:
                    had_choice = True
                d[ik] = _lance_williams(method, d[ik], d[jk], height, wi, wj, weight[k])
        for k in range(j):
            if weight[k] == 0:
                continue
            near, allowed = partner[0, k], partner[1, k]
            if near == i or near == j or allowed == i or allowed == j:  # noqa: SIM109
                gap[0, k] = gap[1, k] = np.inf
                partner[0, k] = partner[1, k] = -1
                _consider(state, k, k + 1, n)
            elif k < i:
                _consider(state, k, i, i + 1)
    return -1, had_choice
