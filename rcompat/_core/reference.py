"""Which R's answers are given: the reference of the process, and that of a `with` block."""

import os
import threading
import time
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from functools import cache

from rcompat._core.versions import DEFAULT, Versions, completed, versions_in

_PATIENCE_SECONDS = 0.5


class _Choice:
    """One call of `set_reference` outside any block.

    It is for the whole process unless a `with` follows, which only the next moment shows. So that
    no other thread ever sees a block's versions, they wait until the matter is settled.
    """

    def __init__(self, versions: Versions) -> None:
        self.versions = versions
        self.opened_a_block = False
        self.settled = threading.Event()
        self._thread = threading.get_ident()
        self._deadline = time.monotonic() + _PATIENCE_SECONDS

    def lasts(self) -> bool:
        if self._thread != threading.get_ident():
            self.settled.wait(max(0.0, self._deadline - time.monotonic()))
        return not self.opened_a_block


_of_process: list[_Choice] = []
_of_block: ContextVar[Versions | None] = ContextVar("reference", default=None)
#: What each open block will put back.
_outer: ContextVar[tuple[Versions | None, ...]] = ContextVar("outer_references", default=())


class Reference(Mapping[str, str]):
    """The versions of R and its packages that rcompat follows, by name. It can open a `with` block.

    Attributes:
        chosen: The versions that were chosen; the others are the defaults.

    >>> import rcompat as r
    >>> r.get_reference()["factoextra"]
    '1.0.7'
    """

    __module__ = "rcompat"

    def __init__(self, chosen: Versions) -> None:
        self.chosen = chosen
        self._choice: _Choice | None = None
        # If `set_reference` made this one inside a block: the versions that it replaced.
        self._replaced: Versions | None = None

    def __getitem__(self, package: str) -> str:
        return self.chosen.get(package) or DEFAULT[package]

    def __iter__(self) -> Iterator[str]:
        return iter(DEFAULT)

    def __len__(self) -> int:
        return len(DEFAULT)

    def __repr__(self) -> str:
        return ", ".join(f"{package} {version}" for package, version in self.items())

    def __reduce__(self) -> tuple[type["Reference"], tuple[Versions]]:
        return Reference, (self.chosen,)

    def __enter__(self) -> "Reference":
        choice, self._choice = self._choice, None
        if choice:
            choice.opened_a_block = True
            choice.settled.set()
            _of_process.remove(choice)
        replaced, self._replaced = self._replaced, None
        _outer.set((*_outer.get(), _of_block.get() if replaced is None else replaced))
        _of_block.set(self.chosen)
        return self

    def __exit__(self, *error: object) -> None:
        *others, last = _outer.get()
        _outer.set(tuple(others))
        _of_block.set(last)

    def __del__(self) -> None:
        if self._choice:
            self._choice.settled.set()


def chosen_versions() -> Versions:
    """The versions chosen for this block, else for this process, else by `RCOMPAT_REFERENCE`."""
    if (versions := _of_block.get()) is not None:
        return versions
    for choice in _of_process[::-1]:
        if choice.lasts():
            return choice.versions
    return _of_environment(os.environ.get("RCOMPAT_REFERENCE", "").strip())


@cache
def _of_environment(text: str) -> Versions:
    try:
        return completed(versions_in(text)) if text not in ("", "default") else {}
    except ValueError as error:
        raise ValueError(f"RCOMPAT_REFERENCE: {error}") from None


def get_reference() -> Reference:
    """The versions of R and its packages whose answers rcompat is giving.

    R has no such function; its `sessionInfo()` lists the versions in use.

    Returns:
        A mapping from "R" and each package to its version, which `set_reference` takes back.

    >>> import rcompat as r
    >>> r.get_reference()
    R 4.2, cluster 2.1.4, dbscan 1.1-11, dendextend 1.16.0, factoextra 1.0.7, mclust 6.0.0
    """
    return Reference(dict(chosen_versions()))


def set_reference(
    session: str | os.PathLike[str] | Mapping[str, str] | None = None, /, **versions: str
) -> Reference:
    """Choose the versions of R and its packages whose answers rcompat gives.

    The choice holds for every thread of the process. Made in a `with` statement, it holds inside
    the block and for that thread or task alone. An untested version takes the behaviour of the
    nearest earlier one, with a `PitfallWarning`.

    R has no such function, since its answers are those of the versions installed.

    Args:
        session: The text that R's `sessionInfo()` prints, or a file of it; a version of R; a list
            such as "R=4.5,factoextra=1.0.7"; what `get_reference` returned; or "default", which
            withdraws every choice.
        **versions: `R="4.2"`, `"4.5"` or `"4.6"` chooses that R with the packages tested beside
            it. `cluster`, `dbscan`, `dendextend`, `factoextra` and `mclust` each choose one
            package and leave the rest as they are.

    Returns:
        The reference now in force.

    >>> import rcompat as r
    >>> with r.set_reference(R="4.5"):
    ...     r.get_reference()["dbscan"]
    '1.2.4'
    """
    if session is None and not versions:
        return get_reference()
    if isinstance(session, Reference):
        chosen = session.chosen | completed(versions)
    elif isinstance(session, str) and session == "default":
        chosen = completed(versions)
    else:
        chosen = chosen_versions() | completed({**_named_by(session), **versions})

    reference = Reference(dict(chosen))
    if (replaced := _of_block.get()) is not None:
        reference._replaced = replaced
        _of_block.set(chosen)
    else:
        reference._choice = _Choice(chosen)
        _of_process.append(reference._choice)
    return reference


def _named_by(session: object) -> Mapping[str, str]:
    if session is None or isinstance(session, Mapping):
        return session or {}
    if isinstance(session, str | os.PathLike):
        return versions_in(session)
    raise TypeError(
        "the reference is text, such as '4.5' or the output of sessionInfo(), or a file; "
        f"not {type(session).__name__}"
    )
