"""R's `fclust` class."""

from typing import Any, ClassVar

from rcompat._core.labels import LabelledMatrix, LabelledVector, numbered
from rcompat._core.robject import RObject, array_object
from rcompat._format import matrix_lines, vector_lines
from rcompat._kernels.arrays import Ints
from rcompat._objects.from_r import unnumbered
from rcompat._objects.result import Result


class Fclust(Result):
    """The result of `cmeans`. R: class `fclust`.

    Attributes:
        centers: Each cluster's centre, as a row.
        size: The number of rows in each cluster of `cluster`, leaving out the empty ones.
        cluster: Each row's first cluster of largest membership, from 1.
        membership: Each row's share in each cluster.
        iter: The number of iterations, not counting the one that showed convergence.
        withinerror: The objective function.
        call: The function that made it.

    >>> from rcompat.e1071 import cmeans
    >>> cmeans([1, 2, 10], centers=[1, 10]).size
    array([2, 1])
    """

    r_class = ("fclust",)
    labels_field = "cluster"
    shapes: ClassVar = {"centers": "kp", "cluster": "n", "membership": "nk"}

    centers: LabelledMatrix
    size: Ints
    cluster: LabelledVector
    membership: LabelledMatrix
    iter: int
    withinerror: float
    call: str

    def _lines(self) -> list[str]:
        clusters = numbered(len(self.centers))
        return [
            f"Fuzzy c-means clustering with {len(self.size)} clusters",
            "",
            "Cluster centers:",
            *matrix_lines(self.centers, clusters),
            "",
            "Memberships:",
            *matrix_lines(self.membership, columns=clusters),
            "",
            "Closest hard clustering:",
            *vector_lines(self.cluster),
            "",
            "Available components:",
            *vector_lines(self.keys()),
        ]

    def _r_components(self) -> dict[str, Any]:
        # R numbers the clusters even if the data have no names.
        clusters = numbered(len(self.centers))
        rows = getattr(self.membership, "index", None)
        columns = getattr(self.centers, "columns", None)
        return super()._r_components() | {
            "centers": array_object(self.centers, (clusters, columns)),
            "membership": array_object(self.membership, (rows, clusters)),
            "iter": float(self.iter),
        }

    @classmethod
    def _restore(cls, fields: dict[str, Any], x: RObject) -> dict[str, Any]:
        centers = unnumbered(fields["centers"], fields["cluster"])
        return fields | {
            "centers": centers,
            "membership": unnumbered(fields["membership"], fields["cluster"], 1),
        }
