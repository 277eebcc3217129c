"""Kohonen's learning vector quantisation, and the nearest-neighbour votes around it.

They follow `lvq1`, `olvq1`, `lvqtest` and `knn` of R's class package.

Classes are numbered from 0. `state` is the random stream, from which tied votes draw. A `book`
holds a vector in each column, so that the distances to all of them are computed together.
"""

import numpy as np

from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.jit import inline, kernel
from rcompat._kernels.uniform import next_uniform

#: R stops when a row's list of neighbours reaches this length.
TOO_MANY_NEIGHBOURS = 999
#: Squared distances this close, relatively, count as equal in a vote.
_FUZZ = 1e-4


@kernel
def train(
    x: Floats, classes: Ints, book: Floats, book_classes: Ints, shown: Ints,
    alpha: float, own_rates: Floats, start: int, stop: int,
) -> None:  # fmt: skip
    """Show the rows `shown[start:stop]`, moving the nearest vector of `book` for each.

    The rate falls linearly from `alpha` (LVQ1), unless each vector has its own (OLVQ1).
    """
    distances = np.empty(len(book_classes))
    for step in range(start, stop):
        i = shown[step]
        _squared_distances(x, i, book, distances)
        nearest, least = 0, np.inf
        for j, distance in enumerate(distances):
            if distance < least:
                nearest, least = j, distance
        sign = 1.0 if book_classes[nearest] == classes[i] else -1.0
        if len(own_rates):
            rate = own_rates[nearest]
            own_rates[nearest] = min(alpha, rate / (1 + sign * rate))
        else:
            rate = alpha * (len(shown) - step) / len(shown)
        for column in range(x.shape[1]):
            book[column, nearest] += sign * rate * (x[i, column] - book[column, nearest])


@kernel
def vote_by_nearest(x: Floats, book: Floats, classes: Ints, class_count: int, state: Ints) -> Ints:
    """The class of each row's nearest vector of `book`; those about as near have a vote too."""
    winners, votes = np.empty(len(x), np.int64), np.zeros(class_count, np.int64)
    voters, distances = np.empty(len(classes), np.int64), np.empty(len(classes))
    for i in range(len(x)):
        _squared_distances(x, i, book, distances)
        count, reach = 0, np.inf
        for j, distance in enumerate(distances):
            if distance <= reach * (1 + _FUZZ):
                if distance < reach * (1 - _FUZZ):
                    count = 0
                voters[count] = classes[j]
                count, reach = count + 1, distance
        if count == 1:
            winners[i] = voters[0]
        else:
            winners[i] = _majority_vote(voters[:count], votes, -1, state)
    return winners


@kernel
def vote_by_neighbours(
    x: Floats, book: Floats, classes: Ints, class_count: int, k: int, leave_out: bool,
    state: Ints, start: int, stop: int,
) -> Ints:  # fmt: skip
    """The vote of the k nearest vectors on rows start..stop-1; -1 from too many ties on.

    With `leave_out`, the book holds the rows themselves, and none votes on itself.
    """
    winners, votes = np.full(stop - start, -1), np.zeros(class_count, np.int64)
    room = max(k, TOO_MANY_NEIGHBOURS) + 2
    distances, voters = np.empty(room), np.empty(room, np.int64)
    to_all = np.empty(len(classes))
    for i in range(start, stop):
        _squared_distances(x, i, book, to_all)
        count = _gather_voters(to_all, classes, i if leave_out else -1, k, distances, voters)
        if count < 0:
            break
        winners[i - start] = _majority_vote(voters[:count], votes, 0, state)
    return winners


@inline
def _gather_voters(
    to_all: Floats, classes: Ints, i: int, k: int, distances: Floats, voters: Ints
) -> int:
    """List the classes of row i's neighbours, nearest first, and count those that vote.

    The list starts k long. It grows whenever the entry pushed off its end ties with the k-th,
    empty entries included, and so which near-ties survive depends on the order of the rows.
    """
    length, reach = k, np.inf
    distances[: k + 1] = np.inf
    for j, distance in enumerate(to_all):
        if distance > reach or j == i:
            continue
        place = length
        while place > 0 and distances[place - 1] > distance:
            distances[place], voters[place] = distances[place - 1], voters[place - 1]
            place -= 1
        distances[place], voters[place] = distance, classes[j]
        reach = distances[k - 1] * (1 + _FUZZ)
        if distances[length] <= distances[k - 1]:
            length += 1
            if length >= TOO_MANY_NEIGHBOURS:
                return -1
    count = k
    while count < length and distances[count] <= reach:
        count += 1
    return count


@kernel
def _majority_vote(voters: Ints, votes: Ints, most: int, state: Ints) -> int:
    """The commonest class. Each class that equals the `most` votes so far costs a draw."""
    votes[:] = 0
    for voter in voters:
        votes[voter] += 1
    winner, tied = 0, 1
    for candidate in range(len(votes)):
        if votes[candidate] > most:
            winner, most, tied = candidate, votes[candidate], 1
        elif votes[candidate] == most:
            tied += 1
            if tied * next_uniform(state) < 1:
                winner = candidate
    return winner


@kernel
def _squared_distances(x: Floats, i: int, book: Floats, out: Floats) -> None:
    out[:] = 0.0
    for column in range(len(book)):
        value, others = x[i, column], book[column]
        for j in range(len(out)):
            out[j] += (value - others[j]) * (value - others[j])
