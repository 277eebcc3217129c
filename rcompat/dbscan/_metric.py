"""The name of the distance, which the results of dbscan 1.2 hold, each at a place of its own."""

from dataclasses import field
from typing import Any

from rcompat._core.changes import Change
from rcompat._core.robject import RObject
from rcompat._objects.dist import Dist
from rcompat._objects.result import Result


class WithMetric(Result):
    """A result whose `metric` can always be read, but is a component only where R's has it.

    Attributes:
        metric: The name of the distance.
    """

    metric: str | None = field(default=None, kw_only=True)
    _metric_place: int | None = field(default=None, kw_only=True)

    def _present(self) -> list[str]:
        names = [name for name in super()._present() if name != "metric"]
        if self._metric_place is not None:
            names.insert(self._metric_place, "metric")
        return names

    def _metric_lines(self) -> list[str]:
        if self._metric_place is None and not Change.METRIC_COMPONENT.applies:
            return []
        return [f"Distance metric: {self.metric} " if self.metric else "Distance metric: ", ""]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        names = list(x.attributes["names"])
        place = names.index("metric") if "metric" in names else None
        return super()._restore(fields, x) | {"_metric_place": place}


def metric_of(x: Any, place: int) -> dict[str, Any]:
    """The two fields of `WithMetric` for a result made from `x`, with `metric` at that place."""
    if isinstance(x, WithMetric):
        metric = x.metric
    else:
        metric = x.method if isinstance(x, Dist) else "euclidean"
    return {"metric": metric, "_metric_place": place if Change.METRIC_COMPONENT.applies else None}
