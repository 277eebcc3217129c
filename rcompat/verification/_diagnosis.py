"""Find the explanations that fit a difference, from the surest source that has any.

First, the two may be one answer written down in two ways. Then the data, if given, are rerun under
the recipes that each side's record admits. Failing that, the records or the results themselves may
show a cause. `concluded` then decides whether one can be asserted.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from rcompat._objects.dist import Dist
from rcompat.verification import _causes as causes
from rcompat.verification import _label_causes as labels
from rcompat.verification import _model_causes as models
from rcompat.verification._causes import Cause, Explanation, because, concluded, possibly
from rcompat.verification._data import Data
from rcompat.verification._kmeans_causes import is_kmeans, kmeans_explanations
from rcompat.verification._number_causes import dist_causes, matrix_causes, sign_causes
from rcompat.verification._numbers import close
from rcompat.verification._report import Report
from rcompat.verification._reruns import Reruns
from rcompat.verification._sides import Side
from rcompat.verification._tree_causes import drawing, order_explanations, tree_explanations
from rcompat.verification._trees import same_tree

# With fewer ways than this to deal the labels out, a shuffle of the rows could hit on any of them.
_FEW_ARRANGEMENTS = 500
_WEAK = "labels alone are weak evidence, since a call that was not tried may give them too"


def diagnosed(
    report: Report, ours: Side, theirs: Side, tables: list[Data], seed: int | None
) -> Report:
    """The report with its causes, or those that fit, and the call that gives theirs."""
    sizes = ours.row_count, theirs.row_count
    if None not in sizes and sizes[0] != sizes[1]:
        return concluded(report, because(_other_rows(ours, theirs, tables)))
    tables = [data for data in tables if ours.row_count in (None, data.n)]
    if labels.are_indices(ours) and labels.are_indices(theirs):
        found = because(*labels.index_causes(ours, theirs))
        return concluded(report, found or order_explanations(ours, theirs, tables))
    report = replace(report, causes=tuple(_presentation(ours, theirs, tables)))
    if _have_one_answer(ours, theirs):
        return report if report.causes else concluded(report, _by_record(ours, theirs, tables))
    are_bare = all(side.kind == "a partition" and not side.record.method for side in (ours, theirs))
    families = (None, "kmeans") if are_bare and not any(map(is_kmeans, (ours, theirs))) else (None,)
    reruns = [Reruns(ours, theirs, data, seed, family) for data in tables for family in families]
    if found := [each for rerun in reruns for each in rerun.explanations() if each.causes]:
        if any(rerun.is_weak for rerun in reruns):
            found += _shuffle(ours, theirs)
            report = replace(report, notes=(*report.notes, _WEAK))
        return concluded(report, found)
    # The data refute a tie if they give one side, and cannot give the other.
    may_be_tie = not any(rerun.is_anchored and not rerun.gave_up for rerun in reruns)
    found = _by_record(ours, theirs, tables) or _by_results(ours, theirs, may_be_tie)
    report = concluded(report, found or models.possible_versions(ours, theirs))
    return replace(report, notes=(*report.notes, *_what_was_tried(report, ours, reruns)))


def _other_rows(ours: Side, theirs: Side, tables: list[Data]) -> str:
    sizes = ours.row_count, theirs.row_count
    cause = "another number of rows: {} against {}".format(*sizes)
    for data in tables:
        if {data.n, int((~np.isnan(data.numbers).any(axis=1)).sum())} == {*sizes}:
            return f"{cause}, as many as have no missing values; R's dist keeps the others too"
    return cause


def _have_groups(ours: Side, theirs: Side) -> bool:
    return ours.groups is not None and theirs.groups is not None


def _have_same_tree(ours: Side, theirs: Side) -> bool:
    a, b = ours.tree, theirs.tree
    return a is not None and b is not None and same_tree(a, b, labels.matching_rows(ours, theirs))


def _presentation(ours: Side, theirs: Side, tables: list[Data]) -> Iterator[str]:
    """What differs only in how it is written down."""
    are_trees = ours.tree is not None and theirs.tree is not None
    found = [*drawing(ours, theirs, tables)] if _have_same_tree(ours, theirs) else []
    if _have_groups(ours, theirs) and (_have_same_tree(ours, theirs) or not are_trees):
        found += labels.presentation(ours, theirs) if labels.have_same_groups(ours, theirs) else ()
    yield from dict.fromkeys(found)


def _have_one_answer(ours: Side, theirs: Side) -> bool:
    """Whether rerunning has nothing to explain."""
    if ours.tree is not None and theirs.tree is not None:
        return _have_same_tree(ours, theirs)
    if not _have_groups(ours, theirs) or not labels.have_same_groups(ours, theirs):
        return False
    for name in ("tot.withinss", "loglik"):
        if (a := ours.get(name)) is not None and (b := theirs.get(name)) is not None:
            return close(a, b)
    if ours.loss is None or theirs.loss is None or labels.matching_rows(ours, theirs) is not None:
        return True
    return close(ours.loss, theirs.loss) and {*ours.get("id.med")} == {*theirs.get("id.med")}


def _by_record(ours: Side, theirs: Side, tables: list[Data]) -> list[Explanation]:
    """What the two say was done otherwise; or else, a version that does the same otherwise."""
    stated = list(ours.record.differences(theirs.record))
    counts = ours.group_count, theirs.group_count
    # A method that finds the number of groups itself gives another as a symptom, not a cause.
    is_symptom = ours.has_noise or theirs.has_noise or (ours.get("G") and theirs.get("G"))
    if all(counts) and counts[0] != counts[1] and not is_symptom:
        stated.append(Cause(causes.GROUP_COUNT, *map(str, counts)))
    if stated:
        return because(*stated)
    methods = {ours.record.method, theirs.record.method}
    is_hdbscan = methods - {None} == {"hdbscan"} and _have_groups(ours, theirs)
    if is_hdbscan and (found := models.hdbscan_explanations(ours, theirs, tables)):
        return found
    return models.version_explanations(ours, theirs) if _have_one_answer(ours, theirs) else []


def _by_results(ours: Side, theirs: Side, may_be_tie: bool) -> list[Explanation]:
    if isinstance(ours.value, Dist) and isinstance(theirs.value, Dist):
        return because(*dist_causes(ours, theirs))
    if ours.tree is not None and theirs.tree is not None:
        return tree_explanations(ours, theirs, may_be_tie)
    if is_kmeans(ours) and is_kmeans(theirs):
        return kmeans_explanations(ours, theirs)
    if ours.record.method == theirs.record.method == "Mclust":
        return models.mixture_explanations(ours, theirs)
    if _have_groups(ours, theirs):
        return []
    if ours.kind != theirs.kind and not {ours.kind, theirs.kind} <= {"a partition", "an array"}:
        if ours.array.dtype.kind == theirs.array.dtype.kind == "f":
            return because(*sign_causes(ours, theirs))
        return because(f"results of different kinds: {ours.kind} against {theirs.kind}")
    return because(*matrix_causes(ours, theirs)) or because(*sign_causes(ours, theirs))


def _shuffle(ours: Side, theirs: Side) -> list[Explanation]:
    """Rows in another order, if nothing names them and that could well give these labels."""
    if not _have_groups(ours, theirs) or all(s.row_names is not None for s in (ours, theirs)):
        return []
    a, b = (sorted(pd.Series(side.groups).value_counts()) for side in (ours, theirs))
    log_ways = math.lgamma(sum(a) + 1) - sum(math.lgamma(size + 1) for size in a)
    is_likely = a == b and log_ways < math.log(_FEW_ARRANGEMENTS)
    return possibly(causes.ROWS_REORDERED) if is_likely else []


def _what_was_tried(report: Report, ours: Side, reruns: list[Reruns]) -> Iterator[str]:
    if report.causes:
        return
    if not reruns and not ours.record.is_opaque:
        yield "given the data, verify reruns the call's likely variants"
    if tried := sum(len(search.outcomes) for rerun in reruns for search in rerun.searches):
        wanted = "both sides" if any(rerun.is_anchored for rerun in reruns) else "either side"
        slow = "; others were left out as too slow" * any(rerun.gave_up for rerun in reruns)
        yield f"{tried} likely calls on the data do not account for {wanted}{slow}"
