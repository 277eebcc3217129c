"""Column and row names, by R's rules."""

import re
from collections import Counter
from typing import Any

import pandas as pd

from rcompat._core.conditions import RError

_RESERVED = {
    "if", "else", "repeat", "while", "function", "for", "in", "next", "break", "TRUE", "FALSE",
    "NULL", "Inf", "NaN", "NA", "NA_integer_", "NA_real_", "NA_character_", "NA_complex_",
}  # fmt: skip


def make_names(names: list[str]) -> list[str]:
    """R's `make.names(names, unique = TRUE)`."""
    valid = [_syntactic(name) for name in names]
    taken, seen, suffixes = set(valid), set(), Counter[str]()
    # Names that were valid already have the first claim.
    for j in sorted(range(len(names)), key=lambda j: valid[j] != names[j]):
        stem = valid[j]
        if stem in seen:
            while valid[j] in taken:
                suffixes[stem] += 1
                valid[j] = f"{stem}.{suffixes[stem]}"
            taken.add(valid[j])
        seen.add(stem)
    return valid


def _syntactic(name: str) -> str:
    if not (name[:1].isalpha() or re.match(r"\.(?!\d)", name)):
        name = "X" + name
    name = "".join(c if c.isalpha() or c.isdecimal() or c in "._" else "." for c in name)
    return name + "." * (name in _RESERVED)


def row_index(values: Any, lines: list[int]) -> pd.Index:
    """Row names, which R wants present and distinct."""
    index = pd.Index(values)
    if index.has_duplicates:
        row = int(index.duplicated().argmax())
        raise RError(
            "duplicate 'row.names' are not allowed",
            f"line {lines[row]} repeats {index.tolist()[row]!r}; row_names=False numbers the rows",
        )
    if index.hasnans:
        line = lines[int(index.isna().argmax())]
        raise RError("missing values in 'row.names' are not allowed", f"line {line} has none")
    return index
