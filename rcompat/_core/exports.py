"""A package lists its names in `__init__.pyi` and loads each on first use, for a quick start."""

import ast
import builtins
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any


def starred(names: Iterable[str]) -> list[str]:
    """The names for `__all__`: `import *` must not hide `print`, `sum` and the like."""
    return [name for name in names if not hasattr(builtins, name)]


def export(
    package: str, file: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """The package's `__getattr__`, `__dir__` and `__all__`."""
    # lazy_loader does this, but only for names that are defined inside the package.
    stub = ast.parse(Path(file).with_suffix(".pyi").read_text(encoding="utf-8"))
    homes = {
        alias.name: f"{'.' * line.level}{line.module}"
        for line in stub.body
        if isinstance(line, ast.ImportFrom)
        for alias in line.names
    }

    def get_attribute(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        value = getattr(import_module(homes[name], package), name)
        setattr(sys.modules[package], name, value)
        return value

    return get_attribute, lambda: sorted(homes), starred(sorted(homes))


def package_of(definition: Any) -> str | None:
    """The subpackage to which a function or class of ours belongs, such as "stats"."""
    library, _, rest = (getattr(definition, "__module__", None) or "").partition(".")
    if library != "rcompat" or not rest:
        return None
    if not rest.startswith("_"):
        return rest.partition(".")[0]
    # What every package shares is R's own, from base or stats.
    name = getattr(definition, "__name__", "")
    return "stats" if name in dir(import_module("rcompat.stats")) else "base"
