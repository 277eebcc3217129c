"""Versions of R and its packages: those that are tested, and how a user names others."""

import os
import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from rcompat._core.conditions import PitfallWarning, warn

#: A version for each package, R included, as it was written.
Versions = dict[str, str]

_OF_2022 = {
    "cluster": "2.1.4",
    "dbscan": "1.1-11",
    "dendextend": "1.16.0",
    "factoextra": "1.0.7",
    "mclust": "6.0.0",
}
_OF_2026 = {
    "cluster": "2.1.8.3",
    "dbscan": "1.2.4",
    "dendextend": "1.19.1",
    "factoextra": "2.0.0",
    "mclust": "6.1.3",
}
#: Each tested R with the packages tested beside it, oldest first.
TESTED: tuple[Versions, ...] = (
    {"R": "4.2", **_OF_2022},
    {"R": "4.5", **_OF_2026},
    {"R": "4.6", **_OF_2026},
)
DEFAULT = TESTED[0]

_VERSION = r"\d+(?:[.-]\d+)*"
_LONGEST_FILE = 1_000_000


def is_at_least(version: str, other: str) -> bool:
    """Whether a version is the other or a later one. "1.2-0" and "1.2" are the same."""
    return _numbers(version) >= _numbers(other)


def nearest_tested(package: str, version: str) -> Versions:
    """The last tested set with that version of the package or an earlier one; else the first."""
    earlier = (tested for tested in reversed(TESTED) if is_at_least(version, tested[package]))
    return next(earlier, DEFAULT)


def completed(named: Mapping[str, object]) -> Versions:
    """The versions, checked. An R brings the packages that were tested beside it."""
    versions = {_package(name): _version(name, version) for name, version in named.items()}
    if notes := [note for pair in versions.items() if (note := _note_if_untested(*pair))]:
        warn("rcompat is not tested against every version chosen", "; ".join(notes), PitfallWarning)
    return (nearest_tested("R", versions["R"]) | versions) if "R" in versions else versions


def versions_in(source: str | os.PathLike[str]) -> Versions:
    """The versions named by "4.5", by "R=4.5,dbscan=1.1-11", or by `sessionInfo()` or its file."""
    if isinstance(source, str):
        if found := _listed(source) or _of_session(source):
            return found
        if not os.path.isfile(os.path.expanduser(source)):
            raise ValueError(
                f"{source[:60]!r} is not a version such as '4.5', a list such as "
                "'R=4.5,factoextra=1.0.7', the text of R's sessionInfo(), or the name of a file"
            )
    with Path(source).expanduser().open("rb") as file:
        content = file.read(_LONGEST_FILE)
    # PowerShell redirects output as UTF-16.
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8"
    if found := _of_session(content.decode(encoding, errors="replace")):
        return found
    raise ValueError(f"{os.fspath(source)!r} does not hold the output of R's sessionInfo()")


def _listed(text: str) -> Versions:
    pattern = rf"\s*(?:(?:([A-Za-z][\w.]*)\s*==?|R[ -]?)\s*)?({_VERSION})\s*"
    found = [re.fullmatch(pattern, item) for item in text.split(",")]
    return {each[1] or "R": each[2] for each in found if each} if all(found) else {}


def _of_session(text: str) -> Versions:
    found = {
        package: match[1]
        for package in DEFAULT
        if package != "R" and (match := re.search(rf"(?<![\w.]){package}_({_VERSION})", text))
    }
    if match := re.search(rf"\bR version ({_VERSION})", text):
        return {"R": match[1]} | found
    return ({"R": TESTED[-1]["R"]} | found) if "R Under development" in text else found


def _package(name: str) -> str:
    if name in DEFAULT:
        return name
    alike = ["R"] if name == "r" else get_close_matches(name.lower(), DEFAULT, n=1)
    advice = f"perhaps you mean {alike[0]}" if alike else f"only {', '.join(DEFAULT)} have one"
    raise ValueError(f"there is no choice of version for {name!r}: {advice}")


def _version(package: str, version: object) -> str:
    if not isinstance(version, str):  # as a number, 4.10 would be 4.1
        raise TypeError(f"give the version as text, as in {package}={TESTED[-1][package]!r}")
    if not re.fullmatch(_VERSION, version.strip()):
        raise ValueError(f"{version!r} is not a version of {package}, like {DEFAULT[package]!r}")
    return version.strip()


def _note_if_untested(package: str, version: str) -> str:
    nearest = nearest_tested(package, version)[package]
    depth = 2 if package == "R" else None  # R's patch releases share their answers
    if _numbers(version, depth) == _numbers(nearest):
        return ""
    if not is_at_least(version, nearest):
        return f"{package} {version} is taken as {nearest}, the oldest that is tested"
    return f"{package} {version} is taken as {nearest} with the changes known up to {version}"


def _numbers(version: str, depth: int | None = None) -> list[int]:
    numbers = [int(part) for part in re.split(r"[.-]", version)][:depth]
    while numbers and numbers[-1] == 0:
        numbers.pop()
    return numbers
