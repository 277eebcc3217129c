# What each generic gives for each class. Only type checkers read this, so it may look upward.
# A class that is not listed gives `Any`.

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias, TypeVar, overload

import pandas as pd
from matplotlib.axes import Axes

from rcompat._core.labels import LabelledMatrix, LabelledVector
from rcompat._objects.dendrogram import Dendrogram
from rcompat._objects.hclust import Hclust
from rcompat._objects.kmeans import Kmeans
from rcompat.cluster._dissimilarities.dissimilarity import Dissimilarity, SummaryDissimilarity
from rcompat.cluster._hierarchical.agnes import Agnes, SummaryAgnes
from rcompat.cluster._hierarchical.diana import Diana, SummaryDiana
from rcompat.cluster._hierarchical.mona import Mona, SummaryMona
from rcompat.cluster._partitioning.clara import Clara, SummaryClara
from rcompat.cluster._partitioning.fanny import Fanny, SummaryFanny
from rcompat.cluster._partitioning.pam import Pam, SummaryPam
from rcompat.cluster._validation.clusgap import ClusGap
from rcompat.cluster._validation.silhouette_class import Silhouette, SummarySilhouette
from rcompat.clvalid._result import ClValid, SummaryClValid
from rcompat.dbscan._dbscan import Dbscan
from rcompat.dbscan._hdbscan import Hdbscan
from rcompat.dbscan._optics import Optics
from rcompat.flexclust._kcca_class import Kcca, KccaSummary
from rcompat.mclust._mclust_class import MclustFit, Prediction
from rcompat.mclust._summary import MclustSummary
from rcompat.stats._ordination.prcomp import Prcomp, PrcompSummary
from rcompat.textbook._trees.segmentation import Segmentation

_Generic = TypeVar("_Generic")
Declares: TypeAlias = Callable[[Callable[..., Any]], _Generic]
_Method = TypeVar("_Method", bound=Callable[..., Any])

class _Dispatches(Protocol):
    @overload
    def register(self, cls: type[Any], /) -> Callable[[_Method], _Method]: ...
    @overload
    def register(self, method: _Method, /) -> _Method: ...
    @overload
    def register(self, cls: type[Any], method: _Method, /) -> _Method: ...
    def dispatch(self, cls: type[Any]) -> Callable[..., Any]: ...

class Summary(_Dispatches, Protocol):
    @overload
    def __call__(self, object: Pam, *args: Any, **options: Any) -> SummaryPam: ...
    @overload
    def __call__(self, object: Clara, *args: Any, **options: Any) -> SummaryClara: ...
    @overload
    def __call__(self, object: Fanny, *args: Any, **options: Any) -> SummaryFanny: ...
    @overload
    def __call__(self, object: Agnes, *args: Any, **options: Any) -> SummaryAgnes: ...
    @overload
    def __call__(self, object: Diana, *args: Any, **options: Any) -> SummaryDiana: ...
    @overload
    def __call__(self, object: Mona, *args: Any, **options: Any) -> SummaryMona: ...
    @overload
    def __call__(self, object: Silhouette, *args: Any, **options: Any) -> SummarySilhouette: ...
    @overload
    def __call__(
        self, object: Dissimilarity, *args: Any, **options: Any
    ) -> SummaryDissimilarity: ...
    @overload
    def __call__(self, object: ClValid, *args: Any, **options: Any) -> SummaryClValid: ...
    @overload
    def __call__(self, object: Prcomp, *args: Any, **options: Any) -> PrcompSummary: ...
    @overload
    def __call__(self, object: Kcca, *args: Any, **options: Any) -> KccaSummary: ...
    @overload
    def __call__(self, object: MclustFit, *args: Any, **options: Any) -> MclustSummary: ...
    @overload
    def __call__(self, *args: Any, **options: Any) -> Any: ...

class Predict(_Dispatches, Protocol):
    @overload
    def __call__(self, object: MclustFit, *args: Any, **options: Any) -> Prediction: ...
    @overload
    def __call__(self, object: Prcomp, *args: Any, **options: Any) -> pd.DataFrame: ...
    @overload
    def __call__(
        self, object: Kcca | Dbscan | Hdbscan | Optics | Segmentation, *args: Any, **options: Any
    ) -> LabelledVector: ...
    @overload
    def __call__(self, *args: Any, **options: Any) -> Any: ...

class Fitted(_Dispatches, Protocol):
    @overload
    def __call__(
        self, object: Kmeans, *args: Any, **options: Any
    ) -> LabelledVector | LabelledMatrix: ...
    @overload
    def __call__(self, object: Segmentation, *args: Any, **options: Any) -> LabelledVector: ...
    @overload
    def __call__(self, *args: Any, **options: Any) -> Any: ...

class Plot(_Dispatches, Protocol):
    @overload
    def __call__(
        self,
        x: Hclust | Dendrogram | Prcomp | Silhouette | ClusGap | Mona,
        *args: Any,
        **options: Any,
    ) -> Axes: ...
    @overload
    def __call__(self, *args: Any, **options: Any) -> Any: ...
