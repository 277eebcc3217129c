"""A package lists its names in `__init__.pyi` and loads each on first use, for a quick start."""

import ast
import builtins
import sys
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from inspect import isfunction
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn

from rcompat._core.arguments import abbreviable


def starred(names: Iterable[str]) -> list[str]:
    """The names for `__all__`: `import *` must not hide `print`, `sum` and the like."""
    return [name for name in names if not hasattr(builtins, name)]


def export(
    package: str, file: str
) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """The package's `__getattr__`, `__dir__` and `__all__`. Its functions take abbreviations."""
    # lazy_loader does this, but only for names that are defined inside the package.
    homes, module = _listed(Path(file).with_suffix(".pyi")), sys.modules[package]
    module.__class__ = _Package

    def get_attribute(name: str) -> Any:
        if name not in homes:
            raise missing(package, name)
        value = getattr(import_module(homes[name], package), name)
        if isfunction(value) and not hasattr(value, "dispatch"):  # a generic matches by method
            value = abbreviable(value)
            value.__module__ = package  # where pickle finds this very object
        return vars(module).setdefault(name, value)

    return get_attribute, lambda: sorted(homes), starred(sorted(homes))


def missing(module: str, name: str) -> AttributeError:
    """The error for a name that a module lacks, with the import of what may have been meant."""
    advice = "" if name.startswith("_") else _advice(name)
    return AttributeError(f"module {module!r} has no attribute {name!r}{advice}")


class _Package(ModuleType):
    """Explains `r.dbscan(x)`, where the package was taken for its function."""

    def __call__(self, *args: Any, **options: Any) -> NoReturn:
        advice = _advice(self.__name__.rpartition(".")[2])
        raise TypeError(f"{self.__name__} is a package, not a function{advice}")


def _listed(stub: Path) -> dict[str, str]:
    """Each name in a package's stub, with the module that defines it."""
    return {
        alias.name: f"{'.' * line.level}{line.module}"
        for line in ast.parse(stub.read_text(encoding="utf-8")).body
        if isinstance(line, ast.ImportFrom)
        for alias in line.names
    }


@cache
def _everything() -> list[tuple[str, str]]:
    """Each public name after its package, found without importing any."""
    stubs = sorted(Path(__file__).parents[1].glob("*/__init__.pyi"))
    return [(stub.parent.name, name) for stub in stubs for name in _listed(stub)]


def exporting_packages() -> list[str]:
    """The names of the packages, R's own first."""
    names = dict.fromkeys(package for package, _ in _everything())
    return sorted(names, key=lambda name: name not in ("base", "stats"))


def _advice(wanted: str) -> str:
    """The imports of that name, or else of the names most like it."""
    names = sorted({name for _, name in _everything()})
    meant = ["set_seed", "set"] if wanted == "set" else [wanted]  # `r.set.seed`, or dendextend's
    found = (
        [name for name in meant if name in names]
        or [name for name in names if _letters(name) == _letters(wanted)]
        or [name for name in names if name.startswith(f"{wanted}_")]  # `r.rect.hclust`
        or get_close_matches(wanted, names, cutoff=0.75)
    )
    imports = [
        f"`from rcompat.{package} import {name}`"
        for match in found
        for package, name in _everything()
        if name == match
    ]
    verb = "write" if wanted in found else "perhaps you want"
    return f"; {verb} {' or '.join(imports)}" if imports else ""


def _letters(name: str) -> str:
    return name.lower().replace(".", "").replace("_", "")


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
