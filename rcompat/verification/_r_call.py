"""Make one of our calls in a live R. The call is built from objects; no text is ever parsed."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.exports import package_of
from rcompat._core.robject import RObject
from rcompat._core.versions import DEFAULT
from rcompat._files.rpy2_bridge import from_sexp, running_r, to_sexp
from rcompat._kernels.arrays import Ints
from rcompat._objects.result import Result
from rcompat._objects.tables import as_matrix

_R_PACKAGES = {"clvalid": "clValid", "nbclust": "NbClust", "class_": "class", "mass": "MASS"}
_OURS_ALONE = ("textbook", "datasets", "io", "verification", "sklearn")
_SEED = ".Random.seed"


@dataclass(frozen=True)
class Outcome:
    """R's value, or its error's message, and the state in which it left the random stream."""

    value: RObject
    error: str | None
    state: Ints


def run_in_r(function: Any, args: Iterable[Any], options: dict[str, Any], state: Ints) -> Outcome:
    """Call R's version of the function, from that state of the random stream."""
    name, r_function = _r_function(function)
    r = running_r()
    # The package's own scope, as `Mclust` looks for its helpers where it is called from.
    scope = _base("new.env", parent=_base("topenv", _base("environment", r_function)))
    scope[name] = r_function
    formals = _base("names", _base("formals", _base("args", r_function)))
    keywords = [_spelt_in_r(key, formals or ()) or key.replace("_", ".") for key in options]
    # Passing variables, not values, keeps the data out of the call that R records.
    variables = []
    for number, value in enumerate([*args, *options.values()]):
        is_misread = name == "specc" and isinstance(value, pd.DataFrame)  # as a list of strings
        scope[f".argument{number}"] = _r_argument(as_matrix(value) if is_misread else value)
        variables.append(_base("as.name", f".argument{number}"))
    call = _call(name, variables, keywords)
    quiet = _call("suppressMessages", [_call("suppressWarnings", [call])])
    guarded = _call("try", [quiet, r.BoolSexpVector([True])], ["silent"])
    with _random_state(state), _console_silenced():
        value = _base("eval", _base("as.expression", r.ListSexpVector([guarded])), scope)
        state = np.array(r.globalenv[_SEED], np.int64)
    if _base("inherits", value, "try-error")[0]:
        message = _base("conditionMessage", _base("attr", value, "condition"))[0]
        return Outcome(RObject(None), message, state)
    return Outcome(from_sexp(value), None, state)


def versions_in_r() -> dict[str, str]:
    """The version of the running R, and of each installed package that has a choice of them."""
    versions = {"R": _base("as.character", _base("getRversion"))[0]}
    package_version = _base("getExportedValue", "utils", "packageVersion")
    for package in DEFAULT:
        if package != "R" and len(_base("find.package", package, quiet=True)):
            versions[package] = _base("as.character", package_version(package))[0]
    return versions


def _base(name: str, /, *args: Any, **named: Any) -> Any:
    return running_r().baseenv[name](*args, **named)


def _call(name: str, arguments: list[Any], last_keywords: Iterable[str] = ()) -> Any:
    r, keywords = running_r(), list(last_keywords)
    parts = r.ListSexpVector([_base("as.name", name), *arguments])
    parts.names = r.StrSexpVector([""] * (len(parts) - len(keywords)) + keywords)
    return _base("as.call", parts)


def _spelt_in_r(name: str, r_names: Iterable[str]) -> str | None:
    return next((r_name for r_name in r_names if r_name.replace(".", "_") == name), None)


def _r_argument(value: Any) -> Any:
    if callable(value):
        return _r_function(value)[1]
    if isinstance(value, Result) and (module := _module_of(type(value))):
        # R finds a class's methods only once its package is loaded.
        _base("requireNamespace", _R_PACKAGES.get(module, module), quietly=True)
    return to_sexp(value)


def _module_of(definition: Any) -> str | None:
    """The subpackage that defines it, if that stands for one of R's packages."""
    module = package_of(definition)
    return None if module in _OURS_ALONE else module


def _r_function(function: Any) -> tuple[str, Any]:
    """R's name for one of our functions, and R's own function."""
    module, name = _module_of(function), getattr(function, "__name__", repr(function))
    if not module or getattr(import_module(f"rcompat.{module}"), name, None) is not function:
        raise RError("cannot run it in R", f"{name} is not one of R's functions in rcompat")
    package = _R_PACKAGES.get(module, module)
    if not _base("requireNamespace", package, quietly=True)[0]:
        raise ImportError(f"R lacks the package {package}: install.packages('{package}')")
    for home in (package, "stats", "base", "utils"):
        if r_name := _spelt_in_r(name, _base("getNamespaceExports", home)):
            return r_name, _base("getExportedValue", home, r_name)
    raise RError("cannot run it in R", f"R's package {package} has no function {name}")


@contextlib.contextmanager
def _random_state(state: Ints) -> Iterator[None]:
    """The user may have a session of their own in this R, so its stream is put back."""
    session = running_r().globalenv
    saved = session[_SEED] if _SEED in set(session.keys()) else None
    session[_SEED] = running_r().IntSexpVector(state.tolist())
    try:
        yield
    finally:
        del session[_SEED]
        if saved is not None:
            session[_SEED] = saved


@contextlib.contextmanager
def _console_silenced() -> Iterator[None]:
    _base("sink", _base("nullfile"))
    try:
        yield
    finally:
        _base("sink")
