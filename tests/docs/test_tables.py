"""The docs' tables name every function, and only real ones."""

import importlib
import inspect
import re
from operator import attrgetter
from pathlib import Path

import pytest

import rcompat as r
from tests.core.test_interface import PACKAGES

DOCS = Path(__file__).resolve().parents[2] / "docs"


def second_column(page):
    rows = re.findall(r"^\|.*?\|(.*?)\|", (DOCS / page).read_text(encoding="utf-8"), re.M)
    return set(re.findall(r"`([\w.]+)`", " ".join(rows)))


@pytest.mark.parametrize("package", sorted(set(PACKAGES) - {"cli"}))
def test_every_function_has_a_row_in_the_parity_table(package):
    module = importlib.import_module(f"rcompat.{package}")
    functions = {name for name in dir(module) if not inspect.isclass(getattr(module, name))}
    assert functions - second_column("parity.md") == set()


def test_every_method_leads_to_a_function():
    names = second_column("methods.md")
    assert len(names) > 50
    assert all(callable(attrgetter(name)(r)) for name in names)
