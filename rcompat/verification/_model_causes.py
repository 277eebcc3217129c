"""Why two fits of k-medoids, a mixture or HDBSCAN differ; and other versions of R's packages."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from rcompat._core.changes import Change
from rcompat._core.conditions import RError
from rcompat._core.reference import set_reference
from rcompat.dbscan import extractFOSC, hdbscan
from rcompat.stats import from_linkage
from rcompat.verification import _causes as causes
from rcompat.verification._causes import Cause, Explanation, because, possibly
from rcompat.verification._data import Data
from rcompat.verification._estimators import was_fitted_to
from rcompat.verification._label_causes import have_same_groups, same_partition
from rcompat.verification._numbers import close
from rcompat.verification._recipes import Recipe
from rcompat.verification._sides import Side

# What R's `hdbscan` does, under scikit-learn's names.
_HDBSCAN_IN_R = {
    "alpha": 1, "max_cluster_size": None, "cluster_selection_method": "eom",
    "allow_single_cluster": False,
}  # fmt: skip
# The changes that move a result, each with a class or component that marks such a result.
_MARKS = {
    Change.HDBSCAN_TREE: "hdbscan", Change.HCUT_DISTANCES: "hcut", Change.MCLUST_DROPS: "Mclust",
    Change.HOPKINS: "hopkins_stat",
}  # fmt: skip
_EM_TOLERANCE = 1e-3  # scikit-learn's, for each row's log-likelihood


def other_medoids(ours: Side, theirs: Side) -> Cause:
    """For two sets of medoids that suit the same distances."""
    a, b = ours.loss, theirs.loss
    if a is None or b is None:
        return Cause("another local optimum of k-medoids, or a tie between two")
    if close(a, b):
        return Cause(f"{causes.TIE}: both cost {a:.7g}, by other medoids or rows equally near two")
    return Cause(
        f"another local optimum of k-medoids (total distance {a:.7g} against {b:.7g}): "
        "the starts or the order of the swaps differ"
    )


def mixture_explanations(ours: Side, theirs: Side) -> list[Explanation]:
    """For two mixtures of one model and size, of which at least one is from `Mclust`."""
    tables = [np.asarray(x, float) for s in (ours, theirs) if (x := s.get("data")) is not None]
    fits = [side.record.estimator for side in (ours, theirs) if side.record.estimator]
    a, b = ours.get("loglik"), theirs.get("loglik")
    if not tables or close(a, b):
        return []
    x = tables[0].reshape(len(tables[0]), -1)
    if not all(was_fitted_to(fit, x) for fit in fits) or not close(tables[0], tables[-1]):
        by_n = x * math.sqrt(len(x) / (len(x) - 1))
        return because(causes.SCALED_BY_N) if fits and was_fitted_to(fits[0], by_n) else []
    cause = f"EM ended elsewhere on the same data and model (loglik {a:.7g} against {b:.7g}): "
    if have_same_groups(ours, theirs) and abs(a - b) < 10 * _EM_TOLERANCE * len(x):
        return because(cause + "the groups are the same, and the rules for stopping are not")
    return because(cause + "the starts or the rules for stopping differ")


def hdbscan_explanations(ours: Side, theirs: Side, tables: list[Data]) -> list[Explanation]:
    """For `hdbscan` against another run or scikit-learn's, with the same `minPts`."""
    for fitted, other in ((theirs, ours), (ours, theirs)):
        if (fit := fitted.record.estimator) is not None and other.get("hc") is not None:
            return _against_scikit_learn(other, fit)
    return [each for data in tables for each in _hdbscan_versions(ours, theirs, data)]


def version_explanations(ours: Side, theirs: Side) -> list[Explanation]:
    """For a component that was renamed."""
    change = Change.METRIC_COMPONENT
    is_of_dbscan = ours.r_object.r_class == theirs.r_object.r_class and bool(
        {"dbscan_fast", "general_clustering", "NN"} & {*ours.r_object.r_class}
    )
    has = ["metric" in (side.r_object.attributes.get("names") or ()) for side in (ours, theirs)]
    return because(_version(change, has[1])) if is_of_dbscan and has[0] != has[1] else []


def possible_versions(ours: Side, theirs: Side) -> list[Explanation]:
    """For two of R's results from a function that has changed, when it cannot be rerun."""
    if ours.origin or theirs.origin:
        return []
    return [
        each
        for change, mark in _MARKS.items()
        if all(
            mark in side.r_object.r_class or side.get(mark) is not None for side in (ours, theirs)
        )
        for each in possibly(_version(change, not change.applies, "would give"))
    ]


def _version(change: Change, is_new: bool, verb: str = "gives") -> str:
    return (
        f"another version of {change.package}: from {change.since}, {change.functions[0]} "
        f"{change.news}; {change.call(new=is_new)} {verb} theirs"
    )


def _hdbscan_versions(ours: Side, theirs: Side, data: Data) -> Iterator[Explanation]:
    change = Change.HDBSCAN_TREE
    size = ours.get("minPts") or theirs.get("minPts")
    for scaling in data.options(data.given is not None).get("columns", (data.scaling,)):
        recipe = Recipe(columns=scaling)
        x = data.points(recipe) if data.given is None else data.given
        fits = {}
        try:
            for is_new in (False, True):
                with set_reference(**change.choice(new=is_new)):
                    fits[is_new] = hdbscan(x, size)
        except RError:  # such as a missing value
            continue
        for is_new, fit in fits.items():
            if _is_run(fit, theirs) and _is_run(fits[not is_new], ours):
                call = f"{change.call(new=is_new)}; hdbscan({data.code(recipe)}, {size})"
                yield from because(_version(change, is_new), call=call)
                return


def _is_run(fit: Any, side: Side) -> bool:
    tree = side.get("hc")
    is_same_tree = tree is None or np.array_equal(tree.merge, fit.hc.merge)
    return is_same_tree and np.array_equal(fit.cluster, side.groups)


def _against_scikit_learn(side: Side, fit: Any) -> list[Explanation]:
    size = side.get("minPts")
    wanted = _HDBSCAN_IN_R | {"min_samples": size, "cluster_selection_epsilon": 0}
    given = {name: getattr(fit, name, value) for name, value in wanted.items()}
    given["min_samples"] = given["min_samples"] or size
    if unlike := [name for name in wanted if given[name] != wanted[name]]:
        text = "another setting: scikit-learn's {} is {!r}, where hdbscan works as with {!r}"
        return because(*(text.format(name, given[name], wanted[name]) for name in unlike))
    steps = getattr(fit, "_single_linkage_tree_", None)  # private, so it may go
    if getattr(getattr(steps, "dtype", None), "names", None) is None:
        return []
    tree = from_linkage(np.array(steps.tolist(), float))  # type: ignore[union-attr]
    if not close(np.sort(tree.height), np.sort(side.get("hc").height)):
        return []
    # If R's extraction finds their groups in their tree, only the order of equal steps is left.
    if not same_partition(extractFOSC(tree, minPts=size).cluster, fit.labels_):
        return because(
            "another rule for picking clusters: the spanning trees have the same lengths, but "
            "scikit-learn picks other clusters from its tree than R's rule picks from that tree"
        )
    return because(
        f"{causes.TIE}: the two spanning trees have the same lengths, and take those of equal "
        "mutual reachability in another order"
    )
