"""Every public function says what R calls it, what it takes and gives, and shows a call."""

import inspect
import re
from importlib import import_module

import pytest

from rcompat._core.exports import exporting_packages, package_of

# What these packages export has no function of R's to stand for.
OUR_OWN = {"textbook", "verification", "sklearn"}


def public_functions():
    """Each exported function, and each method that an exported class has from our own code."""
    found = {}
    for name in exporting_packages():
        package = import_module(f"rcompat.{name}")
        for value in (getattr(package, public) for public in dir(package)):
            members = inspect.getmembers(value) if inspect.isclass(value) else [("", value)]
            for member, function in members:
                function = getattr(function, "__func__", function)
                if inspect.isfunction(function) and package_of(function) and member[:1] != "_":
                    found.setdefault(function, f"{name}.{function.__qualname__}")
    return [pytest.param(function, name, id=name) for function, name in found.items()]


def section(docstring, heading):
    found = re.search(rf"^{heading}:\n((?:\n* {{4}}.*)+)", docstring, re.MULTILINE)
    return found[1] if found else ""


def omissions(function, name):
    text, signature = inspect.getdoc(function) or "", inspect.signature(function)
    taken = [each for each in signature.parameters if each not in ("self", "cls")]
    entries = re.findall(r"^ {4}(\S[^:\n]*):", section(text, "Args"), re.MULTILINE)
    described = [each.strip(" *") for entry in entries for each in entry.split(",")]
    passes_on = any(p.kind is p.VAR_KEYWORD for p in signature.parameters.values())
    yield from (f"argument {each}" for each in taken if each not in described)
    yield from (f"stray {each}" for each in described if each not in taken and not passes_on)
    if signature.return_annotation not in (None, "None") and not section(text, "Returns"):
        yield "Returns"
    if not re.search(r"^(Examples:\n    )?>>> ", text, re.MULTILINE):  # the reference fences both
        yield "example"
    package, *path = name.split(".")  # R's objects have no methods of their own
    if package not in OUR_OWN and len(path) == 1 and not re.search(r"\bR:\s+`|\bR has no ", text):
        yield "R equivalent"


@pytest.mark.parametrize(("function", "name"), public_functions())
def test_docstring_is_whole(function, name):
    assert not list(omissions(function, name))
