"""The cells of an .xlsx sheet."""

import io
import re
import zipfile
import zlib
from datetime import date, time, timedelta
from typing import Any

from rcompat._core.conditions import RError
from rcompat._files.access import require_size
from rcompat._files.tables.cells import MAX_BYTES, Cells, collect, require_cell_count
from rcompat._files.tables.decoding import composed

_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]+)(\d{1,9})["'][^>/]*>""")


def is_workbook(content: bytes) -> bool:
    """Whether the bytes are a zip archive, as .xlsx is. The older .xls is refused."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise RError("unsupported file", "it is .xls or has a password; save it as plain .xlsx")
    return content.startswith(b"PK\x03\x04")


def split_workbook(content: bytes, sheet: int | str | None, skip: int) -> Cells:
    """The cells of a sheet given by name or 1-based number, or else of the first with a table."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _require_small(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        first = None
        for name in _candidates(book, sheet):
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            if _holds_a_table(values):
                return _cells(values, skip)
            first = first or values
        return _cells(first or [], skip)
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise RError("cannot read the workbook", f"it is damaged or not .xlsx ({error})") from None


def _require_small(content: bytes) -> None:
    """The reader allocates the whole rectangle round a sheet's cells, so measure that first."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        require_size(sum(part.file_size for part in parts), MAX_BYTES, "the workbook, unpacked,")
        if "xl/workbook.xml" not in archive.namelist():
            raise zipfile.BadZipFile("the archive holds no workbook")
        for part in parts:
            if places := _FILLED_CELL.findall(archive.read(part)):
                columns, rows = map(set, zip(*places, strict=True))
                require_cell_count(max(map(int, rows)) * max(map(_column_number, columns)))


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
