"""A long list of short vectors, such as a list column, held as a few arrays."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

from rcompat._core.atomic import Atomic
from rcompat._core.robject import RObject

#: The type of a part that is more than a vector without attributes.
OTHER = -1


class Ragged(RObject):
    """A list that makes an `RObject` of each part only if asked, since that is most of the cost.

    Attributes:
        joined: For each type, the elements of all the parts of that type, end to end. A copy
            made with `dataclasses.replace` has only its `content`.
        others: The parts of type `OTHER`.
    """

    joined: dict[int, Atomic] | None = None
    others: list[RObject]
    _kinds: list[int]
    _sizes: list[int]

    @classmethod
    def of(
        cls,
        joined: dict[int, Atomic],
        others: list[RObject],
        kinds: list[int],
        sizes: list[int],
        attributes: dict[str, Any],
    ) -> Self:
        """The list whose parts have these types and lengths. One of type `OTHER` counts as 1."""
        self = object.__new__(cls)
        vars(self).update(joined=joined, others=others, attributes=attributes)
        vars(self).update(_kinds=kinds, _sizes=sizes)
        return self

    @cached_property
    def content(self) -> list[RObject]:
        """The parts."""
        joined = self.joined or {}
        return [
            self.others[start] if kind == OTHER else RObject(joined[kind][start:stop])
            for kind, start, stop in self.spans()
        ]

    def spans(self) -> Iterator[tuple[int, int, int]]:
        """Each part's type, and where it begins and ends among those of its type."""
        taken = dict.fromkeys(self._kinds, 0)
        for kind, size in zip(self._kinds, self._sizes, strict=True):
            start = taken[kind]
            taken[kind] = stop = start + size
            yield kind, start, stop
