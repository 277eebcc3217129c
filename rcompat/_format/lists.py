"""Lists, and the choice of a layout for any value."""

import re
from typing import Any

from rcompat._core.atomic import Atomic, is_factor
from rcompat._core.attributes import is_data_frame
from rcompat._core.robject import RObject, dimnames_of, r_object
from rcompat._format.arrays import array_lines
from rcompat._format.frames import frame_lines
from rcompat._format.vectors import entries_shown, omitted_entries, vector_lines

_SYNTACTIC_NAME = re.compile(r"([^\W\d_]|\.(?!\d))[\w.]*")
_RESERVED_WORD = re.compile(
    r"if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN"
    r"|NA(_(integer|real|character|complex)_)?"
)
_SHOWN_BY_THE_LAYOUT = ("names", "dimnames")


def value_lines(x: Any, tag: str = "", **layout: Any) -> list[str]:
    """R's `print` of any value. `tag` is its place in an enclosing list, such as "$silinfo".

    `layout` may hold `quote`, `right` and `na_print`.
    """
    if has_own_layout(x):
        return x._lines()
    if hasattr(x, "r_class") and not (hasattr(x, "_lines") or isinstance(x, RObject)):
        return repr(x).split("\n")
    if is_factor(x):
        return vector_lines(x, **layout)
    if is_data_frame(x):
        return frame_lines(x, **layout)
    return default_lines(r_object(x), tag, **layout)


def has_own_layout(x: Any) -> bool:
    """Whether `x` is of a class of ours that has a print method in R."""
    return hasattr(x, "_lines") and not hasattr(x._lines, "is_default")


def default_lines(x: RObject, tag: str = "", **layout: Any) -> list[str]:
    """R's `print.default`: the content, whatever its class, and then the attributes."""
    if isinstance(x.content, list):
        lines = _part_lines(x.content, x.attributes.get("names"), tag, layout)
    elif not isinstance(x.content, Atomic):
        lines = [x.content or "NULL"]
    elif x.content.values.ndim == 1:
        lines = vector_lines(x.content, x.attributes.get("names"), **layout)
    else:
        lines = array_lines(x.content, *dimnames_of(x, x.content.values.ndim), **layout)
    for name, value in x.attributes.items():
        if name not in _SHOWN_BY_THE_LAYOUT:
            own = f'attr(,"{name}")'
            lines += [own, *value_lines(value, own, **layout)]
    return lines


def list_lines(x: Any) -> list[str]:
    """R's `print` of a list: a mapping or a `Result` has names, and a sequence has none.

    >>> list_lines({"size": [2, 3]})
    ['$size', '[1] 2 3', '']
    """
    return default_lines(RObject(list(x)) if isinstance(x, list | tuple) else r_object(x))


def _part_lines(
    parts: list[Any], names: list[str] | None, tag: str, layout: dict[str, Any]
) -> list[str]:
    lines, shown = [], entries_shown(len(parts))
    for position, part in enumerate(parts[:shown]):
        own = tag + _tag(names[position] if names else "", position)
        lines += [own, *value_lines(part, own, **layout), ""]
    return [*lines, *omitted_entries(len(parts) - shown)] or ["list()"]


def _tag(name: str | None, position: int) -> str:
    if not name:
        return "$<NA>" if name is None else f"[[{position + 1}]]"
    is_plain = _SYNTACTIC_NAME.fullmatch(name) and not _RESERVED_WORD.fullmatch(name)
    return f"${name}" if is_plain else f"$`{name}`"
