"""Run one call here and in a live R."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.reference import set_reference
from rcompat._objects.rng import stream
from rcompat.verification._numbers import ROUNDING
from rcompat.verification._pair import checked_tolerance, compare_sides
from rcompat.verification._r_call import run_in_r, versions_in_r
from rcompat.verification._reading import side_from_r
from rcompat.verification._report import DIFFERENT, IDENTICAL, Report, Row
from rcompat.verification._sides import side_of


def cross_check(
    function: Callable[..., Any], /, *args: Any, tolerance: float = ROUNDING, **options: Any
) -> Report:
    """Run a call here and in R from the same random state, and `verify` the two. Needs R and rpy2.

    The arguments reach R as values. The report also says whether the call left both random
    streams at the same place; if either side stops, it compares the errors. Our side follows
    the versions of that R and its packages, whatever `set_reference` has chosen.

    Args:
        function: One of rcompat's functions that R has too, such as `r.hclust`.
        *args, **options: Its arguments.
        tolerance: The relative difference that counts as rounding, as in `verify`.

    Returns:
        A `Report` with a row for each component and one for the random stream.

    >>> import rcompat as r
    >>> r.cross_check(r.hclust, r.data("eurodist"), method="average").identical  # doctest: +SKIP
    True
    """
    tolerance, rng = checked_tolerance(tolerance), stream(options.get("rng"))
    shared = {name: value for name, value in options.items() if name != "rng"}
    in_r = run_in_r(function, args, shared, rng.random_seed)
    with set_reference(versions_in_r()):
        try:
            result = function(*args, **options)
        except RError as error:
            return Report((_compare_errors(str(error), in_r.error),))
        if in_r.error is not None:
            return Report((_compare_errors(None, in_r.error),))
        report = compare_sides(side_of(result), side_from_r(in_r.value), tolerance)
    if not np.array_equal(rng.random_seed, in_r.state):
        return replace(report, rows=(*report.rows, Row("random stream", DIFFERENT)))
    # An untouched stream alone must not make a report ok.
    return replace(report, rows=(*report.rows, *[Row("random stream", IDENTICAL)] * report.ok))


def _compare_errors(ours: str | None, theirs: str | None) -> Row:
    if ours and theirs and ours.startswith(theirs):
        return Row("error", IDENTICAL, f"both stop: {theirs}")
    return Row("error", DIFFERENT, f"ours: {ours or 'none'}; R's: {theirs or 'none'}")
