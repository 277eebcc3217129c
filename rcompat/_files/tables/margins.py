"""Tell a table from what people write round it: titles, a header, totals and notes."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from rcompat._core.conditions import RError
from rcompat._files.tables.cells import Cells, Row, is_number, usual_width

_SAMPLE_ROWS, _SAMPLE_CELLS = 200, 20_000
_MOST_ROWS_OF_MARGIN = 30
_TOTAL = re.compile(r"((grand )?totals?|sum|suma|summe|gesamt|totale|合计|总计|合計|итого):?", re.I)
_NO_VALUE = re.compile(r"#?n\.?/?[ad]\.?|nan|null|none|missing|[-–—.?*:]*", re.I)  # noqa: RUF001
_YEAR = re.compile(r"(18|19|20)\d\d")


class Margins:
    """Judges the first and last rows by those well inside the table."""

    def __init__(self, cells: Cells, missing: set[str]) -> None:
        self._rows, self._lines, self._missing = cells.rows, cells.lines, missing
        self._has_quoted_names = cells.has_quoted_names
        top = cells.rows[:_SAMPLE_ROWS]
        inside = top[len(top) // 2 :]
        self._width = usual_width(inside)
        full_rows = [row for row in inside if len(row) == self._width]
        sample = full_rows[-max(10, _SAMPLE_CELLS // self._width) :]
        self._numeric = _numeric_columns(sample, missing)

    def count_title_rows(self, has_header: bool) -> int:
        """How many rows come before the header, or before the data if there is none."""
        top = range(min(_MOST_ROWS_OF_MARGIN, len(self._rows) - 1))
        start = self._find_header(top) if has_header else None
        if start is None:
            return next((i for i in top if not self._is_plainly_title(i, has_header)), 0)
        return start

    def refuse_doubtful_header(self, start: int) -> None:
        """Stop if the row may be data, or if the next may be the header."""
        row, line = self._rows[start], self._lines[start]
        words = [cell for cell in self._above_numbers(row) if cell not in self._missing]
        if words and all(map(is_number, words)) and not self._is_named_by_numbers(start):
            raise RError(
                "cannot tell whether the file has a header",
                f"line {line}, column {row.index(words[0]) + 1} holds {words[0]!r}; "
                "header=False reads the line as data, and header=True as names",
            )
        if len(self._rows) > start + 2 and len(self._numeric) > 1 and self._has_words(start + 1):
            row, line = self._rows[start + 1], self._lines[start + 1]
            word = next(filter(None, self._above_numbers(row)))
            raise RError(
                "cannot tell which line is the header",
                f"line {line}, column {row.index(word) + 1} holds {word!r} above numbers; "
                f"skip={line - 1} makes that line the header, and na_strings= reads its words as "
                "missing",
            )

    def refuse_footer(self, first: int) -> None:
        """Stop if the data, which begin at row `first`, may end in a total or in notes."""
        rows, end = self._rows, len(self._rows)
        if not self._numeric or end - first < 3:
            return
        while end > first + 2 and self._is_phrase(end - 1) and self._width > 1:
            end -= 1
        if end < len(rows) and self._follows_gap(end) and not self._follows_gap(end - 1):
            column = next(j for j, cell in enumerate(rows[end]) if cell)
            raise self._footer_error("a note", first, end, column)
        *above, last = rows[first:end]
        for j, cell in enumerate(last):
            if _TOTAL.fullmatch(cell) and all(row[j : j + 1] != (cell,) for row in above):
                raise self._footer_error("a total", first, end - 1, j)

    def _footer_error(self, kind: str, first: int, i: int, column: int) -> RError:
        return RError(
            f"the last row looks like {kind}",
            f"line {self._lines[i]}, column {column + 1} holds {self._rows[i][column][:40]!r}; "
            f"nrows={i - first} leaves the row out, and nrows={len(self._rows) - first} keeps it",
        )

    def _above_numbers(self, row: Row) -> list[str]:
        row = row if any(row[self._width :]) else row[: self._width]
        return [row[position] if -position <= len(row) else "" for position in self._numeric]

    def _follows_gap(self, i: int) -> bool:
        return i > 0 and self._lines[i] > self._lines[i - 1] + 1

    def _is_phrase(self, i: int) -> bool:
        return _filled(self._rows[i]) == 1 and not any(map(is_number, self._rows[i]))

    def _find_header(self, top: range) -> int | None:
        """The row of names, if there is one and what is above it cannot be part of the table."""
        above_data = takewhile(lambda i: not self._is_data(i), top)
        candidates = list(filter(self._could_be_header, above_data))
        if set_apart := list(filter(self._follows_gap, candidates)):
            return set_apart[-1]
        # A title can pass for a header that is one field short, until a full one follows.
        start = max(candidates, key=lambda i: len(self._rows[i]) >= self._width, default=None)
        if start is None:
            return None
        above = [row for row in self._rows[:start] if len(row) >= self._width]
        return None if _filled(self._rows[start]) in map(_filled, above) else start

    def _is_data(self, i: int) -> bool:
        row = self._rows[i]
        is_full = len(row) >= self._width and all(map(is_number, self._above_numbers(row)))
        return is_full and not self._has_years(i)

    def _is_plainly_title(self, i: int, has_header: bool) -> bool:
        """With no heading to go by, only one phrase above a wider table is a title."""
        row = self._rows[i]
        if not self._is_phrase(i) or not row[0] or (len(row) == self._width and not has_header):
            return False
        # Right above two columns, R takes one word for a header that leaves out the row names.
        return self._width > 2 or (self._width == 2 and self._follows_gap(i + 1))

    def _has_words(self, i: int) -> bool:
        """Whether the row has a name above every column of numbers."""
        words = self._above_numbers(self._rows[i])
        if words[:1] == [""] and -self._width in self._numeric:  # the corner above row numbers
            words = words[1:]
        is_blank = all(word in self._missing or _NO_VALUE.fullmatch(word) for word in words)
        return not is_blank and all(word and not is_number(word) for word in words)

    def _could_be_header(self, i: int) -> bool:
        row = self._rows[i]
        fits = len(row) >= self._width - 1 and _filled(row) <= self._width
        return fits and (self._has_words(i) or self._has_years(i))

    def _has_years(self, i: int) -> bool:
        """Whether several distinct years stand above columns that are not years themselves."""
        names = self._above_numbers(self._rows[i])
        if not (len(set(names)) == len(names) > 1 and all(map(_YEAR.fullmatch, names))):
            return False
        are_years_below = any(all(map(_YEAR.fullmatch, cells)) for cells in self._numeric.values())
        return not are_years_below and (i == 0 or self._is_phrase(i - 1) or self._follows_gap(i))

    def _is_named_by_numbers(self, i: int) -> bool:
        """Whether a row of numbers shows itself to be names."""
        row = self._rows[i]
        if (i == 0 and self._has_quoted_names) or len(row) < self._width or self._has_years(i):
            return True
        if not row[0]:  # a corner, unless what is below cannot be row names
            below = [other[0] for other in self._rows[i + 1 : i + _SAMPLE_ROWS]]
            return len(set(below)) == len(below) and not any(map(_is_fraction, below))
        names = self._above_numbers(row)
        is_series = (len(names) > 2 and _are_evenly_spaced(names)) or names == ["0", "1"]
        are_measured = (2 * sum(map(_is_fraction, c)) > len(c) for c in self._numeric.values())
        return (is_series or all(map(_YEAR.fullmatch, names))) and all(are_measured)


def _numeric_columns(rows: list[Row], missing: set[str]) -> dict[int, list[str]]:
    """The columns of mostly numbers, by their place from the right: -1, -2 and so on."""
    found = {}
    for position, column in enumerate(zip(*rows, strict=True), start=-len(rows[0])):
        present = [cell for cell in column if cell not in missing]
        if 2 * sum(map(is_number, present)) > len(present):
            found[position] = present
    return found


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and ("." in cell or "," in cell)


def _are_evenly_spaced(cells: Sequence[str]) -> bool:
    if not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        return False
    steps = {after - before for before, after in pairwise(map(int, cells))}
    return len(steps) == 1 and 0 not in steps
