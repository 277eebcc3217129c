"""Name the causes of a difference: first from the two results, then by rerunning the data."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rcompat._objects.dist import Dist
from rcompat.verification import _wording as wording
from rcompat.verification._kmeans_causes import causes_in_data, is_kmeans, kmeans_causes
from rcompat.verification._label_causes import label_causes, matching_rows, same_partition
from rcompat.verification._number_causes import dist_causes, matrix_causes
from rcompat.verification._recipes import Recipe
from rcompat.verification._report import Report
from rcompat.verification._reruns import Search
from rcompat.verification._sides import Side
from rcompat.verification._ties import fits_distances
from rcompat.verification._tree_causes import has_other_leaves, tree_causes
from rcompat.verification._trees import same_tree


def diagnosed(report: Report, ours: Side, theirs: Side, data: Any, seed: int | None) -> Report:
    """The report with its causes, and the call that gives theirs."""
    sizes = ours.row_count, theirs.row_count
    if None not in sizes and sizes[0] != sizes[1]:
        return replace(report, causes=("another number of rows: {} against {}".format(*sizes),))
    causes = list(dict.fromkeys(_visible_causes(ours, theirs)))
    if data is None:
        advice = () if causes else ("given the data, verify reruns the call's likely variants",)
        return replace(report, causes=tuple(causes), notes=report.notes + advice)
    causes = _with_kmeans_causes(causes, ours, theirs, data)
    our_search, search = Search(ours, data, seed), Search(theirs, data, seed)
    if our_search.evidence >= search.evidence:
        recipe = search.find(our_recipe := our_search.find(None))
    else:
        our_recipe = our_search.find(recipe := search.find(None))
    if (known := our_recipe or recipe) and not (our_recipe and recipe):
        causes = _without_false_tie(causes, ours, theirs, known.prepare(data))
    if recipe is None:
        note = f"none of {search.tried} likely calls on the data gives theirs"
        note += "; others were left out as too slow" * search.gave_up
        return replace(report, causes=tuple(causes), notes=(*report.notes, note))
    if our_recipe is not None:
        causes = _with_rerun_causes(causes, our_recipe, recipe, ours, theirs)
    return replace(report, causes=tuple(causes), call=search.call(recipe))


def _visible_causes(ours: Side, theirs: Side) -> Iterator[str]:
    have_groups = ours.groups is not None and theirs.groups is not None
    if isinstance(ours.value, Dist) and isinstance(theirs.value, Dist):
        yield from dist_causes(ours, theirs)
    elif ours.tree is not None and theirs.tree is not None:
        yield from tree_causes(ours, theirs)
        if have_groups and same_tree(ours.tree, theirs.tree):
            yield from label_causes(ours, theirs)
    elif have_groups:
        yield from label_causes(ours, theirs)
        if is_kmeans(ours) and is_kmeans(theirs):
            yield from kmeans_causes(ours, theirs)
    elif ours.kind != theirs.kind and not {ours.kind, theirs.kind} <= {"a partition", "an array"}:
        yield f"results of different kinds: {ours.kind} against {theirs.kind}"
    else:
        yield from matrix_causes(ours, theirs)


def _with_kmeans_causes(causes: list[str], ours: Side, theirs: Side, data: Any) -> list[str]:
    runs = [side for side in (ours, theirs) if is_kmeans(side)]
    bare = [side for side in (ours, theirs) if side.groups is not None and not side.is_list]
    if not runs or len(runs + bare) < 2 or isinstance(data, Dist):
        return causes
    shown = list(causes_in_data(ours, theirs, data))
    if shown in ([], [wording.LOCAL_OPTIMUM]):
        return causes or shown
    others = [cause for cause in causes if not cause.startswith(wording.LOCAL_OPTIMUM)]
    return list(dict.fromkeys(others + shown))


def _without_false_tie(causes: list[str], ours: Side, theirs: Side, d: Any) -> list[str]:
    """A tie is no cause if one of the trees does not come from the other's distances."""
    others = [cause for cause in causes if not cause.startswith(wording.TIE)]
    a, b = ours.tree, theirs.tree
    if others == causes or a is None or b is None or matching_rows(ours, theirs) is not None:
        return causes
    if fits_distances(a, d) and fits_distances(b, d):
        return causes
    return others + [wording.ROWS_REORDERED] * has_other_leaves(a, b)


def _with_rerun_causes(
    causes: list[str], our_recipe: Recipe, recipe: Recipe, ours: Side, theirs: Side
) -> list[str]:
    are_partitions = ours.tree is None or theirs.tree is None
    if are_partitions and ours.groups is not None and same_partition(ours.groups, theirs.groups):
        return causes  # many calls give the same groups, so the one that was found proves nothing
    if causes and recipe.function == our_recipe.function == "kmeans":
        return causes
    if shown := list(our_recipe.causes(recipe)):
        return list(dict.fromkeys(shown + [c for c in causes if not c.startswith(wording.TIE)]))
    if causes:
        return causes
    if recipe.function == "kmeans":
        return [wording.LOCAL_OPTIMUM]
    is_by_scipy_alone = [our_recipe.function, recipe.function].count("linkage") == 1
    return [f"{wording.TIE}: SciPy and R part on these data by one method"] * is_by_scipy_alone
