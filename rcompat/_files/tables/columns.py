"""Columns of text to R's types: logical, integer, double or character."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.changes import Change
from rcompat._core.factors import as_factor
from rcompat._kernels.decimals import BARE_EXPONENT, DOUBLE, NOT_A_NUMBER, parse_decimals

LOGICAL = {"T": True, "TRUE": True, "F": False, "FALSE": False}
_WORDY_NUMBER = re.compile(r"[+-]?(inf|infinity|nan|0x[0-9a-f]{1,200}(p[+-]?\d\d?)?)", re.I)


@dataclass(frozen=True)
class Column:
    """A column read under one spelling of numbers.

    Attributes:
        cells: Its text.
        marks: The decimal mark, then the one between thousands if any.
        values: Its numbers, with NaN for whatever is missing or is not one.
        is_integer: Whether every cell is one of R's integers.
        count: How many cells are numbers.
        others: The 0-based rows that hold neither a number nor a missing value.
        has_bare_exponent: Whether a cell such as "1e" was taken for a number.
    """

    cells: Sequence[str]
    marks: str
    values: Any
    is_integer: bool
    count: int
    others: list[int]
    has_bare_exponent: bool = False

    @property
    def is_numeric(self) -> bool:
        """Whether it holds numbers and nothing else."""
        return self.count > 0 and not self.others


def read_column(
    cells: Sequence[str], decimal: str, thousands: str | None, missing: set[str]
) -> Column:
    """Read what can be read as numbers. `missing` holds the spellings of NA.

    With `thousands` None, only R's own spelling is a number: a typeset minus is none.
    """
    text = "\0".join(cells) + "\0"
    text = text if thousands is None else _plain(text, thousands)
    ends_in_space = " \0" in text or "\t\0" in text  # R reads "1 " as a double
    is_padded = " " in text or "\t" in text
    if is_padded:
        text = "\0".join([cell.strip(" \t") for cell in text.split("\0")])
    values, kinds = np.empty(len(cells)), np.empty(len(cells), np.uint8)
    encoded = np.frombuffer(bytearray(text.encode(errors="replace")), np.uint8)
    parse_decimals(encoded, ord(decimal), values, kinds)
    if any(map(str.isdigit, "".join(missing))):
        is_missing = np.fromiter((cell in missing for cell in cells), bool, len(cells))
        values[is_missing], kinds[is_missing] = np.nan, NOT_A_NUMBER
    is_bare = kinds == BARE_EXPONENT
    kinds[is_bare] = DOUBLE
    if Change.BARE_EXPONENT.applies:
        values[is_bare], kinds[is_bare], is_bare = np.nan, NOT_A_NUMBER, np.False_
    others = []
    for row in np.flatnonzero(kinds == NOT_A_NUMBER).tolist():
        cell = cells[row].strip(" \t") if is_padded else cells[row]
        if not cell or cells[row] in missing:
            continue
        if _WORDY_NUMBER.fullmatch(cell):
            values[row], kinds[row] = float.fromhex(cell), DOUBLE
        else:
            others.append(row)
    count = int(np.count_nonzero(kinds))
    is_integer = count == len(cells) and DOUBLE not in kinds and not ends_in_space
    marks = decimal + (thousands or "")
    return Column(cells, marks, values, is_integer, count, others, bool(is_bare.any()))


def plain_text(column: Column) -> list[str]:
    """The cells as written, except that numbers have a decimal point and ungrouped digits."""
    decimal, thousands = column.marks[0], column.marks[1:]
    if column.others:
        return list(column.cells)
    return [_plain(cell, thousands).replace(decimal, ".") for cell in column.cells]


def _plain(text: str, thousands: str) -> str:
    text = text.replace("\N{MINUS SIGN}", "-")
    if not thousands:
        return text
    mark = r"[ \xa0\u202f]" if thousands.isspace() else re.escape(thousands)
    return re.sub(rf"(?<=\d){mark}(?=\d{{3}}(?!\d))", "", text)


def typed_values(column: Column, na_strings: set[str], is_factor: bool) -> Any:
    """The column as pandas holds R's type. An integer column with NA can only be doubles."""
    if not column.others:
        if column.has_bare_exponent:
            Change.BARE_EXPONENT.report_drift()
        return column.values.astype(np.int64) if column.is_integer else column.values
    if column.count == 0 and all(column.cells[row] in LOGICAL for row in column.others):
        flags = [None if cell in na_strings else LOGICAL.get(cell) for cell in column.cells]
        return as_flags(flags)
    # As in R, an empty cell of text is not missing.
    text = [np.nan if cell in na_strings else cell for cell in column.cells]
    return as_factor(np.array(text, object)) if is_factor else text


def as_flags(flags: list[bool | None]) -> Any:
    """A logical vector, in which None is NA."""
    return pd.array(flags, "boolean") if None in flags else np.array(flags, bool)
