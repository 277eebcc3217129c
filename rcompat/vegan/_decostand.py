"""Standardisations of a community table."""

import dataclasses
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from rcompat._algorithms.linear_algebra import EPSILON, all_equal
from rcompat._algorithms.scaling import scale_columns
from rcompat._core.attributes import attribute, is_data_frame, marked_as_matrix, with_attributes
from rcompat._core.conditions import RError, warn
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_vector, name_position
from rcompat._core.options import as_flag, as_integer, as_number, match_option
from rcompat._core.undefined import is_undefined, mark_undefined, marked_totals
from rcompat._kernels.arrays import Bools, Floats
from rcompat._kernels.logarithms import logarithms
from rcompat._kernels.ranks import average_ranks
from rcompat._kernels.sums import row_totals
from rcompat._objects.aliases import TableLike
from rcompat._objects.dist import refuse_dist
from rcompat._objects.tables import Matrix, numeric_matrix

#: vegan's long messages hold the line break and the indent of its source.
LINE_BREAK = "\n" + " " * 17

_BY_COLUMNS = ("max", "frequency", "range", "standardize")
_FOR_ABUNDANCES = ("total", "hellinger", "frequency", "pa", "chi.square", "rank", "rrank", "rclr")


@dataclasses.dataclass(frozen=True)
class _Lines:
    """The table, turned so that each row is a line to standardise, with the call's options."""

    table: Matrix
    margin: int
    na_rm: bool
    range_global: Any
    logbase: float
    pseudocount: float
    reference: Any
    impute: bool

    @property
    def x(self) -> Floats:
        return self.table.values

    def sums(self, values: Floats) -> Floats:
        totals = row_totals(np.ascontiguousarray(values, np.float64), self.na_rm, False)
        return marked_totals(totals, values, 1, self.na_rm)

    def largest(self, values: Floats) -> Floats:
        return (np.fmax if self.na_rm else np.maximum).reduce(values, axis=1, initial=-np.inf)

    def named(self, values: Floats) -> LabelledVector:
        return label_vector(values, self.table.rows)

    def refuse(self, cells: Bools, message: str) -> None:
        if cells.any():
            table, cells = (
                (self.table, cells) if self.margin == 1 else (_turned(self.table), cells.T)
            )
            row, column = np.argwhere(cells)[0]
            raise RError(
                message, f"{table.name_cell(row, column)} is {table.values[row, column]:g}"
            )


#: The standardised lines, and R's attribute "parameters" without its margin.
_Outcome = tuple[Floats, dict[str, Any]]


def decostand(
    x: TableLike,
    method: str,
    MARGIN: int | None = None,
    range_global: TableLike | None = None,
    logbase: float = 2,
    na_rm: bool = False,
    *,
    pseudocount: float = 0,
    reference: int | str = 1,
    impute: bool = True,
) -> LabelledMatrix:
    """Standardise the rows or columns of a community table. R: `vegan::decostand(x, method)`.

    Args:
        x: Abundances, with a row for each site and a column for each species.
        method: "total", "hellinger", "normalize", "rank", "rrank", "chi.square", "clr", "rclr"
            and "alr" work on rows; "max", "frequency", "range" and "standardize" on columns; "pa"
            and "log" on each cell.
        MARGIN: 1 for rows or 2 for columns, in place of the method's own.
        range_global: For "range", a table from which to take the extremes.
        logbase: The base for "log".
        na_rm: Whether to pass over missing values. Otherwise one spoils its row or column.
        pseudocount: For "clr" and "alr", a number to add before taking logarithms.
        reference: For "alr", the number or name of the species to divide by.
        impute: For "rclr". R's imputation of zeros is not implemented, so a table with zeros needs
            `impute=False`, which makes them missing.

    Returns:
        A table like `x`. `r.attr(result, "parameters")` gives the divisors that were used.

    Examples:
        >>> from rcompat.vegan import decostand
        >>> decostand([[9, 16], [0, 4]], "hellinger")
        array([[0.6, 0.8],
               [0. , 1. ]])
    """
    refuse_dist(x, "x")
    method, table = match_option(method, _METHODS, "method"), numeric_matrix(x)
    table.require_rows(1)
    margin = 2 if method in _BY_COLUMNS else 1
    if MARGIN is not None and method not in ("pa", "log"):
        margin = as_integer(MARGIN, "MARGIN", low=1, high=2)
    if method in _FOR_ABUNDANCES and (negative := table.values < 0).any():
        cell = table.name_cell(*divmod(int(negative.argmax()), table.p))
        warn("input data contains negative entries: result may be non-sense", f"see {cell}")
    lines = _Lines(
        table if margin == 1 else _turned(table), margin, as_flag(na_rm, "na_rm"), range_global,
        as_number(logbase, "logbase"), as_number(pseudocount, "pseudocount"), reference,
        as_flag(impute, "impute"),
    )  # fmt: skip
    with np.errstate(all="ignore"):
        values, parameters = _METHODS[method](lines)
    _warn_of_nan(values, lines)
    result = dataclasses.replace(lines.table, values=values)
    if method == "alr" and result.columns is not None:
        result = dataclasses.replace(result, columns=result.columns.delete(parameters["index"] - 1))
    if margin == 2 and method != "chi.square":  # R leaves that one transposed
        result = _turned(result)
    parameters |= {} if method in ("pa", "log") else {"margin": margin}
    return _with_record(result, is_data_frame(x), parameters, method)


