"""R's fpc package: cluster validation, stability under resampling, and its own DBSCAN."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
