"""Find the table among a file's cells: the title above it, its header and its width."""

import re
from collections import Counter
from dataclasses import dataclass

from rcompat._core.conditions import RError
from rcompat.io._tables.cells import NUMBER_LIKE, Cells, require_cell_count

Row = list[str]

_SAMPLE_ROWS = 200
_MOST_TITLE_ROWS = 30
_TOTAL = re.compile(r"((grand )?totals?|sum|suma|summe|gesamt|totale|合计|总计|合計|итого):?", re.I)


@dataclass(frozen=True)
class Layout:
    """A rectangular table of text.

    Attributes:
        header: A name for each column, "" where the file has none.
        columns: The cells below it.
        lines: The file's line for each row.
        has_row_names: Whether the header was one field short, which is R's sign of row names.
        title_rows: How many rows above the header were passed over.
    """

    header: Row
    columns: list[tuple[str, ...]]
    lines: list[int]
    has_row_names: bool
    title_rows: int


def find_table(
    cells: Cells, header: bool | None, fill: bool, nrows: int, missing: set[str], find_title: bool
) -> Layout:
    """Lay the cells out, or say what is in doubt. `missing` holds the spellings of NA."""
    if not cells.rows:
        raise RError("no lines available in input", "the file is empty")
    sample = cells.rows[:_SAMPLE_ROWS]
    numeric = _numeric_positions(sample[len(sample) // 2 :], missing)
    start = _count_title_rows(cells, numeric, missing, header) if find_title else 0
    rows, lines = cells.rows[start:], cells.lines[start:]
    if header is None:
        _refuse_doubtful_header(rows, lines, numeric, missing)
    names = [] if header is False else rows[0]
    body = slice(int(header is not False), None if nrows < 0 else nrows + (header is not False))
    rows, lines = rows[body], lines[body]
    if nrows < 0:
        _refuse_total_row(rows, lines)
    columns = _columns(rows, lines, len(names), fill)
    if header is False:
        names = [f"V{number}" for number in range(1, len(columns) + 1)]
        return Layout(names, columns, lines, False, start)
    has_row_names = len(columns) > len(names) and any(columns[-1])
    names = [""] * has_row_names + names
    # A column with neither a name nor a value is a margin, or a separator that ends each line.
    kept = [j for j, name in enumerate(names) if name or any(columns[j])]
    has_row_names = has_row_names and kept[:1] == [0]
    return Layout([names[j] for j in kept], [columns[j] for j in kept], lines, has_row_names, start)


def _usual_width(rows: list[Row]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]


def _numeric_positions(rows: list[Row], missing: set[str]) -> list[int]:
    """The columns that hold mostly numbers, counted from the right as -1, -2 and so on."""
    width = _usual_width(rows)
    full_rows = [row for row in rows if len(row) == width]
    found = []
    for position, column in enumerate(zip(*full_rows, strict=True), start=-width):
        present = [cell for cell in column if cell not in missing]
        if 2 * sum(map(_is_number, present)) > len(present):
            found.append(position)
    return found


def _is_number(cell: str) -> bool:
    return NUMBER_LIKE.fullmatch(cell) is not None


def _cells_at(row: Row, positions: list[int]) -> Row:
    return [row[position] if -position <= len(row) else "" for position in positions]


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _is_heading(row: Row, numeric: list[int], missing: set[str]) -> bool:
    """Whether the row has a word above every column of numbers."""
    words = _cells_at(row, numeric)
    return bool(words) and not any(word in missing or _is_number(word) for word in words)


def _count_title_rows(
    cells: Cells, numeric: list[int], missing: set[str], header: bool | None
) -> int:
    rows, lines = cells.rows[:_SAMPLE_ROWS], cells.lines
    width = _usual_width(rows[len(rows) // 2 :])
    top = rows[: min(_MOST_TITLE_ROWS, len(rows) - 1)]

    def could_be_header(row: Row) -> bool:
        fits = len(row) >= width - 1 and _filled(row) <= width
        return fits and header is not False and _is_heading(row, numeric, missing)

    def is_set_apart(i: int) -> bool:
        return lines[i + 1] > lines[i] + 1

    for start, row in enumerate(top):
        if could_be_header(row) and not (is_set_apart(start) and could_be_header(rows[start + 1])):
            if all(_filled(rows[i]) != _filled(row) or is_set_apart(i) for i in range(start)):
                return start
            break
    # With no heading to go by, only a line of one phrase above a wider table is a title.
    for start, row in enumerate(top):
        is_phrase = _filled(row) == 1 and row[0] != "" and not _is_number(row[0])
        if width < 3 or not is_phrase or (header is False and len(row) == width):
            return start
    return 0


def _refuse_doubtful_header(
    rows: list[Row], lines: list[int], numeric: list[int], missing: set[str]
) -> None:
    first = [cell for cell in _cells_at(rows[0], numeric) if cell not in missing]
    if first and all(map(_is_number, first)):
        are_years = all(re.fullmatch(r"(18|19|20)\d\d", cell) for cell in first)
        has_corner = len(rows[0]) < len(rows[-1]) or (rows[0][0] == "" and len(first) > 1)
        if not (has_corner or (are_years and len(set(first)) == len(first) > 1)):
            raise RError(
                "cannot tell whether the file has a header",
                f"line {lines[0]}, column {len(rows[0]) + numeric[0] + 1} holds {first[0]!r}; "
                "header=False reads the line as data, and header=True as names",
            )
    if len(rows) > 2 and len(numeric) > 1 and _is_heading(rows[1], numeric, {"NA", "NaN", ""}):
        second = _cells_at(rows[1], numeric)
        if not set(second) <= missing:
            raise RError(
                "cannot tell which line is the header",
                f"line {lines[1]}, column {len(rows[1]) + numeric[0] + 1} holds {second[0]!r} "
                f"above numbers; skip={lines[1] - 1} makes that line the header, and "
                "na_strings= reads its words as missing",
            )


def _refuse_total_row(rows: list[Row], lines: list[int]) -> None:
    for j, cell in enumerate(rows[-1] if len(rows) > 2 else []):
        if _TOTAL.fullmatch(cell) and not any(row[j : j + 1] == [cell] for row in rows[:-1]):
            raise RError(
                "the last row looks like a total",
                f"line {lines[-1]}, column {j + 1} holds {cell!r}; nrows={len(rows) - 1} leaves "
                f"the row out, and nrows={len(rows)} keeps it",
            )


def _columns(rows: list[Row], lines: list[int], named: int, fill: bool) -> list[tuple[str, ...]]:
    """The rows turned into columns: as many as are `named`, or one more."""
    if not rows:
        return [()] * named
    usual = _usual_width(rows)
    width = named + (usual > named) if named else max(map(len, rows)) if fill else usual
    require_cell_count(width * len(rows))
    for i, row in enumerate(rows):
        if len(row) == width:
            continue
        if any(row[width:]) or (len(row) < width and not fill):
            is_short = len(row) < width
            advice = (
                f"fill=True reads the rest as missing, and nrows={i} stops before it"
                if is_short
                else "put quotes round a value that holds the separator, or give sep= or skip="
            )
            raise RError(
                f"line {lines[i]} did not have {width if is_short else named or width} elements",
                f"it ends at column {len(row)}; {advice}",
            )
        rows[i] = (row + [""] * width)[:width]
    return list(zip(*rows, strict=True))
