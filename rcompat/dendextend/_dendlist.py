"""A list of dendrograms."""

from collections.abc import Iterator
from typing import Any, ClassVar, Self

from rcompat._core.conditions import RError
from rcompat._core.robject import RObject
from rcompat._format.lists import default_lines
from rcompat._objects.assignable import Assignable
from rcompat._objects.dendrogram import Dendrogram, as_dendrogram
from rcompat._objects.hclust import is_tree
from rcompat._objects.tables import integer_vector


class Dendlist(Assignable):
    """Dendrograms to compare. R: class `dendlist`. Make one with `dendlist`.

    R's `x[[1]]` is `x[1]`, its `x$name` is `x["name"]`, and `first, second = x` works too.

    Attributes:
        trees: The dendrograms, as a Python list.
        names: Their names, with "" for one that has none, or None if none has.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import dendlist
        >>> d = r.dist([0, 1, 5])
        >>> trees = dendlist(single=r.hclust(d, "single"), complete=r.hclust(d))
        >>> trees["single"]
        'dendrogram' with 2 branches and 3 members total, at height 4
    """

    r_class: ClassVar[tuple[str, ...]] = ("dendlist",)

    trees: list[Dendrogram]
    names: list[str] | None = None

    def __post_init__(self) -> None:
        vars(self)["trees"] = [as_dendrogram(tree) for tree in self.trees]
        if self.names is not None and len(self.names) != len(self.trees):
            raise RError("invalid 'names' attribute", f"there are {len(self.trees)} trees")

    def __len__(self) -> int:
        return len(self.trees)

    def __iter__(self) -> Iterator[Dendrogram]:
        return iter(self.trees)

    def __getitem__(self, key: int | str) -> Dendrogram:
        if not isinstance(key, str):
            (place,) = self._places(key)
            return self.trees[place]
        if self.names is None or key not in self.names:
            raise KeyError(f"the dendlist has no tree {key!r}, only {self.names or []}")
        return self.trees[self.names.index(key)]

    def __repr__(self) -> str:
        return "\n".join(default_lines(self._r_object()))

    def _places(self, which: Any) -> list[int]:
        """The 0-based places of trees that are counted from 1."""
        numbers = integer_vector(which, "which")
        if ((numbers < 1) | (numbers > len(self))).any():
            raise RError("subscript out of bounds", f"the trees are numbered from 1 to {len(self)}")
        return (numbers - 1).tolist()

    def _r_object(self) -> RObject:
        return RObject(list(self)).adding({"names": self.names, "class": self.r_class})

    @classmethod
    def _from_r(cls, x: RObject) -> Self:
        assert isinstance(x.content, list)
        return cls([Dendrogram._from_r(tree) for tree in x.content], x.attributes.get("names"))


def dendlist(*trees: Any, which: Any = None, **named: Any) -> Dendlist:
    """Gather trees in a list. R: `dendextend::dendlist(a, b, ...)`.

    Args:
        trees: Dendrograms, other trees or dendlists. As in R, a dendlist among them is unpacked,
            and then all the names are lost.
        which: The trees to keep, counted from 1. By default, all.
        named: Trees with names.

    Returns:
        A `Dendlist`, for `tanglegram`, `untangle`, `cor_dendlist` and the like.

    Examples:
        >>> import rcompat as r
        >>> from rcompat.dendextend import dendlist
        >>> d = r.dist([0, 1, 5])
        >>> dendlist(single=r.hclust(d, "single"), complete=r.hclust(d)).names
        ['single', 'complete']
    """
    given = [*trees, *named.values()]
    if strays := [each for each in given if not (isinstance(each, Dendlist) or is_tree(each))]:
        raise RError(
            "Some of your object's classes are not of the type dendrogram/hclust/phylo/dendlist."
            f" Please review and fix. Their classes are:\n {type(strays[0]).__name__}"
        )
    flat = [tree for each in given for tree in (each if isinstance(each, Dendlist) else [each])]
    has_names = named and not any(isinstance(each, Dendlist) for each in given)
    whole = Dendlist(flat, [*[""] * len(trees), *named] if has_names else None)
    return whole if which is None else _chosen(whole, which)


def pair_of(dend1: Any, dend2: Any, which: Any) -> tuple[Any, Any, list[str] | None]:
    """Two trees as they were given, or the two of a dendlist that `which` names, with its names."""
    if not isinstance(dend1, Dendlist):
        if dend2 is None:
            raise TypeError('argument "dend2" is missing, with no default')
        return dend1, dend2, None
    if dend2 is not None:
        raise RError(
            "'dend2' cannot go with a dendlist", "name the other arguments, such as which="
        )
    if len(pair := _chosen(dend1, which)) != 2:
        raise RError("invalid 'which' argument", "it must be the numbers of two trees")
    return pair[1], pair[2], pair.names


def _chosen(trees: Dendlist, which: Any) -> Dendlist:
    places, names = trees._places(which), trees.names
    return Dendlist([trees.trees[i] for i in places], names and [names[i] for i in places])
