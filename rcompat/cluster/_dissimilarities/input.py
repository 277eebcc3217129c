"""What pam, agnes, diana and fanny take: rows of data, or their dissimilarities."""

import dataclasses
from functools import cached_property
from typing import Any

import numpy as np

from rcompat._core.attributes import with_attributes
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, Labels, label_vector
from rcompat._core.options import as_flag
from rcompat._kernels.arrays import Floats
from rcompat._objects import points
from rcompat._objects.dist import Dist, dist_values, distance_title, name_pair
from rcompat._objects.tables import Matrix, numeric_matrix
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, as_dissimilarity
from rcompat.cluster._dissimilarities.distances import (
    centres_and_spreads,
    row_distances,
    standardised,
)

#: By default a result keeps the dissimilarities of fewer objects than this.
KEEP_DISS_BELOW = 100


@dataclasses.dataclass(frozen=True, kw_only=True)
class Wording(points.Wording):
    """The package's usual error messages, and those for distances that cannot be computed."""

    not_numeric: str = "x is not a numeric dataframe or matrix."
    infinite_value: str = "NA/NaN/Inf in foreign function call (arg 3)"
    not_distances: str = "'x' is not and cannot be converted to class \"dissimilarity\""
    missing_distance: str = "NA values in the dissimilarity matrix not allowed."
    infinite_distance: str = "NA/NaN/Inf in foreign function call (arg 4)"
    no_distance: str
    #: For data without a single value, where the message is not `no_distance`.
    no_values: str = ""


@dataclasses.dataclass(frozen=True)
class Objects:
    """The things to be clustered. Their distances are computed when first asked for.

    Attributes:
        n: How many there are.
        labels: The input's index, or None.
        given: The dissimilarities, if that is what the caller gave.
        data: Otherwise the rows, as the caller gave them.
        metric_as_typed: What `diss` records, where that is not the metric's full name.
    """

    n: int
    labels: Labels
    wording: Wording
    given: Dissimilarity | None = None
    data: Matrix | None = None
    metric: str = "euclidean"
    stand: bool = False
    metric_as_typed: str | None = None

    @cached_property
    def distances(self) -> Floats:
        """The condensed distances, all finite. They may be the caller's: never write to them."""
        return self.measure() if self.given is None else dist_values(self.given)

    def measure(self) -> Floats:
        """The distances of the data, in a new array."""
        values = row_distances(self.measured_values, self.metric)
        if len(values) and not np.isfinite(values.max()):
            place = int(values.argmax())
            pair = name_pair(Dist(values, self.n, self.labels), place)
            if np.isinf(values[place]):
                raise RError(self.wording.infinite_distance, f"{pair} overflows; rescale the data")
            hint = " (stand=True makes a constant column missing)" if self.stand else ""
            if self.wording.no_values and np.isnan(self.measured_values).all():
                raise RError(self.wording.no_values, f"every value is missing{hint}")
            raise RError(self.wording.no_distance, f"{pair} has no column present in both{hint}")
        return values

    def kept_diss(self, keep: bool) -> Dissimilarity | None:
        """A result's `diss` component."""
        if not keep:
            return None
        if self.given is not None:
            return self.given
        metric = self.metric if self.metric_as_typed is None else self.metric_as_typed
        title = distance_title(self.metric)
        return Dissimilarity(self.distances, self.n, self.labels, metric=metric, _own_title=title)

    def kept_data(
        self, keep: bool, *, names_scaling: bool = True, keeps_integers: bool = False
    ) -> LabelledMatrix | None:
        """A result's `data` component: the rows that were measured, if there are any.

        Standardised rows have the attributes of `scale`, which pam alone leaves without names.
        """
        if not keep or self.data is None:
            return None
        values: Any = self.measured_values.copy()
        if not self.stand:
            is_whole = keeps_integers and self.data.is_integer and not np.isnan(values).any()
            return self.data.like(values.astype(np.int64) if is_whole else values)
        names = self.data.columns if names_scaling else None
        centres, spreads = (label_vector(v, names) for v in centres_and_spreads(self.data))
        scaling = {"scaled:center": centres, "scaled:scale": spreads}
        return with_attributes(self.data.like(values), scaling)

    @cached_property
    def measured_values(self) -> Floats:
        """The data, standardised if that was asked for. Never write to it."""
        assert self.data is not None
        return standardised(self.data) if self.stand else self.data.values


def read_objects(x: Any, diss: bool | None, metric: str, stand: bool, wording: Wording) -> Objects:
    """Check the input. `metric` is a full name; `diss=None` asks whether `x` is a `Dist`."""
    stand = as_flag(stand, "stand")
    if flag_or(diss, "diss", isinstance(x, Dist)):
        given = as_dissimilarity(points.read_dist(x, wording))
        return Objects(given.size, given.labels, wording, given=given)
    data = numeric_matrix(x, "x", wording.not_numeric)
    if data.p == 0:
        raise RError(wording.no_distance, "'x' is empty, with no columns")
    points.read_rows(data, wording)
    return Objects(data.n, data.rows, wording, data=data, metric=metric, stand=stand)


def require_two(objects: Objects, message: str) -> None:
    """Refuse too few objects to cluster. `message` is R's error text."""
    if objects.n < 2:
        found = "has only one row" if objects.n else "is empty"
        raise RError(message, f"'x' {found}, and at least 2 rows are needed")


def flag_or(value: bool | None, argument: str, default: bool) -> bool:
    """A flag whose default in R depends on the other arguments, and is None here."""
    return default if value is None else as_flag(value, argument)
