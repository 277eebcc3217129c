"""HDBSCAN, of Campello, Moulavi and Sander (2013)."""

from dataclasses import replace
from functools import wraps
from typing import Any, ClassVar, NamedTuple, cast

import numpy as np
import pandas as pd

from rcompat._algorithms.neighbours import Search, Space, require_neighbours
from rcompat._core.arguments import Function
from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledVector, label_vector, numbered
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.robject import RObject
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.from_r import with_numbers
from rcompat._objects.generics import predict
from rcompat._objects.hclust import Hclust, checked_tree
from rcompat._objects.points import row_count
from rcompat._objects.result import Result
from rcompat._objects.tables import Matrix
from rcompat.dbscan._condensed_tree import (
    CondensedTree,
    condense,
    outlier_scores,
    simplified_dendrogram,
)
from rcompat.dbscan._input import as_given, read_data
from rcompat.dbscan._knn import KNN_WORDING, neighbour_count
from rcompat.dbscan._new_points import read_old_and_new
from rcompat.dbscan._reachability_tree import SpanningTree, reachability_tree, spanning_tree
from rcompat.dbscan._report import parameters_line, size_lines, wrapped_fields_lines
from rcompat.dbscan._selection import by_stability

_WORDING = replace(KNN_WORDING, wrong_type="hdbscan expects a numeric matrix or a dist object.")
_UNDOTTED = "cluster_scores membership_prob outlier_scores hdbscan_tree simplified_tree"


class Hdbscan(Result):
    """An HDBSCAN clustering. R: class `hdbscan`.

    `predict(fit, newdata, data)` gives each new row the cluster of the nearest clustered row of
    `data`, if it lies within that row's core distance, or else 0.

    Attributes:
        cluster: Each row's cluster, numbered from left to right in the dendrogram; noise is 0.
        minPts: The least size of a cluster.
        coredist: Each row's distance to its `minPts`-th point, counting itself.
        cluster_scores: The stability of each cluster.
        membership_prob: How much smaller a row's core distance is than its cluster's largest.
        outlier_scores: Each row's GLOSH score, from 0 to 1.
        hc: The single-linkage tree of the mutual reachability distances.
        hdbscan_tree: The same as a dendrogram, if asked for.
        simplified_tree: The dendrogram of the clusters alone, if asked for.

    >>> import rcompat as r
    >>> x = [0, 1, 2, 7, 8, 9]
    >>> r.predict(r.dbscan.hdbscan(x, minPts=2), [2.5, 5, 6.5], data=x)
    array([2, 0, 1])
    """

    labels_field = "cluster"
    has_noise = True
    r_class = ("hdbscan",)
    r_spelling: ClassVar[dict[str, str]] = {name: name for name in _UNDOTTED.split()}
    r_optional = ("hdbscan_tree", "simplified_tree")
    shapes: ClassVar = {
        "cluster": "n",
        "coredist": "n",
        "membership_prob": "n",
        "outlier_scores": "n",
    }

    cluster: Ints
    minPts: float
    coredist: LabelledVector
    cluster_scores: pd.Series
    membership_prob: Floats
    outlier_scores: Floats
    hc: Hclust
    hdbscan_tree: Dendrogram | None
    simplified_tree: Dendrogram | None

    @property
    def _condensed(self) -> CondensedTree:
        hc = checked_tree(self.hc)
        return condense(hc.merge, hc.height, as_integer(self.minPts, "minPts", low=2))

    def _lines(self) -> list[str]:
        return [
            f"HDBSCAN clustering for {len(self.cluster)} objects.",
            parameters_line(minPts=self.minPts),
            *size_lines(self.cluster),
            *wrapped_fields_lines(self),
        ]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"cluster_scores": with_numbers(pd.Series(fields["cluster_scores"]))}


def _third_argument_by_reference(function: Function) -> Function:
    """dbscan 1.2.1 put `cluster_selection_epsilon` before the other options."""

    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        if len(args) > 2 and Change.HDBSCAN_EPSILON.applies:
            return function(*args[:2], *args[3:], cluster_selection_epsilon=args[2], **options)
        fit = function(*args, **options)
        if len(args) > 2 and Change.HDBSCAN_EPSILON.is_watched:
            tree, epsilon = fit._condensed, float(np.ravel(args[2])[0])
            if by_stability(tree, epsilon=epsilon).clusters != by_stability(tree).clusters:
                Change.HDBSCAN_EPSILON.report_drift()
        return fit

    return cast(Function, call)


