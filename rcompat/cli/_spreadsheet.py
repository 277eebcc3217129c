"""Write CSV that is safe to open in a spreadsheet."""

import csv
import re
from pathlib import Path
from typing import Any

import pandas as pd

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-Inf")


def write_csv(frame: pd.DataFrame, file: Path) -> None:
    """Write the columns, without the index, in UTF-8."""
    with file.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(_inert, frame.columns))
        writer.writerows(map(_inert, row) for row in frame.itertuples(index=False, name=None))


def _inert(value: Any) -> Any:
    """An apostrophe makes a spreadsheet show the text rather than run it."""
    if not isinstance(value, str):
        return "NA" if pd.isna(value) else value
    return "'" + value if _FORMULA.match(value) and not _PLAIN_NUMBER.fullmatch(value) else value
