"""A page of the reference for each result class, made from its fields and docstrings."""

import inspect
import re
from typing import Any

from rcompat._core.exports import package_of
from rcompat._objects.from_r import every_class
from rcompat._objects.result import Result

_ATTRIBUTES = re.compile(r"^Attributes:\n((?:    .*\n?)+)", re.MULTILINE)
_EXAMPLE = re.compile(r"^(?:Examples:\n)?( *>>> .*)", re.MULTILINE | re.DOTALL)
_OPENING = (
    "A result has R's components, read and assigned as `km.tot_withinss` or, by R's own name, as "
    '`km["tot.withinss"]`. `keys()` lists those that R has.'
)


def result_pages() -> dict[str, str]:
    """The text of each page by its file's name, with the index first."""
    kinds = [kind for kind in every_class() if issubclass(kind, Result) and kind._names()]
    kinds.sort(key=lambda kind: (package_of(kind), kind.__name__))
    links: dict[Any, list[str]] = {}
    for kind in kinds:
        links.setdefault(package_of(kind), []).append(f"[`{kind.__name__}`]({page_name(kind)})")
    rows = [f"| {package} | {', '.join(names)} |" for package, names in links.items()]
    index = "\n".join(["# Results", "", _OPENING, "", "| Package | Classes |", "|---|---|", *rows])
    return {"index.md": index} | {page_name(kind): _page(kind) for kind in kinds}


def page_name(kind: type) -> str:
    """Two packages may have a class of one name."""
    return f"{package_of(kind)}.{kind.__name__}.md"


def descriptions(kind: type) -> dict[str, str]:
    """What the `Attributes:` of the class and its bases say of each field."""
    found = {}
    for base in reversed(kind.__mro__):
        for section in _ATTRIBUTES.findall(inspect.cleandoc(base.__doc__ or "")):
            for entry in re.split(r"\n(?=    \S)", section):
                names, _, text = " ".join(entry.split()).partition(": ")
                found |= dict.fromkeys(names.split(", "), text)
    return found


def _page(kind: Any) -> str:
    # A dataclass without a docstring is given its signature for one.
    own = (base.__doc__ or "" for base in kind.__mro__)
    text = inspect.cleandoc(next(it for it in own if not re.match(r"\w+\(", it)))
    said = descriptions(kind)
    rows = [
        f"| `{name}` | `{r_name}` | {said.get(name, '').replace('|', '&#124;')} |"
        for name, r_name in kind._names().items()
    ]
    facts = [f"In R, `class` gives `{'`, `'.join(kind.r_class)}`."] * (len(kind.r_class) > 1)
    if kind.labels_field:
        noise = ", where 0 marks noise" * kind.has_noise
        facts.append(f"Functions that take cluster labels read its `{kind.labels_field}`{noise}.")
    example = _EXAMPLE.search(text)
    parts = [
        f"# {kind.__name__}",
        _ATTRIBUTES.sub("", _EXAMPLE.sub("", text)).strip(),
        " ".join(facts),
        "\n".join(["| Field | In R | Meaning |", "|---|---|---|", *rows]),
        example and f"```pycon\n{inspect.cleandoc(chr(10) + example[1])}\n```",
    ]
    return "\n\n".join(filter(None, parts))
