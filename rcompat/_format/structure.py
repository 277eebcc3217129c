"""The outline that R's `str` writes: lists and attributes, nested by indentation."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from rcompat._core.atomic import Atomic
from rcompat._core.print_options import print_options
from rcompat._core.robject import Closure, RObject, r_object
from rcompat._format.cells import format_vector
from rcompat._format.first_elements import factor_heading, first_elements, texts_that_fit

_ABBREVIATIONS = {"logical": "logi", "integer": "int", "numeric": "num", "character": "chr"}
USUAL_VEC_LEN = 4


@dataclass(frozen=True)
class Outline:
    """The arguments of `str` at one depth. None leaves the choice to the kind of value.

    `own_method` gives the lines of a part whose class has its own layout, and otherwise None.
    """

    max_level: int | None
    vec_len: int | None
    digits: int
    nchar_max: int
    give_attr: bool | None
    give_head: bool
    give_length: bool | None
    level: int
    indent: str
    bullet: str
    no_list: bool
    list_len: int
    own_method: Callable[[Any, "Outline"], list[str] | None]


def structure_lines(x: Any, outline: Outline) -> list[str]:
    """The lines for a value. The first continues the line on which its parent names it."""
    if (lines := outline.own_method(x, outline)) is not None:
        return lines
    held = r_object(x)
    if held.r_class == ("data.frame",):
        return _frame_lines(x, held, outline)
    if isinstance(held.content, list):
        lines, implied = _list_lines(held, outline), ["names"]
    elif isinstance(held.content, Atomic):
        lines = [_vector_line(held, held.content, outline)]
        implied = ["class", "levels"] if "factor" in held.r_class else ["class"]
    elif isinstance(held.content, Closure):
        return [f"function ({', '.join(held.content.parameters)})  "]
    else:
        return [" NULL" if held.content is None else f" language {held.content}"]
    if outline.give_attr is not False:
        for name, value in held.attributes.items():
            if name not in implied:
                lines += _nested(f'- attr(*, "{name}")=', value, outline)
    return lines


def _frame_lines(frame: pd.DataFrame, held: RObject, outline: Outline) -> list[str]:
    n, p = frame.shape
    heading = f"'data.frame':\t{n} obs. of  {p} variable{'s' * (p != 1)}{':' * (p > 0)}"
    inner = replace(outline, give_length=bool(outline.give_length))
    return [heading, *_part_lines(held, inner)]


def _list_lines(x: RObject, outline: Outline) -> list[str]:
    assert isinstance(x.content, list)
    if not x.content:
        return [" list()"]
    return [f"List of {len(x.content)}"] * (not outline.no_list) + _part_lines(x, outline)


def _part_lines(x: RObject, outline: Outline) -> list[str]:
    assert isinstance(x.content, list)
    if outline.max_level is not None and outline.level >= outline.max_level:
        return []
    names = format_vector(x.attributes.get("names") or [""] * len(x.content))
    lines = []
    for name, part in zip(names[: outline.list_len], x.content, strict=False):
        lines += _nested(f"{outline.bullet}{name}:", part, outline)
    if len(x.content) > outline.list_len:
        lines.append(f"{outline.indent} [list output truncated]")
    return lines


def _nested(label: str, value: Any, outline: Outline) -> list[str]:
    inner = replace(
        outline,
        vec_len=USUAL_VEC_LEN if outline.vec_len is None else outline.vec_len,
        give_length=outline.give_head if outline.give_length is None else outline.give_length,
        level=outline.level + 1,
        indent=f"{outline.indent} ..",
        bullet="$ ",
        no_list=False,
    )
    first, *rest = structure_lines(value, inner)
    return [outline.indent + label + first, *rest]


def _vector_line(x: RObject, vector: Atomic, outline: Outline) -> str:
    if "factor" in x.r_class:
        heading = factor_heading(x.attributes["levels"], "ordered" in x.r_class, outline.nchar_max)
    else:
        r_class = f" '{x.r_class[0]}'" if x.r_class else ""
        named = " Named" if "names" in x.attributes else ""
        heading = f"{r_class}{named} {_ABBREVIATIONS[vector.kind]}{_extent(x, vector, outline)}"
    vec_len = USUAL_VEC_LEN if outline.vec_len is None else outline.vec_len
    if vector.kind == "character" and outline.vec_len is None:
        room = print_options().width - 4 - 3 * outline.level - len(heading)
        vec_len = texts_that_fit(vector, room)
    elements = first_elements(vector, vec_len, outline.digits, outline.nchar_max)
    return f"{heading} {elements}" if outline.give_head else elements


def _extent(x: RObject, vector: Atomic, outline: Outline) -> str:
    shape = vector.values.shape
    if len(shape) > 1 or "dimnames" in x.attributes:
        ranges = ", ".join(f"1:{n}" if n > 1 else "1" if n else "0 " for n in shape)
        return f"{' ' * all(shape)}[{ranges}{'(1d)' * (len(shape) == 1)}]"
    if not (outline.give_head if outline.give_length is None else outline.give_length):
        return " " * (shape[0] > 1)
    return f" [1:{shape[0]}]" if shape[0] > 1 else "" if shape[0] else "(0)"
