"""Settle how a file spells its numbers, or say why that cannot be told."""

import re
from collections.abc import Iterator

from rcompat._core.conditions import RError
from rcompat._files.tables.columns import Column, read_column
from rcompat._files.tables.layout import Layout

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' \xa0\u202f])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_DECIMAL = re.compile(r"[+-]?\d*([.,])\d+([eE][+-]?\d+)?")


def read_columns(
    table: Layout, separator: str | None, decimal: str | None, thousands: str, missing: set[str]
) -> list[Column]:
    """Every column, under the given decimal mark or else the one that the file's numbers use."""

    def read_all(mark: str) -> list[Column]:
        return [read_column(cells, mark, thousands, missing) for cells in table.columns]

    if decimal is not None or thousands in (".", ","):
        return read_all(decimal or ("," if thousands == "." else "."))
    columns, mark = read_all("."), "."
    if not any(_marked(columns, ".")):
        with_commas = [
            read_column(c.cells, ",", thousands, missing) if c.others else c for c in columns
        ]
        if any(_marked(with_commas, ",")):
            columns, mark = with_commas, ","
    _refuse_other_spellings(table, columns, mark)
    # A semicolon promises decimal commas; without one, decimal points are the rule.
    if (mark == ",") != (separator == ";"):
        _refuse_possible_thousands(table, columns, mark)
    return columns


def place(table: Layout, row: int, column: int) -> str:
    """How a message names a cell and what it holds."""
    name = repr(table.header[column]) if table.header[column] else column + 1
    return f"line {table.lines[row]}, column {name} holds {table.columns[column][row][:40]!r}"


def _marked(columns: list[Column], mark: str) -> Iterator[tuple[int, int]]:
    """The row and column of each cell with the mark, in the columns of numbers."""
    for j, column in enumerate(columns):
        if column.is_numeric and not column.is_integer:
            yield from ((i, j) for i, cell in enumerate(column.cells) if mark in cell)


def _refuse_other_spellings(table: Layout, columns: list[Column], mark: str) -> None:
    for j, column in enumerate(columns):
        others = (column.cells[row] for row in column.others)
        if column.others and all(_GROUPED.fullmatch(c) or _DECIMAL.fullmatch(c) for c in others):
            # A number with both marks shows best which is which.
            row = max(column.others, key=lambda i: len(re.findall(r"\D", column.cells[i])))
            grouped = _GROUPED.fullmatch(column.cells[row])
            advice = (
                f"thousands={grouped[1].strip() or ' '!r} reads grouped digits"
                if grouped
                else "the file mixes decimal points and commas"
            )
            raise RError(
                "cannot tell how the numbers are written",
                f"{place(table, row, j)}; {advice}, and dec={mark!r} leaves that column as text",
            )


def _refuse_possible_thousands(table: Layout, columns: list[Column], mark: str) -> None:
    first = next(_marked(columns, mark), None)
    if first and all(_GROUPED.fullmatch(columns[j].cells[i]) for i, j in _marked(columns, mark)):
        raise RError(
            f"cannot tell whether {mark!r} marks decimals or thousands",
            f"{place(table, *first)}; say which with dec={mark!r} or thousands={mark!r}",
        )
