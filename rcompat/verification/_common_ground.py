"""Bring two sides of different kinds to what both have."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import label_vector
from rcompat._format.objects import component
from rcompat.stats._as_dist import as_dist
from rcompat.stats._cutree import cutree
from rcompat.stats._dendrogram import Dendrogram, as_dendrogram, labels, renumbered_tree
from rcompat.stats._dist_class import Dist
from rcompat.stats._from_linkage import from_linkage
from rcompat.verification._sides import LABEL_COMPONENTS, Side, side_of
from rcompat.verification._tree_causes import recorded_method, recorded_metric


def translated(side: Side, other: Side) -> Side:
    """A bare array as what the other side shows it to be: a linkage matrix, or distances."""
    array = side.array
    if isinstance(side.value, Dist) or array.dtype.kind not in "iuf":
        return side
    is_beside_tree = other.tree is not None and array.shape[1:] == (4,)
    if is_beside_tree or (_is_linkage(array) and (other.is_list or _is_linkage(other.array))):
        return side_of(from_linkage(array), "SciPy")
    if isinstance(other.value, Dist):
        if array.shape == (len(other.value),):
            return side_of(Dist(array, other.value.size), "SciPy")
        if array.shape == (other.value.size,) * 2 and _is_distance_matrix(array):
            return side_of(as_dist(side.value), "SciPy", "a square matrix was read as distances")
    return side


def comparable(ours: Side, theirs: Side) -> tuple[Side, Side, bool]:
    """The two in one form, and whether a component that only one of them has is a difference."""
    are_dendrograms = any(isinstance(side.value, Dendrogram) for side in (ours, theirs))
    have_one_class = ours.r_object.r_class[:1] == theirs.r_object.r_class[:1]
    is_foreign = bool(ours.origin or theirs.origin)
    if have_one_class and ours.is_list == theirs.is_list and not (is_foreign or are_dendrograms):
        return ours, theirs, True
    if ours.tree is not None and theirs.tree is not None:
        return _as_tree(ours, are_dendrograms), _as_tree(theirs, are_dendrograms), False
    if ours.is_list or theirs.is_list:
        ours, theirs = _cut_like(ours, theirs), _cut_like(theirs, ours)
        if ours.groups is not None and theirs.groups is not None:
            name = next((n for n in LABEL_COMPONENTS if ours.get(n) is not None), "cluster")
            return _as_partition(ours, name), _as_partition(theirs, name), False
    return _as_numbers(ours), _as_numbers(theirs), False


def _is_linkage(array: Any) -> bool:
    try:
        return array.ndim == 2 and from_linkage(array) is not None
    except RError:
        return False


def _is_distance_matrix(array: Any) -> bool:
    return not array.diagonal().any() and np.allclose(array, array.T, 1e-12, 0, equal_nan=True)


def _recast(side: Side, value: Any) -> Side:
    return replace(side, r_object=side_of(component(value)).r_object)


def _as_tree(side: Side, beside_dendrogram: bool) -> Side:
    tree = side.tree
    assert tree is not None
    settings = {"method": recorded_method(tree), "dist.method": recorded_metric(tree)}
    if beside_dendrogram:  # which does not record the order of steps of equal height
        dendrogram = side.value if isinstance(side.value, Dendrogram) else as_dendrogram(tree)
        tree = renumbered_tree(dendrogram)
        names = None if dendrogram.index is None else labels(dendrogram)[np.argsort(tree.order)]
        tree = replace(tree, labels=names)
    parts = {name: tree[name] for name in ("merge", "height", "order", "labels")} | settings
    others = side.value.items() if side.is_list else ()
    return _recast(side, parts | {k: v for k, v in others if k not in (*parts, "call", "tree")})


def _cut_like(side: Side, other: Side) -> Side:
    """A tree, cut into as many groups as the other side has."""
    if side.groups is not None or side.tree is None or other.groups is None:
        return side
    k = len(pd.unique(np.asarray(other.groups)))
    if len(other.groups) != len(side.tree.order):
        return side
    value = {"cluster": cutree(side.tree, k), "tree": side.tree}
    return side_of(value, side.origin, f"the tree was cut into {k} groups, to compare labels")


def _as_partition(side: Side, name: str) -> Side:
    parts = dict(side.value.items()) if side.is_list else {}
    rest = {k: v for k, v in parts.items() if k not in (*LABEL_COMPONENTS, "call")}
    return _recast(side, {name: label_vector(np.asarray(side.groups), side.row_names)} | rest)


def _as_numbers(side: Side) -> Side:
    """A data frame of numbers as the matrix that it holds."""
    return _recast(side, side.value) if isinstance(side.value, pd.DataFrame) else side
