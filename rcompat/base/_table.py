"""Count the combinations of the levels of factors."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_character, is_factor, level_names
from rcompat._core.conditions import RError, warn
from rcompat._core.factors import as_factor
from rcompat._core.memory import require_memory
from rcompat._core.options import as_integer, match_option
from rcompat._core.robject import column_names
from rcompat._kernels.arrays import Ints
from rcompat.base._table_class import Table

_UNSET: Any = object()


def table(
    *factors: Any,
    exclude: Any = _UNSET,
    useNA: str | None = None,
    dnn: Any = _UNSET,
    deparse_level: int = 1,
    **named: Any,
) -> Table:
    """Count each combination of levels. R: `table(...)`.

    R names a dimension after the variable passed, which Python cannot see: for R's
    `table(groups)`, write `table(groups=groups)`.

    Args:
        *factors: Vectors of one length, or one DataFrame or dict of them. A `Categorical` keeps
            its levels; anything else is sorted as R sorts. Elements pair up by position.
        exclude: Levels to leave out. Unless NaN is among them, missing values are then counted.
        useNA: Whether to count missing values: "no" (the default), "ifany" or "always".
        dnn: The names of the dimensions, or None for none.
        deparse_level: 0 or 1, which are alike here.
        **named: Further vectors, each with the name of its dimension.

    Returns:
        A `Table` of counts, with a dimension for each factor.

    >>> import rcompat as r
    >>> r.table(cluster=[1, 1, 2], kind=["a", "b", "b"])
           kind
    cluster a b
          1 1 1
          2 0 1
    """
    if as_integer(deparse_level, "deparse_level", low=0, high=2) == 2:
        raise NotImplementedError("deparse_level=2: Python cannot see a call's text; use dnn")
    vectors, names = _arguments(factors, named)
    excluded, useNA = _exclusions(exclude, useNA)
    coded = [_coded(_vector(x, number), excluded, useNA) for number, x in enumerate(vectors, 1)]
    codes, levels = zip(*coded, strict=True)
    if len(set(map(len, codes))) > 1:
        lengths = ", ".join(str(len(vector)) for vector in codes)
        raise RError("all arguments must have the same length", f"they have {lengths}")
    counts = _counts(np.array(codes), tuple(map(len, levels)))
    return Table(counts, levels, _dimension_names(names if dnn is _UNSET else dnn, len(codes)))


def _arguments(factors: tuple[Any, ...], named: dict[str, Any]) -> tuple[list[Any], list[str]]:
    vectors, names = [*factors, *named.values()], [""] * len(factors) + list(named)
    if len(vectors) == 1 and isinstance(vectors[0], pd.DataFrame):
        vectors, names = [column for _, column in vectors[0].items()], column_names(vectors[0])
    elif len(vectors) == 1 and isinstance(vectors[0], Mapping):
        vectors, names = list(vectors[0].values()), list(vectors[0])
    if not vectors:
        raise RError("nothing to tabulate")
    return vectors, names


def _vector(x: Any, number: int) -> Any:
    """One argument as a vector; a matrix is read column by column."""
    if x is None:
        return []
    if isinstance(x, pd.DataFrame) and x.shape[1] == 1:
        return x.iloc[:, 0]
    if isinstance(x, list | tuple):
        x = np.array(x, dtype=object)
        if not all(map(pd.api.types.is_scalar, x.flat)):
            raise RError("all arguments must have the same length", f"argument {number} is ragged")
    if not hasattr(x, "__array__") and not isinstance(x, range) and not np.isscalar(x):
        raise RError(
            "all arguments must be vectors",
            f"argument {number} is of type {type(x).__name__}; of a result, pass a component",
        )
    return x if np.ndim(x) == 1 else np.ravel(x, order="F")


def _exclusions(exclude: Any, useNA: str | None) -> tuple[set[str | None], str]:
    """The levels to leave out, with None for NA, and when to show the count of NA."""
    if useNA is not None:
        useNA = match_option(useNA, ("no", "ifany", "always"), "useNA")
    if exclude is _UNSET:
        return ({None}, "no") if useNA in (None, "no") else (set(), str(useNA))
    values = np.array([] if exclude is None else exclude, dtype=object).ravel()
    excluded = {None if pd.isna(value) else as_character(value) for value in values}
    if None in excluded and useNA not in (None, "no"):
        warn("'exclude' containing NA and 'useNA' != \"no\"' are a bit contradicting")
    return excluded, useNA or ("no" if None in excluded else "ifany")


def _coded(x: Any, excluded: set[str | None], useNA: str) -> tuple[Ints, pd.Index]:
    """Each element's place among the levels, or -1 to leave it out; and the levels."""
    factor = as_factor(x)
    kept = np.array([name not in excluded for name in level_names(factor)], dtype=bool)
    levels = factor.categories[kept]
    counts_na, has_na = None not in excluded, bool((factor.codes < 0).any())
    # Where `exclude` and `useNA` disagree, R settles it one way for a factor and another otherwise.
    if is_factor(x):
        counts_na = shows_na = counts_na and (useNA == "always" or (useNA == "ifany" and has_na))
    else:
        shows_na = useNA == "always" or (has_na and (counts_na or useNA == "ifany"))
    if shows_na:
        levels = pd.Index([*levels, np.nan], dtype=object)
    # The code of NA is -1, which finds the last place.
    places = np.append(np.where(kept, np.cumsum(kept) - 1, -1), kept.sum() if counts_na else -1)
    return places[factor.codes], levels


def _counts(codes: Ints, shape: tuple[int, ...]) -> Ints:
    cells = math.prod(shape)
    if cells >= 2**31:
        raise RError(
            "attempt to make a table with >= 2^31 elements",
            f"the factors have {' x '.join(map(str, shape))} levels",
        )
    require_memory(8 * cells, f"a table of {cells:,} cells")
    complete = codes[:, (codes >= 0).all(axis=0)]
    places = np.ravel_multi_index(tuple(complete), shape) if cells else complete[0]
    return np.bincount(places, minlength=cells).reshape(shape)


def _dimension_names(dnn: Any, count: int) -> tuple[str, ...] | None:
    if dnn is None:
        return None
    names = [as_character(name) for name in np.ravel(np.array(dnn, dtype=object))]
    if len(names) > count:
        raise RError(
            f"'names' attribute [{len(names)}] must be the same length as the vector [{count}]",
            "'dnn' has more names than there are factors",
        )
    return (*names, *["NA"] * (count - len(names)))
