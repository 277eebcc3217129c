"""A dendrogram's nodes in one flat sequence, so that nothing has to recurse over a tree.

The order is a node, then its whole left branch, then its whole right branch. A branch is thus a
slice, a forward loop meets parents before children, and a backward loop children before parents.
"""

from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats, Ints


class RowNumber(int):
    """The label of a leaf without a name, which R holds as a number and not as text."""


class Node(NamedTuple):
    """A leaf, or a fork with two branches.

    Attributes:
        members: The number of leaves at or under it.
        height: Where it is drawn.
        extras: R's other attributes, such as "midpoint", "value" and "edgePar", in the order in
            which `str` lists them.
        observation: A leaf's 1-based row in the data.
        label: A leaf's name.
        value_name: The name that a leaf's "value" had among the weights, which `str` shows.
    """

    members: int
    height: float
    extras: dict[str, Any]
    observation: int = 0
    label: Hashable = None
    value_name: str | None = None

    @property
    def is_leaf(self) -> bool:
        """Whether it has no branches."""
        return self.members == 1

    @property
    def width(self) -> int:
        """Its room in a plot. What is left above a cut keeps the room of the leaves it lost."""
        return self.extras.get("x.member", self.members)

    @property
    def midpoint(self) -> float:
        """How far to the right of its first leaf it is drawn."""
        return self.extras.get("midpoint", 0.0)

    def attributes(self) -> dict[str, Any]:
        """R's attributes, by R's names."""
        named = {"members": self.members, "height": self.height} | self.extras
        return named | ({"label": self.label, "leaf": True} if self.is_leaf else {})

    def with_extra(self, name: str, value: Any) -> "Node":
        """A copy with one more attribute, or without it if the value is None."""
        extras = self.extras | {name: value}
        if value is None:
            del extras[name]
        return self._replace(extras=extras)

    def style(self, parameters: str) -> dict[str, Any]:
        """Its "edgePar" or its "nodePar", which is empty if it has none."""
        return self.extras.get(parameters) or {}

    def with_style(self, parameters: str, name: str, value: Any) -> "Node":
        """A copy with an entry of "edgePar" or "nodePar". As in dendextend, no symbol appears."""
        style = self.style(parameters) | {name: value}
        if parameters == "nodePar":
            style.setdefault("pch", np.nan)
        return self.with_extra(parameters, style)


Nodes = Sequence[Node]


def children(nodes: Nodes, fork: int) -> tuple[int, int]:
    """The places of a fork's left and right branches."""
    return fork + 1, fork + 2 * nodes[fork + 1].members


def branch(nodes: Nodes, place: int) -> Nodes:
    """The node at a place with everything under it."""
    return nodes[place : place + 2 * nodes[place].members - 1]


def leaves(nodes: Nodes) -> list[Node]:
    """The leaves from left to right."""
    return [node for node in nodes if node.is_leaf]


def forks_downward(nodes: Nodes) -> list[tuple[int, int, int]]:
    """The places of each fork and of its two branches, parents before children."""
    return [(at, *children(nodes, at)) for at, node in enumerate(nodes) if not node.is_leaf]


def forks_upward(nodes: Nodes) -> Iterator[tuple[int, int, int]]:
    """The same, children before parents."""
    return reversed(forks_downward(nodes))


def descend(root: int, branches: Callable[[int], Sequence[int]]) -> list[int]:
    """Everything that `branches` leads to from the root, in the order of a sequence of nodes."""
    found, waiting = [], [root]
    while waiting:
        found.append(waiting.pop())
        waiting += reversed(branches(found[-1]))
    return found


def recounted(nodes: Nodes) -> list[Node]:
    """The nodes with each fork's `members` put right, after leaves were removed."""
    counted = list(nodes)
    for place in reversed(range(len(counted))):
        if not counted[place].is_leaf:
            left, right = children(counted, place)
            members = counted[left].members + counted[right].members
            counted[place] = counted[place]._replace(members=members)
    return counted


def recentred(nodes: Nodes) -> list[Node]:
    """The nodes with each fork midway between its branches, after they were moved."""
    centred = list(nodes)
    for fork, left, right in forks_upward(nodes):
        midpoint = (centred[left].width + (centred[left].midpoint + centred[right].midpoint)) / 2
        centred[fork] = centred[fork].with_extra("midpoint", midpoint)
    return centred


def with_branches_swapped(nodes: Nodes, forks: Container[int]) -> list[Node]:
    """The nodes after the forks at these places have been turned."""

    def branches(place: int) -> tuple[int, ...]:
        pair = () if nodes[place].is_leaf else children(nodes, place)
        return pair[::-1] if place in forks else pair

    return recentred([nodes[place] for place in descend(0, branches)])


def styled(nodes: Nodes, parameters: str, name: str, values: Iterable[Any]) -> list[Node]:
    """The nodes with a value each for an entry of "edgePar" or "nodePar". None leaves a node."""
    return [
        node if value is None else node.with_style(parameters, name, value)
        for node, value in zip(nodes, values, strict=True)
    ]


def styled_leaves(nodes: Nodes, name: str, values: Iterable[Any]) -> list[Node]:
    """The same for "nodePar", with a value for each leaf."""
    following = iter(values)
    return styled(nodes, "nodePar", name, [next(following) if n.is_leaf else None for n in nodes])


def merge_steps(nodes: Nodes) -> tuple[Ints, Floats]:
    """R's `merge` and `height`, with the leaves numbered 1, 2, ... in the order of their rows."""
    forks = list(forks_upward(nodes))
    # A fork that is lower than one of its branches must still be merged after it.
    summit = [-np.inf if node.is_leaf else node.height for node in nodes]
    for fork, left, right in forks:
        summit[fork] = max(summit[fork], summit[left], summit[right])
    forks.sort(key=lambda places: summit[places[0]])
    tips = [place for place, node in enumerate(nodes) if node.is_leaf]
    tips.sort(key=lambda place: nodes[place].observation)
    places = np.array(forks, np.int64).reshape(-1, 3)
    names = np.empty(len(nodes), np.int64)
    names[tips] = -np.arange(1, len(tips) + 1)
    names[places[:, 0]] = np.arange(1, len(forks) + 1)
    return names[places[:, 1:]], np.array([nodes[fork].height for fork, _, _ in forks])
