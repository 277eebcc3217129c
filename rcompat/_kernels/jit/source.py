"""A kernel as it is written, from which the interpreter and the compiler each make a function."""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

#: Forces the arithmetic that machines without x87 registers use, so that it can be tested.
FORCE_PORTABLE = os.environ.get("RCOMPAT_PORTABLE_EXTENDED", "0") not in ("", "0")
KERNELS_FOLDER = Path(__file__).parent.parent

_KERNEL_IMPORT = re.compile(r"^\s*from rcompat\._kernels([\w.]*) import (\([^)]*\)|.*)", re.M)
_CODE_GENERATORS = [KERNELS_FOLDER / "jit" / name for name in ("compiler.py", "instructions.py")]


class Instruction:
    """A processor instruction for use in kernels: its name in `instructions.py`, and its twin."""

    def __init__(self, name: str, interpreted: Callable[..., Any]) -> None:
        self.name = name
        self.interpreted = interpreted

    def __call__(self, *args: Any) -> Any:
        """Run the twin."""
        return self.interpreted(*args)


class Source:
    """A module-level function that uses only what Numba can compile."""

    def __init__(self, function: Callable[..., Any], is_inline: bool) -> None:
        if function.__closure__:
            raise TypeError(f"the kernel {function.__name__} must not be a closure")
        self.function = function
        self.is_inline = is_inline
        self.file = Path(function.__code__.co_filename)
        # Read now, since an upgrade may replace the files before the first call.
        self.text = _read(self.file)
        self.fingerprint = _fingerprint(self.file)

    @property
    def name(self) -> str:
        """Such as `twins.divide.diameters`."""
        module = self.function.__module__.removeprefix("rcompat._kernels.")
        return f"{module}.{self.function.__qualname__}"

    @property
    def is_helper(self) -> bool:
        """Whether it is meant for other kernels to call, rather than Python."""
        return self.is_inline or self.function.__name__.startswith("_")

    def names(self) -> set[str]:
        """The globals and attributes that it mentions."""
        return set(_names_in(self.function.__code__))

    def translated_globals(self, translate: Callable[[Any], Any]) -> dict[str, Any]:
        """The globals that it uses, each passed through `translate`, as in `wide.product` too."""
        names = self.names() | {"__name__"}

        def translated(namespace: dict[str, Any]) -> dict[str, Any]:
            return {name: visit(namespace[name]) for name in names & namespace.keys()}

        def visit(value: Any) -> Any:
            if isinstance(value, ModuleType) and value.__name__.startswith("rcompat._kernels."):
                module = ModuleType(value.__name__)
                vars(module).update(translated(vars(value)))
                return module
            return translate(value)

        return translated(self.function.__globals__)

    def with_callees(self) -> list["Source"]:
        """Itself, and every kernel that it calls, however indirectly."""
        found = [self]

        def note(value: Any) -> None:
            if isinstance(value, Source) and value not in found:
                found.append(value)

        for source in found:
            source.translated_globals(note)
        return found


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


@cache
def _read(file: Path) -> str:
    try:
        return file.read_text(encoding="utf-8")
    except OSError:
        return ""


@cache
def _fingerprint(file: Path) -> str:
    """A hash of a kernel's file and of every kernel file that it imports, however indirectly."""
    files = [file]
    for path in files:
        files += [imported for imported in _imports(path) if imported not in files]
    texts = sorted(_read(path) for path in files + _CODE_GENERATORS)
    settings = FORCE_PORTABLE, os.environ.get("NUMBA_BOUNDSCHECK")
    return hashlib.sha256(repr((texts, settings)).encode()).hexdigest()[:16]


@cache
def _imports(file: Path) -> set[Path]:
    files = set()
    for module, names in _KERNEL_IMPORT.findall(_read(file)):
        if not module.startswith(".jit"):
            parent = KERNELS_FOLDER.joinpath(*module.split("."))
            files |= {parent.with_suffix(".py"), parent / "__init__.py"}
            if parent.is_dir():
                files |= {parent / f"{name}.py" for name in re.findall(r"\w+", names)}
    return {path for path in files if _read(path)}
