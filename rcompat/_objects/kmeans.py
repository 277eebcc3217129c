"""R's `kmeans` class."""

from typing import Any, ClassVar

import numpy as np

from rcompat._core.attributes import marked_as_matrix
from rcompat._core.conditions import RError
from rcompat._core.labels import LabelledMatrix, LabelledVector, label_matrix, numbered
from rcompat._core.options import match_option
from rcompat._core.robject import RObject, array_object
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.clusters import read_labels
from rcompat._objects.from_r import unnumbered
from rcompat._objects.generics import fitted
from rcompat._objects.result import Result

_NOT_CONVERGED = "Warning: did *not* converge in specified number of iterations"


class Kmeans(Result):
    """The result of `kmeans`. R: class `kmeans`.

    Attributes:
        cluster: Each row's cluster, from 1.
        centers: Each cluster's mean, as a row.
        totss: The sum of squares about the overall mean.
        withinss: Each cluster's sum of squares about its own mean.
        tot_withinss: Their total.
        betweenss: `totss - tot_withinss`.
        size: The number of rows in each cluster.
        iter: The number of iterations.
        ifault: 2 if the iterations ran out, 4 if Hartigan-Wong's steps did; otherwise 0 or None.

    >>> import rcompat as r
    >>> r.kmeans([1, 2, 10], centers=[1, 10])["tot.withinss"]
    0.5
    """

    r_class = ("kmeans",)
    labels_field = "cluster"
    shapes: ClassVar = {"cluster": "n", "centers": "kp", "withinss": "k", "size": "k"}

    cluster: LabelledVector
    centers: LabelledMatrix
    totss: float
    withinss: Floats
    tot_withinss: float
    betweenss: float
    size: Ints
    iter: int
    ifault: int | None

    def _lines(self) -> list[str]:
        sizes = ", ".join(map(str, self.size))
        share = f"{100 * self.betweenss / self.totss:5.1f}" if self.totss else "  NaN"
        return [
            f"K-means clustering with {len(self.size)} clusters of sizes {sizes}",
            "",
            "Cluster means:",
            *matrix_lines(self.centers, numbered(len(self.size)), na_print="NaN"),
            "",
            "Clustering vector:",
            *vector_lines(self.cluster),
            "",
            "Within cluster sum of squares by cluster:",
            *vector_lines(self.withinss),
            f" (between_SS / total_SS = {share} %)",
            "",
            "Available components:",
            "",
            *vector_lines(self.keys()),
            *[_NOT_CONVERGED] * (self.ifault == 2),
        ]

    def _r_components(self) -> dict[str, Any]:
        # R numbers the centres even if the data have no names.
        axes = numbered(len(self.size)), getattr(self.centers, "columns", None)
        return super()._r_components() | {"centers": array_object(self.centers, axes)}

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        return fields | {"centers": unnumbered(fields["centers"], fields["cluster"])}


@fitted.register
def _fitted(object: Kmeans, method: str = "centers") -> LabelledVector | LabelledMatrix:
    if match_option(method, ("centers", "classes"), "method") == "classes":
        return object.cluster.copy()
    labels = read_labels(object, "cluster")
    if (stray := (labels < 1) | (labels > len(object.size))).any():
        raise RError(
            "subscript out of bounds", f"there is no centre for cluster {labels[stray][0]}"
        )
    values = np.asarray(object.centers)[labels - 1]
    # R names each row after its cluster, but pandas would then misalign `x - fitted(km)`.
    rows, columns = getattr(object.cluster, "index", None), getattr(object.centers, "columns", None)
    return marked_as_matrix(label_matrix(values, rows, columns))
