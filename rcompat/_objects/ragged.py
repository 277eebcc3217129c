"""A long list of bare vectors, such as a list column, held as a few arrays."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

from rcompat._core.atomic import Atomic
from rcompat._core.robject import RObject


class Ragged(RObject):
    """A list that makes an `RObject` of each part only if asked, since that is most of the cost.

    Attributes:
        joined: For each type, the elements of all the parts of that type, end to end.
    """

    joined: dict[int, Atomic] | None = None
    _kinds: list[int]
    _sizes: list[int]

    @classmethod
    def of(
        cls, joined: dict[int, Atomic], kinds: list[int], sizes: list[int], attributes: Any
    ) -> Self:
        """The list whose parts have these types and lengths. A type not in `joined` is NULL."""
        self = object.__new__(cls)
        vars(self).update(joined=joined, _kinds=kinds, _sizes=sizes, attributes=attributes)
        return self

    @cached_property
    def content(self) -> list[RObject]:
        """The parts."""
        return [RObject(None if whole is None else whole[a:b]) for whole, a, b in self.spans()]

    def spans(self) -> Iterator[tuple[Atomic | None, int, int]]:
        """For each part, the vector that holds it and where."""
        joined, taken = self.joined or {}, dict.fromkeys(self._kinds, 0)
        for kind, size in zip(self._kinds, self._sizes, strict=True):
            start = taken[kind]
            taken[kind] = stop = start + size
            yield joined.get(kind), start, stop
