"""Turn the branches of two trees so that their leaves line up."""

from typing import Any

import numpy as np

from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._core.options import as_integer, as_number, match_option
from rcompat._objects.branches import dendrogram_branches, leaf_texts
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.nodes import RowNumber, children, leaves, with_branches_swapped
from rcompat._objects.rng import Rng
from rcompat._objects.tables import integer_vector
from rcompat.dendextend._dendlist import Dendlist, pair_of
from rcompat.dendextend._entanglement import entanglement, entanglement_of, match_leaves
from rcompat.dendextend._reshape import ladderize, rotate, shuffle

_METHODS = ("labels", "ladderize", "random", "step1side", "step2side", "stepBothSides", "DendSer")


def untangle(
    dend1: Any,
    dend2: Any = None,
    method: str = "labels",
    *,
    which: Any = (1, 2),
    L: float | None = None,
    direction: str = "forward",
    k_seq: Any = None,
    max_n_iterations: int = 10,
    R: int = 100,
    rng: Rng | None = None,
) -> Dendlist:
    """Rotate two trees to lessen their `entanglement`. R: `dendextend::untangle(a, b, method)`.

    Args:
        dend1: A tree, or a dendlist.
        dend2: The second tree. After a dendlist, text here is taken for `method`, as in R.
        method: "labels" turns the second tree towards the first. "step1side" tries each fork of the
            first tree in turn, and "step2side" those of both. "random" keeps the best of `R`
            shuffles. "ladderize" puts the larger branch of every fork on the left.
        which: The two trees of a dendlist.
        L: As for `entanglement`. The default is 1 for "random", and otherwise 1.5.
        direction: Whether the steps go "forward" from the root, or "backward" to it.
        k_seq: Or the forks to try, each by the number of groups that cutting it makes.
        max_n_iterations: The most rounds of "step2side".
        R: The number of tries of "random".
        rng: A private stream for "random".

    Returns:
        The two trees as a `Dendlist`.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import entanglement, untangle
        >>> d = r.as_dendrogram(r.hclust(r.dist(r.data("USArrests"))))
        >>> entanglement(untangle(d, r.rev(d), "step2side"))
        0.0
    """
    if isinstance(dend2, str):
        dend2, method = None, dend2
    *pair, names = pair_of(dend1, dend2, which)
    first, second = map(as_dendrogram, pair)
    method = match_option(method, _METHODS, "method")
    match_leaves(first.nodes, second.nodes, "labels")
    power = (1 if method == "random" else 1.5) if L is None else as_number(L, "L")
    counts = _counts(first.nodes[0].members, direction, k_seq)
    if method == "labels":
        second = _towards(second, first)
    elif method == "ladderize":
        first, second = ladderize(first), ladderize(second)
    elif method == "random":
        first, second = _best_shuffle(first, second, as_integer(R, "R", low=0), power, rng)
    elif method == "step1side":
        first = _one_pass(first, second, counts, power)
        names = names if isinstance(dend1, Dendlist) else ["best_dend", "dend2_fixed"]
    elif method == "step2side":
        rounds = as_integer(max_n_iterations, "max_n_iterations", low=1)
        first, second = _passes_in_turn(first, second, counts, power, rounds)
    else:
        raise NotImplementedError(f"method={method!r} is not implemented; try 'step2side'")
    return Dendlist([first, second], names)


def _counts(n: int, direction: str, k_seq: Any) -> list[int]:
    step = 1 if match_option(direction, ("forward", "backward"), "direction") == "forward" else -1
    counts = np.arange(2, n + 1)[::step] if k_seq is None else integer_vector(k_seq, "k_seq")
    if ((counts < 2) | (counts > n)).any():
        raise RError("invalid 'k_seq' argument", f"its numbers must be from 2 to {n}")
    return counts.tolist()


def _towards(tree: Dendrogram, model: Dendrogram) -> Dendrogram:
    labels = [leaf.label for leaf in leaves(model.nodes)]
    if not all(isinstance(label, RowNumber) for label in labels):
        return rotate(tree, leaf_texts(model.nodes))
    warn(
        "the leaves have no names, so as in R their numbers are misread as positions",
        "name the rows, or use method='step2side'",
        PitfallWarning,
    )
    return rotate(tree, labels)


def _best_shuffle(
    first: Dendrogram, second: Dendrogram, tries: int, power: float, rng: Rng | None
) -> tuple[Dendrogram, Dendrogram]:
    best, least = (first, second), entanglement(first, second, power)
    for _ in range(tries):
        pair = shuffle(first, rng=rng), shuffle(second, rng=rng)
        if (tangle := entanglement(*pair, power)) < least:
            best, least = pair, tangle
    return best


def _passes_in_turn(
    first: Dendrogram, second: Dendrogram, counts: list[int], power: float, rounds: int
) -> tuple[Dendrogram, Dendrogram]:
    pair = [first, second]
    for turn in range(2 * rounds):
        side = turn % 2
        turned = _one_pass(pair[side], pair[1 - side], counts, power)
        if turn >= 2 and turned is pair[side]:
            break
        pair[side] = turned
    return pair[0], pair[1]


def _one_pass(tree: Dendrogram, fixed: Dendrogram, counts: list[int], power: float) -> Dendrogram:
    """Swap the branches of each fork in turn, where that helps. The tree itself if none does."""
    nodes, places = tree.nodes, match_leaves(tree.nodes, fixed.nodes, "labels")
    forks = [place for place, node in enumerate(nodes) if not node.is_leaf]
    heights = dendrogram_branches(nodes).y[forks]
    sizes = np.array([nodes[fork].members for fork in forks])
    left_sizes = np.array([nodes[children(nodes, fork)[0]].members for fork in forks])
    starts = np.cumsum([node.is_leaf for node in nodes])[forks]
    least = entanglement_of(places, power)
    swapped: set[int] = set()
    for count in counts:
        # Forks of one height rank from the left, so a swap can change their ranks.
        fork = np.lexsort((-sizes, starts, -heights))[count - 2]
        span = starts[fork], starts[fork] + left_sizes[fork], starts[fork] + sizes[fork]
        if (tangle := entanglement_of(moved := _after_swap(places, *span), power)) < least:
            least, places = tangle, moved
            starts = np.where(sizes < sizes[fork], _after_swap(starts, *span), starts)
            left_sizes[fork] = sizes[fork] - left_sizes[fork]
            swapped ^= {forks[fork]}
    return Dendrogram(with_branches_swapped(nodes, swapped), tree.index) if swapped else tree


def _after_swap(places: Any, start: int, middle: int, stop: int) -> Any:
    """Where leaves come to lie when those from start to middle change sides with the rest."""
    shifts = np.where(places < middle, stop - middle, start - middle)
    return places + shifts * ((places >= start) & (places < stop))
