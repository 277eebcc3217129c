"""Pairs of points that should, or should not, share a cluster."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._kernels.arrays import Bools, Floats, Ints
from rcompat._objects.dist import Dist
from rcompat._objects.tables import integer_vector, numeric_matrix
from rcompat.dbscan._condensed_tree import CondensedTree

_WRONG_TYPE = "extractFOSC expects constraints to be either an adjacency list or adjacency matrix."
_NO_SUCH_POINT = "Detected constraint indices not in the interval [1, n]"


class Constraints(NamedTuple):
    """One-way wishes: each point (0-based) wants to be with its partner, or apart from it."""

    points: Ints
    partners: Ints
    together: Bools

    def shares_met(self, tree: CondensedTree) -> tuple[Floats, Floats]:
        """For each cluster, the share of all wishes that is met by two groups of its points.

        The first is all its points, as one cluster. The second is those that leave from it.
        """
        count = len(tree.left)
        own, other = tree.exit_cluster[self.points], tree.exit_cluster[self.partners]
        by_leavers = np.bincount(own[(own == other) == self.together], minlength=count)
        # A pair is apart on the way up to its lowest common cluster, and together from there on.
        common = _lowest_common(tree, own, other)
        by_all = np.bincount(np.where(self.together, common, own), minlength=count)
        by_all -= np.bincount(common[~self.together], minlength=count)
        for parent, left, right in tree.parents_from_below():
            by_all[parent] += by_all[left] + by_all[right]
        with np.errstate(invalid="ignore"):
            return by_all / len(own), by_leavers / len(own)


def read_constraints(constraints: Any, n: int, make_mutual: bool) -> Constraints:
    """Read a mapping of signed row numbers, or 1, 0 and -1 for every pair."""
    if not isinstance(constraints, Mapping):
        return _from_pairs(constraints, n)
    wishes = {_point(key, n): _partners(value, key, n) for key, value in constraints.items()}
    if make_mutual:
        _add_converses(wishes)
    points = np.repeat(np.array(list(wishes), np.int64), [len(each) for each in wishes.values()])
    signed = np.array([partner for each in wishes.values() for partner in each], np.int64)
    return Constraints(points - 1, np.abs(signed) - 1, signed > 0)


def _point(key: Any, n: int) -> int:
    if not (str(key).isdecimal() and 1 <= int(key) <= n):
        raise RError(_NO_SUCH_POINT, f"the key {key!r} is not a row number from 1 to {n}")
    return int(key)


def _partners(value: Any, key: Any, n: int) -> list[int]:
    partners: list[int] = integer_vector(value, "constraints", _WRONG_TYPE).tolist()
    for partner in partners:
        if not 1 <= abs(partner) <= n:
            cause = f"point {key} has the partner {partner}, but the points are 1 to {n}"
            raise RError(_NO_SUCH_POINT, cause)
    return partners


def _add_converses(wishes: dict[int, list[int]]) -> None:
    """R looks only for a positive converse, so it repeats a negative one that is there already."""
    was_mutual = True
    for point in list(wishes):
        for partner in list(wishes[point]):
            if point not in (theirs := wishes.setdefault(abs(partner), [])):
                theirs.append(point if abs(partner) in wishes[point] else -point)
                was_mutual = False
    if not was_mutual:
        warn("Incomplete (asymmetric) constraints detected. Populating constraint list.")


def _from_pairs(constraints: Any, n: int) -> Constraints:
    if isinstance(constraints, Dist):
        message = "'extractFOSC' doesn't know how to handle constraints of type dist"
        raise RError(message, "pass its values")
    given = numeric_matrix(constraints, "constraints", _WRONG_TYPE)
    if not np.isin(given.values, (-1, 0, 1)).all():
        raise RError(
            "'extractFOSC' only accepts instance-level constraints. "
            "See ?extractFOSC for more details.",
            "each entry must be 1, 0 or -1",
        )
    first, second = np.triu_indices(n, 1)
    if given.is_vector:
        signs = given.values.ravel()
        if len(signs) != len(first):
            cause = f"{n} points make {len(first)} pairs, not {len(signs)}"
            raise RError("invalid 'constraints'", cause)
    elif given.values.shape != (n, n):
        raise RError("Given matrix is not square.", f"it is {given.n} x {given.p}, not {n} x {n}")
    else:
        warn(
            "Full nxn matrix given; extractFOCS does not support asymmetric relational "
            "constraints. Using lower triangular."
        )
        signs = given.values[second, first]
    first, second, together = first[signs != 0], second[signs != 0], signs[signs != 0] > 0
    return Constraints(np.r_[first, second], np.r_[second, first], np.r_[together, together])


def _lowest_common(tree: CondensedTree, a: Ints, b: Ints) -> Ints:
    parent = np.zeros(len(tree.left), np.int64)
    splitting = np.flatnonzero(tree.left)
    parent[tree.left[splitting]] = parent[tree.left[splitting] + 1] = splitting
    while (a != b).any():  # the later of two clusters cannot be above the other
        a, b = np.where(a > b, parent[a], a), np.where(b > a, parent[b], b)
    return a
