"""R's `format`."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from rcompat._core.atomic import Atomic, as_atomic, is_factor
from rcompat._core.labels import label_matrix, label_vector
from rcompat._core.options import as_flag, as_integer, match_option
from rcompat._core.robject import r_object
from rcompat._format import format_vector, using_options
from rcompat._format.decoration import Decoration
from rcompat.base._summary_class import SummaryDefault, summary_digits
from rcompat.base._table_class import Table

Formatter = Callable[..., NDArray[np.object_]]

_ALWAYS_SCIENTIFIC, _ALWAYS_FIXED = -100, 310  # as values of `scipen`


def format(
    x: Any,
    trim: bool = False,
    digits: int | None = None,
    nsmall: int = 0,
    justify: str = "left",
    width: int | None = None,
    na_encode: bool = True,
    scientific: bool | int | None = None,
    big_mark: str = "",
    big_interval: int = 3,
    small_mark: str = "",
    small_interval: int = 5,
    decimal_mark: str = ".",
    zero_print: str | None = None,
    drop0trailing: bool = False,
) -> Any:
    """Each element as text, all in one format. R: `format(x, ...)`.

    Args:
        x: A number, vector, matrix, table, `Dist`, data frame (column by column) or list.
        trim: Whether numbers go without padding to a common width.
        digits: The significant digits that the smallest number keeps, 7 by default.
        nsmall: The fewest digits after the point, in fixed notation.
        justify: Where text stands: "left", "right", "centre" or "none".
        width: The least width of an element.
        na_encode: Whether missing text becomes "NA" rather than None.
        scientific: True or False to choose the notation, or a number for R's `scipen`.
        big_mark: Goes between each `big_interval` digits before the point.
        big_interval, small_interval: The number of digits between two such marks.
        small_mark: Goes between each `small_interval` digits after it.
        decimal_mark: The point.
        zero_print: Text in place of zeros.
        drop0trailing: Whether to drop zeros that end the decimals.

    Returns:
        Text with the shape and names of `x`; a `str` for one value.

    >>> import rcompat as r
    >>> r.format([1, 10.5, 1234.567], digits=3).tolist()
    ['   1.0', '  10.5', '1234.6']
    """
    if digits is not None:
        refusal = f"invalid value {digits} for 'digits' argument"
        digits = as_integer(digits, "digits", refusal, low=1, high=22)
    decoration = Decoration(
        big_mark, as_integer(big_interval, "big_interval", low=1),
        small_mark, as_integer(small_interval, "small_interval", low=1),
        decimal_mark, zero_print, as_flag(drop0trailing, "drop0trailing"),
    )  # fmt: skip
    formatter = partial(
        _cells,
        decoration=decoration,
        na_encode=as_flag(na_encode, "na_encode"),
        trim=as_flag(trim, "trim"),
        nsmall=as_integer(nsmall, "nsmall", low=0, high=20),
        justify=match_option(justify, ("left", "right", "centre", "none"), "justify"),
        width=0 if width is None else as_integer(width, "width"),
    )
    if isinstance(x, SummaryDefault) and x.values.ndim == 1:
        return pd.Series(x.cells(summary_digits(digits)), x.index)
    with using_options(digits=digits, scipen=_penalty(scientific)):
        return _formatted(x, formatter)


def _penalty(scientific: Any) -> int | None:
    if isinstance(scientific, bool | np.bool_):
        return _ALWAYS_SCIENTIFIC if scientific else _ALWAYS_FIXED
    return None if pd.isna(scientific) else as_integer(scientific, "scientific")


def _formatted(x: Any, formatter: Formatter) -> Any:
    held = r_object(x)
    if held.r_class == ("data.frame",):
        columns = {j: formatter(as_atomic(column)) for j, (_, column) in enumerate(x.items())}
        return pd.DataFrame(columns, x.index, dtype=object).set_axis(x.columns, axis=1)
    if isinstance(held.content, list):
        cells = np.array([_joined(part, formatter) for part in held.content], dtype=object)
        return label_vector(cells, held.attributes.get("names"))
    if held.content is None:
        return "NULL"
    cells = formatter(as_atomic(x if is_factor(x) else held.content))
    if isinstance(x, Table):
        return dataclasses.replace(x, values=cells)
    if isinstance(x, pd.DataFrame):
        return label_matrix(cells, x.index, x.columns)
    if pd.api.types.is_scalar(x):
        return cells[0]
    return label_vector(cells, x.index if isinstance(x, pd.Series) else None)


def _joined(part: Any, formatter: Formatter) -> str:
    """One part of a list, on one line."""
    content = as_atomic(part) if is_factor(part) else r_object(part).content
    if isinstance(content, list):
        return ", ".join(_joined(inner, formatter) for inner in content)
    if not isinstance(content, Atomic):
        return content or "NULL"
    return ", ".join(formatter(content, trim=True).ravel(order="F"))


def _cells(
    x: Atomic, decoration: Decoration, na_encode: bool, trim: bool, **options: Any
) -> NDArray[np.object_]:
    is_text = x.kind == "character"
    encoded = ~x.missing if is_text and not na_encode else np.full(x.values.shape, True)
    texts = format_vector(x[encoded], trim=trim, **options)
    cells = np.full(x.values.shape, None)
    cells[encoded] = texts if is_text else decoration.apply(texts, trim)
    return cells
