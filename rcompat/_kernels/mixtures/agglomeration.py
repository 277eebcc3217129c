"""Model-based agglomeration (Fraley 1998), with the shortened memory of mclust's `hcVVV`.

Groups hold positions 0..count-1. When i < j merge, the union takes i and the last group moves to j.
"""

from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.mixtures.triangles import cholesky

# A term this much smaller than another cannot change their sum.
_NEGLIGIBLE = 2.0**-55


class Groups(NamedTuple):
    """What is known of the group at each position."""

    sizes: Floats
    means: Floats
    #: Sums of squares about the means.
    squares: Floats
    #: The first row of each scatter matrix, which is all that R keeps of the older groups.
    first_rows: Floats
    #: The whole scatter matrix of the group that the latest merge formed.
    latest_scatter: Floats
    #: Each group's term in the criterion.
    scores: Floats


class Costs(NamedTuple):
    """What each merge would add to the criterion."""

    #: For positions i < j, at `j * (j - 1) // 2 + i`.
    pairs: Floats
    #: For each j, the least cost of merging with an i < j, and the last i that has it.
    least: Floats
    partners: Ints


@inline
def _slot(i: int, j: int) -> int:
    return max(i, j) * (max(i, j) - 1) // 2 + min(i, j)


@kernel
def first_costs(groups: Groups, costs: Costs, alpha: float, start: int, stop: int) -> None:
    """Fill in the costs of merging each row from `start` to `stop` with the rows before it."""
    work = np.empty(groups.latest_scatter.shape)
    for j in range(start, stop):
        for i in range(j):
            costs.pairs[_slot(i, j)] = _cost(groups, j, i, alpha, work)
        _find_partner(costs, j)


@kernel
def merge(groups: Groups, costs: Costs, alpha: float, merged: Ints, start: int, stop: int) -> None:
    """Make merges `start` to `stop`, and write their positions into the rows of `merged`."""
    work = np.empty(groups.latest_scatter.shape)
    for step in range(start, stop):
        last = len(groups.sizes) - 1 - step
        j = last
        for other in range(last - 1, 0, -1):  # the largest position wins a tie
            if costs.least[other] < costs.least[j]:
                j = other
        i = costs.partners[j]
        merged[step, 0], merged[step, 1] = i, j
        groups.scores[i] = costs.pairs[_slot(i, j)] + groups.scores[i] + groups.scores[j]
        _unite(groups, i, j, merged[step - 1, 0] if step else -1)
        _move(groups, costs, last, j)
        for other in range(last):
            if other != i:
                costs.pairs[_slot(i, other)] = _cost(groups, i, other, alpha, work)
        _update_partners(costs, i, j, last)


@kernel
def _cost(groups: Groups, latest: int, other: int, alpha: float, work: Floats) -> float:
    """The cost of merging two groups. An empty `work` asks for Ward's criterion."""
    size = groups.sizes[latest] + groups.sizes[other]
    between = _between_squares(groups, latest, other)
    p = len(work)
    if p == 0:
        return between
    spread = (groups.squares[latest] + groups.squares[other] + between + alpha) / size
    if size > p:
        weight = groups.sizes[latest] * groups.sizes[other] / size
        bound = 1.0  # Hadamard's, on the determinant
        for a in range(p):
            bound *= _united_entry(groups, latest, other, weight, a, a) / size
        if bound > _NEGLIGIBLE * spread:
            for a in range(p):
                for b in range(a, p):
                    work[a, b] = _united_entry(groups, latest, other, weight, a, b) / size
            spread += cholesky(work)
    return size * np.log(spread) - (groups.scores[latest] + groups.scores[other])


@inline
def _between_squares(groups: Groups, i: int, j: int) -> float:
    total = 0.0
    for a in range(groups.means.shape[1]):
        gap = groups.means[i, a] - groups.means[j, a]
        total += gap * gap
    return total * (groups.sizes[i] * groups.sizes[j] / (groups.sizes[i] + groups.sizes[j]))


@inline
def _united_entry(groups: Groups, latest: int, other: int, weight: float, a: int, b: int) -> float:
    means = groups.means
    between = weight * (means[latest, a] - means[other, a]) * (means[latest, b] - means[other, b])
    return groups.latest_scatter[a, b] + _rebuilt_entry(groups, other, a, b) + between


@inline
def _rebuilt_entry(groups: Groups, group: int, a: int, b: int) -> float:
    """Entry a <= b of an older group's scatter, as R rebuilds it from the first row alone."""
    rows = groups.first_rows
    if rows[group, 0] == 0:
        return 0.0
    return min(a + 1, groups.sizes[group] - 1) * rows[group, a] * rows[group, b] / rows[group, 0]


@kernel
def _unite(groups: Groups, i: int, j: int, latest: int) -> None:
    """Put the union of groups i and j at i."""
    sizes, means, scatter = groups.sizes, groups.means, groups.latest_scatter
    size = sizes[i] + sizes[j]
    one, other = (j, i) if latest == j else (i, j)
    for a in range(len(scatter)):
        for b in range(a, len(scatter)):
            if one != latest:
                scatter[a, b] = _rebuilt_entry(groups, one, a, b)
            scatter[a, b] = _united_entry(groups, one, other, sizes[i] * sizes[j] / size, a, b)
    for a in range(len(scatter)):
        groups.first_rows[i, a] = scatter[0, a]
    groups.squares[i] = groups.squares[i] + groups.squares[j] + _between_squares(groups, i, j)
    for a in range(means.shape[1]):
        means[i, a] += (means[j, a] - means[i, a]) * (sizes[j] / size)
    sizes[i] = size


@kernel
def _move(groups: Groups, costs: Costs, last: int, j: int) -> None:
    groups.sizes[j], groups.squares[j] = groups.sizes[last], groups.squares[last]
    groups.scores[j] = groups.scores[last]
    for a in range(groups.means.shape[1]):
        groups.means[j, a] = groups.means[last, a]
        groups.first_rows[j, a] = groups.first_rows[last, a]
    for other in range(last):
        if other != j:
            costs.pairs[_slot(j, other)] = costs.pairs[_slot(last, other)]


@kernel
def _update_partners(costs: Costs, i: int, j: int, count: int) -> None:
    """Bring the partners up to date, now that positions i and j hold other groups."""
    for group in range(i, count):
        partner = costs.partners[group]
        if (group == i or partner == i) or (group == j or partner == j):
            _find_partner(costs, group)
            continue
        for changed in (i, j):
            if changed < group:
                cost, least = costs.pairs[_slot(changed, group)], costs.least[group]
                if cost < least or (cost == least and changed > costs.partners[group]):
                    costs.least[group], costs.partners[group] = cost, changed


@kernel
def _find_partner(costs: Costs, j: int) -> None:
    least, partner, first = np.inf, 0, j * (j - 1) // 2
    for i in range(j):
        if costs.pairs[first + i] <= least:
            least, partner = costs.pairs[first + i], i
    costs.least[j], costs.partners[j] = least, partner
