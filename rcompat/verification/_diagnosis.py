"""Name the causes of a difference: first from the two results, then by rerunning the data."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rcompat.stats._dist_class import Dist
from rcompat.verification import _wording as wording
from rcompat.verification._label_causes import label_causes, same_partition
from rcompat.verification._number_causes import dist_causes, matrix_causes
from rcompat.verification._recipes import Recipe
from rcompat.verification._report import Report
from rcompat.verification._reruns import Search
from rcompat.verification._sides import Side
from rcompat.verification._tree_causes import tree_causes


def diagnosed(report: Report, ours: Side, theirs: Side, data: Any, seed: int | None) -> Report:
    """The report with its causes, and the call that gives theirs."""
    sizes = ours.row_count, theirs.row_count
    if None not in sizes and sizes[0] != sizes[1]:
        return replace(report, causes=("another number of rows: {} against {}".format(*sizes),))
    causes = list(_visible_causes(ours, theirs))
    if data is None:
        advice = () if causes else ("given the data, the likely variants of the call are rerun",)
        return replace(report, causes=tuple(causes), notes=report.notes + advice)
    our_recipe, search = Search(ours, data, seed).find(None), Search(theirs, data, seed)
    recipe = search.find(our_recipe)
    if recipe is None:
        note = f"none of {search.tried} likely calls on the data gives theirs"
        note += "; others were left out as too slow" * search.gave_up
        return replace(report, causes=tuple(causes), notes=(*report.notes, note))
    if our_recipe is not None:
        causes = _with_rerun_causes(causes, our_recipe, recipe, ours, theirs)
    return replace(report, causes=tuple(causes), call=search.call(recipe))


def _visible_causes(ours: Side, theirs: Side) -> Iterator[str]:
    if isinstance(ours.value, Dist) and isinstance(theirs.value, Dist):
        yield from dist_causes(ours, theirs)
    elif ours.tree is not None and theirs.tree is not None:
        yield from tree_causes(ours, theirs)
    elif ours.groups is not None and theirs.groups is not None:
        yield from label_causes(ours, theirs)
    else:
        yield from matrix_causes(ours, theirs)


def _with_rerun_causes(
    causes: list[str], our_recipe: Recipe, recipe: Recipe, ours: Side, theirs: Side
) -> list[str]:
    shown = list(our_recipe.causes(recipe))
    if shown:
        # Two methods can meet at one height by chance, which looks like a tie.
        return list(dict.fromkeys(shown + [c for c in causes if not c.startswith(wording.TIE)]))
    if causes or ours.groups is None or same_partition(ours.groups, theirs.groups):
        return causes
    if recipe.function == "kmeans":
        return [wording.LOCAL_OPTIMUM]
    is_scipy = recipe.function == "linkage"
    return [f"{wording.TIE}: SciPy gives theirs by the same method"] if is_scipy else []
