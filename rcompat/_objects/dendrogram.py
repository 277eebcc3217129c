"""R's `dendrogram` class: a tree whose branches can be taken out, turned and cut."""

import copy
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import Labels, is_automatic
from rcompat._core.options import as_flag, as_integer, as_number
from rcompat._core.robject import RObject, r_object
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.assignable import Assignable
from rcompat._objects.dendrogram_text import headline, outline
from rcompat._objects.from_r import attribute
from rcompat._objects.generics import no_method
from rcompat._objects.hclust import ConvertedHclust, Hclust, as_hclust, checked_tree, is_tree
from rcompat._objects.merges import lay_out
from rcompat._objects.nodes import (
    Node,
    Nodes,
    RowNumber,
    branch,
    children,
    descend,
    leaves,
    merge_steps,
    recounted,
)
from rcompat._objects.plain_values import array_value
from rcompat._objects.structure import str_lines


class Dendrogram(Assignable):
    """A tree, a branch or a single leaf. R: class `dendrogram`. Make one with `as_dendrogram`.

    Branches are numbered from 1: R's `d[[2]][[1]]` is `d[2][1]`, `d[2, 1]` or just as in R.
    `left, right = d` works too. `r.attr(d, name)` reads "members", "height", "midpoint", "label"
    and "leaf". R's `attr(d, name) <- value` is `d.attrs[name] = value`, which works on a branch
    too: `d[2].attrs["edgePar"] = {"col": "red"}` changes `d`.

    Attributes:
        nodes: This node, then all those of its left branch, then all those of its right.
        index: The index of the data, or None for a bare array.

    >>> import rcompat as r
    >>> d = r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))
    >>> d[2]
    'dendrogram' with 2 branches and 2 members total, at height 1
    >>> r.attr(d, "midpoint"), r.attr(d[1], "label")
    (0.75, 3)
    """

    r_class: ClassVar[tuple[str, ...]] = ("dendrogram",)

    #: For a branch, the tree from which it was taken and its place there.
    _taken_from: ClassVar[tuple["Dendrogram", int] | None] = None

    nodes: Nodes
    index: Labels = None

    def __post_init__(self) -> None:
        if (
            not isinstance(self.nodes, list | tuple)
            or not self.nodes
            or not isinstance(self.nodes[0], Node)
        ):
            raise RError("invalid dendrogram", "its 'nodes' must come from another dendrogram")

    @property
    def attrs(self) -> dict[str, Any]:
        """R's attributes, by R's names. Set one to change the node, or to None to remove it."""
        return _Attributes(self)

    def to_linkage(self) -> Floats:
        """SciPy's linkage matrix, 0-based, from which SciPy and seaborn draw this leaf order.

        The leaves of a branch are numbered afresh, in the order of their rows in the data.

        Returns:
            An array with a row for each merge: the two clusters, the height and the size.

        >>> import rcompat as r
        >>> r.rev(r.as_dendrogram(r.hclust(r.dist([0, 1, 5])))).to_linkage()
        array([[1., 0., 1., 2.],
               [3., 2., 5., 3.]])
        """
        return renumbered_tree(self).to_linkage()

    def __len__(self) -> int:
        return 1 if self.nodes[0].is_leaf else 2

    def __iter__(self) -> Iterator["Dendrogram"]:
        for place in () if self.nodes[0].is_leaf else children(self.nodes, 0):
            yield self._branch(place)

    def __reversed__(self) -> Iterator["Dendrogram"]:
        return reversed(list(self))

    def __getitem__(self, path: Any) -> "Dendrogram":
        place = 0
        for side in np.ravel(path).tolist():
            if self.nodes[place].is_leaf:
                raise RError("subscript out of bounds", "a leaf has no branches")
            if side not in (1, 2):
                raise RError("subscript out of bounds", f"the branches are 1 and 2, not {side!r}")
            place = children(self.nodes, place)[int(side) - 1]
        return self._branch(place)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.nodes, self.index)

    def _branch(self, place: int) -> "Dendrogram":
        part = Dendrogram(branch(self.nodes, place), self.index)
        vars(part)["_taken_from"] = self, place
        return part

    def _change(self, place: int, node: Node) -> None:
        """Replace one node here, and in the tree that this is a branch of. Copies keep theirs."""
        before = self.nodes[place]
        vars(self)["nodes"] = [*self.nodes[:place], node, *self.nodes[place + 1 :]]
        if self._taken_from is not None:
            whole, start = self._taken_from
            if start + place < len(whole.nodes) and whole.nodes[start + place] is before:
                whole._change(start + place, node)

    def __repr__(self) -> str:
        return headline(self.nodes[0])

    def _lines(self) -> list[str]:
        return [repr(self)]

    def _r_object(self) -> RObject:
        """R holds a fork as a list of its branches, and a leaf as its row in the data."""
        top = self.nodes[0]
        held = r_object(top.observation) if top.is_leaf else RObject(list(self))
        return held.adding({"class": self.r_class})

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        nodes, waiting = [], [x]
        implied = ("class", "names", "members", "leaf")
        while waiting:
            top = waiting.pop()
            marks = {name: attribute(top, name) for name in top.attributes if name not in implied}
            height, label = float(marks.pop("height")), marks.pop("label", None)
            if isinstance(top.content, list):
                left, right = top.content
                nodes.append(Node(2, height, marks))
                waiting += [right, left]
            else:
                nodes.append(Node(1, height, marks, int(np.ravel(array_value(top))[0]), label))
        named = {node.observation: node.label for node in nodes if isinstance(node.label, str)}
        is_whole = named and sorted(named) == list(range(1, len(named) + 1))
        index = pd.Index([named[number] for number in sorted(named)]) if is_whole else None
        return cls(recounted(nodes), index)


