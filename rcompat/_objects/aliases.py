"""Names for what the public functions accept, for editors and type checkers."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias

from rcompat._objects.result import Result


class Shaped(Protocol):
    """An array, or a table or column of pandas, polars, Arrow or SciPy, with or without stubs."""

    @property
    def shape(self) -> Any:
        """The length of each dimension."""


class Convertible(Protocol):
    """Whatever else `np.asarray` reads, such as a `Dist`."""

    def __array__(self) -> Any: ...


#: Rows and columns, or a vector that stands for one column.
TableLike: TypeAlias = Shaped | Convertible | Sequence[Any] | Mapping[Any, Any] | float
#: Each row's cluster, or a result that holds them.
LabelsLike: TypeAlias = Shaped | Convertible | Sequence[Any] | Result
#: A `Dist`, its vector or its square matrix.
DistLike: TypeAlias = Shaped | Convertible | Sequence[Any]
#: One number of clusters, or several.
Counts: TypeAlias = int | Sequence[int] | Shaped
#: A result of `hclust`, `agnes` or `diana`, or a mapping with the same components.
TreeLike: TypeAlias = Result | Mapping[str, Any]

# An editor offers the literals. `str` is there for abbreviations, such as "ave", and for variables.
Metric: TypeAlias = Literal["euclidean", "manhattan"] | str
DistMethod: TypeAlias = Metric | Literal["maximum", "canberra", "binary", "minkowski"]
Linkage: TypeAlias = Literal["single", "complete", "average"] | str
HclustMethod: TypeAlias = Linkage | Literal["ward.D", "ward.D2", "mcquitty", "median", "centroid"]
AgnesMethod: TypeAlias = Linkage | Literal["ward", "weighted", "flexible", "gaverage"]
KmeansAlgorithm: TypeAlias = Literal["Hartigan-Wong", "Lloyd", "Forgy", "MacQueen"] | str
