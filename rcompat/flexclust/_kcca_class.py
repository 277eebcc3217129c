"""The result of `kcca` and its methods."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_vector
from rcompat._core.options import match_option
from rcompat._core.robject import RObject
from rcompat._format import format_number, frame_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._kernels.sums import extended_sum
from rcompat._objects.from_r import with_numbers
from rcompat._objects.generics import no_method, predict, summary
from rcompat._objects.result import Result
from rcompat._objects.rng import Rng
from rcompat._objects.tables import numeric_matrix
from rcompat.flexclust._family import KccaFamily, nearest


class Kcca(Result):
    """A k-centroids clustering. R: class `kcca`, or `kccasimple`, which lacks the first five.

    Attributes:
        second: Each row's second nearest centre, from 1.
        xrange: 2 x p, the columns' minima and maxima.
        xcent: The centroid of all the rows.
        totaldist: The sum of the distances to it.
        clsim: k x k, how near the rows of one cluster come to the centre of another, from 0 to 1.
        centers: k x p centroids.
        family: The distance and the centroid used.
        cldist: Each row's distance to its nearest centre and, unless simple, to the second.
        k: The number of clusters, less any that became empty.
        cluster: Each row's cluster, from 1.
        iter: The number of rounds.
        converged: Whether that is below the limit.
        clusinfo: Each cluster's `size` and `av_dist`, and unless simple `max_dist` and
            `separation`. R settles ties afresh for it, so sizes may differ from `cluster`'s.
        call: The call, as printed.
        control: The settings `iter.max`, `tolerance` and `initcent`.
        data: A copy of the data, if `save_data` was set.

    >>> from rcompat.flexclust import kcca
    >>> kcca([0, 2, 10, 11], [[0], [10]]).centers
    array([[ 1. ],
           [10.5]])
    """

    labels_field = "cluster"
    r_class: ClassVar[tuple[str, ...]] = ("kcca",)
    r_frames: ClassVar[tuple[str, ...]] = ("clusinfo",)
    shapes: ClassVar = {"centers": "kp", "cluster": "n"}
    needed_columns: ClassVar = {"clusinfo": ("size", "av_dist")}

    second: Ints | None
    xrange: LabelledMatrix | None
    xcent: LabelledVector | None
    totaldist: float | None
    clsim: Floats | None
    centers: LabelledMatrix
    family: KccaFamily
    cldist: Floats
    k: int
    cluster: LabelledVector
    iter: int
    converged: bool
    clusinfo: pd.DataFrame
    call: str
    control: dict[str, Any]
    data: LabelledMatrix | None

    def _heading(self) -> list[str]:
        return [f"kcca object of family ‘{self.family.name}’ ", "", "call:", self.call, ""]

    def _lines(self) -> list[str]:
        labels, sizes = np.unique(np.asarray(self.cluster), return_counts=True)
        table = vector_lines(sizes, [str(label) for label in labels])
        return [*self._heading(), "cluster sizes:", "", *table, ""]

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        # R keeps the data in an environment, which cannot be read.
        data = None if isinstance(fields["data"], dict) else fields["data"]
        return fields | {"data": data, "clusinfo": with_numbers(fields["clusinfo"])}


class KccaSimple(Kcca):
    """The result of `kcca(simple=True)`.

    >>> from rcompat.flexclust import kcca
    >>> kcca([0, 2, 10, 11], [[0], [10]], simple=True).cluster
    array([1, 1, 2, 2])
    """

    r_class: ClassVar[tuple[str, ...]] = ("kccasimple",)
    r_optional = ("second", "xrange", "xcent", "totaldist", "clsim")


class KccaSummary(Result):
    """What `summary` prints of a `Kcca`.

    Attributes:
        clusinfo: The fit's table of its clusters.
        distsum: The sum of the rows' distances to their centres.
    """

    clusinfo: pd.DataFrame
    distsum: float
    _fit: Kcca

    def _lines(self) -> list[str]:
        return [
            *self._fit._heading(),
            "cluster info:",
            *frame_lines(self.clusinfo),
            "",
            f"{'' if self._fit.converged else 'no '}convergence after {self._fit.iter} iterations",
            f"sum of within cluster distances: {format_number(self.distsum)} ",
        ]


def info(object: Kcca, which: str) -> Any:
    """One fact about a clustering. R: `flexclust::info(object, which)`.

    Args:
        object: From `kcca`.
        which: "distsum" for the sum of the distances to the centres, a column of `clusinfo`, or
            "help" for the list of choices.

    Returns:
        A number for "distsum", a list for "help", and otherwise a Series with a value for each
        cluster.

    >>> from rcompat.flexclust import info, kcca
    >>> info(kcca([0, 2, 10, 11], [[0], [10]]), "distsum")
    3.0
    """
    if not isinstance(object, Kcca):
        no_method("info", object)
    table = object.clusinfo
    choices = [*table.columns, "distsum"]
    which = match_option(which, [*choices, "help"], "which")
    if which == "distsum":
        return extended_sum(np.array(table["size"] * table["av_dist"]))
    return choices if which == "help" else table[which].copy()


@summary.register
def _summary(object: Kcca) -> KccaSummary:
    return KccaSummary(object.clusinfo, info(object, "distsum"), object)


@predict.register
def _predict(object: Kcca, newdata: Any = None, *, rng: Rng | None = None) -> LabelledVector:
    if newdata is None:
        return object.cluster.copy()
    rows = numeric_matrix(newdata, "newdata")
    rows.require_finite("'newdata' must be finite")
    centres = np.asarray(object.centers)
    if rows.is_vector and centres.shape[1] > 1:
        raise RError(
            "‘x’ and ‘centers’ must have the same number of columns",
            "a vector is one column; pass a single row as [row]",
        )
    return label_vector(nearest(object.family.dist(rows.values, centres), rng) + 1, rows.rows)
