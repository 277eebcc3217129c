"""Text to cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace

from rcompat._core.conditions import RError
from rcompat._files.tables.cells import Cells, Row, collect, room_for_table
from rcompat._files.tables.scan import Scanner
from rcompat._files.tables.separators import WHITE_SPACE, field_reader, find_separator

_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n?')
_SINGLE_QUOTED_PHRASE = re.compile(r"(?<!\S)'[^'\s]+\s[^']*'(?!\S)")


def split_text(
    text: str, separator: str | None, decimal: str | None, quote: str, comment: str, skip: int
) -> Cells:
    """The cells of the lines after the first `skip`."""
    lines = _lines(text)[skip:]
    if comment:
        lines = _without_comments(lines, comment, quote)
    if lines and (hint := _EXCEL_HINT.fullmatch(lines[0])):
        lines[0], separator = "\n", hint[1] if separator is None else separator
    if separator is None:
        separator = find_separator(lines, decimal, quote, skip)
    if separator == WHITE_SPACE and quote == '"':
        _refuse_single_quotes(lines, skip)
    with room_for_table(text, separator):
        try:
            cells = collect(_numbered_rows(lines, separator, quote, skip), separator)
        except RError:
            lines = [_with_standard_quotes(line, separator, quote) for line in lines]
            cells = collect(_numbered_rows(lines, separator, quote, skip), separator)
    return replace(cells, has_quoted_names=_has_quoted_names(cells, lines, quote, skip))


def with_padding(cells: Cells, text: str, quote: str, comment: str, skip: int) -> Cells:
    """The cells, and beside them the same with the spaces that R leaves round each."""
    scanner = Scanner(cells.separator or "", quote, comment)
    written = dict(scanner.lines(text, skip))

    def padded(line: int, row: Row) -> Row:
        fields = scanner.fields(written.get(line, ""), strip=False)
        return tuple(fields) if tuple(map(str.strip, fields)) == row else row

    return replace(cells, padded_rows=list(map(padded, cells.lines, cells.rows)))


def _lines(text: str) -> list[str]:
    return [line + "\n" if line.strip() else "\n" for line in text.split("\n")]


def _without_comments(lines: list[str], comment: str, quote: str) -> list[str]:
    quoted = "{0}[^{0}]*{0}".format(re.escape(quote)) if quote else "(?!)"
    return _lines(re.sub(f"({quoted})|{re.escape(comment)}.*", r"\1", "".join(lines)))


def _refuse_single_quotes(lines: list[str], skipped: int) -> None:
    """`read.table` takes 'New York' for one field, and `read.csv` for two."""
    for number, line in enumerate(lines, start=skipped + 1):
        if "'" in line and '"' not in line and (found := _SINGLE_QUOTED_PHRASE.search(line)):
            raise RError(
                "cannot tell whether ' is a quotation mark",
                f"line {number}, column {len(line[: found.start()].split()) + 1} holds {found[0]}; "
                "give quote=\"'\" or quote=''",
            )


def _with_standard_quotes(line: str, separator: str, quote: str) -> str:
    """`write.table` puts a backslash before an inner quote, and people pad after the last."""
    line = line.replace("\\" + quote, quote * 2) if quote else line
    if not quote or separator in ("", " "):
        return line
    return re.sub(f"(?<={re.escape(quote)}) +(?={re.escape(separator)}|$)", "", line)


def _has_quoted_names(cells: Cells, lines: list[str], quote: str, skipped: int) -> bool:
    def is_all_quoted(row: int) -> bool:
        written, fields = lines[cells.lines[row] - skipped - 1], cells.rows[row]
        return written.count(quote) >= 2 * (len(fields) + "".join(fields).count(quote))

    return bool(quote and cells.rows) and is_all_quoted(0) and not is_all_quoted(-1)


def _numbered_rows(
    lines: list[str], separator: str, quote: str, skipped: int
) -> Iterator[tuple[int, list[str]]]:
    reader = field_reader(lines, separator, quote, strict=True)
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
