"""A package lists its names in `__init__.pyi` and loads each on first use, for a quick start."""

import builtins
from collections.abc import Callable, Iterable
from typing import Any

import lazy_loader


def starred(names: Iterable[str]) -> list[str]:
    """The names for `__all__`: `import *` must not hide `print`, `sum` and the like."""
    return [name for name in names if not hasattr(builtins, name)]


def export(
    package: str, file: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """The package's `__getattr__`, `__dir__` and `__all__`."""
    get_attribute, list_names, names = lazy_loader.attach_stub(package, file)
    return get_attribute, list_names, starred(names)
