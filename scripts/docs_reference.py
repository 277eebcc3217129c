"""A MkDocs hook that adds a page of docstrings for each package."""

import importlib
import pkgutil
import re
from typing import Any

import griffe
from mkdocs.structure.files import File

import rcompat

PACKAGES = [
    found.name
    for found in pkgutil.iter_modules(rcompat.__path__)
    if not found.name.startswith("_") and found.name != "cli"
]


class FencedExamples(griffe.Extension):
    """Docstrings end in a bare example, which Markdown would take for a quotation."""

    def on_instance(self, *, obj: griffe.Object, **context: Any) -> None:
        """Put it in a code block."""
        if obj.docstring:
            example = re.compile(r"^>>> .*", re.MULTILINE | re.DOTALL)
            obj.docstring.value = example.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)


def on_config(config: Any) -> None:
    """List the pages."""
    config.nav.append({"Reference": [f"reference/{name}.md" for name in PACKAGES]})


def on_files(files: Any, config: Any) -> None:
    """Make them."""
    for name in PACKAGES:
        files.append(File.generated(config, f"reference/{name}.md", content=_page(name)))


def _page(name: str) -> str:
    package = importlib.import_module(f"rcompat.{name}")
    entries = [f"::: {package.__name__}.{public}" for public in sorted(dir(package), key=str.lower)]
    return "\n\n".join([f"# {package.__name__}", package.__doc__ or "", *entries])
