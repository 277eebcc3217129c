"""How daisy decides each column's type, and the checks and warnings that go with it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcompat._core.conditions import RError, warn
from rcompat._core.factors import as_factor
from rcompat._core.labels import is_automatic, r_names
from rcompat._kernels.arrays import Floats
from rcompat._kernels.gower import common_logarithms
from rcompat._objects.columns import Column, MixedTable
from rcompat._objects.tables import numeric_vector

#: The letters of the classes that have a type by default. Any other class is invalid.
TYPE_LETTERS = {"numeric": "I", "factor": "N", "ordered": "O", "logical": "A"}
_DECLARED_LETTERS = {"asymm": "A", "symm": "S", "ordratio": "T"}
_FEWEST_ROWS_TO_WARN = 10


def typed_columns(
    table: MixedTable, type: Any, warns_binary: bool, warns_logical: bool
) -> tuple[Floats, list[str | None]]:
    """The numbers, n x p, and each column's letter, which is None if its class is invalid."""
    declared = _declared_columns(type, table)
    _check_binary([table.columns[j] for j in declared["asymm"] + declared["symm"]])
    x = np.column_stack([column.values for column in table.columns])
    if table.names is not None:  # R finds these columns by name, so it misses those of a matrix
        _transform_ratios(x, declared["logratio"], declared["ordratio"])
    chosen = {j: letter for kind, letter in _DECLARED_LETTERS.items() for j in declared[kind]}
    classes = {j: column.r_class for j, column in enumerate(table.columns) if j not in chosen}
    if warns_binary and len(x) >= _FEWEST_ROWS_TO_WARN:
        numeric = [j for j in classes if classes[j] == "numeric"]
        if binary := [j for j in numeric if len(np.unique(x[~np.isnan(x[:, j]), j])) == 2]:
            warn(f"binary variable(s) {listed(binary)} treated as interval scaled")
    if warns_logical and (logical := [j for j in classes if classes[j] == "logical"]):
        plural = "s" * (len(logical) > 1)
        warn(f"setting 'logical' variable{plural} {listed(logical)} to type 'asymm'")
    return x, [chosen.get(j) or TYPE_LETTERS.get(classes[j]) for j in range(x.shape[1])]


def listed(columns: Any) -> str:
    """0-based columns as R's messages list them."""
    return ", ".join(str(j + 1) for j in columns)


def _declared_columns(type: Any, table: MixedTable) -> dict[str, list[int]]:
    if not isinstance(type, Mapping | None):
        raise RError("invalid ‘type’; must be named list", "give a dict, such as {'asymm': [1, 3]}")
    given = {str(key): _positions(str(key), part, table) for key, part in (type or {}).items()}
    declared = {}
    for kind in (*_DECLARED_LETTERS, "logratio"):
        # As with R's `$`, a longer name such as "symmetric" will do.
        matches = [kind] if kind in given else [key for key in given if key.startswith(kind)]
        declared[kind] = given[matches[0]] if len(matches) == 1 else []
    return declared


def _positions(kind: str, columns: Any, table: MixedTable) -> list[int]:
    p = len(table.columns)
    parts = np.ravel(np.asarray(columns, dtype=object)).tolist()
    if parts and all(isinstance(part, str) for part in parts):
        names = [] if is_automatic(table.names) else r_names(table.names, p)
        if unknown := [part for part in parts if part not in names]:
            raise RError(f"type${kind} has invalid column names", f"there is no {unknown[0]!r}")
        return [names.index(part) for part in parts]
    unreadable = f"type${kind} must contain column names or numbers"
    if any(part is None or isinstance(part, bool | np.bool_) for part in parts):
        raise RError(unreadable, f"it holds {parts[0]}")
    numbers = numeric_vector(columns, "type", unreadable)
    if not ((numbers >= 1) & (numbers <= p)).all():
        raise RError(f"type${kind} must be in 1:ncol(x)", f"columns are numbered from 1 to {p}")
    return [int(number) - 1 for number in numbers]


def _check_binary(columns: list[Column]) -> None:
    counts = [column.count_levels() for column in columns]
    if max(counts, default=2) > 2:
        culprit = f"{columns[counts.index(max(counts))].name} has {max(counts)}"
        raise RError("at least one binary variable has more than 2 levels.", culprit)
    if min(counts, default=2) < 2:
        culprit = f"{columns[counts.index(min(counts))].name} has {min(counts)}"
        warn("at least one binary variable has not 2 different levels.", culprit)
    for column, values in [(column, _level_numbers(column)) for column in columns]:
        if others := [value for value in values if value not in (0, 1)]:
            raise RError(
                "at least one binary variable has values not in {0,1,NA}",
                f"{column.name} holds {others[0]:g}",
            )


def _level_numbers(column: Column) -> list[float]:
    """The values of a binary column. R lets through, with a warning, levels that are words."""
    if column.levels is None:
        return list(column.distinct())
    numbers = [float(level) for level in column.levels if _is_number(level)]
    if len(numbers) < len(column.levels):
        warn("NAs introduced by coercion", f"{column.name} counts {column.levels[0]!r} as 0")
    return numbers


def _is_number(text: str) -> bool:
    try:
        return not np.isnan(float(text))
    except ValueError:
        return False


def _transform_ratios(x: Floats, logratio: list[int], ordratio: list[int]) -> None:
    if logratio:
        values = x[:, logratio]
        if (values < 0).any():
            warn("NaNs produced", "a 'logratio' column has negative values")
        x[:, logratio] = common_logarithms(values.flatten()).reshape(values.shape)
    if ordratio:
        # R ranks the values of all these columns together.
        ranks = as_factor(x[:, ordratio].flatten()).codes.reshape(len(x), -1)
        x[:, ordratio] = np.where(ranks < 0, np.nan, ranks + 1.0)
