"""Every cause in one wording, and the one rule that says when a cause may be asserted."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from rcompat.verification._report import Report

FLIPPED = "the same tree, with its leaves flipped"
HEAT_MAP = (
    "a heat map's reordering of leaves: {} is sorted by the means of the rows, as R's heatmap "
    "and heatmap.2 do with reorder(dendrogram, rowMeans(x))"
)
ROWS_REORDERED = "the same result, with the rows in another order"
GROUP_COUNT = "another number of groups: {} against {}"
METHOD = "another method: {} against {}"
METRIC = "another metric: {} against {}"
CANBERRA = (
    "Canberra's 0/0 terms: R leaves them out and scales the sum up to all the columns, while "
    "SciPy counts them as 0"
)
ABSOLUTE = "the sign of a correlation: proxy's distance is 1 - |r|, and the usual one 1 - r"
LOGICALS = (
    "logical columns are asymmetric in daisy, which leaves out a column that is False in both "
    "rows; one side counts that as agreement, as type={'symm': ...} does"
)
MISSING = (
    "R's rule for missing values: dist leaves a column out of the pairs that lack it, and scales "
    "the sum up to all the columns; here they were {} against {}"
)
FACTORS = "the factors were treated otherwise: {} against {}"
SQUARED = "squared distances on one side"
SQUARED_BY_SCIPY = (
    f"{SQUARED}: SciPy's centroid and median square them and give the roots of the heights, "
    "while R's expect d ** 2"
)
SQUARE_AS_DATA = "a square distance matrix was clustered as if it were data; pass as_dist of it"
SCALED = "the data were scaled on one side only"
SCALED_OTHERWISE = "the columns were scaled otherwise: to a range of 0 to 1 on one side only"
ROWS_SCALED = "the rows were scaled on one side only"
SCALED_BY_N = (
    "scaling by n rather than n - 1, as numpy.std and StandardScaler do; R's scale uses n - 1"
)
FLOAT32 = "float32 rounding on one side; R computes in doubles, so convert with astype('float64')"
TIE = "a tie broken the other way"
LOCAL_OPTIMUM = "another local optimum of k-means"

_WARD = "; only ward.D2 squares the distances, as SciPy's ward does"


class Cause(NamedTuple):
    """A statement. If it is about a choice, it has two blanks for what each side chose."""

    text: str
    ours: str = ""
    theirs: str = ""

    def __str__(self) -> str:
        if not self.ours:
            return self.text
        is_ward = {self.ours, self.theirs} == {"ward.D", "ward.D2"}
        return self.text.format(self.ours, self.theirs) + _WARD * is_ward


class Explanation(NamedTuple):
    """Causes that together account for a difference.

    Attributes:
        call: The call that gives theirs.
        is_shown: False if it is merely not ruled out, which is never enough to assert it.
    """

    causes: tuple[Cause, ...]
    call: str | None = None
    is_shown: bool = True


def because(*causes: str | Cause, call: str | None = None) -> list[Explanation]:
    """The one explanation that has these causes, or none if there are none."""
    stated = (cause if isinstance(cause, Cause) else Cause(cause) for cause in causes)
    return [Explanation(tuple(dict.fromkeys(stated)), call)] if causes else []


def possibly(cause: str) -> list[Explanation]:
    """An explanation that can be neither shown nor ruled out."""
    return [Explanation((Cause(cause),), is_shown=False)]


def concluded(report: Report, explanations: Iterable[Explanation]) -> Report:
    """The rule: of the simplest explanations, assert one only if no other fits; else list them.

    Those that blame the same choices are one explanation, which names each value that fits.
    """
    fitting = list(explanations)
    fewest = min((len(each.causes) for each in fitting), default=0)
    alike: dict[tuple[str, ...], list[Explanation]] = {}
    for each in fitting:
        if len(each.causes) == fewest:
            alike.setdefault(tuple(cause.text for cause in each.causes), []).append(each)
    groups = list(alike.values())
    if len(groups) == 1 and any(each.is_shown for each in groups[0]):
        call = next((each.call for each in groups[0] if each.call), None)
        return replace(report, causes=report.causes + _joined(groups[0]), call=call)
    return replace(report, candidates=tuple(", and ".join(_joined(group)) for group in groups))


def _joined(group: list[Explanation]) -> tuple[str, ...]:
    def either(causes: tuple[Cause, ...]) -> str:
        text, ours, theirs = (" or ".join(dict.fromkeys(p)) for p in zip(*causes, strict=True))
        return str(Cause(text, ours, theirs))

    return tuple(map(either, zip(*(each.causes for each in group), strict=True)))
