"""Lay a file's cells out as a header and columns of one length."""

from dataclasses import dataclass

from rcompat._core.conditions import RError
from rcompat._files.tables.cells import Cells, Row, require_cell_count, usual_width
from rcompat._files.tables.margins import Margins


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

    header: list[str]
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
    margins, has_header = Margins(cells, missing), header is not False
    start = margins.count_title_rows(has_header) if find_title else 0
    if header is None:
        margins.refuse_doubtful_header(start)
    first = start + has_header
    if nrows < 0:
        margins.refuse_footer(first)
    body = slice(first, None if nrows < 0 else first + nrows)
    names, lines = list(cells.rows[start]) if has_header else [], cells.lines[body]
    rows = (cells.padded_rows or cells.rows)[body]
    # R reads a separator that ends the header alone as one more column, of NA.
    reached = max(map(len, rows), default=len(names))
    unreached = 0 if fill or any(names[reached:]) else len(names[reached:])
    columns = _columns(rows, lines, len(names) - unreached, fill) + [("",) * len(rows)] * unreached
    if not has_header:
        names = [f"V{number}" for number in range(1, len(columns) + 1)]
        return Layout(names, columns, lines, False, start)
    has_row_names = len(columns) > len(names) and any(columns[-1])
    names = [""] * has_row_names + names
    # A column with neither a name nor a value is a margin, or a separator that ends each line.
    kept = [j for j, name in enumerate(names) if name or any(columns[j]) or unreached]
    has_row_names = has_row_names and kept[:1] == [0]
    return Layout([names[j] for j in kept], [columns[j] for j in kept], lines, has_row_names, start)


def _columns(rows: list[Row], lines: list[int], named: int, fill: bool) -> list[tuple[str, ...]]:
    """The rows turned into columns: as many as are `named`, or one more."""
    if not rows:
        return [()] * named
    usual = usual_width(rows)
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
        rows[i] = (row + ("",) * width)[:width]
    return list(zip(*rows, strict=True))
