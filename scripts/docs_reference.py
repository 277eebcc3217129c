"""A MkDocs hook that adds a page of docstrings for each package, and links the tables to them."""

import importlib
import inspect
import pkgutil
import re
import textwrap
from importlib.util import find_spec
from itertools import cycle
from typing import Any

import griffe
from docs_results import result_pages
from mkdocs.structure.files import File, InclusionLevel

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
    packages = [{name: f"reference/{name}.md"} for name in PACKAGES]
    pages = [{"Packages": packages}, "reference/plot.md", "reference/results/index.md"]
    config.nav.append({"Reference": pages})


def on_files(files: Any, config: Any) -> None:
    """Make them."""
    for name in PACKAGES:
        files.append(File.generated(config, f"reference/{name}.md", content=_page(name)))
    files.append(File.generated(config, "reference/plot.md", content=_plot_page()))
    for name, text in result_pages().items():
        level = InclusionLevel.INCLUDED if name == "index.md" else InclusionLevel.NOT_IN_NAV
        files.append(
            File.generated(config, f"reference/results/{name}", content=text, inclusion=level)
        )


def on_page_markdown(markdown: str, page: Any, **context: Any) -> str:
    """Link the tables' Python names here, so that the pages' sources stay easy to read."""
    if page.file.src_uri not in ("parity.md", "methods.md"):
        return markdown
    lines, package = [], ""
    for line in markdown.splitlines():
        if module := re.search(r"`rcompat\.(\w+)`", line):
            package = module[1] if module[1] in PACKAGES else package
        elif line.startswith("## "):
            package = ""
        if line.startswith("|"):
            _, first, second, rest = line.split("|", 3)
            line = f"|{first}|{_linked(second, package)}|{rest}"
        lines.append(line)
    return "\n".join(lines)


def on_page_content(html: str, **context: Any) -> str:
    """Give each cell its column's heading, which the stylesheet shows on a phone."""

    def label(table: re.Match[str]) -> str:
        headings = re.findall(r"<th\b[^>]*>(.*?)</th>", table[0], re.DOTALL)
        plain = cycle(re.sub(r'<.*?>|"', "", heading) for heading in headings)
        return re.sub(r"<td\b", lambda _: f'<td data-column="{next(plain)}"', table[0])

    return re.sub(r"<table>.*?</table>", label, html, flags=re.DOTALL)


def _linked(cell: str, package: str) -> str:
    """A bare name is the section's package's if that has it, and otherwise the top level's."""

    def link(found: re.Match[str]) -> str:
        stated, _, name = found[1].rpartition(".")
        if name == "plot":
            return f"[{found[0]}](reference/plot.md)"
        for home in (stated or package, *rcompat._ATTACHED):
            if home in PACKAGES and name in dir(getattr(rcompat, home)):
                return f"[{found[0]}](reference/{home}.md#rcompat.{home}.{name})"
        return found[0]

    return re.sub(r"`([\w.]+)`", link, cell)


def _page(name: str) -> str:
    package = importlib.import_module(f"rcompat.{name}")
    entries = [f"::: {package.__name__}.{public}" for public in sorted(dir(package), key=str.lower)]
    return "\n\n".join([f"# {package.__name__}", package.__doc__ or "", *entries])


def _plot_page() -> str:
    """The methods of `plot`, which no package exports by name."""
    for name in PACKAGES:
        if find_spec(f"rcompat.{name}._plot"):
            importlib.import_module(f"rcompat.{name}._plot")
    classes: dict[Any, list[str]] = {}
    for package in PACKAGES:
        for name, kind in inspect.getmembers(getattr(rcompat, package), inspect.isclass):
            if not name.startswith("Summary"):  # these are drawn as what they summarise
                classes.setdefault(rcompat.plot.dispatch(kind), []).append(f"{package}.{name}")
    del classes[rcompat.plot.dispatch(object)]
    entries = [
        f"## {', '.join(names)}\n\n```python\n{_plot_call(method)}\n```\n\n"
        f"::: {method.__module__}.{method.__name__}\n    options:\n"
        "      show_root_heading: false\n      show_root_toc_entry: false"
        for method, names in sorted(classes.items(), key=lambda entry: entry[1])
    ]
    opening = (
        "`r.plot(x, ...)` calls one of these methods, chosen by the class of `x`. Each takes "
        "either `ax`, the matplotlib Axes to draw on, or `figsize`, a width and a height in "
        "inches. The [gallery](../gallery.md) shows what they draw."
    )
    return "\n\n".join(["# Plot methods", opening, *entries])


def _plot_call(method: Any) -> str:
    """The call with its defaults, under the name by which users know it."""
    own = inspect.signature(method).parameters.values()
    bare = inspect.Signature([each.replace(annotation=each.empty) for each in own])
    return textwrap.fill(f"r.plot{bare}", 80, subsequent_indent="    ")
