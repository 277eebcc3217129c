"""What all the results of the cluster package have in common."""

import dataclasses
from typing import ClassVar, TypeVar

from rcompat._format import vector_lines
from rcompat._objects.result import Result

Summary = TypeVar("Summary", bound="Listing")


class Listing(Result):
    """A result that ends its printed text with a list of its components."""

    r_optional: ClassVar[tuple[str, ...]] = ("data",)

    def _as(self, kind: type[Summary]) -> Summary:
        """The same components under another class, which is all that R's `summary` makes."""
        fields = dataclasses.fields(self)
        return kind(**{field.name: getattr(self, field.name) for field in fields})

    def _component_lines(self) -> list[str]:
        return ["", "Available components:", *vector_lines(self.keys())]
