"""Lists, and the choice of a layout for any value."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rcompat._format.frames import frame_lines
from rcompat._format.matrices import matrix_lines
from rcompat._format.vectors import vector_lines

_SYNTACTIC_NAME = re.compile(r"([^\W\d_]|\.(?!\d))[\w.]*")


def value_lines(x: Any, tag: str = "") -> list[str]:
    """R's `print` of any value. `tag` is its place in an enclosing list, such as "$silinfo"."""
    if x is None:
        return ["NULL"]
    if hasattr(x, "_lines"):
        return x._lines()
    if isinstance(x, Mapping):
        return list_lines(x, tag)
    if isinstance(x, pd.DataFrame):
        return frame_lines(x)
    return matrix_lines(x) if np.ndim(x) == 2 else vector_lines(x)


def list_lines(x: Any, tag: str = "") -> list[str]:
    """R's `print` of a list: a mapping or a `Result` has names, and a sequence has none."""
    lines = []
    items = x.items() if hasattr(x, "items") else [("", part) for part in x]
    for position, (name, part) in enumerate(items, 1):
        name = str(name)
        own = f"${name}" if _SYNTACTIC_NAME.fullmatch(name) else f"$`{name}`"
        own = tag + (own if name else f"[[{position}]]")
        lines += [own, *value_lines(part, own), ""]
    return lines or ["list()"]
