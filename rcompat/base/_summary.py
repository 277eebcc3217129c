"""R's default `summary`: of vectors, factors, lists, matrices and data frames."""

import math
from typing import Any

import numpy as np
import pandas as pd

from rcompat._algorithms.quantiles import quantiles
from rcompat._core.atomic import Atomic, is_factor, level_names
from rcompat._core.changes import Change
from rcompat._core.number_format import significant
from rcompat._core.options import as_integer
from rcompat._core.robject import Call, Closure, RObject, column_names, r_object
from rcompat._format import format_vector
from rcompat._format.text import text_width
from rcompat._kernels.sums import one_pass_mean, two_pass_mean
from rcompat._objects.generics import summary
from rcompat.base._summary_class import NamedVector, SummaryDefault, missing_name, summary_digits
from rcompat.base._table_class import Table
from rcompat.base._table_summary import summarise_table

__all__ = ["summary"]

_FIGURES = ("Min.", "1st Qu.", "Median", "Mean", "3rd Qu.", "Max.")
_COLUMN_DIGITS = 12

summary.register(Table, summarise_table)


@summary.register(object)
def _default(
    object: Any, maxsum: int | None = None, digits: int | None = None, quantile_type: int = 7
) -> Table:
    quantile_type = as_integer(quantile_type, "quantile_type", low=1, high=9)
    maxsum = None if maxsum is None else as_integer(maxsum, "maxsum", low=1)
    digits = None if digits is None else as_integer(digits, "digits", low=1, high=22)
    if is_factor(object):
        return _level_counts(pd.Categorical(object), maxsum or 100)
    if isinstance(object, pd.DataFrame):
        return _by_column(object, maxsum or 7, summary_digits(digits), quantile_type)
    held = r_object(object)
    if isinstance(held.content, list) and held.content:
        return _of_list(held)
    if isinstance(held.content, Atomic) and held.content.values.ndim == 2:
        return _default(pd.DataFrame(np.asarray(object)), maxsum, digits, quantile_type)
    if isinstance(held.content, Atomic) and held.content.kind != "character":
        return _of_vector(held.content, digits, quantile_type)
    if isinstance(held.content, Atomic) and Change.SUMMARY_TEXT.applies:
        return _of_text(held.content)
    length, _, mode = _description(held)
    return SummaryDefault.of({"Length": length, "Class": mode, "Mode": mode})


def _of_vector(x: Atomic, digits: int | None, quantile_type: int) -> SummaryDefault:
    missing = int(x.missing.sum())
    values = np.require(x.values[~x.missing] if missing else x.values.ravel(), float, ["C", "W"])
    if x.kind == "logical":
        counts = {
            "FALSE": (values == 0).sum(),
            "TRUE": (values != 0).sum(),
            missing_name(): missing,
        }
        return SummaryDefault.of({"Mode": "logical"} | {k: str(n) for k, n in counts.items() if n})
    figures = quantiles(values, (0, 0.25, 0.5, 0.75, 1), quantile_type)
    mean = one_pass_mean if x.kind == "integer" else two_pass_mean
    figures.insert(3, mean(values))
    if digits is not None:
        figures = [significant(figure, digits) for figure in figures]
    named = dict(zip(_FIGURES, figures, strict=True))
    return SummaryDefault.of(named | ({missing_name(): missing} if missing else {}))


def _of_text(x: Atomic) -> SummaryDefault:
    texts = x.values[~x.missing].tolist()
    lengths, missing = list(map(len, texts)), int(x.missing.sum())
    named = {
        "Length": x.values.size,
        "N.unique": len(set(texts)),
        "N.blank": sum(not text.strip(" \t\r\n") for text in texts),
        "Min.nchar": min(lengths, default=math.nan),
        "Max.nchar": max(lengths, default=math.nan),
    }
    return SummaryDefault.of(named | ({missing_name(): missing} if missing else {}))


def _level_counts(factor: pd.Categorical, most: int) -> NamedVector:
    """The count of each level; if they are too many, of the commonest and of all the others."""
    missing, *counts = np.bincount(factor.codes + 1, minlength=len(factor.categories) + 1).tolist()
    rows = list(zip(level_names(factor), counts, strict=True))
    room = most - (missing > 0)
    if len(rows) > room:
        rows.sort(key=lambda row: -row[1])
        kept = max(room - 1, 0)
        rows[kept:] = [("(Other)", sum(count for _, count in rows[kept:]))]
    rows += [(missing_name(), missing)] if missing else []
    names = pd.Index([name for name, _ in rows])
    return NamedVector(np.array([count for _, count in rows], np.int64), (names,))


def _by_column(frame: pd.DataFrame, maxsum: int, digits: int, quantile_type: int) -> Table:
    """A table of text, in which each column's name stands over the colons of its summary."""
    columns, headers = [], []
    for name, (_, column) in zip(column_names(frame), frame.items(), strict=True):
        part: Any = _default(column, maxsum, _COLUMN_DIGITS, quantile_type)
        labels = format_vector(list(part.index))
        rows = zip(labels, part.cells(digits), strict=True)
        columns.append([f"{label}:{cell}  " for label, cell in rows])
        colon = text_width(labels[0]) if labels else 0
        headers.append(" " * math.floor(colon - text_width(name) / 2) + name)
    cells = np.full((max(map(len, columns), default=0), len(columns)), None)
    for j, texts in enumerate(columns):
        cells[: len(texts), j] = texts
    return Table(cells, (pd.Index([""] * len(cells)), pd.Index(headers)))


def _of_list(x: RObject) -> SummaryDefault:
    """The length, class and mode of each part of a list."""
    assert isinstance(x.content, list)
    cells = np.array([_description(r_object(part)) for part in x.content], dtype=object)
    cells[:, 0] = format_vector(list(map(int, cells[:, 0])))
    names = pd.Index(x.attributes.get("names", range(len(cells))))
    return SummaryDefault(cells, (names, pd.Index(["Length", "Class", "Mode"])))


def _description(x: RObject) -> tuple[str, str, str]:
    if isinstance(x.content, Atomic):
        length, mode = x.content.values.size, x.content.kind.replace("integer", "numeric")
    elif isinstance(x.content, Closure):
        length, mode = 1, "function"
    elif isinstance(x.content, Call):
        length, mode = 2, "call"  # the function and the dots
    else:
        length, mode = (0, "NULL") if x.content is None else (len(x.content), "list")
    return str(length), (*x.r_class, "-none-")[0], mode
