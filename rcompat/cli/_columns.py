"""Which of a table's columns to cluster, and what to tell the user about them."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass

import click
import numpy as np
import pandas as pd
from pandas.api.types import is_numeric_dtype, is_string_dtype

from rcompat._core.factors import as_factor
from rcompat._files.tables.table import Table

_MOST_LISTED = 50
_FEWEST_ROWS_THAT_COUNT = 5
_IDENTIFIER = re.compile(
    r"(?i:(^|[\W_])(id|identifier)($|[\W_])|^(index|idx|no|nr|row|key|unnamed: 0)\.?$"
    r"|^(row|case|serial|sl|sr|s|roll|record)[\W_]*(no|nr|num|number)\.?$)"
    r"|[a-z]I[Dd]$|^I[Dd][A-Z][a-z]"
)


@dataclass(frozen=True)
class Choice:
    """The flags that choose columns, and whether the method can cluster text."""

    columns: str | None
    row_names: str | None
    drop: Sequence[str]
    numeric_only: bool
    takes_text: bool


@dataclass(frozen=True)
class Columns:
    """A table's columns, each known by its 0-based position.

    Attributes:
        frame: Their values.
        header: Their names as written.
        names: Their names as R makes them.
        table: The cells, if they came from a file.
    """

    frame: pd.DataFrame
    header: list[str]
    names: list[str]
    table: Table | None = None

    def find(self, listed: str, flag: str) -> list[int]:
        """The positions in a list like "Murder,3:4". A column goes by either of its names."""
        header, names, positions = self.header, self.names, []
        for part in [listed] if listed in header else map(str.strip, listed.split(",")):
            span = re.fullmatch(r"(\d{1,9})(?:[:-](\d{1,9}))?", part)
            if part in header or part in names:
                positions.append((header if part in header else names).index(part))
            elif span and 1 <= int(span[1]) <= int(span[2] or span[1]) <= len(names):
                positions += range(int(span[1]) - 1, int(span[2] or span[1]))
            else:
                among = self._listed(range(len(names)))
                raise click.UsageError(f"{flag}: no column {part!r} among {among}")
        return positions

    def is_text(self, j: int) -> bool:
        """Whether it holds other than numbers."""
        return not is_numeric_dtype(self.frame.iloc[:, j])

    def choose(self, choice: Choice, naming: int | None) -> tuple[pd.DataFrame, list[str]]:
        """The data, and notes on them. Column `naming` holds the row names."""
        notes = []
        if choice.columns:
            chosen = self.find(choice.columns, "--columns")
        else:
            chosen = [j for j in range(len(self.names)) if j != naming and not self._is_margin(j)]
        dropped = {j for listed in choice.drop for j in self.find(listed, "--drop")}
        chosen = [j for j in chosen if j not in dropped]
        if text := list(filter(self.is_text, chosen)):
            if choice.numeric_only:
                notes.append(f"Left out, as text: {self._listed(text)}.")
                chosen = [j for j in chosen if j not in text]
            elif not choice.takes_text:
                raise click.ClickException(self._not_numeric(text))
            notes += [f"Among numbers, {word}." for word in self._strays(text)]
        if not chosen:
            raise click.ClickException("the table has no column of numbers left to cluster")
        notes.append(
            f"Using {len(chosen)} column{'s' * (len(chosen) > 1)}: {self._listed(chosen)}."
        )
        if not choice.columns:
            notes += [self._identifier_note(j) for j in chosen if self._is_identifier(j)]
        return _with_factors(self.frame.iloc[:, chosen]), notes

    def _name(self, j: int) -> str:
        return self.header[j] or self.names[j]

    def _listed(self, positions: Sequence[int]) -> str:
        more = len(positions) - _MOST_LISTED
        listed = ", ".join(map(self._name, positions[:_MOST_LISTED]))
        return f"{listed} and {more:,} more" if more > 0 else listed

    def _is_margin(self, j: int) -> bool:
        """Whether it has neither name nor values, as after a separator that ends the header."""
        return self.table is not None and not (self.header[j] or any(self.table.columns[j].cells))

    def _strays(self, text: list[int]) -> list[str]:
        table = self.table
        if table is None:
            return []
        found = (f"{table.first_text(j)}; {table.remedy(j)}" for j in text if table.is_spoilt(j))
        return [stray.replace("na_strings=", "--na-strings") for stray in found]

    def _not_numeric(self, text: list[int]) -> str:
        names = ", ".join(repr(self._name(j)) for j in text)
        problem = f"columns {names} are" if len(text) > 1 else f"column {names} is"
        places = self._strays(text) or ([self.table.first_text(text[0])] if self.table else [])
        return (
            f"{problem} not numeric{''.join(f' ({place})' for place in places[:3])}; "
            "--numeric-only, --drop or --columns leaves text out, --row-names takes a column of "
            "names, and the distance gower takes text, "
            "in dist, hclust, agnes, diana and pam"
        )

    def _is_identifier(self, j: int) -> bool:
        """Whether it is text that never repeats, or whole numbers named so or counting the rows."""
        if self.is_text(j):
            column = self.frame.iloc[:, j]
            return len(column) >= _FEWEST_ROWS_THAT_COUNT and column.is_unique
        values = self.frame.iloc[:, j].to_numpy(float, na_value=np.nan)
        if not np.isfinite(values).all() or (values % 1).any():
            return False
        counts_rows = len(values) >= _FEWEST_ROWS_THAT_COUNT and (
            (np.diff(values) == 1).all()
            or (values.min() in (0, 1) and (np.diff(np.sort(values)) == 1).all())
        )
        return bool(counts_rows or _IDENTIFIER.search(self.header[j]))

    def _identifier_note(self, j: int) -> str:
        name = shlex.quote(self._name(j))
        return (
            f"Column {self._name(j)!r} looks like an identifier, but was clustered; "
            f"--row-names {name} or --drop {name} leaves it out."
        )


def _with_factors(frame: pd.DataFrame) -> pd.DataFrame:
    """Text as factors, which `daisy` takes. An empty cell is missing, not a category."""
    frame = frame.copy()
    for j, dtype in enumerate(frame.dtypes):
        if is_string_dtype(dtype):
            column = frame.iloc[:, j]
            frame.isetitem(j, as_factor(column.mask(column == "")))
    return frame
