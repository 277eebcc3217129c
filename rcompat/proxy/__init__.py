"""R's proxy package: the cosine, the correlation and Jaccard's coefficients."""

from rcompat._core.exports import export

__getattr__, __dir__, __all__ = export(__name__, __file__)
