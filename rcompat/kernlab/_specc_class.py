"""R's `specc` class, and the functions that read its slots."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from rcompat._core.labels import LabelledVector
from rcompat._core.robject import Call, RObject, array_object
from rcompat._format import matrix_lines, value_lines, vector_lines
from rcompat._kernels.arrays import Floats, Ints
from rcompat._objects.generics import no_method
from rcompat._objects.result import ArrayResult
from rcompat._objects.structure import str_lines
from rcompat.cluster import silhouette
from rcompat.kernlab._kernel_class import Kernel


class Specc(ArrayResult):
    """The result of `specc`. As in R, it also serves as the vector of labels. R: class `specc`.

    Attributes:
        cluster: Each row's cluster, from 1, which R calls `.Data`.
        centers: Each cluster's mean in the space of the data.
        size: The number of rows in each cluster.
        kernelf: The kernel, or R's words for local scaling or for a matrix given.
        withinss: R's figure, which is not the sum of squares about `centers`: R subtracts a
            centre's coordinates in turn down the columns of its cluster's rows.

    >>> import numpy as np
    >>> from rcompat.kernlab import specc
    >>> np.asarray(specc([0, 1, 5, 6], 2, kpar={"sigma": 1})).shape
    (4,)
    """

    r_class = ("specc",)
    r_spelling = {"cluster": ".Data"}  # noqa: RUF012
    labels_field = "cluster"
    shapes: ClassVar = {"cluster": "n", "size": "k"}

    cluster: LabelledVector
    centers: Floats
    size: Ints
    kernelf: Callable[..., float] | str
    withinss: Floats

    def _lines(self) -> list[str]:
        kernel = self.kernelf
        return [
            'Spectral Clustering object of class "specc" ',
            "",
            " Cluster memberships: ",
            " ",
            "".join(f"{label} " for label in self.cluster),
            " ",
            *(value_lines(kernel) if isinstance(kernel, Kernel | str) else [repr(kernel)]),
            "",
            "Centers:  ",
            *matrix_lines(self.centers),
            "",
            "Cluster size:  ",
            *vector_lines(self.size),
            "",
            "Within-cluster sum of squares:  ",
            *vector_lines(self.withinss),
            "",
        ]

    def _r_object(self) -> RObject:
        kernel = self.kernelf if isinstance(self.kernelf, str) else Call("kernel(...)")
        slots = self.attrs | {"kernelf": kernel, "class": self.r_class}
        return array_object(self.cluster).adding(slots)


@silhouette.register
def _silhouette(x: Specc, dist: Any = None, dmatrix: Any = None) -> Any:
    return silhouette(x.cluster, dist, dmatrix)


@str_lines.register
def _str_lines(object: Specc, indent_str: str = " ", **options: Any) -> list[str]:
    indent = f"{indent_str} .."
    slots = dict(object.items()) | {".Data": np.asarray(object)}
    lines = _slot_lines("specc", slots, indent, options)
    if (names := object._r_object().attributes.get("names")) is not None:
        lines.append(f"{indent}$ names:{str_lines(names, vec_len=4)[0]}")
    return lines


def _slot_lines(name: str, slots: dict[str, Any], indent: str, options: Any) -> list[str]:
    lines = [f"Formal class '{name}' [package \"kernlab\"] with {len(slots)} slots"]
    for slot, value in slots.items():
        if isinstance(value, Kernel):
            parts = {".Data": value.__call__, "kpar": value.kpar}
            first, *rest = _slot_lines(value.name, parts, f"{indent} .. ..", options)
        elif callable(value):
            first, rest = "function (x, y = NULL)  ", []
        else:
            first, *rest = str_lines(value, indent_str=f"{indent} ..", **options)
        lines += [f"{indent}@ {slot:{max(map(len, slots))}}:{first}", *rest]
    return lines


def centers(object: Specc) -> Floats:
    """The clusters' means. R: `centers(object)`.

    Args:
        object: The result of `specc`.

    Returns:
        A matrix with a row for each cluster.

    >>> from rcompat.kernlab import specc
    >>> sorted(centers(specc([0, 1, 5, 6], 2, kpar={"sigma": 1})).tolist())
    [[0.5], [5.5]]
    """
    return _checked(object, "centers").centers


def size(object: Specc) -> Ints:
    """The number of rows in each cluster. R: `size(object)`.

    Args:
        object: The result of `specc`.

    Returns:
        An array with a number for each cluster.

    >>> from rcompat.kernlab import specc
    >>> size(specc([0, 1, 5, 6], 2, kpar={"sigma": 1}))
    array([2, 2])
    """
    return _checked(object, "size").size


def withinss(object: Specc) -> Floats:
    """R's sum of squares of each cluster; see `Specc`. R: `withinss(object)`.

    Args:
        object: The result of `specc`.

    Returns:
        An array with a number for each cluster.

    >>> from rcompat.kernlab import specc
    >>> withinss(specc([0, 1, 5, 6], 2, kpar={"sigma": 1}))
    array([0.5, 0.5])
    """
    return _checked(object, "withinss").withinss


def kernelf(object: Specc) -> Callable[..., float] | str:
    """The kernel that was used. R: `kernelf(object)`.

    Args:
        object: The result of `specc`.

    Returns:
        The kernel function, or a description where no single function was used.

    >>> from rcompat.kernlab import specc
    >>> kernelf(specc([0, 1, 5, 6], 2, kpar={"sigma": 1})).name
    'rbfkernel'
    """
    return _checked(object, "kernelf").kernelf


def _checked(object: Any, function: str) -> Specc:
    return object if isinstance(object, Specc) else no_method(function, object)
