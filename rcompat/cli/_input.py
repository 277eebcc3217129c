"""A command's input: a file or a data set, with the columns that were chosen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click
import numpy as np
import pandas as pd

import rcompat as r
from rcompat._core.labels import is_automatic
from rcompat._files.tables.table import Dialect, Table, detect_table
from rcompat.cli._columns import Choice, Columns

_R_SUFFIXES = (".rds", ".rdata", ".rda")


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
    source: str,
    columns: str | None = None,
    row_names: str | None = None,
    drop: Sequence[str] = (),
    numeric_only: bool = False,
    takes_text: bool = False,
    **reading: Any,
) -> Input:
    """Read the file of that name, or else the data set. `reading` holds `read_csv`'s options."""
    choice = Choice(columns, row_names, drop, numeric_only, takes_text)
    reading = {name: value for name, value in reading.items() if value not in (None, ())}
    is_file = Path(source).exists() and not Path(source).is_dir()
    if is_file and Path(source).suffix.lower() not in _R_SUFFIXES:
        return _from_table_file(source, choice, reading)
    names = r.data().index
    if not is_file and source.replace("_", ".") not in names:
        raise click.ClickException(f"{source} is not a file, nor a data set ({', '.join(names)})")
    if reading:
        flag = next(iter(reading)).replace("_", "-")
        raise click.UsageError(f"--{flag} is for a text file or a workbook, which {source} is not")
    if not is_file:
        return _from_object(r.data(source), source, choice)
    value = r.read_rds(source)
    if not isinstance(value, dict) or Path(source).suffix.lower() == ".rds":
        return _from_object(value, source, choice)
    name = _only_table(value, source)
    found = _from_object(value[name], source, choice)
    return replace(found, notes=[f"Using the variable {name!r}.", *found.notes])


def _only_table(variables: dict[str, Any], source: str) -> str:
    names = [name for name, x in variables.items() if isinstance(x, r.Dist) or _is_table(x)]
    if len(names) != 1:
        held = f"{len(names)} tables ({', '.join(names[:50])})" if names else "no table"
        raise click.ClickException(f"{source} holds {held}; save the one to cluster by itself")
    return names[0]


def _is_table(x: Any) -> bool:
    return isinstance(x, pd.DataFrame | np.ndarray) and x.ndim == 2


def _from_object(value: Any, source: str, choice: Choice) -> Input:
    if isinstance(value, r.Dist):
        if choice.columns or choice.drop or choice.row_names:
            raise click.UsageError(f"{source} holds distances, so it has no columns to choose")
        return Input(value, lambda: _with_row_names(pd.DataFrame(index=_labels(value))))
    if getattr(value, "ndim", 0) not in (1, 2):
        raise click.ClickException(f"{source} holds neither a table nor distances")
    frame = pd.DataFrame(value)
    names = list(map(str, frame.columns))
    columns = Columns(frame, names, names)
    naming = columns.find(choice.row_names, "--row-names")[0] if choice.row_names else None
    data, notes = columns.choose(choice, naming)
    if naming is not None:
        data.index = pd.Index(frame.iloc[:, naming]).rename(None)
    return Input(data, lambda: _with_row_names(frame), notes)


def _labels(d: Any) -> pd.Index:
    return pd.Index(range(1, d.size + 1)) if d.labels is None else d.labels


def _with_row_names(frame: pd.DataFrame) -> pd.DataFrame:
    # R's write.csv leaves their heading empty too.
    return (
        frame if is_automatic(frame.index) else frame.reset_index(names="", allow_duplicates=True)
    )


def _from_table_file(file: str, choice: Choice, reading: dict[str, Any]) -> Input:
    reading["na_strings"] = {"NA", *reading.get("na_strings", ())}
    if reading.get("sep") == r"\t":
        reading["sep"] = "\t"
    if reading.get("sheet", "").isdecimal():
        reading["sheet"] = int(reading["sheet"])
    table = detect_table(file, Dialect(**reading))
    frame, header, names = table.frame(), table.layout.header, table.column_names(check=True)
    if frame.empty:
        raise click.ClickException(f"{file} has a header but no rows")
    columns = Columns(frame.set_axis(names, axis="columns"), header, names, table)
    naming = _column_of_names(table, columns, choice)
    data, choices = columns.choose(choice, naming)
    notes = []
    if table.layout.title_rows:
        notes.append(f"Skipped {table.layout.title_rows} line(s) above the table.")
    if naming is not None:
        notes.append(f"Using column {header[naming] or naming + 1!r} as row names.")
        data.index = pd.Index(table.layout.columns[naming])
    others = [name for j, name in enumerate(header) if j != naming]
    if not choice.columns and others == list(data.index) and _are_distances(data):
        notes.append("Reading the square table as distances; --columns takes it as data.")
        return Input(r.as_dist(data), table.as_written, notes)
    return Input(data, table.as_written, notes + choices)


def _column_of_names(table: Table, columns: Columns, choice: Choice) -> int | None:
    if choice.row_names:
        return columns.find(choice.row_names, "--row-names")[0]
    if choice.columns and 0 in columns.find(choice.columns, "--columns"):
        return None
    if not table.layout.header[0]:  # as write.csv and pandas leave it above their row numbers
        return 0
    cells = table.layout.columns[0]
    is_category = choice.takes_text and len(set(cells)) < len(cells)
    return 0 if columns.is_text(0) and not table.is_spoilt(0) and not is_category else None


def _are_distances(square: pd.DataFrame) -> bool:
    if square.shape[0] != square.select_dtypes(["number", "bool"]).shape[1]:
        return False
    values = square.to_numpy(float, na_value=np.nan)
    return not values.diagonal().any() and np.array_equal(values, values.T, equal_nan=True)
