"""The versions of R that judge, and which cases each of them judges."""

import contextlib
import re

import rcompat as r

#: Debian 12's, whose answers rcompat gives until another reference is chosen.
DEFAULT = "4.2"
#: The judges of a case that names none. Each stores only where it differs from the one before.
SUCCESSION = ("4.2", "4.5", "4.6")
#: R 4.6 has no packages yet, so it judges the tests of these folders alone.
_FOLDERS = {"4.6": ("base", "stats")}
#: Nor does it judge their cases that take a function or a data set from cluster.
_OF_CLUSTER = re.compile(r"\b(agnes|clara|daisy|diana|pam|flower|votes\.repub)\b")
#: R 4.4 is there for NbClust and clv, which later versions lack.
_ALL = ("4.2", "4.4", "4.5", "4.6")


def judges_of(module_name, judge=None, r_code=""):
    """The judges of a case in a test module, oldest first. `judge` names none, one or several."""
    if judge is not None:
        named = (judge,) if isinstance(judge, str) else tuple(judge)
        assert set(named) <= set(_ALL), f"a judge is one of {_ALL}, not {judge!r}"
        return named
    folder = None if _OF_CLUSTER.search(r_code) else module_name.split(".")[1]
    return tuple(each for each in SUCCESSION if folder in _FOLDERS.get(each, [folder]))


def following(judge):
    """A context in which rcompat gives that R's answers."""
    if judge in (DEFAULT, "4.4"):
        return contextlib.nullcontext()
    return r.set_reference(R=judge)
