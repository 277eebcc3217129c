"""Read whatever is given as one side of a comparison."""

import os
import warnings
from collections.abc import Sequence
from typing import Any

from rcompat._core.conditions import RError, RWarning
from rcompat._core.robject import RObject
from rcompat._files.decode import read_file
from rcompat._files.rpy2_bridge import from_sexp, is_rpy2
from rcompat._objects.from_r import from_r_object
from rcompat.verification._estimators import is_fitted, side_from_fit
from rcompat.verification._sides import Side, side_of


class Workspace(dict[str, RObject]):
    """The variables of an .RData file, as R holds them."""


def opened(given: Any) -> Any:
    """What a path holds, as a `Workspace` or an `RObject`; anything else is left as it is."""
    if not isinstance(given, str | os.PathLike):
        return given
    x, is_workspace = read_file(given)
    if is_workspace and isinstance(x.content, list):
        return Workspace(zip(x.attributes.get("names") or (), x.content, strict=True))
    return x


def read_sides(ours: Any, theirs: Any, tables: Sequence[Any]) -> tuple[Side, Side]:
    """Both sides. A fitted mixture is read last, since the other side may hold its data."""
    if is_fitted(ours) and not is_fitted(theirs):
        other = _read_side(theirs, "theirs", tables)
        return _read_side(ours, "ours", [*_own_data(other), *tables]), other
    side = _read_side(ours, "ours", tables)
    return side, _read_side(theirs, "theirs", [*_own_data(side), *tables])


def side_from_r(x: RObject) -> Side:
    """A side that R made."""
    with warnings.catch_warnings():
        # A component that our class has no place for is still in `x`, and is compared.
        warnings.simplefilter("ignore", RWarning)
        return Side(from_r_object(x), x)


def _read_side(given: Any, argument: str, tables: Sequence[Any]) -> Side:
    if isinstance(given, Workspace):
        whole = RObject([*given.values()], {"names": [*given]})
        given = next(iter(given.values())) if len(given) == 1 else whole
    if isinstance(given, RObject):
        return side_from_r(given)
    if is_rpy2(given):
        return side_from_r(from_sexp(given))
    if is_fitted(given):
        return side_from_fit(given, argument, tables)
    if given is None:
        raise RError(f"invalid '{argument}' argument", "it is None, not a result")
    return side_of(given)


def _own_data(side: Side) -> list[Any]:
    return [] if side.get("data") is None else [side.get("data")]
