"""R's flexclust package: k-centroids clustering by means or medians."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
