"""R's stats package: distances, trees, k-means, moments and ordination."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