class _Attributes(dict[str, Any]):
    """A node's attributes, which hand on to it what is assigned."""

    def __init__(self, tree: Dendrogram) -> None:
        super().__init__(copy.deepcopy(tree.nodes[0].attributes()))
        self._tree = tree

    def __setitem__(self, name: str, value: Any) -> None:
        self._tree._change(0, _with_attribute(self._tree.nodes[0], name, value))
        super().clear()
        super().update(self._tree.nodes[0].attributes())

    def __delitem__(self, name: str) -> None:
        self[name] = None

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def update(self, *given: Any, **named: Any) -> None:
        for name, value in dict(*given, **named).items():
            self[name] = value


def _with_attribute(node: Node, name: str, value: Any) -> Node:
    if name in ("members", "leaf", "x.member", "class"):
        if value != node.attributes().get(name):
            raise RError(f"cannot set the attribute '{name}'", "it follows from the tree's shape")
        return node
    if name == "height":
        return node._replace(height=as_number(value, name))
    if name == "label" and node.is_leaf:
        return node._replace(label=value)
    if name == "midpoint":
        value = as_number(value, name)
    if name in ("edgePar", "nodePar") and value is not None:
        if not isinstance(value, Mapping):
            raise RError(f"invalid '{name}' attribute", "it must be a dict, such as {'col': 'red'}")
        value = {key.replace("_", "."): part for key, part in value.items()}
    return node.with_extra(name, value)


def as_dendrogram(object: Any, hang: float = -1, check: bool = True) -> Dendrogram:
    """Any tree as a `Dendrogram`. R: `as.dendrogram(object, hang, check)`.

    Args:
        object: From `hclust`, `agnes` or `diana`. A `Dendrogram` is returned as it is.
        hang: How far leaves hang below their forks, as a fraction of the tree's height. If
            negative, they lie at 0.
        check: The tree is checked either way, which costs next to nothing.

    Returns:
        A `Dendrogram` with the same leaves, order and heights.

    >>> import rcompat as r
    >>> r.as_dendrogram(r.hclust(r.dist(r.data("USArrests")), "average"))
    'dendrogram' with 2 branches and 50 members total, at height 152.314
    """
    if isinstance(object, Dendrogram):
        return object
    if not is_tree(object):
        no_method("as.dendrogram", object)
    as_flag(check, "check")
    tree = checked_tree(object)
    return Dendrogram(_nodes_of(tree, checked_hang(hang)), tree.labels)


def checked_hang(hang: Any) -> float:
    """The `hang` argument as a finite number."""
    if not np.isfinite(fraction := as_number(hang, "hang")):
        raise RError("invalid 'hang' argument", f"it must be a finite number, not {fraction}")
    return fraction


