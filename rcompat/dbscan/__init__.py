"""R's dbscan package: density-based clustering, outlier scores and neighbour searches."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
