"""What changed in R and its packages after the default versions, each change under a name.

A function asks `Change.X.applies`. If the change can move labels or numbers, the function also
tells a user who has chosen no reference when it really does:

    if Change.X.is_watched and <the other behaviour gives another answer>:
        Change.X.report_drift()
"""

from enum import Enum

from rcompat._core.conditions import PitfallWarning, warn
from rcompat._core.reference import chosen_versions
from rcompat._core.versions import DEFAULT, TESTED, is_at_least


class Change(Enum):
    """The package, its first version with the change, the functions affected, and what is new."""

    # fmt: off
    NOTES_AND_MESSAGES = "R", "4.5", "print scale prcomp", (
        "words `max.print`'s note, an empty factor and a few errors otherwise")
    CUT_COLUMNS = "R", "4.5", "print", "leaves out columns beyond `max.print`"
    SUMMARY_DIGITS = "R", "4.5", "summary", "rounds away less of its small figures"
    BARE_EXPONENT = "R", "4.5", "read_csv read_table", "reads `1e` as text, not as 1"
    MAHALANOBIS_NA = "R", "4.5", "mahalanobis", "gives NA for a covariance with NA"
    SMALL_POWERS = "R", "4.6", "dist", "multiplies out the powers 3 and 4 of numbers up to 11"
    SUMMARY_TEXT = "R", "4.6", "summary", "writes `NAs`, shows NaN and describes text"
    RIGHT_HEADERS = "R", "4.6", "print", "aligns `[,1]` to the right under `right=TRUE`"

    CLARA_TRACE = "cluster", "2.1.5", "clara", "words its trace otherwise"
    DAISY_METRIC = "cluster", "2.1.8", "daisy", "checks `metric` for mixed data too"

    METRIC_COMPONENT = "dbscan", "1.2.0", "dbscan kNN frNN sNN sNNclust jpclust", (
        "keeps the name of the distance as `metric`, and prints more")
    HDBSCAN_TREE = "dbscan", "1.2.1", "hdbscan", "breaks ties in its spanning tree otherwise"
    HDBSCAN_EPSILON = "dbscan", "1.2.1", "hdbscan", (
        "takes `cluster_selection_epsilon` as its third argument")
    FOSC_TOTAL = "dbscan", "1.2.1", "extractFOSC", "corrects the `total` score"
    EMPTY_DATA = "dbscan", "1.2.4", "predict", "words its refusal of a fit of noise otherwise"

    NBCLUST_STREAM = "factoextra", "2.0.0", "fviz_nbclust", (
        "draws from the random stream as it stands, and does not seed it with 123")
    NBCLUST_SUM = "factoextra", "2.0.0", "fviz_nbclust", "adds the sums of squares in 80 bits"
    ECLUST_STREAM = "factoextra", "2.0.0", "eclust", (
        "puts the random stream back, which changes the draws that follow it")
    HCUT_DISTANCES = "factoextra", "2.0.0", "hcut", "does not standardise distances"
    CUT_CHECKS = "factoextra", "2.0.0", "hcut hkmeans", "refuses a fractional k, and other misfits"
    HOPKINS = "factoextra", "2.0.0", "get_clust_tendency", (
        "samples without bias, raises distances to the power of the dimension, and does not seed")

    MCLUST_NAMES = "mclust", "6.1.2", "Mclust", (
        "names unnamed columns after the variable, and not the rows of `predict`'s `z`")
    MCLUST_DROPS = "mclust", "6.1.2", "Mclust mclustBIC", "drops rows with NA and constant columns"
    # fmt: on

    def __init__(self, package: str, since: str, functions: str, news: str) -> None:
        self.package = package
        self.since = since
        self.functions = tuple(functions.split())
        self.news = news

    @property
    def applies(self) -> bool:
        """Whether the reference in force has the new behaviour."""
        version = chosen_versions().get(self.package)
        return version is not None and is_at_least(version, self.since)

    @property
    def is_watched(self) -> bool:
        """Whether drift is worth looking for: no version is chosen, and none has been reported."""
        return self not in _reported and self.package not in chosen_versions()

    def choice(self, *, new: bool) -> dict[str, str]:
        """The keywords of `set_reference` for the tested version with or without this change."""
        versions = [tested[self.package] for tested in TESTED]
        alike = [version for version in versions if is_at_least(version, self.since) == new]
        return {self.package: alike[0 if new else -1]}

    def call(self, *, new: bool) -> str:
        """That choice as the user would write it."""
        return f'set_reference({self.package}="{self.choice(new=new)[self.package]}")'

    def report_drift(self, function: str = "") -> None:
        """Say, once, that the call in hand has another answer under current R."""
        if not self.is_watched:
            return
        current = next(each for each in TESTED if is_at_least(each[self.package], self.since))
        warn(
            f"current R gives another answer here: from {self.package} {self.since}, "
            f"{function or self.functions[0]} {self.news}. This answer is that of "
            f"{self.package} {DEFAULT[self.package]}. Call "
            f'rcompat.set_reference(R="{current["R"]}") for the current answers, or '
            f'rcompat.set_reference(R="{DEFAULT["R"]}") to keep these',
            category=PitfallWarning,
        )
        _reported.add(self)


_reported: set[Change] = set()


def changes_to(*functions: str) -> list[Change]:
    """The changes that can affect the result of any of these functions."""
    return [change for change in Change if set(functions) & set(change.functions)]
