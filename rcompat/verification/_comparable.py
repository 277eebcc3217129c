"""Bring two sides of different kinds to what both have."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import label_vector
from rcompat._core.robject import component
from rcompat._objects.clusters import LABEL_COMPONENTS
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram, renumbered_tree
from rcompat._objects.dist import Dist, as_dist
from rcompat.stats import cutree, from_linkage, labels
from rcompat.verification._numbers import is_distance_matrix
from rcompat.verification._records import in_r_words
from rcompat.verification._sides import Side, side_of


class Comparable(NamedTuple):
    """Two sides, what is compared of each, and whether lacking a component is a difference."""

    ours: Side
    theirs: Side
    compared: tuple[Any, Any]
    is_strict: bool = False


def comparable(ours: Side, theirs: Side) -> Comparable:
    """The two in one form."""
    ours, theirs = _translated(ours, theirs), _translated(theirs, ours)
    are_dendrograms = any(isinstance(side.value, Dendrogram) for side in (ours, theirs))
    have_one_class = ours.r_object.r_class == theirs.r_object.r_class
    is_foreign = bool(ours.origin or theirs.origin)
    if have_one_class and ours.is_list == theirs.is_list and not (is_foreign or are_dendrograms):
        return Comparable(ours, theirs, (ours.r_object, theirs.r_object), is_strict=True)
    if ours.tree is not None and theirs.tree is not None:
        trees = _as_tree(ours, are_dendrograms), _as_tree(theirs, are_dendrograms)
        return Comparable(ours, theirs, trees)
    for labels_alone, tree in ((ours, theirs), (theirs, ours)):
        if _is_uninformative(labels_alone, tree):
            groups = "one group" if labels_alone.group_count == 1 else "a group for each row"
            labels_alone.notes.append(f"{groups} matches every tree, so nothing was compared")
            parts = [
                {"cluster": s.groups} if s is labels_alone else {"tree": 1} for s in (ours, theirs)
            ]
            return Comparable(ours, theirs, (parts[0], parts[1]))
    ours, theirs = _cut_like(ours, theirs), _cut_like(theirs, ours)
    if (ours.is_list or theirs.is_list) and ours.groups is not None and theirs.groups is not None:
        name = next((n for n in LABEL_COMPONENTS if ours.get(n) is not None), "cluster")
        return Comparable(ours, theirs, (_as_partition(ours, name), _as_partition(theirs, name)))
    classes = ours.r_object.r_class, theirs.r_object.r_class
    if ours.is_list and theirs.is_list and all(classes) and ours.kind != theirs.kind:
        # They may share a setting or the data, but that is not agreement.
        return Comparable(ours, theirs, ({"class": classes[0][0]}, {"class": classes[1][0]}))
    return Comparable(ours, theirs, (_as_numbers(ours), _as_numbers(theirs)))


def _translated(side: Side, other: Side) -> Side:
    """A bare array as what the other side shows it to be: a linkage matrix, or distances."""
    array = side.array
    if isinstance(side.value, Dist) or array.dtype.kind not in "iuf":
        return side
    is_beside_tree = other.tree is not None and array.shape[1:] == (4,)
    could_be_tree = other.is_list or other.groups is not None or _is_linkage(other.array)
    if is_beside_tree or (could_be_tree and _is_linkage(array)):
        return side_of(from_linkage(array), "SciPy")
    if isinstance(other.value, Dist):
        if array.shape == (len(other.value),):
            return side_of(Dist(array, other.value.size), "SciPy")
        if array.shape == (other.value.size,) * 2 and is_distance_matrix(array):
            return side_of(as_dist(side.value), "SciPy", "a square matrix was read as distances")
    return side


def _is_linkage(array: Any) -> bool:
    try:
        return array.ndim == 2 and from_linkage(array) is not None
    except RError:
        return False


def _as_tree(side: Side, beside_dendrogram: bool) -> Any:
    tree = side.tree
    assert tree is not None
    settings = {"method": in_r_words(tree.method), "dist.method": in_r_words(tree.dist_method)}
    if beside_dendrogram:  # which does not record the order of steps of equal height
        dendrogram = side.value if isinstance(side.value, Dendrogram) else as_dendrogram(tree)
        tree = renumbered_tree(dendrogram)
        names = None if dendrogram.index is None else labels(dendrogram)[np.argsort(tree.order)]
        tree = replace(tree, labels=names)
    parts = {name: tree[name] for name in ("merge", "height", "order", "labels")} | settings
    others = side.value.items() if side.is_list else ()
    return component(parts | {k: v for k, v in others if k not in (*parts, "call", "tree")})


def _cut_like(side: Side, other: Side) -> Side:
    """A tree, cut into as many groups as the other side has."""
    k = other.group_count
    if side.groups is not None or side.tree is None or not k or side.row_count != other.row_count:
        return side
    value = {"cluster": cutree(side.tree, k), "tree": side.tree}
    note = f"the tree was cut into {k} groups, to compare labels"
    return side_of(value, side.origin, note, side.record)


def _is_uninformative(labels: Side, other: Side) -> bool:
    """Whether the labels are a cut of every tree, and the other side is only a tree."""
    is_only_tree = other.tree is not None and other.groups is None
    is_trivial = labels.groups is not None and labels.group_count in (1, labels.row_count)
    is_whole = is_trivial and not pd.isna(labels.groups).any()
    return is_only_tree and is_whole and labels.row_count == other.row_count


def _as_partition(side: Side, name: str) -> Any:
    parts = dict(side.value.items()) if side.is_list else {}
    rest = {k: v for k, v in parts.items() if k not in (*LABEL_COMPONENTS, "call")}
    return component({name: label_vector(side.groups, side.row_names)} | rest)


def _as_numbers(side: Side) -> Any:
    """A data frame of numbers as the matrix that it holds."""
    return component(side.value) if isinstance(side.value, pd.DataFrame) else side.r_object
