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

    CLARA_TRACE = "cluster", "2.1.5", "clara", "words its trace otherwise"

    METRIC_COMPONENT = (
        "dbscan",
        "1.2.0",
        "dbscan kNN frNN sNN sNNclust jpclust",
        ("keeps and prints the distance's name as `metric`"),
    )
    HDBSCAN_TREE = "dbscan", "1.2.1", "hdbscan", "breaks ties in its spanning tree otherwise"
    HDBSCAN_EPSILON = (
        "dbscan",
        "1.2.1",
        "hdbscan",
        ("takes `cluster_selection_epsilon` as its third argument"),
    )
    FOSC_TOTAL = "dbscan", "1.2.1", "extractFOSC", "corrects the `total` score"

    NBCLUST_STREAM = (
        "factoextra",
        "2.0.0",
        "fviz_nbclust",
        ("draws from the random stream as it stands, without seeding it with 123"),
    )
    ECLUST_STREAM = "factoextra", "2.0.0", "eclust", "puts the caller's random stream back"
    HCUT_DISTANCES = "factoextra", "2.0.0", "hcut", "does not standardise distances"
    HOPKINS = (
        "factoextra",
        "2.0.0",
        "get_clust_tendency",
        ("samples without bias, raises distances to the power of the dimension, and does not seed"),
    )

    MCLUST_NAMES = "mclust", "6.1.2", "Mclust", "names unnamed columns after the variable"
    MCLUST_DROPS = "mclust", "6.1.2", "Mclust", "drops rows with NA and constant columns"

    BARE_EXPONENT = "R", "4.5", "read_csv read_table", "reads `1e` as text, not as 1"
    MAHALANOBIS_NA = "R", "4.5", "mahalanobis", "gives NA for a covariance with NA"
    SMALL_POWERS = "R", "4.6", "dist", "multiplies out the powers 3 and 4 of small numbers"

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
