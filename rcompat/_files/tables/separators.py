"""Find what divides a text's fields."""

import contextlib
import csv
import re
from collections import Counter
from itertools import islice
from typing import Any

from rcompat._core.conditions import RError
from rcompat._files.tables.cells import is_number

WHITE_SPACE = ""
# Among separators that fit equally well the earlier wins: a comma may be a decimal mark.
_SEPARATORS = ("\t", ";", ",", "|", WHITE_SPACE)
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 200, 200_000
_LEAST_FIT = 0.3
_WITH_DECIMAL_COMMA = re.compile(r"[+-]?\d+(,\d+([eE][+-]?\d+)?)?|NA")


def find_separator(lines: list[str], decimal: str | None, quote: str, skipped: int) -> str:
    """The separator that fits best; for a single column, one that leaves it whole."""
    sample = list(islice((line for line in lines if line != "\n"), _SAMPLE_LINES))
    sample = sample[: max(20, _SAMPLE_CHARACTERS // max(map(len, sample), default=1))]
    # R quotes the names, and would quote row names too.
    is_from_r = bool(quote) and bool(sample) and sample[0].startswith(quote)
    if is_from_r and re.fullmatch("({0}[^{0}]*{0}\\s+){{2,}}".format(re.escape(quote)), sample[0]):
        return "\t" if "\t" in sample[0] else WHITE_SPACE
    if _is_one_column_with_commas(sample):
        if decimal is None and not is_from_r:
            line = skipped + 1 + next(i for i, text in enumerate(lines) if "," in text)
            raise RError(
                "cannot tell whether ',' marks decimals or divides columns",
                f"the header names one column, and line {line} holds a comma; "
                "give dec=',' or sep=','",
            )
        return ";" if decimal in (None, ",") else ","
    return _best_fit(sample, quote)


def _best_fit(sample: list[str], quote: str) -> str:
    fits = {separator: _fit(sample, separator, quote) for separator in _SEPARATORS}
    fitting = [separator for separator, fit in fits.items() if fit >= _LEAST_FIT]
    if WHITE_SPACE in fitting and _are_phrases(sample, quote):
        fitting.remove(WHITE_SPACE)
        if not fitting and {len(line.split()) for line in sample} == {2}:
            raise RError(
                "cannot tell whether a space divides columns",
                "line 1 and the rest hold two words each; sep='' reads two columns, sep=',' one",
            )
    return max(fitting, key=fits.__getitem__, default=",")


def field_reader(lines: list[str], separator: str, quote: str, strict: bool) -> Any:
    """A `csv.reader` for which the separator "" is any white space."""
    if separator == WHITE_SPACE:
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    return csv.reader(
        lines,
        delimiter=separator or " ",
        quotechar=quote or None,
        quoting=csv.QUOTE_MINIMAL if quote else csv.QUOTE_NONE,
        skipinitialspace=separator != " ",
        strict=strict,
    )


def _rows(sample: list[str], separator: str, quote: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with contextlib.suppress(csv.Error):
        rows.extend(field_reader(sample, separator, quote, strict=False))
    return rows


def _fit(sample: list[str], separator: str, quote: str) -> float:
    """The share of the lines that the separator divides into one and the same number of fields."""
    widths = Counter(map(len, _rows(sample, separator, quote)))
    if max(widths, default=0) < 2:
        return 0.0
    width = max(widths, key=lambda width: (widths[width] * (width > 1), width))
    # A header may be one field short.
    fit = (widths[width] + min(widths[width - 1], 1) / 2) / widths.total()
    # Titles and names have spaces too, so another separator that nearly fits is likelier.
    return fit - 0.1 * (separator == WHITE_SPACE)


def _are_phrases(sample: list[str], quote: str) -> bool:
    """Whether nothing shows spaces to divide columns: no quotes, numbers or even ranks of words."""
    rows = _rows(sample, WHITE_SPACE, quote)
    inside = rows[len(rows) // 2 :]
    if quote and all(line.lstrip().startswith(quote) for line in sample):
        return False
    if 2 * sum(any(map(is_number, row)) for row in inside) > len(inside):
        # Dates and addresses hold numbers too, but have more words than their heading.
        return len(rows[0]) == 1 and len(set(map(len, inside))) > 1
    widths = set(map(len, rows[1:]))
    return len(widths) != 1 or min(widths) < 3 or len(rows[0]) < min(widths) - 1


def _is_one_column_with_commas(sample: list[str]) -> bool:
    name, *values = [line.strip() for line in sample] or [""]
    are_decimals = all(map(_WITH_DECIMAL_COMMA.fullmatch, values))
    return "," not in name and are_decimals and "," in "".join(values)
