"""Compare one result with another, and diagnose a difference."""

import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from rcompat._core.conditions import RError
from rcompat._core.options import as_number
from rcompat.verification._comparable import comparable
from rcompat.verification._compare import Comparison
from rcompat.verification._data import Data
from rcompat.verification._diagnosis import diagnosed
from rcompat.verification._report import DIFFERENT, Report
from rcompat.verification._sides import Side


def checked_tolerance(tolerance: Any) -> float:
    """A finite number, at least 0."""
    if not 0 <= (number := as_number(tolerance, "tolerance")) < math.inf:
        raise RError(
            "invalid 'tolerance' argument", f"it must be finite and 0 or more, not {number}"
        )
    return number


def compare_sides(
    ours: Side,
    theirs: Side,
    tolerance: float,
    tables: Callable[[Side], Sequence[Data]] | None = lambda _: (),
    seed: int | None = None,
) -> Report:
    """The report on two sides. `tables` gives the data that ours may be of; None skips causes."""
    ours, theirs, compared, is_strict = comparable(ours, theirs)
    rows = tuple(Comparison(tolerance, is_strict).rows(*compared))
    report = Report(rows, notes=tuple(dict.fromkeys(ours.notes + theirs.notes)))
    if tables is None:
        return report
    # What the reruns warn of is no concern of the caller's.
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        found = list(tables(ours))
        differs = any(row.status == DIFFERENT for row in rows)
        is_of_two_kinds = not report.ok and ours.kind != theirs.kind and not report.notes
        return (
            diagnosed(report, ours, theirs, found, seed) if differs or is_of_two_kinds else report
        )
