"""The elements of a vector as text, before they are laid out."""

from dataclasses import replace
from typing import Any

from rcompat._core.atomic import Atomic, as_atomic
from rcompat._core.number_format import NumberFormat, number_format
from rcompat._core.undefined import is_undefined
from rcompat._format.text import escaped, pad, text_width, widest


def printed_cells(
    x: Atomic,
    shown: int | None = None,
    *,
    digits: int | None = None,
    nsmall: int = 0,
    quote: bool = True,
    na_print: str | None = None,
) -> tuple[list[str], int]:
    """The first `shown` elements as `print` writes them, unpadded, and the width that all need."""
    if na_print is None:
        na_print = "<NA>" if x.kind == "character" and not quote else "NA"
    if x.kind == "character":
        cells = [na_print if text is None else escaped(text, quote) for text in x.tolist()]
        return cells[:shown], widest(cells)
    if x.kind == "numeric" and x.missing.any():
        x = replace(x, missing=x.missing & ~is_undefined(x.values))
    present = x.values[~x.missing]
    if x.kind == "logical":
        text, width = _logical_text, (4 if present.all() else 5) if len(present) else 1
    else:
        form = number_format(present, digits, nsmall)
        text, width = NumberFormat(0, form.decimals, form.notation).text, form.width
    cells = [na_print if value is None else text(value) for value in x[:shown].tolist()]
    return cells, max(width, text_width(na_print) if x.missing.any() else 0)


def format_vector(
    x: Any,
    digits: int | None = None,
    nsmall: int = 0,
    *,
    justify: str = "left",
    width: int = 0,
    trim: bool = False,
) -> list[str]:
    """R's `format` of a vector of any type. Only text heeds `justify`, and only the rest `trim`.

    >>> format_vector([True, False]), format_vector(["a", "bcd"])
    ([' TRUE', 'FALSE'], ['a  ', 'bcd'])
    """
    vector = as_atomic(x)
    if vector.kind != "character":
        cells, common = printed_cells(vector, digits=digits, nsmall=nsmall)
        return [cell.rjust(max(width, 0 if trim else common)) for cell in cells]
    texts = ["NA" if text is None else text for text in vector.tolist()]
    if justify == "none":
        return texts
    # R measures text as it would be printed, escapes included.
    widths = [text_width(escaped(text)) for text in texts]
    common = max([width, *widths])
    return [
        pad(text, common - own + text_width(text), justify)
        for text, own in zip(texts, widths, strict=True)
    ]


def _logical_text(value: float) -> str:
    return "TRUE" if value else "FALSE"
