"""What a side says about its own making. It is believed before anything is searched for."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from rcompat._algorithms.linkage import LINKAGES
from rcompat._objects.dist import Dist
from rcompat._objects.hclust import Hclust
from rcompat.verification._causes import METHOD, METRIC, Cause

# The words of `agnes`, `daisy`, SciPy and scikit-learn, where `hclust` and `dist` have others.
_SYNONYMS = {
    "ward": "ward.D2", "weighted": "mcquitty", "mixed": "gower", "l2": "euclidean",
    "sqeuclidean": "euclidean", "l1": "manhattan", "cityblock": "manhattan",
    "chebyshev": "maximum", "jaccard": "binary", "nan_euclidean": "euclidean",
    "braycurtis": "bray", "unspecified": None, "precomputed": None,
}  # fmt: skip
_METHOD_OF_CLASS = {
    "kmeans": "kmeans", "pam": "pam", "clara": "clara", "diana": "diana", "Mclust": "Mclust",
    "hdbscan": "hdbscan", "dbscan_fast": "dbscan",
}  # fmt: skip
_SETTINGS = {"dbscan": ("eps", "minPts"), "hdbscan": ("minPts",), "Mclust": ("modelName", "G")}


@dataclass(frozen=True)
class Record:
    """A side's own account, in R's words. None is for what it does not say.

    Attributes:
        method: A linkage, or the function, such as "kmeans".
        metric: The distance.
        is_squared: Whether the distances were squared. Arithmetic on a `Dist` leaves no trace.
        settings: Other arguments.
        merges: A tree of which the merges are known, but not the heights.
        start: The centres from which k-means began.
        is_opaque: Whether a method made it that we can neither rerun nor match with another.
        estimator: The fitted estimator.
    """

    method: str | None = None
    metric: str | None = None
    is_squared: bool | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    merges: Hclust | None = None
    start: Any = None
    is_opaque: bool = False
    estimator: Any = None

    def differences(self, theirs: "Record") -> Iterator[Cause]:
        """What both record, and record otherwise."""
        if self.method and theirs.method and self.method != theirs.method:
            yield Cause(METHOD, self.method, theirs.method)
            if theirs.settings or self.settings:
                return
        if self.metric and theirs.metric and self.metric != theirs.metric:
            yield Cause(METRIC, self.metric, theirs.metric)
        for name, value in self.settings.items():
            if (other := theirs.settings.get(name, value)) != value:
                yield Cause(f"another {name}: {value} against {other}")


def in_r_words(name: Any) -> str | None:
    """A linkage or a metric, if it is known."""
    if not isinstance(name, str):
        return None
    return name if name in LINKAGES else _SYNONYMS.get(name.lower(), name.lower())


def record_of(value: Any, r_class: tuple[str, ...], tree: Hclust | None) -> Record:
    """The record in one of R's objects."""
    if isinstance(value, Dist):
        return Record(metric=_metric_of(value))
    method = next((_METHOD_OF_CLASS[name] for name in r_class if name in _METHOD_OF_CLASS), None)
    if tree is not None:
        return Record(method or in_r_words(tree.method), in_r_words(tree.dist_method))
    if method is None or not hasattr(value, "get"):
        return Record(is_opaque=bool(set(r_class) - {"factor", "ordered", "data.frame"}))
    settings = {name: value.get(name) for name in _SETTINGS.get(method, ())}
    metric = _metric_of(value.get("diss")) if method == "pam" else None
    return Record(method, metric, settings=settings)


def _metric_of(d: Any) -> str | None:
    return in_r_words(getattr(d, "method", None)) or in_r_words(getattr(d, "metric", None))
