"""The cells of an .xlsx sheet."""

import io
import re
import zipfile
import zlib
from contextlib import AbstractContextManager
from datetime import date, time, timedelta
from typing import Any

from rcompat._core.conditions import PitfallWarning, RError, warn
from rcompat._files.access import needing_memory, require_size
from rcompat._files.tables.cells import MAX_BYTES, Cells, collect, room_for_cells
from rcompat._files.tables.decoding import composed

_READER_BYTES_PER_CELL = 100
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]+)(\d{1,9})["'][^>/]*>""")


def is_workbook(content: bytes) -> bool:
    """Whether the bytes are a zip archive, as .xlsx is. The older .xls is refused."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise RError("unsupported file", "it is .xls or has a password; save it as plain .xlsx")
    return content.startswith(b"PK\x03\x04")


def split_workbook(content: bytes, sheet: int | str | None, skip: int) -> Cells:
    """The cells of a sheet given by name or 1-based number, or else of the first with a table."""
    from python_calamine import CalamineError, CalamineWorkbook

    damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError)
    try:
        with _room_for_workbook(content):
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            name, values = _chosen_sheet(book, sheet)
            cells = _cells(values, skip)
    except BaseException as error:
        # A panic in the reader's Rust is no `Exception`, and its class cannot be imported.
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise RError("cannot read the workbook", f"it is damaged or not .xlsx ({error})") from None
    if sheet is None and name and name != (first := book.sheet_names[0]):
        cause = f"the first, {first!r}, is hidden or has no rows of numbers; sheet= chooses one"
        warn(f"sheet {name!r} was read", cause, PitfallWarning)
    return cells


def _chosen_sheet(book: Any, sheet: int | str | None) -> tuple[str, list[list[Any]]]:
    fallback: tuple[str, list[list[Any]]] = ("", [])
    for name in _candidates(book, sheet):
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        if _holds_a_table(values):
            return name, values
        if values and not fallback[0]:
            fallback = name, values
    return fallback


def _room_for_workbook(content: bytes) -> AbstractContextManager[None]:
    """The reader allocates the whole rectangle round a sheet's cells, so measure that first."""
    largest = (0, 0)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        size = sum(part.file_size for part in parts)
        require_size(size, MAX_BYTES, "the workbook, unpacked,")
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile("the archive holds no workbook")
        for part in parts:
            with needing_memory(size, "unpacking the workbook"):
                places = _FILLED_CELL.findall(archive.read(part))
            if places:
                height = max(int(row) for _, row in places)
                width = max(map(_column_number, {column for column, _ in places}))
                largest = max(largest, (height * width, height))
    # The reader's own copy counts in full: short of memory, it would end the process.
    return room_for_cells(*largest, _READER_BYTES_PER_CELL * largest[0])


def _column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(letters.upper()[:-9:-1]))


def _candidates(book: Any, sheet: int | str | None) -> list[str]:
    from python_calamine import SheetVisibleEnum

    if sheet is None:
        return [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    for number, name in enumerate(book.sheet_names, start=1):
        if sheet in (name, number):
            return [name]
    raise RError("invalid 'sheet' argument", f"{sheet!r} is not one of {book.sheet_names}")


def _holds_a_table(values: list[list[Any]]) -> bool:
    """Whether several rows hold numbers, which is not so on a sheet of notes."""
    return sum(any(type(value) is float for value in row) for row in values[:100]) > 1


def _cells(values: list[list[Any]], skip: int) -> Cells:
    rows = ([_as_text(value) for value in row] for row in values[skip:])
    return collect(enumerate(rows, start=skip + 1), separator=None)


def _as_text(value: Any) -> str:
    """The cell as a CSV file would have it, so that both formats give the same table."""
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, date | time | timedelta | int):
        return str(value)
    return composed(value).replace("\0", "")
