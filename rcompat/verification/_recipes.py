"""The choices that lead from the data to a result, and what it means for two to differ."""

from collections.abc import Iterator
from typing import NamedTuple

from rcompat._algorithms.linkage import LINKAGES
from rcompat.verification import _causes as causes
from rcompat.verification._causes import Cause

# Each choice is the code that makes it, with a blank for its input.
AS_IS = "{0}"
SCALED = "scale({0})"
SCALED_BY_N = "({0} - {0}.mean(axis=0)) / {0}.std(axis=0, ddof=0)"
TO_RANGE = "({0} - {0}.min(axis=0)) / ({0}.max(axis=0) - {0}.min(axis=0))"
ROWS_SCALED = "scale({0}.T).T"
ROWS_SCALED_BY_N = "scipy.stats.zscore({0}, axis=1)"
SQUARED, AS_DATA = "{0} ** 2", "dist(as_matrix({0}))"

R_METRICS = ("euclidean", "manhattan", "maximum", "canberra")
SCIPY_CANBERRA, SYMMETRIC_GOWER = "canberra as in SciPy", "gower with symmetric logicals"
PROXY_CORRELATION = "correlation as in proxy"
SCIPY_CENTROID, SCIPY_MEDIAN = "SciPy's centroid", "SciPy's median"
#: The linkages that work on squares and report roots, each with the rule that it follows.
ROOTED = {"ward.D2": "ward.D", SCIPY_CENTROID: "centroid", SCIPY_MEDIAN: "median"}
TREE_METHODS = (*LINKAGES, SCIPY_CENTROID, SCIPY_MEDIAN)

LEFT_OUT, AS_CODES, AS_DUMMIES = "left out", "read as their codes", "made into 0/1 columns"
BY_R, SKIPPED = "treated so", "skipped without scaling up"
ZEROS, MEANS, LATE_ZEROS = "set to 0", "set to the column's mean", "set to 0 after scaling"
DOUBLE, SINGLE_INPUT, SINGLE_POINTS, SINGLE_DISTANCES = "double", "input", "points", "distances"

_VARIANTS = {
    SCIPY_CANBERRA: ("canberra", causes.CANBERRA),
    PROXY_CORRELATION: ("correlation", causes.ABSOLUTE),
    SYMMETRIC_GOWER: ("gower", causes.LOGICALS),
    SCIPY_CENTROID: ("centroid", causes.SQUARED_BY_SCIPY),
    SCIPY_MEDIAN: ("median", causes.SQUARED_BY_SCIPY),
}


class Recipe(NamedTuple):
    """One way from the data to a result. The defaults are what R does unasked.

    Attributes:
        factors, missing: What becomes of factors, and of missing values.
        precision: What was rounded to float32.
        columns, rows: How each was scaled.
        metric: None if the data are distances already, or none are needed.
        reshaping: What is done to the distances.
        method: A linkage, "diana", "pam" or "kmeans"; None if the result is what was prepared.
    """

    factors: str = LEFT_OUT
    missing: str = BY_R
    precision: str = DOUBLE
    columns: str = AS_IS
    rows: str = AS_IS
    metric: str | None = None
    reshaping: str = AS_IS
    method: str | None = None

    def without_magnitudes(self) -> "Recipe":
        """One form for all the recipes that make the same groups, but for ties."""
        plain = self._replace(
            precision=DOUBLE,
            columns=SCALED if self.columns == SCALED_BY_N else self.columns,
            rows=ROWS_SCALED if self.rows == ROWS_SCALED_BY_N else self.rows,
        )
        same = {rule: name for name, rule in ROOTED.items()} | {
            m: m for m in ("single", "complete")
        }
        if self.reshaping == SQUARED and self.method in same:
            return plain._replace(reshaping=AS_IS, method=same[self.method])
        return plain

    def differences(self, theirs: "Recipe") -> tuple[Cause, ...]:
        """What theirs does otherwise."""
        return tuple(dict.fromkeys(self._differences(theirs)))

    def _differences(self, theirs: "Recipe") -> Iterator[Cause]:
        # K-means needs no distances, but its sums of squares are Euclidean.
        both = (
            map(str, each._replace(metric=each.metric or "euclidean")) for each in (self, theirs)
        )
        for choice, a, b in zip(self._fields, *both, strict=True):
            if a == b:
                continue
            if choice in ("metric", "method"):
                yield _named_choice(causes.METRIC if choice == "metric" else causes.METHOD, a, b)
            elif choice in ("factors", "missing"):
                yield Cause(causes.FACTORS if choice == "factors" else causes.MISSING, a, b)
            elif choice == "precision":
                yield Cause(causes.FLOAT32)
            elif choice == "reshaping":
                texts = {SQUARED: causes.SQUARED, AS_DATA: causes.SQUARE_AS_DATA}
                yield from (Cause(texts[each]) for each in (a, b) if each in texts)
            elif AS_IS in (a, b):
                yield Cause(causes.SCALED if choice == "columns" else causes.ROWS_SCALED)
            else:
                yield Cause(causes.SCALED_OTHERWISE if TO_RANGE in (a, b) else causes.SCALED_BY_N)


def plain_name(choice: str | None) -> str | None:
    """A metric or method as a side would record it."""
    return _VARIANTS[choice][0] if choice in _VARIANTS else choice


def _named_choice(text: str, ours: str, theirs: str) -> Cause:
    if plain_name(ours) == plain_name(theirs):
        return Cause(_VARIANTS[ours if ours in _VARIANTS else theirs][1])
    return Cause(text, str(plain_name(ours)), str(plain_name(theirs)))