def wisconsin(x: TableLike, na_rm: bool = False) -> LabelledMatrix:
    """Divide each species by its maximum, then each site by its total. R: `vegan::wisconsin(x)`.

    Args:
        x: Abundances, with a row for each site and a column for each species.
        na_rm: Whether to pass over missing values. Without it, one empty column makes all NaN.

    Returns:
        A table like `x`, whose rows sum to 1.

    Examples:
        >>> from rcompat.vegan import wisconsin
        >>> wisconsin([[4, 10], [1, 0]])
        array([[0.5, 0.5],
               [1. , 0. ]])
    """
    by_species = decostand(x, "max", na_rm=na_rm)
    by_site = decostand(by_species, "total", na_rm=na_rm)
    parameters = attribute(by_site, "parameters") | {
        "max": attribute(by_species, "parameters")["max"]
    }
    return _with_record(numeric_matrix(by_site), is_data_frame(x), parameters, "wisconsin")


def _turned(table: Matrix) -> Matrix:
    return Matrix(table.values.T.copy(), table.columns, table.rows)


def _warn_of_nan(values: Floats, lines: _Lines) -> None:
    if (undefined := is_undefined(values).any(axis=1)).any():
        line = name_position(lines.table.rows, int(undefined.argmax()))
        warn(
            f"result contains NaN, perhaps due to impossible mathematical{LINE_BREAK}operation\n",
            f"see {'row' if lines.margin == 1 else 'column'} {line}",
        )


def _with_record(
    table: Matrix, is_frame: bool, parameters: dict[str, Any], method: str
) -> LabelledMatrix:
    record: dict[str, Any] = {"parameters": parameters} if parameters else {}
    if method == "standardize" and not is_frame:
        record = {f"scaled:{name}": parameters[name] for name in ("center", "scale")} | record
    result = with_attributes(table.like(table.values), record | {"decostand": method})
    return result if is_frame else marked_as_matrix(result)


def _applied(operation: Callable[..., Floats], *operands: Any) -> Floats:
    """An elementwise operation that keeps R's NaN apart from its NA, for only NaN is warned of."""
    result = operation(*operands)
    mark_undefined(result, *operands)
    return result


def _divided(values: Floats, divisors: Floats) -> Floats:
    return _applied(np.divide, values, divisors[:, None])


def _roots(values: Floats) -> Floats:
    if (values < 0).any():
        warn("NaNs produced")
    return _applied(np.sqrt, values)


def _logs(values: Floats, base: float = math.e) -> Floats:
    return _applied(lambda x: logarithms(x.flatten(), base).reshape(x.shape), values)


def _total(lines: _Lines) -> _Outcome:
    totals = lines.sums(lines.x)
    return _divided(lines.x, totals), {"total": lines.named(totals)}


def _hellinger(lines: _Lines) -> _Outcome:
    shares, parameters = _total(lines)
    return _roots(shares), parameters


def _max(lines: _Lines) -> _Outcome:
    largest = lines.largest(lines.x)
    return _divided(lines.x, largest), {"max": lines.named(largest)}


def _frequency(lines: _Lines) -> _Outcome:
    factors = _applied(np.divide, lines.sums(_presence(lines)[0]), lines.sums(lines.x))
    return _applied(np.multiply, lines.x, factors[:, None]), {"scale": lines.named(factors)}


def _normalize(lines: _Lines) -> _Outcome:
    norms = np.maximum(EPSILON, np.sqrt(lines.sums(lines.x * lines.x)))
    return _divided(lines.x, norms), {"norm": norms}


def _range(lines: _Lines) -> _Outcome:
    source = lines.table
    if lines.range_global is not None:
        source = numeric_matrix(lines.range_global, "range_global")
        source = source if lines.margin == 1 else _turned(source)
        if source.n != lines.table.n:
            kind = "rows" if lines.margin == 1 else "columns"
            cause = f"'range_global' has {source.n} {kind}, and 'x' has {lines.table.n}"
            raise RError("range matrix does not match data matrix", cause)
    least = -lines.largest(-source.values)
    width = lines.largest(source.values) - least
    parameters = {
        "min": label_vector(least, source.rows),
        "range": label_vector(width, source.rows),
    }
    return _divided(lines.x - least[:, None], width), parameters


