"""R's example data, with R's names, types and doubles."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._objects.dist import Dist
from rcompat.datasets._catalogue import CATALOGUE
from rcompat.datasets._tic2021 import load_tic2021

_TABLES = Path(__file__).with_name("tables")


def data(name: str | None = None, *, package: str | Sequence[str] | None = None) -> Any:
    """A fresh copy of an example data set, or with no name a table of them all. R: `data(name)`.

    `UScitiesD` and `eurodist` are `Dist`s, and the rest DataFrames. `TIC2021` is read from the
    folder that `RCOMPAT_DATA_DIR` names if it is there, and otherwise downloaded once.

    Args:
        name: The data set's name in R.
        package: The R package, or several, to look in. By default all.

    Returns:
        The data set, or a DataFrame that lists them all.

    >>> import rcompat as r
    >>> r.data("USArrests").loc["Texas"].tolist()
    [12.7, 201.0, 80.0, 25.5]
    """
    offered = {key: entry for key, entry in CATALOGUE.items() if _is_in(package, entry[1])}
    if name is None:
        listing = pd.DataFrame.from_dict(offered, orient="index", columns=["Title", "Source"])
        return listing.rename_axis("Item")
    r_name = str(name).replace("_", ".")
    if r_name not in CATALOGUE:
        raise RError(f"data set ‘{name}’ not found", f"use one of {', '.join(CATALOGUE)}")
    if r_name not in offered:
        raise RError(
            f"data set ‘{name}’ not found",
            f"it is not in package {package!r}; its source is {CATALOGUE[r_name][1]}",
        )
    if r_name == "TIC2021":
        return load_tic2021()
    table = json.loads((_TABLES / f"{r_name}.json").read_text(encoding="utf-8"))
    rows = None if table["rows"] is None else pd.Index(table["rows"])
    if "distances" in table:
        return Dist(np.array(table["distances"]), len(table["rows"]), rows)
    columns = {title: _column(column) for title, column in table["columns"].items()}
    frame = pd.DataFrame(columns, index=rows)
    return marked_as_matrix(frame) if table.get("is_matrix") else frame


def _is_in(package: str | Sequence[str] | None, source: str) -> bool:
    """Whether a source ends with that package in brackets. With no package, any will do."""
    return package is None or source.endswith(tuple(f"({name})" for name in np.ravel(package)))


def _column(stored: Any) -> Any:
    if isinstance(stored, dict):
        return pd.Categorical.from_codes(stored["codes"], stored["levels"], stored["ordered"])
    return np.array(stored, dtype=np.float64 if None in stored else None)