def _nodes_of(tree: Hclust, hang: float) -> list[Node]:
    merge, heights = tree.merge.tolist(), tree.height.tolist()
    given: Any = tree.labels
    names = list(map(RowNumber, range(1, len(merge) + 2)) if is_automatic(given) else given)
    nodes: dict[int, Node] = {}  # by the numbers that `merge` uses
    for step, (pair, height) in enumerate(zip(merge, heights, strict=True), start=1):
        tip = 0.0 if hang < 0 else max(0.0, height - hang * heights[-1])
        nodes |= {part: Node(1, tip, {}, -part, names[-part - 1]) for part in pair if part < 0}
        left, right = nodes[pair[0]], nodes[pair[1]]
        # Not `recentred`: R adds in another order here, which shows in deep trees.
        midpoint = (left.members + left.midpoint + right.midpoint) / 2
        nodes[step] = Node(left.members + right.members, height, {"midpoint": midpoint})
    order = descend(len(merge), lambda part: merge[part - 1] if part > 0 else ())
    return [nodes[part] for part in order]


def order_dendrogram(x: Dendrogram) -> Ints:
    """The leaves' rows in the data, 1-based, from left to right. R: `order.dendrogram(x)`.

    Args:
        x: A `Dendrogram`.

    Returns:
        An array with a row number for each leaf.

    >>> import rcompat as r
    >>> r.order_dendrogram(r.as_dendrogram(r.hclust(r.dist([0, 1, 5]))))
    array([3, 1, 2])
    """
    if not isinstance(x, Dendrogram):
        raise RError(
            "'order.dendrogram' requires a dendrogram",
            f"'x' is of type {type(x).__name__}; convert a tree with as_dendrogram",
        )
    return np.array([leaf.observation for leaf in leaves(x.nodes)], np.int64)


def data_labels(x: Dendrogram) -> Labels:
    """The leaves' labels in the order of their rows: the data's own index, while they agree."""
    tips = sorted(leaves(x.nodes), key=lambda leaf: leaf.observation)
    labels = [leaf.label for leaf in tips]
    if all(label is None or isinstance(label, RowNumber) for label in labels):
        if labels[0] is None or labels == list(range(1, len(labels) + 1)):
            return None if x.index is None else pd.RangeIndex(len(labels))
    elif x.index is not None and tips[-1].observation <= len(x.index):
        own = x.index[[leaf.observation - 1 for leaf in tips]]
        if list(own) == labels:
            return x.index if len(own) == len(x.index) and own.equals(x.index) else own
    return pd.Index(labels)


def renumbered_tree(x: Dendrogram) -> Hclust:
    """Any branch as an unlabelled `Hclust`, its leaves numbered in the order of their rows."""
    if x.nodes[0].is_leaf:
        raise RError("is.list(x) is not TRUE", "a single leaf is not a tree")
    merge, height = merge_steps(x.nodes)
    return Hclust(merge, height, lay_out(merge).leaves + 1)


@as_hclust.register
def _dendrogram_as_hclust(x: Dendrogram) -> Hclust:
    tree, n = renumbered_tree(x), x.nodes[0].members
    if not np.array_equal(tree.order, order_dendrogram(x)):
        raise RError(
            f'dendrogram entries must be 1,2,..,{n} (in any order), to be coercible to "hclust"',
            "this is only a branch of a tree",
        )
    if tree.height[-1] < tree.height.max():
        raise RError("ii[n.h] == 1L is not TRUE", "the root is lower than one of its branches")
    index = data_labels(x)
    missing: Any = np.nan  # R has NA here, not NULL, and prints it
    return ConvertedHclust(
        tree.merge, tree.height, tree.order, index, missing, "as.hclust.dendrogram(...)", missing
    )


@str_lines.register
def _dendrogram_str(
    object: Dendrogram,
    max_level: int | None = None,
    digits_d: int = 3,
    give_attr: bool = False,
    wid: int | None = None,  # R accepts it, but no line is ever wrapped
    nest_lev: int = 0,
    indent_str: str = "",
    last_str: str = "`",
    stem: str = "--",
) -> list[str]:
    return outline(
        object.nodes,
        levels=np.inf if max_level is None else max_level - as_integer(nest_lev, "nest_lev"),
        digits=as_integer(digits_d, "digits_d", low=1, high=22),
        with_extras=as_flag(give_attr, "give_attr"),
        margin=indent_str,
        last=last_str,
        stem=stem,
    )
