"""The base of every result: a frozen dataclass that also reads like R's list."""

import dataclasses
from collections.abc import Iterator
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(frozen_default=True, eq_default=False)
class Result:
    """R's components in R's order, read as `km.tot_withinss` or `km["tot.withinss"]`.

    A subclass declares its fields and becomes a frozen dataclass. A field that is None is NULL
    or absent in R. A field whose name begins with an underscore is ours, not a component.
    """

    #: R's `class` attribute; empty for a plain list.
    r_class: ClassVar[tuple[str, ...]] = ()
    #: R's names for the fields where it is not just a dot in place of each underscore.
    r_spelling: ClassVar[dict[str, str]] = {}

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, eq=False, repr=False)(cls)

    def keys(self) -> list[str]:
        """The components' names as R spells them, like `names(x)`."""
        return [name for name, _ in self.items()]

    def items(self) -> list[tuple[str, Any]]:
        """Each component with its name in R."""
        return [(r_name, getattr(self, name)) for name, r_name in self._names().items()]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, key: str) -> Any:
        for name, r_name in self._names().items():
            if isinstance(key, str) and key in (name, r_name):
                return getattr(self, name)
        raise KeyError(f"{type(self).__name__} has no component {key!r}, only {self.keys()}")

    def __repr__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> list[str]:
        """What R's `print` writes."""
        return [f"<{type(self).__name__}: {', '.join(self.keys())}>"]

    @classmethod
    def _names(cls) -> dict[str, str]:
        return {
            field.name: cls.r_spelling.get(field.name, field.name.replace("_", "."))
            for field in dataclasses.fields(cls)  # type: ignore[arg-type]
            if not field.name.startswith("_")
        }