@_third_argument_by_reference
def hdbscan(
    x: Any,
    minPts: int,
    gen_hdbscan_tree: bool = False,
    gen_simplified_tree: bool = False,
    verbose: bool = False,
    *,
    cluster_selection_epsilon: float = 0,
) -> Hdbscan:
    """Pick the most stable of DBSCAN's clusters over all radii. R: `dbscan::hdbscan(x, minPts)`.

    The time is quadratic in the rows, but on a table the memory is linear.

    Args:
        x: A table of numbers or a `Dist`.
        minPts: The least size of a cluster, and the size of the neighbourhood that sets density.
        gen_hdbscan_tree: Add the whole tree as a dendrogram.
        gen_simplified_tree: Add the dendrogram of the clusters alone.
        verbose: Print each stage as it begins.
        cluster_selection_epsilon: Keep whole a cluster that splits below this distance. Under the
            reference of dbscan 1.2.1 or later it is also the third argument by position.

    Returns:
        An `Hdbscan` with each row's `cluster`, 0 for noise, its `membership_prob`, its
        `outlier_scores` and the tree `hc`.

    >>> from rcompat.dbscan import hdbscan
    >>> hdbscan([0, 1, 2, 7, 8, 9, 30], minPts=3).cluster
    array([2, 2, 2, 1, 1, 1, 0])
    """
    wants_whole = as_flag(gen_hdbscan_tree, "gen_hdbscan_tree")
    wants_simplified = as_flag(gen_simplified_tree, "gen_simplified_tree")
    epsilon = as_number(cluster_selection_epsilon, "cluster_selection_epsilon")
    announce = print if as_flag(verbose, "verbose") else lambda stage: None
    data, k = read_data(x, Search(), _WORDING), neighbour_count(as_number(minPts, "minPts") - 1)
    require_neighbours(k, row_count(data))
    announce("Calculating core distances...")
    space = Space(data, Search(), "hdbscan")
    core = space.distances(space.nearest(k)[1][:, -1].copy())
    announce("Calculating the mutual reachability matrix distances...")
    announce("Constructing the minimum spanning tree...")
    edges = spanning_tree(data, core)
    announce("Tree pruning...")
    announce("Extract clusters...")
    found = _extract(edges, k + 1, epsilon, true_edges=Change.HDBSCAN_TREE.applies)
    watched = Change.HDBSCAN_TREE.is_watched
    if watched and found.differs_from(_extract(edges, k + 1, epsilon, true_edges=True)):
        Change.HDBSCAN_TREE.report_drift()
    hc, tree, labels, scores, outliers = found
    return Hdbscan(
        labels, as_given(minPts, "minPts"), label_vector(core, space.labels), scores,
        _membership(labels, core), outliers, hc,
        as_dendrogram(hc) if wants_whole else None,
        simplified_dendrogram(tree) if wants_simplified else None,
    )  # fmt: skip


class _Extraction(NamedTuple):
    hc: Hclust
    tree: CondensedTree
    labels: Ints
    scores: pd.Series
    outliers: Floats

    def differs_from(self, other: "_Extraction") -> bool:
        """In more than the order of equal merges, and the last bits of sums in that order."""
        return not (
            np.array_equal(self.labels, other.labels)
            and np.allclose(self.scores, other.scores, rtol=1e-12, atol=0, equal_nan=True)
            and np.allclose(self.outliers, other.outliers, rtol=0, atol=1e-12, equal_nan=True)
        )


def _extract(edges: SpanningTree, least: int, epsilon: float, *, true_edges: bool) -> _Extraction:
    hc = reachability_tree(edges, true_edges=true_edges)
    tree = condense(hc.merge, hc.height, least)
    labels, scores = _renumbered(tree, by_stability(tree, epsilon=epsilon).clusters)
    return _Extraction(hc, tree, labels, scores, outlier_scores(tree))


def _renumbered(tree: CondensedTree, selected: list[int]) -> tuple[Ints, pd.Series]:
    """The labels and the stabilities, with the selected clusters numbered from 1."""
    numbers = np.zeros(len(tree.left), np.int64)
    numbers[selected] = np.arange(1, len(selected) + 1)
    numbers[0] = 0
    names = [np.nan] if selected == [0] else numbered(len(selected))
    return numbers[tree.labels(selected)], pd.Series(tree.stability[selected], index=names)


def _membership(labels: Ints, core: Floats) -> Floats:
    largest = np.full(labels.max() + 1, -np.inf)
    np.maximum.at(largest, labels, core)
    with np.errstate(invalid="ignore", divide="ignore"):
        share = (largest[labels] - core) / largest[labels]
    # With no cluster at all, R scores the noise as if it were one.
    return np.where(labels > 0, share, 0.0) if labels.any() else share


@predict.register
def _predict(object: Hdbscan, newdata: Any, data: Any) -> LabelledVector:
    other_columns = "x and query need to have the same number of columns!"
    old, new = read_old_and_new(data, newdata, len(object.cluster), other_columns)
    members = np.flatnonzero(object.cluster)
    if not len(members) and Change.EMPTY_DATA.applies:
        raise RError("the provided data has 0 rows!", "every row is noise")
    require_neighbours(1, len(members))
    space = Space(Matrix(old.values[members]), Search(), "predict")
    rows, measures = space.nearest(1, new)
    nearest = members[rows[:, 0]]
    is_near = space.distances(measures[:, 0]) <= np.asarray(object.coredist)[nearest]
    return label_vector(object.cluster[nearest] * is_near, new.rows)
