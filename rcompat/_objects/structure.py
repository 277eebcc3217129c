"""The lines of R's `str`, which a class with a layout of its own overrides."""

import builtins
from typing import Any

from rcompat._core.options import as_flag, as_integer
from rcompat._format import print_options, using_options
from rcompat._format.structure import USUAL_VEC_LEN, Outline, structure_lines
from rcompat._objects.generics import generic, has_method


@generic
def str_lines(
    object: Any,
    max_level: int | None = None,
    vec_len: int | None = None,
    digits_d: int = 3,
    nchar_max: int = 128,
    give_attr: bool | None = None,
    give_head: bool = True,
    give_length: bool | None = None,
    width: int | None = None,
    nest_lev: int = 0,
    indent_str: builtins.str | None = None,
    comp_str: builtins.str = "$ ",
    no_list: bool = False,
    strict_width: builtins.str = "no",
    list_len: int = 99,
    **others: Any,
) -> list[builtins.str]:
    """The lines of `str`. A class with a layout of its own registers a method.

    Inside a list, the method is given `max_level`, `give_attr`, `nest_lev` and `indent_str`.
    """
    if others or strict_width not in ("no", "cut"):
        raise NotImplementedError(f"str has no {', '.join(others) or f'{strict_width=}'}")
    nest_lev = as_integer(nest_lev, "nest_lev", low=0)
    if vec_len is None and strict_width == "cut":
        vec_len = USUAL_VEC_LEN  # R then passes its default on as if it had been given
    outline = Outline(
        max_level=max_level,
        vec_len=None if vec_len is None else as_integer(vec_len, "vec_len", low=0),
        digits=as_integer(digits_d, "digits_d", low=1, high=22),
        nchar_max=as_integer(nchar_max, "nchar_max", low=16),
        give_attr=None if give_attr is None else as_flag(give_attr, "give_attr"),
        give_head=as_flag(give_head, "give_head"),
        give_length=None if give_length is None else as_flag(give_length, "give_length"),
        level=nest_lev,
        indent=" .." * nest_lev + " " if indent_str is None else indent_str,
        bullet=comp_str,
        no_list=as_flag(no_list, "no_list"),
        list_len=as_integer(list_len, "list_len", low=0),
        own_method=_own_lines,
    )
    with using_options(width=None if width is None else as_integer(width, "width", low=10)):
        lines = structure_lines(object, outline)
        return list(map(_cut, lines)) if strict_width == "cut" else lines


def _own_lines(part: Any, outline: Outline) -> list[builtins.str] | None:
    if not has_method(str_lines, part):
        return None
    return str_lines(
        part,
        max_level=outline.max_level,
        give_attr=outline.give_attr is not False,
        nest_lev=outline.level,
        indent_str=outline.indent,
    )


def _cut(line: builtins.str) -> builtins.str:
    width = print_options().width
    if len(line) <= width or line.startswith("'data.frame'"):
        return line
    last = '"' if '"' in line[width - 3 :] else line[width - 3]
    return f"{line[: width - 3]}{last}.."
