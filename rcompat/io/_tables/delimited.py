"""Text to cells, finding the separator if it is not given."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from rcompat._core.conditions import RError
from rcompat.io._tables.cells import Cells, collect, require_cell_count

WHITE_SPACE = ""
# Among separators that fit equally well the earlier wins: a comma may be a decimal mark.
_SEPARATORS = ("\t", ";", ",", "|", WHITE_SPACE)
_SAMPLE_LINES = 200
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n?')


def split_text(text: str, separator: str | None, quote: str, comment: str, skip: int) -> Cells:
    """The cells of the lines after the first `skip`."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    require_cell_count(text.count("\n"))
    lines = [line + "\n" for line in text.split("\n")[skip:]]
    if comment:
        lines = _without_comments(lines, comment, quote)
    if lines and (hint := _EXCEL_HINT.fullmatch(lines[0])):
        lines[0], separator = "\n", hint[1] if separator is None else separator
    if separator is None:
        sample = [line for line in lines[: 10 * _SAMPLE_LINES] if line.strip()][:_SAMPLE_LINES]
        separator = max(_SEPARATORS, key=lambda candidate: _fit(sample, candidate, quote))
        if _fit(sample, separator, quote) < 0.3:
            separator = ","  # one column
    require_cell_count(len(lines) + (text.count(separator) if separator else len(text.split())))
    return collect(_numbered_rows(lines, separator, quote, skip), separator)


def _without_comments(lines: list[str], comment: str, quote: str) -> list[str]:
    quoted = "{0}[^{0}]*{0}".format(re.escape(quote)) if quote else "(?!)"
    text = re.sub(f"({quoted})|{re.escape(comment)}.*", r"\1", "".join(lines))
    return [line + "\n" for line in text.split("\n")]


def _fit(sample: list[str], separator: str, quote: str) -> float:
    """The share of the lines that the separator divides into one and the same number of fields."""
    widths: Counter[int] = Counter()
    with contextlib.suppress(csv.Error):
        for row in _reader(sample, separator, quote, strict=False):
            widths[len(row)] += 1
    if max(widths, default=0) < 2:
        return 0.0
    width = max(widths, key=lambda width: (widths[width] * (width > 1), width))
    # A header may be one field short.
    fit = (widths[width] + min(widths[width - 1], 1) / 2) / widths.total()
    # Titles and names have spaces too, so another separator that nearly fits is likelier.
    return fit - 0.1 * (separator == WHITE_SPACE)


def _reader(lines: list[str], separator: str, quote: str, strict: bool) -> Any:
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


def _numbered_rows(
    lines: list[str], separator: str, quote: str, skipped: int
) -> Iterator[tuple[int, list[str]]]:
    lines = [line if line.strip() else "\n" for line in lines]
    reader = _reader(lines, separator, quote, strict=True)
    line = skipped + 1
    try:
        for row in reader:
            yield line, row
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        raise RError(
            "EOF within quoted string" if "end of data" in str(error) else "invalid field",
            f"the row that begins on line {line} cannot be read ({error}); "
            "quote='' takes quotation marks as plain text, and sep= names the separator",
        ) from None
