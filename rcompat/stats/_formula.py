"""R's formulas, as text, where their terms are the plain names of columns."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from rcompat._core.conditions import RError

_FORMULA = re.compile(r"\s*(?:cbind\((?P<several>[^()~]+)\)|(?P<one>[^()~+]*?))\s*~(?P<by>[^()~]+)")


def model_frame(formula: str, data: Any) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The columns left and right of the "~", without the rows that miss any of them."""
    if (parts := _FORMULA.fullmatch(formula)) is None:
        raise NotImplementedError(f"only formulas of plain names are implemented, not {formula!r}")
    if not isinstance(data, pd.DataFrame | Mapping):
        raise RError("invalid 'data' argument", "a formula needs a DataFrame")
    table = pd.DataFrame(data)
    left = _names(parts["several"] or parts["one"], ",")
    right = _names(parts["by"], "[+*:]")
    others = [name for name in table.columns if name not in left + right]
    left, right = (others if side == ["."] else side for side in (left, right))
    for name in left + right:
        if name not in table.columns:
            raise RError(f"object '{name}' not found", f"the columns are {list(table.columns)}")
    table = table.dropna(subset=left + right)
    return table[left], table[right]


def _names(side: str, separator: str) -> list[Any]:
    return [name.strip(" `") for name in re.split(separator, side)] if side else []
