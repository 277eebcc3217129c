"""Text to a table by `read.table`'s own rules, which guess nothing.

Python's `csv` knows one quotation mark and no comments, and heeds a quote only where a field
begins, so R's rules are written out here.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._files.tables.cells import Row, require_cell_count
from rcompat._files.tables.layout import Layout

_LINES_THAT_SET_THE_WIDTH = 5


class Scanner:
    """Divides text into lines, which a quoted field may prolong, and a line into fields."""

    def __init__(self, sep: str, quote: str, comment: str) -> None:
        self._sep, self._quotes = sep, frozenset(quote)
        quotes, ends = re.escape(quote), r"\n" + re.escape(comment)
        # Between separators a quote is doubled; between spaces it follows a backslash.
        inside = "(?:[^{0}]++|{0}{0})*+" if sep else r"(?:[^{0}\\]++|\\.)*+"
        quoted = "|".join(f"{q}{inside.format(q)}{q}" for q in map(re.escape, quote)) or "(?!)"
        if sep:
            piece = f"[^{ends}{quotes}]++|{quoted}"
            field = f"((?:[^{re.escape(sep)}{quotes}]++|{quoted})*+){re.escape(sep)}"
        else:
            field = rf"{quoted}|[^ \t{ends}{quotes}][^ \t{ends}]*+"
            piece = rf"[ \t]++|{field}"
        remark = rf"(?:{re.escape(comment)}[^\n]*+)?" if comment else ""
        self._line = re.compile(rf"((?:{piece})*+){remark}(?:\n|\Z)", re.S)
        self._field, self._quoted = re.compile(field, re.S), re.compile(quoted, re.S)

    def lines(self, text: str, skip: int) -> Iterator[tuple[int, str]]:
        """Each line after the first `skip`, with its number and without its comment."""
        text = "".join(text.split("\n", skip)[skip:])
        at, number = 0, skip + 1
        while at < len(text):
            found = self._line.match(text, at)
            if found is None:
                raise RError(
                    "EOF within quoted string",
                    f"a quotation mark in the row that begins on line {number} is never closed; "
                    "quote='' takes quotation marks and apostrophes as plain text",
                )
            yield number, found[1]
            at, number = found.end(), number + 1 + found[1].count("\n")

    def fields(self, line: str, strip: bool) -> list[str]:
        """The line's fields. `strip` drops the spaces round each, outside any quotes."""
        has_quotes = any(quote in line for quote in self._quotes)
        if self._sep and not has_quotes:
            fields = line.split(self._sep)
        else:
            fields = self._field.findall(line + self._sep)
        if strip and self._sep:
            fields = [field.strip(" \t") for field in fields]
        if not has_quotes:
            return fields
        if self._sep:
            return [self._quoted.sub(_undoubled, field) for field in fields]
        return [f[1:-1].replace("\\" + f[0], f[0]) if f[0] in self._quotes else f for f in fields]


def _undoubled(quoted: re.Match[str]) -> str:
    text = quoted[0]
    return text[1:-1].replace(2 * text[0], text[0])


@dataclass(frozen=True)
class Rules:
    """`read.table`'s arguments that shape the table. None is an argument that was not given."""

    header: bool | None
    col_names: list[str] | None
    nrows: int
    skip: int
    fill: bool
    strip_white: bool
    blank_lines_skip: bool
    flush: bool


def scan_table(text: str, scanner: Scanner, rules: Rules) -> Layout:
    """The table that R finds in the text."""
    lines = scanner.lines(text, rules.skip)
    head = _head(lines, rules)
    if not head and rules.col_names is None:
        raise RError("no lines available in input", "the file is empty")
    first = scanner.fields(head[0][1], strip=True) if head else []
    first = [] if first == [""] and rules.blank_lines_skip else first
    named = len(first if rules.col_names is None else rules.col_names)
    width = max([named, *(len(scanner.fields(line, strip=False)) for _, line in head[1:])])
    has_header = width == named + 1 if rules.header is None else rules.header
    has_row_names = has_header and width == named + 1
    if rules.col_names is None:
        names = first if has_header else [f"V{j + 1}" for j in range(width)]
    else:
        names = rules.col_names
        if has_header and head and len(first) != named:
            warn("header and 'col.names' are of different lengths")
    if len(names) + has_row_names < width:
        cause = f"there are {len(names)} names for {width} columns; check sep= and skip="
        raise RError("more columns than column names", cause)
    if width == 0:
        raise RError("first five rows are empty: giving up", "skip= passes over lines")
    body = ((n, scanner.fields(s, rules.strip_white)) for n, s in chain(head[has_header:], lines))
    # Past the first lines, R pads a last line that is cut short, and only warns.
    last = text.count("\n") + 1
    numbers, rows = _rows(body, width, rules, last if head and last > head[-1][0] else 0)
    columns = list(zip(*rows, strict=True)) or [()] * width
    return Layout([""] * has_row_names + names, columns, numbers, has_row_names, 0)


def _head(lines: Iterator[tuple[int, str]], rules: Rules) -> list[tuple[int, str]]:
    wanted = _LINES_THAT_SET_THE_WIDTH
    if rules.nrows >= 0:
        wanted = min(wanted, bool(rules.header) + rules.nrows)
    if wanted == 0:
        raise RError("invalid 'nlines' argument", "nrows=0 reads nothing of a table with no header")
    head = []
    for number, line in lines:
        if line or not rules.blank_lines_skip:
            head.append((number, line))
        if len(head) == wanted:
            break
    return head


def _rows(
    body: Iterable[tuple[int, list[str]]], width: int, rules: Rules, unfinished: int
) -> tuple[list[int], list[Row]]:
    """Rows of `width` cells, each with its line. A longer line runs on into further rows."""
    numbers: list[int] = []
    rows: list[Row] = []
    first_long = 0
    for count, (number, fields) in enumerate(body, start=1):
        fields = fields[:width] if rules.flush else fields
        fields = fields or [""]
        if rules.blank_lines_skip and not fields[-1] and (len(fields) - 1) % width == 0:
            fields.pop()
        if len(fields) != width:
            if rules.nrows > 0:
                del fields[(rules.nrows - len(rows)) * width :]
            if len(fields) % width and not rules.fill:
                _refuse_short_row(count, number, len(fields), width, number == unfinished)
            first_long = first_long or number * (len(fields) > width)
            fields += [""] * (-len(fields) % width)
            require_cell_count(len(rows) * width + len(fields))
        for start in range(0, len(fields), width):
            numbers.append(number)
            rows.append(tuple(fields[start : start + width]))
        if len(rows) == rules.nrows > 0:
            break
    if first_long:
        cause = f"line {first_long} has more fields than the {width} that the first five lines set"
        warn("a line was read as several rows, as R reads it", cause, PitfallWarning)
    return numbers, rows


def _refuse_short_row(count: int, number: int, found: int, width: int, is_cut: bool) -> None:
    cause = f"line {number} of the file has {found}"
    if not is_cut:
        advice = "check sep=, quote= and comment_char=; fill=True reads the rest as missing"
        raise RError(f"line {count} did not have {width} elements", f"{cause}; {advice}")
    warn("number of items read is not a multiple of the number of columns", cause)
