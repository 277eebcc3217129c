"""A command's input: a file or a data set, and which of its columns to cluster."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import numpy as np
import pandas as pd
from pandas.api.types import is_numeric_dtype

import rcompat as r
from rcompat._core.labels import is_automatic
from rcompat._files.tables.table import Dialect, read_table


@dataclass(frozen=True)
class Input:
    """What was read.

    Attributes:
        data: The numbers to cluster, as a DataFrame or a `Dist`.
        rows: Makes every column of the input, row names included, for writing out again.
        notes: What was decided without being asked.
    """

    data: Any
    rows: Callable[[], pd.DataFrame]
    notes: Sequence[str] = ()


def read_input(
    source: str, columns: str | None = None, row_names: str | None = None, **reading: Any
) -> Input:
    """Read the file of that name, or else the data set. `reading` holds `read_csv`'s options."""
    reading = {name: value for name, value in reading.items() if value not in (None, ())}
    is_file = Path(source).exists() and not Path(source).is_dir()
    if is_file and Path(source).suffix.lower() != ".rds":
        return _from_table_file(source, columns, row_names, reading)
    names = r.data().index
    if not is_file and source.replace("_", ".") not in names:
        raise click.ClickException(f"{source} is not a file, nor a data set ({', '.join(names)})")
    if reading or row_names:
        flag = next(iter(reading), "row_names").replace("_", "-")
        raise click.UsageError(f"--{flag} is for a text file or a workbook, which {source} is not")
    return _from_object(r.read_rds(source) if is_file else r.data(source), source, columns)


def _from_object(value: Any, source: str, columns: str | None) -> Input:
    if isinstance(value, r.Dist):
        if columns:
            raise click.UsageError(f"{source} holds distances, so it has no --columns")
        return Input(value, lambda: _with_row_names(pd.DataFrame(index=_labels(value))))
    if getattr(value, "ndim", 0) not in (1, 2):
        raise click.ClickException(f"{source} holds neither a table nor distances")
    frame = pd.DataFrame(value)
    names = list(map(str, frame.columns))
    chosen = _choose(columns, names, names) if columns else list(range(len(names)))
    _require_numbers(frame, chosen, lambda j: f"column {names[j]!r} is not numeric")
    return Input(frame.iloc[:, chosen], lambda: _with_row_names(frame))


def _labels(d: Any) -> pd.Index:
    return pd.Index(range(1, d.size + 1)) if d.labels is None else d.labels


def _with_row_names(frame: pd.DataFrame) -> pd.DataFrame:
    # R's write.csv leaves their heading empty too.
    return (
        frame if is_automatic(frame.index) else frame.reset_index(names="", allow_duplicates=True)
    )


def _from_table_file(
    file: str, columns: str | None, row_names: str | None, reading: dict[str, Any]
) -> Input:
    reading["na_strings"] = {"NA", *reading.get("na_strings", ())}
    if reading.get("sep") == r"\t":
        reading["sep"] = "\t"
    if reading.get("sheet", "").isdecimal():
        reading["sheet"] = int(reading["sheet"])
    table = read_table(file, Dialect(**reading))
    frame, header, names = table.frame(), table.layout.header, table.column_names(check=True)
    if frame.empty:
        raise click.ClickException(f"{file} has a header but no rows")
    chosen = _choose(columns, header, names) if columns else []
    naming = _choose(row_names, header, names, "--row-names")[0] if row_names else None
    # write.csv and pandas leave the heading of their row numbers empty.
    looks_like_names = not header[0] or not (is_numeric_dtype(frame[0]) or table.is_spoilt(0))
    if naming is None and looks_like_names and 0 not in chosen:
        naming = 0
    notes = []
    if table.layout.title_rows:
        notes.append(f"Skipped {table.layout.title_rows} line(s) above the table.")
    if naming is not None:
        notes.append(f"Using column {header[naming] or naming + 1!r} as row names.")
        frame.index = pd.Index(table.layout.columns[naming])
    chosen = chosen or [j for j in frame.columns if j != naming]
    _require_numbers(frame, chosen, table.first_text)
    data = frame.set_axis(names, axis="columns").iloc[:, chosen]
    if not columns and [header[j] for j in chosen] == list(data.index) and _are_distances(data):
        notes.append("Reading the square table as distances; --columns takes it as data.")
        return Input(r.as_dist(data), table.as_written, notes)
    return Input(data, table.as_written, notes)


def _are_distances(square: pd.DataFrame) -> bool:
    values = square.to_numpy(float, na_value=np.nan)
    return not values.diagonal().any() and np.array_equal(values, values.T, equal_nan=True)


def _choose(listed: str, header: list[str], names: list[str], flag: str = "--columns") -> list[int]:
    """0-based positions from a list like "Murder,3:4". A column goes by either of its names."""
    positions = []
    for part in [listed] if listed in header else map(str.strip, listed.split(",")):
        span = re.fullmatch(r"(\d{1,9})(?:[:-](\d{1,9}))?", part)
        if part in header or part in names:
            positions.append((header if part in header else names).index(part))
        elif span and 1 <= int(span[1]) <= int(span[2] or span[1]) <= len(names):
            positions += range(int(span[1]) - 1, int(span[2] or span[1]))
        else:
            raise click.UsageError(f"{flag}: no column {part!r} among {', '.join(header[:50])}")
    return positions


def _require_numbers(frame: pd.DataFrame, chosen: list[int], where: Callable[[int], str]) -> None:
    if not chosen:
        raise click.ClickException("the table has no column of numbers")
    for j in chosen:
        if not is_numeric_dtype(frame.iloc[:, j]):
            raise click.ClickException(
                f"{where(j)}; --columns chooses the columns of numbers, --row-names a column of "
                "names, and --na-strings a word for missing values"
            )