def _rank(lines: _Lines) -> _Outcome:
    if not lines.na_rm:
        lines.refuse(np.isnan(lines.x), "missing values are not allowed with 'na.rm = FALSE'")
    present = np.where(lines.x == 0, np.nan, lines.x)
    return np.where(lines.x == 0, 0, average_ranks(present, present.argsort(axis=1))), {}


def _relative_rank(lines: _Lines) -> _Outcome:
    ranks, _ = _rank(lines)
    return _divided(ranks, lines.sums(np.sign(ranks))), {}


def _standardize(lines: _Lines) -> _Outcome:
    values, centres, scales = scale_columns(_turned(lines.table))
    return values.T, {"center": centres, "scale": scales}


def _presence(lines: _Lines) -> _Outcome:
    return np.sign(lines.x.clip(min=0)), {}


def _chi_square(lines: _Lines) -> _Outcome:
    x = lines.x
    total, rows, columns = lines.sums(x.T.reshape(1, -1)), lines.sums(x), lines.sums(x.T)
    expected = _applied(np.multiply, rows[:, None], _roots(columns))
    values = _applied(np.divide, _applied(np.multiply, _roots(total), x), expected)
    sums = {"rsum": lines.named(rows), "csum": label_vector(columns, lines.table.columns)}
    return values, {"tot": float(total[0])} | sums


def _log(lines: _Lines) -> _Outcome:
    x, unit = lines.x, 1.0
    if not all_equal(np.trunc(x), x):
        unit = float(x[x > 0].min(initial=np.inf))
        warn("non-integer data: divided by smallest positive value")
    x = x / unit
    return np.where(x > 0, _logs(x, lines.logbase) + 1, x), {
        "logbase": lines.logbase,
        "minpos": unit,
    }


def _centred(logs: Floats, lines: _Lines) -> _Outcome:
    means = marked_totals(row_totals(logs, True, True), logs, 1, True)
    return _applied(np.subtract, logs, means[:, None]), {"means": lines.named(means)}


def _zero_for_missing(values: Floats, lines: _Lines, method: str) -> Floats:
    if lines.na_rm and (missing := np.isnan(values)).any():
        warn(
            f'replacing missing values with zero for `method = "{method}"`\n\t         '
            "- disable this with `na.rm = FALSE`"
        )
        values[missing] = 0
    return values


def _clr(lines: _Lines) -> _Outcome:
    x = lines.x + lines.pseudocount
    lines.refuse(
        x <= 0,
        "'method = \"clr\"' cannot be used with non-positive data:\n              "
        "use pseudocount '> -min(x, na.rm = TRUE) + pseudocount'",
    )
    values, parameters = _centred(_logs(x), lines)
    return _zero_for_missing(values, lines, "clr"), parameters | {"pseudocount": lines.pseudocount}


def _robust_clr(lines: _Lines) -> _Outcome:
    if not lines.na_rm:
        lines.refuse(np.isnan(lines.x), "missing value where TRUE/FALSE needed")
    lines.refuse(lines.x < 0, "the 'method = \"rclr\"' cannot be used with negative data")
    if lines.impute and not (lines.x > 0).all():
        raise NotImplementedError(
            "impute=True, R's completion of the zeros by OptSpace, is not implemented; "
            "impute=False leaves them missing, as it does in R"
        )
    return _centred(_logs(np.where(lines.x == 0, np.nan, lines.x)), lines)


def _alr(lines: _Lines) -> _Outcome:
    x, names = lines.x + lines.pseudocount, lines.table.columns
    lines.refuse(
        x <= 0,
        "the 'method = \"alr\"' cannot be used with non-positive data: "
        "use pseudocount '> -min(x, na.rm = na.rm) + pseudocount'",
    )
    reference = lines.reference
    if isinstance(reference, str):
        if names is None or reference not in names:
            raise RError(
                "sample name specified in the 'reference' argument\n\t          "
                "was not found in data",
                f"it is {reference!r}",
            )
        reference = list(names).index(reference) + 1
    index, logs = as_integer(reference, "reference", low=1, high=lines.table.p), _logs(x)
    values = np.delete(logs, index - 1, axis=1) - logs[:, [index - 1]]
    parameters = {"reference": lines.named(logs[:, index - 1]), "index": index}
    return _zero_for_missing(values, lines, "alr"), parameters | {"pseudocount": lines.pseudocount}


_METHODS: dict[str, Callable[[_Lines], _Outcome]] = {
    "total": _total, "max": _max, "frequency": _frequency, "normalize": _normalize,
    "range": _range, "rank": _rank, "rrank": _relative_rank, "standardize": _standardize,
    "pa": _presence, "chi.square": _chi_square, "hellinger": _hellinger, "log": _log,
    "clr": _clr, "rclr": _robust_clr, "alr": _alr,
}  # fmt: skip
