"""What all the results of the cluster package have in common."""

import dataclasses
from typing import Any, ClassVar, TypeVar

from rcompat._core.result import Result
from rcompat._format import vector_lines

Summary = TypeVar("Summary", bound="Listing")


class Listing(Result):
    """A result that ends its printed text with a list of its components."""

    r_optional: ClassVar[tuple[str, ...]] = ("data",)

    def items(self) -> list[tuple[str, Any]]:
        """Each component that R's list has, with its name in R."""
        absent = {self._names()[name] for name in self.r_optional if getattr(self, name) is None}
        return [(name, part) for name, part in super().items() if name not in absent]

    def _as(self, kind: type[Summary]) -> Summary:
        """The same components under another class, which is all that R's `summary` makes."""
        fields = dataclasses.fields(self)
        return kind(**{field.name: getattr(self, field.name) for field in fields})

    def _component_lines(self) -> list[str]:
        return ["", "Available components:", *vector_lines(self.keys())]
